// A region as a glTF model: a block cut out of the map, with its south-west cell at the origin.
import { checkChoice } from '../../core/check';
import type { Bytes } from '../../formats/bytes';
import { checkLimit } from '../../formats/limits';
import { Pacer } from '../../formats/pacer';
import { type Region, cellIndexAt } from '../../hex/coordinates';
import type { CellGrid } from '../../map/grid';
import { type HexMap, gridOf } from '../../map/hex-map';
import { CHUNK_SIDE } from '../../mesh/format';
import { WindowMesher } from '../../mesh/mesher';
import { packNoise } from '../../mesh/noise-table';
import { meshTables } from '../../mesh/tables';
import { unpackFullChunk } from '../../mesh/unpack';
import { readWindow } from '../../mesh/window';
import { builtInNoise } from '../../noise/texture';
import { terrainLooks } from '../../props/terrains';
import type { GltfOptions } from '../options';
import { chooseRegion } from '../region';
import { Glb } from './glb';
import { INSTANCING, PropMeshes } from './props';
import { MATERIALS, TerrainMeshes } from './terrain';

/** About 200 MB, which is as much as other programs open readily. */
const MAX_CELLS = 256 ** 2;

/** The region's cells as a map of their own. */
function cutOut(grid: CellGrid, { column, row, columns, rows }: Region): CellGrid {
  const words = new Int32Array(2 * columns * rows);
  for (let cellIndex = 0; cellIndex < columns * rows; cellIndex++) {
    const source = cellIndexAt(grid, column + (cellIndex % columns), row + Math.floor(cellIndex / columns));
    words[2 * cellIndex] = grid.words[2 * source];
    words[2 * cellIndex + 1] = grid.words[2 * source + 1];
  }
  return { columns, rows, wrap: false, words };
}

/** Each chunk is shaped by the noise at its true place on the map, so the model shows what a view shows. */
function* chunksOf(block: CellGrid, region: Region) {
  const extent = { columns: region.column + region.columns, rows: region.row + region.rows, wrap: false };
  const mesher = new WindowMesher(extent, meshTables(), packNoise(builtInNoise()));
  for (let row = 0; row < block.rows; row += CHUNK_SIDE) {
    for (let column = 0; column < block.columns; column += CHUNK_SIDE) {
      readWindow(block, column, row, mesher.cells);
      yield unpackFullChunk({ column, row, bytes: mesher.mesh(region.column + column, region.row + row) });
    }
  }
}

export async function gltfModel(map: HexMap, options: GltfOptions): Promise<Bytes> {
  const grid = gridOf(map);
  const pacer = new Pacer(options, ['region', 'terrains', 'props']);
  const placing = checkChoice('props', options.props ?? 'instanced', ['instanced', 'nodes', 'none']);
  const looks = terrainLooks(options.terrains);
  const asked = chooseRegion(grid, options.region);
  checkLimit('The number of cells for a model', asked.columns * asked.rows, MAX_CELLS, 'Export a smaller region.');
  // Chunks start on even rows.
  const region = { ...asked, row: asked.row & ~1, rows: asked.rows + (asked.row & 1) };
  const block = cutOut(grid, region);

  const [terrain, props] = [new TerrainMeshes(block, looks), new PropMeshes(block, looks)];
  const chunkCount = Math.ceil(block.columns / CHUNK_SIDE) * Math.ceil(block.rows / CHUNK_SIDE);
  let done = 0;
  pacer.stage('triangulating', 0.85);
  for (const { layers, features } of chunksOf(block, region)) {
    terrain.addChunk(layers);
    if (placing !== 'none') props.addChunk(features);
    await pacer.breathe(++done / chunkCount);
  }

  const glb = new Glb();
  const materials: Partial<Record<keyof typeof MATERIALS, number>> = {};
  const materialOf = (name: keyof typeof MATERIALS) => (materials[name] ??= glb.add('materials', MATERIALS[name]));
  const terrainNodes = terrain.addTo(glb, materialOf);
  pacer.stage('writing');
  const propNodes = await props.addTo(glb, materialOf('solid'), placing === 'instanced', pacer);
  const extensionsUsed = placing === 'instanced' && propNodes.length > 0 ? [INSTANCING] : undefined;
  const scenes = [{ name: 'map', nodes: [...terrainNodes, ...propNodes], extras: { region } }];
  return pacer.finish(await glb.write({ extensionsUsed, scene: 0, scenes }, pacer));
}
