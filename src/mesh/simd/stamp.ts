// The twin of ../kernel/stamp.ts, in AssemblyScript: four vertices or eight indices at a time.
import { VERTEX_BYTES } from '../format';
import {
  AXIS_JUMP,
  AXIS_SPLIT,
  AXIS_START,
  AXIS_STEP,
  CELL_CENTER,
  FRAME_NOISE_BITS,
  FRAME_X_AXIS,
  FRAME_Z_AXIS,
  LOOKUPS,
  LOOKUP_BYTES,
  NEARBY,
  RIM_BASES,
} from '../kernel/addresses';
import { EAST_BITS, NOISE_MIDDLE, NORTH_BITS } from '../kernel/measures';
import { OWN_BASE, UNSHIFTED, WEIGHT_BITS } from '../kernel/template';

const GROUP_BYTES = 4 * VERTEX_BYTES;

/** Each lane of `places` is a vertex's x and z; each lane of `rests` is its y and its shifts. */
function storeVertices(to: i32, places: v128, rests: v128): void {
  v128.store(to, v128.shuffle<i32>(places, rests, 0, 4, 1, 5));
  v128.store(to, v128.shuffle<i32>(places, rests, 2, 6, 3, 7), 16);
}

export function stampPoints(to: i32, points: i32, count: i32): void {
  const center = v128.load32_splat(CELL_CENTER);
  const firstLevels = v128.load(NEARBY);
  const lastLevels = v128.load(NEARBY + 16);
  const stride = 4 * count;
  for (let point = points; point < points + stride; point += 16, to += GROUP_BYTES) {
    // A swizzle gives 0 for a place beyond its 16 bytes, so each source is found in exactly one of the two.
    const sources = v128.load(point + stride);
    const levels = v128.or(
      i8x16.swizzle(firstLevels, sources),
      i8x16.swizzle(lastLevels, i8x16.sub(sources, i8x16.splat(16))),
    );
    const sums = i32x4.dot_i16x8_s(levels, v128.load(point + 2 * stride));
    const heights = i32x4.shr_s(i32x4.add(sums, i32x4.splat(1 << (WEIGHT_BITS - 1))), WEIGHT_BITS);
    const rests = v128.shuffle<i16>(heights, i16x8.splat(i16(UNSHIFTED)), 0, 9, 2, 11, 4, 13, 6, 15);
    storeVertices(to, i16x8.add(v128.load(point), center), rests);
  }
}

function rebase(offsets: v128, sources: v128, bases: v128): v128 {
  return i16x8.add(offsets, i8x16.swizzle(bases, sources));
}

/** Takes 24 indices at a turn, as many as a flat strip has, so that most pieces need no second turn. */
export function stampIndices(to: i32, indices: i32, count: i32, firstOwnVertex: i32): void {
  const bases = i16x8.replace_lane(v128.load64_zero(RIM_BASES), u8(OWN_BASE), i16(firstOwnVertex));
  const end = indices + 2 * count;
  let sources = end;
  do {
    v128.store(to, rebase(v128.load(indices), v128.load(sources), bases));
    v128.store(to, rebase(v128.load(indices, 16), v128.load(sources, 16), bases), 16);
    v128.store(to, rebase(v128.load(indices, 32), v128.load(sources, 32), bases), 32);
    to += 48;
    sources += 48;
    indices += 48;
  } while (indices < end);
}

export function stampUvs(to: i32, uvs: i32, count: i32): void {
  for (let offset = 0; offset < 4 * count; offset += 16) v128.store(to + offset, v128.load(uvs + offset));
}

function noiseCoordinates(positions: v128, start: v128, step: v128, split: v128, jump: v128): v128 {
  const jumps = v128.andnot(jump, i32x4.lt_s(positions, split));
  return i32x4.add(i32x4.add(start, jumps), i32x4.mul(positions, step));
}

/** Each lane has the high half of `low`'s, and then the high half of `high`'s. */
function highHalves(low: v128, high: v128): v128 {
  return v128.shuffle<i16>(i32x4.shr_u(low, 16), high, 0, 9, 2, 11, 4, 13, 6, 15);
}

