export type { TerrainStyle, TerrainStyles } from '../props/terrains';
export type { Sun } from '../render/contract';
export type * from './overlays/types';
export type * from './types';
export { createView } from './create-view';
