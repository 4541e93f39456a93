// The life that every overlay leads: added, updated, removed.
import { checkObject } from '../../core/check';
import { HexscapeError } from '../../core/error';
import type { Fields, ValuesOf } from './fields';
import type { Overlay } from './types';

export interface Behavior<Options extends Fields> {
  /** `given` holds the fields of this call alone: at first, all of them. It may refuse, before it changes anything. */
  apply(values: ValuesOf<Options>, given: Partial<ValuesOf<Options>>): void;
  remove(): void;
}

export function refuseRemoved(): never {
  throw new HexscapeError('removed', 'The overlay was removed, or its view has left its map. Add a new one.');
}

export class Registry {
  readonly #overlays = new Set<Overlay<never>>();
  #isClosed = false;

  constructor(private readonly onChange: () => void) {}

  get isEmpty(): boolean {
    return this.#overlays.size === 0;
  }

  add<Options extends Fields>(fields: Options, options: unknown, behavior: Behavior<Options>): Overlay<object> {
    if (this.#isClosed) throw new HexscapeError('disposed', 'The view has been disposed. Create a new one.');
    let values: ValuesOf<Options> | undefined;
    const change = (changes: unknown) => {
      const record = checkObject('The options object', changes, Object.keys(fields));
      const given: Record<string, unknown> = {};
      for (const name in fields) {
        if (!values || record[name] !== undefined) given[name] = fields[name](name, record[name]);
      }
      const merged = { ...values, ...given } as ValuesOf<Options>;
      behavior.apply(merged, given as Partial<ValuesOf<Options>>);
      values = merged;
    };
    const overlay = {
      update: (changes: unknown) => {
        if (!this.#overlays.has(overlay)) refuseRemoved();
        change(changes);
        this.onChange();
      },
      remove: () => {
        if (!this.#overlays.delete(overlay)) return;
        behavior.remove();
        this.onChange();
      },
    };
    change(options);
    this.#overlays.add(overlay);
    this.onChange();
    return overlay;
  }

  /** Removes all, newest first, and takes no more. */
  close(): void {
    this.#isClosed = true;
    for (const overlay of [...this.#overlays].reverse()) overlay.remove();
  }
}
