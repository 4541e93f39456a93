import type { GpuMemory } from '../gpu-memory';
import { texelBytes } from '../gpu-memory';
import { ATLAS_PAGES, ENTRY_BYTES, SLOT_SIDE, TABLE_ENTRIES } from './page-format';

/** One array of texels for each format, row by row from the south. */
export type Planes = readonly ArrayBufferView<ArrayBuffer>[];

export function pageBytes(formats: readonly GPUTextureFormat[]): number {
  return SLOT_SIDE ** 2 * formats.reduce((sum, format) => sum + texelBytes(format), 0);
}

/** The GPU's side of a page cache: its textures, and its part of the table that says which page is where. */
export class PageAtlas {
  readonly textures: GPUTexture[];
  readonly slots: number;
  readonly #queue: GPUQueue;
  readonly #entry = new DataView(new ArrayBuffer(ENTRY_BYTES));

  constructor(
    memory: GpuMemory,
    formats: readonly GPUTextureFormat[],
    slots: number,
    private readonly table: GPUBuffer,
    private readonly tableIndex: number,
  ) {
    this.slots = Math.min(slots, ATLAS_PAGES ** 2);
    this.#queue = memory.device.queue;
    const size = [Math.min(this.slots, ATLAS_PAGES) * SLOT_SIDE, Math.ceil(this.slots / ATLAS_PAGES) * SLOT_SIDE];
    const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
    this.textures = formats.map((format) => memory.texture({ label: 'pages', size, format, usage }));
  }

  /** `column` and `row` count from the corner of the slot, border included. */
  write(slot: number, column: number, row: number, columns: number, rows: number, planes: Planes): void {
    const origin = [(slot % ATLAS_PAGES) * SLOT_SIDE + column, Math.floor(slot / ATLAS_PAGES) * SLOT_SIDE + row];
    this.textures.forEach((texture, plane) => {
      const bytesPerRow = columns * texelBytes(texture.format);
      this.#queue.writeTexture({ texture, origin }, planes[plane], { bytesPerRow }, [columns, rows]);
    });
  }

  /** A slot of −1 means that the page is not resident. */
  point(entry: number, slot: number, arrival: number): void {
    this.#entry.setUint32(0, slot + 1, true);
    this.#entry.setFloat32(4, arrival, true);
    this.#queue.writeBuffer(this.table, (this.tableIndex * TABLE_ENTRIES + entry) * ENTRY_BYTES, this.#entry);
  }
}
