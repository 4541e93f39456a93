import { CHANNELS, builtInNoise } from '../noise/texture';
import type { GpuMemory } from './gpu-memory';

function halve(texels: Uint8Array, size: number): Uint8Array {
  const half = new Uint8Array(texels.length / 4);
  const rowBytes = size * CHANNELS;
  for (let at = 0; at < half.length; at++) {
    const texel = Math.floor(at / CHANNELS);
    const corner =
      2 * Math.floor(texel / (size / 2)) * rowBytes + 2 * (texel % (size / 2)) * CHANNELS + (at % CHANNELS);
    half[at] =
      (texels[corner] +
        texels[corner + CHANNELS] +
        texels[corner + rowBytes] +
        texels[corner + rowBytes + CHANNELS] +
        2) >>
      2;
  }
  return half;
}

/** The mesh's noise with mipmaps, so that every pattern made from it fades with distance instead of shimmering. */
export function uploadNoise(memory: GpuMemory): GPUTexture {
  let { size, data } = builtInNoise();
  const texture = memory.texture({
    label: 'noise',
    size: [size, size],
    format: 'rgba8unorm',
    mipLevelCount: Math.log2(size) + 1,
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  for (let mipLevel = 0; size >= 1; mipLevel++, size /= 2) {
    memory.device.queue.writeTexture(
      { texture, mipLevel },
      data as Uint8Array<ArrayBuffer>,
      { bytesPerRow: size * CHANNELS },
      [size, size],
    );
    if (size > 1) data = halve(data, size);
  }
  return texture;
}
