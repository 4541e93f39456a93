// Only these few lines are in the main bundle: every exporter loads on demand. None needs a GPU or a DOM.
import { onDemand } from '../formats/on-demand';
import type { HexMap } from '../map/hex-map';
import type { GltfOptions, HeightmapExportOptions, Overview, OverviewOptions } from './options';

export type { GltfOptions, HeightmapExportOptions, Overview, OverviewOptions, PictureOptions } from './options';

/** A shaded picture of a map from above, as raw pixels, such as a minimap needs. Its cost follows the pixels alone. */
export async function renderOverview(map: HexMap, options: OverviewOptions = {}): Promise<Overview> {
  return (await onDemand(import('./overview'))).overviewPixels(map, options);
}

/** The picture of `renderOverview`, as a PNG file. */
export async function exportOverview(map: HexMap, options: OverviewOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  return (await onDemand(import('./overview'))).overviewPng(map, options);
}

/** The ground's elevations, as a 16-bit grey PNG file. */
export async function exportHeightmap(
  map: HexMap,
  options: HeightmapExportOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return (await onDemand(import('./heightmap'))).heightmapPng(map, options);
}

/** A region as a binary glTF (`.glb`) model, with colours, water and props. North is along −z. */
export async function exportGltf(map: HexMap, options: GltfOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  return (await onDemand(import('./gltf/model'))).gltfModel(map, options);
}
