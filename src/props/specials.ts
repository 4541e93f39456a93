// The three landmarks, each of which fills its cell.
import { gableRoof, spire } from './houses';
import { roundTower } from './masonry';
import {
  AMBER,
  BARK,
  dim,
  GOLD_LEAF,
  LAMPLIGHT,
  LEAF,
  mix,
  OPENING,
  PALE_STONE,
  PAVING,
  PLASTER,
  SANDSTONE,
  STONE,
  TERRACOTTA,
  TIMBER,
} from './palette';
import { crown } from './plants';
import { box, circle, eachWall, flag, grow, lathe, pane, type Plan, rectangle, RELIEF } from './shapes';
import { type Draw, FOOT, type Sketch } from './sketch';

function castle(sketch: Sketch): void {
  const bailey: Plan = [3.9, 3.9];
  const rampart = 3.4;
  box(sketch, bailey, FOOT, rampart, STONE, dim(mix(STONE, PAVING, 0.5), 0.15));
  if (sketch.fine)
    eachWall(sketch, bailey, (_, side) => {
      if (side)
        for (const x of [-1.4, 0, 1.4])
          sketch.at({ x, z: -0.2 }, () =>
            box(sketch, [0.42, 0.25], rampart - 0.2, rampart + 0.65, PALE_STONE, PALE_STONE),
          );
    });
  sketch.around(4, (corner) =>
    sketch.at({ x: 3.5, z: 3.5 }, () => roundTower(sketch, 1.12, corner % 3 ? 6.2 : 5.4, TERRACOTTA)),
  );

  const gatehouse: Plan = [1.4, 0.9];
  sketch.at({ z: 3.8 }, () => {
    box(sketch, gatehouse, FOOT, 4.6, PALE_STONE);
    spire(sketch, gatehouse, 4.6, 1.6, AMBER);
    sketch.at({ z: gatehouse[1] + RELIEF }, () => pane(sketch, 0, -0.2, 1.5, 2.2, dim(TIMBER), 0.7));
  });

  const hall: Plan = [1.75, 2.5];
  sketch.at({ z: 0.3, turn: 0.25 }, () => {
    box(sketch, hall, rampart, 7.8, PLASTER);
    gableRoof(sketch, hall, 7.8, 2.6, AMBER, PLASTER, 4);
    if (sketch.fine)
      eachWall(sketch, hall, (halfLength) => {
        for (const x of [-0.5, 0, 0.5]) pane(sketch, x * halfLength, 5.7, 0.5, 1, x ? OPENING : LAMPLIGHT, 0.3);
      });
  });
  sketch.at({ x: -0.9, z: -1.6 }, () => {
    roundTower(sketch, 1.45, 12.4, TERRACOTTA);
    if (sketch.fine) sketch.at({ y: 16 }, () => flag(sketch, 1.5, AMBER));
  });
}

function ziggurat(sketch: Sketch): void {
  const [tiers, tierHeight, setback] = [4, 2.3, 0.78];
  const summit = tiers * tierHeight;
  for (let tier = 0; tier < tiers; tier++) {
    const half = 4.55 - tier * setback;
    const top = (tier + 1) * tierHeight;
    const stone = mix(dim(SANDSTONE, 0.08), PLASTER, tier * 0.08);
    box(sketch, [half, half], tier ? top - tierHeight : FOOT, top, stone, stone, 0.3);
    if (!sketch.fine) continue;
    const frieze: Plan = [half - 0.2, half - 0.2];
    sketch.band(rectangle(frieze, top - 0.55), rectangle(frieze, top - 0.15), TERRACOTTA);
    sketch.band(rectangle(frieze, top - 0.15), rectangle(grow(frieze, -0.1), top), stone);
    if (tier < 2)
      sketch.around(4, () =>
        sketch.at({ x: half - 0.65, y: top + 0.35, z: half - 0.65 }, () => crown(sketch, 4, 0.62, 0.6, LEAF)),
      );
  }
  sketch.around(4, () => {
    const [start, end] = [6.3, 1.9];
    const steps = sketch.fine ? 12 : 1;
    const edge = (step: number, x: number, lift = 0) =>
      [x, (summit * step) / steps + lift, start + ((end - start) * step) / steps] as const;
    for (let step = 0; step < steps; step++)
      sketch.face(
        [edge(step, -0.95), edge(step, 0.95), edge(step + 1, 0.95), edge(step + 1, -0.95)],
        mix(PLASTER, SANDSTONE, 0.3),
        dim(SANDSTONE),
      );
    sketch.face([edge(0, 0.95), edge(steps, 0.95, -summit + FOOT), edge(steps, 0.95)], dim(SANDSTONE), SANDSTONE);
    sketch.face([edge(steps, -0.95, -summit + FOOT), edge(0, -0.95), edge(steps, -0.95)], dim(SANDSTONE), SANDSTONE);
  });
  const shrine: Plan = [1.3, 1.3];
  box(sketch, shrine, summit, summit + 2.2, PLASTER);
  eachWall(sketch, shrine, () => pane(sketch, 0, summit, 0.95, 1.3, OPENING, 0.3));
  spire(sketch, grow(shrine, 0.2), summit + 2.2, 2.2, TERRACOTTA);
}

function giantTree(sketch: Sketch): void {
  const { fine } = sketch;
  const shade = dim(mix(TERRACOTTA, GOLD_LEAF, 0.1), 0.3);
  lathe(
    sketch,
    fine ? 9 : 5,
    [
      [fine ? 2.9 : 3.8, FOOT, dim(BARK, 0.4)],
      [1.65, 2.4, BARK],
      [1.3, 6, BARK],
      [1.7, 11, dim(BARK, 0.5)],
    ],
    undefined,
    0.5,
  );
  sketch.around(5, (index) => {
    const height = 9.6 + ((index * 2) % 5) * 0.5;
    if (fine) {
      sketch.at({ turn: 0.1 }, () =>
        sketch.band(circle(4, 1.7, FOOT, 0, 3.3, 0.5), [[0, 3.6, 0.7]], dim(BARK, 0.35), BARK),
      );
      sketch.band(circle(4, 0.9, 4.5, 0, 0.4), circle(4, 0.4, height - 1, 0, 3.7), BARK, dim(BARK, 0.5));
      sketch.at({ turn: 0.1 }, () => {
        sketch.at({ y: height - 1.5, z: 4.7 }, () => crown(sketch, 6, 1.6, 1.35, AMBER, shade));
        sketch.at({ y: height + 2.3, z: 3.1 }, () => crown(sketch, 7, 2.1, 1.8, GOLD_LEAF, shade));
      });
    }
    sketch.at({ y: height, z: 3.6 }, () =>
      crown(sketch, fine ? 8 : 6, fine ? 2.7 : 2.85, fine ? 2.2 : 2.9, index % 2 ? GOLD_LEAF : AMBER, shade),
    );
  });
  sketch.at({ y: 13.4 }, () => crown(sketch, 9, fine ? 3.6 : 4.2, 3.3, GOLD_LEAF, shade));
}

/** By level. */
export const SPECIALS: Draw[][] = [[castle], [ziggurat], [giantTree]];
