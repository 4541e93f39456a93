import { expect, test } from 'vitest';
import { eventually } from '../editor';

export function startTests(editor) {
  test('a first visit shows progress, and then a town of a generated world', async () => {
    const { tab } = editor;
    const { progress, ...map } = await tab.page.evaluate(() => ({
      progress: [...progressSeen],
      size: [view.map.columns, view.map.rows],
      generator: view.map.generator,
      middle: view.map.cell(view.pick(innerWidth / 2, innerHeight / 2)),
    }));
    expect(progress.length).toBeGreaterThan(3);
    expect(progress).toEqual(progress.toSorted((one, other) => one - other));
    expect(map).toMatchObject({
      size: [1024, 768],
      generator: { settlements: true, mountainHeight: 12 },
      middle: { walled: true },
    });
  });

  test('making a world can be cancelled, which leaves the open one', async () => {
    const { tab } = editor;
    await tab.click('New map');
    await tab.page.getByRole('button', { name: /^Giant/ }).click();
    await tab.click('Create');
    await tab.click('Cancel');
    await eventually(() => tab.page.locator('dialog').count()).toBe(0);
    expect([await tab.name(), await tab.text('.notice')]).toEqual(['World 2', '']);
  });

  test('a link brings back a generated world, its settings and the camera', async () => {
    const { tab } = editor;
    await tab.click('New map');
    await tab.page.getByRole('button', { name: /^Medium/ }).click();
    await tab.page.getByLabel('Seed', { exact: true }).fill('42');
    await tab.page.getByRole('switch', { name: 'Wrap east to west' }).check();
    await tab.page.getByRole('slider', { name: 'Land', exact: true }).fill('30');
    await tab.page.waitForSelector('.preview[aria-busy=false] canvas');
    await tab.opening(() => tab.click('Create'));
    const camera = { x: 200, z: 150, distance: 300, heading: 40, tilt: 60 };
    await tab.page.evaluate((camera) => view.camera.set(camera), camera);
    await eventually(() => tab.page.url()).toContain('camera=200,150,300,40,60');
    await tab.menu('Copy link');
    await eventually(() => tab.text('.notice p')).toBe('Link copied.');
    const [link, hash] = [await tab.page.evaluate(() => navigator.clipboard.readText()), await tab.hash()];

    const other = await editor.replaceTab(link);
    expect([await other.hash(), await other.camera()]).toEqual([hash, camera]);
    const map = await other.page.evaluate(() => ({ wrap: view.map.wrap, ...view.map.generator }));
    expect(map).toMatchObject({ wrap: true, seed: 42, landPercentage: 30 });
  });

  test('the showcase is in the menu', async () => {
    const { tab } = editor;
    await tab.opening(() => tab.menu('Showcase island'));
    expect(tab.page.url()).toContain('?showcase');
    expect([await tab.name(), await tab.hash()]).toEqual(['Showcase', expect.stringMatching(/^44x34 /)]);
  });

  test('without WebGPU the page says so', async () => {
    const tab = await editor.newTab('', { prepare: () => delete Navigator.prototype.gpu, waits: false });
    await eventually(() => tab.text('[role=alert]')).toMatch(/WebGPU/);
    await tab.page.close();
  });
}
