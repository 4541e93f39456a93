// What each tool does to the map.
import { type Cell, type Edit, type HexMap, type Position, cellsWithin } from 'hexscape';
import { type Move, clamp, isUnderwater, leadingEdge, neighborsOf } from '../maps/geometry';
import { MAX_LEVEL, type ToolName, activePaint, erased, fillSpread, loadPaint, radius, tool } from './brush';
import { MAX_FILL_CELLS, areaToFill } from './fill';
import type { Stroke } from './stroke';

export interface Action {
  press?(stroke: Stroke, cell: Position): void;
  /** The moves lead on from the last cell, without a gap. */
  drag?(stroke: Stroke, moves: readonly Move[]): void;
  /** Whether it covers the brush's radius, and not one cell. */
  isSized?: boolean;
}

const NOTHING_TO_PAINT = 'tick something to paint first';

/** A brush whose edits are the same everywhere. */
function stamping(editsAt: (area: Position & { radius: number }) => Edit[], ifEmpty: string): Action {
  const stamp = (stroke: Stroke, cells: Position[]) => {
    const edits = cells.flatMap(({ column, row }) => editsAt({ column, row, radius: radius.value }));
    if (edits.length > 0) stroke.apply(edits);
    else stroke.refuse(ifEmpty);
  };
  return {
    isSized: true,
    press: (stroke, cell) => stamp(stroke, [cell]),
    drag: (stroke, moves) =>
      stamp(
        stroke,
        moves.map(({ to }) => to),
      ),
  };
}

/** A brush that gives each cell a new elevation. */
function sculpting(elevationOf: (cell: Cell, position: Position, map: HexMap) => number): Action {
  const sculpt = (stroke: Stroke, cells: Position[]) =>
    stroke.reshape(cells, (cell, position) => {
      const elevation = elevationOf(cell, position, stroke.map);
      if (Math.abs(elevation) > MAX_LEVEL) stroke.refuse(`levels run from −${MAX_LEVEL} to ${MAX_LEVEL}`);
      return { elevation: clamp(elevation, -MAX_LEVEL, MAX_LEVEL) };
    });
  return {
    isSized: true,
    press: (stroke, cell) => sculpt(stroke, cellsWithin(stroke.map, cell, radius.value)),
    drag: (stroke, moves) =>
      sculpt(
        stroke,
        moves.flatMap((move) => leadingEdge(stroke.map, move, radius.value)),
      ),
  };
}

function meanElevation({ elevation }: Cell, position: Position, map: HexMap): number {
  const around = neighborsOf(map, position);
  return Math.round(around.reduce((sum, other) => sum + map.cell(other).elevation, elevation) / (around.length + 1));
}

function linking(type: 'addRiver' | 'addRoad'): Action {
  return { drag: (stroke, moves) => stroke.apply(moves.map(({ from, direction }) => ({ type, ...from, direction }))) };
}

const isEmpty = (fields: object) => Object.keys(fields).length === 0;

const painting = stamping(
  (area) => (isEmpty(activePaint()) ? [] : [{ type: 'set', ...area, ...activePaint() }]),
  NOTHING_TO_PAINT,
);

/** The rules allow a forest or a town under water, but it is not drawn. */
function pressPaint(stroke: Stroke, cell: Position): void {
  painting.press!(stroke, cell);
  const { plant, farm, urban, special, walled } = activePaint();
  const stands = plant || farm || urban || special || walled;
  if (stands && isUnderwater(stroke.map, cell)) stroke.refuse('nothing shows under water: paint land there first');
}

function fill(stroke: Stroke, cell: Position): void {
  const fields = activePaint();
  if (isEmpty(fields)) return stroke.refuse(NOTHING_TO_PAINT);
  const area = areaToFill(stroke.map, cell, fillSpread.value);
  if (area) stroke.reshape(area, () => fields);
  else stroke.refuse(`that area has over ${MAX_FILL_CELLS.toLocaleString('en')} cells: use a large brush`);
}

function erase(area: Position & { radius: number }): Edit[] {
  const { rivers, roads, features, walls } = erased.value;
  const edits: (Edit | false)[] = [
    rivers && { type: 'removeRiver', ...area },
    roads && { type: 'removeRoads', ...area },
    features && { type: 'set', ...area, plant: 0, farm: 0, urban: 0, special: 0 },
    walls && { type: 'set', ...area, walled: false },
  ];
  return edits.filter((edit) => edit !== false);
}

export const ACTIONS: Record<ToolName, Action> = {
  move: {},
  paint: { ...painting, press: pressPaint },
  fill: { press: fill },
  pick: {
    press({ map }, cell) {
      loadPaint(map.cell(cell));
      tool.value = 'paint';
    },
  },
  raise: sculpting(({ elevation }) => elevation + 1),
  lower: sculpting(({ elevation }) => elevation - 1),
  smooth: sculpting(meanElevation),
  river: linking('addRiver'),
  road: linking('addRoad'),
  erase: stamping(erase, 'tick something to erase first'),
};
