import { CloudFog } from 'lucide-preact';
import { COMMANDS } from '../commands';
import type { Game } from '../play/game';
import { fingerAims } from '../tools/aim';
import { IconButton, Switch, TextButton, bound, figure } from './controls';

const counted = (count: number, noun: string) => `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;

function adviceOf({ units, selected, isPlacing, path }: Game): string {
  if (isPlacing.value || units.value.length === 0) return 'Choose a cell on land to place a unit.';
  if (!selected.value) return `${counted(units.value.length, 'unit')}. Choose one to move it.`;
  if (!path.value) return 'Choose where the unit should go.';
  const { cells, turns } = path.value;
  const way = `${counted(cells.length - 1, 'step')} in ${counted(turns.at(-1)! + 1, 'turn')}.`;
  return fingerAims.value ? `${way} Tap again to go.` : way;
}

export function PlayPanel({ game }: { game: Game }) {
  const hasUnits = game.units.value.length > 0;
  const forget = { label: 'Forget what was explored', icon: CloudFog, run: () => game.forgetExplored() };
  return (
    <section class="panel card tool-panel" aria-label="Play">
      <header>
        <h2>Play</h2>
        <p role="status">{adviceOf(game)}</p>
      </header>
      <div class="actions">
        <TextButton command={COMMANDS.addUnit} pressed={game.isPlacing.value || !hasUnits} class="grow" />
        <IconButton command={COMMANDS.nextUnit} disabled={!hasUnits} />
        <IconButton command={COMMANDS.removeUnit} disabled={!game.selected.value} />
        <IconButton command={forget} />
      </div>
      <Switch label="Fog of war" {...bound(game.wantsFog)} />
    </section>
  );
}
