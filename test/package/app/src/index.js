// A page that only creates a view, of a map with something for each shader to draw.
import { HexMap, createView } from 'hexscape';

async function takePicture() {
  const map = HexMap.create({ columns: 8, rows: 6 });
  map.apply([
    { type: 'set', column: 4, row: 3, radius: 8, waterLevel: 1 },
    { type: 'set', column: 3, row: 3, radius: 2, elevation: 1, terrain: 1, plant: 2, farm: 1 },
    { type: 'set', column: 3, row: 3, elevation: 2, urban: 2, walled: true },
    { type: 'set', column: 2, row: 4, elevation: 4, terrain: 4 },
    ...[3, 4, 5].map((column) => ({ type: 'addRiver', column, row: 3, direction: 1 })),
    { type: 'addRoad', column: 3, row: 2, direction: 1 },
  ]);
  const backend = new URLSearchParams(location.search).get('backend') ?? 'workers';
  // Low and close, so that both the meshes and the far field are in the picture.
  const camera = { x: 70, z: 35, distance: 80, tilt: 30 };
  const view = await createView(document.querySelector('canvas'), {
    map,
    camera,
    backend,
    animate: false,
    quality: 'low',
  });
  await view.settled();
  const { data } = await view.snapshot();
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', data)).join();
  return { hash, colors: new Set(new Uint32Array(data.buffer)).size, chunksBuilt: view.stats().chunksBuilt };
}

globalThis.picture = takePicture();
globalThis.exercise = async (options) => (await import('./exercise.js')).exercise(options);
