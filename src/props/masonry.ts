// What stands on walls and over rivers.
import { dim, mix, OPENING, type Paint, PALE_STONE, PAVING, STONE, TERRACOTTA, TIMBER } from './palette';
import { box, lathe, pane, RELIEF } from './shapes';
import { type Draw, FOOT, type Point, type Sketch, TURN } from './sketch';

/** A round tower whose overhanging top ends at `height`, under a pointed roof or, with none, merlons. */
export function roundTower(sketch: Sketch, radius: number, height: number, roof?: Paint): void {
  const sides = sketch.fine ? 8 : 6;
  const gallery = radius * 1.2;
  const tip = height + radius * 2.3;
  if (!sketch.fine) {
    lathe(
      sketch,
      sides,
      [
        [radius * 1.1, FOOT, dim(STONE)],
        [radius * 1.15, height + (roof ? 0 : 0.3), STONE],
      ],
      roof ? undefined : dim(STONE, 0.15),
    );
    if (roof)
      lathe(sketch, sides, [
        [radius * 1.35, height, dim(roof, 0.2)],
        [0, tip, roof],
      ]);
    return;
  }
  lathe(
    sketch,
    sides,
    [
      [radius * 1.25, FOOT, dim(STONE, 0.45)],
      [radius, height * 0.36, STONE],
      [radius, height - 1.2, dim(STONE, 0.1), dim(STONE, 0.45)],
      [gallery, height - 0.85, dim(STONE), PALE_STONE],
      [gallery, height, roof ? dim(PALE_STONE) : PALE_STONE],
    ],
    roof ? undefined : mix(TIMBER, PAVING, 0.4),
  );
  const toWall = Math.cos(TURN / 2 / sides);
  if (roof)
    lathe(sketch, sides, [
      [radius * 1.45, height - 0.1, dim(roof, 0.1)],
      [radius * 0.8, height + radius * 0.75, dim(roof, 0.22), dim(roof, 0.08)],
      [0, tip, roof],
    ]);
  sketch.around(4, (side) => {
    if (roof || side % 2)
      sketch.at({ z: radius * toWall + RELIEF }, () => pane(sketch, 0, height - 2.3, 0.34, 0.7, OPENING, 0.2));
    if (!roof)
      sketch.at({ z: gallery * toWall - 0.2 }, () =>
        box(sketch, [gallery * 0.38, 0.2], height, height + 0.6, PALE_STONE, PALE_STONE),
      );
  });
}

export const TOWERS: Draw[] = [
  (sketch) => roundTower(sketch, 1.2, 6, TERRACOTTA),
  (sketch) => roundTower(sketch, 1.2, 7.2),
];

/** One merlon in the middle of a stretch of wall that runs from z = −0.5 to 0.5. */
export function battlement(sketch: Sketch): void {
  if (!sketch.fine) return;
  box(sketch, [0.43, 0.29], -0.3, 0.75, STONE, STONE);
}

/** Of the model, which is stretched to each river. */
export const BRIDGE_LENGTH = 7;
const HALF_SPAN = BRIDGE_LENGTH / 2;
const HALF_WIDTH = 1.5;
const PARAPET = { height: 0.5, thickness: 0.34 };
/** Half the bridge from its crown to the bank: z, and the height of the underside there. */
const ARCH = [
  [0, 0.5],
  [1, 0.22],
  [1.75, -0.6],
  [2.1, -3],
  [HALF_SPAN, -1.5],
];

export function bridge(sketch: Sketch): void {
  const arch = sketch.fine ? ARCH : [ARCH[0], ARCH[2], ARCH[4]];
  const deck = (z: number) => 1.05 * (1 - (z / HALF_SPAN) ** 2);
  const inner = HALF_WIDTH - PARAPET.thickness;
  sketch.around(2, () => {
    for (let step = 1; step < arch.length; step++) {
      const [[near, nearSoffit], [far, farSoffit]] = [arch[step - 1], arch[step]];
      /** A line along this step, `lift` above the deck or, with none, on the underside. */
      const line = (x: number, lift?: number): Point[] => [
        [x, lift === undefined ? nearSoffit : deck(near) + lift, near],
        [x, lift === undefined ? farSoffit : deck(far) + lift, far],
      ];
      const strip = (from: Point[], [a, b]: Point[], paint: Paint, farPaint?: Paint) =>
        sketch.face([...from, b, a], paint, farPaint);
      const rail = sketch.fine ? PARAPET.height : 0;
      const coping = dim(PALE_STONE, (step % 2) * 0.07);
      strip(line(-HALF_WIDTH), line(-HALF_WIDTH, rail), dim(STONE), STONE);
      strip(line(HALF_WIDTH, rail), line(HALF_WIDTH), STONE, dim(STONE));
      if (!sketch.fine) {
        strip(line(-HALF_WIDTH, 0), line(HALF_WIDTH, 0), mix(PAVING, PALE_STONE, 0.4));
        continue;
      }
      strip(line(-HALF_WIDTH, rail), line(-inner, rail), coping);
      strip(line(-inner, rail), line(-inner, 0), STONE, dim(STONE));
      strip(line(-inner, 0), line(inner, 0), dim(mix(PAVING, STONE, 0.4), (step % 2) * 0.06));
      strip(line(inner, 0), line(inner, rail), dim(STONE), STONE);
      strip(line(inner, rail), line(HALF_WIDTH, rail), coping);
      if (step > 1 && far < HALF_SPAN) strip(line(HALF_WIDTH), line(-HALF_WIDTH), dim(STONE, 0.55));
    }
    if (sketch.fine)
      for (const side of [-1, 1])
        sketch.at({ x: side * (inner + 0.2), z: HALF_SPAN - 0.24 }, () =>
          box(sketch, [0.27, 0.24], -1.5, 0.9, PALE_STONE, PALE_STONE),
        );
  });
}
