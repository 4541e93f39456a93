// Where the water of every land cell goes, and how much passes through it.
import { clamp, smoothstep } from '../../core/math';
import { neighborIndex, opposite } from '../../hex/coordinates';
import { isUnderwater } from '../../map/cell-bits';
import { findNeighbors } from '../around';
import { COOL, FREEZING } from '../biomes';
import { type Work, type World, within } from '../world';
import { FieldRow } from './plan';

/** A cell's flow is UNREACHED, OUTLET, or the direction in which it drains plus one. */
const UNREACHED = 0;
export const OUTLET = 7;
/** Heights that differ by less than this many bits count as equal. */
const BUCKET_SHIFT = 2;
const BUCKET_COUNT = 0x10000 >> BUCKET_SHIFT;
const NONE = -1;
/** The water that the wettest cell sheds. The largest map's total still fits 31 bits. */
const MAX_RAIN = 31;
const CELLS_PER_REPORT = 1 << 17;
const DRAINED = 255;

export interface Drainage {
  flows: Uint8Array;
  /** The water that passes through each land cell. */
  discharges: Int32Array;
  landCells: number;
}

/**
 * Spreads inland from the outlets, always from the lowest cell reached so far; each cell drains to the one that
 * reached it. A hollow thus drains through its lowest pass, and along its own valleys up to there.
 */
class Flood {
  readonly flows: Uint8Array;
  /** For each cell, how many drain into it. */
  readonly donors: Uint8Array;
  /** The queue is a linked list of cells for each height. */
  readonly links: Int32Array;
  landCells = 0;
  readonly #heads = new Int32Array(BUCKET_COUNT).fill(NONE);
  readonly #around = new Int32Array(6);
  #lowest = BUCKET_COUNT;

  constructor(private readonly world: World) {
    this.flows = new Uint8Array(world.heights.length);
    this.donors = new Uint8Array(world.heights.length);
    this.links = new Int32Array(world.heights.length);
  }

  /** Water is an outlet. So is the edge of given land, which goes on beyond the map. */
  markOutlets(row: number): void {
    const { columns, rows, wrap, words, kind } = this.world;
    for (let column = 0, cellIndex = row * columns; column < columns; column++, cellIndex++) {
      const isEdge = row === 0 || row === rows - 1 || (!wrap && (column === 0 || column === columns - 1));
      if (isUnderwater(words[2 * cellIndex]) || (isEdge && kind === 'dress')) this.flows[cellIndex] = OUTLET;
      else this.landCells++;
    }
  }

  /** Queues the land cells of a row that lie beside an outlet. */
  reachShores(row: number): void {
    const { world, flows } = this;
    for (let cellIndex = row * world.columns; cellIndex < (row + 1) * world.columns; cellIndex++) {
      if (flows[cellIndex] !== UNREACHED) continue;
      const around = findNeighbors(world, cellIndex, this.#around);
      for (let direction = 0; direction < 6; direction++) {
        if (around[direction] < 0 || flows[around[direction]] !== OUTLET) continue;
        this.#reach(cellIndex, direction);
        break;
      }
    }
  }

  /** False once the queue is empty. */
  spread(cellCount: number): boolean {
    const { world, flows, links, donors } = this;
    const heads = this.#heads;
    for (; cellCount > 0; cellCount--) {
      while (this.#lowest < BUCKET_COUNT && heads[this.#lowest] === NONE) this.#lowest++;
      if (this.#lowest === BUCKET_COUNT) return false;
      const cellIndex = heads[this.#lowest];
      heads[this.#lowest] = links[cellIndex];
      const around = findNeighbors(world, cellIndex, this.#around);
      for (let direction = 0; direction < 6; direction++) {
        if (around[direction] < 0 || flows[around[direction]] !== UNREACHED) continue;
        this.#reach(around[direction], opposite(direction));
        donors[cellIndex]++;
      }
    }
    return true;
  }

  #reach(cellIndex: number, downstream: number): void {
    const bucket = (this.world.heights[cellIndex] >> BUCKET_SHIFT) + BUCKET_COUNT / 2;
    this.flows[cellIndex] = downstream + 1;
    this.links[cellIndex] = this.#heads[bucket];
    this.#heads[bucket] = cellIndex;
    if (bucket < this.#lowest) this.#lowest = bucket;
  }
}

/** The cell into which a land cell drains. */
export function downstreamOf(world: World, flows: Uint8Array, cellIndex: number): number {
  return neighborIndex(world, cellIndex, flows[cellIndex] - 1);
}

export function drains(flow: number): boolean {
  return flow !== UNREACHED && flow !== OUTLET;
}

/** Rains on a row. A cell passes its water on once it has had its own rain and that of all its donors. */
function rainOn(world: World, { flows, donors }: Flood, discharges: Int32Array, row: number, moisture: Float64Array) {
  for (let column = 0, rained = row * world.columns; column < world.columns; column++, rained++) {
    if (!drains(flows[rained])) continue;
    discharges[rained] += clamp(Math.floor(moisture[column] * MAX_RAIN), 0, MAX_RAIN);
    for (let cellIndex = rained; donors[cellIndex] === 0 && cellIndex <= rained;) {
      const downstream = downstreamOf(world, flows, cellIndex);
      donors[cellIndex] = DRAINED;
      if (flows[downstream] === OUTLET) break;
      discharges[downstream] += discharges[cellIndex];
      donors[downstream]--;
      cellIndex = downstream;
    }
  }
}

export function* eachRow({ columns, rows }: World, visit: (row: number) => void): Work {
  const rowsPerReport = Math.ceil((2 * CELLS_PER_REPORT) / columns);
  for (let row = 0; row < rows; row++) {
    visit(row);
    if (row % rowsPerReport === 0) yield row / rows;
  }
}

export function* drain(world: World): Work<Drainage> {
  const flood = new Flood(world);
  yield* within(
    0,
    0.05,
    eachRow(world, (row) => flood.markOutlets(row)),
  );
  yield* within(
    0.05,
    0.15,
    eachRow(world, (row) => flood.reachShores(row)),
  );
  for (let done = 0; flood.spread(CELLS_PER_REPORT); done += CELLS_PER_REPORT)
    yield 0.15 + (0.6 * done) / flood.landCells;

  // The queue is done with, and its memory is as large as the map.
  const discharges = flood.links.fill(0);
  const { moisture, temperature } = world.plan;
  // What falls on the ice caps stays there.
  const runoff = new FieldRow(
    world,
    moisture.map((rain, sample) => rain * smoothstep(FREEZING, COOL, temperature[sample])),
  );
  yield* within(
    0.75,
    1,
    eachRow(world, (row) => rainOn(world, flood, discharges, row, runoff.moveTo(row))),
  );
  return { flows: flood.flows, discharges, landCells: flood.landCells };
}
