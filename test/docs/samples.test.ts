// Every fenced sample in the manual is checked by its language. Text and drawings take no language, or `text`.
// A sample may instead quote the project's own files, as it must if it is a shader or reaches below the public API.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadMap } from 'hexscape';
import { expect, test } from 'vitest';
import { builtPackage, execute, manifest } from '../package/built';
import { createCompiler } from './compiler';
import { filesIn, pages } from './pages';

const SCRIPT_LANGUAGES = ['js', 'jsx', 'ts', 'tsx'];
const QUOTABLE_FOLDERS = ['src', 'wgsl', 'workers', 'examples', 'bench'];

const dist = join(await builtPackage(), 'dist');
const squeezed = (text) => text.replace(/\s+/g, '');

const samples = pages.flatMap((page) => {
  const text = readFileSync(page, 'utf8');
  return [...text.matchAll(/^ *```(\w*).*\n([^]*?)^ *```/gm)]
    .filter(([, language]) => !['', 'text'].includes(language))
    .map(({ 1: language, 2: code, index }) => {
      const inline = language === 'html' ? [...code.matchAll(/<script type="module">([^]*?)<\/script>/g)] : [];
      const scripts = SCRIPT_LANGUAGES.includes(language)
        ? [{ language, code }]
        : inline.map(([, code]) => ({ language: 'js', code }));
      return { place: `${page}:${text.slice(0, index).split('\n').length}`, language, code, scripts };
    });
});
const quotable = QUOTABLE_FOLDERS.flatMap((folder) => filesIn(folder, /\.(tsx?|m?js|wgsl|html)$/)).map((path) =>
  squeezed(readFileSync(path, 'utf8')),
);
const errorsOf = createCompiler(
  dist,
  samples.flatMap(({ scripts }) => scripts),
);

/** Each npm script must exist, and each flag of `hexscape` must be in its help. */
async function checkCommands(code) {
  for (const [, script] of code.matchAll(/\bnpm run (?:-\S+ )*([\w:-]+)/g))
    expect(manifest.scripts).toHaveProperty([script]);
  for (const [, line] of code.matchAll(/^ *(?:npx )?hexscape\b([^#|\n]*)/gm)) {
    const words = line.trim().split(/ +/);
    const command = /^[a-z]+$/.test(words[0]) ? [words[0]] : [];
    const help = await execute('.', process.execPath, join(dist, 'cli.js'), ...command, '--help');
    expect(help).toContain(['hexscape', ...command].join(' '));
    for (const flag of words.filter((word) => word.startsWith('--')))
      expect(help.split(/[^\w-]+/)).toContain(flag.split('=')[0]);
  }
}

async function checkJson(code) {
  const { cells } = JSON.parse(code);
  if (cells) await loadMap(new Blob([code]), { onWarning: (message) => expect.fail(message) });
}

async function checkElements(code) {
  const { HexMapElement } = await import('hexscape/element');
  const known = [...HexMapElement.observedAttributes, 'worker-url', 'id', 'class', 'style'];
  for (const [, attributes] of code.replace(/="[^"]*"/g, '').matchAll(/<hex-map([^>]*)>/g)) {
    for (const name of attributes.match(/\S+/g) ?? []) expect(known).toContain(name);
  }
}

const CHECKS = { sh: checkCommands, json: checkJson, html: checkElements };

test.each(samples.map((sample) => [sample.place, sample]))(
  'the sample at %s holds',
  async (_, { language, code, scripts }) => {
    if (language !== 'sh' && quotable.some((text) => text.includes(squeezed(code)))) return;
    expect([...SCRIPT_LANGUAGES, ...Object.keys(CHECKS)], 'it quotes no file, so it needs a check').toContain(language);
    expect(scripts.flatMap(errorsOf)).toEqual([]);
    await CHECKS[language]?.(code);
  },
);

test('a wrong sample is caught', async () => {
  const wrong = [
    { language: 'js', code: 'view.camera.jump({ x: 1 });' },
    { language: 'ts', code: 'findPath(map, from, to).cost;' },
  ];
  expect(wrong.map(createCompiler(dist, wrong))).toEqual([
    [expect.stringContaining('jump')],
    [expect.stringContaining('null')],
  ]);
  await expect(checkCommands('hexscape info a.map --jason')).rejects.toThrow('--jason');
  await expect(checkCommands('hexscape inform a.map')).rejects.toThrow('inform');
});

test('the page on the API names every value that is exported', async () => {
  const page = readFileSync('docs/api.md', 'utf8');
  expect(Object.keys(await import('hexscape')).filter((name) => !page.includes(`\`${name}`))).toEqual([]);
});
