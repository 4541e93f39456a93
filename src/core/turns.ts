// Long work on the main thread, cut into tasks that leave the page its turn.

/** Half a frame at 60 Hz. */
export const SLICE_MS = 8;

/** Unlike a timer, a message is not delayed in a hidden tab. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** Something that is made once, by steps that yield wherever they could pause. `now` does the rest at once, `soon` in slices. */
export function madeOnce<Value extends object>(steps: Iterator<void, Value>) {
  let value: Value | undefined;
  function workFor(ms: number): Value | undefined {
    for (const end = performance.now() + ms; !value && performance.now() < end;) {
      const step = steps.next();
      if (step.done && !step.value) throw new Error('An earlier attempt to make this failed.');
      if (step.done) value = step.value;
    }
    return value;
  }
  return {
    now: () => workFor(Infinity)!,
    async soon(): Promise<Value> {
      while (!workFor(SLICE_MS)) await nextTurn();
      return value!;
    },
  };
}
