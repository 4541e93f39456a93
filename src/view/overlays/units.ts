import { checkObject, refuse } from '../../core/check';
import { HexscapeError } from '../../core/error';
import { clamp, modulo } from '../../core/math';
import { type Position, positionOf } from '../../hex/coordinates';
import { MAX_PIECES, type Piece, type PieceModel } from '../../render/overlay/scene';
import { nearestCopy, nearestTurn, worldWidth } from '../extent';
import type { Context, Motion } from './context';
import { Curve } from './curve';
import { cellOn, color, numberFrom, orNull, sightRange, wayOn, withDefault } from './fields';
import { Viewer } from './fog';
import { refuseRemoved } from './registry';
import type { Unit, UnitOptions, UnitTravelOptions } from './types';
import { model } from './unit-model';

/** A unit turns on the spot this far in the time that it takes to cross a cell. */
const DEGREES_PER_CELL = 45;
const speed = numberFrom(0.01, 1000, 4);

interface Journey {
  cells: number[];
  curve: Curve;
  cellsPerSecond: number;
  /** Along the curve. */
  progress: number;
  end(hasArrived: boolean): void;
}

/** A unit, as its view knows it. */
export class Figure implements Piece, Motion {
  x = 0;
  y = 0;
  z = 0;
  heading = 0;
  scale = 1;
  color = 0;
  model!: PieceModel;
  cellIndex = 0;
  unit!: Unit;
  readonly viewer: Viewer;
  readonly #journeys: Journey[] = [];

  constructor(private readonly context: Context) {
    this.viewer = new Viewer(context);
  }

  get goal(): number {
    return this.#journeys.at(-1)?.cells.at(-1) ?? this.cellIndex;
  }

  /** Stands on the ground of its cell, unless it is on its way. */
  settle(): void {
    const { grid, host } = this.context;
    if (this.#journeys[0]?.progress) return;
    [this.x, this.y, this.z] = host.sight.ground.centerOf(positionOf(grid, this.cellIndex));
  }

  halt(): void {
    for (const journey of this.#journeys.splice(0)) journey.end(false);
    this.context.motions.delete(this);
  }

  travel(path: readonly Position[], options: UnitTravelOptions = {}): Promise<boolean> {
    const { grid, host, figures } = this.context;
    if (!figures.has(this)) refuseRemoved();
    const cells = wayOn(grid)('cells', path);
    const given = checkObject('The options object', options, ['cellsPerSecond']);
    const cellsPerSecond = speed('cellsPerSecond', given.cellsPerSecond);
    const named = (cell?: Position) => cell && `${cell.column}, ${cell.row}`;
    if (cells[0] !== this.goal)
      refuse('The first of cells', `the unit's own, ${named(positionOf(grid, this.goal))}`, named(path[0]));
    return new Promise((end) => {
      this.#journeys.push({ cells, curve: new Curve(host.sight.ground, cells), cellsPerSecond, progress: 0, end });
      if (host.skipsMotion()) this.advance(Infinity);
      else this.context.setMoving(this);
      host.invalidate();
    });
  }

  advance(seconds: number): boolean {
    let left = seconds;
    while (this.#journeys.length > 0) {
      const journey = this.#journeys[0];
      if (journey.cells.length > 1) left = this.#walk(journey, left * journey.cellsPerSecond) / journey.cellsPerSecond;
      if (left < 0) return true;
      this.#journeys.shift();
      this.settle();
      journey.end(true);
    }
    return false;
  }

  /** Spends up to `budget`, counted in cells, and gives what is left of it: less than 0 if the journey goes on. */
  #walk(journey: Journey, budget: number): number {
    const { cells, curve, progress: from } = journey;
    const { grid } = this.context;
    let left = budget;
    if (from === 0) {
      const facing = this.heading;
      curve.place(this, 0);
      const turn = nearestTurn(this.heading, facing, 360) - facing;
      const most = left * DEGREES_PER_CELL;
      this.heading = facing + clamp(turn, -most, most);
      left -= Math.abs(turn) / DEGREES_PER_CELL;
      if (left <= 0) return -1;
    }
    const to = (journey.progress = Math.min(from + left, cells.length));
    const last = cells.length - 1;
    // It looks from each cell as it sets out for it, and skips none however long a frame takes.
    for (let step = Math.floor(from); step <= to; step++) this.viewer.set(cells[Math.min(step + 1, last)]);
    this.cellIndex = cells[Math.min(Math.floor(to), last)];
    curve.place(this, to);
    this.x = nearestCopy(grid, this.x, worldWidth(grid) / 2);
    return from + left - cells.length;
  }
}

export function addUnit(context: Context, options: UnitOptions): Unit {
  const { grid, figures } = context;
  if (figures.size === MAX_PIECES)
    throw new HexscapeError('too-large', `A view holds up to ${MAX_PIECES} units. Remove some first.`);
  const figure = new Figure(context);
  const fields = {
    cell: cellOn(grid),
    heading: numberFrom(-Infinity, Infinity, 0),
    color: withDefault(color, '#d8362f'),
    scale: numberFrom(0.01, 100, 1),
    model,
    sight: orNull(sightRange),
  };
  const overlay = context.registry.add(fields, options, {
    apply({ sight }, { cell, ...given }) {
      Object.assign(figure, given);
      if (cell !== undefined) {
        figure.halt();
        figure.cellIndex = cell;
        figure.settle();
      }
      if (cell !== undefined || 'sight' in given) figure.viewer.set(figure.cellIndex, sight);
      figures.add(figure);
    },
    remove() {
      figure.halt();
      figure.viewer.set(0, null);
      figures.delete(figure);
    },
  });
  return (figure.unit = {
    ...overlay,
    get cell() {
      return positionOf(grid, figure.goal);
    },
    get heading() {
      return modulo(figure.heading, 360);
    },
    travel: (cells, travelOptions) => figure.travel(cells, travelOptions),
  });
}
