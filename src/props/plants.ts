// What grows, by flora and level.
import { lerp } from '../core/math';
import {
  BARK,
  dim,
  FIR,
  LEAF,
  LEAF_SHADE,
  mix,
  type Paint,
  PINE,
  ROCK,
  SAGE,
  SANDSTONE,
  SNOW,
  WHEAT,
  YOUNG_LEAF,
} from './palette';
import { circle, cone, lathe } from './shapes';
import { type Draw, FOOT, type Point, type Sketch } from './sketch';
import type { Flora } from './terrains';

/** A plant, told how many share its model. Coarse models have 12 triangles between them. */
type Plant = (sketch: Sketch, crowd: number) => void;
const COARSE_TRIANGLES = 12;

/** Plants side by side, the first and largest nearest the middle. */
function clump(...plants: Plant[]): Draw {
  const crowd = plants.length;
  return (sketch) =>
    sketch.around(crowd, (index) =>
      sketch.at({ z: crowd === 1 ? 0 : index ? 1.15 : 0.7, turn: index * 0.07 }, () => plants[index](sketch, crowd)),
    );
}

/** A faceted ball of leaves about the origin, of 4 triangles a side. */
export function crown(sketch: Sketch, sides: number, radius: number, rise: number, paint: Paint, shade = LEAF_SHADE) {
  const tone = (light: number) => mix(shade, paint, light);
  lathe(
    sketch,
    sides,
    [
      [0, -rise * 0.85, shade],
      [radius, -rise * 0.4, tone(0.35)],
      [radius * 0.88, rise * 0.5, tone(0.9)],
      [0, rise, mix(paint, WHEAT, 0.18)],
    ],
    undefined,
    0.5,
  );
}

/** Stands in for a trunk, in 2 triangles. */
function stick(sketch: Sketch, halfWidth: number, height: number, paint: Paint): void {
  sketch.sheet(
    [
      [-halfWidth, FOOT, 0],
      [halfWidth, FOOT, 0],
      [0, height, 0],
    ],
    paint,
  );
}

/** Stands in for anything that tapers, with its share of the coarse triangles. */
function pyramid(sketch: Sketch, crowd: number, radius: number, foot: number, tip: number, low: Paint, high: Paint) {
  sketch.band(circle(Math.min(6, COARSE_TRIANGLES / crowd), radius, foot), [[0, tip, 0]], low, high);
}

const conifer =
  (height: number, radius: number, paint: Paint, snowy: boolean): Plant =>
  (sketch, crowd) => {
    const hem = 0.45 + height * 0.13;
    if (!sketch.fine) {
      const tone = snowy ? mix(paint, SNOW, 0.88 - crowd * 0.07) : mix(paint, YOUNG_LEAF, 0.12);
      return pyramid(
        sketch,
        crowd,
        radius,
        hem * 0.8,
        height * 1.04,
        mix(dim(paint, 0.25), tone, snowy ? 0.1 : 0.25),
        tone,
      );
    }
    const tiers = crowd === 1 ? 4 : snowy && crowd > 2 ? 2 : 3;
    const sides = (snowy ? [8, 5, 5] : [14, 10, 7])[crowd - 1];
    cone(sketch, crowd > 1 ? 3 : 5, radius * 0.38, FOOT, height * 0.6, BARK);
    for (let tier = 0; tier < tiers; tier++) {
      const rise = tier / tiers;
      const isTop = tier === tiers - 1;
      const foot = hem + (height - hem) * rise * 0.9;
      const tip = isTop ? height : foot + ((height - hem) * 1.55) / tiers;
      const reach = radius * (1 - rise * 0.66);
      const lit = mix(paint, YOUNG_LEAF, rise * 0.22);
      /** The tier's outline, `up` of the way to its tip. */
      const boughs = (up: number, spread = 1) =>
        circle(sides, reach * (1 - up) * spread, lerp(foot, tip, up), 0, 0, tier / 2, sides > 7 ? reach * 0.1 : 0);
      sketch.band(boughs(0), [[0, tip, 0]], lit, isTop ? lit : dim(LEAF_SHADE, 0.7));
      if (snowy)
        sketch.band(boughs(0.6 - tiers * 0.075, 1.1), [[0, tip + 0.15, 0]], SNOW, isTop ? SNOW : dim(SNOW, 0.5));
    }
  };

