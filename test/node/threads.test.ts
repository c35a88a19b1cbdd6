import { createHash } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { memoryFiles, runStudy as runInOneThread } from '../../src/index.js';
import { runStudy } from '../../src/node/index.js';
import { WorkerPool } from '../../src/node/worker-pool.js';
import { geoTiffOf } from '../../src/write/exports/tiff.js';
import { RUNWAY, workspace } from '../cli/command.js';

const STUDY = {
  runway: RUNWAY,
  analyses: ['obstructions'],
  dem: [{ path: 'data\\dem.tif', verticalUnit: 'ft' }],
};
let dem;

// Enough cells for the scan to use threads, and enough bytes after them for the hash to.
beforeAll(() => {
  const [width, height] = [4200, 3600];
  const values = new Float32Array(width * height).fill(998);
  for (let row = 500; row < 520; row++) values.fill(1200, row * width + 2000, row * width + 2020);
  const place = { epsg: 4326, isGeographic: true, corner: [-99.51, 38.018], cell: [1e-5, 1e-5] };
  dem = Buffer.concat([geoTiffOf({ width, height, values, ...place }), Buffer.alloc(33 * 2 ** 20)]);
});

test.skipIf(availableParallelism() < 2)('threads give the result of one thread', async () => {
  const sent = vi.spyOn(WorkerPool.prototype, 'run');
  onTestFinished(() => sent.mockRestore());
  const threaded = await runStudy(STUDY, { folder: workspace({ 'data/dem.tif': dem }).path('.') });
  expect(sent.mock.calls.some(([task]) => task.job)).toBe(true);
  expect(threaded.inputs[0].sha256).toBe(createHash('sha256').update(dem).digest('hex'));
  // The hill is 50 ft through the horizontal surface.
  expect(
    threaded.layers['terrain-penetrations'].features.map(({ properties }) => properties.penetrationFt),
  ).toEqual([50]);
  const alone = await runInOneThread(STUDY, { files: memoryFiles({ 'data/dem.tif': dem }) });
  expect(JSON.stringify(threaded)).toBe(JSON.stringify(alone));
});

test('the command exits after an export has read a large DEM again', () => {
  const here = workspace({ 's.json': STUDY, 'data/dem.tif': dem });
  here.succeed('run s.json --out out --format geotiff');
  expect(here.snapshot('out')).toHaveProperty(['allowed-height.tif']);
});
