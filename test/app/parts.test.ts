import fc from 'fast-check';
import { HexMap, cellDistance, cellsWithin, generatorSettings, neighborCell } from 'hexscape';
import { expect, test } from 'vitest';
import { indexOf, leadingEdge, movesBetween } from '../../src/app/maps/geometry';
import { poseOfText, queryOfSource, sourceOfQuery } from '../../src/app/maps/query';
import { FIRST_WORLD, nameOf } from '../../src/app/maps/source';
import { readTile, tilesTouching } from '../../src/app/storage/tiles';
import { MAX_FILL_CELLS, areaToFill } from '../../src/app/tools/fill';

const SEEDED = { seed: 1, numRuns: 200 };
const side = (min) => fc.integer({ min, max: 70 });
const drags = fc.record({ columns: side(3), rows: side(1), wrap: fc.boolean() }).chain((shape) => {
  const cell = fc.record({ column: fc.nat(shape.columns - 1), row: fc.nat(shape.rows - 1) });
  return fc.tuple(fc.constant(HexMap.create({ ...shape })), cell, cell, fc.nat(5));
});

test('a drag goes from neighbour to neighbour by the shortest way, and its leading edges miss no cell', () => {
  const holds = ([map, start, end, radius]) => {
    const moves = movesBetween(map, start, end);
    expect(moves).toHaveLength(cellDistance(map, start, end));
    const reached = moves.reduce((cell, { direction }) => neighborCell(map, cell, direction), start);
    expect(indexOf(map, reached)).toBe(indexOf(map, end));

    const covered = (cellsOf) =>
      new Set([...cellsWithin(map, start, radius), ...moves.flatMap(cellsOf)].map((cell) => indexOf(map, cell)));
    expect(covered((move) => leadingEdge(map, move, radius))).toEqual(
      covered(({ to }) => cellsWithin(map, to, radius)),
    );
  };
  fc.assert(fc.property(drags, holds), SEEDED);
});

test('the tiles that edits touch, laid over the map as it was, give the map as it is', () => {
  const holds = ([map, start, end, radius]) => {
    const touched = new Set();
    const stop = map.on('change', ({ regions }) =>
      [...tilesTouching(map, regions)].forEach((tile) => touched.add(tile)),
    );
    map.apply(movesBetween(map, start, end).map(({ from, direction }) => ({ type: 'addRoad', ...from, direction })));
    map.apply({ type: 'set', ...end, radius, elevation: 3 });
    stop();
    const { columns, rows, wrap } = map;
    const rebuilt = HexMap.fromRegions({
      columns,
      rows,
      wrap,
      regions: [...touched].map((tile) => readTile(map, tile)),
    });
    const bytesOf = (map) => Buffer.from(map.readRegion({ column: 0, row: 0, columns, rows }));
    expect(bytesOf(rebuilt).equals(bytesOf(map))).toBe(true);
  };
  fc.assert(fc.property(drags, holds), SEEDED);
});

test('a fill that is too large is refused', () => {
  const fill = (rows) => areaToFill(HexMap.create({ columns: 256, rows }), { column: 0, row: 0 }, 'terrain');
  expect(fill(MAX_FILL_CELLS / 256)).toHaveLength(MAX_FILL_CELLS);
  expect(fill(MAX_FILL_CELLS / 256 + 1)).toBeNull();
});

test('every source and every generator setting survives the address', () => {
  const unusual = generatorSettings.map((setting) => [
    setting.name,
    (setting.choices ?? [setting.min, setting.max]).find((value) => value !== setting.default),
  ]);
  const sources = [
    FIRST_WORLD,
    { kind: 'generated', options: { ...FIRST_WORLD.options, wrap: true, ...Object.fromEntries(unusual) } },
    { kind: 'blank', shape: { columns: 7, rows: 300, wrap: true }, ground: 'sea' },
    { kind: 'showcase' },
    { kind: 'url', url: 'maps/a b&c=d,e.map?x=1#y' },
  ];
  for (const source of sources) expect(sourceOfQuery(new URLSearchParams(queryOfSource(source)))).toEqual(source);
});

test('a damaged address is refused with the remedy, or its camera ignored', () => {
  expect(() => sourceOfQuery(new URLSearchParams('seed=1&size=big'))).toThrow('like 80x60');
  expect(() => sourceOfQuery(new URLSearchParams('blank=lava'))).toThrow('sea or grass');
  expect(['1,2,3', '1,2,3,4,x', null].map(poseOfText)).toEqual([undefined, undefined, undefined]);
});

test('a map from an address is named after its file', () => {
  const names = ['a/My%20isle.map?v=2', '100%.map', 'maps/'].map((url) => nameOf({ kind: 'url', url }));
  expect(names).toEqual(['My isle', '100%', 'Untitled']);
});
