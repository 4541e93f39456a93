/**
 * Counts what is really asked of WebGPU, whatever the engine says of itself.
 *
 * With `hollow`, each draw is passed on with one vertex. The main thread does all its usual work, and the call is
 * validated, but nothing is rasterised: a software adapter would take many seconds over each full-size frame.
 */
export function meterGpu({ hollow }) {
  const undo = [];
  const wrap = (prototype, name, around) => {
    const original = prototype[name];
    prototype[name] = function (...parameters) {
      return around.call(this, original.bind(this), ...parameters);
    };
    undo.push(() => (prototype[name] = original));
  };

  let drawn = { triangles: 0, drawCalls: 0 };
  const strips = new WeakSet();
  let isStrip = false;
  wrap(GPUDevice.prototype, 'createRenderPipeline', (create, descriptor) => {
    const pipeline = create(descriptor);
    if (descriptor.primitive?.topology === 'triangle-strip') strips.add(pipeline);
    return pipeline;
  });
  wrap(GPURenderPassEncoder.prototype, 'setPipeline', (set, pipeline) => {
    isStrip = strips.has(pipeline);
    set(pipeline);
  });
  for (const name of ['draw', 'drawIndexed']) {
    wrap(
      GPURenderPassEncoder.prototype,
      name,
      (draw, vertices, instances = 1, first = 0, base = 0, firstInstance = 0) => {
        drawn.triangles += (isStrip ? vertices - 2 : vertices / 3) * instances;
        drawn.drawCalls++;
        draw(hollow ? 1 : vertices, hollow ? 1 : instances, first, base, firstInstance);
      },
    );
  }

  const sizes = new Map();
  const textureBytes = ({ width, height, depthOrArrayLayers, sampleCount, mipLevelCount, format }) =>
    width *
    height *
    depthOrArrayLayers *
    sampleCount *
    (/rgba16|rg32/.test(format) ? 8 : /rgba32/.test(format) ? 16 : 4) *
    (mipLevelCount > 1 ? 4 / 3 : 1);
  for (const [name, type, bytesOf] of [
    ['createBuffer', GPUBuffer, ({ size }) => size],
    ['createTexture', GPUTexture, textureBytes],
  ]) {
    wrap(GPUDevice.prototype, name, (create, descriptor) => {
      const resource = create(descriptor);
      sizes.set(resource, bytesOf(resource));
      return resource;
    });
    wrap(type.prototype, 'destroy', function (destroy) {
      sizes.delete(this);
      destroy();
    });
  }

  return {
    /** What was drawn since the last call, and the bytes that are allocated now. */
    take() {
      const taken = { ...drawn, gpuBytes: [...sizes.values()].reduce((sum, bytes) => sum + bytes, 0) };
      drawn = { triangles: 0, drawCalls: 0 };
      return taken;
    },
    stop: () => undo.forEach((restore) => restore()),
  };
}
