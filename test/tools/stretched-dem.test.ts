// GDAL stretches a coarse grid by each of its usual methods, and resamples lidar by the same.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { RunwayFrame } from '../../src/geo/frame.js';
import { loadTerrain } from '../../src/load/load-terrain.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { BlockStore } from '../../src/terrain/blocks.js';
import { geoTiffOf } from '../../src/write/exports/tiff.js';
import { workspace } from '../cli/command.js';
import { drained, groundOf, noise } from '../support/made-ground.js';
import { madeSite } from '../support/made-site.js';

const gridOf = (cellFt) =>
  geoTiffOf(
    madeSite().grid({
      cellFt,
      unit: 'm',
      extent: [-900, -900, 900, 900],
      groundFt: groundOf(drained(), noise({ rmsCm: 4 }), (alongFt) => alongFt / 200),
    }),
  );
const GRIDS = { 'lidar.tif': gridOf(3.28), '10.tif': gridOf(32.8), '30.tif': gridOf(98.4) };

test.each(['near', 'bilinear', 'cubic', 'cubicspline', 'lanczos', 'average'])('%s', async (method) => {
  const here = workspace(GRIDS);
  const cellsFt: number[] = [];
  for (const crs of ['EPSG:32614', 'EPSG:3857']) {
    for (const name of Object.keys(GRIDS)) {
      const warp = ['-q', '-overwrite', '-t_srs', crs, '-tr', '1', '1', '-r', method, name, 'dem.tif'];
      execFileSync('gdalwarp', warp, { cwd: here.path('.') });
      const context = {
        frame: new RunwayFrame({ lat: 39, lon: -98 }, 90),
        store: new BlockStore(),
        known: [],
      };
      const { summaries } = await loadTerrain(
        diskFiles(here.path('.')),
        [{ path: 'dem.tif', verticalUnit: 'm' }],
        context,
      );
      cellsFt.push(summaries[0].cellFt);
    }
  }
  expect(cellsFt.map((cellFt) => cellFt > 11.5)).toEqual([false, true, true, false, true, true]);
});
