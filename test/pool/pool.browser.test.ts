import { expect, test } from 'vitest';
import source from './jobs.ts?worker-source';
import { openPool, refusal, testPool } from './suite';

testPool();

test("runs the script at the host's address in place of its own", async () => {
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  expect(await openPool({ script: { source: 'throw 1', url } }).run('add', 1)).toBe(101);
  URL.revokeObjectURL(url);
  await expect(openPool({ script: { source, url } }).run('add', 1)).rejects.toMatchObject(
    refusal('worker-unavailable', /did not load/),
  );
});
