// Full meshes, for the cells that are largest on screen: as many as the budgets allow, nearest first.
import { clamp } from '../../core/math';
import type { Region } from '../../hex/coordinates';
import { COLUMN_WIDTH } from '../../hex/metrics';
import type { CellGrid } from '../../map/grid';
import type { Sun } from '../contract';
import { sunAxes } from '../daylight';
import type { Vector } from '../eye';
import type { GpuMemory } from '../gpu-memory';
import type { Quality } from '../quality';
import type { Services, Tally } from '../services';
import { closeShadowReach } from '../shadow-cascades';
import type { Sight } from '../sight';
import { ARRIVAL_SECONDS, CASCADE_FADE_START, NEAR_FADE_START } from '../tuning';
import { type BuilderOptions, createChunkBuilder } from './chunk-builder';
import { type ChunkDraw, ChunkDraws, type Parts, addCost } from './chunk-draws';
import { type Sighting, findChunks } from './chunk-search';
import { type Chunk, ChunkStore } from './chunk-store';
import { ChunkStreamer } from './chunk-streamer';

const MAX_DRAWS = 1024;
const DRAW_WORDS = 4;
/** Meshes go on this far past their reach, over the rim of the far field's pit. */
const PIT_RIM = 2 * COLUMN_WIDTH;
/** Shadow maps end at this share of the meshes' reach, where the far field's shadows have all but taken over. */
const SHADOW_SHARE = 0.9;
/** Fine props cast fine shadows over this share of their reach. */
const FINE_SHADOW_SHARE = 0.6;
/** The height of the casters that are looked for off screen, and the longest shadow. */
const CASTER_HEIGHT = 30;
const LONGEST_SHADOW = 160;
/** Chunks are fetched for where the eye will be after this long. */
const LEAD_SECONDS = 0.5;
/** The shares of the heap for what is in view, and for that with what soon may be. Edits need the rest. */
const NEEDED_HEAP_SHARE = 0.6;
const SOON_HEAP_SHARE = 0.8;
/** What a chunk is taken to cost until it is built. */
const USUAL = { bytes: 280_000, triangles: 36_000, drawCalls: 3 };
/** Meshes reach this much further on a map that the triangle budget holds whole, with its shadows. */
const SMALL_MAP_REACH = 2;
/** Fine props give way, by these steps, where they would end the meshes within this many times the camera's distance. */
const FINE_REACH_SHARES = [1, 0.7, 0.4];
const LEAST_REACH = 1.2;

export interface NearRequest {
  sight: Sight;
  quality: Quality;
  sun: Sun;
  /** Device pixels to the pixels that `quality` counts in. */
  pixelScale: number;
  heightRange: [number, number];
  floorHeight: number;
  /** What the rest of the frame draws. */
  spent: Tally;
}

export interface NearPlan {
  draws: ChunkDraws;
  reach: number;
  shadowReach: number;
  complete: boolean;
}

export class NearField {
  readonly store: ChunkStore;
  readonly drawBuffer: GPUBuffer;
  readonly #streamer: ChunkStreamer;
  readonly #drawWords = new Int32Array(MAX_DRAWS * DRAW_WORDS);
  readonly #drawFloats = new Float32Array(this.#drawWords.buffer);
  #lastEye: { position: Vector; clock: number } | undefined;

  constructor(
    private readonly services: Services,
    memory: GpuMemory,
    private readonly grid: CellGrid,
    options: BuilderOptions & { bytes: number },
  ) {
    this.store = new ChunkStore(memory, grid, options.bytes);
    this.drawBuffer = memory.buffer('chunk draws', this.#drawWords.byteLength, GPUBufferUsage.STORAGE);
    this.#streamer = new ChunkStreamer(
      services,
      grid,
      this.store,
      createChunkBuilder(services, grid, this.store, options),
    );
  }

  /** GPU memory beyond what was taken from `memory`. */
  get bytes(): number {
    return this.store.atlas.bytes + this.#streamer.bytes;
  }

  invalidate(region: Region): void {
    this.store.touch(region);
  }

