import { useSignal } from '@preact/signals';
import { type HexMap, type Task, previewMap } from 'hexscape';
import { useEffect } from 'preact/hooks';
import { pictureOf } from '../../maps/overview';
import { queryOfSource } from '../../maps/query';
import { type Source, buildMap } from '../../maps/source';
import { messageOf } from '../../state/notices';
import { Picture } from '../picture';

const PREVIEW_PIXELS = 480;
const PREVIEW_CELLS = 256;
/** A slider that is being dragged starts no work. */
const PAUSE_MS = 120;

function sketch(source: Source, task: Task): Promise<HexMap> {
  if (source.kind === 'generated') return previewMap({ ...source.options, size: PREVIEW_CELLS, ...task });
  if (source.kind !== 'blank') return buildMap(source, task);
  const { columns, rows } = source.shape;
  const shrunk = (side: number) => Math.ceil(side * Math.min(1, PREVIEW_CELLS / Math.max(columns, rows)));
  return buildMap({ ...source, shape: { columns: shrunk(columns), rows: shrunk(rows), wrap: false } }, task);
}

export function Preview({ source }: { source: Source }) {
  const query = queryOfSource(source);
  const shown = useSignal<{ query: string; pixels?: ImageData; remark?: string }>({ query: '' });
  useEffect(() => {
    const drawing = new AbortController();
    const { signal } = drawing;
    const timer = setTimeout(async () => {
      let remark: string | undefined;
      try {
        const map = await sketch(source, { signal, onWarning: (warning) => (remark = warning) });
        shown.value = { query, pixels: await pictureOf(map, PREVIEW_PIXELS, signal), remark };
      } catch (error) {
        if (!signal.aborted) shown.value = { query, remark: messageOf(error) };
      }
    }, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      drawing.abort();
    };
  }, [query]);

  const { pixels, remark } = shown.value;
  return (
    <div class="preview" role="group" aria-label="Preview" aria-busy={shown.value.query !== query}>
      {pixels && <Picture pixels={pixels} />}
      <p role="status">{remark}</p>
    </div>
  );
}
