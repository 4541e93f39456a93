// Plays the two examples that use overlays, with real clicks, in a canvas small enough for a software GPU.
import { cellCenter, cellDistance, findPath, reachableCells } from 'hexscape';
import { expect, onTestFinished, test, vi } from 'vitest';
import { userEvent } from 'vitest/browser';
import dataPage from '../../examples/data-map.html?raw';
import dataScript from '../../examples/data-map.js?raw';
import gamePage from '../../examples/strategy.html?raw';
import gameScript from '../../examples/strategy.js?raw';
import { colorAt, differingPixels, pictureOf, spyOn } from '../support/view';

const element = (selector) => document.querySelector(selector);
const labels = () =>
  [...document.querySelectorAll('.hexscape-label')]
    .filter((label) => label.checkVisibility())
    .map((label) => label.textContent);

async function open(page, load) {
  const { body } = new DOMParser().parseFromString(page, 'text/html');
  document.body.replaceChildren(...body.querySelectorAll('canvas, aside'));
  element('canvas').style.cssText = 'width: 160px; height: 112px';
  // With reduced motion the water stands still, and units arrive at once.
  spyOn(window, 'matchMedia').mockImplementation((query) =>
    Object.assign(new EventTarget(), { matches: query.includes('reduce') }),
  );
  const example = await load();
  const errors = [];
  example.view.set({ quality: 'low' });
  example.view.on('error', (error) => errors.push(error));
  onTestFinished(() => {
    example.view.dispose();
    expect(errors).toEqual([]);
  });
  const point = (action, cell) =>
    userEvent[action](element('canvas'), { position: example.view.project(cell), force: true });
  return { ...example, point };
}

test('each is under 150 lines, page and script together, and uses the public API alone', () => {
  for (const source of [gamePage + gameScript, dataPage + dataScript]) {
    expect(source.split('\n').length).toBeLessThan(150);
    expect(source.match(/from '.*'/g)).toEqual(["from 'hexscape'"]);
  }
});

test('the strategy game is played to its end', async () => {
  const { view, towns, soldiers, fog, point } = await open(gamePage, () => import('../../examples/strategy.js'));
  const { unit } = soldiers[0];
  const [{ path, town }] = towns
    .filter(({ owner }) => !owner)
    .map((town) => ({ town, path: findPath(view.map, unit.cell, town.cell) }))
    .sort((a, b) => a.path.cost - b.path.cost);
  const lookAt = (cell) => view.camera.set({ ...cellCenter(cell), distance: 700, tilt: 90 });
  const endTurn = async () => {
    const before = element('output').value;
    element('button').click();
    await vi.waitUntil(() => element('output').value !== before, { interval: 1 });
  };
  expect(element('output').value).toBe('Turn 1 · Blue 1, Red 1');
  expect(fog.stateOf(soldiers.at(-1).unit.cell)).toBe('unexplored');

  lookAt(path.cells[path.cells.length >> 1]);
  await point('hover', town.cell);
  const opening = await pictureOf(view);
  expect(labels()).toEqual(expect.arrayContaining([towns[0].name, '1']));
  expect(labels()).not.toContain(towns.at(-1).name);

  for (let turn = 0; ; turn++) {
    const from = unit.cell;
    if (turn > 0) await point('click', from);
    await point('click', town.cell);
    expect(cellDistance(view.map, from, unit.cell)).toBeGreaterThan(0);
    if (cellDistance(view.map, unit.cell, town.cell) === 0) break;
    await endTurn();
  }
  expect(element('output').value).toMatch(/Blue 2/);
  expect(fog.stateOf(town.cell)).toBe('visible');
  expect(differingPixels(await pictureOf(view), opening, 30)).toBeGreaterThan(300);

  for (let turn = 0; turn < 40 && !element('button').disabled; turn++) await endTurn();
  expect(element('output').value).toMatch(/^Red wins/);
});

test('the data map shows each measure, and travel from wherever is clicked', async () => {
  const { view, capital, point } = await open(dataPage, () => import('../../examples/data-map.js'));
  view.camera.set({ ...cellCenter(capital), distance: 900, tilt: 90 });
  const isPaleYellow = (picture, cell) => {
    const [red, green, blue] = colorAt(picture, view.project(cell));
    return green > 0.85 * red && blue < 0.85 * green && red > 150;
  };
  const goal = reachableCells(view.map, capital, Infinity).findLast(
    (cell) => cellDistance(view.map, capital, cell) === 12,
  );
  const first = await pictureOf(view);
  await point('hover', goal);
  await vi.waitFor(() => expect(element('output').value).toMatch(/^Days of travel: [1-9]/));

  await userEvent.selectOptions(element('select'), 'Height in metres');
  expect(element('figure').textContent).toBe('02400');
  expect(differingPixels(await pictureOf(view), first, 30)).toBeGreaterThan(5000);

  await point('click', goal);
  await point('hover', capital);
  expect(isPaleYellow(await pictureOf(view), goal)).toBe(true);
  expect(element('output').value).toMatch(/^Days of travel: [1-9]/);
});
