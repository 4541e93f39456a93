// A browser, and plain hosts for it to visit.
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from '../../scripts/browser.mjs';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
/** No test asserts on time. */
export const PATIENCE_MS = 150_000;

const browser = await launchBrowser();
afterAll(() => browser.close());

/** Serves a folder under a sub-path until the test ends, and adds up what it sends, each file gzipped. */
export async function host(folder, headers = {}) {
  const base = '/some/where/';
  const site = { url: '', gzippedBytes: 0 };
  const server = createServer(({ url }, response) => {
    const path = new URL(url, site.url).pathname.replace(/\/$/, '/index.html');
    const file = join(folder, path.slice(base.length));
    if (!path.startsWith(base) || !existsSync(file)) return response.writeHead(404).end();
    const bytes = readFileSync(file);
    site.gzippedBytes += gzipSync(bytes).length;
    response
      .writeHead(200, { ...headers, 'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream' })
      .end(bytes);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  site.url = `http://127.0.0.1:${server.address().port}${base}`;
  return site;
}

/** Opens a page until the test ends. Any error or warning in it fails the test. */
export async function visit(url) {
  // With motion, a view would draw all the time.
  const page = await browser.newPage({ viewport: { width: 320, height: 240 }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(PATIENCE_MS);
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    const isAboutIcon = message.location().url.endsWith('/favicon.ico');
    if (['error', 'warning'].includes(message.type()) && !isAboutIcon) complaints.push(message.text());
  });
  onTestFinished(async () => {
    await page.close();
    expect(complaints).toEqual([]);
  });
  await page.goto(url);
  return page;
}
