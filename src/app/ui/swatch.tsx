import { useSignal } from '@preact/signals';
import { HexMap, renderOverview } from 'hexscape';
import { useEffect } from 'preact/hooks';
import { TERRAIN_NAMES } from '../tools/brush';

export const terrainName = (terrain: number) => TERRAIN_NAMES[terrain] ?? `Type ${terrain}`;

/** A terrain's colour, as the library paints it. */
export function Swatch({ terrain }: { terrain: number }) {
  const color = useSignal<string>();
  useEffect(() => {
    const cell = HexMap.fromCells({ columns: 1, rows: 1, cells: [{ terrain }] });
    void renderOverview(cell, { width: 1, height: 1 }).then(({ data }) => (color.value = `rgb(${data.slice(0, 3)})`));
  }, [terrain]);
  return <span class="swatch" style={{ background: color.value }} />;
}
