// Fields with rows of crops along z, and a windmill.
import { dim, LEAF, mix, type Paint, PLASTER, SOIL, TERRACOTTA, THATCH, TIMBER, WHEAT, YOUNG_LEAF } from './palette';
import { box, circle, cone, lathe, pane, type Plan } from './shapes';
import { type Draw, FOOT, type Point, type Sketch } from './sketch';

const BED_HEIGHT = 0.1;

/** A long heap with a ridge and hipped ends: 6 triangles. */
function ridge(sketch: Sketch, plan: Plan, foot: number, height: number, low: Paint, high: Paint): void {
  const [x, z] = plan;
  const end = z - Math.min(x, height) * 0.4;
  sketch.around(2, () => {
    sketch.face(
      [
        [x, foot, z],
        [x, foot, -z],
        [0, height, -end],
        [0, height, end],
      ],
      low,
      high,
    );
    sketch.face(
      [
        [-x, foot, z],
        [x, foot, z],
        [0, height, end],
      ],
      low,
      high,
    );
  });
}

/** Draws one row about the origin. */
type Crop = (sketch: Sketch, row: Plan, index: number) => void;

const grain =
  (height: number, paint: Paint): Crop =>
  (sketch, [x, z], index) =>
    box(
      sketch,
      [x * 0.9, z],
      0,
      height * (index % 2 ? 0.9 : 1),
      dim(paint, 0.1),
      dim(paint, (index % 2) * 0.06),
      x * 0.32,
    );

const furrows =
  (paint: Paint): Crop =>
  (sketch, [x, z]) =>
    ridge(sketch, [x * 0.72, z], BED_HEIGHT, 0.55, dim(paint), paint);

const heads =
  (paint: Paint): Crop =>
  (sketch, [x, z], index) => {
    for (let head = -1.5; head < 2; head++)
      sketch.at({ z: head * z * 0.52, turn: head * 0.13 + index * 0.3 }, () =>
        cone(sketch, 5, x * 0.9, BED_HEIGHT, 0.7, paint),
      );
  };

function haystack(sketch: Sketch): void {
  lathe(sketch, 6, [
    [0.72, 0, dim(THATCH, 0.4)],
    [0.66, 0.8, dim(WHEAT, 0.12)],
    [0, 1.55, WHEAT],
  ]);
}

/** `blend` is what crop and soil come to from afar. */
const field =
  (plan: Plan, rows: number, crop: Crop, blend: Paint, soil = SOIL): Draw =>
  (sketch) => {
    if (!sketch.fine) return ridge(sketch, plan, 0, 0.55, dim(blend, 0.08), blend);
    box(sketch, plan, FOOT, BED_HEIGHT, soil, soil);
    const halfRow = (plan[0] - 0.08) / rows;
    for (let index = 0; index < rows; index++)
      sketch.at({ x: (2 * index + 1 - rows) * halfRow }, () => crop(sketch, [halfRow, plan[1] - 0.1], index));
  };

const stacks: Crop = (sketch, [, z], index) =>
  sketch.at({ z: z * (index ? 0.42 : -0.4), scale: index ? 0.8 : 1 }, haystack);

function windmill(sketch: Sketch): void {
  if (sketch.fine) {
    lathe(sketch, 6, [
      [1.45, FOOT, dim(PLASTER, 0.4)],
      [0.85, 3.3, PLASTER],
    ]);
    lathe(sketch, 6, [
      [1.1, 3.15, dim(TERRACOTTA)],
      [0.8, 4.05, dim(TERRACOTTA, 0.1)],
      [0, 4.7, TERRACOTTA],
    ]);
    sketch.at({ z: 1.17 }, () => pane(sketch, 0, 0, 0.6, 0.9, TIMBER, 0.2));
  } else sketch.band(circle(4, 1.7, FOOT / 2), [[0, 5.4, 0]], dim(PLASTER, 0.15), mix(PLASTER, TERRACOTTA, 0.7));
  const hub = 3.5;
  /** A point of the sails' wheel, which leans back as the tower does. */
  const onWheel = (arm: number, out: number, across: number, lift = 0): Point => {
    const angle = (arm * Math.PI) / 2 + 0.6;
    const up = out * Math.sin(angle) + across * Math.cos(angle);
    return [out * Math.cos(angle) - across * Math.sin(angle), hub + up, 1.2 - up * 0.1 + lift];
  };
  if (!sketch.fine)
    return sketch.sheet(
      [onWheel(0, 1.7, 0), onWheel(4 / 3, 1.7, 0), onWheel(8 / 3, 1.7, 0)],
      mix(PLASTER, TIMBER, 0.3),
    );
  for (let arm = 0; arm < 4; arm++) {
    sketch.sheet(
      [onWheel(arm, 0.5, 0.07), onWheel(arm, 2.15, 0.07), onWheel(arm, 2.15, 0.75), onWheel(arm, 0.5, 0.5)],
      PLASTER,
    );
    sketch.sheet(
      [onWheel(arm, 0, -0.09), onWheel(arm, 2.25, -0.09), onWheel(arm, 2.25, 0.07), onWheel(arm, 0, 0.07)],
      TIMBER,
    );
  }
}

const STUBBLE = mix(THATCH, SOIL, 0.35);
const [SMALL, MEDIUM, LARGE]: Plan[] = [
  [1.1, 1.35],
  [1.3, 1.7],
  [1.5, 1.6],
];
const wheat = (plan: Plan, rows: number, height: number) =>
  field(plan, rows, grain(height, WHEAT), mix(WHEAT, SOIL, 0.3));
const greens = (plan: Plan, rows: number) => field(plan, rows, furrows(YOUNG_LEAF), mix(YOUNG_LEAF, SOIL, 0.5));
const cabbages = (plan: Plan) => field(plan, 3, heads(LEAF), mix(LEAF, SOIL, 0.55));

/** By level and variant. */
export const FARMS: Draw[][] = [
  [greens(SMALL, 3), wheat(SMALL, 3, 0.5), cabbages(SMALL)],
  [
    wheat(MEDIUM, 4, 0.65),
    greens(MEDIUM, 4),
    field(MEDIUM, 2, stacks, mix(STUBBLE, WHEAT, 0.2), STUBBLE),
    cabbages(MEDIUM),
  ],
  [wheat(LARGE, 5, 0.85), greens(LARGE, 5), wheat(LARGE, 4, 0.75), windmill],
];
