import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { eventually } from '../editor';

const VERSION_1 = JSON.parse(readFileSync(new URL('../library-version-1.json', import.meta.url), 'utf8'));

/** Runs in the page. It puts in place of the library exactly what an earlier release wrote. */
async function restoreLibrary({ name, version, stores }) {
  const done = (request) => new Promise((onsuccess, onerror) => Object.assign(request, { onsuccess, onerror }));
  const revive = (_, value) => {
    const bytes = value?.base64 && Uint8Array.from(atob(value.base64), (letter) => letter.charCodeAt(0));
    return !bytes ? value : value.is === 'Blob' ? new Blob([bytes], { type: value.type }) : bytes;
  };
  await done(indexedDB.deleteDatabase(name));
  const opening = indexedDB.open(name, version);
  opening.onupgradeneeded = () => {
    for (const { name, keyPath, entries } of JSON.parse(JSON.stringify(stores), revive)) {
      const store = opening.result.createObjectStore(name, { keyPath });
      for (const [key, value] of entries) store.put(value, keyPath ? undefined : key);
    }
  };
  await done(opening);
  opening.result.close();
}

async function storedSourceKind() {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await result(indexedDB.open('hexscape-editor'));
  const id = new URLSearchParams(location.search).get('id');
  const { kind } = await result(database.transaction('sources').objectStore('sources').get(id));
  database.close();
  return kind;
}

async function openFromLibrary(tab, name) {
  await tab.click('Library');
  await tab.opening(() => tab.page.locator('.map-card strong').getByText(name, { exact: true }).click());
}

async function raise(tab, place) {
  await tab.click('Raise');
  await tab.page.getByRole('slider', { name: 'Radius' }).fill('0');
  await tab.drag(place);
}

const hills = (tab) => tab.where(({ elevation }) => elevation > 1);

