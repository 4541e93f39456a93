import { COMMANDS, type Command, TOOLS } from '../../commands';
import { shortcutOf } from '../../shortcuts';
import { Facts } from '../controls';
import { Dialog } from './dialog';

type Line = [what: string, how: string];

const linesOf = (...commands: Command[]) => commands.map((command): Line => [command.label, shortcutOf(command)!]);
const { undo, redo, smaller, larger, putDown, grid, labels, north, fit, goTo } = COMMANDS;

const SECTIONS: Record<string, Line[]> = {
  Mouse: [
    ['Move', 'Drag'],
    ['Move, with any tool', 'Space+Drag'],
    ['Turn and tilt', 'Right-drag'],
    ['Zoom', 'Scroll'],
    ['Draw a straight line', 'Shift+Click'],
  ],
  Touch: [
    ['Move, or use the tool', 'One finger'],
    ['Move, zoom and turn', 'Two fingers'],
    ['Tilt', 'Three fingers'],
    ['Send a unit', 'Tap twice'],
  ],
  Camera: [
    ['Move', 'W A S D, arrows'],
    ['Turn', 'Q E'],
    ['Tilt', 'PgUp PgDn'],
    ['Zoom', '+ −'],
    ...linesOf(north, fit, goTo),
  ],
  Tools: linesOf(...TOOLS),
  Editing: [...linesOf(undo, redo, smaller, larger, putDown), ['Act at the crosshair', 'Enter']],
  'Map and play': linesOf(
    COMMANDS.open,
    COMMANDS.save,
    COMMANDS.export,
    grid,
    labels,
    COMMANDS.play,
    COMMANDS.nextUnit,
    COMMANDS.removeUnit,
  ),
};

export function HelpDialog() {
  return (
    <Dialog title="Help" class="wide">
      <div class="help" tabIndex={0} role="group" aria-label="Controls">
        {Object.entries(SECTIONS).map(([heading, lines]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <Facts facts={lines.map(([what, how]) => [what, <kbd>{how}</kbd>])} />
          </section>
        ))}
      </div>
    </Dialog>
  );
}
