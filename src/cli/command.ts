// A command is declared once; its parsing and its help both follow from that.
import { parseArgs } from 'node:util';
import { HexscapeError, type Task } from 'hexscape';

export interface Flag {
  /** What follows the flag, as the help shows it. A flag without this is a switch, which `--no-` turns off. */
  takes?: string;
  help: string;
  /** From the text to the value; it stays text by default. */
  parse?(text: string, name: string): unknown;
}

/** By option name: `landPercentage` is typed `--land-percentage`. */
export type Flags = Record<string, Flag>;
export type Values = Record<string, unknown>;

export interface Command {
  summary: string;
  /** Each in angle brackets, or in square ones if it may be left out. */
  operands: string[];
  flags: Flags;
  examples: string[];
  run(operands: string[], values: Values, task: Task): Promise<void>;
}

const COMMON_FLAGS: Flags = {
  quiet: { help: 'show no progress and no warnings' },
  help: { help: 'show this help' },
};
const SHORT_FLAGS = { help: 'h', quiet: 'q' } as Record<string, string | undefined>;

export function misuse(message: string): HexscapeError {
  return new HexscapeError('invalid-argument', message);
}

export function flagName(option: string): string {
  return option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function parseNumber(text: string, name: string): number {
  if (text.trim() && Number.isFinite(Number(text))) return Number(text);
  throw misuse(`${name} needs a number, but got "${text}".`);
}

export function numberFlag(help: string): Flag {
  return { takes: 'N', help, parse: parseNumber };
}

export function wholeFlag(help: string, min: number, max: number): Flag {
  function parse(text: string, name: string): number {
    const value = parseNumber(text, name);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    throw misuse(`${name} needs a whole number from ${min} to ${max}, but got ${text}.`);
  }
  return { takes: 'N', help, parse };
}

export function choiceFlag(help: string, choices: readonly string[]): Flag {
  function parse(text: string, name: string): string {
    if (choices.includes(text)) return text;
    throw misuse(`${name} needs one of ${choices.join(', ')}, but got "${text}".`);
  }
  return { takes: 'NAME', help: `${help}: ${choices.join(', ')}`, parse };
}

/** The values of some of a command's flags. */
export function valuesOf(flags: Flags, values: Values): Values {
  return Object.fromEntries(Object.entries(values).filter(([option]) => option in flags));
}

export function parseCommandLine(command: Command, args: string[]): { operands: string[]; values: Values } {
  const flags = new Map(
    Object.entries({ ...command.flags, ...COMMON_FLAGS }).map(([option, flag]) => [
      flagName(option),
      { option, ...flag },
    ]),
  );
  const options = Object.fromEntries(
    [...flags].map(([name, { takes }]) => [
      name,
      { type: takes ? 'string' : 'boolean', ...(SHORT_FLAGS[name] && { short: SHORT_FLAGS[name] }) } as const,
    ]),
  );
  // The strict mode would refuse a negative number as a value.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === 'option');
  if (given.some(({ name }) => name === 'help')) return { operands: [], values: { help: true } };

  const values: Values = {};
  for (const { name, rawName, value } of given) {
    const flag = flags.get(name.replace(/^no-/, ''));
    if (!flag || (flag.takes && !flags.has(name))) throw misuse(`There is no option ${rawName}.`);
    if (!flag.takes && value !== undefined) throw misuse(`${rawName} takes no value.`);
    if (flag.takes && (value === undefined || value.startsWith('--'))) throw misuse(`${rawName} needs a value.`);
    values[flag.option] = value === undefined ? flags.has(name) : flag.parse ? flag.parse(value, rawName) : value;
  }
  const missing = command.operands[positionals.length];
  if (missing?.startsWith('<')) throw misuse(`${missing} is missing.`);
  const extra = positionals[command.operands.length];
  if (extra !== undefined) throw misuse(`"${extra}" is one argument too many.`);
  return { operands: positionals, values };
}

export function table(rows: string[][], indent = ''): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map(
      (row) =>
        indent +
        row
          .map((text, column) => text.padEnd(widths[column]))
          .join('  ')
          .trimEnd(),
    )
    .join('\n');
}

export function helpOf(invocation: string, { summary, operands, flags, examples }: Command): string {
  const rows = Object.entries({ ...flags, ...COMMON_FLAGS }).map(([option, { takes = '', help }]) => {
    const short = SHORT_FLAGS[option] ? `-${SHORT_FLAGS[option]}, ` : '';
    return [`${short}--${flagName(option)} ${takes}`, help];
  });
  return [
    `Usage: ${[invocation, ...operands].join(' ')} [options]`,
    summary,
    `Options:\n${table(rows, '  ')}`,
    `Examples:\n${examples.map((example) => `  ${invocation} ${example}`).join('\n')}`,
  ].join('\n\n');
}
