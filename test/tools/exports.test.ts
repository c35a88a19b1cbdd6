// GDAL reads each export. Places are checked against the layers, and heights against Part 77 worked by hand.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import geographiclib from 'geographiclib-geodesic';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { LAYER_NAMES } from '../../layers/index.js';
import { FORMATS } from '../../src/write/exports/formats.js';
import {
  AWKWARD,
  exported,
  GROUND_FT,
  levelSite,
  PIT,
  STOP_END,
  THRESHOLD,
  ZONE,
} from '../write/exports-site.js';

const folder = mkdtempSync(join(tmpdir(), 'ils-exports-'));
// stderr is kept out of the log: GDAL 3.6 warns of an open ring at every 3DFACE, whoever wrote it.
const tool = (command, args, input?) =>
  execFileSync(command, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28, input, stdio: 'pipe' });
const read = (...args) =>
  JSON.parse(tool('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', '-lco', 'COORDINATE_PRECISION=12', ...args]))
    .features;

function positionsOf(geometry) {
  if (geometry.geometries) return geometry.geometries.flatMap(positionsOf);
  const flatten = (nested) => (typeof nested[0] === 'number' ? [nested] : nested.flatMap(flatten));
  return flatten(geometry.coordinates);
}

const { WGS84 } = geographiclib.Geodesic;
const BEARING_DEG = WGS84.Inverse(THRESHOLD.lat, THRESHOLD.lon, STOP_END.lat, STOP_END.lon).azi1;
const feetBetween = (a, b) => WGS84.Inverse(a[1], a[0], b[1], b[0]).s12 / 0.3048;

function beforeThresholdFt([lon, lat]) {
  const { s12, azi1 } = WGS84.Inverse(THRESHOLD.lat, THRESHOLD.lon, lat, lon);
  return (-s12 / 0.3048) * Math.cos(((azi1 - BEARING_DEG) * Math.PI) / 180);
}

/** 14 CFR 77.19(d): from 200 ft before the threshold, 10,000 ft at 50:1 and then 40:1. */
function approachFt(position) {
  const outFt = beforeThresholdFt(position) - 200;
  return 1000 + Math.min(outFt, 10_000) / 50 + Math.max(outFt - 10_000, 0) / 40;
}

function expectApproach(positions, feetPerUnit) {
  const own = positions.filter((position) => beforeThresholdFt(position) > 0);
  expect(Math.max(...own.map(beforeThresholdFt))).toBeCloseTo(50_200, 1);
  for (const position of own) expect(position[2] * feetPerUnit).toBeCloseTo(approachFt(position), 1);
}

let result;
beforeAll(async () => {
  result = await levelSite();
  for (const [name, bytes] of Object.entries(await exported(result, FORMATS)))
    writeFileSync(join(folder, name), bytes);
});
afterAll(() => rmSync(folder, { recursive: true }));

describe.each([
  [ZONE, 1200 / 3937 / 0.3048, 'US survey feet'],
  ['EPSG:26978', 1 / 0.3048, 'meters'],
])('DXF in %s', (crs, feetPerUnit, unitName) => {
  let entities;
  const on = (layer) => entities.filter(({ properties }) => properties.Layer === layer);
  const positionsOn = (layer) => on(layer).flatMap(({ geometry }) => positionsOf(geometry));
  beforeAll(async () => {
    writeFileSync(join(folder, 'zone.dxf'), (await exported(result, ['dxf'], crs))['study.dxf']);
    entities = read('zone.dxf', '-s_srs', crs, '-t_srs', 'EPSG:4269');
  });

  test("every layer's vertices are within 0.01 ft", () => {
    const drawn = LAYER_NAMES.filter((name) => name !== 'terrain-penetrations');
    for (const name of drawn) {
      const { features } = result.layers[name];
      for (const kind of new Set(features.map(({ properties }) => properties.kind))) {
        const expected = features
          .filter(({ properties }) => properties.kind === kind)
          .flatMap(({ geometry }) => positionsOf(geometry));
        const found = positionsOn(`ILS-${name}-${kind}`.toUpperCase());
        expect(found, `${name} ${kind}`).toHaveLength(expected.length);
        expect(Math.max(...found.map((at, i) => feetBetween(at, expected[i])))).toBeLessThan(0.01);
      }
    }
  });

  test(`faces, contours and tops are at their elevations, in ${unitName}`, () => {
    expectApproach(positionsOn('ILS-3D-PART77-APPROACH'), feetPerUnit);
    const contours = positionsOn('ILS-SURFACE-CONTOURS-PART77-APPROACH').filter(
      (at) => beforeThresholdFt(at) > 0,
    );
    expect(contours.length).toBeGreaterThan(40);
    for (const at of contours) expect(at[2] * feetPerUnit).toBeCloseTo(approachFt(at), 1);
    const horizontal = positionsOn('ILS-3D-PART77-HORIZONTAL').map((at) => (at[2] * feetPerUnit).toFixed(3));
    expect(new Set(horizontal)).toEqual(new Set(['1150.000']));
    expect(positionsOn('ILS-OBSTACLES-PENETRATION')[0][2] * feetPerUnit).toBeCloseTo(1300, 3);
  });

  test('text comes back as it was typed, and the note names the units', () => {
    expect(on('ILS-OBSTACLES-CLEAR-TEXT')[0].properties.Text).toBe(AWKWARD);
    expect(on('ILS-NOTES')[0].properties.Text).toContain(
      `Level\nField\n${crs}. X, Y and Z are in ${unitName}.`,
    );
  });
});