export function storageTests(editor) {
  test('a library of version 1 opens', async () => {
    const { tab } = editor;
    await tab.newMeadow();
    await tab.page.evaluate(restoreLibrary, VERSION_1);

    await openFromLibrary(tab, 'From a file');
    expect(await tab.hash()).toMatch(/^36x3 /);
    expect(await tab.cell([2, 1])).toMatchObject({ terrain: 3, elevation: 4 });
    expect(await tab.cell([34, 1])).toMatchObject({ urban: 2, walled: true, roads: [1] });
    expect(await tab.page.evaluate(() => [view.map.units, view.map.metadata])).toEqual([
      [{ column: 5, row: 2, heading: 90 }],
      { author: 'test' },
    ]);
    expect(await tab.camera()).toEqual({ x: 100, z: 15, distance: 200, heading: 30, tilt: 60 });

    await openFromLibrary(tab, 'From the sea');
    expect(await tab.cell([0, 0])).toMatchObject({ terrain: 0, elevation: 0, waterLevel: 1 });
    expect(await tab.cell([33, 1])).toMatchObject({ terrain: 1, elevation: 2, riverOut: 1 });
    expect(await tab.page.evaluate(() => view.map.wrap)).toBe(true);
  });

  test('a stroke on a large map writes only the tile that it touched', async () => {
    const { tab } = editor;
    await tab.newMeadow(1024, 1024);
    const written = await tab.page.evaluateHandle(() => {
      const [bytes, { put }] = [[], IDBObjectStore.prototype];
      IDBObjectStore.prototype.put = function (value, ...key) {
        bytes.push(value.bytes?.length ?? value.file?.size ?? 0);
        return put.call(this, value, ...key);
      };
      return bytes;
    });
    await raise(tab, [12, 7]);
    await tab.saved();
    expect((await written.jsonValue()).filter(Boolean)).toEqual([32 * 32 * 8]);
  });

  test('edits, the name and the camera are there after a reload', async () => {
    const { tab } = editor;
    await tab.opening(() => tab.menu('Showcase island'));
    await raise(tab, [22, 12]);
    await tab.rename('Reloaded');
    await tab.drag([24, 14]);
    await tab.saved();
    const state = async () => [await tab.hash(), await tab.name(), Math.round((await tab.camera()).distance)];
    await tab.page.evaluate(() => view.camera.set({ distance: 333 }));
    await eventually(() => tab.page.url()).toContain(',333,');
    // Once it is a file, the stored map no longer depends on the code that made it.
    await eventually(() => tab.page.evaluate(storedSourceKind)).toBe('frozen');
    const before = await state();
    await tab.page.reload();
    await tab.page.waitForSelector('.hud');
    expect(await state()).toEqual(before);
  });

  test('two tabs that edit one map each keep their work, also when one is killed', async () => {
    const first = editor.tab;
    await first.newMeadow();
    await raise(first, [10, 7]);
    await first.rename('Shared');
    await eventually(() => first.page.url()).toContain(',520,');
    const second = (editor.tab = await editor.newTab(first.page.url()));

    await raise(first, [12, 7]);
    await first.saved();
    await raise(second, [14, 7]);
    await eventually(() => second.text('[role=alert]')).toContain('Another tab changed this map');
    expect(await second.name()).toBe('Shared (copy)');
    await first.page.close({ runBeforeUnload: false });

    await openFromLibrary(second, 'Shared');
    expect(await hills(second)).toEqual([
      [10, 7],
      [12, 7],
    ]);
    await openFromLibrary(second, 'Shared (copy)');
    expect(await hills(second)).toEqual([
      [10, 7],
      [14, 7],
    ]);
    await second.dismissNotices();
  });

  test('a copy parts from its original, and the library shows, opens and deletes both', async () => {
    const { tab } = editor;
    await tab.newMeadow();
    await raise(tab, [10, 7]);
    await tab.rename('Draft');
    await tab.menu('Save a copy');
    await eventually(() => tab.text('.notice')).toContain('editing a copy');
    await tab.dismissNotices();
    // No pause: a new map must wait for this to be written.
    await raise(tab, [12, 7]);
    await openFromLibrary(tab, 'Draft');
    expect(await hills(tab)).toEqual([[10, 7]]);
    await openFromLibrary(tab, 'Draft (copy)');
    expect(await hills(tab)).toEqual([
      [10, 7],
      [12, 7],
    ]);

    await tab.click('Library');
    await eventually(() =>
      tab.page.locator('[aria-current=true] img').evaluate((image) => image.naturalWidth),
    ).toBeGreaterThan(0);
    await tab.click('Delete Draft');
    await tab.click('Delete Draft for good');
    await eventually(async () => (await tab.text('.map-card strong')).match(/Draft.*/g)).toEqual(['Draft (copy)']);
    await tab.keys('Escape');
  });

  test.each([
    ['QuotaExceededError', 'storage is full'],
    ['SecurityError', 'forbids storage'],
  ])('%s is said plainly, guards the edits, and is recovered from', async (failure, words) => {
    const { tab } = editor;
    await tab.newMeadow();
    const mend = await tab.page.evaluateHandle((failure) => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function (...values) {
        if (this.name === 'maps') throw new DOMException('Refused.', failure);
        return put.apply(this, values);
      };
      return () => (IDBObjectStore.prototype.put = put);
    }, failure);
    await raise(tab, [12, 4]);
    await eventually(() => tab.text('[role=alert]')).toContain(words);
    await tab.page.getByLabel('Map name').fill(failure);
    await tab.menu('Showcase island');
    await tab.click('Keep editing');
    expect([await tab.text('.save-state'), await hills(tab)]).toEqual(['Not saved', [[12, 4]]]);

    await mend.evaluate((mend) => void mend());
    await openFromLibrary(tab, 'Shared');
    await openFromLibrary(tab, failure);
    expect([await tab.text('[role=alert]'), await hills(tab)]).toEqual(['', [[12, 4]]]);
  });
}
