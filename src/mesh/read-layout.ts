import { HexscapeError } from '../core/error';
import * as sections from './kernel/sections';
import { type ChunkLayout, FEATURE_KINDS, LAYERS, LAYERS_WITH_UVS } from './layout';

/** Where everything lies in a chunk whose sections have these many items. */
export function layoutOf(counts: ArrayLike<number>): ChunkLayout {
  const offsets = [sections.HEADER_BYTES];
  for (let section = 0; section < sections.SECTION_COUNT; section++) {
    offsets.push(offsets[section] + sections.sectionBytes(section, counts[section]));
  }
  const layout = { byteLength: offsets[sections.SECTION_COUNT], layers: {}, features: {} } as ChunkLayout;
  LAYERS.forEach((name, layer) => {
    layout.layers[name] = {
      vertexOffset: offsets[sections.VERTEX_SECTIONS + layer],
      uvOffset: offsets[sections.UV_SECTIONS + layer],
      indexOffset: offsets[sections.INDEX_SECTIONS + layer],
      vertexCount: counts[sections.VERTEX_SECTIONS + layer],
      indexCount: counts[sections.INDEX_SECTIONS + layer],
    };
  });
  FEATURE_KINDS.forEach((name, kind) => {
    const section = sections.FEATURE_SECTIONS + kind;
    layout.features[name] = { offset: offsets[section], count: counts[section] };
  });
  return layout;
}

export function notAChunk(): HexscapeError {
  return new HexscapeError(
    'invalid-argument',
    "These bytes are not a chunk's mesh. A chunk's bytes are valid until the next chunk is asked for: " +
      'unpack them before that, or keep a copy made with bytes.slice().',
  );
}

export function readLayout(bytes: Uint8Array): ChunkLayout {
  if (bytes.length < sections.HEADER_BYTES) throw notAChunk();
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  const counts: number[] = [];
  for (let section = 0; section < sections.SECTION_COUNT; section++) counts.push(header.getUint32(4 * section, true));
  const layout = layoutOf(counts);
  const hasItsUvs = LAYERS.every(
    (name, layer) =>
      counts[sections.UV_SECTIONS + layer] === (LAYERS_WITH_UVS.includes(name) ? layout.layers[name].vertexCount : 0),
  );
  if (layout.byteLength !== bytes.length || Math.max(...counts) > bytes.length || !hasItsUvs) throw notAChunk();
  return layout;
}
