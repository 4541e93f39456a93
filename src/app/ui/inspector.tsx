import type { Cell, HexMap } from 'hexscape';
import { DIRECTION_NAMES } from '../maps/geometry';
import { game } from '../play/game';
import { aimedCell, changeCount } from '../state/editor';
import { SPECIAL_NAMES } from '../tools/brush';
import { FIELD_LABELS } from './paint-options';
import { Swatch, terrainName } from './swatch';

function riverText({ riverIn, riverOut }: Cell): string {
  const from = riverIn === null ? 'source' : DIRECTION_NAMES[riverIn];
  return `River ${from} → ${riverOut === null ? 'end' : DIRECTION_NAMES[riverOut]}`;
}

/** Only what the cell has. */
function traitsOf(cell: Cell): string[] {
  const { elevation, waterLevel, special, walled, roads } = cell;
  const densities = (['plant', 'farm', 'urban'] as const).map(
    (field) => cell[field] > 0 && `${FIELD_LABELS[field]} ${cell[field]}`,
  );
  return [
    `${FIELD_LABELS.elevation} ${elevation}`,
    waterLevel > elevation && `${FIELD_LABELS.waterLevel} ${waterLevel}`,
    ...densities,
    special > 0 && SPECIAL_NAMES[special],
    walled && 'Walled',
    (cell.riverIn ?? cell.riverOut) !== null && riverText(cell),
    roads.length > 0 && `Road ${roads.map((direction) => DIRECTION_NAMES[direction]).join(' ')}`,
  ].filter((trait) => trait !== false);
}

export function Inspector({ map }: { map: HexMap }) {
  void changeCount.value;
  const position = aimedCell.value;
  if (!position || game.value?.isHidden(position)) return null;
  const cell = map.cell(position);
  return (
    <section class="panel inspector" aria-label="Inspector">
      <Swatch terrain={cell.terrain} />
      <strong>{terrainName(cell.terrain)}</strong>
      <span class="coordinates">{`${position.column}, ${position.row}`}</span>
      {traitsOf(cell).map((trait) => (
        <span key={trait} class="trait">
          {trait}
        </span>
      ))}
    </section>
  );
}
