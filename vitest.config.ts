import { playwright } from '@vitest/browser-playwright';
import { defineConfig, mergeConfig } from 'vitest/config';
import { launchOptions } from './scripts/browser.mjs';
import viteConfig from './vite.config.ts';

const BROWSER_TESTS = 'test/**/*.browser.test.ts';
/** Generous, because a software GPU on a busy machine is slow; no test asserts on time. */
const TIMEOUT_MS = 180_000;

export default mergeConfig(
  viteConfig,
  defineConfig({
    // Found late, a dependency would reload the page in the middle of a test.
    optimizeDeps: {
      include: ['fast-check', 'pixelmatch', 'wgpu-matrix', 'fast-png', 'fzstd', 'saxes', '@gltf-transform/core'],
      noDiscovery: true,
    },
    test: {
      testTimeout: TIMEOUT_MS,
      hookTimeout: TIMEOUT_MS,
      // Much of a test's time is one thread compiling shaders, so even two cores have room for two files.
      maxWorkers: 2,
      projects: [
        {
          extends: true,
          test: {
            name: 'node',
            include: ['test/**/*.test.ts'],
            exclude: [BROWSER_TESTS],
            globalSetup: ['test/package/run-folder.ts'],
          },
        },
        {
          extends: true,
          test: {
            name: 'browser',
            include: [BROWSER_TESTS],
            setupFiles: ['test/support/fail-on-gpu-error.ts'],
            browser: {
              enabled: true,
              headless: true,
              screenshotFailures: false,
              viewport: { width: 800, height: 600 },
              provider: playwright({ launchOptions: launchOptions() }),
              instances: [{ browser: 'chromium' }],
            },
          },
        },
      ],
    },
  }),
);
