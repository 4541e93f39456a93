import type { Pump } from './pump';

/** What the streaming parts of a scene share. */
export interface Services {
  device: GPUDevice;
  pump: Pump;
  /** Seconds since the renderer was made. */
  clock(): number;
  onNeedsFrame(): void;
  onWarning(message: string): void;
  onError(error: unknown): void;
}

/** What a frame has drawn so far. */
export interface Tally {
  triangles: number;
  drawCalls: number;
}

export function count(tally: Tally, triangles: number): void {
  tally.triangles += triangles;
  tally.drawCalls++;
}
