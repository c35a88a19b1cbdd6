// What a row's other fields say: its accuracy, its kind, and whether it is underground.
import { describe, expect, it } from 'vitest';
import { memoryFiles } from '../../src/base/files.js';
import { hasEllipsoidHeights } from '../../src/geo/ellipsoid-heights.js';
import { RunwayFrame } from '../../src/geo/frame.js';
import { loadObjects } from '../../src/load/load-objects.js';
import { geoJson, STOP_END, THRESHOLD } from '../read/fixtures.js';

const frame = RunwayFrame.between(THRESHOLD, STOP_END);
async function load(properties, spec = {}) {
  const rows = [properties].flat().map((each) => ['Point', [-114.1, 46.92], each]);
  const files = memoryFiles({ 'a.geojson': geoJson(rows) });
  const loaded = await loadObjects(files, { path: 'a.geojson', role: 'obstacle', ...spec }, frame, {
    thresholdElevationFt: 3192,
  });
  return { ...loaded, thing: loaded.objects[0] };
}

// FAA's codes: 1 is 20 ft, 2 is 50 ft and 4 is 250 ft across; A is 3 ft, C is 20 ft and D is 50 ft up.
describe('accuracy', () => {
  it.each([
    { fields: { ACCURACY: ' 4D' }, accuracy: { code: '4D', horizontalFt: 250, verticalFt: 50 } },
    { fields: { SURVEY_ACCURACY: '2-c' }, accuracy: { code: '2C', horizontalFt: 50, verticalFt: 20 } },
    { fields: { Horizontal: 1, Vertical: 'A' }, accuracy: { code: '1A', horizontalFt: 20, verticalFt: 3 } },
    { fields: { H: '4', V: 'D' }, accuracy: { code: '4D', horizontalFt: 250, verticalFt: 50 } },
    {
      fields: { HOR_ACC: 9, VER_ACC: 'I' },
      accuracy: { code: '9I', horizontalFt: expect.closeTo(6076.1, 0), verticalFt: 1000 },
    },
    {
      fields: { Horizontal: "+-250'", Vertical: "+-50'" },
      accuracy: { code: '', horizontalFt: 250, verticalFt: 50 },
    },
    { fields: { h_acc: 4, v_acc: 2 }, accuracy: { code: '', horizontalFt: 4, verticalFt: 2 } },
    { fields: { 'Vertical accuracy (m)': 3.048 }, accuracy: { code: '', verticalFt: expect.closeTo(10) } },
    { fields: { accuracy: '±15 ft' }, accuracy: { code: '', horizontalFt: 15, verticalFt: 15 } },
    { fields: { Horizontal: 'NAD83', ZCODE: 59801 }, accuracy: undefined },
    {
      fields: { accuracy: '' },
      accuracy: { code: '', horizontalFt: expect.closeTo(6076.1, 0), verticalFt: 1000 },
    },
    {
      fields: { acc: '1I' },
      spec: { verticalAccuracyFt: 30 },
      accuracy: { code: '1I', horizontalFt: 20, verticalFt: 30 },
    },
  ])('is read from $fields', async ({ fields, spec, accuracy }) => {
    expect((await load({ top_ft: 3250, ...fields }, spec)).thing.accuracy).toEqual(accuracy);
  });
});

it("knows the Digital Obstacle File's GIS download, and leaves out what is dismantled", async () => {
  const row = {
    OAS_Number: '30-1',
    Type_Code: 'NAVAID',
    AGL: 40,
    AMSL: 3232,
    Horizontal: '1',
    Vertical: 'A',
  };
  const { objects, doubts, warnings } = await load([
    { ...row, Action: 'C' },
    { ...row, Action: 'D' },
  ]);
  expect(objects).toMatchObject([
    { id: '30-1', description: 'NAVAID', elevationFt: 3232, accuracy: { code: '1A' } },
  ]);
  expect([doubts, warnings]).toEqual([[], [expect.stringMatching(/feature 2, marked as dismantled/)]]);
});

it.each([
  { obstacleType: 'APPROACH LIGHT' },
  { 'STRUCTURE TYPE': 'APPROACH LIGHT' },
  { type: '', desc: 'APPROACH LIGHT' },
])('describes a thing by %j', async (fields) =>
  expect((await load(fields)).thing.description).toBe('APPROACH LIGHT'),
);

