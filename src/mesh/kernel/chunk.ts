// Triangulates the chunk whose frame and window are in memory: classify, look up, stamp.
import { elevationOf, waterLevelOf } from '../../map/cell-bits';
import { CELL_STEPS, UV_BYTES, VERTEX_BYTES } from '../format';
import * as at from './addresses';
import { cellOffset, classifyCell, neighborOffset } from './classify';
import { deriveVertex, placeGuides } from './derive';
import { placeFeatures } from './features';
import { copyBytes, load32, load8, store16, store32 } from './machine';
import { BED_HEIGHT, LEVEL_HEIGHT, LIFT_SCALE, SEED_ROW_SHIFT, SURFACE_HEIGHT } from './measures';
import { claim, countOf, startOf } from './room';
import {
  HEADER_BYTES,
  INDEX_BYTES,
  INDEX_SECTIONS,
  SECTION_COUNT,
  TERRAIN_LAYER,
  UV_SECTIONS,
  VERTEX_SECTIONS,
  itemBytes,
  sectionBytes,
} from './sections';
import { perturb, stampIndices, stampPoints, stampUvs } from './stamp';
import * as template from './template';

const TERRAIN_VERTICES = VERTEX_SECTIONS + TERRAIN_LAYER;

function findLevels(): void {
  perturb(at.LEVELS, at.CENTERS, at.WINDOW_CELLS, load32(at.LIFT_NOISE_ADDRESS));
  for (let cell = 0; cell < template.LEVELS_BYTES * at.WINDOW_CELLS; cell += template.LEVELS_BYTES) {
    const form = load32(at.WINDOW + cell);
    const levels = at.LEVELS + cell;
    const height = elevationOf(form) * LEVEL_HEIGHT;
    const lift = (load8(levels + template.VERTEX_SHIFT_X) * LIFT_SCALE + 0x8000) >> 16;
    store16(levels + template.GROUND_LEVEL, height + lift);
    store16(levels + template.BED_LEVEL, height + BED_HEIGHT);
    store16(levels + template.RIVER_LEVEL, height + SURFACE_HEIGHT);
    store16(levels + template.WATER_LEVEL, waterLevelOf(form) * LEVEL_HEIGHT + SURFACE_HEIGHT);
  }
}

function setNearby(nearbyCell: i32, cell: i32, rimNumber: i32): void {
  const levels = at.NEARBY + nearbyCell * template.LEVELS_BYTES;
  store32(levels, load32(at.LEVELS + cell));
  store32(levels + 4, load32(at.LEVELS + cell + 4));
  store16(at.RIM_BASES + 2 * nearbyCell, rimNumber * template.RIM_VERTICES);
}

function moveToCell(column: i32, row: i32): void {
  const cell = cellOffset(column, row);
  const columns = load32(at.FRAME_COLUMNS);
  const rimNumber = row * columns + column;
  const lean = row & 1;
  setNearby(0, cell, rimNumber);
  setNearby(1, neighborOffset(cell, row, 0), rimNumber + columns + lean);
  setNearby(2, neighborOffset(cell, row, 1), rimNumber + 1);
  setNearby(3, neighborOffset(cell, row, 2), rimNumber - columns + lean);
  store32(at.CELL_CENTER, (column * CELL_STEPS + lean * (CELL_STEPS >> 1)) | ((row * CELL_STEPS) << 16));
}

function templateOf(keyAddress: i32): i32 {
  return load32(at.DIRECTORY + 4 * load32(keyAddress));
}

/** Rims come first in the terrain, in the cells' order, so that a template can point into a neighbour's. */
function stampRim(column: i32, row: i32): void {
  const firstVertex = (row * load32(at.FRAME_COLUMNS) + column) * template.RIM_VERTICES;
  const points = load32(templateOf(at.CELL_KEYS) + template.PIECE_POINTS);
  stampPoints(startOf(TERRAIN_VERTICES) + firstVertex * VERTEX_BYTES, points, template.RIM_VERTICES);
}

