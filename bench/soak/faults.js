// Keeps hold of the page's devices and workers, in order to break them.

export function installFaults() {
  let device;
  const { requestDevice } = GPUAdapter.prototype;
  GPUAdapter.prototype.requestDevice = async function (descriptor) {
    return (device = await requestDevice.call(this, descriptor));
  };

  const workers = new Set();
  /** A pool whose very first worker dies takes it that workers are forbidden, and does without. */
  const proven = new WeakSet();
  const { terminate } = Worker.prototype;
  globalThis.Worker = class extends Worker {
    constructor(...parameters) {
      super(...parameters);
      workers.add(this);
      this.addEventListener('message', ({ data }) => data.type === 'done' && proven.add(this));
    }

    terminate() {
      workers.delete(this);
      super.terminate();
    }
  };

  /** Ends a worker behind its pool's back. */
  function silenceWorker(choose) {
    const worker = choose([...workers].filter((worker) => proven.has(worker)));
    if (worker) terminate.call(worker);
    return worker;
  }

  return {
    /** Those that the engine has started and not stopped. */
    countWorkers: () => workers.size,
    loseDevice: () => device.destroy(),
    silenceWorker,
    crashWorker: (choose) => silenceWorker(choose)?.dispatchEvent(new ErrorEvent('error', { message: 'a test' })),
    /** The next frame asks for a texture of 256 GiB. */
    exhaustMemory() {
      const { createCommandEncoder } = GPUDevice.prototype;
      GPUDevice.prototype.createCommandEncoder = function () {
        GPUDevice.prototype.createCommandEncoder = createCommandEncoder;
        const usage = GPUTextureUsage.TEXTURE_BINDING;
        this.createTexture({ size: [8192, 8192, 256], format: 'rgba32float', usage }).destroy();
        return this.createCommandEncoder();
      };
    },
  };
}