describe('underground', () => {
  it.each([
    { fields: { tunnel: 'yes' }, isUnderground: true },
    { fields: { TUNNEL: 'T' }, isUnderground: true },
    { fields: { IsTunnel: true }, isUnderground: true },
    { fields: { tunnel: 'culvert' }, role: 'water', isUnderground: true },
    { fields: { location: 'underground' }, role: 'power-line', isUnderground: true },
    { fields: { TYPE: 'AC; UNDERGROUND' }, role: 'power-line', isUnderground: true },
    { fields: { other_tags: '"layer"=>"-1","tunnel"=>"yes"' }, isUnderground: true },
    { fields: { tags: { tunnel: 'yes' } }, isUnderground: true },
    { fields: {}, underground: true, isUnderground: true },
    { fields: { tunnel: 'yes' }, underground: false },
    { fields: { tunnel: 'no' } },
    { fields: { tunnel: 'F' } },
    { fields: { layer: -1 } },
    { fields: { name: 'Tunnel Road' } },
    { fields: { other_tags: '"tunnel:name"=>"yes","bridge"=>"yes"' } },
    { fields: { tunnel: 'building_passage' }, role: 'building' },
    { fields: { type: 'CULVERT' }, role: 'obstacle' },
  ])('is $isUnderground for $fields', async ({ fields, role = 'road', underground, isUnderground }) => {
    expect((await load(fields, { role, underground })).thing.isUnderground).toBe(isUnderground);
  });

  it('is counted in a warning, and needs no top', async () => {
    const { warnings } = await load([{ buried: 'Y' }, { buried: 'Y' }], { role: 'power-line' });
    expect(warnings).toEqual([expect.stringMatching(/2 features are tagged.*"underground" to false/)]);
  });
});

it.each([
  { fields: { highway: 'motorway', ref: 'I 90;US 12' }, way: 'interstate' },
  { fields: { RTTYP: 'I', FULLNAME: 'I- 90' }, way: 'interstate' },
  { fields: { FUNC_CLASS: 'Principal Arterial - Interstate' }, way: 'interstate' },
  { fields: { other_tags: '"access"=>"private"' }, way: 'private-road' },
  { fields: { ROAD_TYPE: 'Airport Service Road' }, way: 'private-road' },
  { fields: { ref: 'I 90' }, traverseWay: 'public-road', way: 'public-road' },
  { fields: { highway: 'service' } },
  { fields: { class: 'Non-Interstate', name: 'I-90 Frontage Road' } },
])('takes a road with $fields as $way', async ({ fields, traverseWay, way }) => {
  expect((await load(fields, { role: 'road', traverseWay })).thing.traverseWay).toBe(way);
});

// The WKT is cut from what GDAL writes for EPSG:6319 and EPSG:6318.
it.each([
  { crs: 'urn:ogc:def:crs:EPSG::6319', isOver: true },
  { crs: '4979', isOver: true },
  { crs: 'GEOGCS["NAD_1983_2011_3D",UNIT["Degree",0.0174532925199433],LINUNIT["Meter",1.0]]', isOver: true },
  { crs: 'GEOGCRS["NAD83(2011)",CS[ellipsoidal,3],AXIS["ellipsoidal height (h)",up]]', isOver: true },
  { crs: 'GEOGCRS["NAD83(2011)",CS[ellipsoidal,2]]', isOver: false },
  { crs: 'EPSG:6318+5703', isOver: false },
  { crs: 'EPSG:26319', isOver: false },
])('tells whether $crs has ellipsoid heights', ({ crs, isOver }) => {
  expect(hasEllipsoidHeights(crs)).toBe(isOver);
});

it.each([
  [`89'11"`, 89 + 11 / 12],
  [`89' 6''`, 89.5],
  ['89′06″', 89.5],
  [`89'-4 1/2"`, 89.375],
  ['89 ft 3 in', 89.25],
  [`89'13"`, undefined],
])('reads the height %s as feet and inches, whatever the unit of bare numbers', async (height, heightFt) => {
  const { thing } = await load({ height }, { unit: 'm' });
  expect(thing.heightFt).toBe(heightFt);
});

it("reads the tags that GDAL packs as fields, and OpenStreetMap's bare heights as meters", async () => {
  const rows = [
    { osm_id: '1', other_tags: String.raw`"power"=>"tower","height"=>"89'6\""` },
    { osm_id: '2', other_tags: '"height"=>"30.48","power"=>"tower"' },
    { osm_id: '3', other_tags: '"power"=>"pole"' },
  ];
  const { objects, doubt } = await load(rows, { where: { power: 'tower' } });
  expect([objects.map(({ heightFt }) => heightFt), doubt]).toEqual([[89.5, expect.closeTo(100)], undefined]);
});
