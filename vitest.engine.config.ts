// The engine's tests alone. They need no build and no browser.
import { defineConfig } from 'vitest/config';
import all from './vitest.config.js';

export default defineConfig({
  test: {
    ...all.test,
    include: [
      'test/{features,geometry,merge,methods,network,properties,simplify,smooth,snap,source,specks,spline,verify}/**/*.test.ts',
    ],
    // These run the built library.
    exclude: ['test/properties/limits.test.ts'],
    globalSetup: [],
  },
});
