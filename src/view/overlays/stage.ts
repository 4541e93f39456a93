import type { HexMap } from '../../map/hex-map';
import type { OverlayScene } from '../../render/overlay/overlay-renderer';
import type { OverlayHost } from './host';
import type { Overlays } from './types';

export class OverlayStage {
  readonly overlays = {} as Overlays;
  isMoving = false;
  constructor(
    public map: HexMap,
    readonly host: OverlayHost,
  ) {}
  setMap(map: HexMap): void {
    this.map = map;
  }
  advance(nowMs: number): void {
    void nowMs;
  }
  skipMotion(): void {}
  frame(): OverlayScene | undefined {
    return undefined;
  }
  dispose(): void {}
}
