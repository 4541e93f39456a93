// The camera's state, and its motion through time.
import { checkNumber, checkObject } from '../core/check';
import { lerp } from '../core/math';
import type { Eye } from '../render/eye';
import { nearestCopy, nearestTurn } from './extent';
import { type FlightPath, flightPath } from './flight';
import type { Ground } from './ground';
import { DEFAULT_ANGLES, POSE_FIELDS, type Size, checkPose, eyeOf, fittedPose, limitPose, plainPose } from './pose';
import type { Camera, FlightOptions, Pose } from './types';

/** The time in which the camera closes all but 1/e of the gap to where the controls want it. */
const DAMPING_MS = 60;
/** Gaps smaller than these are well under a pixel. */
const [CLOSE_SHARE_OF_DISTANCE, CLOSE_DEGREES] = [1e-4, 0.01];

export interface RigHost {
  size(): Size;
  /** Whether flights should be jumps. */
  skipsFlights(): boolean;
  /** The pose changed. */
  onMove(): void;
  /** The camera has somewhere to go, so `advance` should be called each frame. */
  onSetOff(): void;
}

interface Flight {
  path: FlightPath;
  startMs: number;
  durationMs: number;
  land(): void;
}

function isClose(pose: Pose, goal: Pose): boolean {
  const gap = Math.hypot(pose.x - goal.x, pose.z - goal.z, pose.distance - goal.distance);
  const degrees = Math.hypot(pose.heading - goal.heading, pose.tilt - goal.tilt);
  return gap < CLOSE_SHARE_OF_DISTANCE * goal.distance && degrees < CLOSE_DEGREES;
}

export class CameraRig implements Camera {
  #ground: Ground;
  #pose: Pose;
  #goal: Pose;
  #eye: Eye | null = null;
  #flight: Flight | null = null;
  #dampingMs = DAMPING_MS;
  #advancedMs = 0;
  /** While the camera is where a fit put it, the fields that were given rather than fitted. */
  #fitExcept: Partial<Pose> | null;

  constructor(
    ground: Ground,
    private readonly host: RigHost,
    first: Partial<Pose> = {},
  ) {
    this.#ground = ground;
    this.#fitExcept = checkPose(first);
    this.#pose = this.#goal = this.#fitted({ x: 0, z: 0, distance: 0, ...DEFAULT_ANGLES });
  }

  get ground(): Ground {
    return this.#ground;
  }

  get size(): Size {
    return this.host.size();
  }

  get eye(): Eye {
    return (this.#eye ??= eyeOf(this.#ground, this.#pose));
  }

  /** Where the controls have sent the camera. During a flight, where it is. */
  get goal(): Pose {
    return this.#flight ? this.#pose : this.#goal;
  }

  get isMoving(): boolean {
    return this.#pose !== this.#goal;
  }

  get(): Pose {
    return plainPose(this.#ground.grid, this.#pose);
  }

  set(pose: Partial<Pose>): void {
    this.#aim(plainPose(this.#ground.grid, { ...this.#pose, ...checkPose(pose) }));
    this.arrive();
  }

  fit(): void {
    this.#fitExcept = {};
    this.refit();
  }

  /** Repeats the last fit, unless the camera has moved since. */
  refit(): void {
    if (!this.#fitExcept) return;
    this.#goal = this.#fitted(this.#pose);
    this.arrive();
  }

  async flyTo(pose: Partial<Pose>, options: FlightOptions = {}): Promise<void> {
    const from = this.#pose;
    const to = { ...from, ...checkPose(pose) };
    checkObject('The flight options', options, ['seconds']);
    if (options.seconds !== undefined) checkNumber('seconds', options.seconds, 0);
    if (options.seconds === 0 || this.host.skipsFlights()) return this.set(to);

    this.#aim(plainPose(this.#ground.grid, to));
    const path = flightPath(from, {
      ...this.#goal,
      x: nearestCopy(this.#ground.grid, this.#goal.x, from.x),
      heading: nearestTurn(this.#goal.heading, from.heading, 360),
    });
    return new Promise((land) => {
      this.#flight = { path, startMs: performance.now(), durationMs: 1000 * (options.seconds ?? path.seconds), land };
      this.host.onSetOff();
    });
  }

  /** Sends the camera towards a pose, with damping. */
  steer(goal: Pose, dampingMs = DAMPING_MS): void {
    if (this.#flight || !this.isMoving) this.#advancedMs = performance.now();
    this.#aim(goal);
    this.#dampingMs = dampingMs;
    this.host.onSetOff();
  }

  /** Stops the camera where it is. */
  halt(): void {
    this.#endFlight();
    this.#goal = this.#pose;
  }

  /** Ends any motion at its goal. */
  arrive(): void {
    this.#endFlight();
    this.#move(this.#goal);
  }

  advance(nowMs: number): void {
    if (!this.isMoving) return;
    if (this.#flight) {
      const fraction = (nowMs - this.#flight.startMs) / this.#flight.durationMs;
      return fraction < 1 ? this.#move(this.#limit(this.#flight.path.poseAt(fraction))) : this.arrive();
    }
    // One factor for every field, which keeps the point under the cursor still all through a zoom.
    const factor = 1 - Math.exp((this.#advancedMs - nowMs) / this.#dampingMs);
    this.#advancedMs = nowMs;
    const pose = { ...this.#pose };
    for (const field of POSE_FIELDS) pose[field] = lerp(pose[field], this.#goal[field], factor);
    this.#move(isClose(pose, this.#goal) ? this.#goal : pose);
  }

  /** The cells changed, and with them the heights that the eye keeps to. */
  groundChanged(): void {
    this.#eye = null;
  }

  setGround(ground: Ground): void {
    const before = this.#ground.grid;
    this.#ground = ground;
    this.groundChanged();
    if (ground.grid.columns !== before.columns || ground.grid.rows !== before.rows) this.fit();
    else if (ground.grid.wrap !== before.wrap) this.set(plainPose(before, this.#pose));
  }

  #limit(pose: Pose): Pose {
    return limitPose(this.#ground.grid, this.size, pose);
  }

  #fitted(from: Pose): Pose {
    const angles = this.#limit({ ...from, ...this.#fitExcept });
    return this.#limit({ ...fittedPose(this.#ground, this.size, angles), ...this.#fitExcept });
  }

  #aim(goal: Pose): void {
    this.#endFlight();
    this.#goal = this.#limit(goal);
    this.#fitExcept = null;
  }

  #endFlight(): void {
    this.#flight?.land();
    this.#flight = null;
  }

  #move(pose: Pose): void {
    const before = this.#pose;
    this.#pose = pose;
    if (POSE_FIELDS.every((field) => pose[field] === before[field])) return;
    this.#eye = null;
    this.host.onMove();
  }
}
