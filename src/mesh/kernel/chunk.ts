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
  TERRAIN_INDICES,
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

/** Rims come first in the terrain, in the cells' order, so that a template can point into a neighbour's. */
function stampRim(column: i32, row: i32): void {
  const firstVertex = (row * load32(at.FRAME_COLUMNS) + column) * template.RIM_VERTICES;
  const points = load32(load32(at.CELL_TEMPLATES) + template.PIECE_POINTS);
  stampPoints(startOf(TERRAIN_VERTICES) + firstVertex * VERTEX_BYTES, points, template.RIM_VERTICES);
}

// @noinline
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
  if (pointCount > 0) stampPoints(vertices, load32(piece + template.PIECE_POINTS), pointCount);
  stampIndices(indices, load32(piece + template.PIECE_INDICES), indexCount, firstVertex);
  if (uvs !== 0) stampUvs(startOf(UV_SECTIONS + layer) + firstVertex * UV_BYTES, uvs, vertexCount);
  if (vertexCount > pointCount) deriveVertices(vertices + pointCount * VERTEX_BYTES, piece);
}

function placeCell(column: i32, row: i32, isStamping: boolean): void {
  if (isStamping) moveToCell(column, row);
  store32(at.CELL_SEED, ((load32(at.FRAME_ROW) + row) << SEED_ROW_SHIFT) + load32(at.FRAME_COLUMN) + column);
  const listEnd = classifyCell(column, row);
  if (isStamping) stampRim(column, row);
  for (let entry = at.CELL_TEMPLATES + 4; entry < listEnd; entry += 4) {
    for (let piece = load32(entry); piece !== 0; piece = load32(piece + template.PIECE_NEXT)) {
      const layer = load32(piece + template.PIECE_LAYER);
      // Most pieces are terrain, and with a constant layer their addresses are constants too.
      if (layer === TERRAIN_LAYER) {
        placeMesh(piece, TERRAIN_LAYER, isStamping);
      } else if (layer !== template.FEATURE_PIECE) {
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
function moveSection(to: i32, section: i32): void {
  const count = countOf(section);
  if (count === 0) return;
  if (section < UV_SECTIONS) perturb(to, startOf(section), count, load32(at.SHIFT_NOISE_ADDRESS));
  else if (section !== TERRAIN_INDICES) copyBytes(to, startOf(section), count * itemBytes(section));
  if (section >= INDEX_SECTIONS) store16(to + count * itemBytes(section), 0);
}

/** The terrain's indices are half of a chunk, so they stay where they are, and the rest is put round them. */
function joinSections(): i32 {
  const indices = startOf(TERRAIN_INDICES);
  let output = indices - HEADER_BYTES;
  for (let section = 0; section < TERRAIN_INDICES; section++) output -= sectionBytes(section, countOf(section));
  store32(at.OUTPUT_ADDRESS, output);
  copyBytes(output, at.COUNTS, HEADER_BYTES);
  copyBytes(at.GUIDES, indices, at.OVERRUN);
  let end = output + HEADER_BYTES;
  for (let section = 0; section < SECTION_COUNT; section++) {
    // The vertices before them may have run over their start.
    if (section === TERRAIN_INDICES) copyBytes(indices, at.GUIDES, at.OVERRUN);
    moveSection(end, section);
    end += sectionBytes(section, countOf(section));
  }
  return end - output;
}

/** Leaves the chunk's header at COUNTS, and touches no vertex. */
export function countChunk(): void {
  placeCells(false);
}

/** Writes the chunk, notes where at OUTPUT_ADDRESS, and returns its length in bytes. */
export function buildChunk(): i32 {
  findLevels();
  placeCells(true);
  return joinSections();
}
