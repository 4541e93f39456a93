// Decides when a frame is drawn, and how finely.
import type { HexscapeError } from '../core/error';
import type { Frame } from '../render/contract';
import { Alarm } from './alarm';
import { Governor, type Rung } from './governor';
import { type Graphics, type Session, renderError } from './graphics';
import { Painter } from './painter';
import type { Settings } from './settings';
import type { Surface } from './surface';
import type { ViewStats } from './types';
import { Waiters } from './waiters';

/** A second frame in flight keeps a real GPU busy; on the CPU it would only add lag. */
const FRAMES_IN_FLIGHT = { hardware: 2, software: 1 };
/** After this long with no motion, the picture is drawn at full resolution again. */
const QUIET_MS = 300;
/** A hidden page has no display frames, so a promise that needs one waits no longer than this. */
const BACKSTOP_MS = 100;
const CONCEALED_POLL_MS = 250;
/** Where a frame takes longer than this, mere animation rests between frames, for twice as long as they take. */
const [SLUGGISH_MS, REST_PER_WORK] = [100, 2];

/** What the loop draws. */
export interface Scene {
  quality(): Settings['quality'];
  /** Whether it looks different as time passes. */
  isAnimated(): boolean;
  /** Whether the camera has somewhere to go. */
  isMoving(): boolean;
  /** Moves the camera on to this moment. */
  advance(nowMs: number): void;
  /** Ends the camera's motion, since nobody can see it. */
  skipMotion(): void;
  frame(nowMs: number): Omit<Frame, 'pixelRatio' | 'quality'>;
  onFrame(stats: ViewStats): void;
}

export class FrameLoop {
  readonly #alarm = new Alarm(() => this.#tick());
  readonly #waiters = new Waiters();
  readonly #painter: Painter;
  #governor: Governor;
  /** Counts changes to the picture. */
  #version = 0;
  #drawnVersion = -1;
  #inFlight = 0;
  #wasDraft = false;
  #wasComplete = false;
  #wasMoving = false;
  #quietAtMs = 0;
  #restedAtMs = 0;
  #lastCostMs = 0;
  #hasEnded = false;

  constructor(
    private readonly surface: Surface,
    private readonly graphics: Graphics,
    private readonly scene: Scene,
  ) {
    this.#governor = new Governor(graphics.about.software);
    this.#painter = new Painter(surface, graphics, this.#rung().level);
  }

  get stats(): ViewStats {
    return this.#painter.stats;
  }

  /** The picture has changed. */
  invalidate(): void {
    this.#version++;
    this.wake();
  }

  /** The picture has changed, and will likely change again at once. */
  stir(): void {
    this.#quietAtMs = performance.now() + QUIET_MS;
    this.invalidate();
  }

  settled(): Promise<void> {
    return this.#awaiting(() => this.#waiters.settled(this.#version));
  }

  snapshot(): Promise<ImageData> {
    return this.#awaiting(() => this.#waiters.snapshot());
  }