/** Writes LOOKUPS: for each four vertices, the addresses of their texels, and then their fractions east and north. */
function findTexels(from: i32, byteLength: i32, noise: i32): void {
  const bits = load<i32>(FRAME_NOISE_BITS);
  const side = i32x4.splat(1 << bits);
  const strides = i32x4.splat(4 | ((4 * ((1 << bits) + 1)) << 16));
  const table = i32x4.splat(noise);
  const xStart = v128.load32_splat(FRAME_X_AXIS + AXIS_START);
  const xStep = v128.load32_splat(FRAME_X_AXIS + AXIS_STEP);
  const xSplit = v128.load32_splat(FRAME_X_AXIS + AXIS_SPLIT);
  const xJump = v128.load32_splat(FRAME_X_AXIS + AXIS_JUMP);
  const zStart = v128.load32_splat(FRAME_Z_AXIS + AXIS_START);
  const zStep = v128.load32_splat(FRAME_Z_AXIS + AXIS_STEP);
  const zSplit = v128.load32_splat(FRAME_Z_AXIS + AXIS_SPLIT);
  const zJump = v128.load32_splat(FRAME_Z_AXIS + AXIS_JUMP);
  for (let offset = 0; offset < byteLength; offset += GROUP_BYTES) {
    const places = v128.shuffle<i32>(v128.load(from + offset), v128.load(from + offset, 16), 0, 2, 4, 6);
    const u = noiseCoordinates(i32x4.shr_s(i32x4.shl(places, 16), 16), xStart, xStep, xSplit, xJump);
    const v = noiseCoordinates(i32x4.shr_s(places, 16), zStart, zStep, zSplit, zJump);
    const texels = i16x8.shr_u(highHalves(u, v), 16 - bits);
    v128.store(offset, i32x4.add(i32x4.dot_i16x8_s(texels, strides), table), LOOKUPS);
    v128.store(offset, highHalves(i32x4.mul(u, side), i32x4.mul(v, side)), LOOKUPS + 16);
  }
}

/** With south = pair − 256 × north, and sums that wrap, the pair need not be taken apart. */
function blendNorth(pairs: v128, pairWeights: v128, northWeights: v128): v128 {
  return i16x8.add(i16x8.mul(pairs, pairWeights), i16x8.mul(i16x8.shr_u(pairs, 8), northWeights));
}

/** One 64-bit load fetches both channels of all four texels round a vertex; this does two vertices. */
function fetchTexels(lookup: i32): v128 {
  return v128.load64_lane(load<i32>(lookup, LOOKUPS + 4), v128.load64_zero(load<i32>(lookup, LOOKUPS)), 1);
}

/** V8 builds a constant vector anew in every turn of a loop, but keeps one that it cannot foresee in a register. */
function kept(value: i32): v128 {
  const zero = load<i32>(FRAME_NOISE_BITS) >> 8;
  return i16x8.splat(i16(value + zero));
}

/** The shifts, each plus 128. NOISE_GAIN is 256 − 1, so sums and shifts give exactly what a slower product would. */
function raisedShifts(values: v128, gainBias: v128): v128 {
  return i16x8.shr_u(i16x8.add(values, i16x8.shr_u(i16x8.sub(gainBias, values), 8)), EAST_BITS - 8);
}

function filterTexels(to: i32, from: i32, byteLength: i32): void {
  const northWhole = kept(1 << NORTH_BITS);
  const gainBias = kept((1 << EAST_BITS) + NOISE_MIDDLE);
  const unshifted = kept(UNSHIFTED);
  for (let offset = 0; offset < byteLength; offset += GROUP_BYTES) {
    const low = fetchTexels(offset);
    const high = fetchTexels(offset + 8);
    const fractions = v128.load(offset, LOOKUPS + 16);
    const toEast = i16x8.shr_u(v128.shuffle<i16>(fractions, fractions, 0, 0, 2, 2, 4, 4, 6, 6), 16 - EAST_BITS);
    const toNorth = i16x8.shr_u(v128.shuffle<i16>(fractions, fractions, 1, 1, 3, 3, 5, 5, 7, 7), 16 - NORTH_BITS);
    const toSouth = i16x8.sub(northWhole, toNorth);
    const northWeights = i16x8.sub(toNorth, i16x8.shl(toSouth, 8));
    const west = blendNorth(v128.shuffle<i32>(low, high, 0, 2, 4, 6), toSouth, northWeights);
    const east = blendNorth(v128.shuffle<i32>(low, high, 1, 3, 5, 7), toSouth, northWeights);
    const value = i16x8.add(west, i16x8.q15mulr_sat_s(i16x8.sub(east, west), toEast));
    const raised = raisedShifts(value, gainBias);

    // UNSHIFTED is 128 in each byte, so an exclusive or takes the 128 off again.
    const flips = v128.shuffle<i16>(i16x8.splat(0), i8x16.narrow_i16x8_u(raised, raised), 0, 8, 1, 9, 2, 10, 3, 11);
    const firstTwo = v128.load(from + offset);
    const lastTwo = v128.load(from + offset, 16);
    const rests = v128.shuffle<i32>(firstTwo, lastTwo, 1, 3, 5, 7);
    const shifted = v128.xor(rests, v128.and(flips, i16x8.eq(rests, unshifted)));
    storeVertices(to + offset, v128.shuffle<i32>(firstTwo, lastTwo, 0, 2, 4, 6), shifted);
  }
}

// Two short loops keep more texels in flight than one long one, which waits on each fetch.
// @noinline
export function perturb(to: i32, from: i32, count: i32, noise: i32): void {
  for (let done = 0; done < count * VERTEX_BYTES; done += LOOKUP_BYTES) {
    const byteLength = min(count * VERTEX_BYTES - done, LOOKUP_BYTES);
    findTexels(from + done, byteLength, noise);
    filterTexels(to + done, from + done, byteLength);
  }
}
