// Stores recorded patches in the form that kernel/template.ts describes.
import { DIRECTORY, TEMPLATES } from './kernel/addresses';
import * as template from './kernel/template';
import { LAYERS, LAYERS_WITH_UVS, type LayerName } from './layout';
import { DERIVED_BASE, OFFSET_BITS, type PatchRecorder, PointList, type SheetRecorder, sourceOf } from './recorder';
import type { Recipe } from './rules/point';

/** Room to write in; only what is used is kept. */
const CAPACITY = 1 << 21;

export class TableWriter {
  readonly words = new Int32Array(CAPACITY / 4);
  readonly halves = new Int16Array(this.words.buffer);
  readonly #bytes = new Int8Array(this.words.buffer);
  #end = TEMPLATES;

  writePatch(key: number, patch: PatchRecorder): void {
    let link = DIRECTORY + 4 * key;
    const chain = (piece: number) => {
      this.#set(link, piece);
      link = piece + template.PIECE_NEXT;
    };
    for (const [layer, sheet] of patch.sheets) chain(this.#writeSheet(layer, sheet));
    if (patch.features.length > 0) chain(this.#writePiece(template.FEATURE_PIECE, patch.features));
  }

  /** A template of points alone. */
  writePoints(key: number, points: PointList): void {
    const piece = this.#reserve(template.PIECE_BYTES);
    this.#set(piece + template.PIECE_POINT_COUNT, points.places.length);
    this.#set(piece + template.PIECE_POINTS, this.#writeRun(points));
    this.#set(DIRECTORY + 4 * key, piece);
  }

  finish(): Int32Array<ArrayBuffer> {
    return this.words.slice(0, this.#end / 4);
  }

  #set(address: number, value: number): void {
    this.words[address / 4] = value;
  }

  #reserve(byteLength: number): number {
    const address = this.#end;
    this.#end += (byteLength + 3) & ~3;
    if (this.#end > CAPACITY) throw new RangeError('The templates have outgrown their table: raise its CAPACITY.');
    return address;
  }

  #writeWords(values: readonly number[]): number {
    const address = this.#reserve(4 * values.length);
    this.words.set(values, address / 4);
    return address;
  }

  #writeRun({ places, sources, weights }: PointList): number {
    const address = this.#writeWords(places);
    this.#writeWords(sources);
    this.#writeWords(weights);
    return address;
  }

  #writeIndices(indices: readonly number[], pointCount: number): number {
    const address = this.#reserve(4 * indices.length);
    for (let place = 0, to = address / 2; place < indices.length; place++, to++) {
      const base = indices[place] >> OFFSET_BITS;
      this.halves[to] = indices[place] + (base === DERIVED_BASE ? pointCount : 0);
      this.halves[to + indices.length] = sourceOf(2 * (base === DERIVED_BASE ? template.OWN_BASE : base));
    }
    return address;
  }

  #writePiece(layer: number, recipes: readonly Recipe[]): number {
    const piece = this.#reserve(template.PIECE_BYTES);
    this.#set(piece + template.PIECE_LAYER, layer);
    if (recipes.length === 0) return piece;

    const allGuides = new PointList();
    this.#set(piece + template.PIECE_RECIPE_COUNT, recipes.length);
    this.#set(piece + template.PIECE_RECIPES, this.#end);
    for (const { kind, settings = [], guides } of recipes) {
      const recipe = this.#reserve(template.RECIPE_BYTES);
      this.#bytes[recipe] = kind;
      settings.forEach((setting, place) => (this.#bytes[recipe + 1 + place] = setting));
      guides.forEach(
        (guide, place) => (this.#bytes[recipe + template.RECIPE_GUIDES + place] = allGuides.numberOf(guide)),
      );
    }
    const guideCount = allGuides.places.length;
    if (guideCount > template.MAX_GUIDES) throw new RangeError(`A piece has ${guideCount} guides: raise MAX_GUIDES.`);
    this.#set(piece + template.PIECE_GUIDE_COUNT, guideCount);
    this.#set(piece + template.PIECE_GUIDES, this.#writeRun(allGuides));
    return piece;
  }

  #writeSheet(layer: LayerName, { points, derived, indices }: SheetRecorder): number {
    const piece = this.#writePiece(
      LAYERS.indexOf(layer),
      derived.map((point) => point.recipe!),
    );
    const pointCount = points.places.length;
    this.#set(piece + template.PIECE_POINT_COUNT, pointCount);
    this.#set(piece + template.PIECE_POINTS, this.#writeRun(points));
    if (LAYERS_WITH_UVS.includes(layer)) {
      this.#set(piece + template.PIECE_UVS, this.#writeWords(points.uvs));
      this.#writeWords(derived.map((point) => point.uvs));
    }

    this.#set(piece + template.PIECE_INDEX_COUNT, indices.length);
    this.#set(piece + template.PIECE_INDICES, this.#writeIndices(indices, pointCount));
    return piece;
  }
}
