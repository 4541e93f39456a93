// Uses the parts that load on demand or start workers, which is where bundlers differ.
import { createTriangulator, detectFormat, exportGltf, exportHeightmap, generateMap, loadMap, saveMap } from 'hexscape';
import { HexMapElement } from 'hexscape/element';

const TILED = `<map orientation="hexagonal" width="1" height="1" staggeraxis="y" staggerindex="odd">
  <layer name="Ground" width="1" height="1"><data encoding="csv">7</data></layer>
</map>`;

export async function exercise({ workerUrl } = {}) {
  const warnings = [];
  const onWorkers = { workers: 1, workerUrl, onWarning: (message) => warnings.push(message) };
  const map = await generateMap({
    columns: 24,
    rows: 18,
    seed: 1,
    landPercentage: 20,
    riverPercentage: 0,
    ...onWorkers,
  });

  const reloaded = [];
  for (const format of ['hexscape', 'tutorial', 'json']) {
    const copy = await loadMap(await saveMap(map, { format }));
    if (JSON.stringify(copy.cell({ column: 12, row: 9 })) === JSON.stringify(map.cell({ column: 12, row: 9 })))
      reloaded.push(format);
  }
  const tiled = await loadMap(new Blob([TILED]), { tiled: { tiles: () => ({ terrain: 3 }) } });

  const triangulator = await createTriangulator(map, { backend: 'workers', ...onWorkers });
  let chunks = 0;
  for await (const { bytes } of triangulator.chunks()) if (bytes.length > 0) chunks++;
  triangulator.dispose();

  return {
    generated: `${map.columns} × ${map.rows}`,
    reloaded,
    tiledTerrain: tiled.cell({ column: 0, row: 0 }).terrain,
    model: String.fromCharCode(...(await exportGltf(tiled)).subarray(0, 4)),
    heightmap: await detectFormat(await exportHeightmap(map)),
    chunks,
    element: typeof (globalThis.customElements ? customElements.get('hex-map') : HexMapElement),
    warnings,
  };
}
