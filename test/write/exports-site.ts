// A site simple enough to work by hand: a level runway at 1,000 ft, running due east, on level ground.
import Papa from 'papaparse';
import { memoryFiles, runStudy } from '../../src/index.js';
import { exportFiles } from '../../src/write/exports/index.js';
import { geoTiffOf } from '../../src/write/exports/tiff.js';
import { bytesOf } from '../../src/write/output-file.js';

export const THRESHOLD = { lat: 38, lon: -99.5, elevationFt: 1000 };
export const STOP_END = { lat: 38, lon: -99.475, elevationFt: 1000 };
/** Kansas South, in US survey feet. */
export const ZONE = 'EPSG:3420';
export const GROUND_FT = 998;
/** About 2,000 ft ahead of the mast. */
export const PIT = { lat: 38.0011, lon: -99.5035, depthFt: 6 };
export const AWKWARD = '<b>&"T"</b> {\\P}\\U+0041 %%d 5^2 $[name] Pe\u00f1a \u5854';
export const OBSTACLES = [
  ['Tower', 38, -99.52, 1300],
  [AWKWARD, 38.01, -99.49, 1020],
  ['No top', 38.012, -99.49, ''],
];

/** Covers the airfield and the ground ahead of the mast, and no more. */
function dem() {
  const [west, north, cell, width, height] = [-99.515, 38.005, 0.00005, 900, 200];
  const values = Float32Array.from({ length: width * height }, (_, i) => {
    const [lon, lat] = [west + ((i % width) + 0.5) * cell, north - (Math.floor(i / width) + 0.5) * cell];
    const isInPit = Math.abs(lon - PIT.lon) < 0.0002 && Math.abs(lat - PIT.lat) < 0.0002;
    return GROUND_FT - (isInPit ? PIT.depthFt : 0);
  });
  return geoTiffOf({
    width,
    height,
    values,
    epsg: 4326,
    isGeographic: true,
    corner: [west, north],
    cell: [cell, cell],
  });
}

export function levelSite(more = {}, obstacles = OBSTACLES) {
  const table = Papa.unparse({ fields: ['id', 'lat', 'lon', 'top'], data: obstacles });
  return runStudy(
    {
      name: 'Level\nField',
      runway: { id: '09', widthFt: 150, threshold: THRESHOLD, stopEnd: STOP_END },
      glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference' },
      dem: [{ path: 'dem.tif', verticalUnit: 'ft' }],
      features: [{ path: 'o.csv', role: 'obstacle', unit: 'ft' }],
      ...more,
    },
    { files: memoryFiles({ 'dem.tif': dem(), 'o.csv': table }) },
  );
}

/** Each exported file's bytes, by its name. */
export async function exported(result, formats, crs = ZONE) {
  const files = {};
  for (const { name, content } of await exportFiles(result, formats, crs))
    files[name] = Buffer.from(bytesOf(await content()));
  return files;
}
