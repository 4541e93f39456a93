export { unpackChunk, type ChunkMesh, type MeshFeature, type MeshLayer, type UnpackedChunk } from '../mesh/unpack';
export type { NoiseTexture } from '../noise/texture';
export { createTriangulator, type Triangulator, type TriangulatorOptions } from './triangulator';
