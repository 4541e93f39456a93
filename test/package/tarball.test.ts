import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { execute } from './built';
import { expectWorkingCommand, expectWorkingInNode, installApp, packTarball } from './install';

const tarball = await packTarball();
const app = await installApp(tarball);
const tool = (name) => resolve('node_modules/.bin', name);

test('from a tarball, it runs in Node', () => expectWorkingInNode(app));

test('from a tarball, the command works', () => expectWorkingCommand(app));

test('publint finds nothing to say', async () => {
  expect(await execute('.', tool('publint'), '--strict', tarball)).toContain('All good');
});

test('attw finds the types right', async () => {
  // It fails on any problem that an importer of ES modules can meet.
  expect(await execute('.', tool('attw'), '--quiet', tarball)).toBe('');
});

test('the types stand alone, and the element shares them', async () => {
  const source = `
    import { HexMap, type View } from 'hexscape';
    import 'hexscape/element';
    const element = document.createElement('hex-map');
    element.map = HexMap.create({ columns: 2, rows: 2 });
    const view: View | null = element.view;
    view?.on('restored', ({ device }) => device.queue.submit([]));
    // @ts-expect-error
    view?.on('restored', ({ device }) => device.nothing);`;
  writeFileSync(join(app, 'typed.ts'), source);
  expect(
    await execute(
      app,
      tool('tsc'),
      'typed.ts',
      '--noEmit',
      '--strict',
      '--skipDefaultLibCheck',
      '--module',
      'nodenext',
    ),
  ).toBe('');
});
