import { effect, untracked } from '@preact/signals';
import { type Scene, scene } from './editor';

/** Runs `start` for each map that is shown, and the functions that it returns when that map goes. */
export function forEachScene(start: (scene: Scene) => (() => void)[]): void {
  effect(() => {
    const shown = scene.value;
    const stops = shown ? untracked(() => start(shown)) : [];
    return () => stops.forEach((stop) => stop());
  });
}

/** An effect in two halves: `read` follows signals, and what it returns runs once they have been still for a while. */
export function afterPause(pauseMs: number, read: () => (() => unknown) | null): () => void {
  return effect(() => {
    const act = read();
    const timer = act ? setTimeout(act, pauseMs) : undefined;
    return () => clearTimeout(timer);
  });
}
