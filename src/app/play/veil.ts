import type { HexMap, Position } from 'hexscape';

/** Few enough cells to read again at every step that a unit takes. */
const MOST_PIXELS_ACROSS = 96;

/** A picture to lay over the minimap, north up: black where the cell is hidden, and otherwise clear. */
export function veilOf({ columns, rows }: HexMap, isHidden: (cell: Position) => boolean): ImageData {
  const veil = new ImageData(Math.min(columns, MOST_PIXELS_ACROSS), Math.min(rows, MOST_PIXELS_ACROSS));
  for (let y = 0; y < veil.height; y++) {
    const row = Math.floor(rows * (1 - (y + 0.5) / veil.height));
    for (let x = 0; x < veil.width; x++) {
      const column = Math.floor((columns * (x + 0.5)) / veil.width);
      if (isHidden({ column, row })) veil.data[4 * (y * veil.width + x) + 3] = 255;
    }
  }
  return veil;
}
