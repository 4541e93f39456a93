// Keeps the pages that a frame wants on the GPU, coarsest first, and rewrites just the texels that an edit touches.
import type { MapShape, Region } from '../../hex/coordinates';
import type { Services } from '../services';
import { ARRIVAL_SECONDS } from '../tuning';
import type { PageAtlas, Planes } from './page-atlas';
import { PAGE_BORDER, PAGE_SIDE, SLOT_SIDE, type TexelBox, entryOf, pagesAcross } from './page-format';

export type { Planes };

/** A frame mends about this many texels itself, which is ample for a brush. The rest wait their turn in the background. */
const TEXELS_PER_FRAME = 2 * SLOT_SIDE ** 2;

export interface PageSource {
  readonly formats: readonly GPUTextureFormat[];
  /** The planes need last only until the next call. */
  build(box: TexelBox): Planes;
  /** A rough and quick `build`, which stands in for the top page until that is made. */
  sketch?(box: TexelBox): Planes;
  /** How many calls of `request` may be under way; 0 or absent if pages come from `build` alone. */
  readonly capacity?: number;
  /** Builds off the main thread. Null if that failed. */
  request?(box: TexelBox): Promise<Planes | null>;
}

interface Page {
  entry: number;
  /** Its texels, border included. */
  box: TexelBox;
  state: 'missing' | 'requested' | 'resident';
  slot: number;
  wantedIn: number;
  /** The texels that are out of date, counted from the corner of its slot. */
  stale: { west: number; south: number; east: number; north: number } | null;
}

export class PageCache {
  readonly #pages = new Map<number, Page>();
  readonly #freeSlots: number[];
  readonly #delivered: { page: Page; planes: Planes | null }[] = [];
  /** What the latest frame wants and does not have as it should be, most urgent last. */
  #backlog: Page[] = [];
  #wanted: Page[] = [];
  #frame = 0;
  #requests = 0;
  #fadesEnd = 0;
  #disposed = false;

  /** If `keepsTop`, the page at `topLevel` is always resident, so that shaders always find something. */
  constructor(
    private readonly services: Services,
    private readonly shape: MapShape,
    readonly atlas: PageAtlas,
    private readonly source: PageSource,
    private readonly topLevel: number,
    private readonly keepsTop: boolean,
  ) {
    this.#freeSlots = Array.from({ length: atlas.slots }, (_, slot) => atlas.slots - 1 - slot);
    if (!keepsTop) return;
    const top = this.#want(topLevel, 0, 0);
    top.slot = this.#freeSlots.pop()!;
    this.#install(top, source.sketch?.(top.box) ?? source.build(top.box), -ARRIVAL_SECONDS);
    if (source.sketch) top.state = 'missing';
  }

  /** Starts the list of what a frame wants. */
  begin(): void {
    this.#frame++;
    this.#wanted = [];
    if (this.keepsTop) this.#want(this.topLevel, 0, 0);
  }

