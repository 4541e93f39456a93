// The tutorial's rivers: each wanders downhill from a high, wet cell.
import { neighborIndex, turn } from '../../hex/coordinates';
import { elevationOf, hasRiver, isUnderwater, riverInOf, NO_RIVER } from '../../map/cell-bits';
import { CellEditor } from '../../map/cell-editor';
import { neighborsOf } from '../around';
import { Random } from '../random';
import { type Warn, type World, withLevels } from '../world';

/** A cell has one ticket in the draw for sources for each of these that its fitness exceeds. */
const FITNESS_TICKETS = [0.25, 0.5, 0.75, 0.75];
const DOWNHILL_TICKETS = 3;

function sourceTickets({ words, settings }: World, moisture: Float64Array): number[] {
  const tickets: number[] = [];
  moisture.forEach((wetness, cellIndex) => {
    const altitude = elevationOf(words[2 * cellIndex]) - settings.waterLevel;
    const fitness = (wetness * altitude) / (settings.elevationMaximum - settings.waterLevel);
    for (const needed of FITNESS_TICKETS) if (fitness > needed) tickets.push(cellIndex);
  });
  return tickets;
}

/** Fills a cell with water to `surface`, digging it out if it lies that high. */
function makeLake(editor: CellEditor, cellIndex: number, surface: number): void {
  const form = editor.form(cellIndex);
  editor.write(cellIndex, withLevels(form, Math.min(elevationOf(form), surface - 1), surface));
  editor.dropUnlawfulLinks(cellIndex);
}

/** Returns the river's length in cells. */
function flowFrom(world: World, editor: CellEditor, random: Random, source: number): number {
  let length = 1;
  for (let cellIndex = source, heading = 0; !isUnderwater(editor.form(cellIndex)); length++) {
    const elevation = elevationOf(editor.form(cellIndex));
    const tickets: number[] = [];
    let rim = Infinity;
    for (let direction = 0; direction < 6; direction++) {
      const neighbor = neighborIndex(world, cellIndex, direction);
      if (neighbor < 0) continue;
      const form = editor.form(neighbor);
      rim = Math.min(rim, elevationOf(form));
      if (neighbor === source || riverInOf(form) !== NO_RIVER || elevationOf(form) > elevation) continue;
      if (hasRiver(form)) {
        // The source of an older river: the two become one.
        editor.addRiver(cellIndex, direction);
        return length;
      }
      const isSharpTurn = length > 1 && (direction === turn(heading, 2) || direction === turn(heading, -2));
      const count = (isSharpTurn ? 1 : 2) + (elevationOf(form) < elevation ? DOWNHILL_TICKETS : 0);
      for (let ticket = 0; ticket < count; ticket++) tickets.push(direction);
    }

    if (tickets.length === 0) {
      if (length === 1) return 0;
      if (rim >= elevation) makeLake(editor, cellIndex, rim);
      break;
    }
    heading = tickets[random.below(tickets.length)];
    editor.addRiver(cellIndex, heading);
    if (rim >= elevation && random.chance(world.settings.extraLakeProbability)) makeLake(editor, cellIndex, elevation);
    cellIndex = neighborIndex(world, cellIndex, heading);
  }
  return length;
}

export function wanderRivers(world: World, moisture: Float64Array, warn: Warn): void {
  const editor = new CellEditor(world);
  const random = new Random(world.seed, 'rivers');
  const isWet = (cellIndex: number) => hasRiver(editor.form(cellIndex)) || isUnderwater(editor.form(cellIndex));
  const landCells = moisture.filter((_, cellIndex) => !isWet(cellIndex)).length;
  const budget = Math.round((landCells * world.settings.riverPercentage) / 100);
  const tickets = sourceTickets(world, moisture);

  let riverCells = 0;
  while (riverCells < budget && tickets.length > 0) {
    const place = random.below(tickets.length);
    const source = tickets[place];
    tickets[place] = tickets[tickets.length - 1];
    tickets.pop();
    if (!isWet(source) && !neighborsOf(world, source).some(isWet))
      riverCells += flowFrom(world, editor, random, source);
  }
  if (riverCells < budget) warn(riverShortfall(riverCells, budget));
}

export function riverShortfall(riverCells: number, budget: number): string {
  return `Only ${riverCells} of ${budget} river cells could be placed, for want of high, wet land. Lower riverPercentage.`;
}
