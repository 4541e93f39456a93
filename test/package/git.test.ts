import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { execute, newFolder } from './built';
import { expectWorkingCommand, expectWorkingInNode, installApp } from './install';

/** npm installs every tool, compiles the WebAssembly and builds. */
const INSTALL_MS = 600_000;

/** The working tree as it is now, committed or not. */
async function repositoryOfWorkingTree() {
  const repository = newFolder('repository');
  const files = (await execute('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'))
    .split('\0')
    .filter(existsSync);
  for (const file of files) cpSync(file, join(repository, file));
  const git = (...args) =>
    execute(repository, 'git', '-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args);
  await git('init');
  await git('add', '.');
  await git('commit', '--quiet', '--no-gpg-sign', '--no-verify', '--message', 'Working tree');
  return repository;
}

let app;
beforeAll(async () => {
  app = await installApp(`git+${pathToFileURL(await repositoryOfWorkingTree())}`);
}, INSTALL_MS);

test('from a git URL, it comes built, with its types and its worker and without its source', () => {
  const has = (path) => existsSync(join(app, 'node_modules/hexscape', path));
  expect(['dist/index.d.ts', 'dist/element.d.ts', 'dist/worker.js', 'src'].map(has)).toEqual([true, true, true, false]);
});

test('from a git URL, it runs in Node', () => expectWorkingInNode(app));

test('from a git URL, the command works', () => expectWorkingCommand(app));
