/** What the flight writes into the browser's trace. */
export const MARKS = { start: 'flight start', frame: 'flight frame', end: 'flight end' };

/** Streaming runs by the clock, so a frame is charged the share of it that would fall into a sixtieth of a second. */
export function frameCost(frameMs, streamingMs, sinceLastFrameMs) {
  return frameMs + streamingMs * Math.min(1, 1000 / 60 / sinceLastFrameMs);
}
