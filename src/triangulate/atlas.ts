import { CELL_BYTES } from '../map/grid';
import { WINDOW_SIDE } from '../mesh/format';

/** Windows in one row of the atlas. With this many, the smallest texture limit leaves room for 14,000 windows. */
export const ATLAS_COLUMNS = 64;

/** The windows of resident chunks, in one texture that shaders read through `windowCell`. */
export class WindowAtlas {
  readonly texture: GPUTexture;
  readonly bytes: number;

  constructor(
    private readonly device: GPUDevice,
    slots: number,
  ) {
    const width = Math.min(slots, ATLAS_COLUMNS) * WINDOW_SIDE;
    const height = Math.ceil(slots / ATLAS_COLUMNS) * WINDOW_SIDE;
    this.texture = device.createTexture({
      label: 'window atlas',
      size: [width, height],
      format: 'rg32uint',
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    this.bytes = width * height * CELL_BYTES;
  }

  /** `cells` is a window, as `readWindow` fills it. It must not lie in shared memory, which some browsers refuse. */
  write(slot: number, cells: Int32Array): void {
    const origin = [(slot % ATLAS_COLUMNS) * WINDOW_SIDE, Math.floor(slot / ATLAS_COLUMNS) * WINDOW_SIDE];
    this.device.queue.writeTexture(
      { texture: this.texture, origin },
      cells as Int32Array<ArrayBuffer>,
      { bytesPerRow: WINDOW_SIDE * CELL_BYTES },
      [WINDOW_SIDE, WINDOW_SIDE],
    );
  }

  destroy(): void {
    this.texture.destroy();
  }
}
