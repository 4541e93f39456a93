// Fields with rows of crops along z, and a windmill.
import {
  BARK,
  dim,
  LEAF,
  mix,
  type Paint,
  PLASTER,
  SOIL,
  TERRACOTTA,
  THATCH,
  TIMBER,
  WHEAT,
  YOUNG_LEAF,
} from './palette';
import { crown } from './plants';
import { circle, cone, lathe, pane, type Plan } from './shapes';
import { type Draw, FOOT, type Point, type Sketch } from './sketch';

/** A field is a square with its corners cut off here, which fills its round slot better than a whole one. */
const CORNER = 0.8;

const BED_HEIGHT = 0.06;

/** Draws one row about the origin, on top of the bed. */
type Crop = (sketch: Sketch, row: Plan, index: number) => void;

interface Planting {
  rows: number;
  crop: Crop;
  bed: Paint;
  /** What the crop and the bed come to from afar. */
  blend: Paint;
}

const ridges =
  (height: number, width: number, low: Paint, high: Paint): Crop =>
  (sketch, [halfRow, z], index) => {
    const x = halfRow * width;
    const crest = dim(high, (index % 2) * 0.06);
    sketch.around(2, () => {
      sketch.face(
        [
          [x, 0, z],
          [x, 0, -z],
          [0, height, 0.15 - z],
          [0, height, z - 0.15],
        ],
        low,
        crest,
      );
      sketch.face(
        [
          [-x, 0, z],
          [x, 0, z],
          [0, height, z - 0.15],
        ],
        low,
        crest,
      );
    });
  };

const heads: Crop = (sketch, [x, z], index) => {
  for (let head = -1; head < 2; head++)
    sketch.at({ z: head * z * 0.68, turn: head * 0.13 + index * 0.3 }, () =>
      sketch.band(
        circle(6, x * 0.88, 0.08, 0, 0, 0, 0.08),
        [[0, 0.5, 0]],
        dim(LEAF, 0.15),
        mix(YOUNG_LEAF, PLASTER, 0.3),
      ),
    );
};

const stacks: Crop = (sketch, [, z], index) =>
  sketch.at({ z: z * (index ? 0.4 : -0.35), scale: index ? 0.8 : 1 }, () =>
    lathe(sketch, 7, [
      [0.75, 0, dim(THATCH, 0.4)],
      [0.68, 0.8, dim(WHEAT, 0.12)],
      [0, 1.5, WHEAT],
    ]),
  );

/** Stands along the edge of a field of half-width `half`. */
type Border = (sketch: Sketch, half: number) => void;

const fences: Border = (sketch, half) =>
  sketch.around(2, () => {
    const end = half * CORNER;
    const wood = mix(BARK, THATCH, 0.2);
    sketch.sheet(
      [
        [-end, 0.42, half],
        [end, 0.42, half],
        [end, 0.58, half],
        [-end, 0.58, half],
      ],
      wood,
    );
    for (const x of [0.1 - end, 0, end - 0.1])
      sketch.sheet(
        [
          [x + 0.12, 0.8, half],
          [x - 0.12, 0.8, half],
          [x, FOOT, half],
        ],
        wood,
      );
  });

const shadeTree: Border = (sketch, half) =>
  sketch.at({ x: half * 0.68, y: 1.25, z: half * 0.68 }, () => {
    cone(sketch, 3, 0.28, -1.25, 0.6, BARK);
    crown(sketch, 6, 0.75, 0.72, LEAF);
  });

const field =
  (half: number, { rows, crop, bed, blend }: Planting, border?: Border): Draw =>
  (sketch) => {
    const cut = half * CORNER;
    const outline = (y: number): Point[] => {
      const east: Point[] = [
        [cut, y, half],
        [half, y, cut],
        [half, y, -cut],
        [cut, y, -half],
      ];
      return [...east, ...east.map(([x, , z]): Point => [-x, y, -z])];
    };
    if (!sketch.fine) return sketch.face(outline(0.3), blend);
    sketch.band(outline(FOOT), outline(BED_HEIGHT), dim(bed, 0.6), bed);
    sketch.face(outline(BED_HEIGHT), bed);
    border?.(sketch, half);
    const halfRow = (half - 0.1) / rows;
    for (let index = 0; index < rows; index++) {
      const x = (2 * index + 1 - rows) * halfRow;
      sketch.at({ x, y: BED_HEIGHT }, () => crop(sketch, [halfRow, half * 0.86], index));
    }
  };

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
    sketch.around(
      6,
      (side) =>
        side && sketch.at({ z: side % 2 ? 0.94 : 1.06 }, () => pane(sketch, 0, side % 2 ? 1.8 : 0.8, 0.32, 0.5)),
    );
    sketch.at({ z: 1.17 }, () => pane(sketch, 0, 0, 0.6, 0.9, TIMBER, 0.2));
  } else
    sketch.band(circle(4, 1.7, FOOT / 2), [[0, 5.4, 0]], dim(PLASTER, 0.22), dim(mix(PLASTER, TERRACOTTA, 0.7), 0.1));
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

const STUBBLE = mix(THATCH, YOUNG_LEAF, 0.25);
const grain = (paint: Paint) => ({
  rows: 5,
  crop: ridges(0.36, 0.94, mix(paint, SOIL, 0.28), paint),
  bed: mix(SOIL, paint, 0.2),
  blend: dim(mix(paint, SOIL, 0.22), 0.06),
});
const RIPE_GRAIN = grain(WHEAT);
const GREEN_GRAIN = grain(mix(YOUNG_LEAF, WHEAT, 0.35));
const GREENS = {
  rows: 4,
  crop: ridges(0.34, 0.68, dim(LEAF, 0.1), YOUNG_LEAF),
  bed: SOIL,
  blend: mix(LEAF, SOIL, 0.38),
};
const CABBAGES = { rows: 3, crop: heads, bed: SOIL, blend: mix(LEAF, SOIL, 0.58) };
const HAY = { rows: 2, crop: stacks, bed: dim(STUBBLE, 0.08), blend: dim(STUBBLE, 0.08) };

/** By level and variant. The top level has more variants, which keeps windmills rare. */
export const FARMS: Draw[][] = [
  [field(1.4, GREENS, fences), field(1.45, RIPE_GRAIN), field(1.4, CABBAGES)],
  [field(1.6, RIPE_GRAIN, fences), field(1.6, GREENS, shadeTree), field(1.6, HAY), field(1.6, GREEN_GRAIN)],
  [
    field(1.7, { ...RIPE_GRAIN, blend: mix(RIPE_GRAIN.blend, LEAF, 0.12) }, shadeTree),
    field(1.7, GREENS, fences),
    field(1.7, RIPE_GRAIN, fences),
    field(1.7, HAY),
    field(1.7, GREEN_GRAIN),
    field(1.7, GREENS, shadeTree),
    field(1.7, RIPE_GRAIN),
    windmill,
  ],
];
