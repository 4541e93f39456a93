import { useSignal } from '@preact/signals';
import { FolderOpen } from 'lucide-preact';
import { useEffect } from 'preact/hooks';
import { openFiles } from '../maps/files';

/** The whole window takes a dropped file. */
export function DropZone() {
  const isOver = useSignal(false);
  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const hover = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      isOver.value = event.type === 'dragover';
      if (event.type === 'drop') openFiles(event.dataTransfer.files);
    };
    for (const name of ['dragover', 'dragleave', 'drop'] as const) addEventListener(name, hover, { signal });
    return () => listening.abort();
  }, []);
  return (
    isOver.value && (
      <div class="drop-zone">
        <FolderOpen />
        <strong>Drop to open</strong>
        <p>A Hexscape, tutorial, JSON or Tiled map, or a PNG heightmap</p>
      </div>
    )
  );
}
