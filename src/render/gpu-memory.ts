// Makes buffers and textures, counts their bytes, and frees them together.

const TEXEL_BYTES: Partial<Record<GPUTextureFormat, number>> = { rgba16float: 8, rg32uint: 8 };

export function texelBytes(format: GPUTextureFormat): number {
  return TEXEL_BYTES[format] ?? 4;
}

export class GpuMemory {
  readonly #sizes = new Map<GPUBuffer | GPUTexture, number>();
  #bytes = 0;

  constructor(readonly device: GPUDevice) {}

  get bytes(): number {
    return this.#bytes;
  }

  /** A buffer that can also be written to. */
  buffer(label: string, size: number, usage: GPUBufferUsageFlags): GPUBuffer {
    return this.#keep(this.device.createBuffer({ label, size, usage: usage | GPUBufferUsage.COPY_DST }), size);
  }

  filledBuffer(label: string, data: ArrayBufferView<ArrayBuffer>, usage: GPUBufferUsageFlags): GPUBuffer {
    const buffer = this.buffer(label, data.byteLength, usage);
    this.device.queue.writeBuffer(buffer, 0, data);
    return buffer;
  }

  texture(descriptor: GPUTextureDescriptor): GPUTexture {
    const texture = this.device.createTexture(descriptor);
    const texels = texture.width * texture.height * texture.depthOrArrayLayers * texture.sampleCount;
    return this.#keep(
      texture,
      Math.ceil(texels * texelBytes(texture.format) * (texture.mipLevelCount > 1 ? 4 / 3 : 1)),
    );
  }

  free(resource: GPUBuffer | GPUTexture): void {
    this.#bytes -= this.#sizes.get(resource) ?? 0;
    this.#sizes.delete(resource);
    resource.destroy();
  }

  freeAll(): void {
    for (const resource of this.#sizes.keys()) this.free(resource);
  }

  #keep<Resource extends GPUBuffer | GPUTexture>(resource: Resource, bytes: number): Resource {
    this.#sizes.set(resource, bytes);
    this.#bytes += bytes;
    return resource;
  }
}
