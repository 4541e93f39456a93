import { checkChoice, refuse } from './check';

/** Typed events. A listener that throws is reported, and harms neither the others nor the sender. */
export class Emitter<Events extends object> {
  readonly #listeners = new Map<keyof Events, Set<(event: never) => void>>();

  constructor(names: readonly (keyof Events)[]) {
    for (const name of names) this.#listeners.set(name, new Set());
  }

  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void {
    checkChoice('event', name, [...this.#listeners.keys()]);
    if (typeof listener !== 'function') refuse('listener', 'a function', listener);
    const listeners = this.#listeners.get(name)!;
    // A wrapper, so that one function added twice is also removed twice.
    const entry = (event: Events[Name]) => listener(event);
    listeners.add(entry);
    return () => void listeners.delete(entry);
  }

  isHeard(name: keyof Events): boolean {
    return this.#listeners.get(name)!.size > 0;
  }

  emit<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    const listeners = this.#listeners.get(name)!;
    for (const listener of [...listeners]) {
      try {
        if (listeners.has(listener)) listener(event as never);
      } catch (error) {
        console.error(`A Hexscape "${String(name)}" listener threw:`, error);
      }
    }
  }

  clear(): void {
    for (const listeners of this.#listeners.values()) listeners.clear();
  }
}
