// Runs in the page of site.ts, and in a worker that the page starts.
import { HexMap, createView } from '/dist/index.js';

const SIDE = 40;
/** Near enough for full meshes. */
const CLOSE = { x: 165, z: 125, distance: 130, heading: 20, tilt: 50 };
const log = { errors: [], warnings: [], clicks: [], hovers: [] };

function newMap(waterLevel = 0) {
  const cell = (_, place) => ({ elevation: (place ** 2 % 11) % 4, terrain: (place ** 2 % 13) % 5, waterLevel });
  return HexMap.fromCells({ columns: SIDE, rows: SIDE, cells: Array.from({ length: SIDE ** 2 }, cell) });
}

let device;

async function show(options = {}, canvas = document.querySelector('canvas')) {
  device ??= await (await navigator.gpu.requestAdapter()).requestDevice();
  device.onuncapturederror = ({ error }) => log.errors.push(error.message);
  const onWarning = (message) => log.warnings.push(message);
  const settings = { camera: CLOSE, quality: 'low', animate: false, ...options };
  const view = await createView(canvas, { map: newMap(), device, onWarning, ...settings });
  view.on('error', ({ message }) => log.errors.push(message));
  view.on('click', ({ cell }) => log.clicks.push(cell));
  view.on('hover', ({ cell }) => log.hovers.push(cell));
  Object.assign(globalThis, { view, canvas });
}

/** The settled picture's size and hash. */
async function picture() {
  await globalThis.view.settled();
  const { width, height, data } = await globalThis.view.snapshot();
  return { width, height, hash: new Uint32Array(await crypto.subtle.digest('SHA-1', data)).join() };
}

Object.assign(globalThis, log, { show, picture, newMap });

if (!globalThis.document) {
  globalThis.onmessage = async ({ data: canvas }) => {
    await show({}, canvas);
    const { view } = globalThis;
    const first = await picture();
    view.resize(50, 40, 2);
    const [resized, middle] = [await picture(), view.project(view.pick(25, 20))];
    await view.camera.flyTo({ heading: 0 });
    view.dispose();
    postMessage({ first, resized, middle, ...log });
  };
  postMessage('ready');
}
