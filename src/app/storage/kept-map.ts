// An open map, and its place in the library. It enters the library with its first edit.
import { batch, signal } from '@preact/signals';
import { type HexMap, type Region, saveMap } from 'hexscape';
import type { Source } from '../maps/source';
import { type MapRecord, type Transaction, put, transact } from './database';
import { type StoredMap, amendRecord, readRecord } from './library';
import { readTile, tilesTouching } from './tiles';

/** The longest that an edit waits to be written. */
const SAVE_DELAY_MS = 200;
const RETRY_DELAY_MS = 5000;

export type SaveState = 'untouched' | 'saving' | 'saved' | 'failed';

export interface Beginning {
  name: string;
  source: Source;
  /** As in `MapRecord`. */
  origin: string;
  stored?: StoredMap;
}

const copyName = (name: string) => `${name} (copy)`;

export class KeptMap {
  /** Null until the map is in the library. */
  readonly id = signal<string | null>(null);
  readonly name = signal('');
  readonly state = signal<SaveState>('untouched');
  /** Why the last write failed. */
  readonly failure = signal<string | null>(null);
  readonly origin: string;
  /** Called when another tab has changed or deleted the stored map, so that this one has become a copy. */
  onFork = () => {};

  /** Every tile that may differ from the source, and those of them that are not yet written. */
  readonly #edited = new Set<number>();
  readonly #unwritten = new Set<number>();
  readonly #stopListening: (() => void)[];
  #source: Source;
  #writtenUnits: HexMap['units'];
  #writtenName: string;
  #revision = 0;
  #isFreezing = false;
  #isClosed = false;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #writes: Promise<unknown> = Promise.resolve();

  constructor(
    readonly map: HexMap,
    { name, source, origin, stored }: Beginning,
  ) {
    this.name.value = this.#writtenName = name;
    this.origin = origin;
    this.#source = source;
    this.#writtenUnits = map.units;
    this.#stopListening = [
      map.on('change', ({ regions }) => this.touch(regions)),
      map.on('units', () => this.#saveSoon()),
    ];
    if (!stored) return;
    for (const tileIndex of tilesTouching(map, stored.tiles)) this.#edited.add(tileIndex);
    this.id.value = stored.record.id;
    this.state.value = 'saved';
    this.#revision = stored.record.revision;
    void this.#freeze();
  }

  get hasUnsavedWork(): boolean {
    return this.state.peek() === 'saving' || this.state.peek() === 'failed';
  }