function deriveVertices(to: i32, piece: i32): void {
  placeGuides(piece);
  const recipes = load32(piece + template.PIECE_RECIPES);
  for (let number = 0; number < load32(piece + template.PIECE_RECIPE_COUNT); number++) {
    deriveVertex(to + number * VERTEX_BYTES, recipes + number * template.RECIPE_BYTES);
  }
}

function placeMesh(piece: i32, layer: i32, isStamping: boolean): void {
  const pointCount = load32(piece + template.PIECE_POINT_COUNT);
  const vertexCount = pointCount + load32(piece + template.PIECE_RECIPE_COUNT);
  const indexCount = load32(piece + template.PIECE_INDEX_COUNT);
  const uvs = load32(piece + template.PIECE_UVS);
  const firstVertex = claim(VERTEX_SECTIONS + layer, vertexCount);
  const firstIndex = claim(INDEX_SECTIONS + layer, indexCount);
  if (uvs !== 0) claim(UV_SECTIONS + layer, vertexCount);
  if (!isStamping) return;

  const vertices = startOf(VERTEX_SECTIONS + layer) + firstVertex * VERTEX_BYTES;
  const indices = startOf(INDEX_SECTIONS + layer) + firstIndex * INDEX_BYTES;
  stampPoints(vertices, load32(piece + template.PIECE_POINTS), pointCount);
  stampIndices(indices, load32(piece + template.PIECE_INDICES), indexCount, firstVertex);
  if (uvs !== 0) stampUvs(startOf(UV_SECTIONS + layer) + firstVertex * UV_BYTES, uvs, vertexCount);
  if (vertexCount > pointCount) deriveVertices(vertices + pointCount * VERTEX_BYTES, piece);
}

function placeCell(column: i32, row: i32, isStamping: boolean): void {
  if (isStamping) moveToCell(column, row);
  store32(at.CELL_SEED, ((load32(at.FRAME_ROW) + row) << SEED_ROW_SHIFT) + load32(at.FRAME_COLUMN) + column);
  const keysEnd = classifyCell(column, row);
  if (isStamping) stampRim(column, row);
  for (let key = at.CELL_KEYS + 4; key < keysEnd; key += 4) {
    for (let piece = templateOf(key); piece !== 0; piece = load32(piece + template.PIECE_NEXT)) {
      const layer = load32(piece + template.PIECE_LAYER);
      if (layer !== template.FEATURE_PIECE) {
        placeMesh(piece, layer, isStamping);
      } else {
        if (isStamping) placeGuides(piece);
        placeFeatures(piece, cellOffset(column, row));
      }
    }
  }
}

function placeCells(isStamping: boolean): void {
  const columns = load32(at.FRAME_COLUMNS);
  const rows = load32(at.FRAME_ROWS);
  for (let section = 0; section < SECTION_COUNT; section++) store32(at.COUNTS + 4 * section, 0);
  claim(TERRAIN_VERTICES, columns * rows * template.RIM_VERTICES);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) placeCell(column, row, isStamping);
  }
}

/** Vertices are perturbed on their way to the output, in long runs that keep every lane busy. */
function joinSections(output: i32): i32 {
  copyBytes(output, at.COUNTS, HEADER_BYTES);
  let end = output + HEADER_BYTES;
  for (let section = 0; section < SECTION_COUNT; section++) {
    const count = countOf(section);
    if (count === 0) continue;
    const next = end + sectionBytes(section, count);
    store32(next - 4, 0);
    if (section < UV_SECTIONS) perturb(end, startOf(section), count, load32(at.SHIFT_NOISE_ADDRESS));
    else copyBytes(end, startOf(section), count * itemBytes(section));
    end = next;
  }
  return end - output;
}

/** Leaves the chunk's header at COUNTS, and touches no vertex. */
export function countChunk(): void {
  placeCells(false);
}

/** Writes the chunk to the output, and returns its length in bytes. */
export function buildChunk(): i32 {
  findLevels();
  placeCells(true);
  return joinSections(load32(at.OUTPUT_ADDRESS));
}
