import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { COLUMN_WIDTH } from '../../src/hex/metrics';
import { createPerturbation, noiseScaleX } from '../../src/noise/perturbation';
import { builtInNoise } from '../../src/noise/texture';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

describe('the built-in noise', () => {
  const { size, data } = builtInNoise();
  const channels = [0, 1, 2, 3].map((channel) =>
    Array.from({ length: size ** 2 }, (_, at) => data[4 * at + channel] - 127.5),
  );

  it('is the same for good, since the shape of every saved map depends on it', () => {
    expect(createHash('sha256').update(data).digest('hex').slice(0, 16)).toBe('66ee2899d98601e9');
  });

  it('has four independent channels of mean 127.5 and deviation 40', () => {
    channels.forEach((values, channel) => {
      expect(mean(values)).toBeCloseTo(0, 1);
      expect(Math.sqrt(mean(values.map((value) => value ** 2)))).toBeCloseTo(40, 0);
      for (const others of channels.slice(0, channel)) {
        expect(Math.abs(mean(values.map((value, at) => value * others[at]))) / 40 ** 2).toBeLessThan(0.1);
      }
    });
  });

  it('is smooth, across its own edges too', () => {
    for (const values of channels) {
      const east = (at) => (at % size === size - 1 ? at + 1 - size : at + 1);
      const steps = values.flatMap((value, at) => [value - values[east(at)], value - values[(at + size) % size ** 2]]);
      expect(steps.reduce((most, step) => Math.max(most, Math.abs(step)))).toBeLessThan(22);
    }
  });

  // Ten columns are the fewest round which the noise repeats, and so where it is squeezed most.
  it.each([false, true])('never folds the ground over itself, wrapping: %s', (wrap) => {
    const { offsetX, offsetZ } = createPerturbation({ columns: 10, rows: 10, wrap });
    let least = Infinity;
    for (let x = 0; x < 334; x += 0.7) {
      for (let z = 0; z < 334; z += 0.7) {
        const slope = (offset, dx, dz) => (offset(x + dx, z + dz) - offset(x, z)) / 0.5;
        const stretch = (1 + slope(offsetX, 0.5, 0)) * (1 + slope(offsetZ, 0, 0.5));
        least = Math.min(least, stretch - slope(offsetX, 0, 0.5) * slope(offsetZ, 0.5, 0));
      }
    }
    expect(least).toBeGreaterThan(0.1);
  });
});

describe('the perturbation', () => {
  it('has texel i at i / size, and data row 0 at v = 0', () => {
    const data = new Uint8Array(16).fill(0);
    data.set([255, 255, 0, 0], 4);
    data.set([0, 0, 255, 0], 8);
    const { offsetX, offsetZ, lift } = createPerturbation({ columns: 9, rows: 9, wrap: false }, { size: 2, data });
    const texel = 0.5 / 0.003;
    expect([offsetX(0, 0), offsetX(texel / 2, 0), offsetX(-texel, 0), offsetZ(0, texel), lift(0, 0)]).toEqual(
      [-4, 0, 4, 4, -1.5].map((value) => expect.closeTo(value)),
    );
  });

  it.each([
    [9, 0],
    [10, 1],
    [80, 4],
    [8192, 426],
  ])('repeats, round %i columns, %i times', (columns, repeats) => {
    const shape = { columns, rows: 1, wrap: true };
    const { offsetX } = createPerturbation(shape);
    expect(noiseScaleX(shape) * columns * COLUMN_WIDTH).toBeCloseTo(repeats);
    expect(offsetX(3 + columns * COLUMN_WIDTH, 5)).toBeCloseTo(offsetX(3, 5), 6);
  });
});
