import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { clearing, ilsSite, memoryFiles, runStudy as runInThisThread } from '../../src/index.js';
import { readLidar, runStudy } from '../../src/node/index.js';
import { madeCloud } from '../support/made-cloud.js';
import { madeSite } from '../support/made-site.js';

test('a LAZ file is read from its path', async () => {
  // PDAL compressed it. It has one tree of 60 ft, under the primary surface of this runway.
  const lidar = await readLidar(join(import.meta.dirname, '../support/one-tree.laz'));
  const { features } = await clearing(ilsSite(madeSite({ lat: 38.6, lon: -99.5 }).make().study), lidar);
  expect(features).toMatchObject([
    { properties: { heightFt: expect.closeTo(60, 1), surface: 'part77-primary' } },
  ]);
});

test('threads give the plan that one thread gives', async () => {
  const site = madeSite();
  const trees = [-2500, -2200, -2020].map((alongFt) => ({ at: [alongFt, 0], heightFt: 70 }));
  const bytes = madeCloud(site, { extent: [-2600, -400, -2000, 400], spacingFt: 1, trees, format: 0 });
  const folder = mkdtempSync(join(tmpdir(), 'ils-lidar-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'a.las'), bytes);
  const study = { ...site.make().study, analyses: ['obstructions'], lidar: [{ path: 'a.las' }] };
  const { layers } = await runStudy(study, { folder });
  expect(layers.clearing.features).toHaveLength(3);
  expect(layers.clearing).toEqual(
    (await runInThisThread(study, { files: memoryFiles({ 'a.las': bytes }) })).layers.clearing,
  );
});
