// Runs the rules once for every key. All back ends read the result.
import { madeOnce } from '../core/turns';
import { DIRECTIONS, columnStep, rowStep } from '../hex/coordinates';
import { CELL_STEPS, CHUNK_SIDE, WINDOW_SIDE } from './format';
import * as at from './kernel/addresses';
import { rimKey } from './kernel/keys';
import * as sections from './kernel/sections';
import * as template from './kernel/template';
import { FEATURE_KINDS, LAYERS, LAYERS_WITH_UVS } from './layout';
import { PatchRecorder, PointList } from './recorder';
import { FAMILIES, type Family, RIVER_SETS, type Recording } from './rules/families';
import { rimPoints } from './rules/interior';
import { bidFor } from './rules/slots';
import { TableWriter } from './table-writer';

export interface Tables {
  /** What a mesher's memory starts with. */
  image: Int32Array<ArrayBuffer>;
  /** The most items that a chunk can have in each section. */
  capacities: number[];
  /** No chunk is longer. */
  maxChunkBytes: number;
  /** The first free address after the image, the working room and the output. */
  endAddress: number;
}

/** Raises `most` to the patch's counts. Any kind of feature is taken to be as frequent as all of its features. */
function noteCounts(most: number[], patch: PatchRecorder): void {
  const note = (section: number, count: number) => (most[section] = Math.max(most[section], count));
  for (const [name, { points, derived, indices }] of patch.sheets) {
    const layer = LAYERS.indexOf(name);
    note(sections.VERTEX_SECTIONS + layer, points.places.length + derived.length);
    if (LAYERS_WITH_UVS.includes(name)) note(sections.UV_SECTIONS + layer, points.places.length + derived.length);
    note(sections.INDEX_SECTIONS + layer, indices.length);
  }
  if (patch.features.length === 0) return;
  for (let kind = 0; kind < FEATURE_KINDS.length; kind++) note(sections.FEATURE_SECTIONS + kind, patch.features.length);
}

/** Returns the most items that one of the family's patches has in each section. */
function* writeFamily(writer: TableWriter, family: Family): Generator<void, number[]> {
  const most = new Array<number>(sections.SECTION_COUNT).fill(0);
  const patches: Parameters<Recording>[] = [];
  family.drawAll((...recording) => patches.push(recording));
  for (const [key, draw, foreignSides = 0] of patches) {
    const patch = new PatchRecorder(foreignSides);
    draw(patch);
    writer.writePatch(key, patch);
    noteCounts(most, patch);
    yield;
  }
  return most;
}

function writeRims(writer: TableWriter): void {
  for (const riverSides of RIVER_SETS) {
    const points = new PointList();
    for (const point of rimPoints(riverSides)) points.numberOf(point);
    writer.writePoints(rimKey(riverSides), points);
  }
}

function writeWindowGeometry({ words, halves }: TableWriter): void {
  for (let cell = 0; cell < at.WINDOW_CELLS; cell++) {
    const [column, row] = [(cell % WINDOW_SIDE) - 1, Math.floor(cell / WINDOW_SIDE) - 1];
    const center = [(column + (row & 1) / 2) * CELL_STEPS, row * CELL_STEPS, 0, template.UNSHIFTED];
    halves.set(center, at.CENTERS / 2 + 4 * cell);
  }
  const steps = [0, 1].flatMap((row) =>
    DIRECTIONS.map((side) => 8 * (rowStep(side) * WINDOW_SIDE + columnStep(row, side))),
  );
  words.set(steps, at.NEIGHBOR_STEPS / 4);
}

function writeBids({ halves }: TableWriter): void {
  for (let place = 0; place < (at.DIRECTORY - at.BIDS) / 2; place++) {
    halves[at.BIDS / 2 + place] = bidFor(place >> 10, (place >> 8) & 3, place & 255);
  }
}

/** Gives each section room after the image. The output comes last, and the terrain's indices are gathered within it. */
function layOutRoom(image: Int32Array, capacities: number[]): Pick<Tables, 'maxChunkBytes' | 'endAddress'> {
  const withMargin = (address: number) => (Math.ceil(address / at.OVERRUN) + 1) * at.OVERRUN;
  const sizes = capacities.map((count, section) => sections.sectionBytes(section, count));
  const bytesBefore = (section: number) => sizes.slice(0, section).reduce((a, b) => a + b, sections.HEADER_BYTES);
  let address = withMargin(image.byteLength);
  sizes.forEach((size, section) => {
    if (section === sections.TERRAIN_INDICES) return;
    image[at.STARTS / 4 + section] = address;
    address = withMargin(address + size);
  });
  image[at.STARTS / 4 + sections.TERRAIN_INDICES] = address + bytesBefore(sections.TERRAIN_INDICES);
  const maxChunkBytes = bytesBefore(sections.SECTION_COUNT);
  return { maxChunkBytes, endAddress: withMargin(address + maxChunkBytes) };
}

function* buildTables(): Generator<void, Tables> {
  const writer = new TableWriter();
  writeWindowGeometry(writer);
  writeBids(writer);
  writeRims(writer);
  const perCell = new Array<number>(sections.SECTION_COUNT).fill(0);
  perCell[sections.VERTEX_SECTIONS + sections.TERRAIN_LAYER] = template.RIM_VERTICES;
  for (const family of FAMILIES) {
    const most = yield* writeFamily(writer, family);
    most.forEach((count, section) => (perCell[section] += family.perCell * count));
  }

  const image = writer.finish();
  const capacities = perCell.map((count) => count * CHUNK_SIDE ** 2);
  return { image, capacities, ...layOutRoom(image, capacities) };
}

export const { now: meshTables, soon: meshTablesSoon } = madeOnce(buildTables());
