// The built editor, on a plain host under a sub-path, and a user's hands on it.
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sirv from 'sirv';
import { build } from 'vite';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser } from '../../scripts/browser.mjs';

const SUB_PATH = '/some/where';
export const DESKTOP = { width: 1000, height: 640 };
/** The software GPU's work follows the pixels, and no test here looks at them closely. */
const PIXEL_RATIO = 0.125;
/** At full size, the panels would cost more than the map. */
const CHEAP_PANELS = ['--force-device-scale-factor=0.5'];
const PATIENCE = { timeout: 90_000 };

export type Place = [column: number, row: number];
export const eventually = (read) => expect.poll(read, PATIENCE);

export class Tab {
  constructor(readonly page) {}

  button = (name) => this.page.getByRole('button', { name, exact: true }).first();
  click = (name) => this.button(name).click();
  choose = (name, group = null) =>
    (group ? this.page.getByRole('radiogroup', { name: group }) : this.page).getByRole('radio', { name }).click();
  text = (selector) =>
    this.page
      .locator(selector)
      .allTextContents()
      .then((texts) => texts.join('\n'));
  name = () => this.page.getByLabel('Map name').inputValue();
  camera = () => this.page.evaluate(() => view.camera.get());
  point = ([column, row]: Place) => this.page.evaluate((cell) => view.project(cell), { column, row });
  cell = ([column, row]: Place) => this.page.evaluate((cell) => view.map.cell(cell), { column, row });
  /** Sets the scene, for what is not under test. */
  apply = (edits) => this.page.evaluate((edits) => void view.map.apply(edits), edits);
  saved = () => eventually(() => this.text('.save-state')).toBe('Saved');

  async keys(...keys) {
    for (const key of keys) await this.page.keyboard.press(key);
  }

  async menu(item) {
    await this.click('Menu');
    await this.page.locator('#menu').getByRole('button', { name: item }).click();
  }

  /** Waits until the map that `act` opens has been drawn. */
  async opening(act) {
    const before = await this.page.evaluateHandle(() => view.map);
    await act();
    await this.page.waitForFunction((map) => view.map !== map && !document.querySelector('dialog'), before);
  }

  /** Level grass, seen from above, clear of the panels. */
  async newMeadow(columns = 20, rows = 15) {
    await this.menu('New map');
    await this.choose('Blank');
    await this.page.getByLabel('Columns').fill(String(columns));
    await this.page.getByLabel('Rows').fill(String(rows));
    await this.choose('Grass');
    await this.opening(() => this.click('Create'));
    await this.page.evaluate(() => view.camera.set({ x: 130, z: 105, distance: 520, tilt: 90 }));
  }

  /** One mouse event for each place, however far apart they are. */
  async drag(...places: Place[]) {
    const [first, ...rest] = await Promise.all(places.map(this.point));
    await this.page.mouse.move(first.x, first.y);
    await this.page.mouse.down();
    for (const { x, y } of rest) await this.page.mouse.move(x, y);
    await this.page.mouse.up();
  }

  async hover(place: Place) {
    const { x, y } = await this.point(place);
    await this.page.mouse.move(x, y);
  }

  async rename(name) {
    await this.page.getByLabel('Map name').fill(name);
    await this.keys('Enter');
    await this.saved();
  }

  /** The places of the cells that `has`, which runs in the page, holds for. */
  where(has): Promise<Place[]> {
    return this.page.evaluate(`Array.from({ length: view.map.columns * view.map.rows })
      .map((_, index) => [index % view.map.columns, Math.floor(index / view.map.columns)])
      .filter(([column, row]) => (${has})(view.map.cell({ column, row })))`);
  }

  /** Of all the cells. */
  hash() {
    return this.page.evaluate(async () => {
      const { columns, rows } = view.map;
      const digest = await crypto.subtle.digest('SHA-1', view.map.readRegion({ column: 0, row: 0, columns, rows }));
      return `${columns}x${rows} ${new Uint8Array(digest).join('')}`;
    });
  }

  async dismissNotices() {
    while (await this.button('Dismiss').count()) await this.click('Dismiss');
  }
}

/** A page load compiles every shader, so the tests share `editor.tab` and each starts by opening its own map. */
export function useEditor() {
  const folder = mkdtempSync(join(tmpdir(), 'hexscape-editor-'));
  const errors = [];
  let [browser, server] = [];

  const editor = {
    folder,
    url: '',
    context: null,
    tab: null as Tab,
    async newTab(address, { prepare = null, waits = true } = {}) {
      const page = await editor.context.newPage();
      page.on('pageerror', (error) => errors.push(error.stack || error.message));
      page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
      // Playwright starts to catch choosers only some time after the first listener is added.
      page.on('filechooser', () => {});
      if (prepare) await page.addInitScript(prepare);
      await page.goto(new URL(address, editor.url).href);
      if (waits) await page.waitForSelector('.hud');
      return new Tab(page);
    },
    /** Ends the shared tab with no chance to save anything, and opens another. */
    async replaceTab(address) {
      await editor.tab.page.close({ runBeforeUnload: false });
      return (editor.tab = await editor.newTab(address));
    },
  };

  beforeAll(async () => {
    await build({ logLevel: 'error', build: { outDir: folder, minify: false, reportCompressedSize: false } });
    const files = sirv(folder, { dev: true });
    server = createServer((request, response) => {
      if (!request.url.startsWith(`${SUB_PATH}/`)) return response.writeHead(404).end();
      files(Object.assign(request, { url: request.url.slice(SUB_PATH.length) }), response);
    });
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    editor.url = `http://127.0.0.1:${server.address().port}${SUB_PATH}/`;
    browser = await launchBrowser(CHEAP_PANELS);
    editor.context = await browser.newContext({
      viewport: DESKTOP,
      deviceScaleFactor: PIXEL_RATIO,
      reducedMotion: 'reduce',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    editor.context.setDefaultTimeout(PATIENCE.timeout);
    editor.tab = await editor.newTab('?quality=low', { prepare: recordProgress });
  });
  afterEach(() => expect(errors.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    server?.close();
    rmSync(folder, { recursive: true });
  });
  return editor;
}

function recordProgress() {
  const seen = (window.progressSeen = new Set());
  const record = () => seen.add(document.querySelector('.splash progress')?.value ?? 0);
  new MutationObserver(record).observe(document, { subtree: true, childList: true, attributes: true });
}
