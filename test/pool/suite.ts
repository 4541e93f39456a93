// The pool's tests, which run on Node's threads and on a browser's workers alike.
import { expect, onTestFinished, test, vi } from 'vitest';
import { WorkerPool } from '../../src/pool/worker-pool';
import source from './jobs.ts?worker-source';

/** Long enough for a worker to start on a busy machine. */
const SILENCE_MS = 2500;

export function openPool(options = {}) {
  const pool = new WorkerPool({ script: { source }, size: 1, setup: { name: 'setUp', input: 100 }, ...options });
  onTestFinished(() => pool.dispose());
  return pool;
}

const counter = () => new Int32Array(new SharedArrayBuffer(4));
export const refusal = (code, message = /./) => ({
  name: 'HexscapeError',
  code,
  message: expect.stringMatching(message),
});

export function testPool() {
  test('sets up each worker, and answers each job with its own result', async () => {
    const pool = openPool({ size: 2, depth: 3 });
    const inputs = Array.from({ length: 50 }, (_, value) => value);
    expect(await Promise.all(inputs.map((value) => pool.run('add', value)))).toEqual(
      inputs.map((value) => value + 100),
    );
  });

  test('spreads jobs over its workers', async () => {
    const [pool, names] = [openPool({ size: 2 }), new Set()];
    while (names.size < 2) for (const name of await Promise.all([pool.run('name'), pool.run('name')])) names.add(name);
    expect(new Set(await Promise.all([pool.run('name'), pool.run('name')]))).toEqual(names);
  });

  test('moves buffers rather than copying them', async () => {
    const bytes = Uint8Array.of(1, 2, 3);
    const doubled = await openPool().run('double', () => bytes, { transfer: ({ buffer }) => [buffer] });
    expect([[...doubled], bytes.length]).toEqual([[2, 4, 6], 0]);
  });

  test('a job that fails is rejected with its reason, and its worker carries on', async () => {
    const pool = openPool();
    const name = await pool.run('name');
    await expect(pool.run('refuse')).rejects.toMatchObject(refusal('broken-rule', /^No\.$/));
    await expect(pool.run('trip')).rejects.toMatchObject(refusal('worker-failed', /field/));
    await expect(pool.run('uncloneable')).rejects.toMatchObject(refusal('worker-failed', /cloned/));
    await expect(pool.run('add', { unsendable() {} })).rejects.toThrow(/cloned/);
    expect(await pool.run('name')).toBe(name);
  });

  test('passes progress on, even to a listener that throws', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    onTestFinished(() => logged.mockRestore());
    const onProgress = vi.fn(() => {
      throw new Error('mine');
    });
    await openPool().run('plod', { steps: 2, stepMs: 1 }, { onProgress });
    expect(onProgress.mock.calls).toEqual([
      [0.5, 'plodding'],
      [1, 'plodding'],
    ]);
    expect(logged).toHaveBeenCalledTimes(2);
  });

  test.each(['crash', 'hang'])(
    'after a %s the worker is replaced and set up, and all its jobs are redone',
    async (how) => {
      const [pool, attempts] = [openPool({ depth: 3, silenceMs: SILENCE_MS }), counter()];
      const name = await pool.run('name');
      const jobs = [pool.run('misbehave', { how, times: 1, attempts }), pool.run('add', 1), pool.run('add', 2)];
      expect([await Promise.all(jobs), attempts[0]]).toEqual([[100, 101, 102], 2]);
      expect(await pool.run('name')).not.toBe(name);
    },
  );

  test('a replacement that crashes as it starts is replaced too, but not for ever', async () => {
    const starts = counter().fill(3);
    const pool = openPool({ setup: { name: 'misbehave', input: { how: 'crash', times: 3, attempts: starts } } });
    const crashOnce = () => pool.run('misbehave', { how: 'crash', times: 1, attempts: counter() });
    await pool.run('name');
    starts.fill(1);
    expect([await crashOnce(), starts[0]]).toEqual([0, 4]);
    starts.fill(0);
    await expect(crashOnce()).rejects.toMatchObject(refusal('worker-unavailable', /a crash/));
  });

  test('a slow job that reports progress is not taken for a silent one', async () => {
    const pool = openPool({ silenceMs: SILENCE_MS });
    const name = await pool.run('name');
    expect(await pool.run('plod', { steps: 12, stepMs: SILENCE_MS / 10 })).toBe(name);
  });

  test('gives up on a job that kills three workers, and on no other', async () => {
    const pool = openPool({ depth: 2 });
    const [killer, bystander] = [pool.run('crash'), pool.run('add', 1)];
    await expect(killer).rejects.toMatchObject(refusal('worker-failed', /3 workers in turn: .*a crash/));
    expect(await bystander).toBe(101);
  });

  test.each([
    ['whose script throws', { script: { source: 'throw new Error("broken")' } }, /broken/],
    [
      'whose script never answers',
      { script: { source: 'setInterval(() => {}, 1e3)' }, silenceMs: 200 },
      /said nothing/,
    ],
    ['whose setup fails', { setup: { name: 'refuse' } }, /No\./],
  ])('rejects every job for workers %s', async (_, options, message) => {
    const pool = openPool({ size: 2, ...options });
    await expect(pool.run('add', 1)).rejects.toMatchObject(refusal('worker-unavailable', message));
    await expect(pool.run('add', 2)).rejects.toMatchObject(refusal('worker-unavailable', message));
  });

  test('dispose rejects jobs that are running, waiting or yet to come', async () => {
    const pool = openPool();
    await pool.run('name');
    const jobs = [pool.run('plod', { steps: 1, stepMs: 1e6 }), pool.run('add', 1)];
    pool.dispose();
    for (const { reason } of await Promise.allSettled([...jobs, pool.run('add', 2)])) {
      expect(reason).toMatchObject(refusal('disposed'));
    }
  });
}
