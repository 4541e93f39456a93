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
import { EAST_BITS, NOISE_GAIN, NOISE_MIDDLE, NORTH_BITS } from '../kernel/measures';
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

export function stampIndices(to: i32, indices: i32, count: i32, firstOwnVertex: i32): void {
  const bases = i16x8.replace_lane(v128.load64_zero(RIM_BASES), u8(OWN_BASE), i16(firstOwnVertex));
  for (let offset = 0; offset < 2 * count; offset += 16) {
    const group = v128.load(indices + offset);
    const doubled = i8x16.shuffle(group, group, 1, 1, 3, 3, 5, 5, 7, 7, 9, 9, 11, 11, 13, 13, 15, 15);
    const chosen = i8x16.swizzle(bases, v128.or(doubled, i16x8.splat(0x100)));
    v128.store(to + offset, i16x8.add(chosen, v128.and(group, i16x8.splat(255))));
  }
}

export function stampUvs(to: i32, uvs: i32, count: i32): void {
  for (let offset = 0; offset < 4 * count; offset += 16) v128.store(to + offset, v128.load(uvs + offset));
}

function noiseCoordinates(axis: i32, positions: v128): v128 {
  const isBefore = i32x4.lt_s(positions, v128.load32_splat(axis + AXIS_SPLIT));
  const jumps = v128.andnot(v128.load32_splat(axis + AXIS_JUMP), isBefore);
  const steps = i32x4.mul(positions, v128.load32_splat(axis + AXIS_STEP));
  return i32x4.add(i32x4.add(v128.load32_splat(axis + AXIS_START), jumps), steps);
}

/** Writes LOOKUPS: for each four vertices, the addresses of their texels, and then their fractions east and north. */
function findTexels(from: i32, byteLength: i32, noise: i32): void {
  const bits = load<i32>(FRAME_NOISE_BITS);
  for (let offset = 0; offset < byteLength; offset += GROUP_BYTES) {
    const places = v128.shuffle<i32>(v128.load(from + offset), v128.load(from + offset, 16), 0, 2, 4, 6);
    const u = noiseCoordinates(FRAME_X_AXIS, i32x4.shr_s(i32x4.shl(places, 16), 16));
    const v = noiseCoordinates(FRAME_Z_AXIS, i32x4.shr_s(places, 16));
    const rows = i32x4.shr_u(v, 32 - bits);
    const texels = i32x4.add(i32x4.add(i32x4.shl(rows, bits), rows), i32x4.shr_u(u, 32 - bits));
    v128.store(offset, i32x4.add(i32x4.shl(texels, 2), i32x4.splat(noise)), LOOKUPS);
    const fractions = v128.shuffle<i16>(
      i32x4.shr_u(i32x4.shl(u, bits), 16),
      i32x4.shl(v, bits),
      0,
      9,
      2,
      11,
      4,
      13,
      6,
      15,
    );
    v128.store(offset, fractions, LOOKUPS + 16);
  }
}

function blendNorth(pairs: v128, north: v128): v128 {
  const south = i16x8.shr_u(i16x8.shl(pairs, 8), 8);
  return i16x8.add(i16x8.shl(south, NORTH_BITS), i16x8.mul(i16x8.sub(i16x8.shr_u(pairs, 8), south), north));
}

/** One 64-bit load fetches both channels of all four texels round a vertex; this does two vertices. */
function fetchTexels(lookup: i32): v128 {
  return v128.load64_lane(load<i32>(lookup, LOOKUPS + 4), v128.load64_zero(load<i32>(lookup, LOOKUPS)), 1);
}

function filterTexels(to: i32, from: i32, byteLength: i32): void {
  for (let offset = 0; offset < byteLength; offset += GROUP_BYTES) {
    const low = fetchTexels(offset);
    const high = fetchTexels(offset + 8);
    const fractions = v128.load(offset, LOOKUPS + 16);
    const toEast = i16x8.shr_u(v128.shuffle<i16>(fractions, fractions, 0, 0, 2, 2, 4, 4, 6, 6), 16 - EAST_BITS);
    const toNorth = i16x8.shr_u(v128.shuffle<i16>(fractions, fractions, 1, 1, 3, 3, 5, 5, 7, 7), 16 - NORTH_BITS);
    const west = blendNorth(v128.shuffle<i32>(low, high, 0, 2, 4, 6), toNorth);
    const east = blendNorth(v128.shuffle<i32>(low, high, 1, 3, 5, 7), toNorth);
    const value = i16x8.add(west, i16x8.q15mulr_sat_s(i16x8.sub(east, west), toEast));
    const shifts = i16x8.q15mulr_sat_s(i16x8.sub(value, i16x8.splat(i16(NOISE_MIDDLE))), i16x8.splat(i16(NOISE_GAIN)));

    const bytes = i8x16.narrow_i16x8_s(shifts, shifts);
    const packed = v128.shuffle<i16>(bytes, bytes, 0, 8, 1, 9, 2, 10, 3, 11);
    const firstTwo = v128.load(from + offset);
    const lastTwo = v128.load(from + offset, 16);
    const rests = v128.shuffle<i32>(firstTwo, lastTwo, 1, 3, 5, 7);
    const shifted = v128.bitselect(packed, rests, i16x8.eq(rests, i16x8.splat(i16(UNSHIFTED))));
    storeVertices(to + offset, v128.shuffle<i32>(firstTwo, lastTwo, 0, 2, 4, 6), shifted);
  }
}

/** Two short loops keep more texels in flight than one long one, which waits on each fetch. */
export function perturb(to: i32, from: i32, count: i32, noise: i32): void {
  for (let done = 0; done < count * VERTEX_BYTES; done += LOOKUP_BYTES) {
    const byteLength = min(count * VERTEX_BYTES - done, LOOKUP_BYTES);
    findTexels(from + done, byteLength, noise);
    filterTexels(to + done, from + done, byteLength);
  }
}
