// The loops that do nearly all the work, written plainly. They have twins in ../simd.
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
  NEARBY,
  RIM_BASES,
} from './addresses';
import { load16, load32, load8, multiply, store16, store32, store8 } from './machine';
import { EAST_BITS, NOISE_GAIN, NOISE_MIDDLE, NORTH_BITS } from './measures';
import {
  OWN_BASE,
  UNSHIFTED,
  VERTEX_SHIFT_X,
  VERTEX_SHIFT_Z,
  VERTEX_X,
  VERTEX_Y,
  VERTEX_Z,
  WEIGHT_BITS,
} from './template';

/** Turns a run of a template's points into vertices of the cell at hand, not yet perturbed. */
export function stampPoints(to: i32, points: i32, count: i32): void {
  const centerX = load16(CELL_CENTER);
  const centerZ = load16(CELL_CENTER + 2);
  const stride = 4 * count;
  for (let point = points; point < points + stride; point += 4, to += VERTEX_BYTES) {
    const sources = point + stride;
    const weights = sources + stride;
    const first = load16(NEARBY + load8(sources)) * load16(weights);
    const second = load16(NEARBY + load8(sources + 2)) * load16(weights + 2);
    store16(to + VERTEX_X, centerX + load16(point));
    store16(to + VERTEX_Z, centerZ + load16(point + 2));
    store16(to + VERTEX_Y, (first + second + (1 << (WEIGHT_BITS - 1))) >> WEIGHT_BITS);
    store16(to + VERTEX_SHIFT_X, UNSHIFTED);
  }
}

export function stampIndices(to: i32, indices: i32, count: i32, firstOwnVertex: i32): void {
  for (let offset = 0; offset < 2 * count; offset += 2) {
    const source = load8(indices + 2 * count + offset);
    const base = source === 2 * OWN_BASE ? firstOwnVertex : load16(RIM_BASES + source);
    store16(to + offset, base + load16(indices + offset));
  }
}

export function stampUvs(to: i32, uvs: i32, count: i32): void {
  for (let offset = 0; offset < 4 * count; offset += 4) store32(to + offset, load32(uvs + offset));
}

/** A fraction of the noise texture, in 32 bits that wrap. */
function noiseCoordinate(axis: i32, position: i32): i32 {
  const jump = position >= load32(axis + AXIS_SPLIT) ? load32(axis + AXIS_JUMP) : 0;
  return (load32(axis + AXIS_START) + multiply(position, load32(axis + AXIS_STEP)) + jump) | 0;
}

function scaled(value: i32, fraction: i32): i32 {
  return (value * fraction + (1 << (EAST_BITS - 1))) >> EAST_BITS;
}

/** `pair` holds a texel in its low byte, and the one north of it in the next. */
function blendNorth(pair: i32, north: i32): i32 {
  return ((pair & 255) << NORTH_BITS) + (((pair >> 8) & 255) - (pair & 255)) * north;
}

function filter(texels: i32, east: i32, north: i32): i32 {
  const westValue = blendNorth(load16(texels), north);
  const eastValue = blendNorth(load16(texels + 4), north);
  return scaled(westValue + scaled(eastValue - westValue, east) - NOISE_MIDDLE, NOISE_GAIN);
}

/** Copies vertices, and gives those that lack them their shifts from one of the packed noise tables. */
export function perturb(to: i32, from: i32, count: i32, noise: i32): void {
  const bits = load32(FRAME_NOISE_BITS);
  for (const end = from + count * VERTEX_BYTES; from < end; from += VERTEX_BYTES, to += VERTEX_BYTES) {
    store32(to, load32(from));
    store32(to + 4, load32(from + 4));
    if (load16(from + VERTEX_SHIFT_X) !== UNSHIFTED) continue;
    const u = noiseCoordinate(FRAME_X_AXIS, load16(from + VERTEX_X));
    const v = noiseCoordinate(FRAME_Z_AXIS, load16(from + VERTEX_Z));
    const texels = noise + 4 * ((v >>> (32 - bits)) * ((1 << bits) + 1) + (u >>> (32 - bits)));
    const east = (u << bits) >>> (32 - EAST_BITS);
    const north = (v << bits) >>> (32 - NORTH_BITS);
    store8(to + VERTEX_SHIFT_X, filter(texels, east, north));
    store8(to + VERTEX_SHIFT_Z, filter(texels + 2, east, north));
  }
}
