// Brings a view to life, or leaves nothing behind.
import { refuse } from '../core/check';
import { abortError, throwIfAborted } from '../core/task';
import { Graphics } from './graphics';
import { MapView } from './map-view';
import { contextOf } from './painter';
import { checkOptions } from './settings';
import type { Canvas } from './surface';
import type { View, ViewOptions } from './types';

/** The latest view made, or being made, for each canvas. It never rejects. */
const claims = new WeakMap<Canvas, Promise<View | undefined>>();

function warnOnce(onWarning = (message: string) => console.warn(`Hexscape: ${message}`)): (message: string) => void {
  const said = new Set<string>();
  return (message) => {
    if (said.has(message)) return;
    said.add(message);
    try {
      onWarning(message);
    } catch (error) {
      console.error('Hexscape\'s "onWarning" threw:', error);
    }
  };
}

async function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  const done = new AbortController();
  const aborted = new Promise<never>((_, reject) => {
    signal?.addEventListener('abort', () => reject(abortError(signal)), { signal: done.signal });
  });
  try {
    return await Promise.race([work, aborted]);
  } finally {
    done.abort();
  }
}

async function start(canvas: Canvas, options: ViewOptions, earlier: Promise<View | undefined> | undefined) {
  const settings = checkOptions(options);
  const { signal } = options;
  throwIfAborted(signal);
  // Views take a canvas in the order in which they were asked for, as React's strict mode needs.
  const predecessor = await unlessAborted(Promise.resolve(earlier), signal);
  throwIfAborted(signal);
  const graphics = new Graphics(options, settings.backend, warnOnce(options.onWarning));
  try {
    await unlessAborted(graphics.open(), signal);
    throwIfAborted(signal);
    // A canvas that is of no use is refused before anything takes hold of it, or of the map.
    contextOf(canvas);
    predecessor?.dispose();
    return new MapView(canvas, options, settings, graphics);
  } catch (error) {
    graphics.dispose();
    throw error;
  }
}

export function startView(canvas: Canvas, options: ViewOptions): Promise<View> {
  if (typeof canvas?.getContext !== 'function') refuse('canvas', 'a canvas element or an OffscreenCanvas', canvas);
  const earlier = claims.get(canvas);
  const starting = start(canvas, options, earlier);
  const claim: Promise<View | undefined> = starting.then(
    (view) => {
      // A canvas that outlives its view must not keep the map in memory.
      view.lifetime.addEventListener('abort', () => claims.get(canvas) === claim && claims.delete(canvas));
      return view;
    },
    () => earlier,
  );
  claims.set(canvas, claim);
  return starting;
}
