// Cottages, houses and town blocks. The ridge runs along z, and the door faces +z.
import { lerp } from '../core/math';
import {
  AMBER,
  dim,
  LAMPLIGHT,
  mix,
  type Paint,
  PALE_STONE,
  PLASTER,
  SANDSTONE,
  SLATE,
  STONE,
  TERRACOTTA,
  THATCH,
  TIMBER,
} from './palette';
import { box, eachWall, grow, pane, type Plan, rectangle, RELIEF } from './shapes';
import { type Draw, FOOT, type Point, type Sketch } from './sketch';

const OVERHANG = 0.27;
const ROOF_THICKNESS = 0.22;
const BEAM = 0.16;
/** How far a timbered storey juts out over the one below. */
const JETTY = 0.17;

/** Two slopes over walls of the given plan, laid in courses, with the gables between them. */
export function gableRoof(
  sketch: Sketch,
  plan: Plan,
  foot: number,
  rise: number,
  paint: Paint,
  gable: Paint,
  courses = 3,
) {
  const [halfWidth, halfDepth] = plan;
  const [x, z] = grow(plan, OVERHANG);
  const ridge = foot + rise + ROOF_THICKNESS;
  const eave = ridge - (rise * x) / halfWidth;
  const edge = (up: number, end: number, drop = 0): Point => [x * (1 - up), lerp(eave, ridge, up) - drop, z * end];
  const under = (up: number, end: number) => edge(up, end, ROOF_THICKNESS);
  const trim = dim(paint, 0.42);
  sketch.around(2, () => {
    sketch.face(
      [
        [-halfWidth, foot, halfDepth],
        [halfWidth, foot, halfDepth],
        [0, foot + rise, halfDepth],
      ],
      gable,
      dim(gable),
    );
    if (!sketch.fine)
      return sketch.face([edge(0, 1), edge(0, -1), edge(1, -1), edge(1, 1)], dim(paint, 0.2), dim(paint, 0.06));
    for (let course = 0; course < courses; course++) {
      const [low, high] = [course / courses, (course + 1) / courses];
      const lit = dim(paint, 0.12 * (1 - high));
      sketch.face([edge(low, 1), edge(low, -1), edge(high, -1), edge(high, 1)], lit, dim(lit, high < 1 ? 0.22 : 0.04));
    }
    sketch.face([under(0, 1), edge(0, 1), edge(1, 1), under(1, 1)], trim);
    sketch.face([edge(0, -1), under(0, -1), under(1, -1), edge(1, -1)], trim);
    sketch.face([under(0, 1), under(0, -1), edge(0, -1), edge(0, 1)], trim);
    sketch.face([under(0, -1), under(0, 1), under(1, 1), under(1, -1)], dim(trim));
  });
}

/** A four-sided spire with flared eaves. */
export function spire(sketch: Sketch, plan: Plan, foot: number, rise: number, paint: Paint): void {
  const eaves = rectangle(grow(plan, OVERHANG), foot - 0.1);
  const knee = sketch.fine ? rectangle([plan[0] * 0.68, plan[1] * 0.68], foot + rise * 0.26) : eaves;
  if (sketch.fine) sketch.band(eaves, knee, dim(paint, 0.1), dim(paint, 0.22));
  sketch.band(knee, [[0, foot + rise, 0]], dim(paint, 0.12), paint);
}

/** Plaster laid on a dark wall: what stays bare reads as posts and braces, and costs no triangle. */
function timbering(sketch: Sketch, halfLength: number, foot: number, top: number, plaster: Paint, glass: Paint): void {
  const [low, high] = [foot + BEAM, top - BEAM];
  const [inner, outer] = [0.28 + BEAM, halfLength - BEAM];
  const gap = BEAM * 0.7;
  for (const side of [1, -1]) {
    const [near, far] = [inner * side, outer * side];
    const below: Point[] = [
      [near, low, 0],
      [far - gap * side, low, 0],
      [near, high - gap, 0],
    ];
    const above: Point[] = [
      [far, high, 0],
      [near + gap * side, high, 0],
      [far, low + gap, 0],
    ];
    sketch.face(side > 0 ? below : below.reverse(), plaster);
    sketch.face(side > 0 ? above : above.reverse(), dim(plaster, 0.1));
  }
  pane(sketch, 0, low, 0.56, high - low, glass);
}

