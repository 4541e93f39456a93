// The models of a map's features, built when first asked for.
import type { FeatureKind } from '../mesh/layout';
import { FARMS } from './farms';
import { HOUSES } from './houses';
import { battlement, bridge, TOWERS } from './masonry';
import { PLANTS } from './plants';
import { type Draw, type PropModel, Sketch } from './sketch';
import { SPECIALS } from './specials';
import type { Flora } from './terrains';

export type { PropModel };
export type PropDetail = 'fine' | 'coarse';

/** By kind, level and variant. A kind with one level looks the same at all three. */
const DESIGNS: Record<Exclude<FeatureKind, 'plant'>, Draw[][]> = {
  urban: HOUSES,
  farm: FARMS,
  special: SPECIALS,
  tower: [TOWERS],
  bridge: [[bridge]],
  battlement: [[battlement]],
};

const built = { fine: new Map<Draw[], PropModel[]>(), coarse: new Map<Draw[], PropModel[]>() };

/**
 * The variants of a feature, of which an instance takes `variant % length`. Both details list the same variants in the
 * same order. Only plants depend on `flora`. The models are shared: do not change them.
 */
export function propModels(
  kind: FeatureKind,
  level: 1 | 2 | 3,
  flora: Flora,
  detail: PropDetail,
): readonly PropModel[] {
  const levels = kind === 'plant' ? PLANTS[flora] : DESIGNS[kind];
  const variants = levels[level - 1] ?? levels[0];
  let models = built[detail].get(variants);
  if (!models) built[detail].set(variants, (models = variants.map((draw) => Sketch.model(draw, detail === 'fine'))));
  return models;
}