  prepare(request: NearRequest): NearPlan {
    const { sight, quality, pixelScale } = request;
    const isSmallMap = 2 * this.store.chunkCount * USUAL.triangles <= quality.triangles;
    const fullReach = sight.reachOfCells(quality.meshPixels * pixelScale) * (isSmallMap ? SMALL_MAP_REACH : 1);
    const [shadow, lead] = [shadowOffset(request.sun), this.#lead(sight, fullReach)];
    const sightings = findChunks({ ...request, shape: this.grid, reach: fullReach + PIT_RIM, shadow, lead });
    const needed = sightings.filter(({ role }) => role !== 'soon');
    const partsOf = this.#chooseParts(needed, fullReach * SHADOW_SHARE, request);

    // Sizes are known only once chunks are built, which this may do, so the budgets are applied before and after.
    const wanted = this.#afford(needed, partsOf, request);
    this.store.frame++;
    const want = (list: Sighting[]) => [
      ...new Set(list.map((seen) => this.store.want(seen.chunkColumn, seen.chunkRow))),
    ];
    const chunks = want(needed.slice(0, wanted.count));
    const spare = Math.floor((this.store.buffer.size * SOON_HEAP_SHARE - wanted.bytes) / USUAL.bytes);
    const upcoming = [
      ...needed.slice(wanted.count, wanted.count + 4),
      ...sightings.filter(({ role }) => role === 'soon'),
    ];
    const soon = want(upcoming.slice(0, Math.max(spare, 0))).filter((chunk) => !chunks.includes(chunk));
    const isBuilt = this.#streamer.update(chunks, soon);
    const count = Math.min(wanted.count, this.#afford(needed, partsOf, request).count);

    const reach = Math.max(Math.min(fullReach, (needed[count]?.distance ?? Infinity) - PIT_RIM), 1);
    const { draws, isArriving } = this.#listDraws(sight, needed.slice(0, count), partsOf, reach);
    const isSettled = !isArriving && count === wanted.count;
    if (!isSettled) this.services.onNeedsFrame();
    const shadowReach = Math.min(reach, fullReach * SHADOW_SHARE);
    return { draws: new ChunkDraws(this.store.buffer, draws), reach, shadowReach, complete: isBuilt && isSettled };
  }

  dispose(): void {
    this.#streamer.dispose();
    this.store.dispose();
  }

  #chooseParts(needed: Sighting[], shadowReach: number, request: NearRequest): (seen: Sighting) => Parts {
    const { sight, quality, pixelScale } = request;
    const fineReach = sight.reachOfCells(quality.finePropPixels * pixelScale);
    for (const share of FINE_REACH_SHARES) {
      const partsOf = partsChooser(sight, shadowReach, fineReach * share);
      const firstUnpaid = needed[this.#afford(needed, partsOf, request).count];
      if (!firstUnpaid || firstUnpaid.distance - PIT_RIM >= sight.distance * LEAST_REACH) return partsOf;
    }
    return partsChooser(sight, shadowReach, 0);
  }

  /** How many of the sightings, nearest first, fit the budgets, and the bytes that they take. */
  #afford(
    sightings: Sighting[],
    partsOf: (seen: Sighting) => Parts,
    { quality, spent }: NearRequest,
  ): { count: number; bytes: number } {
    const tally = { ...spent };
    const counted = new Set<Chunk | undefined>();
    let [count, bytes] = [0, 0];
    for (const seen of sightings) {
      const chunk = this.store.find(seen.chunkColumn, seen.chunkRow);
      const layout = chunk?.shown?.layout;
      const parts = partsOf(seen);
      if (layout) {
        addCost(tally, layout, parts);
      } else {
        const passes = [parts.picture, ...parts.shadows].filter(Boolean).length;
        tally.triangles += passes * USUAL.triangles;
        tally.drawCalls += passes * USUAL.drawCalls;
      }
      const total = chunk && counted.has(chunk) ? bytes : bytes + (layout?.byteLength ?? USUAL.bytes);
      counted.add(chunk);
      const isTooMuch =
        tally.triangles > quality.triangles || tally.drawCalls > quality.drawCalls || count === MAX_DRAWS;
      if (isTooMuch || total > this.store.buffer.size * NEEDED_HEAP_SHARE) break;
      [count, bytes] = [count + 1, total];
    }
    return { count, bytes };
  }

  #listDraws(
    { anchor }: Sight,
    sightings: Sighting[],
    partsOf: (seen: Sighting) => Parts,
    reach: number,
  ): { draws: ChunkDraw[]; isArriving: boolean } {
    const clock = this.services.clock();
    const draws: ChunkDraw[] = [];
    let isArriving = false;
    for (const seen of sightings) {
      const chunk = this.store.find(seen.chunkColumn, seen.chunkRow);
      if (!chunk?.shown) continue;
      const presence = clamp((clock - chunk.shownAt) / ARRIVAL_SECONDS, 0, 1);
      isArriving ||= presence < 1;
      const at = draws.length * DRAW_WORDS;
      this.#drawWords[at] = chunk.column + seen.shift - anchor.column;
      this.#drawWords[at + 1] = chunk.row - anchor.row;
      this.#drawWords[at + 2] = chunk.shown.slot;
      this.#drawFloats[at + 3] = presence;
      draws.push({
        mesh: chunk.shown,
        isFading: presence < 1 || seen.farDistance > reach * NEAR_FADE_START,
        ...partsOf(seen),
      });
    }
    this.services.device.queue.writeBuffer(this.drawBuffer, 0, this.#drawWords, 0, draws.length * DRAW_WORDS);
    return { draws, isArriving };
  }

  /** Where the eye is heading. A jump is no motion. */
  #lead({ eye: { position } }: Sight, reach: number): { x: number; z: number } {
    const [last, clock] = [this.#lastEye, this.services.clock()];
    this.#lastEye = { position, clock };
    if (!last) return { x: 0, z: 0 };
    const [x, z] = [position[0] - last.position[0], position[2] - last.position[2]];
    const moved = Math.hypot(x, z);
    const scale = moved > reach ? 0 : Math.min(LEAD_SECONDS / Math.max(clock - last.clock, 1e-3), reach / 3 / moved);
    return { x: x * scale, z: z * scale };
  }
}

function shadowOffset(sun: Sun): { x: number; z: number } {
  const [x, y, z] = sunAxes(sun).forward;
  const length = Math.min(CASTER_HEIGHT / -y, LONGEST_SHADOW);
  return { x: x * length, z: z * length };
}

function partsChooser(sight: Sight, shadowReach: number, fineReach: number): (seen: Sighting) => Parts {
  const closeReach = Math.min(closeShadowReach(sight), shadowReach);
  const detailAt = (distance: number, reach: number) => (distance < reach ? 'fine' : 'coarse');
  return ({ role, distance, farDistance }) => {
    const isInWide =
      closeReach < shadowReach && distance < shadowReach && farDistance > closeReach * CASCADE_FADE_START;
    return {
      picture: role === 'visible' ? detailAt(distance, fineReach) : null,
      shadows: [
        distance < closeReach ? detailAt(distance, fineReach * FINE_SHADOW_SHARE) : null,
        isInWide ? 'coarse' : null,
      ],
    };
  };
}
