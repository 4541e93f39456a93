#!/usr/bin/env node
// The `hexscape` command.
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { HexscapeError } from 'hexscape';
import { version } from '../../package.json';
import { bench } from './bench';
import { type Command, helpOf, misuse, parseCommandLine, table } from './command';
import { convert } from './convert';
import { generate } from './generate';
import { info } from './info';
import { serve } from './serve';
import { clearProgress, print, tell, terminalTask } from './terminal';

const COMMANDS = new Map<string, Command>(Object.entries({ generate, convert, info, bench }));
/** After a signal, as in a shell, the code is this plus the signal's number. */
const EXIT = { failed: 1, misused: 2, signalled: 128 };

function mainHelp(): string {
  const rows = [...COMMANDS].map(([name, { operands, summary }]) => [
    [name, ...operands].join(' '),
    summary.split('\n')[0],
  ]);
  return `${helpOf('hexscape', serve)}\n\nCommands, each with its own --help:\n${table(rows, '  ')}\n\nhexscape --version prints the version.`;
}

/** A bare word that names no file was probably meant as a command. */
function refuseMistypedCommand(word = ''): void {
  if (!/^\w+$/.test(word) || existsSync(word)) return;
  throw misuse(`"${word}" is neither a command nor a file. The commands are ${[...COMMANDS.keys()].join(', ')}.`);
}

async function main(args: string[]): Promise<number> {
  if (args[0] === 'help') args = [...args.slice(1), '--help'];
  const command = COMMANDS.get(args[0]);
  const invocation = command ? `hexscape ${args.shift()}` : 'hexscape';
  const controller = new AbortController();
  // Only the first is caught, so that a second one ends a job that is slow to stop.
  for (const name of ['SIGINT', 'SIGTERM'] as const) process.once(name, () => controller.abort(name));

  try {
    if (args[0] === '--version') print(version);
    else {
      if (!command) refuseMistypedCommand(args[0]);
      const { operands, values } = parseCommandLine(command ?? serve, args);
      if (values.help) print(command ? helpOf(invocation, command) : mainHelp());
      else await (command ?? serve).run(operands, values, terminalTask(controller.signal, values.quiet === true));
    }
    return 0;
  } catch (error) {
    if (controller.signal.aborted)
      return EXIT.signalled + constants.signals[controller.signal.reason as NodeJS.Signals];
    tell(`hexscape: ${error instanceof Error ? error.message : error}`);
    if (!(error instanceof HexscapeError) || error.code !== 'invalid-argument') return EXIT.failed;
    tell(`See ${invocation} --help.`);
    return EXIT.misused;
  } finally {
    clearProgress();
  }
}

process.stdout.on('error', ({ code, message }: NodeJS.ErrnoException) => {
  // A reader that has had enough, such as `head`, is no failure.
  if (code !== 'EPIPE') tell(`hexscape: Cannot write to standard output: ${message}.`);
  process.exit(code === 'EPIPE' ? 0 : EXIT.failed);
});
process.exitCode = await main(process.argv.slice(2));
