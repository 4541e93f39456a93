// Play mode: units that are placed, selected and moved under fog of war, by the tutorial's rules.
import { computed, effect, signal } from '@preact/signals';
import { type Path, type Position, type Unit, findPath, reachableCells } from 'hexscape';
import { isSameCell, isUnderwater } from '../maps/geometry';
import { type Scene, aimedCell, changeCount, mode, openMap } from '../state/editor';
import { notify, showHint } from '../state/notices';
import type { Choice } from '../tools/aim';
import { veilOf } from './veil';

const SPEED = 24;
const SIGHT = 3;
/** Taller than the trees, so that a unit is found in a forest. */
const UNIT_SCALE = 1.6;
/** A path is sought at every move of the pointer, so the search stays short. */
const TRAVEL = { speed: SPEED, blockOccupied: true, maxCells: 30_000 };
/** As many as a view holds. */
const MOST_UNITS = 65_536;
const COLORS = { selected: '#ffd166', range: '#9fd8ff', path: '#ffffff' };

export class Game {
  /** One for each of the map's units, in the same order. */
  readonly units = signal<readonly Unit[]>([]);
  readonly selected = signal<Unit | null>(null);
  readonly isPlacing = signal(false);
  readonly wantsFog = signal(true);
  /** Rises whenever a unit is sent somewhere. */
  readonly #orders = signal(0);
  /** Rises whenever cells are explored. */
  readonly #discoveries = signal(0);
  /** With nobody to see through it, the fog would leave no place to put the first unit. */
  readonly #hasFog = computed(() => mode.value === 'play' && this.wantsFog.value && this.units.value.length > 0);

  /** From the selected unit to the aimed cell. */
  readonly path = computed<Path | null>(() => {
    const [from, to] = [this.#selectedCell(), aimedCell.value];
    return from && to && !isSameCell(from, to) ? findPath(this.scene.map, from, to, TRAVEL) : null;
  });

  /** The fog on the minimap. */
  readonly veil = computed(() => {
    if (!this.#hasFog.value) return null;
    void [changeCount.value, this.#discoveries.value];
    return veilOf(this.scene.map, (cell) => this.isHidden(cell));
  });

  constructor(private readonly scene: Scene) {
    const { units } = scene.map;
    if (units.length > MOST_UNITS) notify({ text: `Only the first ${MOST_UNITS} of this map's units are shown.` });
    this.units.value = units.slice(0, MOST_UNITS).map(({ heading, ...cell }) => this.#stand(cell, heading));
  }

  /** Returns the ways to stop. */
  start(): (() => void)[] {
    const { view, map } = this.scene;
    const kept = openMap.peek()!;
    const range = view.overlays.addHighlight({ cells: null, color: COLORS.range, opacity: 0.08, border: true });
    const ring = view.overlays.addHighlight({ cells: null, color: COLORS.selected, opacity: 0.3, outline: true });
    const arrow = view.overlays.addPath({ cells: [], color: COLORS.path });
    return [
      effect(() => {
        const cell = this.#selectedCell();
        ring.update({ cells: cell });
        range.update({
          cells: cell && reachableCells(map, cell, SPEED, TRAVEL).map(({ column, row }) => ({ column, row })),
        });
      }),
      effect(() => arrow.update({ cells: this.path.value?.cells ?? [], turns: this.path.value?.turns ?? null })),
      effect(() => {
        if (!this.#hasFog.value) return;
        const fog = view.overlays.addFog({
          onExplore: (regions) => {
            kept.touch(regions);
            this.#discoveries.value++;
          },
        });
        return () => fog.remove();
      }),
    ];
  }

  readonly choose: Choice = (cell, { isSure, point }) => {
    if (mode.peek() !== 'play') return;
    const standing = this.units.peek().find((unit) => isSameCell(unit.cell, cell));
    const unit = standing ?? this.scene.view.overlays.pickUnit(point.x, point.y);
    if (unit) this.#select(unit === this.selected.peek() ? null : unit);
    else if (this.isPlacing.peek() || this.units.peek().length === 0) this.#place(cell);
    else if (!this.selected.peek()) showHint('select a unit first, or add one');
    else if (!this.path.peek()) showHint("the unit can't find a way there");
    else if (isSure) void this.#send(this.selected.peek()!, this.path.peek()!);
  };

  isHidden(cell: Position): boolean {
    return this.#hasFog.value && !this.scene.map.cell(cell).explored;
  }

  /** Returns the unit now selected. */
  selectNext(): Unit | null {
    const units = this.units.peek();
    this.#select(units[(units.indexOf(this.selected.peek()!) + 1) % units.length] ?? null);
    return this.selected.peek();
  }

  removeSelected(): void {
    const unit = this.selected.peek();
    if (!unit) return;
    const place = this.units.peek().indexOf(unit);
    this.selected.value = null;
    this.scene.map.units = this.scene.map.units.toSpliced(place, 1);
    this.units.value = this.units.peek().toSpliced(place, 1);
    unit.remove();
  }

  /** Makes the whole map unexplored again, as one undo step. */
  forgetExplored(): void {
    const { map } = this.scene;
    this.wantsFog.value = false;
    map.apply({ type: 'set', column: 0, row: 0, radius: map.columns + map.rows, explored: false });
    this.wantsFog.value = true;
  }

  #selectedCell(): Position | null {
    // A way also depends on the ground and on where the others stand.
    void [changeCount.value, this.#orders.value, this.units.value];
    return mode.value === 'play' && !this.isPlacing.value ? (this.selected.value?.cell ?? null) : null;
  }

  #select(unit: Unit | null): void {
    this.selected.value = unit;
    this.isPlacing.value = false;
  }

  #stand(cell: Position, heading: number): Unit {
    return this.scene.view.overlays.addUnit({ cell, heading, sight: SIGHT, scale: UNIT_SCALE });
  }

  #place(cell: Position): void {
    const { map, view } = this.scene;
    if (isUnderwater(map, cell)) return showHint("units can't stand in water");
    if (map.units.length >= MOST_UNITS) return showHint('the map has no room for more units');
    const facingCamera = (view.camera.get().heading + 180) % 360;
    const unit = this.#stand(cell, facingCamera);
    map.units = [...map.units, { ...cell, heading: facingCamera }];
    this.units.value = [...this.units.peek(), unit];
    this.#select(unit);
  }

  #record(unit: Unit): void {
    const { map } = this.scene;
    const place = this.units.peek().indexOf(unit);
    if (place >= 0) map.units = map.units.with(place, { ...unit.cell, heading: unit.heading });
  }

  /** The unit holds its goal from the start, as in the tutorial; its heading is known on arrival. */
  async #send(unit: Unit, { cells }: Path): Promise<void> {
    const arrival = unit.travel(cells);
    this.#record(unit);
    this.#orders.value++;
    if (await arrival) this.#record(unit);
  }
}

/** The open map's game. */
export const game = signal<Game | null>(null);
