import { expect, test } from 'vitest';
import { openPool, testPool } from './suite';

testPool();

test('keeps the process alive only while it has work', async () => {
  const ports = () => process.getActiveResourcesInfo().filter((name) => name === 'MessagePort').length;
  const pool = openPool();
  await pool.run('name');
  const whileIdle = ports();
  const job = pool.run('add', 1);
  expect(ports()).toBeGreaterThan(whileIdle);
  await job;
  expect(ports()).toBe(whileIdle);
});
