import { randomUUID } from 'node:crypto';
import type { Stats } from 'node:fs';
import { access, constants, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { HexscapeError } from 'hexscape';

/** Runs work on a file. A failure of the system's is put in words, such as "Cannot read a: permission denied." */
export async function onDisk<Result>(verb: string, path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    const [, reason] = getSystemErrorMap().get((cause as NodeJS.ErrnoException).errno ?? 0) ?? [];
    throw reason ? new HexscapeError('disk-failed', `Cannot ${verb} ${path}: ${reason}.`, { cause }) : cause;
  }
}

export function refuseFolder(path: string, stats: Stats | null): void {
  if (stats?.isDirectory()) throw new HexscapeError('disk-failed', `${path} is a folder. Name a file.`);
}

/** Where a write would land, through any symbolic link, and what is there now. */
async function findTarget(path: string): Promise<{ target: string; existing: Stats | null }> {
  const existing = await stat(path).catch(() => null);
  refuseFolder(path, existing);
  return { target: existing?.isFile() ? await realpath(path) : path, existing };
}

/** For before a long job, whose result would otherwise be lost. */
export function checkWritable(path: string): Promise<void> {
  return onDisk('write', path, async () => {
    const { target, existing } = await findTarget(path);
    if (existing) await access(target, constants.W_OK);
    if (!existing || existing.isFile()) await access(dirname(target), constants.W_OK);
  });
}

/** Writes beside the file and then renames, so that the file is always wholly old or wholly new. */
export function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  return onDisk('write', path, async () => {
    const { target, existing } = await findTarget(path);
    // A pipe or a device must be written to, not replaced.
    if (existing && !existing.isFile()) return writeFile(target, bytes);
    const temporary = join(dirname(target), `.hexscape-${randomUUID()}.tmp`);
    const file = await open(temporary, 'wx');
    try {
      if (existing) await file.chmod(existing.mode);
      await file.writeFile(bytes);
      await file.sync();
      await file.close();
      await rename(temporary, target);
    } finally {
      await file.close();
      await rm(temporary, { force: true });
    }
  });
}
