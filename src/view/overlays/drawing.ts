import type { Drawing } from '../../render/overlay/scene';
import { worldWidth } from '../extent';
import type { Context } from './context';
import { callback, flag } from './fields';
import type { DrawingOptions, Overlay } from './types';

export function addDrawing(context: Context, options: DrawingOptions): Overlay<DrawingOptions> {
  const { grid, host, drawings } = context;
  const drawing = {} as Drawing;
  const fields = { draw: callback<DrawingOptions['draw']>, readsDepth: flag(false) };
  const overlay = context.registry.add(fields, options, {
    apply({ draw, readsDepth }) {
      drawing.readsDepth = readsDepth;
      drawing.draw = (frame) => {
        const { position, target } = host.sight.eye;
        // Positions are those of the copy of a wrapping map that the camera looks at.
        const shift = grid.wrap ? Math.floor(target[0] / worldWidth(grid)) * worldWidth(grid) : 0;
        const eye = [position[0] - shift, position[1], position[2]] as const;
        if (!context.guard('draw', () => draw({ ...frame, eye }))) overlay.remove();
      };
      drawings.add(drawing);
    },
    remove: () => drawings.delete(drawing),
  });
  return overlay;
}
