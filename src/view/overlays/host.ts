import type { HexscapeError } from '../../core/error';
import type { Sight } from '../sight';
import type { Canvas } from '../surface';

/** What overlays need of their view. */
export interface OverlayHost {
  canvas: Canvas;
  /** The camera rig: its ground, eye and size are read afresh each time. */
  sight: Sight;
  /** The picture has changed. */
  invalidate(): void;
  /** Whether motion should end at once: the same as for the camera's flights. */
  skipsMotion(): boolean;
  onError(error: HexscapeError): void;
}
