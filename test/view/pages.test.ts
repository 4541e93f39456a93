import { describe, expect, test } from 'vitest';
import { ISOLATED, useSite } from './site';

const openPage = useSite();
const NO_BLOBS_NO_WASM = { 'Content-Security-Policy': "default-src 'self' data:" };
/** Too far for full meshes, which spares a page the compiling of their shaders. */
const START = { x: 340, z: 300, distance: 600, heading: 0, tilt: 50 };

describe('the picture of an isolated page', () => {
  async function draw(page, options) {
    const workers = [];
    page.on('worker', (worker) => workers.push(worker.url()));
    const result = await page.evaluate(async (options) => {
      await show({ backend: 'workers', ...options });
      await view.settled();
      // A second map starts its workers afresh, and must not bring the warnings again.
      view.setMap(newMap());
      const drawn = await picture();
      return { picture: drawn, isolated: crossOriginIsolated, warnings: warnings.splice(0), ...view.stats() };
    }, options);
    expect(result.chunksBuilt).toBeGreaterThan(0);
    return { workers, ...result };
  }
  let first;
  const isolated = () => (first ??= openPage({ headers: ISOLATED }).then(draw));

  test('comes from blob workers, with no warning', async () => {
    const { workers, ...result } = await isolated();
    expect([result, workers[0]]).toMatchObject([{ isolated: true, warnings: [] }, expect.stringMatching(/^blob:/)]);
  });

  test('is that of a plain page that forbids blob workers and WebAssembly, with workerUrl or without', async () => {
    const [{ picture }, page] = [await isolated(), await openPage({ headers: NO_BLOBS_NO_WASM })];
    const wasm = expect.stringMatching(/wasm-unsafe-eval/);
    const fallen = await draw(page);
    expect(fallen).toMatchObject({ picture, isolated: false });
    expect(fallen.warnings.toSorted()).toEqual([expect.stringMatching(/workerUrl/), wasm]);
    const served = await draw(page, { workerUrl: '/dist/worker.js' });
    expect([served, served.workers[0]]).toMatchObject([
      { picture, warnings: [wasm] },
      expect.stringMatching(/worker\.js$/),
    ]);
  });

  test("is that of an OffscreenCanvas in a plain page's worker", async () => {
    const [{ picture }, page] = [await isolated(), await openPage()];
    const { middle, ...result } = await page.evaluate(async () => {
      const worker = new Worker('/page.js', { type: 'module' });
      const reply = () => new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)));
      await reply();
      const offscreen = document.querySelector('canvas').transferControlToOffscreen();
      worker.postMessage(offscreen, [offscreen]);
      return reply();
    });
    expect(result).toMatchObject({ first: picture, resized: { width: 100, height: 80 }, errors: [], warnings: [] });
    expect(Math.hypot(middle.x - 25, middle.y - 20)).toBeLessThan(8);
  });
});

test('the canvas has a pixel for each of the screen, and keeps its place, as the ratio changes', async () => {
  const page = await openPage({ deviceScaleFactor: 1.5 });
  const measure = () =>
    page.evaluate(async () => [(await picture()).width, canvas.height, canvas.clientWidth, view.pick(40, 30)]);
  await page.evaluate((camera) => show({ camera }), START);
  const [, , , cell] = await measure();
  expect(await measure()).toEqual([240, 180, 160, cell]);
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Emulation.setDeviceMetricsOverride', {
    width: 501,
    height: 400,
    deviceScaleFactor: 0.5,
    mobile: false,
  });
  await page.waitForFunction(() => canvas.width === 80);
  expect(await measure()).toEqual([80, 60, 160, cell]);
});

test('reduced motion stills the water and makes flights jumps, unless animation is asked for', async () => {
  const page = await openPage({ deviceScaleFactor: 1.5 });
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const moves = () =>
    page.evaluate(async () => {
      const { hash } = await picture();
      // Time for the water to move by more than the rounding of a few pixels.
      await new Promise((resolve) => setTimeout(resolve, 1000));
      return (await picture()).hash !== hash;
    });
  await page.evaluate((camera) => show({ map: newMap(2), camera, animate: null }), START);
  expect(await moves()).toBe(false);
  expect(await page.evaluate(() => (void view.camera.flyTo({ heading: 5 }), view.camera.get().heading))).toBe(5);
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  expect(await moves()).toBe(true);
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await page.evaluate(() => view.set({ animate: true }));
  expect(await moves()).toBe(true);
});

