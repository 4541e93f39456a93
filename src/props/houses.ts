// Cottages, houses and town blocks. The ridge runs along z, and the door faces +z.
import { lerp } from '../core/math';
import {
  AMBER,
  dim,
  LAMPLIGHT,
  mix,
  OPENING,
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
  const panel = (left: number, right: number): Point[] => [
    [left, low, 0],
    [right, low, 0],
    [right, high, 0],
    [left, high, 0],
  ];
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
  sketch.face(panel(-0.28, 0.28), glass, dim(glass));
}

interface House {
  plan: Plan;
  /** The height of the ground floor, and of the timbered storey on it, if any. */
  floors: readonly [masonry: number, timbered?: number];
  /** How far the roof rises, and its colour. */
  rise: number;
  roof: Paint;
  walls?: Paint;
  top?: 'spire' | 'dormers' | 'belfry';
}

/** A door, and rows of windows up to `height`. */
function openings(sketch: Sketch, plan: Plan, height: number): void {
  eachWall(sketch, plan, (halfLength, side) => {
    if (side === 0) pane(sketch, 0, -0.2, 0.75, 1.15, TIMBER, 0.25);
    else if (height < 2 && side % 2) for (const x of [-0.45, 0.45]) pane(sketch, x * halfLength, 0.5, 0.45, 0.55);
    else if (height < 2) pane(sketch, 0, 0.5, 0.55, 0.55, LAMPLIGHT);
    if (height > 2) pane(sketch, 0, height - 1.4, 0.6, 0.85, side % 2 ? OPENING : LAMPLIGHT, 0.2);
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
      openings(sketch, plan, masonry);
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
    else gableRoof(sketch, upper, eaves, rise, roof, sketch.fine ? TIMBER : halfTimbered);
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
    if (top === 'dormers')
      sketch.at({ y: eaves + rise * 0.2, turn: 0.25 }, () =>
        sketch.around(2, () => dormer(sketch, upper[0], rise * 0.62, roof)),
      );
    if (top === 'belfry') {
      const turret: Plan = [0.42, 0.42];
      box(sketch, turret, eaves + rise * 0.6, eaves + rise + 0.8, PLASTER);
      sketch.band(rectangle([0.62, 0.62], eaves + rise + 0.7), [[0, eaves + rise + 2, 0]], dim(SLATE, 0.15), SLATE);
    } else
      sketch.at({ x: upper[0] * 0.42, z: -upper[1] * 0.5 }, () =>
        box(sketch, [0.24, 0.26], eaves, eaves + rise * (top === 'spire' ? 0.7 : 1) + 0.5, PALE_STONE, OPENING, -0.06),
      );
  };

/** A little gable that stands out of a slope at `z`. */
function dormer(sketch: Sketch, z: number, height: number, roof: Paint): void {
  const [left, right, peak, back]: Point[] = [
    [-0.85, 0, z + 0.1],
    [0.85, 0, z + 0.1],
    [0, height, z + 0.1],
    [0, height, 0],
  ];
  sketch.face([peak, right, back], roof, dim(roof));
  sketch.face([left, peak, back], roof, dim(roof));
  sketch.face(
    [
      [-0.75, 0, z],
      [0.75, 0, z],
      [0, height - 0.1, z],
    ],
    PLASTER,
    dim(PLASTER),
  );
}

const OCHRE = mix(PLASTER, SANDSTONE, 0.6);

/** By level and variant. */
export const HOUSES: Draw[][] = [
  [
    house({ plan: [1.1, 1.45], floors: [1.6], rise: 1.5, roof: THATCH, walls: PLASTER }),
    house({ plan: [1.15, 1.3], floors: [1.7], rise: 1.4, roof: TERRACOTTA, walls: PLASTER }),
    house({ plan: [1.05, 1.5], floors: [1.55], rise: 1.6, roof: AMBER, walls: PALE_STONE, top: 'dormers' }),
  ],
  [
    house({ plan: [1.1, 1.45], floors: [1.45, 1.5], rise: 1.8, roof: TERRACOTTA }),
    house({ plan: [1.15, 1.4], floors: [1.45, 1.4], rise: 2, roof: AMBER, top: 'dormers' }),
    house({ plan: [1.2, 1.4], floors: [3], rise: 1.7, roof: TERRACOTTA, walls: OCHRE, top: 'dormers' }),
  ],
  [
    house({ plan: [1.25, 1.4], floors: [3, 1.7], rise: 2.3, roof: TERRACOTTA, walls: PALE_STONE, top: 'dormers' }),
    house({ plan: [1.2, 1.45], floors: [2.9, 1.6], rise: 2.2, roof: AMBER, walls: PLASTER }),
    house({ plan: [1.2, 1.2], floors: [3.5, 1.6], rise: 2.9, roof: SLATE, top: 'spire' }),
    house({ plan: [1.2, 1.45], floors: [2.8, 1.4], rise: 1.8, roof: TERRACOTTA, walls: OCHRE, top: 'belfry' }),
  ],
];
