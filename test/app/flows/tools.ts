import { beforeAll, beforeEach, expect, test } from 'vitest';
import { type Tab, eventually } from '../editor';

const [E, W] = [1, 4];
const along = (row, first, last) => Array.from({ length: last - first + 1 }, (_, step) => [first + step, row]);
const set = (column, row, fields) => ({ type: 'set', column, row, ...fields });

export function toolTests(editor) {
  let tab: Tab;
  const radius = (place) => tab.page.getByRole('slider', { name: 'Radius' }).fill(String(place));
  const hinted = (text) => eventually(() => tab.text('.hint')).toMatch(text);
  const tickOnly = async (...names) => {
    for (const box of await tab.page.locator('.tool-panel .checkbox').all()) {
      await box.getByRole('checkbox').setChecked(names.includes(await box.textContent()));
    }
  };

  beforeAll(() => (tab = editor.tab).newMeadow());
  beforeEach(async () => {
    await tab.page.evaluate(() => {
      while (view.map.undo());
    });
    await tab.click('Paint');
    await radius(0);
  });

  test('painting writes each ticked field alone, or all together, and the eyedropper takes them up', async () => {
    const before = await tab.cell([9, 7]);
    await tickOnly();
    await tab.drag([9, 7]);
    await hinted('Tick something to paint');

    const type = (name, value) => tab.page.getByRole('spinbutton', { name }).fill(value);
    const steps = [
      ['Terrain', { terrain: 4 }, () => tab.choose('Snow')],
      ['Elevation', { elevation: 3 }, () => type('Elevation', '3')],
      ['Water level', { waterLevel: 2 }, () => tab.click('Water level up')],
      ['Plants', { plant: 1 }, () => tab.choose('1', 'Plants')],
      ['Farms', { farm: 2 }, () => tab.choose('2', 'Farms')],
      ['Houses', { urban: 3 }, () => tab.choose('3', 'Houses')],
      ['Landmark', { special: 2 }, () => tab.choose('Ziggurat')],
      ['Walls', { walled: true }, () => tab.choose('Walled')],
    ];
    for (const [place, [name, fields, pick]] of steps.entries()) {
      await pick();
      await tab.drag([9 + place, 7]);
      expect(await tab.cell([9 + place, 7])).toEqual({ ...before, ...fields });
      await tab.page.getByRole('checkbox', { name }).uncheck();
    }
    await tickOnly(...steps.map(([name]) => name));
    await tab.drag([10, 4]);
    const all = Object.assign({}, before, ...steps.map(([, fields]) => fields));
    expect(await tab.cell([10, 4])).toEqual(all);

    await tab.click('Sea');
    await tab.click('Eyedropper');
    await tab.drag([10, 4]);
    await tab.drag([13, 4]);
    expect(await tab.cell([13, 4])).toEqual(all);
  });

  test('a fast drag skips no cell, and is one step to undo and redo', async () => {
    await tab.click('Forest');
    await tab.drag([8, 2], [17, 2]);
    await tab.drag([8, 5], [12, 5], [16, 5]);
    const woods = () => tab.where(({ plant }) => plant === 3);
    const [first, second] = [along(2, 8, 17), along(5, 8, 16)];
    expect(await woods()).toEqual([...first, ...second]);
    await tab.keys('Control+z');
    expect(await woods()).toEqual(first);
    await tab.click('Undo');
    expect(await woods()).toEqual([]);
    await tab.keys('Control+Shift+z', 'Control+y');
    expect(await woods()).toEqual([...first, ...second]);
  });

  test('undo in the middle of a stroke does not join it to the stroke before', async () => {
    await tab.click('Forest');
    await tab.drag([8, 2]);
    await tab.hover([8, 5]);
    await tab.page.mouse.down();
    await tab.keys('Control+z');
    await tab.hover([12, 5]);
    await tab.page.mouse.up();
    await tab.keys('Control+z');
    expect(await tab.where(({ plant }) => plant === 3)).toEqual([[8, 2]]);
  });

  test('the keys size the brush, from one cell to radius 64', async () => {
    await tab.click('Forest');
    await tab.page.locator('#world').focus();
    await tab.keys(']', ']', ']', '[');
    await tab.drag([12, 7]);
    expect(await tab.where(({ plant }) => plant === 3)).toHaveLength(19);
    await tab.keys(...']'.repeat(20));
    await eventually(() => tab.text('.tool-panel .slider-value')).toBe('64');
    await tab.drag([12, 7]);
    expect(await tab.where(({ plant }) => plant === 3)).toHaveLength(300);
  });

  test('the brush shows on the ground under the pointer', async () => {
    const brightness = () =>
      tab.page.evaluate(async () => {
        await view.settled();
        const { data, width } = await view.snapshot();
        const { x, y } = view.project({ column: 14, row: 7 });
        return data[4 * (Math.floor((y * width) / innerWidth) * width + Math.floor((x * width) / innerWidth)) + 2];
      });
    await tab.hover([12, 7]);
    const bare = await brightness();
    await tab.page.getByRole('slider', { name: 'Radius' }).fill('3');
    expect(await brightness()).toBeGreaterThan(bare + 15);
  });

  test('raise and lower move each cell once in a stroke, and carry its road along', async () => {
    await tab.apply([
      set(12, 7, { radius: 6, elevation: 2 }),
      ...along(7, 10, 12).map(([column, row]) => ({ type: 'addRoad', column, row, direction: E })),
      set(11, 7, { elevation: 3 }),
    ]);
    const levels = () => Promise.all(along(7, 10, 13).map(async (place) => (await tab.cell(place)).elevation));
    await tab.keys('u');
    await tab.drag([10, 7], [13, 7], [10, 7]);
    expect(await levels()).toEqual([3, 4, 3, 3]);
    await tab.keys('j');
    await tab.drag([10, 7], [13, 7]);
    expect(await levels()).toEqual([2, 3, 2, 2]);
    expect(await tab.where(({ roads }) => roads.length > 0)).toEqual(along(7, 10, 13));
  });

  test('smoothing wears a peak down', async () => {
    await tab.apply(set(12, 7, { elevation: 8 }));
    await tab.click('Smooth');
    await radius(1);
    await tab.drag([12, 7]);
    expect(await tab.where(({ elevation }) => elevation === 2)).toHaveLength(7);
  });

  test('a fill stops at other terrain', async () => {
    await tab.apply([set(12, 7, { radius: 3, terrain: 3 }), set(12, 7, { radius: 2, terrain: 1 })]);
    await tab.click('Fill');
    await tab.click('Fields');
    await tab.drag([12, 7]);
    expect(await tab.where(({ farm }) => farm === 3)).toHaveLength(19);
  });

  test('rivers and roads are drawn by dragging, cross on a bridge, and are erased', async () => {
    await tab.click('River');
    await tab.drag([12, 11], [12, 3]);
    await tab.click('Road');
    await tab.drag([9, 7], [15, 7]);
    const rivers = () => tab.where(({ riverOut }) => riverOut !== null);
    const roads = () => tab.where(({ roads }) => roads.length > 0);
    expect(await rivers()).toHaveLength(8);
    expect(await roads()).toEqual(along(7, 9, 15));
    expect(await tab.cell([12, 7])).toMatchObject({ roads: [E, W], riverOut: expect.any(Number) });

    await tab.click('Erase');
    await radius(2);
    await tickOnly('Roads');
    await tab.drag([9, 7], [15, 7]);
    expect([(await rivers()).length, await roads()]).toEqual([8, []]);
    await tickOnly('Rivers');
    await tab.drag([12, 11], [12, 3]);
    expect(await rivers()).toEqual([]);
  });

  test('an edit that is refused, or would not show, says why', async () => {
    await tab.apply([set(13, 7, { elevation: 4 }), set(10, 3, { elevation: 0 })]);
    const before = await tab.hash();
    await tab.keys('r');
    await tab.drag([12, 7], [13, 7]);
    await hinted("Rivers can't flow uphill");
    await tab.keys('t');
    await tab.drag([12, 7], [13, 7]);
    await hinted("Roads can't climb cliffs");
    expect(await tab.hash()).toBe(before);
    await tab.keys('b');
    await tab.click('Town');
    await tab.drag([10, 3]);
    await hinted('under water');
  });

  test('navigating edits nothing, even with a tool in hand', async () => {
    const { mouse, keyboard } = tab.page;
    await tab.click('Raise');
    const before = await tab.hash();
    const sweep = async (button) => {
      const camera = await tab.camera();
      await mouse.move(600, 320);
      await mouse.down({ button });
      await mouse.move(630, 300, { steps: 2 });
      await mouse.up({ button });
      await eventually(tab.camera).not.toEqual(camera);
    };
    await sweep('right');
    await sweep('middle');
    await keyboard.down(' ');
    await sweep('left');
    await keyboard.up(' ');
    await tab.keys('Escape');
    await sweep('left');
    expect(await tab.hash()).toBe(before);
  });
}
