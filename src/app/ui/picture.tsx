import { useLayoutEffect, useRef } from 'preact/hooks';

/** Pixels, stretched by CSS. */
export function Picture({ pixels }: { pixels: ImageData }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    // Kept off the GPU, where it would queue behind the map's frames.
    canvas.current!.getContext('2d', { willReadFrequently: true })!.putImageData(pixels, 0, 0);
  }, [pixels]);
  return <canvas ref={canvas} class="picture" width={pixels.width} height={pixels.height} aria-hidden="true" />;
}
