// Edit commands: checked first, then carried out, so that a malformed one leaves its whole batch unapplied.
import { checkChoice, checkInteger, checkObject } from '../core/check';
import { type Direction, type MapShape, type Position, forEachWithin } from '../hex/coordinates';
import { CELL_FIELDS, type Cell, checkDirection, packFields } from './cell';
import { specialOf } from './cell-bits';
import type { CellEditor } from './cell-editor';

/** A change to a map, as plain JSON. `radius` makes a brush of all the cells within so many steps. */
export type Edit = Position &
  (
    | ({ type: 'set'; radius?: number } & Partial<Omit<Cell, 'riverIn' | 'riverOut' | 'roads'>>)
    | { type: 'addRiver' | 'addRoad'; direction: Direction }
    | { type: 'removeRiver' | 'removeRoads'; radius?: number }
  );

/** A checked edit. It returns the reason if the rules refuse it. */
export type Action = (editor: CellEditor) => string | null;

/** Fields that are written as they come. A special feature has rules of its own. */
const PLAIN_FIELDS = CELL_FIELDS.filter((name) => !['riverIn', 'riverOut', 'roads', 'special'].includes(name));
const COMMON = ['type', 'column', 'row'];
const EDIT_FIELDS: Record<Edit['type'], string[]> = {
  set: [...COMMON, 'radius', ...PLAIN_FIELDS, 'special'],
  addRiver: [...COMMON, 'direction'],
  addRoad: [...COMMON, 'direction'],
  removeRiver: [...COMMON, 'radius'],
  removeRoads: [...COMMON, 'radius'],
};
const EDIT_TYPES = Object.keys(EDIT_FIELDS) as Edit['type'][];

/** The index of a cell that a caller names, which must be on the map. */
export function checkPosition(shape: MapShape, position: Position, name = 'The position'): number {
  checkObject(name, position);
  const column = checkInteger('column', position.column, 0, shape.columns - 1);
  return checkInteger('row', position.row, 0, shape.rows - 1) * shape.columns + column;
}

type Brush = (visit: (cellIndex: number) => void) => void;

function brushOf(shape: MapShape, { column, row, radius = 0 }: Position & { radius?: number }): Brush {
  checkInteger('radius', radius, 0, Infinity);
  return (visit) => forEachWithin(shape, { column, row }, radius, visit);
}

function setAction(brush: Brush, fields: Partial<Cell>): Action {
  const { form, cover, formMask, coverMask } = packFields(fields, PLAIN_FIELDS);
  const special = fields.special === undefined ? null : specialOf(packFields(fields, ['special']).form);
  return (editor) => {
    brush((cell) =>
      editor.write(cell, (editor.form(cell) & ~formMask) | form, (editor.cover(cell) & ~coverMask) | cover),
    );
    // Only once all are written, so that an area raised as one keeps the rivers and roads inside it.
    if (formMask) brush((cell) => editor.dropUnlawfulLinks(cell));
    if (special === null) return null;
    let refusal: string | null | undefined;
    brush((cell) => {
      const obstacle = editor.setSpecial(cell, special);
      if (refusal !== null) refusal = obstacle;
    });
    return refusal ?? null;
  };
}

export function checkEdit(shape: MapShape, edit: Edit): Action {
  const type = checkChoice('type', checkObject('An edit', edit).type, EDIT_TYPES);
  checkObject(`The "${type}" edit`, edit, EDIT_FIELDS[type]);
  const cellIndex = checkPosition(shape, edit);
  switch (edit.type) {
    case 'set':
      return setAction(brushOf(shape, edit), edit);
    case 'addRiver':
    case 'addRoad': {
      const [method, direction] = [edit.type, checkDirection('direction', edit.direction)];
      return (editor) => editor[method](cellIndex, direction);
    }
    case 'removeRiver':
    case 'removeRoads': {
      const [method, brush] = [edit.type, brushOf(shape, edit)];
      return (editor) => {
        brush((cell) => editor[method](cell));
        return null;
      };
    }
  }
}