interface House {
  plan: Plan;
  /** The height of the ground floor, and of the timbered storey on it, if any. */
  floors: readonly [masonry: number, timbered?: number];
  /** How far the roof rises, and its colour. */
  rise: number;
  roof: Paint;
  walls?: Paint;
  top?: 'spire' | 'dormer' | 'belfry';
}

/** A door and windows. Walls with no timbering above them have triangles to spare for frames. */
function openings(sketch: Sketch, plan: Plan, height: number, framed: boolean): void {
  const casement = (x: number, y: number, width: number, tall: number, glass: Paint) => {
    if (!framed) return pane(sketch, x, y, width, tall);
    pane(sketch, x, y - 0.09, width + 0.18, tall + 0.18, TIMBER);
    sketch.at({ z: RELIEF }, () => pane(sketch, x, y, width, tall, glass));
  };
  eachWall(sketch, plan, (halfLength, side) => {
    const y = height > 2 ? height - 1.25 : 0.55;
    if (side === 0) pane(sketch, 0, -0.2, 0.8, 1.2, mix(TIMBER, TERRACOTTA, 0.25), 0.25);
    if (side % 2)
      for (const x of [-0.45, 0.45])
        casement(x * halfLength, y, 0.42, height > 2 ? 0.7 : 0.5, x > 0 ? LAMPLIGHT : SLATE);
    else if (side || height > 2) casement(0, y, 0.6, height > 2 ? 0.7 : 0.5, LAMPLIGHT);
  });
}

const house =
  ({ plan, floors: [masonry, timbered = 0], rise, roof, walls = STONE, top }: House): Draw =>
  (sketch) => {
    const upper = timbered ? grow(plan, JETTY) : plan;
    const eaves = masonry + timbered;
    const halfTimbered = mix(PLASTER, TIMBER, 0.45);
    if (sketch.fine) {
      box(sketch, plan, FOOT, masonry, walls);
      openings(sketch, plan, masonry, !timbered);
      if (!timbered) box(sketch, grow(plan, 0.015), FOOT, 0.36, dim(STONE, 0.15));
      if (timbered) {
        box(sketch, upper, masonry, eaves, TIMBER);
        eachWall(sketch, upper, (halfLength, side) =>
          timbering(sketch, halfLength, masonry, eaves - (side % 2) * 0.1, PLASTER, side % 2 ? LAMPLIGHT : SLATE),
        );
      }
    } else
      sketch.band(
        rectangle(plan, FOOT),
        rectangle(upper, eaves),
        dim(walls),
        timbered ? halfTimbered : dim(walls, 0.12),
      );

    if (top === 'spire') spire(sketch, upper, eaves, rise, roof);
    else
      gableRoof(
        sketch,
        upper,
        eaves,
        rise,
        roof,
        sketch.fine ? TIMBER : halfTimbered,
        top === 'dormer' && timbered ? 2 : 3,
      );
    if (!sketch.fine) return;

    if (top !== 'spire')
      sketch.around(2, () => {
        const [x, y, z] = [upper[0] - BEAM * 1.6, eaves + BEAM / 2, upper[1] + RELIEF];
        const [post, peak] = [BEAM / 2, eaves + rise - BEAM * 2];
        sketch.face(
          [
            [post, y, z],
            [x, y, z],
            [post, peak, z],
          ],
          PLASTER,
          dim(PLASTER),
        );
        sketch.face(
          [
            [-x, y, z],
            [-post, y, z],
            [-post, peak, z],
          ],
          PLASTER,
          dim(PLASTER),
        );
      });
    if (top === 'dormer') sketch.at({ y: eaves + rise * 0.2, turn: -0.25 }, () => dormer(sketch, upper[0] * 0.9, roof));
    if (top === 'belfry') {
      const turret: Plan = [0.42, 0.42];
      box(sketch, turret, eaves + rise * 0.6, eaves + rise + 0.8, PLASTER);
      sketch.band(rectangle([0.62, 0.62], eaves + rise + 0.7), [[0, eaves + rise + 2, 0]], dim(SLATE, 0.15), SLATE);
    } else
      sketch.at({ x: upper[0] * 0.42, z: -upper[1] * 0.5 }, () =>
        box(
          sketch,
          [0.24, 0.26],
          eaves,
          eaves + rise * (top === 'spire' ? 0.7 : 1) + 0.5,
          STONE,
          dim(TIMBER, 0.1),
          -0.05,
        ),
      );
  };

