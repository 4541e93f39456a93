import { describe, expect, test } from 'vitest';
import { FEATURE_KINDS } from '../../src/mesh/layout';
import { propModels } from '../../src/props/models';
import { FLORAS } from '../../src/props/terrains';
import { unitModel } from '../../src/props/unit';
import { photograph, vertices } from './photograph';

/** The most triangles of a fine and of a coarse model. Every instance of a kind costs as much as its largest. */
const BUDGETS = {
  plant: [72, 12],
  urban: [110, 16],
  farm: [80, 6],
  tower: [120, 20],
  bridge: [160, 24],
  battlement: [20, 0],
  special: [900, 200],
};
/** The radius of what touches the ground, which must clear roads and rivers, and that of the whole. */
const FOOTPRINTS = { plant: [1.9, 2.6], urban: [1.9, 2.6], farm: [2.2, 2.6], special: [6.5, 6.5], tower: [1.6, 1.8] };
const LEVELS = [1, 2, 3] as const;

const triangles = (model) => model.positions.length / 9;
const extent = (model, axis) => {
  const values = vertices(model).map((point) => point[axis]);
  return [Math.min(...values), Math.max(...values)];
};
const height = (model) => extent(model, 1)[1];
const reach = (points) => Math.max(0, ...points.map(([x, , z]) => Math.hypot(x, z)));
const frame = (model) => height(model) + 2 * reach(vertices(model));

function expectSound(model, floor = 0) {
  expect(model.positions.length % 9).toBe(0);
  expect(model.colors.length).toBe(triangles(model) * 12);
  expect(model.positions.every(Number.isFinite)).toBe(true);
  // A triangle with no area has no normal.
  const points = vertices(model);
  for (let first = 0; first < points.length; first += 3) {
    const [u, v] = [1, 2].map((corner) => points[first + corner].map((value, axis) => value - points[first][axis]));
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    expect(Math.hypot(...normal)).toBeGreaterThan(1e-3);
  }
  // The undersides of eaves and arches are left out, and show at grazing angles.
  if (points.length) expect(photograph(model, frame(model), floor).inward).toBeLessThan(0.015);
}

describe.each(FEATURE_KINDS)('%s', (kind) => {
  const floras = kind === 'plant' ? FLORAS : FLORAS.slice(0, 1);
  const floor = kind === 'bridge' ? -1.5 : 0;
  const designs = floras.flatMap((flora) =>
    LEVELS.flatMap((level) =>
      propModels(kind, level, flora, 'fine').map((fine, variant) => ({
        name: `${kind === 'plant' ? flora : kind} ${level}.${variant}`,
        fine,
        coarse: propModels(kind, level, flora, 'coarse')[variant],
      })),
    ),
  );

  test('has one to four variants, or eight, as many in each detail, built once', () => {
    for (const flora of floras)
      for (const level of LEVELS) {
        const fine = propModels(kind, level, flora, 'fine');
        expect([1, 2, 3, 4, 8]).toContain(fine.length);
        expect(propModels(kind, level, flora, 'coarse')).toHaveLength(fine.length);
        expect(propModels(kind, level, flora, 'fine')).toBe(fine);
      }
  });

  test('keeps to its budget', () => {
    for (const { name, fine, coarse } of designs) {
      expect(triangles(fine), name).toBeLessThanOrEqual(BUDGETS[kind][0]);
      expect(triangles(coarse), name).toBeLessThanOrEqual(BUDGETS[kind][1]);
    }
  });

  test('is finite and faces outward', () => {
    for (const { fine, coarse } of designs) for (const model of [fine, coarse]) expectSound(model, floor);
  });

  if (kind in FOOTPRINTS)
    test('stays in its slot and is rooted in the ground', () => {
      for (const { name, fine, coarse } of designs) {
        expect(extent(fine, 1)[0], name).toBeCloseTo(-1);
        for (const points of [vertices(fine), vertices(coarse)]) {
          expect(reach(points.filter(([, y]) => y < 0.5)), name).toBeLessThanOrEqual(FOOTPRINTS[kind][0]);
          expect(reach(points), name).toBeLessThanOrEqual(FOOTPRINTS[kind][1]);
        }
      }
    });

  if (BUDGETS[kind][1])
    test('looks alike in both details', () => {
      for (const { name, fine, coarse } of designs) {
        const [near, far] = [fine, coarse].map((model) => photograph(model, frame(fine), floor));
        const shared = [...near.covered].filter((pixel) => far.covered.has(pixel)).length;
        expect(shared / Math.max(near.covered.size, far.covered.size), name).toBeGreaterThan(0.6);
        expect(Math.abs(far.covered.size / near.covered.size - 1), name).toBeLessThan(0.25);
        for (const channel of [0, 1, 2])
          expect(Math.abs(near.color[channel] - far.color[channel]), name).toBeLessThan(16);
      }
    });
});

test('houses and plants grow with their level', () => {
  for (const [kind, flora] of [['urban', FLORAS[0]], ...FLORAS.map((flora) => ['plant', flora])]) {
    const [small, medium, large] = LEVELS.map((level) =>
      Math.max(...propModels(kind, level, flora, 'fine').map(height)),
    );
    expect(small, `${kind} ${flora}`).toBeLessThan(medium);
    expect(medium, `${kind} ${flora}`).toBeLessThan(large);
    expect(large).toBeLessThanOrEqual(9);
  }
});

test('landmarks are 12 to 20 high', () => {
  for (const level of LEVELS)
    expect(Math.abs(height(propModels('special', level, 'palm', 'fine')[0]) - 16)).toBeLessThan(4);
});

test('a bridge spans 7 along z, and its deck meets the road', () => {
  for (const detail of ['fine', 'coarse'] as const) {
    const [bridge] = propModels('bridge', 1, 'palm', detail);
    expect(extent(bridge, 2)).toEqual([-3.5, 3.5]);
    for (const end of [-3.5, 3.5]) expect(vertices(bridge).some(([, y, z]) => y === 0 && z === end)).toBe(true);
  }
});

test('a merlon is thicker than its wall and leaves a gap to the next', () => {
  const [merlon] = propModels('battlement', 1, 'palm', 'fine');
  const [thickness, length] = [0, 2].map((axis) => extent(merlon, axis)[1] * 2);
  expect(thickness).toBeGreaterThan(0.75);
  expect(thickness).toBeLessThanOrEqual(0.9);
  expect(length).toBeLessThan(0.7);
});

test("the game piece is about 8 high, and much of it takes the player's colour", () => {
  const unit = unitModel();
  expectSound(unit);
  expect(triangles(unit)).toBeLessThanOrEqual(150);
  expect(Math.abs(height(unit) - 8)).toBeLessThan(1);
  expect(photograph(unit, frame(unit)).color[3]).toBeGreaterThan(255 / 3);
});

test('the camera notices a model that is inside out', () => {
  const [house] = propModels('urban', 1, 'palm', 'fine');
  const mirrored = { ...house, positions: house.positions.map((value, index) => (index % 3 ? value : -value)) };
  expect(photograph(mirrored, frame(house)).inward).toBeGreaterThan(0.9);
});
