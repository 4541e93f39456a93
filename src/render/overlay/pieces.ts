// Draws units. Those in sight are sorted by model, and by whether they are large enough on screen to need it.
import type { GpuMemory } from '../gpu-memory';
import type { PipelineFactory } from '../pipelines';
import { type Tally, count } from '../services';
import type { Box } from '../sight';
import type { Copies } from './copies';
import { perFactory, vectorsAndColor, withRoom } from './gear';
import { MAX_PIECES, type OverlayScene, type Piece, type PieceModel } from './scene';

const [MODEL, STAND_IN] = [0, 1];
/** Smaller than this, a unit is drawn as its stand-in. The limit rises until the models fit their budget. */
const LEAST_MODEL_PIXELS = 10;
const LIMIT_GROWTH = 1.2;
const [MODEL_TRIANGLES_PER_PIXEL, LEAST_MODEL_TRIANGLES] = [0.18, 50_000];
/** A unit this many times its size off screen may still cast its shadow into the picture. */
const SHADOW_MARGIN = 2;
/** A wrapping map may show a unit more than once. */
const MAX_SIGHTINGS = 2 * MAX_PIECES;

const BUFFERS = [vectorsAndColor(1, 0), vectorsAndColor(2, 2, 'instance')];
const INSTANCE_WORDS = BUFFERS[1].arrayStride / 4;

const pipelineOf = perFactory((factory) =>
  factory.picture({ vertex: 'pieceVertex', fragment: 'pieceFragment', buffers: BUFFERS }),
);
const ghostPipelineOf = perFactory((factory) =>
  factory.picture({ vertex: 'ghostVertex', fragment: 'ghostFragment', buffers: BUFFERS, translucent: true }),
);
const shadowPipelinesOf = perFactory((factory) => factory.shadows('pieceShadowVertex', BUFFERS));

/** The units that share a model. `counts` and `ends` are of instances, for the model and for its stand-in. */
interface Batch {
  vertices: GPUBuffer;
  isUsed: boolean;
  counts: number[];
  ends: number[];
}

interface Sighting {
  piece: Piece;
  batch: Batch;
  x: number;
  /** It shrinks away as the fog closes over it. */
  visibility: number;
  size: number;
  pixels: number;
}

export class Pieces {
  readonly #batches = new Map<PieceModel, Batch>();
  /** Reused from frame to frame; the first `#seen` count. */
  readonly #sightings: Sighting[] = [];
  #seen = 0;
  #buffer: GPUBuffer | undefined;
  #floats = new Float32Array();

  constructor(private readonly memory: GpuMemory) {}