  /** Wants the pages of one level, and all above them, that hold these cells. They may lie off the map or round it. */
  wantCells(level: number, west: number, south: number, east: number, north: number): void {
    const pageLevel = Math.min(level, this.topLevel);
    this.#forEachPage(pageLevel, west, south, east, north, (pageColumn, pageRow) =>
      this.#want(pageLevel, pageColumn, pageRow),
    );
  }

  /** Ends the list, and sets about it. True if the frame has all that it wants, as far as the atlas has room. */
  end(): boolean {
    const wanted = this.#wanted.sort((a, b) => b.box.level - a.box.level);
    const kept = wanted.slice(0, this.atlas.slots);
    for (const page of wanted.slice(kept.length)) page.wantedIn--;
    const spare: Page[] = [];
    for (const page of this.#pages.values()) {
      if (page.wantedIn === this.#frame) continue;
      if (page.stale || page.state === 'missing') this.#evict(page);
      else spare.push(page);
    }

    let texels = 0;
    this.#backlog = [];
    for (const page of kept) {
      if (page.slot < 0) {
        if (this.#freeSlots.length === 0) this.#evictOldest(spare);
        page.slot = this.#freeSlots.pop()!;
      }
      if (page.state === 'resident' && page.stale && texels < TEXELS_PER_FRAME) texels += this.#mend(page);
      if (page.state !== 'resident' || page.stale) this.#backlog.push(page);
    }
    const isMissingAny = this.#backlog.reverse().length > 0;
    if (isMissingAny) this.services.pump.wake(this.#work);
    const isFading = this.services.clock() < this.#fadesEnd;
    if (isFading) this.services.onNeedsFrame();
    return !isMissingAny && !isFading;
  }

  /** These cells have changed. */
  invalidate({ column, row, columns, rows }: Region): void {
    const { shape } = this;
    // A border repeats the map's edge, or its other side, so a cell there also stands for some beyond it.
    for (let level = 0; level <= this.topLevel; level++) {
      const reach = (PAGE_BORDER + 1) << level;
      const south = row === 0 ? -reach : row;
      const north = row + rows - 1 + (row + rows === shape.rows ? reach : 0);
      if (!shape.wrap) {
        const east = column + columns - 1 + (column + columns === shape.columns ? reach : 0);
        this.#markStale(level, column === 0 ? -reach : column, south, east, north);
        continue;
      }
      const turns = Math.ceil(reach / shape.columns);
      for (let shift = -turns * shape.columns; shift <= turns * shape.columns; shift += shape.columns) {
        this.#markStale(level, column + shift, south, column + columns - 1 + shift, north);
      }
    }
  }

  dispose(): void {
    this.#disposed = true;
    this.services.pump.forget(this.#work);
  }

  #markStale(level: number, west: number, south: number, east: number, north: number): void {
    const pageOf = (cell: number, border: number) => Math.floor(((cell >> level) + border) / PAGE_SIDE);
    const lastColumn = Math.min(pageOf(east, PAGE_BORDER), pagesAcross(this.shape.columns, level) - 1);
    const lastRow = Math.min(pageOf(north, PAGE_BORDER), pagesAcross(this.shape.rows, level) - 1);
    for (let pageRow = Math.max(pageOf(south, -PAGE_BORDER), 0); pageRow <= lastRow; pageRow++) {
      for (let pageColumn = Math.max(pageOf(west, -PAGE_BORDER), 0); pageColumn <= lastColumn; pageColumn++) {
        const page = this.#pages.get(entryOf(level, pageColumn, pageRow));
        if (!page || page.state === 'missing') continue;
        const { box } = page;
        const stale = (page.stale ??= { west: SLOT_SIDE, south: SLOT_SIDE, east: -1, north: -1 });
        stale.west = Math.min(stale.west, Math.max((west >> level) - box.column, 0));
        stale.south = Math.min(stale.south, Math.max((south >> level) - box.row, 0));
        stale.east = Math.max(stale.east, Math.min((east >> level) - box.column, SLOT_SIDE - 1));
        stale.north = Math.max(stale.north, Math.min((north >> level) - box.row, SLOT_SIDE - 1));
      }
    }
  }

  #forEachPage(
    level: number,
    west: number,
    south: number,
    east: number,
    north: number,
    visit: (pageColumn: number, pageRow: number) => void,
  ): void {
    const { columns, rows, wrap } = this.shape;
    const cells = PAGE_SIDE << level;
    const span = (from: number, to: number) => {
      for (
        let pageRow = Math.floor(Math.max(south, 0) / cells);
        pageRow * cells <= Math.min(north, rows - 1);
        pageRow++
      ) {
        for (
          let pageColumn = Math.floor(Math.max(from, 0) / cells);
          pageColumn * cells <= Math.min(to, columns - 1);
          pageColumn++
        ) {
          visit(pageColumn, pageRow);
        }
      }
    };
    const shift = wrap ? Math.floor(west / columns) * columns : 0;
    span(west - shift, east - shift);
    if (wrap && east - shift >= columns) span(0, east - shift - columns);
  }

  #want(level: number, pageColumn: number, pageRow: number): Page {
    const entry = entryOf(level, pageColumn, pageRow);
    let page = this.#pages.get(entry);
    if (page?.wantedIn === this.#frame) return page;
    if (!page) {
      const [column, row] = [pageColumn * PAGE_SIDE - PAGE_BORDER, pageRow * PAGE_SIDE - PAGE_BORDER];
      // Beyond the map's far edges a page needs only a border.
      const extent = (cells: number, first: number) =>
        Math.min(SLOT_SIDE, Math.ceil(cells / 2 ** level) + PAGE_BORDER - first);
      const box = {
        level,
        column,
        row,
        columns: extent(this.shape.columns, column),
        rows: extent(this.shape.rows, row),
      };
      page = { entry, box, state: 'missing', slot: -1, wantedIn: 0, stale: null };
      this.#pages.set(entry, page);
    }
    page.wantedIn = this.#frame;
    this.#wanted.push(page);
    if (level < this.topLevel) this.#want(level + 1, pageColumn >> 1, pageRow >> 1);
    return page;
  }

  #evictOldest(spare: Page[]): void {
    // Sorting a list that is sorted already costs next to nothing.
    this.#evict(spare.sort((a, b) => b.wantedIn - a.wantedIn).pop()!);
  }

  #evict(page: Page): void {
    this.#pages.delete(page.entry);
    if (page.slot >= 0) this.#freeSlots.push(page.slot);
    if (page.state === 'resident') this.atlas.point(page.entry, -1, 0);
  }

  #install(page: Page, planes: Planes, arrival: number): void {
    this.atlas.write(page.slot, 0, 0, page.box.columns, page.box.rows, planes);
    this.atlas.point(page.entry, page.slot, arrival);
    page.state = 'resident';
    this.#fadesEnd = arrival + ARRIVAL_SECONDS;
  }

  /** Rebuilds a page's stale texels, and says how many there were. */
  #mend(page: Page): number {
    const { box, stale } = page;
    const { west, south, east, north } = stale!;
    page.stale = null;
    const [columns, rows] = [Math.min(east + 1, box.columns) - west, Math.min(north + 1, box.rows) - south];
    if (columns <= 0 || rows <= 0) return 0;
    const planes = this.source.build({
      level: box.level,
      column: box.column + west,
      row: box.row + south,
      columns,
      rows,
    });
    this.atlas.write(page.slot, west, south, columns, rows, planes);
    return columns * rows;
  }

  readonly #work = (): boolean => {
    const delivery = this.#delivered.shift();
    if (delivery) {
      const { page, planes } = delivery;
      this.#requests--;
      if (this.#pages.get(page.entry) === page)
        this.#install(page, planes ?? this.source.build(page.box), this.services.clock());
      this.services.onNeedsFrame();
    }
    const { capacity = 0 } = this.source;
    while (this.#backlog.length > 0 && (capacity === 0 || this.#requests < capacity)) {
      const page = this.#backlog.pop()!;
      if (page.state === 'missing' && capacity > 0) {
        this.#request(page);
      } else if (page.state === 'missing' || (page.state === 'resident' && page.stale)) {
        if (page.state === 'missing') this.#install(page, this.source.build(page.box), this.services.clock());
        else this.#mend(page);
        this.services.onNeedsFrame();
        return true;
      }
    }
    return this.#delivered.length > 0;
  };

  #request(page: Page): void {
    page.state = 'requested';
    this.#requests++;
    void this.source.request!(page.box).then((planes) => {
      if (this.#disposed) return;
      this.#delivered.push({ page, planes });
      this.services.pump.wake(this.#work);
    });
  }
}