  /** Sets the alarm for the next frame that is due, if any is. */
  wake(): void {
    if (this.#hasEnded) return;
    const isShown = this.surface.isShown();
    if (!isShown && this.scene.isMoving()) this.scene.skipMotion();
    if (!this.#canDraw() || !(isShown || this.#isAwaited())) return;
    const waitMs = this.#dueAtMs() - performance.now();
    if (waitMs > 0) return this.#alarm.after(waitMs);
    if (!isShown) return this.#alarm.after(0);
    this.#alarm.atNextFrame();
    if (this.#isAwaited() || this.scene.isMoving()) this.#alarm.after(BACKSTOP_MS);
  }

  /** Stops for good. */
  end(reason: HexscapeError): void {
    if (!this.#hasEnded) this.#painter.dispose();
    this.#hasEnded = true;
    this.#alarm.cancel();
    this.#waiters.end(reason);
    this.scene.skipMotion();
  }

  get hasEnded(): boolean {
    return this.#hasEnded;
  }

  #awaiting<Result>(wait: () => Promise<Result>): Promise<Result> {
    if (!this.#hasEnded) this.surface.measure();
    const promise = wait();
    this.wake();
    return promise;
  }

  #isAwaited(): boolean {
    return this.#waiters.wantSettling || this.#waiters.wantSnapshot;
  }

  #canDraw(): boolean {
    const { session, about } = this.graphics;
    return session !== null && this.#inFlight < FRAMES_IN_FLIGHT[about.software ? 'software' : 'hardware'];
  }

  #dueAtMs(): number {
    const isInMotion = this.#wasMoving || this.scene.isMoving();
    if (this.#drawnVersion !== this.#version || isInMotion || this.#waiters.wantSnapshot) return 0;
    const sharpenAtMs = this.#waiters.wantSettling ? 0 : this.#quietAtMs;
    const animateAtMs = this.scene.isAnimated() && this.surface.isShown() ? this.#restedAtMs : Infinity;
    return Math.min(this.#wasDraft && this.#wasComplete ? sharpenAtMs : Infinity, animateAtMs);
  }

  #rung(): Rung {
    const quality = this.scene.quality();
    if (quality !== 'auto') return { level: quality, resolution: 1 };
    return this.surface.canScale ? this.#governor.rung : { ...this.#governor.rung, resolution: 1 };
  }

  /** Whether speed matters more than sharpness just now. */
  #isHurried(nowMs: number): boolean {
    if (this.#waiters.wantSnapshot) return false;
    if (this.scene.isMoving() || (this.#wasDraft && !this.#wasComplete)) return true;
    return nowMs < this.#quietAtMs && !this.#waiters.wantSettling;
  }

  #tick(): void {
    const nowMs = performance.now();
    if (this.#dueAtMs() > nowMs) return this.wake();
    if (!this.#isAwaited()) {
      if (!this.surface.isShown()) return;
      if (this.surface.isConcealed()) {
        this.scene.skipMotion();
        return this.#alarm.after(CONCEALED_POLL_MS);
      }
    }
    // Its listeners may do anything, even dispose of the view.
    this.scene.advance(nowMs);
    if (!this.#canDraw()) return;
    try {
      this.#draw(this.graphics.session!, nowMs);
    } catch (error) {
      return this.graphics.fail(renderError(error));
    }
    // Whatever was asked for while this frame was being made is asked for afresh.
    this.#alarm.cancel();
    this.wake();
    this.scene.onFrame(this.stats);
  }

  #draw(session: Session, nowMs: number): void {
    const { software } = this.graphics.about;
    if (this.#governor.isSoftware !== software) this.#governor = new Governor(software);
    this.surface.followGivenSize();
    const rung = this.#rung();
    const resolution = this.#isHurried(nowMs) ? rung.resolution : 1;
    const version = (this.#drawnVersion = this.#version);
    const frame = { ...this.scene.frame(nowMs), quality: rung.level };
    const { complete, finished, image } = this.#painter.paint(
      session,
      frame,
      resolution,
      nowMs,
      this.#waiters.wantSnapshot,
    );
    [this.#wasDraft, this.#wasComplete, this.#wasMoving] = [resolution < 1, complete, this.scene.isMoving()];
    const isFinal = complete && !this.#wasDraft && !this.#wasMoving;
    const isTrial = this.scene.quality() === 'auto' && !image;

    if (image) void this.#waiters.deliver(image, finished).then(() => this.wake());
    this.#inFlight++;
    void finished.then((costMs) => {
      this.#inFlight--;
      if (costMs === null) return this.invalidate();
      this.#restAfter(costMs);
      if (isTrial) this.#judge(Math.max(costMs, this.stats.frameMs), resolution === rung.resolution);
      if (isFinal) this.#waiters.settle(version);
      this.wake();
    });
  }

  #restAfter(costMs: number): void {
    // One slow frame may be only a hitch in the page.
    const usualMs = Math.min(costMs, this.#lastCostMs);
    this.#lastCostMs = costMs;
    this.#restedAtMs = usualMs > SLUGGISH_MS ? performance.now() + REST_PER_WORK * usualMs : 0;
  }

  #judge(costMs: number, isAsRungSays: boolean): void {
    const isAnimated = this.scene.isAnimated();
    if (isAsRungSays) this.#governor.record(costMs, isAnimated || this.#dueAtMs() === 0);
    else if (isAnimated) this.#governor.recordFull(costMs);
  }
}