const broadleaf =
  (height: number, radius: number, paint: Paint): Plant =>
  (sketch, crowd) => {
    const rise = height * 0.36;
    const middle = height - rise;
    if (!sketch.fine) {
      const [low, high] = [mix(mix(LEAF_SHADE, BARK, 0.3), paint, 0.3), mix(LEAF_SHADE, paint, 0.95)];
      if (crowd > 1)
        return lathe(sketch, 3, [
          [0, FOOT, dim(BARK)],
          [radius * 1.22, middle, mix(low, high, 0.5)],
          [0, height + 0.5, high],
        ]);
      stick(sketch, radius * 0.3, middle + rise / 2, BARK);
      return lathe(
        sketch,
        4,
        [
          [radius * 1.05, middle - rise * 0.45, low],
          [radius * 0.8, middle + rise * 0.7, high],
        ],
        high,
        0.5,
      );
    }
    if (crowd > 1) {
      cone(sketch, 4, radius * 0.36, FOOT, height * 0.9, BARK);
      return sketch.at({ y: middle }, () => crown(sketch, crowd > 2 ? 5 : 7, radius, rise, paint));
    }
    cone(sketch, 5, radius * 0.33, FOOT, height * 0.9, BARK);
    sketch.at({ y: height - rise * 0.85, x: -radius * 0.1 }, () => crown(sketch, 6, radius * 0.8, rise * 0.85, paint));
    sketch.around(2, (side) =>
      sketch.at({ x: radius * 0.15, y: middle - rise * (0.2 + side * 0.2), z: radius * 0.46 }, () =>
        crown(sketch, 5, radius * 0.6, rise * 0.58, side ? dim(paint, 0.08) : mix(paint, YOUNG_LEAF, 0.4)),
      ),
    );
  };

/** A low dome: a bush, or in stone's colours a boulder. */
const mound =
  (height: number, radius: number, paint: Paint, shade = LEAF_SHADE): Plant =>
  (sketch, crowd) => {
    const tone = (light: number) => mix(shade, paint, light);
    if (!sketch.fine) return pyramid(sketch, crowd, radius * 0.95, 0, height * 1.5, tone(0.6), paint);
    lathe(
      sketch,
      crowd > 2 ? 4 : 6,
      [
        [radius * 0.3, FOOT, shade],
        [radius, height * 0.28, tone(0.45)],
        [radius * 0.76, height * 0.8, tone(0.95)],
        [0, height, paint],
      ],
      undefined,
      0.5,
    );
  };
const boulder = (height: number, radius: number) => mound(height, radius, ROCK, dim(ROCK, 0.45));

const palm =
  (height: number, reach: number, paint: Paint): Plant =>
  (sketch, crowd) => {
    const lean = crowd > 1 ? 0.7 : 0.5;
    const neck = height - reach * 0.3;
    const wood = mix(BARK, SANDSTONE, 0.4);
    const foot = crowd > 1 ? -0.75 : -0.4;
    if (sketch.fine) {
      const sides = crowd > 1 ? 3 : 5;
      const knee = circle(sides, 0.3, neck * 0.45, 0, foot + lean * 0.85);
      sketch.band(circle(sides, 0.5, FOOT, 0, foot), knee, dim(wood), wood);
      sketch.band(knee, circle(sides, 0.22, neck, 0, foot + lean), wood, dim(wood));
    } else sketch.at({ z: foot + lean / 2 }, () => stick(sketch, 0.6, height, dim(wood, 0.15)));
    const fronds = sketch.fine ? (crowd > 1 ? 6 : 11) : COARSE_TRIANGLES / crowd - 2;
    sketch.at({ y: neck, z: foot + lean }, () =>
      sketch.around(fronds, (index) => {
        const lift = reach * (index % 2 ? 0.36 : 0.17);
        const root: Point = [0, 0, 0];
        const left: Point = [-reach * 0.25, lift, reach * 0.52];
        const right: Point = [reach * 0.25, lift, reach * 0.52];
        const tip: Point = [0, lift * 2 - reach * 0.68, reach];
        const tone = index % 2 ? mix(paint, YOUNG_LEAF, 0.5) : paint;
        if (!sketch.fine) return sketch.face([[reach * 0.45, lift, 0], [-reach * 0.45, lift, 0], tip], dim(tone, 0.15));
        sketch.face([left, right, root], tone, LEAF_SHADE);
        sketch.face([right, left, tip], tone, dim(tone, 0.15));
        sketch.face([root, tip, left], dim(tone));
        sketch.face([tip, root, right], dim(tone));
      }),
    );
  };

