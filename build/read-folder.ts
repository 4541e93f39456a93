import { readFileSync, readdirSync } from 'node:fs';

/** The text of all the files in a folder of the project whose names match, in a fixed order. */
export function readFolder(name: string, pattern: RegExp): string {
  const folder = new URL(`../${name}/`, import.meta.url);
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) => pattern.test(file));
  return files
    .sort()
    .map((file) => readFileSync(new URL(file, folder), 'utf8'))
    .join('\n');
}
