// A small game under fog of war: Blue, the player, races Red to take the towns.
import { cellCenter, cellDistance, cellsWithin, createView, findPath, generateMap, reachableCells } from 'hexscape';

const [BLUE, RED, COLORS] = [1, 2, ['#3e8bff', '#f0433a']];
const NAMES = ['Ashford', 'Brightwater', 'Coldharbour', 'Dunmere', 'Eastmarch', 'Fernhill', 'Greywell'];
const SPEED = 16;
const [canvas, report, endTurn] = ['canvas', 'output', 'button'].map((name) => document.querySelector(name));

const map = await generateMap({ columns: 40, rows: 30, seed: 3, landPercentage: 60, settlements: true });
const middle = { column: 20, row: 15 };
const land = reachableCells(map, middle, Infinity).map(({ column, row }) => ({ column, row }));
// The most built-up cells become towns, if they are far enough apart.
export const towns = [];
for (const cell of land.toSorted((a, b) => map.cell(b).urban - map.cell(a).urban)) {
  const isApart = towns.every((town) => cellDistance(map, town.cell, cell) > 5);
  if (isApart && towns.length < NAMES.length) towns.push({ cell, name: NAMES[towns.length], owner: 0 });
}
towns.sort((a, b) => a.cell.column - b.cell.column);

const camera = { ...cellCenter(towns[0].cell), distance: 420, tilt: 48 };
export const view = await createView(canvas, { map, camera, background: '#232a36' });
const { overlays } = view;
const owners = new Uint8Array(map.columns * map.rows);
const territory = overlays.addTerritory({ owners, colors: COLORS, opacity: 0.06 });
const range = overlays.addHighlight({ cells: null, color: '#fff6c8', opacity: 0.1, border: true });
const ring = overlays.addHighlight({ cells: null, color: '#ffd166', outline: true });
const arrow = overlays.addPath({ cells: [] });
export const fog = overlays.addFog();
for (const { cell, name } of towns) overlays.addMarker({ cell, content: name, height: 24 });

export const soldiers = [];
let [selected, turn] = [null, 1];
const isAt = (cell, other) => cellDistance(map, cell, other) === 0;
const soldierAt = (cell) => soldiers.find(({ unit }) => isAt(unit.cell, cell));
/** The built-in costs, but nobody passes through another soldier. */
const RULES = { speed: SPEED, cost: ({ to, cost }) => (soldierAt(to) ? Infinity : cost) };

function capture(town, side) {
  town.owner = side;
  town.lookout?.remove();
  if (side === BLUE) town.lookout = overlays.addViewer({ cell: town.cell, range: 4 });
  for (const { column, row } of cellsWithin(map, town.cell, 3)) owners[row * map.columns + column] = side;
  territory.update({ owners });
}

function showScore() {
  const [blue, red] = [BLUE, RED].map((side) => towns.filter(({ owner }) => owner === side).length);
  const isOver = 2 * Math.max(blue, red) > towns.length;
  report.value = `${isOver ? `${blue > red ? 'Blue' : 'Red'} wins` : `Turn ${turn}`} · Blue ${blue}, Red ${red}`;
  if (isOver) fog.remove();
  return isOver;
}

function select(soldier) {
  selected = soldier?.side === BLUE && !soldier.hasMoved ? soldier : null;
  ring.update({ cells: selected && selected.unit.cell });
  range.update({ cells: selected && reachableCells(map, selected.unit.cell, SPEED, RULES) });
  arrow.update({ cells: [] });
}

/** Goes as far along a path as this turn allows. */
async function march(soldier, { cells, turns }) {
  soldier.hasMoved = true;
  await soldier.unit.travel(cells.filter((_, step) => turns[step] === 0));
  const town = towns.find(({ cell }) => isAt(cell, soldier.unit.cell));
  if (town) capture(town, soldier.side);
}

const pathTo = (cell) => (selected && cell ? findPath(map, selected.unit.cell, cell, RULES) : null);
view.on('hover', ({ cell }) => {
  const { cells = [], turns = null } = pathTo(cell) ?? {};
  arrow.update({ cells, turns });
});
view.on('click', ({ x, y, cell }) => {
  if (endTurn.disabled) return;
  const clicked = cell && soldierAt(overlays.pickUnit(x, y)?.cell ?? cell);
  const [soldier, path] = [selected, clicked ? null : pathTo(cell)];
  select(clicked);
  if (path) march(soldier, path).then(() => (endTurn.disabled ||= showScore()));
});
endTurn.addEventListener('click', async () => {
  endTurn.disabled = true;
  select(null);
  const goals = towns.filter(({ owner }) => owner !== RED);
  const orders = soldiers.map((soldier) => {
    if (soldier.side !== RED) return;
    const paths = goals.flatMap(({ cell }) => findPath(map, soldier.unit.cell, cell, RULES) ?? []);
    return paths.length > 0 && march(soldier, paths.toSorted((a, b) => a.cost - b.cost)[0]);
  });
  await Promise.all(orders);
  for (const soldier of soldiers) soldier.hasMoved = false;
  turn++;
  endTurn.disabled = showScore();
});

for (const side of [BLUE, RED]) {
  const home = towns.at(side === BLUE ? 0 : -1);
  const look = { color: COLORS[side - 1], scale: 1.6, heading: 160, sight: side === BLUE ? 3 : null };
  const camp = reachableCells(map, home.cell, SPEED).filter((cell) => cellDistance(map, cell, home.cell) === 2);
  for (const cell of camp.slice(0, 3)) soldiers.push({ side, unit: overlays.addUnit({ cell, ...look }) });
  capture(home, side);
}
showScore();
select(soldiers[0]);
