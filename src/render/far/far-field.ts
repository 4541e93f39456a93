// The whole map as a height field, which stands wherever full meshes do not.
import { clamp } from '../../core/math';
import type { Region } from '../../hex/coordinates';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../../hex/metrics';
import type { CellGrid } from '../../map/grid';
import { hazeReach } from '../frame-uniforms';
import type { GpuMemory } from '../gpu-memory';
import type { Pipelines } from '../pipelines';
import { type Services, type Tally, count } from '../services';
import type { Sight } from '../sight';
import { CELL_PIXELS_LEAST, MORPH_START } from '../tuning';
import { NODE_SIDE, forEachNode } from './nodes';
import { PageAtlas, pageBytes } from './page-atlas';
import { PageCache } from './page-cache';
import {
  CELL_TABLE,
  ENTRY_BYTES,
  PAGE_SIDE,
  SURVEY_TABLE,
  TABLE_COUNT,
  TABLE_ENTRIES,
  pageCountOf,
  topLevelOf,
} from './page-format';
import { copyCells } from './survey';
import { Surveyor } from './surveyor';

const MAX_NODES = 16_384;
const NODE_WORDS = 4;
const GRID_TRIANGLES = 2 * NODE_SIDE ** 2;
const SKIRT_TRIANGLES = 2 * NODE_SIDE;
const CELL_FORMATS: GPUTextureFormat[] = ['rg32uint'];
/** Of the far field's memory; the survey has the rest. */
const CELL_PAGE_SHARE = 0.13;
/** Pages wanted for each one that a picture could hold: those above it, and those that it cuts. */
const PAGE_OVERHEAD = 2.6;
/** Cells wanted beyond a node, where the search for hills' shadows goes. */
const PAGE_MARGIN = 8;
/** Finer grids reach a node's diagonal into its level's range. If it began to morph before they end, a crack would open. */
const LEAST_GRID_REACH = (2 * NODE_SIDE * Math.hypot(COLUMN_WIDTH, ROW_HEIGHT)) / (2 * MORPH_START - 1);
/** The block under the map is this thick for its length, and at least so many units. */
const BLOCK_PROPORTION = 0.011;
const LEAST_BLOCK_THICKNESS = 10;

/** Is told of the cells that a frame shows, and the finest level of the pyramid that it shows them at. */
export type AreaVisitor = (level: number, west: number, south: number, east: number, north: number) => void;

function gridIndices(): Uint16Array<ArrayBuffer> {
  const across = NODE_SIDE + 1;
  const corners = Array.from({ length: NODE_SIDE ** 2 }, (_, quad) => quad + Math.floor(quad / NODE_SIDE));
  return Uint16Array.from(corners.flatMap((at) => [at, at + across, at + across + 1, at, at + across + 1, at + 1]));
}

export class FarField {
  readonly pageTable: GPUBuffer;
  readonly survey: PageCache;
  readonly cells: PageCache;
  readonly topLevel: number;
  /** The bottom of the map's block. */
  readonly floorHeight: number;
  readonly #surveyor: Surveyor;
  readonly #indices: GPUBuffer;
  readonly #nodeBuffer: GPUBuffer;
  readonly #skirtBuffer: GPUBuffer;
  readonly #nodes = new Int32Array(MAX_NODES * NODE_WORDS);
  readonly #skirts = new Int32Array(MAX_NODES * NODE_WORDS);
  #nodeCount = 0;
  #skirtCount = 0;

