// The shaders' `frame`.
import { mat4 } from 'wgpu-matrix';
import { modulo } from '../core/math';
import type { MapShape } from '../hex/coordinates';
import { COLUMN_WIDTH, NOISE_SCALE } from '../hex/metrics';
import { noiseScaleX } from '../noise/perturbation';
import type { Frame } from './contract';
import { daylightOf, sunAxes } from './daylight';
import { FIELD_OF_VIEW_DEGREES, along } from './eye';
import type { Quality } from './quality';
import type { Cascade } from './shadow-cascades';
import type { Sight } from './sight';
import { UniformStruct } from './uniform-struct';

const NEAR_PLANE = 0.5;
/** How many times broader than the mesh's noise the clouds and drifts of colour are. */
const BROADNESS = 14;
/** Haze starts at this share of the way to the camera's target, and thickens over this many times that way. */
const HAZE_START = 0.9;
const HAZE_DEPTH = 7;
const LEAST_HAZE_DEPTH = 4500;
/** Animation starts over after this many seconds, before f32 grows too coarse for it. */
const TIME_PERIOD = 20_000;

export const FRAME_STRUCT = new UniformStruct('Frame', {
  viewProjection: 'mat4x4f',
  closeSunProjection: 'mat4x4f',
  wideSunProjection: 'mat4x4f',
  /** In local space, with its height between. */
  eye: 'vec3f',
  eyeHeight: 'f32',
  forward: 'vec3f',
  focalLength: 'f32',
  toRightEdge: 'vec3f',
  pixelRatio: 'f32',
  toTopEdge: 'vec3f',
  texelPixels: 'f32',
  sunDirection: 'vec3f',
  /** Seconds of animation. */
  time: 'f32',
  sunColor: 'vec3f',
  /** Seconds that always run, for fades. */
  clock: 'f32',
  skyLight: 'vec3f',
  nearReach: 'f32',
  bounceColor: 'vec3f',
  gridReach: 'f32',
  hazeColor: 'vec3f',
  hazeStart: 'f32',
  zenithColor: 'vec3f',
  hazeDepth: 'f32',
  backdropColor: 'vec3f',
  floorHeight: 'f32',
  background: 'vec4f',
  /** From local space to the noise texture: the anchor's coordinates, then the scale. */
  meshMapping: 'vec4f',
  patternMapping: 'vec4f',
  broadMapping: 'vec4f',
  anchor: 'vec2i',
  mapSize: 'vec2i',
  heightRange: 'vec2f',
  shadowReaches: 'vec2f',
  shadowTexels: 'vec2f',
  wraps: 'u32',
  topLevel: 'u32',
  grid: 'f32',
});

/** What the scene worked out for this frame. */
export interface FramePlan {
  sight: Sight;
  quality: Quality;
  clock: number;
  nearReach: number;
  gridReach: number;
  cascades: [Cascade, Cascade | null];
  heightRange: [number, number];
  floorHeight: number;
  topLevel: number;
}

function hazeOf(sight: Sight): { hazeStart: number; hazeDepth: number } {
  return { hazeStart: HAZE_START * sight.distance, hazeDepth: Math.max(HAZE_DEPTH * sight.distance, LEAST_HAZE_DEPTH) };
}

/** The distance beyond which haze hides all but a trace. */
export function hazeReach(sight: Sight): number {
  const { hazeStart, hazeDepth } = hazeOf(sight);
  return hazeStart + 6 * hazeDepth;
}

/** From eye space to clip space, with depth reversed and no far plane. */
export function viewProjectionOf({ eye: { right, up, forward }, width, height }: Sight): Float32Array {
  const rotation = [0, 1, 2].flatMap((axis) => [right[axis], up[axis], -forward[axis], 0]).concat(0, 0, 0, 1);
  const lens = mat4.perspectiveReverseZ((FIELD_OF_VIEW_DEGREES * Math.PI) / 180, width / height, NEAR_PLANE);
  return mat4.multiply(lens, rotation);
}

function mapping({ anchorCenter }: Sight, scaleX: number, scaleZ: number): number[] {
  return [modulo(anchorCenter.x * scaleX, 1), modulo(anchorCenter.z * scaleZ, 1), scaleX, scaleZ];
}

/** As near to `scale` as repeats a whole number of times round a wrapping map. */
function seamlessMapping(sight: Sight, { wrap, columns }: MapShape, scale: number): number[] {
  const width = columns * COLUMN_WIDTH;
  const seamless = wrap ? Math.max(1, Math.round(width * scale)) / width : scale;
  return mapping(sight, seamless, seamless);
}

export function packFrame(frame: Frame, shape: MapShape, plan: FramePlan): ArrayBuffer {
  const { sight, cascades } = plan;
  const { eye, anchor, anchorCenter, focalLength } = sight;
  const [close, wide] = [cascades[0], cascades[1] ?? cascades[0]];
  return FRAME_STRUCT.pack({
    ...plan,
    ...daylightOf(frame.sun),
    ...hazeOf(sight),
    viewProjection: viewProjectionOf(sight),
    closeSunProjection: close.projection,
    wideSunProjection: wide.projection,
    shadowReaches: [close.reach, cascades[1]?.reach ?? Number.EPSILON],
    shadowTexels: [close.texel, wide.texel],
    eye: along(eye.position, [anchorCenter.x, 0, anchorCenter.z], -1),
    eyeHeight: sight.eyeHeight,
    forward: eye.forward,
    focalLength,
    toRightEdge: along([0, 0, 0], eye.right, sight.width / 2 / focalLength),
    toTopEdge: along([0, 0, 0], eye.up, sight.height / 2 / focalLength),
    pixelRatio: frame.pixelRatio,
    texelPixels: sight.texelPixels,
    sunDirection: along([0, 0, 0], sunAxes(frame.sun).forward, -1),
    time: frame.time % TIME_PERIOD,
    background: frame.background ? [...frame.background, 1] : [0, 0, 0, 0],
    meshMapping: mapping(sight, noiseScaleX(shape), NOISE_SCALE),
    patternMapping: seamlessMapping(sight, shape, NOISE_SCALE),
    broadMapping: seamlessMapping(sight, shape, NOISE_SCALE / BROADNESS),
    anchor: [anchor.column, anchor.row],
    mapSize: [shape.columns, shape.rows],
    wraps: Number(shape.wrap),
    grid: Number(frame.grid),
  });
}
