const TOKEN = /0x[\da-f]+[iu]?|(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?[iufh]?|\w+|[-+*/%&|^<>=!]+|\S/gi;
const DECLARING = ['let', 'var', 'const'];
const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
/** Single letters, and then a letter and a digit, which no keyword is. */
const SHORT_NAMES = ['', ...'0123456789'].flatMap((digit) => [...LETTERS].map((letter) => letter + digit));
const SHORT_GLOBALS = [...LETTERS.slice(26)].flatMap((capital) => [...LETTERS].map((letter) => capital + letter));
const ENTRY_POINT_OR_OVERRIDE = /(?:@(?:vertex|fragment|compute)\b[^{]*?\bfn|\boverride) (\w+)/g;
const GLOBAL_OR_MEMBER = /^(?:fn|const|struct|alias) (\w+)|(\w+):/gm;

/** The short names of what a function's signature, or a block, declares. */
type Scope = Map<string, string>;

/** Shortens the parameters and variables of one function, from its `fn` to its last brace. */
function shortenLocals(tokens: string[]): string[] {
  const freeNames = SHORT_NAMES.filter((name) => !tokens.includes(name) || isOnlyMember(name, tokens));
  const scopes: Scope[] = [new Map()];
  const nextName = () => freeNames[scopes.reduce((count, scope) => count + scope.size, 0)];
  // A name is in scope only after its statement: `let step = step(a, b);` calls the built-in function.
  let declared: [name: string, short: string] | undefined;
  let isInAttribute = false;
  const loopDepths: number[] = [];

  return tokens.map((token, place) => {
    const [before, after] = [tokens[place - 1], tokens[place + 1]];
    if (tokens[place - 2] === '@' && token === '(') isInAttribute = true;
    if (token === ')') isInAttribute = false;
    if (before === '.' || before === '@' || isInAttribute) return token;

    if (token === 'for') loopDepths.push(scopes.push(new Map()));
    if (token === '{') scopes.push(new Map());
    if (token === '}') scopes.pop();
    if (token === '}' && loopDepths.at(-1) === scopes.length) scopes.length = loopDepths.pop()! - 1;
    if (token === ';' && declared) {
      scopes.at(-1)!.set(...declared);
      declared = undefined;
    }

    if (DECLARING.includes(before) && /^\w/.test(token)) return (declared = [token, nextName()])[1];
    const isInSignature = scopes.length === 1;
    if (isInSignature && after === ':') scopes[0].set(token, nextName());
    else if (isInSignature) return token;
    return scopes.findLast((scope) => scope.has(token))?.get(token) ?? token;
  });
}

function isOnlyMember(name: string, tokens: string[]): boolean {
  return tokens.every((token, place) => token !== name || tokens[place - 1] === '.');
}

/** Whether two tokens would run into one. */
function needSpace(left: string, right: string): boolean {
  return (/\w$/.test(left) && /^\w/.test(right)) || (/[-+*/%&|^<>=!]$/.test(left) && /^[-+*/%&|^<>=!]/.test(right));
}

/**
 * Short names for the functions, constants, types and members that `shaders` declare, unless a script may name them.
 * Only a name with a capital is taken, which no swizzle or built-in value has.
 */
export function shortenGlobals(shaders: string, scripts: string): Map<string, string> {
  const kept = new Set(scripts.match(/\w+/g));
  for (const [, name] of shaders.matchAll(ENTRY_POINT_OR_OVERRIDE)) kept.add(name);
  const declared = new Set([...shaders.matchAll(GLOBAL_OR_MEMBER)].map(([, global, member]) => global ?? member));
  const taken = new Set([...kept, ...shaders.match(/\w+/g)!]);
  const free = SHORT_GLOBALS.filter((name) => !taken.has(name));
  const names = [...declared].filter((name) => /[A-Z]/.test(name) && !kept.has(name));
  return new Map(names.map((name, place) => [name, free[place] ?? name]));
}

/** Drops white space from WGSL that has no comments, and shortens its names. */
export function minifyWgsl(source: string, globals = new Map<string, string>()): string {
  const tokens = (source.match(TOKEN) ?? []).map((token) => globals.get(token) ?? token);
  let [start, depth] = [-1, 0];
  for (const [place, token] of tokens.entries()) {
    if (token === 'fn') start = place;
    if (token === '{') depth++;
    if (token !== '}' || --depth > 0 || start < 0) continue;
    tokens.splice(start, place + 1 - start, ...shortenLocals(tokens.slice(start, place + 1)));
    start = -1;
  }
  return tokens.map((token, place) => (place > 0 && needSpace(tokens[place - 1], token) ? ' ' : '') + token).join('');
}
