// The maps that this browser keeps.
import { signal } from '@preact/signals';
import { HexMap, type MapUnit, type RegionBytes, type Task } from 'hexscape';
import { type Source, buildMap } from '../maps/source';
import { type MapRecord, tilesOf, transact } from './database';

/** A map is copied in bands of this many rows, so that it is never held three times over. */
const BAND_ROWS = 64;

/** Rises whenever this tab amends a record, as it does soon after it adds one. */
export const libraryVersion = signal(0);

export interface StoredMap {
  record: MapRecord;
  source: Source;
  units: readonly MapUnit[];
  tiles: RegionBytes[];
}

/** The one opened last comes first. */
export async function listMaps(): Promise<MapRecord[]> {
  const records = await transact('readonly', (transaction) => transaction.objectStore('maps').getAll());
  return records.sort((one, other) => other.openedAt - one.openedAt);
}

export function readRecord(id: string): Promise<MapRecord | undefined> {
  return transact('readonly', (transaction) => transaction.objectStore('maps').get(id));
}

export function readMap(id: string): Promise<StoredMap> {
  return transact('readonly', async (transaction) => {
    const [record, source, units, tiles] = await Promise.all([
      transaction.objectStore('maps').get(id),
      transaction.objectStore('sources').get(id),
      transaction.objectStore('units').get(id),
      transaction.objectStore('tiles').getAll(tilesOf(id)),
    ]);
    if (!record || !source || !units) throw new Error('the map is no longer in it.');
    return { record, source, units, tiles };
  });
}

/** Changes what is said about a map, and never its cells. */
export async function amendRecord(
  id: string,
  fields: Partial<Pick<MapRecord, 'name' | 'camera' | 'thumbnail' | 'openedAt'>>,
): Promise<void> {
  await transact('readwrite', async (transaction) => {
    const maps = transaction.objectStore('maps');
    const record = await maps.get(id);
    if (record) await maps.put({ ...record, ...fields });
  });
  libraryVersion.value++;
}

export async function deleteMap(id: string): Promise<void> {
  await transact('readwrite', (transaction) =>
    Promise.all([
      transaction.objectStore('maps').delete(id),
      transaction.objectStore('sources').delete(id),
      transaction.objectStore('units').delete(id),
      transaction.objectStore('tiles').delete(tilesOf(id)),
    ]),
  );
}

function* overlaid(base: HexMap, tiles: RegionBytes[]): Iterable<RegionBytes> {
  for (let row = 0; row < base.rows; row += BAND_ROWS) {
    const band = { column: 0, row, columns: base.columns, rows: Math.min(BAND_ROWS, base.rows - row) };
    yield { ...band, bytes: base.readRegion(band) };
  }
  yield* tiles;
}

export async function rebuildMap({ source, units, tiles }: StoredMap, task: Task): Promise<HexMap> {
  const base = await buildMap(source, task);
  if (tiles.length === 0) return Object.assign(base, { units });
  const { columns, rows, wrap, metadata, generator } = base;
  const map = HexMap.fromRegions({ columns, rows, wrap, metadata, units, regions: overlaid(base, tiles) });
  return Object.assign(map, { generator });
}
