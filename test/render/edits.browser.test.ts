import { describe, expect, test } from 'vitest';
import { HexMap } from '../../src/map/hex-map';
import { randomMap, seededRandom } from '../support/random-map';
import { differingPixels } from '../support/view';
import { openStudio } from './studio';

const SIZE = { columns: 70, rows: 40, wrap: true };
/** Over the wrap seam, where a partial chunk meets whole ones. */
const NEAR = { column: 0, row: 16, distance: 110, y: 0 };
const FAR = { column: 0, row: 16, distance: 2600, y: 0 };

function randomEdits(seed) {
  const random = seededRandom(seed);
  const below = (count) => Math.floor(random() * count);
  return Array.from({ length: 12 }, () => {
    const at = { column: (66 + below(9)) % SIZE.columns, row: 12 + below(9) };
    if (below(3) === 0) return { type: below(2) ? 'addRiver' : 'addRoad', ...at, direction: below(6) };
    return { type: 'set', ...at, radius: below(3), elevation: below(4) - 2, terrain: below(5), plant: below(4) };
  });
}

test('every back end draws the same picture, before and after edits, as a fresh renderer does', async () => {
  const map = randomMap({ ...SIZE, seed: 5 });
  const backends = ['inline', 'workers', 'compute'];
  const studios = await Promise.all(backends.map((backend) => openStudio(map, { backend })));
  const pictures = (pose) => Promise.all(studios.map((studio) => studio.picture(pose)));
  await pictures(FAR);
  const before = await pictures(NEAR);
  for (const picture of before) expect(differingPixels(picture, before[0])).toBe(0);

  for (const seed of [1, 2, 3]) {
    map.apply(randomEdits(seed));
    for (const studio of studios) studio.draw(NEAR);
  }
  map.undo();
  studios[0].renderer.setMap(map);
  for (const pose of [NEAR, FAR]) {
    const [fresh, ...edited] = await pictures(pose);
    for (const picture of edited) expect(differingPixels(picture, fresh)).toBe(0);
    if (pose === NEAR) expect(differingPixels(fresh, before[0])).toBeGreaterThan(2000);
  }
});

describe.each(['workers', 'compute'])('on %s', (backend) => {
  test('a brush shows in the very next frame, and only its chunks are rebuilt', async () => {
    const map = HexMap.create({ columns: 64, rows: 64 });
    const studio = await openStudio(map, { backend, width: 32, height: 160 });
    const pose = { column: 32, row: 32, distance: 120, y: 0 };
    const { chunksBuilt } = await studio.settle(pose);

    map.apply({ type: 'set', column: 32, row: 32, radius: 4, elevation: 1 });
    expect(studio.draw(pose)).toMatchObject({ complete: true, chunksBuilt: chunksBuilt + 4 });

    const bare = await studio.read();
    map.apply({ type: 'set', column: 32, row: 32, radius: 4, terrain: 1 });
    expect(studio.draw(pose)).toMatchObject({ complete: true, chunksBuilt: chunksBuilt + 4 });
    expect(differingPixels(await studio.read(), bare, 20)).toBeGreaterThan(2000);
  });
});
