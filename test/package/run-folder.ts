import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives each run of the tests a folder of its own, outside the checkout. */
export default function setUp(project) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'hexscape-test-')));
  project.provide('runFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
