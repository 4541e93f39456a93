import { gridOf } from '../../src/map/hex-map';
import { Ground } from '../../src/view/ground';
import { CameraRig } from '../../src/view/rig';

/** A camera with no canvas. `moves` lists each pose that it has taken. */
export function rigOn(map, pose, size = { width: 640, height: 400 }) {
  const moves = [];
  const host = { size: () => size, skipsFlights: () => false, onMove: () => moves.push(rig.get()), onSetOff() {} };
  const rig = new CameraRig(new Ground(gridOf(map)), host, pose);
  return Object.assign(rig, { moves });
}

/** Plays the camera's motion to its end, at 60 frames a second. */
export function play(rig, eachFrame = () => {}) {
  for (let nowMs = performance.now(); rig.isMoving; eachFrame()) rig.advance((nowMs += 1000 / 60));
}
