// The ways in which a file is refused. Each code is listed in docs/formats.md.
import { HexscapeError } from '../core/error';

/** A count with its thousands marked, the same in every locale. */
export function figure(count: number): string {
  return count.toLocaleString('en-US');
}

export function counted(count: number, noun: string): string {
  return `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** A file of a known format that is cut or corrupt. */
export function damaged(format: string, fault: string, cause?: unknown): HexscapeError {
  const message = `This ${format} is damaged: ${fault.replace(/\.$/, '')}. Get a sound copy, or save it again.`;
  return new HexscapeError('damaged-file', message, { cause });
}

/** A file that may be sound, but is not of a kind that can be read. */
export function unsupported(message: string): HexscapeError {
  return new HexscapeError('unsupported-file', message);
}

/** A file that a later release wrote. */
export function tooNew(format: string, evidence: string): HexscapeError {
  return new HexscapeError(
    'newer-file',
    `This ${format} comes from a newer Hexscape: ${evidence}. Update Hexscape to open it.`,
  );
}

export function tooLarge(message: string): HexscapeError {
  return new HexscapeError('too-large', message);
}

/** A map that a format has no room for. */
export function cannotHold(message: string): HexscapeError {
  return new HexscapeError('cannot-hold', message);
}
