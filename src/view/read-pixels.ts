const ROW_ALIGNMENT = 256;
const PIXEL_BYTES = 4;

/** The pixels of an 8-bit texture as they are once the work already submitted is done. */
export async function readPixels(device: GPUDevice, texture: GPUTexture): Promise<ImageData> {
  const { width, height, format } = texture;
  const bytesPerRow = Math.ceil((width * PIXEL_BYTES) / ROW_ALIGNMENT) * ROW_ALIGNMENT;
  const buffer = device.createBuffer({
    label: 'snapshot',
    size: bytesPerRow * height,
    usage: GPUBufferUsage.COPY_DST | GPUBufferUsage.MAP_READ,
  });
  try {
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]);
    device.queue.submit([encoder.finish()]);
    await buffer.mapAsync(GPUMapMode.READ);

    const bytes = new Uint8Array(buffer.getMappedRange());
    const image = new ImageData(width, height);
    const { data } = image;
    const red = format.startsWith('bgra') ? 2 : 0;
    for (let row = 0, to = 0; row < height; row++) {
      for (let from = row * bytesPerRow, column = 0; column < width; column++, from += PIXEL_BYTES) {
        data[to++] = bytes[from + red];
        data[to++] = bytes[from + 1];
        data[to++] = bytes[from + 2 - red];
        data[to++] = 255;
      }
    }
    return image;
  } finally {
    buffer.destroy();
  }
}
