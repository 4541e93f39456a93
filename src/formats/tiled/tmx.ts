import { SaxesParser } from 'saxes';
import { describe } from '../../core/check';
import type { HexMap } from '../../map/hex-map';
import type { Bytes } from '../bytes';
import { MAX_XML_BYTES, checkChunkCount, checkLimit, checkNesting } from '../limits';
import type { TiledOptions } from '../options';
import type { Pacer } from '../pacer';
import { damaged } from '../refusals';
import { notAMap } from '../sniff';
import { type Attributes, FORMAT, type Stagger, type TileLayer, chunkOf, nameOf, staggerOf } from './document';
import { mapOfLayers } from './place';

const SCRAPS_PER_RUN = 4096;

interface Element {
  name: string;
  attributes: Attributes;
}

function checkRoot(name: string): void {
  if (name === 'tileset') throw notAMap('a Tiled tileset', 'Open a map that uses it.');
  if (name === 'svg') throw notAMap('an SVG drawing', 'To use it as a heightmap, export it as a PNG.');
  if (name !== 'map') throw notAMap(`an XML document whose root is ${describe(name)}`);
}

/** Gathers the tile layers from a stream of tags and text. */
class LayerCollector {
  stagger!: Stagger;
  readonly layers: TileLayer[] = [];
  readonly #open: Element[] = [];
  #layer: TileLayer | null = null;
  #chunkCount = 0;
  /** The text so far, in long runs and then the latest scraps, of which there may be one for each tile. */
  readonly #runs: string[] = [];
  readonly #scraps: string[] = [];

  enter(element: Element): void {
    const { name, attributes } = element;
    const parent = this.#open.at(-1);
    checkNesting(this.#open.push(element));
    if (!parent) {
      checkRoot(name);
      this.stagger = staggerOf(attributes);
    } else if (name === 'data' && parent.name === 'layer' && !this.#layer) {
      const path = this.#open.slice(1, -1).map((ancestor) => nameOf(ancestor.attributes));
      // Tiles that are elements of their own are gathered as CSV.
      const { encoding = 'csv', compression } = attributes;
      const infinite = this.#open[0].attributes.infinite === '1';
      this.#layer = { name: path.at(-1)!, path: path.join('/'), encoding, compression, infinite, chunks: [] };
    } else if (name === 'chunk') this.#takeText();
    else if (name === 'tile') this.read(`${attributes.gid ?? 0},`);
  }

  read(text: string): void {
    if (this.#layer && this.#scraps.push(text) === SCRAPS_PER_RUN) this.#runs.push(this.#scraps.splice(0).join(''));
  }

  #takeText(): string {
    return [...this.#runs.splice(0), ...this.#scraps.splice(0)].join('');
  }

  leave(): void {
    const { name, attributes } = this.#open.pop()!;
    const layer = this.#layer;
    if (!layer || (name !== 'chunk' && name !== 'data')) return;
    checkChunkCount(++this.#chunkCount);
    const text = this.#takeText();
    if (name === 'chunk') {
      layer.infinite = true;
      layer.chunks.push(chunkOf(attributes, text));
    } else {
      const { width, height } = { ...this.#open[0].attributes, ...this.#open.at(-1)!.attributes };
      if (!layer.infinite) layer.chunks.push(chunkOf({ width, height }, text));
      this.layers.push(layer);
      this.#layer = null;
    }
  }
}

export async function readTmx(text: Bytes, options: TiledOptions | undefined, pacer: Pacer): Promise<HexMap> {
  checkLimit("The XML's size in bytes", text.length, MAX_XML_BYTES, 'In Tiled, choose a compressed Tile Layer Format.');
  const collector = new LayerCollector();
  // The parser neither fetches nor expands what a DOCTYPE declares.
  const parser = new SaxesParser();
  parser.on('opentag', (tag) => collector.enter(tag));
  parser.on('closetag', () => collector.leave());
  parser.on('text', (text) => collector.read(text));
  parser.on('cdata', (text) => collector.read(text));
  parser.on('error', (error) => {
    throw damaged(FORMAT, `its XML breaks at line ${error.message.slice(0, 200)}`, error);
  });

  // Only layer names can hold other letters than ASCII, so a wrong code page does no harm.
  const decoder = new TextDecoder();
  pacer.stage('parsing', 0.3);
  await pacer.overRange(text.length, (start, end) =>
    parser.write(decoder.decode(text.subarray(start, end), { stream: true }).replace(/[^\S\r\n ]/g, ' ')),
  );
  parser.close();
  return mapOfLayers(collector.stagger, collector.layers, options, pacer);
}
