// Type-checks samples against the built package's declarations.
import { join, resolve } from 'node:path';
import ts from 'typescript';

/** `scripts` have a `language` and a `code`. Gives a function that lists the errors of one of them. */
export function createCompiler(dist, scripts) {
  const exported = [...ts.sys.readFile(join(dist, 'index.d.ts')).matchAll(/^export declare (\w+) (\w+)/gm)];
  const pathOf = (script) => resolve(`test/docs/sample-${scripts.indexOf(script)}.${script.language}`);
  const texts = new Map(scripts.map((script) => [pathOf(script), withImports(script, exported)]));

  const [strict, lax] = [true, false].map((isStrict) => {
    const { options } = ts.convertCompilerOptionsFromJson(
      {
        target: 'es2022',
        module: 'esnext',
        moduleResolution: 'bundler',
        moduleDetection: 'force',
        types: ['@webgpu/types', 'node'],
        paths: { hexscape: [join(dist, 'index.d.ts')], 'hexscape/element': [join(dist, 'element.d.ts')] },
        jsx: 'react-jsx',
        checkJs: true,
        noUncheckedSideEffectImports: true,
        strict: isStrict,
      },
      resolve('.'),
    );
    const host = ts.createCompilerHost(options);
    host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
    return ts.createProgram(['test/docs/given.d.ts', ...texts.keys()], options, host);
  });

  return (script) => {
    const program = script.language.startsWith('ts') ? strict : lax;
    const file = program.getSourceFile(pathOf(script));
    return [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) =>
        `${ts.flattenDiagnosticMessageText(messageText, '\n')} At: ${file.text.slice(start).split('\n')[0]}`,
    );
  };
}

/** A fragment is given the package's exports. A sample that imports some of them must import all that it uses. */
function withImports({ language, code }, exported) {
  if (/from 'hexscape'/.test(code)) return code;
  const names = exported
    .filter(([, kind]) => language.startsWith('ts') || !['interface', 'type'].includes(kind))
    .map(([, , name]) => name)
    .filter((name) => !new RegExp(`\\b(const|let|function|class|interface|type) ${name}\\b`).test(code));
  return `import { ${names} } from 'hexscape';\n${code}`;
}