function conifers(snowy: boolean): Draw[][] {
  const fir = (height: number, radius: number) => conifer(height, radius, FIR, snowy);
  const pine = (height: number, radius: number) => conifer(height, radius, snowy ? FIR : PINE, snowy);
  return [
    [clump(fir(4.4, 1.4)), clump(pine(4.2, 1.2), fir(3, 0.9)), clump(pine(4.8, 1.35))],
    [clump(fir(6.8, 1.9)), clump(fir(6.2, 1.6), pine(4.2, 1.25)), clump(pine(5.8, 1.5), fir(4.6, 1.25), fir(3.4, 1.1))],
    [
      clump(fir(8.6, 1.8), pine(6.4, 1.4), fir(5, 1.3)),
      clump(fir(8.5, 2.35)),
      clump(pine(8, 1.7), fir(6.8, 1.4), fir(5.6, 1.35)),
      clump(fir(8.4, 1.8), fir(6.2, 1.42)),
    ],
  ];
}

const OLD_LEAF = mix(LEAF, PINE, 0.6);
const DRY_LEAF = mix(SAGE, WHEAT, 0.35);

/** By flora, level and variant. */
export const PLANTS: Record<Flora, Draw[][]> = {
  conifer: conifers(false),
  snowyConifer: conifers(true),
  broadleaf: [
    [
      clump(broadleaf(4, 1.5, YOUNG_LEAF)),
      clump(mound(2, 1.2, LEAF), mound(1.3, 0.75, YOUNG_LEAF)),
      clump(broadleaf(4.4, 1.4, LEAF)),
    ],
    [
      clump(broadleaf(5.6, 2.1, LEAF)),
      clump(broadleaf(5.6, 1.6, OLD_LEAF), broadleaf(3.8, 1.2, YOUNG_LEAF)),
      clump(broadleaf(6.6, 1.7, YOUNG_LEAF)),
    ],
    [
      clump(broadleaf(7.2, 2.4, LEAF)),
      clump(broadleaf(7.6, 1.75, OLD_LEAF), broadleaf(5, 1.28, LEAF)),
      clump(broadleaf(8, 2.4, OLD_LEAF)),
      clump(broadleaf(6.6, 2.4, YOUNG_LEAF)),
    ],
  ],
  palm: [
    [clump(palm(2.2, 1.7, LEAF)), clump(palm(3.8, 1.8, LEAF))],
    [clump(palm(5.6, 2.3, LEAF)), clump(palm(5.2, 1.9, OLD_LEAF), palm(3, 1.4, LEAF))],
    [
      clump(palm(7.8, 2.45, OLD_LEAF)),
      clump(palm(7.4, 1.92, LEAF), palm(5, 1.45, OLD_LEAF)),
      clump(palm(6.8, 2.45, LEAF)),
    ],
  ],
  scrub: [
    [clump(mound(1.5, 1.1, SAGE), boulder(0.8, 0.7)), clump(mound(1.3, 1, DRY_LEAF), mound(1, 0.75, SAGE))],
    [
      clump(mound(2.1, 1.2, SAGE), mound(1.4, 0.75, DRY_LEAF), boulder(1.1, 0.75)),
      clump(boulder(1.6, 1.18), mound(1.5, 0.75, SAGE)),
    ],
    [
      clump(broadleaf(4.2, 2.1, SAGE)),
      clump(conifer(4.8, 1.3, mix(SAGE, FIR, 0.5), false), boulder(1.6, 0.75), mound(1.7, 0.75, SAGE)),
      clump(mound(2.5, 1.2, SAGE), mound(1.8, 0.75, DRY_LEAF)),
    ],
  ],
};