  get #hasChanges(): boolean {
    return this.#unwritten.size > 0 || this.#writtenUnits !== this.map.units;
  }

  /** Notes that cells have changed. Edits are heard without this; what the fog explores is not. */
  touch(regions: readonly Region[]): void {
    for (const tileIndex of tilesTouching(this.map, regions)) {
      this.#edited.add(tileIndex);
      this.#unwritten.add(tileIndex);
    }
    this.#saveSoon();
  }

  /** Writes all that is new, and puts the map in the library if it is not. False if that failed. */
  save(): Promise<boolean> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    return this.#inTurn(async () => {
      try {
        if (!this.#isClosed && (this.#hasChanges || this.id.peek() === null)) await this.#write();
        await this.#writeName();
        this.failure.value = null;
        this.state.value = this.#timer === undefined ? 'saved' : 'saving';
        void this.#freeze();
        return true;
      } catch (error) {
        this.failure.value = (error as Error).message;
        this.state.value = 'failed';
        this.#saveSoon(RETRY_DELAY_MS);
        return false;
      }
    });
  }

  /** Leaves the stored map as it is, and goes on in a new one. */
  async saveCopy(): Promise<boolean> {
    if (!(await this.save())) return false;
    await this.#inTurn(async () => {
      this.id.value = null;
      this.name.value = copyName(this.name.peek());
    });
    return this.save();
  }

  rename(name: string): void {
    this.name.value = name;
    this.#saveSoon();
  }

  /** Stores what is pleasant to have and no loss to lack. A storage that fails is reported by the next edit. */
  async remember(fields: Partial<Pick<MapRecord, 'camera' | 'thumbnail' | 'openedAt'>>): Promise<void> {
    const id = this.id.peek();
    if (id !== null) await amendRecord(id, fields).catch(() => {});
  }

  /** Whether another tab has stored edits that this one does not show. */
  isOutdated(): Promise<boolean> {
    return this.#inTurn(async () => {
      const id = this.id.peek();
      const record = id === null ? undefined : await readRecord(id).catch(() => undefined);
      return record !== undefined && record.revision !== this.#revision;
    });
  }

  /** After its record is deleted, the map stays open like a new one. */
  leaveLibrary(): void {
    batch(() => {
      this.id.value = null;
      if (!this.hasUnsavedWork) this.state.value = 'untouched';
    });
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#timer);
    for (const stop of this.#stopListening) stop();
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#writes.then(work);
    this.#writes = result.catch(() => {});
    return result;
  }

  #saveSoon(delayMs = SAVE_DELAY_MS): void {
    if (this.state.peek() !== 'failed') this.state.value = 'saving';
    this.#timer ??= setTimeout(() => void this.save(), delayMs);
  }

  /** The stored record, unless another tab has changed or deleted it. */
  async #ownRecord(transaction: Transaction): Promise<MapRecord | undefined> {
    const id = this.id.peek();
    const record = id === null ? undefined : await transaction.objectStore('maps').get(id);
    return record?.revision === this.#revision ? record : undefined;
  }

  #newRecord(): MapRecord {
    const { columns, rows, wrap } = this.map;
    const name = this.id.peek() === null ? this.name.peek() : copyName(this.name.peek());
    const id = crypto.randomUUID().slice(-12);
    return { id, name, columns, rows, wrap, origin: this.origin, revision: 0, savedAt: 0, openedAt: 0 };
  }

  /** A name is no revision: another tab that has the map open need not part from it. */
  async #writeName(): Promise<void> {
    const [id, name] = [this.id.peek(), this.name.peek()];
    if (id !== null && name !== this.#writtenName) await amendRecord(id, { name });
    this.#writtenName = name;
  }

  async #write(): Promise<void> {
    let taken: number[] = [];
    let units = this.#writtenUnits;
    const record = await transact('readwrite', async (transaction) => {
      const own = await this.#ownRecord(transaction);
      const before = own ?? this.#newRecord();
      const after = { ...before, revision: before.revision + 1, savedAt: Date.now(), openedAt: Date.now() };
      // Nothing is awaited between these reads, so that no edit is stored in part.
      taken = [...(own ? this.#unwritten : this.#edited)];
      this.#unwritten.clear();
      units = this.map.units;
      await Promise.all([
        ...taken.map((tileIndex) => put(transaction, 'tiles', readTile(this.map, tileIndex), [after.id, tileIndex])),
        (!own || units !== this.#writtenUnits) && put(transaction, 'units', units, after.id),
        !own && put(transaction, 'sources', this.#source, after.id),
        put(transaction, 'maps', after),
      ]);
      return after;
    }).catch((error: unknown) => {
      for (const tileIndex of taken) this.#unwritten.add(tileIndex);
      throw error;
    });

    const isFork = this.id.peek() !== null && this.id.peek() !== record.id;
    this.#revision = record.revision;
    this.#writtenUnits = units;
    this.id.value = record.id;
    if (!isFork) return;
    this.name.value = record.name;
    this.onFork();
  }

  /**
   * A seed may make another world in a later release, and an address may vanish, so the source gives way to a file
   * of the map itself. That takes a while, during which edits are stored over the first source. The file differs from
   * that source in edited tiles only, so the stored map stays the same, and the revision with it.
   */
  async #freeze(): Promise<void> {
    if (this.#isFreezing || ['frozen', 'blank'].includes(this.#source.kind)) return;
    this.#isFreezing = true;
    try {
      const source: Source = { kind: 'frozen', file: new Blob([await saveMap(this.map)]) };
      await this.#inTurn(async () => {
        if (this.#hasChanges && this.#isClosed) return;
        if (this.#hasChanges) await this.#write();
        await transact('readwrite', async (transaction) => {
          const own = await this.#ownRecord(transaction);
          if (own) await put(transaction, 'sources', source, own.id);
        });
        this.#source = source;
      });
    } catch (error) {
      // The first source still serves, and the next opening tries again.
      console.warn(error);
    }
  }
}
