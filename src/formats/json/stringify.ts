import { describe } from '../../core/check';
import { HexscapeError, messageOf } from '../../core/error';
import type { Bytes } from '../bytes';
import { MAX_METADATA_BYTES, checkLimit, checkNesting } from '../limits';
import { cannotHold } from '../refusals';

const kindOf = (value: unknown) => Object.prototype.toString.call(value).slice('[object '.length, -1);
const KEPT_KINDS = ['Null', 'Undefined', 'Boolean', 'String', 'Array', 'Object'];

/** A map's `metadata` or `generator` as JSON. Refuses what would not come back the same, or not come back at all. */
export function stringifyField(name: string, field: unknown): Bytes {
  const refusal = (reason: string) =>
    cannotHold(`The map's ${name} is not plain JSON: ${reason}. Change it, and save again.`);
  const depths = new Map<unknown, number>();
  function check(this: unknown, key: string, value: unknown): unknown {
    if (!Number.isFinite(value) && !KEPT_KINDS.includes(kindOf(value))) {
      throw refusal(`${key ? describe(key) : 'it'} is ${typeof value === 'number' ? value : `a ${kindOf(value)}`}`);
    }
    if (typeof value === 'object' && value !== null) {
      // In a JSON map the field lies one level down.
      depths.set(value, (depths.get(this) ?? 1) + 1);
      checkNesting(depths.get(value)!);
    }
    return value;
  }

  try {
    const bytes = new TextEncoder().encode(JSON.stringify(field ?? null, check));
    checkLimit(`The size in bytes of the map's ${name}`, bytes.length, MAX_METADATA_BYTES, 'Keep less in it.');
    return bytes;
  } catch (error) {
    throw error instanceof HexscapeError ? error : refusal(messageOf(error).split('\n')[0]);
  }
}
