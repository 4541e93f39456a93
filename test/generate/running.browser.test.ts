import { afterEach, expect, test, vi } from 'vitest';
import { generateMap } from '../../src/generate/public';
import { gridOf } from '../../src/map/hex-map';
import source from '../../workers/generate.ts?worker-source';
import { LARGE, PINNED } from './pinned';
import { hashOf } from './survey';

const onWarning = (message) => expect.unreachable(message);

afterEach(() => vi.unstubAllGlobals());

test.each(PINNED)("Chromium's workers make Node's map: $options.columns×$options.rows", async ({ hash, options }) => {
  const warnings = [];
  expect(hashOf(await generateMap({ ...options, workers: 2, onWarning: (text) => warnings.push(text) }))).toBe(hash);
  expect(warnings.join()).not.toMatch(/worker/);
});

test('without shared memory, a worker from workerUrl makes the same map', async () => {
  vi.stubGlobal('SharedArrayBuffer', undefined);
  const script = new Blob(['delete self.SharedArrayBuffer;', source], { type: 'text/javascript' });
  const map = await generateMap({ ...LARGE.options, workers: 2, workerUrl: URL.createObjectURL(script), onWarning });
  expect(gridOf(map).words.buffer).toBeInstanceOf(ArrayBuffer);
  expect(hashOf(map)).toBe(LARGE.hash);
});

// A policy cannot be lifted, so this comes last.
test('where workers are forbidden, it warns once and makes the same map', async () => {
  const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
  document.head.append(Object.assign(document.createElement('meta'), policy));
  const warnings = [];
  const map = await generateMap({ ...LARGE.options, workers: 2, onWarning: (message) => warnings.push(message) });
  expect(hashOf(map)).toBe(LARGE.hash);
  expect(warnings).toEqual([expect.stringMatching(/could not start.*workerUrl/)]);
});
