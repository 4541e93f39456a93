// Text and elements pinned to cells.
import { refuse } from '../../core/check';
import { type Position, neighborIndex, positionOf } from '../../hex/coordinates';
import { COLUMN_WIDTH } from '../../hex/metrics';
import { type Eye, type Vector, along, dot, focalLength, projectPoint } from '../../render/eye';
import { nearestCopy } from '../extent';
import { type Sight, pointSeen } from '../sight';
import type { CanvasPoint } from '../types';
import type { Pin, Pinned } from './board';
import type { Context } from './context';
import { type Field, callback, cellOn, flag, numberFrom } from './fields';
import type { LabelsOptions, MarkerOptions, Overlay } from './types';

const STATES = ['unexplored', 'explored', 'visible'] as const;
/** A page slows down with more elements than this. Those nearest the middle of the picture are kept. */
const MOST_LABELS = 1500;
/** The search for cells to label goes this many of their widths off screen, to get round cliffs. */
const SEARCH_MARGIN = 2;
/** In a chain of markers, one that is within so many pixels of the last one shown gives way. */
const CHAIN_SPACING = 24;

/** Where a point over a cell falls, how wide the cell is there, and how far off screen it is; null behind the camera. */
function spotOf({ ground, eye, size }: Sight, cellIndex: number, height: number) {
  const [x, y, z] = ground.centerOf(positionOf(ground.grid, cellIndex));
  const point: Vector = [nearestCopy(ground.grid, x, eye.target[0]), y + height, z];
  const at = projectPoint(eye, size.width, size.height, point);
  if (!at) return null;
  const cellPixels = (COLUMN_WIDTH * focalLength(size.height)) / dot(along(point, eye.position, -1), eye.forward);
  return { ...at, cellPixels, outside: Math.max(-at.x, at.x - size.width, -at.y, at.y - size.height) };
}

function isKnown({ fog }: Context, cellIndex: number, needs: (typeof STATES)[number]): boolean {
  return !fog || STATES.indexOf(fog.stateOf(cellIndex)) >= STATES.indexOf(needs);
}

interface MarkerValues {
  cell: number;
  content: string | Element;
  height: number;
  /** The least that must be known of its cell. */
  needs: (typeof STATES)[number];
}

export class Marker implements Pinned {
  #values: MarkerValues | undefined;
  #pin: Pin | undefined;
  /** Where it shows, or else the last one before it in its chain. */
  #lastShown: CanvasPoint | undefined;

  constructor(
    private readonly context: Context,
    private readonly textStyle?: string,
    private readonly previous?: Marker,
  ) {}

  set(values: MarkerValues): void {
    const { content } = values;
    this.context.board.add(this);
    if (content !== this.#values?.content) {
      if (typeof content !== typeof this.#values?.content) {
        this.#pin?.element.remove();
        this.#pin = this.context.board.createPin(typeof content === 'string', this.textStyle);
      }
      this.#pin!.element.replaceChildren(content);
    }
    this.#values = values;
  }

  place(): void {
    const { cell, height, needs } = this.#values!;
    const spot = isKnown(this.context, cell, needs) ? spotOf(this.context.host.sight, cell, height) : null;
    const taken = this.previous && this.previous.#lastShown;
    const isCrowded = spot && taken && Math.hypot(spot.x - taken.x, spot.y - taken.y) < CHAIN_SPACING;
    const point = spot && spot.outside <= 0 && !isCrowded ? spot : null;
    this.#lastShown = point ?? taken;
    this.#pin!.moveTo(point);
  }

  remove(): void {
    this.#pin!.element.replaceChildren();
    this.#pin!.element.remove();
    this.context.board.delete(this);
  }
}

const content: Field<string | Element> = (name, value) =>
  typeof value === 'string' || (value as Element | null)?.nodeType === 1
    ? (value as string | Element)
    : refuse(name, 'text or an element', value);

export function addMarker(context: Context, options: MarkerOptions): Overlay<MarkerOptions> {
  const marker = new Marker(context);
  const fields = {
    cell: cellOn(context.grid),
    content,
    height: numberFrom(-Infinity, Infinity, 0),
    needsSight: flag(false),
  };
  return context.registry.add(fields, options, {
    apply: ({ needsSight, ...values }) => marker.set({ ...values, needs: needsSight ? 'visible' : 'explored' }),
    remove: () => marker.remove(),
  });
}

/** The cells on screen that are wide enough, found by spreading outwards, so that the cost follows their number. */
function findLargeCells(sight: Sight, minCellPixels: number): Map<number, CanvasPoint> {
  const { ground, eye, size } = sight;
  const starts = [eye.target, pointSeen(sight, { x: size.width / 2, y: size.height })];
  const queue = new Set(starts.map((point) => (point ? ground.cellAt(point[0], point[2]) : -1)));
  const found = new Map<number, CanvasPoint>();
  for (const cellIndex of queue) {
    const spot = cellIndex < 0 ? null : spotOf(sight, cellIndex, 0);
    if (!spot || spot.cellPixels < minCellPixels || spot.outside > SEARCH_MARGIN * spot.cellPixels) continue;
    if (spot.outside <= 0 && found.set(cellIndex, spot).size === MOST_LABELS) break;
    for (let direction = 0; direction < 6; direction++) queue.add(neighborIndex(ground.grid, cellIndex, direction));
  }
  return found;
}

export function addLabels(context: Context, options: LabelsOptions): Overlay<LabelsOptions> {
  const { board, grid, host } = context;
  /** Null for a cell that has no text. */
  const pins = new Map<number, Pin | null>();
  let values: { text: (cell: Position) => unknown; minCellPixels: number };
  let search: { eye: Eye; size: Sight['size']; cells: ReturnType<typeof findLargeCells> } | null = null;
  let isStale = false;

  function write(cellIndex: number): void {
    const text = values.text(positionOf(grid, cellIndex)) ?? '';
    const pin = pins.get(cellIndex) ?? (text === '' ? null : board.createPin(true));
    if (pin && pin.element.textContent !== String(text)) pin.element.textContent = String(text);
    pins.set(cellIndex, pin);
  }

  function place(): void {
    const { eye, size } = host.sight;
    if (search?.eye !== eye || search.size !== size)
      search = { eye, size, cells: findLargeCells(host.sight, values.minCellPixels) };
    const { cells } = search;
    const isShown = (cellIndex: number) => cells.has(cellIndex) && isKnown(context, cellIndex, 'explored');
    for (const [cellIndex, pin] of pins) {
      if (isShown(cellIndex)) continue;
      pin?.element.remove();
      pins.delete(cellIndex);
    }
    for (const [cellIndex, point] of cells) {
      if (!isShown(cellIndex)) continue;
      if (isStale || !pins.has(cellIndex)) write(cellIndex);
      pins.get(cellIndex)?.moveTo(point);
    }
    isStale = false;
  }

  const pinned: Pinned = { place: () => context.guard('text', place) || overlay.remove() };
  const forget = () => ([isStale, search] = [true, null]);
  const fields = { text: callback<LabelsOptions['text']>, minCellPixels: numberFrom(20, Infinity, 56) };
  const overlay = context.registry.add(fields, options, {
    apply(checked) {
      board.add(pinned);
      context.onEdit.add(forget);
      values = checked;
      forget();
    },
    remove() {
      for (const pin of pins.values()) pin?.element.remove();
      context.onEdit.delete(forget);
      board.delete(pinned);
    },
  });
  return overlay;
}
