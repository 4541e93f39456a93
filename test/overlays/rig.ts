// A view's overlays with no canvas and no GPU, stepped by hand.
import { onTestFinished } from 'vitest';
import { cellCenter } from '../../src/hex/coordinates';
import { HexMap, gridOf } from '../../src/map/hex-map';
import { eyeLookingAt } from '../../src/render/eye';
import { Sheet } from '../../src/render/overlay/sheet';
import { Ground } from '../../src/view/ground';
import { OverlayStage } from '../../src/view/overlays';

export const at = (column, row) => ({ column, row });
export const eastward = (from, to, row) => Array.from({ length: to - from + 1 }, (_, step) => at(from + step, row));

export function openRig(map = HexMap.create({ columns: 24, rows: 20 })) {
  const { x, z } = cellCenter(at(10, 10));
  const sight = {
    ground: new Ground(gridOf(map)),
    eye: eyeLookingAt([x, 0, z], 300, 0, 45),
    size: { width: 800, height: 600 },
  };
  const errors = [];
  const host = { canvas: {}, sight, invalidate() {}, skipsMotion: () => false, onError: (error) => errors.push(error) };
  const stage = new OverlayStage(map, host);
  onTestFinished(() => stage.dispose());

  /** What a page would hold. It takes the changes, as a frame does. */
  function paint(level, box = { column: 0, row: 0, columns: map.columns >> level, rows: map.rows >> level }) {
    const [{ layers, fog }, sheet] = [stage.frame(), new Sheet(map, { ...box, level })];
    for (const layer of fog ? [...layers, fog] : layers) layer.paint(sheet);
    return sheet;
  }
  return { map, stage, host, errors, paint, overlays: stage.overlays };
}
