import { beforeAll, expect, test } from 'vitest';
import { type Tab, eventually } from '../editor';

export function navigationTests(editor) {
  let tab: Tab;
  const middle = () => tab.page.evaluate(() => view.pick(innerWidth / 2, innerHeight / 2));
  beforeAll(() => (tab = editor.tab).newMeadow());

  test('the inspector tells what is under the pointer', async () => {
    await tab.apply({ type: 'set', column: 11, row: 6, terrain: 4, farm: 2, walled: true });
    await tab.hover([11, 6]);
    await eventually(() => tab.text('.inspector > :not(.swatch)')).toBe('Snow\n11, 6\nElevation 1\nFarms 2\nWalled');
  });

  test('the minimap, the compass and "go to" move the camera', async () => {
    const { width, height } = await tab.page.getByRole('img', { name: 'Minimap' }).boundingBox();
    await tab.page.getByRole('img', { name: 'Minimap' }).click({ position: { x: width * 0.77, y: height * 0.17 } });
    await eventually(middle).toEqual({ column: 15, row: 12 });

    await tab.page.evaluate(() => view.camera.set({ heading: 70 }));
    await tab.click('Face north');
    await eventually(tab.camera).toMatchObject({ heading: 0 });

    await tab.keys('c');
    await tab.page.getByRole('spinbutton', { name: 'Column' }).fill('3');
    await tab.page.getByRole('spinbutton', { name: 'Row' }).fill('9');
    await tab.keys('Enter');
    await eventually(middle).toEqual({ column: 3, row: 9 });
  });

  test('coordinates, the grid, the hour and the back end can be switched, and are in the address', async () => {
    await tab.page.evaluate(() => view.camera.set({ distance: 120 }));
    await tab.keys('l');
    await tab.page.getByText('3, 10', { exact: true }).waitFor();
    await tab.keys('l');
    const picture = () =>
      tab.page.evaluate(async () => {
        await view.settled();
        return (await view.snapshot()).data.reduce((sum, value) => sum + value);
      });
    const plain = await picture();
    await tab.keys('g');
    const gridded = await picture();
    await tab.click('Display');
    await tab.page.getByRole('slider', { name: 'Time of day' }).fill('7');
    expect(new Set([plain, gridded, await picture()]).size).toBe(3);

    await tab.page.getByRole('switch', { name: 'Statistics' }).check();
    await tab.keys('Escape');
    await tab.choose('Inline');
    await eventually(() => tab.text('.stats dd')).toMatch(/inline$/);
    await eventually(() => tab.page.url()).toMatch(/&grid&stats&quality=low&backend=inline&time=7$/);
    const benchmark = await tab.page.getByRole('link', { name: /benchmark/ }).evaluate(({ href }) => href);
    expect(benchmark).toBe(`${editor.url}benchmark.html`);
    await tab.click('Close statistics');
    await tab.keys('g');
  });
}
