// From a caller's triangles, or the built-in soldier's, to what the renderer draws.
import { checkObject, refuse } from '../../core/check';
import { unitModel } from '../../props/unit';
import { PIECE_VERTEX_WORDS, type PieceModel } from '../../render/overlay/scene';
import type { Field } from './fields';
import type { UnitModel } from './types';

const MAX_TRIANGLES = 20_000;
/** White, which takes all of the unit's colour. */
const LIVERY = -1;
/** The stand-in is a gem on its point: how wide its girdle is for the model's reach, and how high up. */
const [GIRDLE_WIDTH, GIRDLE_HEIGHT] = [1.15, 0.45];
const GIRDLE = [0, 1, 0, -1, 0, 1];

const prepared = new WeakMap<UnitModel, PieceModel>();

function standIn(radius: number, height: number): number[] {
  const corner = (turn: number) => [GIRDLE[turn] * radius, GIRDLE_HEIGHT * height, GIRDLE[turn + 1] * radius];
  return [0, 1, 2, 3].flatMap((turn) =>
    [corner(turn), corner(turn + 1), [0, height, 0], corner(turn + 1), corner(turn), [0, 0, 0]].flat(),
  );
}

function prepare({ positions, colors }: UnitModel): PieceModel {
  if (!(positions instanceof Float32Array)) refuse("The model's positions", 'a Float32Array', positions);
  const { length } = positions;
  if (length === 0 || length % 9 || length > 9 * MAX_TRIANGLES)
    refuse("The length of the model's positions", `9 for each of 1 to ${MAX_TRIANGLES} triangles`, length);
  const count = length / 3;
  if (colors !== undefined && !(colors instanceof Uint8Array && colors.length === 4 * count))
    refuse("The model's colors", `a Uint8Array of ${4 * count} bytes, 4 for each vertex`, colors);

  let [radius, height] = [0, 0];
  for (let at = 0; at < length; at += 3) {
    const sum = positions[at] + positions[at + 1] + positions[at + 2];
    if (!Number.isFinite(sum)) refuse("Each of the model's positions", 'a finite number', sum);
    radius = Math.max(radius, Math.hypot(positions[at], positions[at + 2]));
    height = Math.max(height, positions[at + 1]);
  }
  const points = [...positions, ...standIn(GIRDLE_WIDTH * radius, height)];
  const paints = colors ? new Int32Array(new Uint8Array(colors).buffer) : [];
  const vertices = new Float32Array((points.length / 3) * PIECE_VERTEX_WORDS);
  const words = new Int32Array(vertices.buffer);
  for (let vertex = 0; vertex < points.length / 3; vertex++) {
    vertices.set(points.slice(3 * vertex, 3 * vertex + 3), vertex * PIECE_VERTEX_WORDS);
    words[vertex * PIECE_VERTEX_WORDS + 3] = paints[vertex] ?? LIVERY;
  }
  return { vertices, counts: [count, points.length / 3 - count], radius, height };
}

export const model: Field<PieceModel> = (name, value) => {
  const source = checkObject(name, value ?? unitModel()) as unknown as UnitModel;
  if (!prepared.has(source)) prepared.set(source, prepare(source));
  return prepared.get(source)!;
};
