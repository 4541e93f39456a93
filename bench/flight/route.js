// One route for every map: orbit it, dive, skim the ground, cruise where meshes cost most, and jump about.
import { cellCenter } from 'hexscape';

const lerp = (from, to, share) => from + (to - from) * share;
const zoom = (from, to, share) => from * (to / from) ** share;

/** The cells with most standing on and around them, one from each quarter of the map, busiest first. */
export function busiestPlaces(map) {
  const STEPS = 48;
  const best = Array.from({ length: 4 }, () => ({ score: -1 }));
  for (let step = 0; step < STEPS ** 2; step++) {
    const [across, up] = [((step % STEPS) + 0.5) / STEPS, (Math.floor(step / STEPS) + 0.5) / STEPS];
    const place = { column: Math.floor(across * map.columns), row: Math.floor(up * map.rows) };
    let score = 0;
    for (let probe = 0; probe < 25; probe++) {
      const column = Math.min(Math.max(place.column + 8 * ((probe % 5) - 2), 0), map.columns - 1);
      const row = Math.min(Math.max(place.row + 8 * (Math.floor(probe / 5) - 2), 0), map.rows - 1);
      const cell = map.cell({ column, row });
      if (cell.elevation >= cell.waterLevel) score += 1 + cell.plant + cell.urban + cell.farm;
    }
    const quarter = Math.floor(2 * across) + 2 * Math.floor(2 * up);
    if (score > best[quarter].score) best[quarter] = { score, ...place };
  }
  return best.sort((a, b) => b.score - a.score).map(({ column, row }) => ({ column, row }));
}

/** `busiest` is from `busiestPlaces`, and `whole` is the pose that shows the whole map. Each leg has `frames` poses. */
export function route(busiest, whole, frames) {
  const places = busiest.map(cellCenter);
  const [home] = places;
  const inland = { x: Math.sign(whole.x - home.x) || 1, z: Math.sign(whole.z - home.z) || 1 };
  const along = (units) => ({ x: home.x + inland.x * units, z: home.z + inland.z * units });
  const heading = (Math.atan2(inland.x, inland.z) * 180) / Math.PI;
  const legs = {
    orbit: (t) => ({ ...whole, heading: 360 * t, tilt: lerp(70, 30, t) }),
    dive: (t) => ({ ...home, distance: zoom(whole.distance, 60, t), heading: heading * t, tilt: lerp(80, 40, t) }),
    skim: (t) => ({ ...along(1200 * t), distance: 220, heading, tilt: lerp(25, 3, t) }),
    cruise: (t) => ({
      ...along(1200 * (1 - t)),
      distance: zoom(700, 2600, t),
      heading: heading + 90 * t,
      tilt: lerp(30, 90, t),
    }),
    jump: (t) => ({ ...places[Math.floor(8 * t) % 4], distance: t < 0.5 ? 400 : 1400, heading: 200 * t, tilt: 45 }),
  };
  return Object.entries(legs).flatMap(([leg, poseAt]) =>
    Array.from({ length: frames }, (_, frame) => ({ leg, pose: poseAt(frame / frames) })),
  );
}
