import type { QualityLevel } from './contract';

export interface Quality {
  samples: 1 | 4;
  /** Full meshes give way to the far field where a cell is this many CSS pixels wide. */
  meshPixels: number;
  /** Props use their fine models while a cell is this wide. */
  finePropPixels: number;
  /** The least width of a far-field texel, and of a far-field quad. */
  texelPixels: number;
  quadPixels: number;
  shadowMapSide: number;
  /** In all passes. Where full meshes would exceed either, they end sooner. */
  triangles: number;
  drawCalls: number;
  /** 1 adds the ground's grain and the shadows of distant hills; 2 softens shadows. */
  refinement: 0 | 1 | 2;
}

export const QUALITIES: Record<QualityLevel, Quality> = {
  low: {
    samples: 1,
    meshPixels: 26,
    finePropPixels: 70,
    texelPixels: 1.6,
    quadPixels: 14,
    shadowMapSide: 1024,
    triangles: 900_000,
    drawCalls: 400,
    refinement: 0,
  },
  medium: {
    samples: 4,
    meshPixels: 19,
    finePropPixels: 50,
    texelPixels: 1.2,
    quadPixels: 10,
    shadowMapSide: 1536,
    triangles: 2_000_000,
    drawCalls: 700,
    refinement: 1,
  },
  high: {
    samples: 4,
    meshPixels: 14,
    finePropPixels: 38,
    texelPixels: 0.85,
    quadPixels: 7,
    shadowMapSide: 2048,
    triangles: 3_900_000,
    drawCalls: 950,
    refinement: 2,
  },
};
