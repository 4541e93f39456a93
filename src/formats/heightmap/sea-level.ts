// A grey picture does not say where its sea is. But a sea floor or a shelf is flat, so it crowds many cells into a few
// low heights, and the coast is where that crowd ends.

const BINS = 64;
/** The crowd is at least this many times as dense as an even spread, and this many times as dense as what follows. */
const CROWDING = 3;
const DROP = 1.8;
const WINDOW_BINS = 2;
const HIGHEST_COAST_BIN = BINS * 0.4;
const MOST_SEA = 0.95;
/** A picture with no such crowd gets some lakes and bays. */
const MODEST_SEA = 0.15;

/** `heights` are sorted, and not all alike. */
export function guessSeaLevel(heights: Float32Array): number {
  const [lowest, highest] = [heights[0], heights.at(-1)!];
  const levelOf = (bin: number) => lowest + ((highest - lowest) * bin) / BINS;
  const shareWhere = (test: (height: number) => boolean) => (heights.findLastIndex(test) + 1) / heights.length;
  const below = Array.from({ length: BINS / 2 }, (_, bin) => shareWhere((height) => height < levelOf(bin)));

  for (let bin = Math.floor(HIGHEST_COAST_BIN); bin > 0; bin--) {
    const crowd = below[bin] - below[Math.max(bin - WINDOW_BINS, 0)];
    const next = below[bin + WINDOW_BINS] - below[bin];
    if (crowd < (CROWDING * WINDOW_BINS) / BINS || crowd < DROP * next || below[bin] > MOST_SEA) continue;
    // Where the crowd is one exact value, the sea was painted flat, and the plains just above it are land.
    const isPainted = bin <= WINDOW_BINS && shareWhere((height) => height === lowest) > crowd / 2;
    return isPainted ? lowest : levelOf(bin);
  }
  const modest = heights[Math.floor(MODEST_SEA * heights.length)];
  return modest < highest ? modest : lowest;
}
