import { expect, test } from 'vitest';
import { createShowcase } from '../../src/app/showcase';
import { createTriangulator, unpackChunk } from '../../src/index';

test('the showcase has every layer, every kind of feature and all three landmarks', async () => {
  const triangulator = await createTriangulator(createShowcase());
  const seen = new Set();
  for await (const chunk of triangulator.chunks()) {
    const { layers, features } = unpackChunk(chunk);
    for (const [name, { indices }] of Object.entries(layers)) if (indices.length > 0) seen.add(name);
    for (const { kind, level } of features) seen.add(kind === 'special' ? `special ${level}` : kind);
  }
  triangulator.dispose();
  const layers = ['terrain', 'rivers', 'roads', 'water', 'shore', 'estuaries', 'walls'];
  const features = ['urban', 'farm', 'plant', 'tower', 'bridge', 'special 1', 'special 2', 'special 3'];
  expect(seen).toEqual(new Set([...layers, ...features]));
});
