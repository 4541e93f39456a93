import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

export const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

/** The manual, less the report on the API, which a tool writes. */
export const pages = ['README.md', ...filesIn('docs', /(?<!\.api)\.md$/)].filter(existsSync);
