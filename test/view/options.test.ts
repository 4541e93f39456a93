import { HexMap, createView } from 'hexscape';
import { expect, test } from 'vitest';
import { sunAt } from '../../src/view/settings';

const canvas = { getContext() {} };
const map = HexMap.create({ columns: 2, rows: 2 });

test.each([
  [{ map: {} }, /map must be a HexMap/],
  [{ backend: 'gpu' }, /backend must be one of "auto", "inline", "workers", "compute", but is "gpu"/],
  [{ quality: 3 }, /quality must be one of/],
  [{ gird: true }, /unknown field "gird"/],
  [{ grid: 'yes' }, /grid must be true or false/],
  [{ animate: 0 }, /animate/],
  [{ controls: 'none' }, /controls must be true, false or an object/],
  [{ controls: null }, /controls must be/],
  [{ controls: { pageScroll: 1 } }, /controls.pageScroll/],
  [{ sun: { elevation: 0 } }, /sun.elevation must be a number from 1 to 90/],
  [{ timeOfDay: 23 }, /timeOfDay must be a number from 6 to 18/],
  [{ sun: {}, timeOfDay: 12 }, /only one/],
  [{ terrains: { 1: { color: 'green' } } }, /terrains\[1\].color/],
  [{ background: 'white' }, /background must be a colour/],
  [{ camera: { tilt: '9' } }, /tilt/],
  [{ memoryBudget: 256 }, /memoryBudget, in bytes, must be a number, 50331648 or more/],
  [{ workerUrl: 4 }, /workerUrl/],
  [{ device: {} }, /device must be a GPUDevice/],
  [{ signal: {} }, /signal/],
  [{ onWarning: true }, /onWarning/],
])('%j is refused before a device is asked for', async (options, message) => {
  const refusal = { code: 'invalid-argument', message: expect.stringMatching(message) };
  await expect(createView(canvas, { map, ...options })).rejects.toMatchObject(refusal);
});

test('so are a missing canvas and missing options', async () => {
  await expect(createView(null, { map })).rejects.toThrow(
    /canvas must be a canvas element or an OffscreenCanvas, but is null/,
  );
  await expect(createView(canvas)).rejects.toThrow(/must be an object, but is undefined/);
});

test('without WebGPU, the message says what to do', async () => {
  const refusal = {
    code: 'webgpu-unavailable',
    message: expect.stringMatching(/no WebGPU here. Use a current Chrome/),
  };
  await expect(createView(canvas, { map })).rejects.toMatchObject(refusal);
});

test('the sun rises in the east, stands highest in the south and sets in the west', () => {
  expect([6, 12, 18].map(sunAt)).toEqual([
    { heading: 90, elevation: 5 },
    { heading: 180, elevation: 60 },
    { heading: 270, elevation: expect.closeTo(5) },
  ]);
});

test("the element's entry point can be imported on a server", async () => {
  expect(Object.keys(await import('hexscape/element'))).toEqual(['HexMapElement']);
});