/** A little gable with a window, standing out of a slope at `z`. */
function dormer(sketch: Sketch, z: number, roof: Paint): void {
  const [left, peak, right]: Point[] = [
    [-0.68, 0.5, z + 0.15],
    [0, 1.15, z + 0.15],
    [0.68, 0.5, z + 0.15],
  ];
  const back = ([x, y]: Point): Point => [x, y, 0];
  sketch.face([right, back(right), back(peak), peak], dim(roof, 0.15), roof);
  sketch.face([back(left), left, peak, back(peak)], dim(roof, 0.15), roof);
  sketch.face(
    [
      [0.48, 0, z],
      [0.48, 0.68, 0],
      [0.48, 0.68, z],
    ],
    dim(PLASTER),
  );
  sketch.face(
    [
      [-0.48, 0.68, 0],
      [-0.48, 0, z],
      [-0.48, 0.68, z],
    ],
    dim(PLASTER),
  );
  sketch.at({ z }, () => pane(sketch, 0, 0, 0.96, 0.68, PLASTER, 0.45));
  sketch.at({ z: z + RELIEF }, () => pane(sketch, 0, 0.25, 0.42, 0.45));
}

const OCHRE = mix(PLASTER, SANDSTONE, 0.6);

/** By level and variant. */
export const HOUSES: Draw[][] = [
  [
    house({ plan: [1.1, 1.45], floors: [1.6], rise: 1.5, roof: THATCH, walls: PLASTER }),
    house({ plan: [1.15, 1.3], floors: [1.7], rise: 1.4, roof: TERRACOTTA, walls: PLASTER }),
    house({ plan: [1.05, 1.5], floors: [1.55], rise: 1.6, roof: AMBER, walls: PALE_STONE, top: 'dormer' }),
  ],
  [
    house({ plan: [1.1, 1.45], floors: [1.45, 1.5], rise: 1.8, roof: TERRACOTTA }),
    house({ plan: [1.15, 1.4], floors: [1.45, 1.4], rise: 2, roof: AMBER, top: 'dormer' }),
    house({ plan: [1.2, 1.4], floors: [3], rise: 1.7, roof: TERRACOTTA, walls: OCHRE, top: 'dormer' }),
  ],
  [
    house({ plan: [1.25, 1.4], floors: [2.8, 1.9], rise: 2.3, roof: TERRACOTTA, walls: PALE_STONE, top: 'dormer' }),
    house({ plan: [1.2, 1.45], floors: [2.7, 1.9], rise: 2.2, roof: AMBER, walls: PLASTER }),
    house({ plan: [1.2, 1.2], floors: [3.5, 1.6], rise: 2.9, roof: SLATE, top: 'spire' }),
    house({ plan: [1.2, 1.45], floors: [2.8, 1.4], rise: 1.8, roof: TERRACOTTA, walls: OCHRE, top: 'belfry' }),
  ],
];
