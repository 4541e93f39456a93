import { type MapShape, neighborIndex } from '../hex/coordinates';

/** Fills `around` with the indexes of a cell's neighbours, NE to NW; −1 off the map. For hot loops. */
export function findNeighbors(shape: MapShape, cellIndex: number, around: Int32Array): Int32Array {
  const { columns } = shape;
  const row = (cellIndex / columns) | 0;
  const column = cellIndex - row * columns;
  if (column === 0 || column === columns - 1 || row === 0 || row === shape.rows - 1) {
    for (let direction = 0; direction < 6; direction++) around[direction] = neighborIndex(shape, cellIndex, direction);
    return around;
  }
  const east = cellIndex + (row & 1);
  around[0] = east + columns;
  around[1] = cellIndex + 1;
  around[2] = east - columns;
  around[3] = east - columns - 1;
  around[4] = cellIndex - 1;
  around[5] = east + columns - 1;
  return around;
}

/** The indexes of the neighbours that a cell has. */
export function neighborsOf(shape: MapShape, cellIndex: number): number[] {
  const neighbors: number[] = [];
  for (let direction = 0; direction < 6; direction++) {
    const neighbor = neighborIndex(shape, cellIndex, direction);
    if (neighbor >= 0) neighbors.push(neighbor);
  }
  return neighbors;
}
