import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// These start whole processes, read real airports, run a whole study for each of many cases, or check against a slow exact solver.
const SLOW = [
  'test/{cli,search,grading}/**/*.test.ts',
  'test/node/{interrupt,threads}.test.ts',
  'test/run/{hold-paint,nasr}.test.ts',
  'test/assess/{lidar,properties}.test.ts',
  'test/{load/feature-meanings,measure/ground-noise,signal/full-wave,write/exports}.test.ts',
];

// "unit" needs only Node. "tools" has the slow tests, and those that need GDAL, PROJ, PDAL, Chromium or QGIS.
export default defineConfig({
  test: {
    // Vitest would leave one of two cores idle.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: ['test/tools/**', ...SLOW],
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
          include: ['test/tools/**/*.test.ts', ...SLOW],
          testTimeout: 300_000,
          hookTimeout: 300_000,
        },
      },
    ],
  },
});
