import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// "unit" needs only Node. "tools" needs GDAL, PROJ, Chromium and QGIS.
export default defineConfig({
  test: {
    // Vitest would leave one of two cores idle.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/tools/**'],
          // Files share a process, so that the source is loaded and optimized once for each core.
          isolate: false,
          execArgv: ['--min-semi-space-size=32', '--max-semi-space-size=32'],
          testTimeout: 180_000,
          hookTimeout: 180_000,
        },
      },
      {
        test: {
          name: 'tools',
          include: ['test/tools/**/*.test.ts'],
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
    ],
  },
});
