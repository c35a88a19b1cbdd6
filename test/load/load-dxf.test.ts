import { expect, test } from 'vitest';
import { memoryFiles } from '../../src/base/files.js';
import { parseCrs } from '../../src/geo/crs.js';
import { runStudy } from '../../src/index.js';
import { loadRunway } from '../../src/load/load-runway.js';
import { drawing, line, point, polyline, record, square } from '../support/dxf.js';

// Montana's State Plane system, in international feet.
const crs = 'EPSG:2256';
const [x, y] = [820_000, 1_000_000];
const FEET = [9, '$INSUNITS', 70, 2];
const centerline = line('RWY 9-27', [x, y, 3000], [x + 8000, y, 3010]);

function run(entities: string[], entry: object) {
  const files = memoryFiles({ 'plan.dxf': drawing([centerline, ...entities], { header: FEET }) });
  const runway = { id: '9', path: 'plan.dxf', layer: 'RWY*', crs, widthFt: 150 };
  return runStudy(
    { runway, features: [{ path: 'plan.dxf', layer: 'OBST', role: 'obstacle', crs, ...entry }] },
    { files },
  );
}

const penetrationsOf = ({ layers }) =>
  layers.obstacles.features.map(({ properties }) => properties.penetrationFt);

test('a runway takes its ends from a drawing', async () => {
  const { runway } = await run([point('OBST', [x, y + 3000, 3020])], {});
  const [lon, lat] = (await parseCrs(crs, '')).toLonLat(x, y);
  expect(runway).toMatchObject({ lon: expect.closeTo(lon, 6), lat: expect.closeTo(lat, 6) });
});

test.each([
  { drawn: 'in feet', place: [x + 4000, y + 3000, 3200], unit: undefined },
  { drawn: 'in meters', place: [x + 4000, y + 3000, 3200].map((feet) => feet * 0.3048), unit: 'm' },
  { drawn: 'with only Z in meters', place: [x + 4000, y + 3000, 3200 * 0.3048], unit: 'm' },
])('a tower drawn $drawn stands 40 ft through the horizontal surface', async ({ place, unit }) => {
  // 14 CFR 77.19(a): 150 ft above the airport's highest point, which is 3,010 ft.
  expect(penetrationsOf(await run([point('OBST', place)], { unit }))).toContainEqual(expect.closeTo(40, 1));
});

test('an entity that is not read keeps the obstacles from passing', async () => {
  const shed = polyline('OBST', square(x + 4000, y + 3000, 50), { closed: true, z: 3040 });
  const passes = async (entities: string[], where?: object) =>
    (await run(entities, { unit: 'ft', zIs: 'top', where })).findings.filter(
      ({ status }) => status === 'pass',
    ).length;
  const withSolid = [shed, record('3DSOLID', 8, 'OBST')];
  expect(await passes(withSolid)).toBeLessThan(await passes([shed]));
  expect(await passes(withSolid, { Entity: 'LWPOLYLINE' })).toBe(await passes([shed]));
});

test('"unit" lets the Z of a runway be used where the drawing states no unit', async () => {
  const files = memoryFiles({ 'plan.dxf': drawing([centerline]) });
  const endsIn = (unit?: 'm') => loadRunway(files, { id: '9', path: 'plan.dxf', crs, unit });
  expect((await endsIn()).threshold.elevationFt).toBeUndefined();
  expect((await endsIn('m')).threshold.elevationFt).toBeCloseTo(3000 / 0.3048, 3);
});

test('a polyline covers its width', async () => {
  // The transitional surface starts 500 ft out and rises at 7:1, so a 140 ft width brings the top 10 ft nearer to it.
  const wall = (width: number) =>
    record(
      'LWPOLYLINE',
      8,
      'OBST',
      90,
      2,
      70,
      0,
      43,
      width,
      38,
      3040,
      10,
      x + 3000,
      20,
      y + 800,
      10,
      x + 3100,
      20,
      y + 800,
    );
  const [[thin], [wide]] = await Promise.all(
    [0, 140].map(async (width) => penetrationsOf(await run([wall(width)], { unit: 'ft', zIs: 'top' }))),
  );
  expect(wide - thin).toBeCloseTo(10, 0);
});
