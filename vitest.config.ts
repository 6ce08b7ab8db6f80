import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/host/chromium.ts',
    // Files share their worker's modules, and with them one warm engine, one QuickJS and one browser.
    isolate: false,
    restoreMocks: true,
    // Only a guard against hangs: speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
  },
});
