// Lakes, and the ponds in which rivers join: a cell takes in only one river, but a pond of two cells takes two.
import { smoothstep } from '../../core/math';
import { neighborIndex } from '../../hex/coordinates';
import { MAX_LEVEL } from '../../map/cell';
import * as bits from '../../map/cell-bits';
import { PriorityQueue } from '../../travel/priority-queue';
import { viewElevationOf } from '../../travel/sight';
import { neighborsOf } from '../around';
import { Noise, frameOf } from '../noise';
import type { Random } from '../random';
import { type World, withLevels } from '../world';

/** A lake spreads at a pace that varies over this many cells, and by this much, which gives it bays and points. */
const BAY_SIZE = 7;
const SLOWEST_PACE = 14;
/** It also eats into the terrace above, slowly. Otherwise a lake in a narrow valley would be a canal. */
const BANK_PACE = 7;

export class Lakes {
  readonly #frontier = new PriorityQueue();
  readonly #pace: Noise;

  constructor(
    private readonly world: World,
    random: Random,
  ) {
    const frame = frameOf(world);
    this.#pace = new Noise(random, frame, BAY_SIZE * frame.cell, 1);
  }

  /**
   * Floods some cells to `surface`, banking up low ground beside them. Does nothing, and returns false, if a river
   * or other water beside them would be left at odds with that level.
   */
  openPond(cells: number[], surface: number): boolean {
    const shore = cells.flatMap((cell) => neighborsOf(this.world, cell)).filter((cell) => !cells.includes(cell));
    const clashes = (cellIndex: number) => {
      const form = this.#form(cellIndex);
      if (bits.isUnderwater(form)) return bits.waterLevelOf(form) !== surface;
      return bits.hasRiver(form) && bits.elevationOf(form) < surface;
    };
    if (surface <= -MAX_LEVEL || shore.some(clashes) || cells.some(clashes)) return false;

    for (const cellIndex of shore) {
      const form = this.#form(cellIndex);
      if (viewElevationOf(form) < surface) this.#setForm(cellIndex, withLevels(form, surface, bits.waterLevelOf(form)));
    }
    this.#flood(new Set(cells), surface);
    return true;
  }

  /** Floods up to `size` cells of the ground round a cell, as far as that ground holds the water in. */
  spreadLake(start: number, size: number): void {
    const surface = bits.elevationOf(this.#form(start));
    const lake = new Set<number>();
    const steps = new Map([[start, 0]]);
    const holdsWater = (cellIndex: number) =>
      !bits.isUnderwater(this.#form(cellIndex)) && bits.elevationOf(this.#form(cellIndex)) >= surface;
    if (surface <= -MAX_LEVEL || !holdsWater(start)) return;

    this.#frontier.clear();
    this.#frontier.push(start, 0);
    while (lake.size < size && this.#frontier.size > 0) {
      const cellIndex = this.#frontier.pop();
      const neighbors = neighborsOf(this.world, cellIndex);
      if (neighbors.length < 6 || !neighbors.every(holdsWater)) continue;
      lake.add(cellIndex);
      const distance =
        steps.get(cellIndex)! + 1 + SLOWEST_PACE * smoothstep(-0.2, 0.4, this.#pace.atCell(this.world, cellIndex));
      for (const neighbor of neighbors) {
        const rise = bits.elevationOf(this.#form(neighbor)) - surface;
        if (steps.has(neighbor) || rise > (bits.hasRiver(this.#form(neighbor)) ? 0 : 1)) continue;
        steps.set(neighbor, distance + BANK_PACE * rise);
        this.#frontier.push(neighbor, distance + BANK_PACE * rise);
      }
    }
    this.#flood(lake, surface);
  }

  #flood(lake: Set<number>, surface: number): void {
    const deepest = Math.min(Math.max(surface - 2, this.world.settings.elevationMinimum), surface - 1);
    for (const cellIndex of lake) {
      const isOffshore = lake.size > 6 && neighborsOf(this.world, cellIndex).every((neighbor) => lake.has(neighbor));
      this.#setForm(cellIndex, withLevels(this.#form(cellIndex), isOffshore ? deepest : surface - 1, surface));
    }
    for (const cellIndex of lake) {
      this.#dropSunkenRiver(cellIndex);
      const upstream = bits.riverInOf(this.#form(cellIndex));
      if (upstream !== bits.NO_RIVER) this.#dropSunkenRiver(neighborIndex(this.world, cellIndex, upstream));
    }
  }

  /** A river that runs from water into water would only be a trench in the bed. */
  #dropSunkenRiver(cellIndex: number): void {
    const form = this.#form(cellIndex);
    if (bits.riverOutOf(form) === bits.NO_RIVER || !bits.isUnderwater(form)) return;
    const next = neighborIndex(this.world, cellIndex, bits.riverOutOf(form));
    if (!bits.isUnderwater(this.#form(next))) return;
    this.#setForm(cellIndex, bits.withRiverOut(form, bits.NO_RIVER));
    this.#setForm(next, bits.withRiverIn(this.#form(next), bits.NO_RIVER));
  }

  #form(cellIndex: number): number {
    return this.world.words[2 * cellIndex];
  }

  #setForm(cellIndex: number, form: number): void {
    this.world.words[2 * cellIndex] = form;
  }
}
