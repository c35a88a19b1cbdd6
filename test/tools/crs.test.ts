import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { parseCrs, type Crs } from '../../src/geo/crs.js';
import { toRadians } from '../../src/geo/units.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { openGeoTiff } from '../../src/read/geotiff/open.js';
import { runGdalScript } from './geotiff-python.js';

interface System {
  code: string;
  name: string;
  semiMajorM: number;
  metresPerUnit: number;
  points: [lon: number, lat: number, x: number, y: number, wgs84Lon: number, wgs84Lat: number][];
  texts: Record<string, string>;
  tiffs: Record<string, string>;
}

const folder = mkdtempSync(join(tmpdir(), 'crs-'));
afterAll(() => rmSync(folder, { recursive: true }));
/** There are no sidecars, and listing thousands of files for each would be slow. */
const files = { ...diskFiles(folder), list: async () => [] };

/** Set CRS_STEP=1 to check every system. */
const systems = (region: string, step: number): System[] =>
  JSON.parse(runGdalScript('crs-cases.py', folder, region, process.env.CRS_STEP ?? String(step)));

async function* spellings(system: System): AsyncGenerator<[label: string, crs: Crs | InputError]> {
  const label = (spelling: string): string => `${system.code} ${system.name}, ${spelling}`;
  const refusal = (error: unknown) => (error instanceof InputError ? error : Promise.reject(error));
  for (const [spelling, text] of Object.entries(system.texts)) {
    yield [label(spelling), await parseCrs(text, 'a.prj').catch(refusal)];
  }
  for (const [spelling, path] of Object.entries(system.tiffs)) {
    yield [label(spelling), await openGeoTiff(files, path).then(({ crs }) => crs, refusal)];
  }
}

function metresBetween([lon, lat]: number[], [otherLon, otherLat]: number[]): number {
  const east = (((lon - otherLon + 540) % 360) - 180) * Math.cos(toRadians(lat));
  return Math.hypot(east, lat - otherLat) * 111_320;
}

function expectProjectionAsProj(crs: Crs, system: System, label: string, toleranceM: number): void {
  for (const [lon, lat, x, y] of system.points) {
    const [ourX, ourY] = crs.fromLonLat(lon, lat);
    expect(Math.hypot(ourX - x, ourY - y) * system.metresPerUnit, label).toBeLessThan(toleranceM);
    expect(metresBetween(crs.toLonLat(x, y), [lon, lat]), label).toBeLessThan(toleranceM);
  }
}

test('US systems are within 1 mm of PROJ in every spelling, and those on NAD27 are refused', async () => {
  const counts = { read: 0, refused: 0 };
  for (const system of systems('us', 6)) {
    for await (const [label, crs] of spellings(system)) {
      if (system.semiMajorM === 6_378_137) {
        expect(crs, label).not.toBeInstanceOf(InputError);
        expectProjectionAsProj(crs as Crs, system, label, 0.001);
        counts.read++;
      } else if (/^NAD27/.test(system.name)) {
        expect(crs, label).toBeInstanceOf(InputError);
        counts.refused++;
      }
    }
  }
  expect(counts.read).toBeGreaterThan(2000);
  expect(counts.refused).toBeGreaterThan(100);
});

test("Esri's US systems, the counties' among them, are within 1 mm of PROJ unless they are on Clarke 1866", async () => {
  const esriSystems: System[] = JSON.parse(runGdalScript('crs-esri-cases.py', process.env.CRS_STEP ?? '7'));
  expect(esriSystems.filter(({ name }) => /_Adj_(MN|WI)_/.test(name)).length).toBeGreaterThan(40);
  for (const system of esriSystems) {
    for await (const [label, crs] of spellings(system)) {
      if (/^(NAD_1927|Old_Hawaiian|Guam.*1963)/.test(system.name)) {
        expect(crs, label).toBeInstanceOf(InputError);
        continue;
      }
      expect(crs, label).toMatchObject({ warnings: [] });
      expectProjectionAsProj(crs as Crs, system, label, 0.001);
    }
  }
});

test('a system from elsewhere is refused, shifted with a warning, or projected as PROJ projects it', async () => {
  let read = 0;
  for (const system of systems('world', 40)) {
    for await (const [label, crs] of spellings(system)) {
      if (crs instanceof InputError || crs.warnings.length > 0) continue;
      expectProjectionAsProj(crs, system, label, 0.005);
      for (const [, , x, y, ...wgs84] of system.points) {
        expect(metresBetween(crs.toLonLat(x, y), wgs84), label).toBeLessThan(5);
      }
      read++;
    }
  }
  expect(read).toBeGreaterThan(500);
});

test.each([
  ['+proj=utm +zone=32 +ellps=intl +towgs84=-87,-98,-121', 480_000, 5_500_000],
  [
    '+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489',
    507_000,
    176_000,
  ],
])('the shift stated in %s is applied as PROJ applies it', async (definition, x, y) => {
  const run = (command: string, args: string[], input?: string): string =>
    execFileSync(command, args, { encoding: 'utf8', input });
  const expected = run('gdaltransform', ['-s_srs', definition, '-t_srs', 'EPSG:4326'], `${x} ${y}`)
    .split(' ')
    .map(Number);
  const wkts = ['wkt1', 'wkt2'].map((format) => run('gdalsrsinfo', ['-o', format, definition]));
  for (const text of [definition, ...wkts]) {
    const crs = await parseCrs(text, 'a.prj');
    expect(metresBetween(crs.toLonLat(x, y), expected), text).toBeLessThan(0.01);
    expect(crs.warnings).toEqual([expect.stringMatching(/not on NAD83 or WGS84/)]);
  }
});

test.each([
  ['EPSG:2256+8228', 'ft', 'ft'],
  ['EPSG:2229+6360', 'us-ft', 'us-ft'],
  ['EPSG:2229+5703', 'us-ft', 'm'],
  ['EPSG:4269+6360', 'degree', 'us-ft'],
])('%s keeps both its units in each kind of WKT', async (code, unit, verticalUnit) => {
  for (const format of ['wkt1', 'wkt2', 'wkt_esri']) {
    const wkt = execFileSync('gdalsrsinfo', ['-o', format, code], { encoding: 'utf8' });
    expect(await parseCrs(wkt, 'a.prj'), format).toMatchObject({ unit, verticalUnit });
  }
});
