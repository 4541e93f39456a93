import { afterEach, expect, it, vi } from 'vitest';
import source from '../../workers/triangulate.ts?worker-source';
import { randomMap } from '../support/random-map';
import { expectSameChunks, triangulate } from './support';

const settings = { columns: 40, rows: 20, wrap: true };
const expected = await triangulate(randomMap(settings));

afterEach(() => vi.unstubAllGlobals());

it('workers get windows by post on a page that is not isolated', async () => {
  vi.stubGlobal('crossOriginIsolated', false);
  expectSameChunks(await triangulate(randomMap(settings), { backend: 'workers', workers: 2 }), expected);
});

it("workers start from the page's own copy of their script", async () => {
  const workerUrl = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  expectSameChunks(await triangulate(randomMap(settings), { backend: 'workers', workerUrl }), expected);
});

it('the work is done inline, with one warning, if workers cannot start', async () => {
  const onWarning = vi.fn();
  const options = { backend: 'workers', workers: 2, workerUrl: '/no-such-worker.js', onWarning };
  expectSameChunks(await triangulate(randomMap(settings), options), expected);
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining('workerUrl')]]);
});