  constructor(
    private readonly services: Services,
    memory: GpuMemory,
    private readonly grid: CellGrid,
    options: { palette: Float32Array; bytes: number; mayUseWorkers: boolean },
  ) {
    this.topLevel = topLevelOf(grid);
    this.pageTable = memory.buffer('page table', TABLE_COUNT * TABLE_ENTRIES * ENTRY_BYTES, GPUBufferUsage.STORAGE);
    this.#indices = memory.filledBuffer('grid indices', gridIndices(), GPUBufferUsage.INDEX);
    this.#nodeBuffer = memory.buffer('nodes', this.#nodes.byteLength, GPUBufferUsage.VERTEX);
    this.#skirtBuffer = memory.buffer('node skirts', this.#skirts.byteLength, GPUBufferUsage.VERTEX);
    this.#surveyor = new Surveyor(grid, options.palette, options.mayUseWorkers);

    const atlas = (formats: readonly GPUTextureFormat[], share: number, topLevel: number, table: number) => {
      const slots = Math.min(Math.floor((options.bytes * share) / pageBytes(formats)), pageCountOf(grid, topLevel));
      return new PageAtlas(memory, formats, slots, this.pageTable, table);
    };
    const surveyAtlas = atlas(this.#surveyor.formats, 1 - CELL_PAGE_SHARE, this.topLevel, SURVEY_TABLE);
    this.survey = new PageCache(services, grid, surveyAtlas, this.#surveyor, this.topLevel, true);
    const cellAtlas = atlas(CELL_FORMATS, CELL_PAGE_SHARE, 0, CELL_TABLE);
    this.cells = new PageCache(
      services,
      grid,
      cellAtlas,
      { formats: CELL_FORMATS, build: (box) => [copyCells(grid, box)] },
      0,
      false,
    );

    const length = Math.max(grid.columns * COLUMN_WIDTH, grid.rows * ROW_HEIGHT);
    this.floorHeight = Math.min(this.heightRange[0], -12) - Math.max(length * BLOCK_PROPORTION, LEAST_BLOCK_THICKNESS);
  }

  get heightRange(): [number, number] {
    return this.#surveyor.heightRange;
  }

  get triangles(): number {
    return this.#nodeCount * GRID_TRIANGLES + this.#skirtCount * SKIRT_TRIANGLES;
  }

  /** The narrowest texels with which a picture of so many pixels fits the atlas. */
  leastTexelPixels(pixels: number): number {
    const { slots } = this.survey.atlas;
    return slots >= pageCountOf(this.grid, this.topLevel) ? 0 : Math.sqrt((pixels * PAGE_OVERHEAD) / slots) / PAGE_SIDE;
  }

  restyle(palette: Float32Array): void {
    this.#surveyor.palette = palette;
    this.survey.invalidate({ column: 0, row: 0, columns: this.grid.columns, rows: this.grid.rows });
  }

  invalidate(region: Region): void {
    this.survey.invalidate(region);
    this.cells.invalidate(region);
  }

  /** Chooses this frame's nodes and asks for their pages. */
  prepare(sight: Sight, quadPixels: number, visitArea: AreaVisitor): { gridReach: number; complete: boolean } {
    const { grid: shape, heightRange, floorHeight } = this;
    const gridReach = Math.max(sight.reachOfCells(quadPixels), LEAST_GRID_REACH);
    const horizon = shape.wrap ? Math.max(hazeReach(sight), 2 * shape.rows * ROW_HEIGHT) : Infinity;
    this.#nodeCount = this.#skirtCount = 0;
    this.survey.begin();
    this.cells.begin();
    forEachNode(
      { sight, shape, heightRange, floorHeight, gridReach, horizon },
      (column, row, level, edges, distance) => {
        this.#nodeCount = record(this.#nodes, this.#nodeCount, column, row, level, 0);
        for (let side = 0; edges >> side; side++) {
          if ((edges >> side) & 1) this.#skirtCount = record(this.#skirts, this.#skirtCount, column, row, level, side);
        }
        const footprint = sight.footprintAt(Math.max(distance, 1));
        const pageLevel = clamp(Math.ceil(sight.detailAt(footprint)), 0, level);
        const [east, north] = [column + (NODE_SIDE << level), row + (NODE_SIDE << level)];
        this.survey.wantCells(
          pageLevel,
          column - PAGE_MARGIN,
          row - PAGE_MARGIN,
          east + PAGE_MARGIN,
          north + PAGE_MARGIN,
        );
        if (COLUMN_WIDTH / footprint > CELL_PIXELS_LEAST) this.cells.wantCells(0, column - 1, row - 1, east, north);
        visitArea(pageLevel, column - 1, row - 1, east, north);
      },
    );
    const { queue } = this.services.device;
    queue.writeBuffer(this.#nodeBuffer, 0, this.#nodes, 0, this.#nodeCount * NODE_WORDS);
    queue.writeBuffer(this.#skirtBuffer, 0, this.#skirts, 0, this.#skirtCount * NODE_WORDS);
    const [hasSurvey, hasCells] = [this.survey.end(), this.cells.end()];
    return { gridReach, complete: hasSurvey && hasCells };
  }

  draw(pass: GPURenderPassEncoder, pipelines: Pipelines, tally: Tally): void {
    if (this.#nodeCount === 0) return;
    pass.setPipeline(pipelines.get('far'));
    pass.setIndexBuffer(this.#indices, 'uint16');
    pass.setVertexBuffer(0, this.#nodeBuffer);
    pass.drawIndexed(3 * GRID_TRIANGLES, this.#nodeCount);
    count(tally, this.#nodeCount * GRID_TRIANGLES);
    if (this.#skirtCount === 0) return;
    pass.setPipeline(pipelines.get('farSkirt'));
    pass.setVertexBuffer(0, this.#skirtBuffer);
    pass.draw(SKIRT_TRIANGLES + 2, this.#skirtCount);
    count(tally, this.#skirtCount * SKIRT_TRIANGLES);
  }

  dispose(): void {
    this.survey.dispose();
    this.cells.dispose();
    this.#surveyor.dispose();
  }
}

/** Appends an instance, and gives the new count. The list holds several times what an 8K screen needs. */
function record(list: Int32Array, length: number, column: number, row: number, level: number, side: number): number {
  if (length === MAX_NODES) return length;
  const at = length * NODE_WORDS;
  list[at] = column;
  list[at + 1] = row;
  list[at + 2] = level;
  list[at + 3] = side;
  return length + 1;
}
