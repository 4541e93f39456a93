// What the editor draws on the ground: the brush, and the cells' coordinates.
import { effect } from '@preact/signals';
import { display } from '../state/display';
import { type Scene, aimedCell } from '../state/editor';
import { ACTIONS } from './actions';
import { radius, tool } from './brush';
import { dragEdits } from './pointer';

const BRUSH_LOOK = { color: '#ffffff', opacity: 0.2 };
const ERASER_LOOK = { color: '#ff8a70', opacity: 0.25 };
const POINTER_LOOK = { color: '#ffffff', opacity: 0 };

export function showMarks({ view: { overlays } }: Scene): (() => void)[] {
  const brush = overlays.addHighlight({ cells: null, border: true });
  return [
    effect(() => {
      const cell = aimedCell.value;
      const isSized = dragEdits.value && ACTIONS[tool.value].isSized;
      const look = !dragEdits.value ? POINTER_LOOK : tool.value === 'erase' ? ERASER_LOOK : BRUSH_LOOK;
      brush.update({ cells: cell && { ...cell, radius: isSized ? radius.value : 0 }, ...look });
    }),
    () => brush.remove(),
    effect(() => {
      if (!display.labels.value) return;
      const labels = overlays.addLabels({ text: ({ column, row }) => `${column}, ${row}`, minCellPixels: 48 });
      return () => labels.remove();
    }),
  ];
}
