// The stored form. A map is its source, with every tile that was edited since laid over it.
import type { MapUnit, Pose, RegionBytes } from 'hexscape';
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, type StoreKey, type StoreValue, openDB } from 'idb';
import type { Source } from '../maps/source';

const DATABASE_NAME = 'hexscape-editor';
/** Any change of form needs a new version, a step in `upgrade` and a fixture in test/app. */
const STORED_VERSION = 1;

/** What the library lists. */
export interface MapRecord {
  id: string;
  name: string;
  columns: number;
  rows: number;
  wrap: boolean;
  /** The query that makes the map as it was before any edit; empty if there is none. */
  origin: string;
  /** Counts the writes of cells and units, so that a tab can tell whether another has written. */
  revision: number;
  savedAt: number;
  openedAt: number;
  camera?: Pose;
  thumbnail?: Blob;
}

interface Schema extends DBSchema {
  maps: { key: string; value: MapRecord };
  sources: { key: string; value: Source };
  units: { key: string; value: readonly MapUnit[] };
  tiles: { key: [id: string, tileIndex: number]; value: RegionBytes };
}

const STORES = ['maps', 'sources', 'units', 'tiles'] as const;
export type Transaction<Mode extends IDBTransactionMode = 'readwrite'> = IDBPTransaction<Schema, typeof STORES, Mode>;

let connection: Promise<IDBPDatabase<Schema>> | null = null;

async function connect(): Promise<IDBPDatabase<Schema>> {
  const database = await openDB<Schema>(DATABASE_NAME, STORED_VERSION, {
    upgrade(fresh) {
      for (const name of STORES) fresh.createObjectStore(name, name === 'maps' ? { keyPath: 'id' } : {});
    },
    blocking() {
      database.close();
      connection = null;
    },
    terminated: () => (connection = null),
  });
  return database;
}

function explain(cause: unknown): Error {
  const { name, message } = cause as Error;
  const reasons: Record<string, string> = {
    QuotaExceededError: "This browser's storage is full. Delete maps from the library, or free some disk space.",
    VersionError: 'The library was written by a newer Hexscape. Reload the page to get it.',
    SecurityError: 'This browser forbids storage for this page. Allow site data, or leave private browsing.',
  };
  return new Error(reasons[name] ?? `This browser's storage failed: ${message}`, { cause });
}

/** All of `work` happens, or none. It may await nothing but its own requests. Errors are fit to show. */
export async function transact<Mode extends 'readonly' | 'readwrite', Result>(
  mode: Mode,
  work: (transaction: Transaction<Mode>) => Promise<Result>,
): Promise<Result> {
  let transaction: Transaction<Mode> | undefined;
  try {
    transaction = (await (connection ??= connect())).transaction(STORES, mode);
    const [result] = await Promise.all([work(transaction), transaction.done]);
    return result;
  } catch (error) {
    if (!transaction) connection = null;
    try {
      transaction?.abort();
    } catch {
      // It has ended by itself.
    }
    throw explain(transaction?.error ?? error);
  }
}

/** It rejects where the store would throw, so that requests made beside it are still awaited. */
export async function put<Name extends (typeof STORES)[number]>(
  transaction: Transaction,
  store: Name,
  value: StoreValue<Schema, Name>,
  key?: StoreKey<Schema, Name>,
): Promise<void> {
  await transaction.objectStore(store).put(value, key);
}

export const tilesOf = (id: string) => IDBKeyRange.bound([id, 0], [id, Infinity]);
