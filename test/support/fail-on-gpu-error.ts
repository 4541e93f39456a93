// Every device made in a browser test is watched, and any validation error fails the test.
import { afterEach, expect } from 'vitest';

const errors = [];
const { requestDevice } = GPUAdapter.prototype;

GPUAdapter.prototype.requestDevice = async function (descriptor) {
  const device = await requestDevice.call(this, descriptor);
  device.addEventListener('uncapturederror', ({ error }) => errors.push(error.message));
  return device;
};

afterEach(() => expect(errors.splice(0), 'WebGPU errors').toEqual([]));
