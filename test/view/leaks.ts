// Counts what the page has started and not stopped.
import { onTestFinished, vi } from 'vitest';
import { spyOn } from '../support/view';

/** Gives a function that names everything made since this call that is still alive. */
export function watchLeaks() {
  const alive = new Map();
  const after = (object, name, note) => {
    const original = object[name];
    spyOn(object, name).mockImplementation(function (...parameters) {
      const result = original.apply(this, parameters);
      note(this, result, ...parameters);
      return result;
    });
  };
  const freedBy = (type, method) => after(type.prototype, method, (self) => alive.delete(self));

  after(GPUDevice.prototype, 'createBuffer', (_, buffer) => alive.set(buffer, `buffer ${buffer.label}`));
  after(GPUDevice.prototype, 'createTexture', (_, texture) => alive.set(texture, `texture ${texture.label}`));
  after(GPUAdapter.prototype, 'requestDevice', (_, promise) => promise.then((device) => alive.set(device, 'device')));
  for (const type of [GPUBuffer, GPUTexture, GPUDevice]) freedBy(type, 'destroy');
  for (const type of [ResizeObserver, IntersectionObserver, MutationObserver]) {
    after(type.prototype, 'observe', (observer) => alive.set(observer, type.name));
    freedBy(type, 'disconnect');
  }

  freedBy(Worker, 'terminate');
  vi.stubGlobal(
    'Worker',
    class extends Worker {
      constructor(...parameters) {
        super(...parameters);
        alive.set(this, 'worker');
      }
    },
  );
  onTestFinished(() => vi.unstubAllGlobals());

  for (const [start, stop] of [
    ['setTimeout', 'clearTimeout'],
    ['requestAnimationFrame', 'cancelAnimationFrame'],
  ]) {
    const original = window[start];
    spyOn(window, start).mockImplementation((callback, ...rest) => {
      const id = original((...values) => (alive.delete(start + id), callback(...values)), ...rest);
      alive.set(start + id, start);
      return id;
    });
    after(window, stop, (_, __, id) => alive.delete(start + id));
  }

  after(EventTarget.prototype, 'addEventListener', (target, _, type, listener, options) => {
    if (!(target instanceof Node || target instanceof MediaQueryList || target === window)) return;
    alive.set(listener, `${type} listener`);
    options?.signal?.addEventListener('abort', () => alive.delete(listener));
  });
  after(EventTarget.prototype, 'removeEventListener', (_, __, ___, listener) => alive.delete(listener));

  return () => [...alive.values()];
}
