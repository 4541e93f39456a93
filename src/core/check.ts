// Checks of what callers pass in. Each error gives the name, the value received and the values allowed.
import { HexscapeError } from './error';

const LONGEST_QUOTE = 40;

/** A short, safe description of any value. */
export function describe(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}

export function refuse(name: string, allowed: string, value: unknown): never {
  throw new HexscapeError('invalid-argument', `${name} must be ${allowed}, but is ${describe(value)}.`);
}

export function checkInteger(name: string, value: unknown, min: number, max: number): number {
  if (Number.isInteger(value) && (value as number) >= min && (value as number) <= max) return value as number;
  return refuse(
    name,
    max === Infinity ? `a whole number, ${min} or more` : `a whole number from ${min} to ${max}`,
    value,
  );
}

export function checkNumber(name: string, value: unknown, min = -Infinity, max = Infinity): number {
  if (Number.isFinite(value) && (value as number) >= min && (value as number) <= max) return value as number;
  if (max !== Infinity) return refuse(name, `a number from ${min} to ${max}`, value);
  return refuse(name, min === -Infinity ? 'a finite number' : `a number, ${min} or more`, value);
}

export function checkBoolean(name: string, value: unknown): boolean {
  return typeof value === 'boolean' ? value : refuse(name, 'true or false', value);
}

export function checkChoice<Choice>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  return choices.includes(value as Choice)
    ? (value as Choice)
    : refuse(name, `one of ${choices.map(describe).join(', ')}`, value);
}

/** A plain object; given `fields`, one with no other field. */
export function checkObject(name: string, value: unknown, fields?: readonly string[]): Record<string, unknown> {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return refuse(name, 'an object', value);
  if (fields) {
    for (const key in value) {
      if (fields.includes(key)) continue;
      throw new HexscapeError(
        'invalid-argument',
        `${name} has the unknown field ${describe(key)}. Its fields are ${fields.join(', ')}.`,
      );
    }
  }
  return value as Record<string, unknown>;
}
