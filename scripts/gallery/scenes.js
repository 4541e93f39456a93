// The fixed set of views by which the look is judged. Each gives a map, a pose and, if it needs any, view settings.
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

async function inCountry(score, pose) {
  const map = await country();
  return [map, { cell: bestCell(map, score), ...pose }];
}

const inShowcase = (column, row, pose, settings) => [showcase(), { cell: { column, row }, ...pose }, settings];
const highCastle = ({ special, elevation }) => (special === 1 ? elevation : -Infinity);

export const SCENES = {
  'walled-town': () => inShowcase(19, 15, { distance: 250, heading: -20, tilt: 30 }),
  waterfall: () => inShowcase(6, 13, { distance: 110, heading: 60, tilt: 22 }),
  estuary: () => inShowcase(19, 8, { distance: 100, heading: 10, tilt: 36 }),
  'mountain-range': () => inCountry(({ elevation }) => elevation, { distance: 700, heading: 20, tilt: 24 }),
  region: () => inCountry(highCastle, { distance: 2400, tilt: 48 }),
  world: async () => [await settled(4096, 4096, 1), { tilt: 58 }],
  // Last, since the sun stays where it is put.
  'coast-at-dusk': () => inShowcase(31, 13, { distance: 170, heading: -50, tilt: 13 }, { timeOfDay: 17.5 }),
};
