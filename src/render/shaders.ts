// The renderer's one shader module, with the constants that TypeScript owns.
import bindings from '../../wgsl/render/lib/bindings.wgsl';
import blobs from '../../wgsl/render/lib/blobs.wgsl';
import chunk from '../../wgsl/render/lib/chunk.wgsl';
import distant from '../../wgsl/render/lib/distant.wgsl';
import fields from '../../wgsl/render/lib/fields.wgsl';
import ground from '../../wgsl/render/lib/ground.wgsl';
import light from '../../wgsl/render/lib/light.wgsl';
import noise from '../../wgsl/render/lib/noise.wgsl';
import pages from '../../wgsl/render/lib/pages.wgsl';
import slots from '../../wgsl/render/lib/slots.wgsl';
import spot from '../../wgsl/render/lib/spot.wgsl';
import trio from '../../wgsl/render/lib/trio.wgsl';
import water from '../../wgsl/render/lib/water.wgsl';
import far from '../../wgsl/render/passes/far.wgsl';
import props from '../../wgsl/render/passes/props.wgsl';
import sky from '../../wgsl/render/passes/sky.wgsl';
import surfaces from '../../wgsl/render/passes/surfaces.wgsl';
import terrain from '../../wgsl/render/passes/terrain.wgsl';
import { HASH_FIRST, HASH_SECOND, SALT_BITS, SEED_ROW_SHIFT } from '../mesh/kernel/measures';
import { FEATURE_KINDS } from '../mesh/layout';
import { CENTER_SALT, SLOT_THRESHOLDS } from '../mesh/rules/slots';
import { LIFT_CHANNEL, X_CHANNEL, Z_CHANNEL } from '../noise/texture';
import { type Color, toLinear } from '../props/color';
import { BRIDGE_LENGTH } from '../props/masonry';
import { FARMLAND_COLOR, FLORAS, ROAD_COLOR, TERRAIN_COUNT, WALL_COLOR, WATER_COLORS } from '../props/terrains';
import { CELLS_WGSL, wgslConstants, wgslFloats } from '../triangulate/wgsl';
import { MAP_SPACE_ORIGIN, NODE_SIDE } from './far/nodes';
import * as pageFormat from './far/page-format';
import { FRAME_STRUCT } from './frame-uniforms';
import { MAX_CHUNKS_ACROSS } from './near/chunk-store';
import { OVERLAY_WGSL } from './overlay/overlay-renderer';
import { PROP_DRAW_SHIFT, PROP_RACK_SHIFT, PROP_SHELVES } from './prop-library';
import * as tuning from './tuning';

const COLORS: Record<string, Color> = {
  FARMLAND_COLOR,
  ROAD_COLOR,
  WALL_COLOR,
  SHALLOW_WATER_COLOR: WATER_COLORS.shallow,
  DEEP_WATER_COLOR: WATER_COLORS.deep,
};

/**
 * `variant` gives REFINEMENT, MAY_INK and MAY_FOG. They are not overrides,
 * because Safari 26 draws nothing with a pipeline that is given one that its entry point does not use.
 */
export function shaderSource(variant: Record<string, number>): string {
  return [
    wgslConstants(variant),
    CELLS_WGSL,
    FRAME_STRUCT.declaration,
    wgslFloats({ ...tuning, BRIDGE_LENGTH }),
    wgslConstants({ ...pageFormat, NODE_SIDE, MAX_CHUNKS_ACROSS, TERRAIN_COUNT, X_CHANNEL, LIFT_CHANNEL, Z_CHANNEL }),
    wgslConstants({ PROP_SHELVES, PROP_RACK_SHIFT, PROP_DRAW_SHIFT, FLORA_COUNT: FLORAS.length }),
    wgslConstants(Object.fromEntries(FEATURE_KINDS.map((kind, index) => [kind.toUpperCase(), index]))),
    wgslConstants({ HASH_FIRST, HASH_SECOND, SALT_BITS, SEED_ROW_SHIFT, CENTER_SALT }),
    `const SLOT_THRESHOLDS = vec3u(${SLOT_THRESHOLDS});`,
    `const MAP_SPACE_ORIGIN = vec2f(${MAP_SPACE_ORIGIN});`,
    ...Object.entries(COLORS).map(([name, color]) => `const ${name} = vec3f(${color.map(toLinear)});`),
    ...[bindings, spot, noise, trio, pages, light, water, ground, slots, fields, blobs, distant, chunk],
    ...[terrain, surfaces, props, far, sky, OVERLAY_WGSL],
  ].join('\n');
}
