// The fixed set of views by which the look is judged. Each gives a map, a pose and the light.
import { generateMap } from 'hexscape';
import { createShowcase } from '../../src/app/showcase.ts';

const once = (make) => {
  let made;
  return () => (made ??= make());
};
const settled = (columns, rows, seed) => generateMap({ columns, rows, seed, settlements: true, mountainHeight: 12 });
const showcase = once(createShowcase);
const country = once(() => settled(1024, 768, 3));

/** The cell that scores highest. */
function bestCell(map, score) {
  let best = { score: -Infinity };
  for (let row = 0; row < map.rows; row++) {
    for (let column = 0; column < map.columns; column++) {
      const next = score(map.cell({ column, row }));
      if (next > best.score) best = { score: next, cell: { column, row } };
    }
  }
  return best.cell;
}

const AFTERNOON = { timeOfDay: 16 };

async function inCountry(score, pose) {
  const map = await country();
  return [map, { cell: bestCell(map, score), ...pose }, AFTERNOON];
}

const inShowcase = (column, row, pose, light = AFTERNOON) => [showcase(), { cell: { column, row }, ...pose }, light];
const lowCastle = ({ special, elevation }) => (special === 1 ? -elevation : -Infinity);

export const SCENES = {
  'walled-town': () => inShowcase(19, 15, { distance: 200, heading: -20, tilt: 30 }),
  waterfall: () =>
    inShowcase(9, 14, { distance: 195, heading: 58, tilt: 19 }, { sun: { heading: 212, elevation: 33 } }),
  estuary: () => inShowcase(19, 8, { distance: 100, heading: 10, tilt: 36 }),
  'mountain-range': () => inCountry(({ elevation }) => elevation, { distance: 520, heading: -30, tilt: 11 }),
  'coast-at-dusk': () => inShowcase(32, 12, { distance: 150, heading: -30, tilt: 12 }, { timeOfDay: 17.3 }),
  region: () => inCountry(lowCastle, { distance: 2400, heading: 80, tilt: 42 }),
  world: async () => [await settled(4096, 4096, 1), { tilt: 58 }, AFTERNOON],
};
