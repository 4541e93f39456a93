// What a path, a movement range and sight cost on a small map and on a large one.
//   npm run bench -- travel [--runs 15]
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';

const SIDES = [256, 4096];
const PATH_CELLS = 50;
const SPEED = 24;
const QUERIES_PER_RUN = 40;
/** Queries start within this many cells of the middle, so that no search meets the small map's edge. */
const SCATTER = 40;

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Open ground with the same woods and crags round the middle, whatever the size. */
function countryside(hexscape, side) {
  const map = hexscape.HexMap.create({ columns: side, rows: side });
  const corner = (side - SIDES[0]) / 2;
  const edits = Array.from({ length: 900 }, (_, place) => ({
    type: 'set',
    column: corner + 4 + ((place * 97) % 247),
    row: corner + 4 + 2 * ((place * 59) % 123),
    ...(place % 3 ? { radius: 3, plant: 1 + (place % 3) } : { elevation: 3 }),
  }));
  map.apply(edits);
  return map;
}

export default async function travel({ hexscape, args, log }) {
  const runs = Number(parseArgs({ args, options: { runs: { type: 'string', default: '15' } } }).values.runs);
  const maps = SIDES.map((side) => countryside(hexscape, side));
  const queries = {
    [`findPath, ${PATH_CELLS} cells`]: (map, from) =>
      hexscape.findPath(map, from, { ...from, column: from.column + PATH_CELLS }, { speed: SPEED }).cells,
    'reachableCells, 3 turns': (map, from) => hexscape.reachableCells(map, from, 3 * SPEED, { speed: SPEED }),
    'visibleCells, range 3': (map, from) => hexscape.visibleCells(map, from, 3),
  };

  function timeRun(map, query) {
    const start = performance.now();
    let cells = 0;
    for (let place = 0; place < QUERIES_PER_RUN; place++) {
      // Crags lie on even rows only.
      const row = map.rows / 2 - SCATTER + 2 * place + 1;
      cells += query(map, { column: map.columns / 2 - ((place * 7) % SCATTER), row }).length;
    }
    return { ms: (performance.now() - start) / QUERIES_PER_RUN, cells };
  }

  log(`${cpus()[0].model}, Node ${process.versions.node}\n`);
  log(`| Query | ${SIDES.map((side) => `${side}×${side}`).join(' | ')} | Ratio |\n| --- | --- | --- | --- |`);
  const rows = Object.entries(queries).map(([name, query]) => {
    // The maps take turns, so that a busy machine slows both alike.
    const results = Array.from({ length: runs }, () => maps.map((map) => timeRun(map, query)));
    if (results[0][0].cells !== results[0][1].cells) throw new Error(`${name} differs between the maps.`);
    const [smallMs, largeMs] = maps.map((_, which) => median(results.map((pair) => pair[which].ms)));
    log(`| ${name} | ${smallMs.toFixed(3)} ms | ${largeMs.toFixed(3)} ms | ${(largeMs / smallMs).toFixed(2)} |`);
    return { name, smallMs, largeMs, ratio: largeMs / smallMs };
  });

  const [map, crag] = [maps[1], { column: 0, row: 0 }];
  map.apply({ type: 'set', ...crag, elevation: 9 });
  const start = performance.now();
  hexscape.findPath(map, { column: map.columns / 2, row: map.rows / 2 + 1 }, crag, {
    onWarning: (text) => log(`\n${text}`),
  });
  const hopelessMs = performance.now() - start;
  log(`That search, which cannot succeed, took ${hopelessMs.toFixed(0)} ms.`);
  return { queries: rows, hopelessMs };
}