  /** True if any casts a shadow. */
  prepare(scene: OverlayScene, copies: Copies, spent: Tally): boolean {
    for (const batch of this.#batches.values()) [batch.isUsed, batch.counts] = [false, [0, 0]];
    this.#search(scene, copies);
    for (const [model, { isUsed, vertices }] of this.#batches) {
      if (!isUsed && this.#batches.delete(model)) this.memory.free(vertices);
    }
    if (this.#seen === 0) return false;
    const { eye, width, height } = copies.sight;
    this.#send(
      eye.position,
      this.#modelPixels(Math.max(width * height * MODEL_TRIANGLES_PER_PIXEL, LEAST_MODEL_TRIANGLES)),
    );
    this.#drawBatches(null, STAND_IN, STAND_IN, spent);
    const before = spent.drawCalls;
    // The ghost, the unit, and its two shadows.
    for (const shape of [MODEL, MODEL, MODEL, STAND_IN]) this.#drawBatches(null, MODEL, shape, spent);
    return spent.drawCalls > before;
  }

  /** Units too small for their models cast none, and in the wide map a stand-in's shadow will do. */
  drawShadows(pass: GPURenderPassEncoder, factory: PipelineFactory, cascade: 0 | 1, tally: Tally): void {
    if (this.#seen === 0) return;
    pass.setPipeline(shadowPipelinesOf(factory)[cascade]);
    this.#drawBatches(pass, MODEL, cascade === 0 ? MODEL : STAND_IN, tally);
  }

  draw(pass: GPURenderPassEncoder, factory: PipelineFactory, tally: Tally): void {
    if (this.#seen === 0) return;
    pass.setPipeline(ghostPipelineOf(factory));
    this.#drawBatches(pass, MODEL, MODEL, tally);
    pass.setPipeline(pipelineOf(factory));
    for (const detail of [MODEL, STAND_IN]) this.#drawBatches(pass, detail, detail, tally);
  }

  /** Draws the units sorted under `detail` with the triangles of `shape`. With no pass, it only counts. */
  #drawBatches(pass: GPURenderPassEncoder | null, detail: number, shape: number, tally: Tally): void {
    pass?.setVertexBuffer(1, this.#buffer);
    for (const [model, { vertices, counts, ends }] of this.#batches) {
      const instances = counts[detail];
      if (instances === 0) continue;
      pass?.setVertexBuffer(0, vertices);
      pass?.draw(model.counts[shape], instances, shape * model.counts[MODEL], ends[detail] - instances);
      count(tally, (model.counts[shape] / 3) * instances);
    }
  }

  #batchOf(model: PieceModel): Batch {
    let batch = this.#batches.get(model);
    if (!batch) {
      const vertices = this.memory.filledBuffer('unit model', model.vertices, GPUBufferUsage.VERTEX);
      this.#batches.set(model, (batch = { vertices, isUsed: true, counts: [0, 0], ends: [0, 0] }));
    }
    batch.isUsed = true;
    return batch;
  }

  #search({ pieces, fog }: OverlayScene, copies: Copies): void {
    const { sight, width } = copies;
    const turns = copies.turnsOf(0, width);
    const box: Box = { west: 0, east: 0, south: 0, north: 0, bottom: 0, top: 0 };
    this.#seen = 0;
    for (const piece of pieces) {
      const { model } = piece;
      const batch = this.#batchOf(model);
      const visibility = fog ? fog.visibilityOf(piece.cellIndex) : 1;
      const size = Math.max(model.height, 2 * model.radius) * piece.scale;
      if (visibility * size === 0) continue;
      box.south = box.north = piece.z;
      box.top = (box.bottom = piece.y) + size;
      for (let turn = 0; turn < turns.count && this.#seen < MAX_SIGHTINGS; turn++) {
        box.west = box.east = piece.x + (turns.first + turn) * width;
        if (!sight.sees(box, SHADOW_MARGIN * size)) continue;
        const sighting = (this.#sightings[this.#seen++] ??= {} as Sighting);
        sighting.piece = piece;
        sighting.batch = batch;
        sighting.x = box.west;
        sighting.visibility = visibility;
        sighting.size = size;
        sighting.pixels = (size * sight.focalLength) / Math.max(sight.distanceTo(box), 1);
      }
    }
  }

  /** The least size on screen at which units get their models, if these are to have so many triangles at most. */
  #modelPixels(budget: number): number {
    for (let least = LEAST_MODEL_PIXELS; ; least *= LIMIT_GROWTH) {
      let triangles = 0;
      for (let at = 0; at < this.#seen && triangles <= budget; at++) {
        const { piece, pixels } = this.#sightings[at];
        if (pixels >= least) triangles += piece.model.counts[MODEL] / 3;
      }
      if (triangles <= budget) return least;
    }
  }

  #send(eye: readonly number[], modelPixels: number): void {
    const buffer = (this.#buffer = withRoom(this.memory, 'units', this.#buffer, 4 * INSTANCE_WORDS * this.#seen));
    if (this.#floats.byteLength < buffer.size) this.#floats = new Float32Array(buffer.size / 4);
    const [floats, words] = [this.#floats, new Int32Array(this.#floats.buffer)];
    for (let at = 0; at < this.#seen; at++) {
      const { batch, pixels } = this.#sightings[at];
      batch.counts[pixels >= modelPixels ? MODEL : STAND_IN]++;
    }
    let first = 0;
    for (const batch of this.#batches.values()) {
      batch.ends = [first, first + batch.counts[MODEL]];
      first += batch.counts[MODEL] + batch.counts[STAND_IN];
    }
    for (let at = 0; at < this.#seen; at++) {
      const { piece, batch, x, visibility, size, pixels } = this.#sightings[at];
      const word = INSTANCE_WORDS * batch.ends[pixels >= modelPixels ? MODEL : STAND_IN]++;
      floats[word] = x - eye[0];
      floats[word + 1] = piece.y - eye[1];
      floats[word + 2] = piece.z - eye[2];
      floats[word + 3] = ((piece.heading % 360) * Math.PI) / 180;
      floats[word + 4] = piece.scale * visibility;
      floats[word + 5] = size;
      words[word + 6] = piece.color;
    }
    this.memory.device.queue.writeBuffer(buffer, 0, floats, 0, INSTANCE_WORDS * this.#seen);
  }
}
