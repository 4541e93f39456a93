import type { Pacer } from '../pacer';

/** Node compresses on other threads, which a few blocks at once keep busy. */
const IN_FLIGHT = 4;

/** Like `map`, with a few of the calls under way at any time. After a failure, no more are started. */
export async function overlapped<Item, Result>(
  items: readonly Item[],
  pacer: Pacer,
  work: (item: Item, place: number) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  let next = 0;
  async function lane(): Promise<void> {
    try {
      while (next < items.length) {
        const place = next++;
        results[place] = await work(items[place], place);
        pacer.report(place / items.length);
      }
    } finally {
      next = items.length;
    }
  }
  // Waiting for every lane means that nothing is reported once the task has ended.
  for (const outcome of await Promise.allSettled(Array.from({ length: IN_FLIGHT }, lane))) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
  return results;
}
