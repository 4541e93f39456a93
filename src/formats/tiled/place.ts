// Lays a layer's tiles on a map so that neighbours stay neighbours. Tiled's y runs down; our rows run up, and our
// odd rows are the shifted ones. A map of flat tops is turned a quarter anticlockwise, so that its shifted columns
// become shifted rows and its top becomes the west. A row of water on the south side mends the parity.
import { describe } from '../../core/check';
import { createGrid } from '../../map/grid';
import type { HexMap } from '../../map/hex-map';
import { MAX_DISTINCT_TILES, MAX_LAYER_TILES, checkClaimedShape, checkLimit } from '../limits';
import { mendedMap } from '../mended-map';
import type { TiledOptions } from '../options';
import type { Pacer } from '../pacer';
import { unsupported } from '../refusals';
import { type Chunk, FORMAT, type Stagger, type TileLayer, chooseLayer, listLayers } from './document';
import { EMPTY_TILE, ID_BITS, cellsOfTiles, checkTiledOptions } from './tile-cells';
import { readTileIds } from './tile-ids';

/** In Tiled's coordinates, with the ends included. */
interface Bounds {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

type ReadChunk = Chunk & { ids: Uint32Array };

function frameOf({ axis, parity }: Stagger, { left, right, top, bottom }: Bounds) {
  const isTurned = axis === 'x';
  const [columns, lines] = isTurned ? [bottom - top + 1, right - left + 1] : [right - left + 1, bottom - top + 1];
  const padding = Number(((isTurned ? left : bottom) & 1) === parity);
  return {
    shape: checkClaimedShape(FORMAT, columns, lines + padding, false),
    cellIndexOf: (x: number, y: number) =>
      isTurned ? (x - left + padding) * columns + y - top : (bottom - y + padding) * columns + x - left,
  };
}

async function forEachTile(chunks: ReadChunk[], pacer: Pacer, visit: (tile: number, x: number, y: number) => void) {
  for (const { x, y, width, ids } of chunks) {
    await pacer.overRange(ids.length, (start, end) => {
      for (let at = start; at < end; at++) {
        const tile = ids[at] & ID_BITS;
        if (tile !== EMPTY_TILE) visit(tile, x + (at % width), y + ((at / width) | 0));
      }
    });
  }
}

/** The tiles that are used, and the box around them. */
async function survey(chunks: ReadChunk[], pacer: Pacer): Promise<{ used: Set<number>; drawn: Bounds }> {
  const used = new Set<number>();
  const drawn = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  await forEachTile(chunks, pacer, (tile, x, y) => {
    checkLimit('The number of distinct tiles so far', used.add(tile).size, MAX_DISTINCT_TILES, 'Use fewer.');
    drawn.left = Math.min(drawn.left, x);
    drawn.right = Math.max(drawn.right, x);
    drawn.top = Math.min(drawn.top, y);
    drawn.bottom = Math.max(drawn.bottom, y);
  });
  return { used, drawn };
}

export async function mapOfLayers(
  stagger: Stagger,
  layers: TileLayer[],
  options: TiledOptions = {},
  pacer: Pacer,
): Promise<HexMap> {
  checkTiledOptions(options);
  const layer = chooseLayer(layers, options.layer);
  const [first] = layer.chunks;
  const finiteFrame = layer.infinite
    ? null
    : frameOf(stagger, { left: 0, right: first.width - 1, top: 0, bottom: first.height - 1 });
  const tileCount = layer.chunks.reduce((sum, { width, height }) => sum + width * height, 0);
  checkLimit('The number of tiles in the layer', tileCount, MAX_LAYER_TILES, 'Split the map.');

  const chunks: ReadChunk[] = [];
  pacer.stage('reading', 0.4);
  for (const chunk of layer.chunks) {
    await pacer.breathe(chunks.push({ ...chunk, ids: await readTileIds(layer, chunk, pacer) }) / layer.chunks.length);
  }
  pacer.stage('surveying', 0.3);
  const { used, drawn } = await survey(chunks, pacer);
  const chooseAnother = `Choose with the option tiled.layer (--layer on the command line) among ${listLayers(layers)}.`;
  if (used.size === 0) {
    const empty = `The layer ${describe(layer.path)} is empty.`;
    if (!finiteFrame) throw unsupported(`${empty} ${layers.length > 1 ? chooseAnother : 'Draw on it in Tiled.'}`);
    pacer.warn(empty);
  }
  if (layers.length > 1 && options.layer === undefined) pacer.warn(`Read only the first tile layer. ${chooseAnother}`);

  const { shape, cellIndexOf } = finiteFrame ?? frameOf(stagger, drawn);
  const cells = cellsOfTiles(used, options);
  const grid = createGrid(shape);
  const put = (tile: number, cellIndex: number) => {
    const { form, cover } = cells.get(tile)!;
    grid.words[2 * cellIndex] = form;
    grid.words[2 * cellIndex + 1] = cover;
  };
  pacer.stage('flooding', 0.3);
  await pacer.overRange(shape.columns * shape.rows, (start, end) => {
    for (let cellIndex = start; cellIndex < end; cellIndex++) put(EMPTY_TILE, cellIndex);
  });
  pacer.stage('placing', 0.7);
  await forEachTile(chunks, pacer, (tile, x, y) => put(tile, cellIndexOf(x, y)));
  return mendedMap(grid, pacer);
}