describe('KMZ', () => {
  test('surfaces are at their altitudes in metres, in faces too short to sag', () => {
    const surfaces = read('study.kmz', 'Surfaces');
    expect(surfaces.map(({ properties }) => properties.Name)).toEqual(
      result.layers.surfaces.features.map(({ properties }) => properties.label),
    );
    const { properties, geometry } = surfaces.find((each) =>
      /approach surface, runway 09/.test(each.properties.Name),
    );
    expect(properties.altitudeMode).toBe('absolute');
    expectApproach(positionsOf(geometry), 1 / 0.3048);
    const lengthOf = (type) =>
      geometry.geometries
        .filter((part) => part.type === type)
        .map(positionsOf)
        .flatMap((path) => path.slice(1).map((at, i) => feetBetween(at, path[i])));
    expect(Math.max(...lengthOf('Polygon'))).toBeLessThan(7100);
    const rimFt = lengthOf('LineString').reduce((sum, each) => sum + each);
    expect(rimFt).toBeCloseTo(1000 + 16_000 + 2 * Math.hypot(50_000, 7500), -1);
  });

  test('obstacles are at their tops, and one with no top is on the ground', () => {
    const found = Object.fromEntries(
      read('study.kmz', 'Obstacles').map(({ properties, geometry }) => [
        properties.Name,
        [...geometry.coordinates.slice(0, 2), geometry.coordinates[2] ?? 0, properties.altitudeMode ?? null],
      ]),
    );
    const near = (...values) => values.map((value) => expect.closeTo(value, 6));
    expect(found).toEqual({
      Tower: [...near(-99.52, 38, 1300 * 0.3048), 'absolute'],
      [AWKWARD]: [...near(-99.49, 38.01, 1020 * 0.3048), 'absolute'],
      'No top': [...near(-99.49, 38.012, 0), null],
    });
  });

  test('areas on the ground keep their corners', () => {
    const corners = (features) =>
      features.map(({ geometry }) => positionsOf(geometry).map((at) => at.slice(0, 2)));
    expect(corners(read('study.kmz', 'Critical areas'))).toEqual(
      corners(result.layers['critical-areas'].features),
    );
  });
});

describe('GeoPackage', () => {
  const validator = 'osgeo_utils.samples.validate_gpkg';
  test.skipIf(spawnSync('/usr/bin/python3', ['-c', `import ${validator}`]).status !== 0)(
    "passes GDAL's validator",
    () =>
      expect(tool('/usr/bin/python3', ['-m', validator, '--extra', '--warning-as-error', 'study.gpkg'])).toBe(
        '',
      ),
  );

  test.each(LAYER_NAMES)('%s has the same places and typed fields', (name) => {
    const plain = ({ id, properties, geometry }) => [{ id, ...properties }, positionsOf(geometry)];
    expect(read('study.gpkg', name.replaceAll('-', '_')).map(plain)).toEqual(
      result.layers[name].features.map(plain),
    );
  });

  test('the findings are a table without geometry, and extents and the system are declared', () => {
    expect(result.findings).toMatchObject(read('study.gpkg', 'findings').map(({ properties }) => properties));
    expect(tool('ogrinfo', ['-so', 'study.gpkg', 'findings'])).toContain('Geometry: None');
    const summary = tool('ogrinfo', ['-so', 'study.gpkg', 'obstacles']);
    expect(summary).toContain('Extent: (-99.520000, 38.000000) - (-99.490000, 38.012000)');
    expect(summary).toContain('ID["EPSG",4326]');
  });
});

describe('GeoTIFF', () => {
  const valueAt = (name, lon, lat) =>
    parseFloat(
      tool('gdallocationinfo', ['-valonly', '-wgs84', name, `${lon}`, `${lat}`]).replace(/-?nan/, 'NaN'),
    );

  test('the departure is the pit, nothing on the plane, and void off the graded ground', () => {
    expect(valueAt('ground-departure.tif', PIT.lon, PIT.lat)).toBeCloseTo(-PIT.depthFt, 2);
    expect(valueAt('ground-departure.tif', PIT.lon + 0.0004, PIT.lat)).toBeCloseTo(0, 2);
    // The grid is turned 0.3° from the runway, which leaves slivers outside.
    const percent = /VALID_PERCENT=(.*)/.exec(tool('gdalinfo', ['-stats', 'ground-departure.tif']))[1];
    expect(Number(percent)).toSatisfy((value) => value > 85 && value < 99);
  });

  test("each value is the surface at its cell's centre", () => {
    // Here, 1,000 ft from the centreline and under the horizontal surface, Part 77's approach is the lowest.
    const report = tool('gdallocationinfo', ['-wgs84', 'allowed-elevation.tif', '-99.52', '38.0027']);
    const [, col, row] = /\((\d+)P,(\d+)L\)/.exec(report);
    const centre = tool(
      'gdaltransform',
      ['-t_srs', 'EPSG:4326', 'allowed-elevation.tif'],
      `${col}.5 ${row}.5`,
    );
    expect(Number(/Value: (.*)/.exec(report)[1])).toBeCloseTo(approachFt(centre.split(' ').map(Number)), 2);
  });

  test('the height is the elevation less the ground, and void where the ground is unknown', () => {
    expect(valueAt('allowed-elevation.tif', -99.49, 38.0045)).toBeCloseTo(1150, 2);
    expect(valueAt('allowed-height.tif', -99.49, 38.0045)).toBeCloseTo(1150 - GROUND_FT, 2);
    expect(valueAt('allowed-elevation.tif', -99.49, 38.02)).toBeCloseTo(1150, 2);
    expect(valueAt('allowed-height.tif', -99.49, 38.02)).toBeNaN();
  });

  test.each(['ground-departure', 'allowed-elevation', 'allowed-height'])(
    '%s declares feet and its void',
    (name) => {
      expect(tool('gdalinfo', [`${name}.tif`])).toMatch(/UTM zone 14N[^]*NoData Value=nan\s+Unit Type: ft/);
    },
  );
});
