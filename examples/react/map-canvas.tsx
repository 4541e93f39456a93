/** @jsxImportSource react */
import { type HexMap, type Position, type View, createView } from 'hexscape';
import { useEffect, useEffectEvent, useRef, useState } from 'react';

interface Props {
  map: HexMap;
  grid: boolean;
  onPick: (cell: Position | null) => void;
}

/** One view for as long as it is mounted. Changed props go to that view, so the camera stays where it is. */
export function MapCanvas({ map, grid, onPick }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [view, setView] = useState<View>();
  const [failure, setFailure] = useState<Error>();
  const open = useEffectEvent((signal: AbortSignal) => createView(canvas.current!, { map, grid, signal }));

  useEffect(() => {
    // Strict mode undoes this at once and does it again. The signal calls off a view that is still starting.
    const mounted = new AbortController();
    const { signal } = mounted;
    open(signal).then(
      (opened) => {
        if (signal.aborted) return opened.dispose();
        signal.addEventListener('abort', () => opened.dispose());
        setView(opened);
      },
      (error) => signal.aborted || setFailure(error),
    );
    return () => {
      mounted.abort();
      setView(undefined);
    };
  }, []);

  useEffect(() => {
    if (view && view.map !== map) view.setMap(map);
  }, [view, map]);
  useEffect(() => view?.set({ grid }), [view, grid]);
  useEffect(() => view?.on('click', ({ cell }) => onPick(cell)), [view, onPick]);

  return failure ? <p role="alert">{failure.message}</p> : <canvas ref={canvas} aria-label="The map" />;
}
