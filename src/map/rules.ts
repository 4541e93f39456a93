// The terrain rules. Each gives the reason why something is forbidden, or null.
import { elevationOf, riverEdgesOf, specialOf, waterLevelOf } from './cell-bits';

export const RIVER_OFF_MAP = "rivers can't leave the map";
export const ROAD_OFF_MAP = "roads can't leave the map";
export const SPECIAL_ON_RIVER = "special features can't stand in a river";

/** A river runs level or down, or out of a lake over a rim as high as the lake's surface. */
export function riverObstacle(fromForm: number, toForm: number): string | null {
  const flows = elevationOf(fromForm) >= elevationOf(toForm) || waterLevelOf(fromForm) === elevationOf(toForm);
  return flows ? null : "rivers can't flow uphill";
}

export function roadObstacle(fromForm: number, toForm: number, direction: number): string | null {
  if ((riverEdgesOf(fromForm) >> direction) & 1) return "roads can't run along a river";
  if (specialOf(fromForm) || specialOf(toForm)) return "roads can't enter a special feature";
  if (Math.abs(elevationOf(fromForm) - elevationOf(toForm)) > 1) return "roads can't climb cliffs";
  return null;
}
