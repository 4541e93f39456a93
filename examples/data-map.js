// Three measures of one world, each a typed array with a number for every cell.
import { createView, generateMap, reachableCells } from 'hexscape';

const [COLUMNS, ROWS, POINTS_A_DAY] = [384, 256, 24];
const [canvas, choice, legend, readout] = ['canvas', 'select', 'figure', 'output'].map((name) =>
  document.querySelector(name),
);

const map = await generateMap({ columns: COLUMNS, rows: ROWS, seed: 3, settlements: true, mountainHeight: 12 });
const indexOf = ({ column, row }) => row * COLUMNS + column;
const positionOf = (index) => ({ column: index % COLUMNS, row: Math.floor(index / COLUMNS) });
const cells = Array.from({ length: COLUMNS * ROWS }, (_, index) => map.cell(positionOf(index)));
/** NaN leaves the sea bare. */
const onLand = (valueOf) =>
  Float32Array.from(cells, (cell) => (cell.waterLevel > cell.elevation ? NaN : valueOf(cell)));

const days = new Float32Array(cells.length);
const MEASURES = {
  'Days of travel': { values: days, range: [0, 20], colors: ['#fff3a3', '#fca636', '#e1566a', '#9c179e', '#2a0a80'] },
  'Height in metres': {
    values: onLand(({ elevation, waterLevel }) => (elevation - waterLevel) * 200),
    range: [0, 2400],
    colors: ['#1a7f64', '#9ccb62', '#f6e58d', '#d98841', '#8c4a3a', '#ffffff'],
  },
  'Forest, per cent': {
    values: onLand(({ plant }) => plant * 30),
    range: [0, 90],
    colors: ['#f7f3d0', '#8fd18a', '#1d8a5a', '#06402e'],
  },
};

export const view = await createView(canvas, { map });
const { overlays } = view;
const layer = overlays.addData({ values: days, opacity: 0.85 });
const pointer = overlays.addHighlight({ cells: null, opacity: 0.2, border: true });

function textAt(cell) {
  const value = MEASURES[choice.value].values[indexOf(cell)];
  return Number.isNaN(value) ? null : value.toFixed(0);
}
const labels = overlays.addLabels({ text: textAt, minCellPixels: 44 });

function show() {
  const { range, colors } = MEASURES[choice.value];
  layer.update(MEASURES[choice.value]);
  labels.update({});
  legend.style.setProperty('--ramp', `linear-gradient(to right, ${colors})`);
  range.forEach((end, side) => (legend.children[side].textContent = end));
}

// At first the journey starts in the large town that is nearest the middle.
const offMiddle = ({ column, row }) => Math.hypot(column - COLUMNS / 2, row - ROWS / 2);
const towns = cells.flatMap(({ urban }, index) => (urban === 3 ? positionOf(index) : []));
export const [capital] = towns.sort((a, b) => offMiddle(a) - offMiddle(b));
const start = overlays.addMarker({ cell: capital, content: 'Start\n▼\n\n\n' });

function setOutFrom(cell) {
  days.fill(NaN);
  for (const reached of reachableCells(map, cell, Infinity)) days[indexOf(reached)] = reached.cost / POINTS_A_DAY;
  start.update({ cell });
  choice.selectedIndex = 0;
  show();
}

choice.append(...Object.keys(MEASURES).map((name) => new Option(name)));
choice.addEventListener('change', show);
view.on('click', ({ cell }) => cell && setOutFrom(cell));
view.on('hover', ({ cell }) => {
  pointer.update({ cells: cell });
  readout.value = cell ? `${choice.value}: ${textAt(cell) ?? 'none'}` : '';
});
setOutFrom(capital);
