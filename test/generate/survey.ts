// Ways to measure a generated map.
import { neighborIndex } from '../../src/hex/coordinates';
import * as bits from '../../src/map/cell-bits';
import { gridOf } from '../../src/map/hex-map';

export function hashOf(map) {
  let hash = 0x811c9dc5;
  for (const word of gridOf(map).words) hash = Math.imul(hash ^ word, 0x01000193) ^ (hash >>> 15);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/** Every cell, with `index`, `column`, `row`, `dry`, `river` and a way to its neighbours. */
export function cellsOf(map) {
  const { words } = gridOf(map);
  const cells = Array.from({ length: map.columns * map.rows }, (_, index) => {
    const position = { column: index % map.columns, row: Math.floor(index / map.columns) };
    const form = words[2 * index];
    return Object.assign(map.cell(position), position, {
      index,
      dry: !bits.isUnderwater(form),
      river: bits.hasRiver(form),
    });
  });
  const toward = (cell, direction) => cells[neighborIndex(map, cell.index, direction)];
  const around = (cell) => [0, 1, 2, 3, 4, 5].map((direction) => toward(cell, direction)).filter(Boolean);
  return { cells, land: cells.filter(({ dry }) => dry), toward, around };
}

export const shareOf = (items, test) => items.filter(test).length / items.length;

/** The groups of cells that `linked` joins, largest first. */
export function groupsOf(cells, linked) {
  const left = new Set(cells);
  const groups = [];
  for (const start of left) {
    const group = [start];
    left.delete(start);
    for (const cell of group) for (const next of linked(cell)) if (left.delete(next)) group.push(next);
    groups.push(group);
  }
  return groups.sort((a, b) => b.length - a.length);
}

export function landShareOf(map) {
  const { words } = gridOf(map);
  let dry = 0;
  for (let place = 0; place < words.length; place += 2) if (!bits.isUnderwater(words[place])) dry++;
  return (2 * dry) / words.length;
}
