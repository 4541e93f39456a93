// A small software camera, to judge a model by what one would see of it.

const PIXELS = 48;
/** In a tie between the two sides of a sheet, the side that faces the camera wins. */
const FRONT_BIAS = 1e-3;

export function vertices({ positions }) {
  return Array.from({ length: positions.length / 3 }, (_, index) => [...positions.subarray(index * 3, index * 3 + 3)]);
}

/**
 * Looks at the part of a model above `floor` from seven sides, 40° above the horizon, in a frame that `size` fills.
 * Returns the pixels it covers, their mean colour and tint, and the share of them in which the nearest face looks away.
 */
export function photograph(model, size, floor = 0) {
  const covered = new Set<number>();
  const sum = [0, 0, 0, 0];
  let inward = 0;
  for (let view = 0; view < 7; view++) {
    const [sin, cos] = [Math.sin(view * 0.9 + 0.2), Math.cos(view * 0.9 + 0.2)];
    const points = vertices(model).map(([x, y, z]) => {
      const towards = z * cos + x * sin;
      const [right, up] = [x * cos - z * sin, y * 0.766 - towards * 0.643];
      return {
        x: (right / size + 0.5) * PIXELS,
        y: (up / size + 0.3) * PIXELS,
        depth: y * 0.643 + towards * 0.766,
        height: y,
      };
    });
    for (const [pixel, { front, first, weights }] of nearestFaces(points, floor)) {
      if (!front) {
        inward++;
        continue;
      }
      covered.add(view * PIXELS ** 2 + pixel);
      for (let channel = 0; channel < 4; channel++)
        weights.forEach((weight, corner) => (sum[channel] += weight * model.colors[(first + corner) * 4 + channel]));
    }
  }
  return { covered, color: sum.map((total) => total / covered.size), inward: inward / (inward + covered.size) };
}

function nearestFaces(points, floor) {
  const nearest = new Map();
  const area = (a, b, c) => (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
  for (let first = 0; first < points.length; first += 3) {
    const [a, b, c] = points.slice(first, first + 3);
    const whole = area(a, b, c);
    for (let y = Math.ceil(Math.min(a.y, b.y, c.y)); y <= Math.max(a.y, b.y, c.y); y++)
      for (let x = Math.ceil(Math.min(a.x, b.x, c.x)); x <= Math.max(a.x, b.x, c.x); x++) {
        const weights = [area({ x, y }, b, c) / whole, area(a, { x, y }, c) / whole, area(a, b, { x, y }) / whole];
        const blend = (field) => weights[0] * a[field] + weights[1] * b[field] + weights[2] * c[field];
        if (!weights.every((weight) => weight >= 0) || blend('height') < floor) continue;
        const depth = blend('depth') + (whole > 0 ? FRONT_BIAS : 0);
        const pixel = y * PIXELS + x;
        if (depth > (nearest.get(pixel)?.depth ?? -Infinity))
          nearest.set(pixel, { depth, front: whole > 0, first, weights });
      }
  }
  return nearest;
}
