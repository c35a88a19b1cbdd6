import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLE_DATA, workspace } from '../cli/command.js';

/** Warps one tiny cell, centred on the place, with an exact transform. */
const BILINEAR = `
import sys
from osgeo import gdal
lon, lat, half = float(sys.argv[2]), float(sys.argv[3]), 1e-7
cell = gdal.Warp('', sys.argv[1], format='MEM', dstSRS='EPSG:4326', width=1, height=1, resampleAlg='bilinear',
                 outputBounds=(lon - half, lat - half, lon + half, lat + half), errorThreshold=0,
                 outputType=gdal.GDT_Float64, warpOptions=['XSCALE=1', 'YSCALE=1'])
print(cell.ReadAsArray()[0, 0])`;

test.each([
  ['airfield-3m.tif', -99.50195, 38.601],
  ['airfield-3m.tif', -99.5051, 38.6009],
  ['county-30m.tif', -99.5123, 38.6211],
])('--at in %s at %f, %f is what GDAL interpolates', (name, lon, lat) => {
  const path = join(EXAMPLE_DATA, name);
  const metres = Number(execFileSync('/usr/bin/python3', ['-c', BILINEAR, path, `${lon}`, `${lat}`]));
  const { elevationFt } = workspace().json([
    'inspect',
    path,
    '--vertical-unit',
    'm',
    '--at',
    `${lon},${lat}`,
  ]);
  expect(elevationFt).toBeCloseTo(metres / 0.3048, 2);
});
