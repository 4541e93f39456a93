// Where the water of every land cell goes, and how much passes through it.
import { clamp, smoothstep } from '../../core/math';
import { neighborIndex, opposite } from '../../hex/coordinates';
import { isUnderwater } from '../../map/cell-bits';
import { findNeighbors } from '../around';
import { COOL, FREEZING } from '../biomes';
import { CELLS_PER_REPORT, type Work, type World, eachRow } from '../world';
import { FieldRow } from './plan';

/** A cell's flow is UNREACHED, OUTLET, or the direction in which it drains plus one. */
const UNREACHED = 0;
export const OUTLET = 7;
const FLOW_BITS = 3;
const FLOW_MASK = (1 << FLOW_BITS) - 1;
/** Heights that differ by less than this many bits count as equal. */
const BUCKET_SHIFT = 2;
const BUCKET_COUNT = 0x10000 >> BUCKET_SHIFT;
const NONE = -1;
/** The water that the wettest cell sheds. The largest map's total still fits 31 bits. */
const MAX_RAIN = 31;
const DRAINED = 255;

export interface Drainage {
  flows: Uint8Array;
  /** The water that passes through each land cell. */
  discharges: Int32Array;
  landCells: number;
}

interface Basins extends Drainage {
  /** For each cell, how many drain into it. */
  donors: Uint8Array;
}

/**
 * Spreads inland from the outlets, always from the lowest cell reached so far; each cell drains to the one that
 * reached it. A hollow thus drains through its lowest pass, and along its own valleys up to there.
 */
class Flood {
  /**
   * Each cell's flow, and above it: its height's bucket until it is reached, then the next cell in that bucket's
   * queue, and at last how many cells drain into it. The flood leaps all over the map, so each further array
   * would be a further cache miss.
   */
  readonly states: Int32Array;
  landCells = 0;
  readonly #heads = new Int32Array(BUCKET_COUNT).fill(NONE);
  readonly #around = new Int32Array(6);
  #lowest = BUCKET_COUNT;

  constructor(private readonly world: World) {
    this.states = new Int32Array(world.heights.length);
  }

  /** Water is an outlet. So is the edge of given land, which goes on beyond the map. */
  markOutlets(row: number): void {
    const { columns, rows, wrap, words, heights, kind } = this.world;
    for (let column = 0, cellIndex = row * columns; column < columns; column++, cellIndex++) {
      const isEdge = row === 0 || row === rows - 1 || (!wrap && (column === 0 || column === columns - 1));
      const isOutlet = isUnderwater(words[2 * cellIndex]) || (isEdge && kind === 'dress');
      const bucket = (heights[cellIndex] >> BUCKET_SHIFT) + BUCKET_COUNT / 2;
      this.states[cellIndex] = isOutlet ? OUTLET : (bucket << FLOW_BITS) | UNREACHED;
      if (!isOutlet) this.landCells++;
    }
  }

  /** Queues the land cells of a row that lie beside an outlet. */
  reachShores(row: number): void {
    const { world, states } = this;
    for (let cellIndex = row * world.columns; cellIndex < (row + 1) * world.columns; cellIndex++) {
      if (states[cellIndex] === OUTLET) continue;
      const around = findNeighbors(world, cellIndex, this.#around);
      for (let direction = 0; direction < 6; direction++) {
        if (around[direction] < 0 || states[around[direction]] !== OUTLET) continue;
        this.#reach(cellIndex, direction);
        break;
      }
    }
  }

  /** False once the queue is empty. */
  spread(cellCount: number): boolean {
    const { world, states } = this;
    const heads = this.#heads;
    for (; cellCount > 0; cellCount--) {
      while (this.#lowest < BUCKET_COUNT && heads[this.#lowest] === NONE) this.#lowest++;
      if (this.#lowest === BUCKET_COUNT) return false;
      const cellIndex = heads[this.#lowest];
      heads[this.#lowest] = states[cellIndex] >> FLOW_BITS;
      const around = findNeighbors(world, cellIndex, this.#around);
      let donors = 0;
      for (let direction = 0; direction < 6; direction++) {
        if (around[direction] < 0 || (states[around[direction]] & FLOW_MASK) !== UNREACHED) continue;
        this.#reach(around[direction], opposite(direction));
        donors++;
      }
      states[cellIndex] = (donors << FLOW_BITS) | (states[cellIndex] & FLOW_MASK);
    }
    return true;
  }

  /** Moves a row of the finished flood into arrays of their own, and leaves its states 0. */
  takeRow(row: number, { flows, donors }: Basins): void {
    const { world, states } = this;
    for (let cellIndex = row * world.columns; cellIndex < (row + 1) * world.columns; cellIndex++) {
      flows[cellIndex] = states[cellIndex] & FLOW_MASK;
      donors[cellIndex] = states[cellIndex] >> FLOW_BITS;
      states[cellIndex] = 0;
    }
  }

  #reach(cellIndex: number, downstream: number): void {
    const bucket = this.states[cellIndex] >> FLOW_BITS;
    this.states[cellIndex] = (this.#heads[bucket] << FLOW_BITS) | (downstream + 1);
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
function rainOn(world: World, { flows, donors, discharges }: Basins, row: number, moisture: Float64Array) {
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

export function* drain(world: World): Work<Drainage> {
  const flood = new Flood(world);
  yield* eachRow(world, 0, 0.05, (row) => flood.markOutlets(row));
  yield* eachRow(world, 0.05, 0.15, (row) => flood.reachShores(row));
  const { states, landCells } = flood;
  for (let done = 0; flood.spread(CELLS_PER_REPORT); done += CELLS_PER_REPORT) yield 0.15 + (0.55 * done) / landCells;

  // The flood is done with, and its memory is as large as the map.
  const [flows, donors] = [new Uint8Array(states.length), new Uint8Array(states.length)];
  const basins = { flows, donors, discharges: states, landCells };
  yield* eachRow(world, 0.7, 0.75, (row) => flood.takeRow(row, basins));

  const { moisture, temperature } = world.plan;
  // What falls on the ice caps stays there.
  const runoffs = moisture.map((rain, sample) => rain * smoothstep(FREEZING, COOL, temperature[sample]));
  const runoff = new FieldRow(world, runoffs);
  yield* eachRow(world, 0.75, 1, (row) => rainOn(world, basins, row, runoff.moveTo(row)));
  return { flows, discharges: states, landCells };
}
