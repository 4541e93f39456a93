import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HexMap, loadMap, saveMap } from 'hexscape';
import { expect, test } from 'vitest';
import { eventually } from '../editor';

const MARKUP = `<img src=x onerror="window.injected=1"><b>&amp;'`;

async function islet(columns, format) {
  const map = HexMap.create({ columns, rows: 15 });
  map.apply({ type: 'set', column: 5, row: 5, elevation: 3 });
  return Buffer.from(await saveMap(map, { format }));
}

async function chooseFile({ page }, name, buffer) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), page.keyboard.press('Control+o')]);
  await chooser.setFiles({ name, buffer, mimeType: 'application/octet-stream' });
}

export function fileTests(editor) {
  const expectIslet = async (name, columns) => {
    expect(await editor.tab.name()).toBe(name);
    expect(await editor.tab.hash()).toMatch(`${columns}x15`);
    expect(await editor.tab.where(({ elevation }) => elevation === 3)).toEqual([[5, 5]]);
  };

  test('a map opens from the address', async () => {
    writeFileSync(join(editor.folder, 'far away.hexmap'), await islet(10, 'hexscape'));
    await editor.replaceTab(`?quality=low&map=${encodeURIComponent('far%20away.hexmap')}`);
    await expectIslet('far away', 10);
  });

  test('a dropped file opens', async () => {
    const { tab } = editor;
    const path = join(editor.folder, 'dropped.json');
    writeFileSync(path, await islet(15, 'json'));
    const devtools = await editor.context.newCDPSession(tab.page);
    const drag = { x: 500, y: 300, data: { items: [], files: [path], dragOperationsMask: 1 } };
    await tab.opening(async () => {
      for (const type of ['dragEnter', 'dragOver', 'drop'])
        await devtools.send('Input.dispatchDragEvent', { type, ...drag });
    });
    await expectIslet('dropped', 15);
  });

  test('a file name full of markup stays text', async () => {
    const { tab } = editor;
    const file = await islet(20, 'tutorial');
    await tab.opening(() => chooseFile(tab, `${MARKUP}.map`, file));
    await expectIslet(MARKUP, 20);
    expect(await tab.page.title()).toContain(MARKUP);
    await tab.keys('Control+s');
    await eventually(() => tab.text('.notice p')).toContain(MARKUP);
    await tab.click('Library');
    await eventually(() => tab.text('.map-card strong')).toContain(MARKUP);
    expect(await tab.page.evaluate(() => window.injected ?? document.querySelector('img[src=x]'))).toBeNull();
    await tab.keys('Escape');
  });

  test('a bad file is refused with the reason, and the open map stays', async () => {
    const { tab } = editor;
    const before = [await tab.hash(), await tab.name()];
    const files = {
      'cut.hexmap': (await islet(20, 'hexscape')).subarray(0, -5),
      [`${MARKUP}.txt`]: Buffer.from('Dear diary, this is no map.'),
      'empty.map': Buffer.alloc(0),
    };
    for (const [name, bytes] of Object.entries(files)) {
      await tab.dismissNotices();
      await chooseFile(tab, name, bytes);
      const { message } = await loadMap(bytes).catch((error) => error);
      const shownName = name.replace(/\.\w+$/, '');
      await eventually(() => tab.text('[role=alert] p')).toBe(`“${shownName}” could not be opened. ${message}`);
      expect([await tab.hash(), await tab.name()]).toEqual(before);
    }
    await tab.dismissNotices();
  });

  test('every kind of file is written', async () => {
    const { tab } = editor;
    await tab.newMeadow();
    await tab.apply({ type: 'set', column: 4, row: 3, elevation: 2, urban: 1 });
    await tab.rename('Meadow');
    const written = {};
    for (const kind of ['Hexscape map', 'Tutorial map', 'JSON', '3D model', 'Overview', 'Heightmap', 'Screenshot']) {
      await tab.click('Export');
      const button = tab.page.getByRole('dialog').getByText(kind, { exact: true });
      const [download] = await Promise.all([tab.page.waitForEvent('download'), button.click()]);
      written[download.suggestedFilename()] = readFileSync(await download.path());
    }
    for (const ending of ['hexmap', 'map', 'json']) {
      const map = await loadMap(written[`Meadow.${ending}`]);
      expect(map.cell({ column: 4, row: 3 })).toMatchObject({ elevation: 2, urban: 1 });
    }
    expect(written['Meadow.glb'].toString('latin1', 0, 4)).toBe('glTF');
    for (const name of ['Meadow overview', 'Meadow heights', 'Meadow']) {
      expect(written[`${name}.png`].toString('latin1', 1, 4)).toBe('PNG');
    }
  });
}
