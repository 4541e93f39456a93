import { clamp } from '../../core/math';
import { along, dot, focalLength, rayThrough } from '../../render/eye';
import { nearestCopy } from '../extent';
import { pointSeen } from '../sight';
import type { CanvasPoint } from '../types';
import type { Context } from './context';
import type { Unit } from './types';

/** However small a unit is on screen, a pointer this near hits it. */
const LEAST_PIXELS = 4;

/** The nearest unit that a ray meets before the ground, taking each for an upright cylinder. */
export function pickUnit({ grid, host, figures, fog }: Context, at: CanvasPoint): Unit | null {
  const { eye, size } = host.sight;
  const ray = rayThrough(eye, size.width, size.height, at.x, at.y);
  const seen = pointSeen(host.sight, at);
  const groundDepth = seen ? dot(along(seen, eye.position, -1), eye.forward) : Infinity;
  const [eyeX, eyeY, eyeZ] = eye.position;
  const [east, up, north] = ray;
  const slack = LEAST_PIXELS / focalLength(size.height);
  let [nearest, nearestDepth]: [Unit | null, number] = [null, Infinity];
  for (const { x, y, z, scale, model, cellIndex, unit } of figures) {
    if (fog?.visibilityOf(cellIndex) === 0) continue;
    const [dx, dz] = [nearestCopy(grid, x, (seen ?? eye.target)[0]) - eyeX, z - eyeZ];
    // Where the ray comes closest to the unit's axis, between the heights of its foot and its head.
    const [atFoot, atHead] = [(y - eyeY) / up, (y + model.height * scale - eyeY) / up];
    const closest = (dx * east + dz * north) / (east * east + north * north) || 0;
    const depth = clamp(closest, Math.min(atFoot, atHead), Math.max(atFoot, atHead));
    const radius = Math.max(model.radius * scale, slack * depth);
    if (depth <= 0 || depth >= nearestDepth || depth > groundDepth + 2 * radius) continue;
    if ((east * depth - dx) ** 2 + (north * depth - dz) ** 2 <= radius ** 2) [nearest, nearestDepth] = [unit, depth];
  }
  return nearest;
}
