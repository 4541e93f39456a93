// What one frame can see, and how finely. World space, in doubles.
import { type MapShape, type Position, cellCenter } from '../hex/coordinates';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../hex/metrics';
import { type Eye, type Vector, along, dot, focalLength } from './eye';
import { FLATTEST_SIGHT, UNSTRETCHED_SIGHT } from './tuning';

/** Keeps the slant finite when the eye is level with its target. */
const LEAST_EYE_HEIGHT = 4;

export interface Box {
  west: number;
  east: number;
  south: number;
  north: number;
  bottom: number;
  top: number;
}

export class Sight {
  readonly eye: Eye;
  readonly focalLength: number;
  /** From the eye to its target. */
  readonly distance: number;
  /** Above the level of the target. */
  readonly eyeHeight: number;
  /** The cell from which shaders count: near the target, and in an even row. */
  readonly anchor: Position;
  readonly anchorCenter: { x: number; z: number };
  /** The inward normals of the four sides of the view. */
  readonly #sides: Vector[];

  /** On a wrapping map the eye is moved by whole turns, until its target lies on the map. */
  constructor(
    eye: Eye,
    shape: MapShape,
    readonly width: number,
    readonly height: number,
    readonly texelPixels: number,
  ) {
    const turn: Vector = [shape.columns * COLUMN_WIDTH, 0, 0];
    const turns = shape.wrap ? -Math.floor(eye.target[0] / turn[0]) : 0;
    this.eye = { ...eye, position: along(eye.position, turn, turns), target: along(eye.target, turn, turns) };
    const { position, target, forward, right, up } = this.eye;
    this.focalLength = focalLength(height);
    this.distance = dot(along(target, position, -1), forward);
    this.eyeHeight = Math.max(position[1] - target[1], LEAST_EYE_HEIGHT);
    this.anchor = { column: Math.round(target[0] / COLUMN_WIDTH), row: 2 * Math.round(target[2] / ROW_HEIGHT / 2) };
    this.anchorCenter = cellCenter(this.anchor);
    const [across, upwards] = [this.focalLength / (width / 2), this.focalLength / (height / 2)];
    this.#sides = [
      along(forward, right, across),
      along(forward, right, -across),
      along(forward, up, upwards),
      along(forward, up, -upwards),
    ];
  }

  /** Whether any of the box might show, were it `margin` wider all round and the eye moved by `lead`. */
  sees(box: Box, margin = 0, leadX = 0, leadZ = 0): boolean {
    const { position } = this.eye;
    for (const side of this.#sides) {
      const x = (side[0] > 0 ? box.east + margin : box.west - margin) - position[0] - leadX;
      const y = (side[1] > 0 ? box.top : box.bottom) - position[1];
      const z = (side[2] > 0 ? box.north + margin : box.south - margin) - position[2] - leadZ;
      if (side[0] * x + side[1] * y + side[2] * z < 0) return false;
    }
    return true;
  }

  /** To the nearest point of the box. Given `height`, that counts as the difference in height. */
  distanceTo(box: Box, height?: number): number {
    const { position } = this.eye;
    const x = Math.max(box.west - position[0], position[0] - box.east, 0);
    const y = height ?? Math.max(box.bottom - position[1], position[1] - box.top, 0);
    const z = Math.max(box.south - position[2], position[2] - box.north, 0);
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** To the furthest point of the box. */
  reachAcross(box: Box): number {
    const { position } = this.eye;
    const x = Math.max(position[0] - box.west, box.east - position[0]);
    const y = Math.max(position[1] - box.bottom, box.top - position[1]);
    const z = Math.max(position[2] - box.south, box.north - position[2]);
    return Math.sqrt(x * x + y * y + z * z);
  }

  /** The distance at which a cell is so many pixels wide. */
  reachOfCells(pixels: number): number {
    return (this.focalLength * COLUMN_WIDTH) / pixels;
  }

  /** World units across a pixel. The twin of `footprintAt` in spot.wgsl. */
  footprintAt(distance: number): number {
    const steepness = Math.max(this.eyeHeight / distance, FLATTEST_SIGHT);
    return (distance / this.focalLength) * Math.max(1, UNSTRETCHED_SIGHT / steepness);
  }

  /** The level of the pyramid that a footprint wants, as a fraction. The twin of `detailAt` in pages.wgsl. */
  detailAt(footprint: number): number {
    return Math.log2((footprint * this.texelPixels) / ROW_HEIGHT);
  }
}
