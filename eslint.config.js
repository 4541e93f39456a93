import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The folders of src, top to bottom. Imports run down this list, or sideways within one row. */
const LAYERS = [
  ['view'],
  ['render'],
  ['triangulate'],
  ['export'],
  ['mesh', 'props'],
  ['formats'],
  ['generate'],
  ['travel'],
  ['map'],
  ['hex', 'noise', 'pool'],
  ['core'],
];
/** These stand on the public API alone. */
const CLIENTS = ['app', 'cli'];
const FIRST_WITHOUT_DOM = LAYERS.findIndex((row) => row.includes('export'));

const inFolders = (folders) => `^(\\.\\./)+(${folders.join('|')})(/|$)`;
const forbid = (regex, message) => ['error', { patterns: [{ regex, message }] }];

const layering = LAYERS.map((row, depth) => ({
  files: row.map((folder) => `src/${folder}/**`),
  rules: {
    'no-restricted-imports': forbid(
      `${inFolders([...CLIENTS, ...LAYERS.slice(0, depth).flat()])}|^hexscape`,
      'Imports run down the layers only.',
    ),
    ...(depth >= FIRST_WITHOUT_DOM && { 'no-restricted-globals': ['error', 'window', 'document'] }),
  },
}));

export default defineConfig(
  globalIgnores(['dist', 'site', '.cache']),
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  layering,
  {
    files: CLIENTS.map((folder) => `src/${folder}/**`),
    rules: { 'no-restricted-imports': forbid(inFolders(LAYERS.flat()), "Import from 'hexscape'.") },
  },
);
