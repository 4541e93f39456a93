// The package's declarations, and the report that pins them.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import ts from 'typescript';

const ENTRIES = ['src/index.ts', 'src/element.ts'];
const COMPILER_OPTIONS = {
  target: 'es2022',
  lib: ['es2023', 'dom'],
  module: 'esnext',
  moduleResolution: 'bundler',
  types: ['@webgpu/types'],
  strict: true,
  skipLibCheck: true,
};
const MESSAGES = {
  compilerMessageReporting: { default: { logLevel: 'warning' } },
  tsdocMessageReporting: { default: { logLevel: 'warning' } },
  extractorMessageReporting: {
    default: { logLevel: 'warning' },
    'ae-missing-release-tag': { logLevel: 'none' },
  },
};

/** Declares the entries, and then whatever a declaration imports. That is a small part of the source. */
function declare(outDir) {
  // `npm run typecheck` does the checking, which would take most of the time.
  const emitting = { noCheck: true, declaration: true, emitDeclarationOnly: true, stripInternal: true };
  const { options } = ts.convertCompilerOptionsFromJson(
    { ...COMPILER_OPTIONS, ...emitting, rootDir: '.', outDir },
    '.',
  );
  const program = ts.createProgram([...ENTRIES, 'src/env.d.ts'], options);
  const files = new Set(ENTRIES.map((file) => resolve(file)));
  for (const file of files) {
    const { diagnostics } = program.emit(program.getSourceFile(file), (path, text) => {
      ts.sys.writeFile(path, text);
      for (const { fileName } of ts.preProcessFile(text).importedFiles) {
        if (fileName.startsWith('.')) files.add(resolve(dirname(file), `${fileName}.ts`));
      }
    });
    if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  }
}

function withDeclarations(use) {
  mkdirSync('.cache', { recursive: true });
  const folder = resolve(mkdtempSync('.cache/types-'));
  try {
    declare(folder);
    return use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function extract(entry, outputs, options) {
  const config = ExtractorConfig.prepare({
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: entry,
      compiler: { overrideTsconfig: { compilerOptions: COMPILER_OPTIONS, files: [entry] } },
      newlineKind: 'lf',
      messages: MESSAGES,
      ...outputs,
    },
    packageJsonFullPath: resolve('package.json'),
  });
  return Extractor.invoke(config, options);
}

/** The element's own two files, with all else taken from the package, so that there is only one `HexMap`. */
function elementDeclarations(folder) {
  const read = (path) => readFileSync(join(folder, `src/${path}.d.ts`), 'utf8');
  const element = read('view/element/hex-map-element').replace(/from '\.[^']*'/g, "from 'hexscape'");
  return element + read('element').match(/^declare global[^]*^}\n/m)[0];
}

export function buildTypes(dist) {
  withDeclarations((folder) => {
    const dtsRollup = { enabled: true, untrimmedFilePath: resolve(dist, 'index.d.ts') };
    // What it finds is for `npm run api` to say.
    extract(join(folder, 'src/index.d.ts'), { dtsRollup }, { messageCallback: (message) => (message.handled = true) });
    writeFileSync(join(dist, 'element.d.ts'), elementDeclarations(folder));
  });
  // From version 6, TypeScript has WebGPU's types itself, and they would clash with these.
  writeFileSync(join(dist, 'index.ts5.d.ts'), `/// <reference types="@webgpu/types" />\nexport * from './index.js';\n`);
  writeFileSync(join(dist, 'worker.d.ts'), 'export {};\n');
}

/** Whether both entries match docs/hexscape.api.md, with every name documented and every type that they use exported. */
export function checkApi({ update }) {
  return withDeclarations((folder) => {
    const entry = join(folder, 'api.d.ts');
    writeFileSync(entry, ENTRIES.map((file) => `export * from './${file.replace(/\.ts$/, '')}';\n`).join(''));
    const apiReport = {
      enabled: true,
      reportFileName: 'hexscape',
      reportFolder: resolve('docs'),
      reportTempFolder: folder,
    };
    const messageCallback = (message) => {
      // The element's base class is HTMLElement under another name.
      if (message.messageId === 'ae-forgotten-export' && message.text.includes('"Base"')) message.logLevel = 'none';
      if (update && message.messageId.startsWith('console-api-report')) message.logLevel = 'none';
    };
    const options = { localBuild: update, printApiReportDiff: !update, messageCallback };
    const { errorCount, warningCount } = extract(entry, { apiReport }, options);
    return errorCount + warningCount === 0;
  });
}
