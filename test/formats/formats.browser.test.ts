// Browsers' streams and decoders are stricter than Node's.
import { exportGltf, exportHeightmap, exportOverview, loadMap, renderOverview, saveMap } from 'hexscape';
import { expect, test } from 'vitest';
import fixtureUrl from '../fixtures/version-1.hexmap?url';
import { expectRefusal, expectSameBytes, expectSameMap, sampleMap, speckledMap, utf8 } from './support';
import { SMALL_ZSTD } from './zstd-samples';

test('the pinned file loads from a URL', async () => {
  expectSameMap(await loadMap(new URL(fixtureUrl, location.href)), sampleMap());
});

test.each(['hexscape', 'json', 'tutorial'])('%s comes back from a File, and from shared memory', async (format) => {
  const file = await saveMap(sampleMap(), { format });
  const shared = new Uint8Array(new SharedArrayBuffer(file.length));
  shared.set(file);
  for (const source of [new File([file], 'map'), shared]) expectSameMap(await loadMap(source), sampleMap(), ['units']);
});

test('a Tiled map loads, and one with a broken stream is refused', async () => {
  const tmx = (compression) =>
    utf8(
      `<map orientation="hexagonal"><layer width="4" height="3"><data encoding="base64" compression="${compression}">${SMALL_ZSTD}</data></layer></map>`,
    );
  expect((await loadMap(tmx('zstd'))).cell({ column: 2, row: 2 }).terrain).toBe(2);
  await expectRefusal(loadMap(tmx('gzip')), 'damaged-file', /cannot be decompressed/);
});

test('the browser reads the exported overview, and the other exports work', async () => {
  const map = sampleMap();
  const { data, width, height } = await renderOverview(map, { width: 64 });
  const context = new OffscreenCanvas(width, height).getContext('2d');
  context.drawImage(await createImageBitmap(new Blob([await exportOverview(map, { width })])), 0, 0);
  expectSameBytes(context.getImageData(0, 0, width, height).data, new ImageData(data, width).data);
  expect((await loadMap(await exportHeightmap(map), { heightmap: { columns: 20 } })).columns).toBe(20);
  expect(new TextDecoder().decode((await exportGltf(map)).subarray(0, 4))).toBe('glTF');
});

test('the page runs while a large map is saved and loaded', async () => {
  const map = speckledMap(2048, 2048, 5000);
  const file = await saveMap(map);
  await loadMap(file);
  for (const run of [(task) => saveMap(map, task), (task) => loadMap(file, task)]) {
    // Only a timer that gets its turn can abort the job.
    await expectRefusal(run({ signal: AbortSignal.timeout(1) }), 'aborted', /aborted/);
  }
});
