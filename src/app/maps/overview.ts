// The open map from above, for the minimap and the library's thumbnail. Its cost follows its pixels, not the map.
import { effect, signal } from '@preact/signals';
import { type HexMap, renderOverview } from 'hexscape';
import { changeCount, openMap } from '../state/editor';
import { afterPause, forEachScene } from '../state/follow';
import { reportProblem } from '../state/notices';
import { COLUMN_WIDTH, ROW_HEIGHT } from './geometry';

const OVERVIEW_SIDE = 320;
/** It waits for the brush to rest, and so takes nothing from a stroke. */
const EDIT_PAUSE_MS = 350;

export const overview = signal<ImageData | null>(null);

export const aspectOf = ({ columns, rows }: Pick<HexMap, 'columns' | 'rows'>) =>
  (columns * COLUMN_WIDTH) / (rows * ROW_HEIGHT);

export async function pictureOf(map: HexMap, side: number, signal: AbortSignal): Promise<ImageData> {
  const size = aspectOf(map) > 1 ? { width: side } : { height: side };
  const { data, width, height } = await renderOverview(map, { ...size, signal });
  return new ImageData(data, width, height);
}

export function encodePicture(picture: ImageData, type: string): Promise<Blob> {
  const canvas = new OffscreenCanvas(picture.width, picture.height);
  canvas.getContext('2d', { willReadFrequently: true })!.putImageData(picture, 0, 0);
  return canvas.convertToBlob({ type });
}

export function followOverview(): void {
  forEachScene(({ map }) => {
    let drawing = new AbortController();
    const draw = async () => {
      drawing.abort();
      const { signal } = (drawing = new AbortController());
      try {
        overview.value = await pictureOf(map, OVERVIEW_SIDE, signal);
      } catch (error) {
        if (!signal.aborted) reportProblem('The minimap could not be drawn.', error);
      }
    };
    void draw();
    const firstCount = changeCount.peek();
    return [
      afterPause(EDIT_PAUSE_MS, () => (changeCount.value > firstCount ? draw : null)),
      () => drawing.abort(),
      () => (overview.value = null),
    ];
  });

  effect(() => {
    const [kept, picture] = [openMap.value, overview.value];
    if (!picture || !kept?.id.value) return;
    void encodePicture(picture, 'image/jpeg').then((thumbnail) => kept.remember({ thumbnail }));
  });
}
