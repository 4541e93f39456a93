export type { Cell } from './cell';
export type { Edit } from './edits';
export { HexMap, type EditResult, type Json, type MapEvents, type MapOptions } from './hex-map';
export type { RegionBytes } from './regions';
export type { MapUnit } from './units';
export { cellDistance, cellsWithin, neighborCell } from './neighbors';