describe('real input, in a scrolled and transformed page', () => {
  async function openScene() {
    const page = await openPage({ hasTouch: true });
    await page.evaluate(async (camera) => {
      document.body.style.cssText = 'margin: 0; height: 2000px';
      const placed = 'position: absolute; left: 40px; top: 150px; transform-origin: 0 0; transform: scale(2)';
      document.querySelector('canvas').style.cssText = `${placed}; border: 3px solid; padding: 2px`;
      scrollTo(0, 100);
      clicks.length = hovers.length = 0;
      await show({ camera });
      await view.settled();
    }, START);
    const pose = () => page.evaluate(async () => (await view.settled(), view.camera.get()));
    return {
      page,
      pose,
      /** From the canvas's pixels to the window's. */
      at: (x, y) => [50 + 2 * x, 60 + 2 * y],
      ground: (x, y) => page.evaluate(async ([x, y]) => (await view.settled(), view.pickPoint(x, y)), [x, y]),
      /** The fields of the pose that an action changes, and by how much. */
      async change(action, controls = true) {
        await page.evaluate(
          ([camera, controls]) => (view.set({ controls }), view.camera.set(camera)),
          [START, controls],
        );
        await action();
        const changes = Object.entries(await pose()).map(([field, value]) => [field, value - START[field]]);
        return Object.fromEntries(changes.filter(([, change]) => Math.abs(change) > 1e-6));
      },
    };
  }
  const near = ({ x, y, z }) => ({ x: expect.closeTo(x, 0), y: expect.closeTo(y, 0), z: expect.closeTo(z, 0) });

  test('mouse and keys', async () => {
    const { page, at, ground, change } = await openScene();
    const { mouse, keyboard } = page;
    const drag = (button) => async () => {
      await mouse.move(...at(40, 40));
      await mouse.down({ button });
      await mouse.move(...at(100, 70), { steps: 2 });
      await mouse.up({ button });
    };
    const wheel = async () => {
      await mouse.move(...at(40, 40));
      const heard = page.evaluate(
        () => new Promise((resolve) => addEventListener('wheel', () => resolve(), { once: true })),
      );
      await page.evaluate(() => {});
      await Promise.all([mouse.wheel(0, -50), heard]);
    };

    expect(await change(() => keyboard.press('w')), 'keys before the canvas has the focus').toEqual({});
    const [held, cell] = [await ground(40, 40), await page.evaluate(() => view.pick(130, 100))];
    expect(await change(() => mouse.click(...at(130, 100)))).toEqual({});
    await mouse.move(5, 5);
    expect(await page.evaluate(() => [clicks, hovers])).toEqual([[cell], [cell, null]]);

    await change(drag('left'));
    expect(await ground(100, 70)).toEqual(near(held));
    expect((await change(wheel)).distance).toBeLessThan(-40);
    expect(await ground(40, 40)).toEqual(near(held));
    expect(await change(drag('right'))).toEqual({ heading: expect.closeTo(18), tilt: expect.closeTo(9) });
    expect(await page.evaluate(() => [clicks.length, scrollY])).toEqual([1, 100]);

    const unheardRelease = async () => {
      await page.evaluate(() =>
        addEventListener('pointerup', (event) => event.stopPropagation(), { capture: true, once: true }),
      );
      await mouse.click(...at(40, 40));
      await mouse.move(...at(100, 70));
    };
    expect(await change(unheardRelease)).toEqual({});

    const signs = {};
    for (const key of ['w', 'a', 'ArrowDown', 'd', 'e', 'PageUp', '-', 'Control+d', 'x']) {
      signs[key] = Object.entries(await change(() => keyboard.press(key)))
        .map(([field, by]) => (by > 0 ? '+' : '-') + field)
        .join();
    }
    expect(signs).toEqual({
      w: '+z',
      a: '-x',
      ArrowDown: '-z',
      d: '+x',
      e: '+heading',
      PageUp: '-tilt',
      '-': '+distance',
      'Control+d': '',
      x: '',
    });
    // The focus leaves while a key is down, so its keyup never comes.
    await change(async () => {
      await keyboard.down('w');
      await page.waitForFunction((z) => view.camera.get().z > z + 50, START.z);
      await page.focus('input');
    });
    await keyboard.up('w');
    await page.evaluate(() => scrollTo(0, 100));

    const painting = { primaryDrag: false };
    expect(await change(drag('left'), painting)).toEqual({});
    expect(Object.keys(await change(drag('middle'), painting))).toEqual(['x', 'z']);
    expect(await change(drag('right'), false)).toEqual({});

    await keyboard.down('Control');
    expect((await change(wheel, { pageScroll: true })).distance).toBeLessThan(0);
    await keyboard.up('Control');
    expect(await change(wheel, { pageScroll: true })).toEqual({});
    await page.waitForFunction(() => scrollY === 50);
  });

  test('touch', async () => {
    const { page, at, ground, change } = await openScene();
    const devtools = await page.context().newCDPSession(page);
    /** Each finger is [x, y, toX, toY]. */
    const swipe =
      (...fingers) =>
      async () => {
        for (const done of [0, 0.25, 0.5, 0.75, 1]) {
          const points = fingers.map(([x, y, toX, toY]) => at(x + (toX - x) * done, y + (toY - y) * done));
          const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
          await devtools.send('Input.dispatchTouchEvent', { type: done ? 'touchMove' : 'touchStart', touchPoints });
        }
        await devtools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
      };
    const [oneFinger, twoFingers] = [swipe([80, 60, 80, 100]), swipe([60, 60, 60, 100], [100, 60, 100, 100])];

    const [held, cell] = [await ground(80, 60), await page.evaluate(() => view.pick(30, 30))];
    expect(await change(() => page.touchscreen.tap(...at(30, 30)))).toEqual({});
    await change(oneFinger);
    expect(await ground(80, 100)).toEqual(near(held));
    expect((await change(swipe([60, 60, 40, 60], [100, 60, 120, 60]))).distance).toBeCloseTo(-300);
    expect(await ground(80, 60)).toEqual(near(held));
    expect((await change(swipe([60, 60, 80, 80], [100, 60, 80, 40]))).heading, 'anticlockwise').toBeCloseTo(90);
    expect(await change(twoFingers)).toEqual({ tilt: expect.closeTo(12) });

    expect(await change(oneFinger, { primaryDrag: false })).toEqual({});
    for (const controls of [{ primaryDrag: false }, { pageScroll: true }]) {
      await change(twoFingers, controls);
      expect(await ground(80, 100)).toEqual(near(held));
    }
    expect(await page.evaluate(() => [clicks, scrollY])).toEqual([[cell], 100]);
    expect(await change(oneFinger, { pageScroll: true })).toEqual({});
    await page.waitForFunction(() => scrollY < 100);
  });
});
