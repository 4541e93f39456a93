// The game piece: a little soldier with a shield and a banner.
import { dim, LAMPLIGHT, LIVERY, OPENING, SKIN, STEEL, STONE, TIMBER } from './palette';
import { circle, cone, lathe, pane } from './shapes';
import { type Point, type PropModel, Sketch } from './sketch';

function soldier(sketch: Sketch): void {
  lathe(
    sketch,
    8,
    [
      [2, -0.3, dim(LIVERY, 0.5)],
      [1.8, 0.4, dim(LIVERY, 0.2)],
    ],
    dim(STONE, 0.15),
  );
  for (const x of [-0.48, 0.48]) sketch.at({ x }, () => cone(sketch, 4, 0.58, 0.4, 4, TIMBER));
  lathe(sketch, 6, [
    [1.2, 1.75, dim(LIVERY, 0.25)],
    [0.92, 2.6, dim(LIVERY, 0.1), TIMBER],
    [0.98, 2.95, TIMBER, dim(LIVERY, 0.15)],
    [1.3, 3.85, LIVERY],
    [0, 4.5, LIVERY],
  ]);
  lathe(sketch, 6, [
    [0.8, 4.05, SKIN],
    [0.95, 5.2, dim(SKIN, 0.15)],
  ]);
  lathe(sketch, 6, [
    [1.12, 5.15, dim(STEEL)],
    [0.8, 5.85, STEEL],
    [0, 6.45, STEEL],
  ]);
  sketch.at({ z: 0.82 }, () => [-0.22, 0.22].forEach((x) => pane(sketch, x, 4.55, 0.17, 0.3, OPENING)));

  sketch.at({ x: -0.95, z: 1.15, turn: -0.08 }, () => {
    const outline = (size: number, z: number): Point[] =>
      [
        [0, -1.4],
        [0.85, -0.3],
        [0.85, 1],
        [-0.85, 1],
        [-0.85, -0.3],
      ].map(([x, y]) => [x * size, 2.7 + y * size, z]);
    sketch.sheet(outline(1.1, 0), STEEL);
    sketch.band(outline(0.88, 0.03), [[0, 2.8, 0.35]], dim(LIVERY, 0.15), LIVERY);
  });

  const pole = { x: 1.55, z: 0.6 };
  sketch.band(circle(3, 0.3, 2.8, pole.x, pole.z), circle(3, 0.45, 3.85, 0.95, 0), SKIN, LIVERY);
  sketch.at(pole, () => {
    lathe(sketch, 3, [
      [0.15, 0.4, TIMBER],
      [0.13, 7.8, TIMBER],
    ]);
    cone(sketch, 3, 0.26, 7.75, 8.5, LAMPLIGHT);
    sketch.sheet(
      [
        [0, 6.3, 0],
        [0, 7.8, 0],
        [-1.1, 7.75, -0.75],
        [-1.1, 6.35, -0.75],
      ],
      LIVERY,
      dim(LIVERY, 0.15),
    );
    for (const y of [6.35, 7.05])
      sketch.sheet(
        [
          [-1.1, y, -0.75],
          [-1.1, y + 0.7, -0.75],
          [-2.5, y * 1.6 - 3.9, -1.1],
        ],
        dim(LIVERY, 0.15),
        LIVERY,
      );
  });
}

let model: PropModel | undefined;

/** About 8 high and facing +z. The player's colour multiplies it where its alpha is 255. */
export function unitModel(): PropModel {
  return (model ??= Sketch.model(soldier, true));
}
