// `quality: 'auto'`: climbs up and down a ladder of detail, by how long frames take.
import type { QualityLevel } from '../render/contract';

export interface Rung {
  level: QualityLevel;
  /** Applies while the picture is changing; at rest it is drawn in full. */
  resolution: number;
}

/** Best first. Resolution goes before each level does, since it comes back at rest. */
const LADDER: readonly Rung[] = [
  { level: 'high', resolution: 1 },
  { level: 'high', resolution: 0.8 },
  { level: 'medium', resolution: 0.8 },
  { level: 'medium', resolution: 0.65 },
  { level: 'low', resolution: 0.65 },
  { level: 'low', resolution: 0.5 },
  { level: 'low', resolution: 0.35 },
];

/** On hardware, `fastMs` is just over a 60 Hz frame, since some browsers tell of finished work only once a frame. */
const AIMS = {
  hardware: { firstRung: 0, fastMs: 17.5, slowMs: 23 },
  software: { firstRung: 5, fastMs: 40, slowMs: 120 },
};

/** A verdict takes this many frames, or as few as the second if they have taken `VERDICT_MS` already. */
const [VERDICT_FRAMES, FEWEST_FRAMES] = [30, 3];
const VERDICT_MS = 500;
/** Frames this many times too slow drop two rungs at once. */
const FAR_TOO_SLOW = 2.5;
/** Fast verdicts needed for a climb. Each climb that fails multiplies it, so the picture does not flicker between two rungs. */
const [FIRST_PATIENCE, PATIENCE_GROWTH, MOST_PATIENCE] = [2, 4, 512];

export class Governor {
  readonly #aim: (typeof AIMS)['hardware'];
  #rung: number;
  #costs: number[] = [];
  #fastVerdicts = 0;
  #patience = FIRST_PATIENCE;
  #hasJustClimbed = false;

  constructor(readonly isSoftware: boolean) {
    this.#aim = AIMS[isSoftware ? 'software' : 'hardware'];
    this.#rung = this.#aim.firstRung;
  }

  get rung(): Rung {
    return LADDER[this.#rung];
  }

  /**
   * Takes the time of a frame that was drawn as `rung` says. One that kept no other waiting is never too slow:
   * an idle GPU is slow to wake, and Firefox tells of a lone frame's end up to 100 ms late.
   */
  record(costMs: number, keptNextWaiting = true): void {
    if (!keptNextWaiting && costMs > this.#aim.slowMs) return;
    const count = this.#costs.push(costMs);
    const totalMs = this.#costs.reduce((sum, cost) => sum + cost);
    if (count < FEWEST_FRAMES || (count < VERDICT_FRAMES && totalMs < VERDICT_MS)) return;
    // The median, so that a shader being compiled or a busy moment in the page decides nothing.
    this.#judge(this.#costs.sort((a, b) => a - b)[(count - 1) >> 1]);
    this.#costs = [];
  }

  /** Takes the time of an animated frame at rest, which was drawn in full. It can show that `rung` is too slow, and no more. */
  recordFull(costMs: number): void {
    const leastMs = costMs * this.rung.resolution ** 2;
    this.record(Math.max(leastMs, this.#aim.fastMs));
  }

  #judge(costMs: number): void {
    const { fastMs, slowMs } = this.#aim;
    this.#fastVerdicts = costMs < fastMs ? this.#fastVerdicts + 1 : 0;
    if (costMs > slowMs) {
      if (this.#hasJustClimbed) this.#patience = Math.min(this.#patience * PATIENCE_GROWTH, MOST_PATIENCE);
      this.#rung = Math.min(this.#rung + (costMs > FAR_TOO_SLOW * slowMs ? 2 : 1), LADDER.length - 1);
      this.#hasJustClimbed = false;
    } else if (this.#fastVerdicts >= this.#patience && this.#rung > 0) {
      this.#rung--;
      this.#fastVerdicts = 0;
      this.#hasJustClimbed = true;
    }
  }
}
