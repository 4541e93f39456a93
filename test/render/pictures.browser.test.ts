// To add a picture test, add a scene here (a pose, and any frame settings and edit), and store its image.
import { afterAll, beforeAll, onTestFinished, test } from 'vitest';
import { createShowcase } from '../../src/app/showcase';
import { terrainLooks } from '../../src/props/terrains';
import { expectPicture } from '../support/picture';
import { openStudio } from './studio';

const SCENES = {
  'terraces-and-cliffs': [{ column: 16, row: 25, y: 26, distance: 130, heading: 20, tilt: 35 }],
  'river-road-and-bridge': [{ column: 19, row: 10, distance: 60, heading: -20 }],
  'walls-gates-and-houses': [{ column: 21, row: 14, distance: 130, heading: -50, tilt: 35 }],
  'shore-and-estuary': [{ column: 19, row: 7, distance: 70, heading: 10, tilt: 45 }],
  waterfall: [{ column: 6, row: 13, distance: 70, heading: 70, tilt: 25 }],
  'open-water-and-cut-edge': [{ column: 1, row: 1, y: 0, distance: 130, heading: 35, tilt: 25 }],
  'fields-and-grid': [{ column: 15, row: 13, distance: 110, tilt: 60 }, { grid: true }],
  'far-field': [{ column: 22, row: 16, distance: 1100, tilt: 60 }],
  dusk: [{ column: 33, row: 13, distance: 120, heading: -30, tilt: 10 }, { sun: { heading: 265, elevation: 8 } }],
  'waters-of-two-levels': [
    { column: 32, row: 3, distance: 90, tilt: 25 },
    {},
    { type: 'set', column: 32, row: 3, radius: 1, waterLevel: 4 },
  ],
  restyled: [
    { column: 30, row: 13, distance: 200 },
    { terrains: terrainLooks({ 0: { color: '#a44', plants: 'conifer' } }) },
  ],
};

const map = createShowcase();
let studio;
beforeAll(async () => {
  studio = await openStudio(map, { width: 256, height: 160, quality: 'high', keep: true });
});
afterAll(() => studio.close());

test.each(Object.keys(SCENES))('%s', async (name) => {
  const [pose, frame, edit] = SCENES[name];
  if (edit && map.apply(edit).changed) onTestFinished(() => map.undo());
  await expectPicture(await studio.picture(pose, frame), `test/render/pictures/${name}.png`);
});
