import axe from 'axe-core';
import { expect, test } from 'vitest';
import { DESKTOP, eventually } from '../editor';

const PHONE = { width: 360, height: 720 };
const hills = (tab) => tab.where(({ elevation }) => elevation > 1);

async function violations({ page }) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const found = await page.evaluate(async () => (await window.axe.run({ resultTypes: ['violations'] })).violations);
  return found.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(' ')}`);
}

export function accessTests(editor) {
  test('axe-core finds nothing in the panels, the menus or the dialogs', async () => {
    const { tab } = editor;
    await tab.newMeadow();
    await tab.click('Paint');
    await tab.click('Display');
    await tab.page.getByRole('switch', { name: 'Statistics' }).check();
    expect(await violations(tab)).toEqual([]);
    await tab.keys('Escape');
    await tab.click('Close statistics');
    await tab.choose('Play');
    await tab.click('Menu');
    expect(await violations(tab)).toEqual([]);
    await tab.keys('Escape');
    await tab.choose('Edit');
    for (const name of ['New map', 'Library', 'Export', 'Go to a cell', 'Help']) {
      await tab.click(name);
      await tab.page.getByRole('dialog', { name }).waitFor();
      if (name === 'New map') await tab.choose('Generated');
      expect(await violations(tab)).toEqual([]);
      await tab.keys('Escape');
    }
  });

  test('the keyboard alone takes up a tool and draws, and its focus shows', async () => {
    const { tab } = editor;
    const { keyboard } = tab.page;
    await tab.page.locator('#world').focus();
    await tab.keys('?');
    await tab.page.getByRole('dialog', { name: 'Help' }).waitFor();
    await tab.keys('Escape');
    const focused = () =>
      tab.page.evaluate(() => [
        document.activeElement.ariaLabel,
        getComputedStyle(document.activeElement).outlineStyle,
      ]);
    for (let presses = 0; presses < 30 && (await focused())[0] !== 'Raise'; presses++) await tab.keys('Tab');
    expect(await focused()).toEqual(['Raise', 'solid']);
    await tab.keys('Enter', ...'['.repeat(14));
    // A tool that is taken up hands the keys to the map.
    await tab.page.waitForSelector('.crosshair');
    const { column, row } = await tab.page.evaluate(() => view.pick(innerWidth / 2, innerHeight / 2));
    await keyboard.down('Enter');
    expect(await hills(tab)).toEqual([[column, row]]);
    await tab.keys('ArrowRight', 'ArrowRight');
    await eventually(() => hills(tab)).toContainEqual([column + 1, row]);
    await keyboard.up('Enter');
    await tab.keys('Control+z');
    expect(await hills(tab)).toEqual([]);
  });

  test('on a phone one finger edits, two move the camera, and every control is on the screen', async () => {
    const { tab } = editor;
    const devtools = await editor.context.newCDPSession(tab.page);
    await devtools.send('Emulation.setTouchEmulationEnabled', { enabled: true, maxTouchPoints: 5 });
    await tab.page.setViewportSize(PHONE);
    await tab.newMeadow();
    const touch = (type, points, timestamp) =>
      devtools.send('Input.dispatchTouchEvent', {
        type,
        timestamp,
        touchPoints: points.map(({ x, y }, id) => ({ x, y, id })),
      });
    // Always a flick, however slow the machine: that is what can swallow the tap after it.
    const swipe = (from, to = null) => {
      const now = Date.now() / 1000;
      return Promise.all([
        touch('touchStart', from, now),
        to && touch('touchMove', to, now + 0.01),
        touch('touchEnd', [], now + 0.02),
      ]);
    };
    const tap = async (control) => {
      const { x, y, width, height } = await control.boundingBox();
      await swipe([{ x: x + width / 2, y: y + height / 2 }]);
    };

    await tap(tab.button('Paint'));
    await tab.button('Hill').waitFor();
    const outside = await tab.page
      .locator('.hud :is(.bar, .toolbar, .presets) > *:visible')
      .evaluateAll((controls) =>
        controls
          .filter((control) => control.getBoundingClientRect().right > innerWidth)
          .map(({ outerHTML }) => outerHTML),
      );
    expect(outside).toEqual([]);
    expect(await violations(tab)).toEqual([]);

    await tap(tab.button('Raise'));
    await tab.page.getByRole('heading', { name: 'Raise' }).waitFor();
    await swipe([await tab.point([6, 7])], [await tab.point([9, 7])]);
    await eventually(() => hills(tab)).toEqual([6, 7, 8, 9].map((column) => [column, 7]));
    await tap(tab.button('Undo'));
    await eventually(() => hills(tab)).toEqual([]);

    const { distance } = await tab.camera();
    const fingers = (apart) => [-apart, apart].map((offset) => ({ x: 180 + offset, y: 360 }));
    await swipe(fingers(30), fingers(90));
    await eventually(async () => (await tab.camera()).distance).toBeLessThan(distance / 2);
    expect(await hills(tab)).toEqual([]);

    // A first tap shows the way, and a second sends the unit.
    const column = () => tab.page.evaluate(() => view.map.units[0]?.column);
    await tab.page.evaluate(() => view.camera.set({ x: 130, z: 105, distance: 400 }));
    await tap(tab.page.getByRole('radio', { name: 'Play' }));
    await tab.button('Add unit').waitFor();
    await swipe([await tab.point([6, 7])]);
    await eventually(column).toBe(6);
    await swipe([await tab.point([9, 7])]);
    await eventually(() => tab.text('.tool-panel [role=status]')).toBe('3 steps in 1 turn. Tap again to go.');
    expect(await column()).toBe(6);
    await swipe([await tab.point([9, 7])]);
    await eventually(column).toBe(9);

    await devtools.send('Emulation.setTouchEmulationEnabled', { enabled: false });
    await tab.page.setViewportSize(DESKTOP);
  });
}
