// A small site with the built package in it, for what only a whole page can show: headers, screens and real input.
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/browser.mjs';
import { builtPackage } from '../package/built';

export const ISOLATED = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
const PAGE =
  '<!doctype html><link rel="icon" href="data:,"><canvas width="160" height="120"></canvas><input>' +
  '<script type="module" src="/page.js"></script>';

/**
 * Gives a function that opens the page. Its globals are those that page.js sets.
 * Tests that ask for the same options share a page, and so its compiled shaders.
 */
export function useSite() {
  const [pages, errors] = [{}, []];
  let [browser, server, headers] = [];
  beforeAll(async () => {
    const packageFolder = await builtPackage();
    server = createServer(async ({ url }, response) => {
      const file = url === '/page.js' ? 'test/view/page.js' : join(packageFolder, url);
      const script = await readFile(file).catch(() => null);
      response.writeHead(200, { ...headers, 'Content-Type': script ? 'text/javascript' : 'text/html' });
      response.end(script ?? PAGE);
    });
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  async function open({ headers: wanted = {}, ...options }) {
    headers = wanted;
    const page = await browser.newPage({ viewport: { width: 500, height: 400 }, ...options });
    page.on('pageerror', (error) => errors.push(error));
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    return page;
  }

  return async (options = {}) => {
    const page = await (pages[JSON.stringify(options)] ??= open(options));
    onTestFinished(async () => {
      errors.push(...(await page.evaluate(() => (globalThis.view?.dispose(), globalThis.errors.splice(0)))));
      expect(errors.splice(0)).toEqual([]);
    });
    return page;
  };
}
