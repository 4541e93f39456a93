import { HexscapeError, messageOf } from '../core/error';

export interface Gpu {
  device: GPUDevice;
  /** The adapter runs on the CPU, so its speed says nothing of a real GPU's. */
  isSoftware: boolean;
  description: string;
}

const SOFTWARE_NAMES = /swiftshader|llvmpipe|lavapipe|software|basic render|\bwarp\b/i;

function unavailable(message: string, cause?: unknown): HexscapeError {
  return new HexscapeError('webgpu-unavailable', message, { cause });
}

function whyNoApi(): string {
  if (globalThis.isSecureContext === false) {
    return 'WebGPU needs a secure page, and this one is not. Open it over HTTPS, or from localhost.';
  }
  return (
    'There is no WebGPU here. Use a current Chrome or Edge, Safari 26 or later, ' +
    'or Firefox 141 or later on Windows (147 on a Mac with Apple silicon).'
  );
}

/** A new device with the default limits, and with those of `features` that its adapter has. */
export async function requestGpu({ features = [] }: { features?: readonly GPUFeatureName[] } = {}): Promise<Gpu> {
  const gpu: GPU | undefined = globalThis.navigator?.gpu;
  if (!gpu) throw unavailable(whyNoApi());
  try {
    const adapter = await gpu.requestAdapter({ powerPreference: 'high-performance' });
    if (!adapter) {
      throw unavailable(
        'This browser has WebGPU, but offers no graphics adapter. ' +
          'Turn on graphics acceleration in its settings, update the graphics driver, and restart it.',
      );
    }
    const device = await adapter.requestDevice({
      label: 'hexscape',
      requiredFeatures: features.filter((feature) => adapter.features.has(feature)),
    });
    const { vendor, architecture, description, isFallbackAdapter }: Partial<GPUAdapterInfo> = adapter.info ?? {};
    const name = [vendor, architecture, description].filter(Boolean).join(' ') || 'an unnamed adapter';
    return { device, isSoftware: Boolean(isFallbackAdapter) || SOFTWARE_NAMES.test(name), description: name };
  } catch (error) {
    if (error instanceof HexscapeError) throw error;
    throw unavailable(
      `The graphics adapter would not start (${messageOf(error)}). Close other tabs that use it, or restart the browser.`,
      error,
    );
  }
}
