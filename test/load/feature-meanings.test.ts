// What a feature file's columns are taken to mean, judged by the finding that a user would sign.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { memoryFiles } from '../../src/base/files.js';
import { runStudy } from '../../src/index.js';
import { geoJson, refusal } from '../read/fixtures.js';
import { finding, madeSite } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';

// The Part 77 approach surface starts 200 ft before the threshold and rises at 50:1, so here it is 40 ft over the runway.
const SPOT = [-2200, 0] as const;
const DEM = { extent: [-2400, -200, 100, 200] };
const scenes = new Map();

function scene(elevationFt, hasDem) {
  const key = `${elevationFt} ${hasDem}`;
  const site = madeSite({ elevationFt });
  if (!scenes.has(key)) scenes.set(key, site.make({ analyses: ['obstructions'], dem: hasDem ? DEM : [] }));
  return { ...scenes.get(key), place: site.lonLat(...SPOT) };
}

/** Runs one thing, as a CSV row or with a Z, and then runs the filled-in study, which must say the same. */
async function judge({
  header,
  row,
  z,
  properties,
  more,
  spec,
  title = '',
  elevationFt = 1000,
  hasDem = true,
}) {
  const { study, files, place } = scene(elevationFt, hasDem);
  const [path, text] = header
    ? [
        'a.csv',
        `${title}lon,lat,${header}\n${[row]
          .flat()
          .map((cells) => `${place},${cells}\n`)
          .join('')}`,
      ]
    : ['a.geojson', geoJson([['Point', z ? [...place, z] : place, properties]], more)];
  const options = { files: memoryFiles({ ...files, [path]: text }) };
  const result = await runStudy({ ...study, features: [{ path, role: 'obstacle', ...spec }] }, options);
  const { status, value, message } = finding(result, 'obstructions.part77');
  expect(finding(await runStudy(result.study, options), 'obstructions.part77')).toMatchObject({
    status,
    value,
  });
  return { status, value, said: [message, ...result.warnings].join('\n') };
}

const inMeters = (feet) => (feet * 0.3048).toFixed(3);

describe('a top of 1,090 ft, which is 50 ft through', () => {
  it.each([
    { name: 'OE/AAA', header: 'ASN,ELEVATION,AGL_HEIGHT_DET', row: 'x,1000,90' },
    { name: 'OE/AAA with no DEM', header: 'ASN,ELEVATION,AGL_HEIGHT_DET', row: 'x,1000,90', hasDem: false },
    {
      name: 'an OE/AAA case not yet determined',
      header:
        'STUDY (ASN),AGL HEIGHT DET,AGL HEIGHT DNE,AGL HEIGHT PROPOSED,ELEVATION,AMSL HEIGHT DET,AMSL HEIGHT PROPOSED',
      row: 'x,,39,90,1000,,1090',
    },
    {
      name: 'OE/AAA cut to ten letters',
      header: 'STUDY_ASN,AGL_HEIGHT,AGL_HEIG_1,ELEVATION',
      row: 'x,30,90,1000',
    },
    { name: "OE/AAA's service", header: 'asn,siteElevationProposed,aglStructureHeight', row: 'x,1000,90' },
    { name: 'an elevation on the ground', header: 'Elevation,Height', row: '1000,90' },
    { name: 'an elevation at the top', header: 'Elevation,Height', row: '1090,90' },
    { name: 'the ground called MSL', header: 'Elev (ft MSL),Structure Height (ft AGL)', row: '1000.4,89.6' },
    { name: 'a ground field', header: 'Site Elevation,Overall Height', row: '1000,90' },
    {
      name: 'a title that gives the unit',
      title: 'Elevations in meters\n',
      header: 'top',
      row: inMeters(1090),
    },
    { name: 'meters that only the ground shows', header: 'top', row: inMeters(1090) },
    { name: 'two units', header: 'ground_m,height_ft', row: `${inMeters(1000)},90` },
    {
      name: 'Z under a height',
      z: 304.8,
      properties: { agl_ft: 90 },
      spec: { zIs: 'ground' },
      hasDem: false,
    },
    { name: 'Z that is the top', z: 332.232, properties: { agl_ft: 10 }, spec: { zIs: 'top' } },
    {
      name: 'an AC 150/5300-18B obstacle',
      z: 1090,
      properties: { obstacleType: 'POLE', aboveGroundLevel: 0, heightAboveRunway: 90, ellipsoidHeight: 1005 },
      spec: { unit: 'us-ft' },
    },
    { name: 'an AC 150/5300-18B building', properties: { STRUCTUREH: 90 }, spec: { unit: 'ft' } },
  ])('fails as $name', async (made) => {
    expect(await judge(made)).toMatchObject({ status: 'fail', value: expect.closeTo(50, 1) });
  });
});

describe('a top of 1,020 ft, which is 20 ft under', () => {
  it.each([
    { name: 'a clear name', header: 'Top (ft)', row: '1020' },
    { name: 'feet that the ground bears out', header: 'top', row: '1020' },
    { name: 'an elevation clear of the ground', header: 'Elevation', row: '1020' },
    { name: 'an elevation and a height that agree', header: 'elev,height', row: '1020,20' },
    { name: 'a survey with a ground shot', header: 'elev,desc', row: ['1020,POLE', '1000,GROUND'] },
    { name: 'a table with limits', header: 'top_ft,Part77 Surface Elev,Ground Elev', row: '1020,1040,1000' },
    { name: 'Z clear of the ground', z: 310.896 },
    { name: 'Z that can only be feet', z: 1020 },
    { name: 'Z on the ground beside a height', z: 304.8, properties: { height_ft: 20 } },
    { name: 'a confirmed Z with no DEM', z: 310.896, spec: { zIs: 'top' }, hasDem: false },
    { name: 'usual datums', header: 'top_ft,Datum,Vertical Datum', row: '1020,NAD 83 (2011),NAVD88' },
    { name: 'a good accuracy', header: 'OAS,AGL,AMSL,ACCURACY', row: 'x,20,1020,1A' },
    {
      name: 'a whole download',
      properties: { top_ft: 1020 },
      more: { exceededTransferLimit: false, numberMatched: 1 },
    },
    {
      name: 'an elevation beside ellipsoid Z',
      z: 285,
      properties: { navd88_ft: 1020 },
      spec: { crs: 'EPSG:6319' },
    },
  ])('passes with $name', async (made) => {
    expect(await judge(made)).toMatchObject({ status: 'pass', value: expect.closeTo(-20, 1) });
  });
});

describe('what is left in doubt', () => {
  it.each([
    { name: 'Z on the ground', z: 304.83, says: /Z in a.geojson lies on the ground.*"zIs"/ },
    { name: 'an elevation on the ground', header: 'elev_ft', row: '1000.5', says: /lies on the ground/ },
    { name: 'a top on the ground', header: 'top_ft', row: '1000.2', says: /lies on the ground/ },
    {
      name: 'one of three on the ground',
      header: 'z_ft',
      row: ['1020', '1000', '1025'],
      says: /a.csv#3", note that its elevation lies on the ground/,
    },
    {
      name: 'a bare elevation with no DEM',
      header: 'elev_ft',
      row: '1020',
      hasDem: false,
      says: /"elevationField"/,
    },
    {
      name: 'a height we do not know',
      header: 'top_ft,Boom Ht (ft)',
      row: '1020,90',
      says: /"Boom Ht \(ft\)".*taller/,
    },
    { name: 'a higher Z', z: 332, properties: { height_ft: 20 }, says: /Z in .*taller: set "zIs"/ },
    { name: 'a higher elevation', header: 'elev_ft', row: '1090', spec: { heightFt: 20 }, says: /taller/ },
    {
      name: 'one height among tops',
      header: 'top_ft',
      row: ['1020', '90', '1025'],
      says: /a.csv#3", note that its top is far under the ground/,
    },
    { name: 'an unknown accuracy', header: 'top_ft,acc', row: '1020,1I', says: /"verticalAccuracyFt"/ },
    { name: 'meters, or a height', header: 'top', row: '310', says: /under the ground in ft: set "unit"/ },
    {
      name: "a neighbor's unit",
      header: 'ground_m,height',
      row: `${inMeters(1000)},${inMeters(90)}`,
      says: /feet or meters/,
    },
    { name: 'heights read as elevations', header: 'Elevation (ft)', row: '90', says: /"heightField"/ },
    { name: 'ellipsoid heights that nothing marks', header: 'top_ft', row: '950', says: /under the ground/ },
    {
      name: 'either unit near the sea',
      header: 'top',
      row: '30',
      elevationFt: 10,
      says: /feet or meters: set "unit"/,
    },
    { name: 'a height in either unit', header: 'AGL', row: '27', says: /feet or meters: set "unit"/ },

    {
      name: 'an elevation called height',
      header: 'Height (ft)',
      row: '1020',
      says: /may be above sea level/,
    },
    {
      name: 'two tops',
      header: 'top_ft,roof_elev_ft',
      row: '1020,1090',
      says: /each be the top.*"elevationField"/,
    },
    {
      name: 'the ground, as an earlier release filled it in',
      header: 'ASN,ELEVATION,AGL_HEIGHT_DET',
      row: 'x,1000,90',
      spec: { elevationField: 'ELEVATION', unit: 'ft' },
      says: /"groundField"/,
    },
    { name: 'a local datum', header: 'top_ft,datum', row: '1020,Plant grid', says: /"Plant grid"/ },
    { name: 'NGVD 29 near the limit', header: 'top_ft,VDatum', row: '1036,NGVD29', says: /NGVD 29/ },
    { name: 'accuracy 4D', header: 'top_ft,Horizontal,Vertical', row: '1035,4,D', says: /accuracy/ },
    {
      name: 'an accuracy in words',
      header: 'top_ft,accuracy',
      row: '1020,poor',
      says: /"verticalAccuracyFt"/,
    },
    ...[
      { exceededTransferLimit: true },
      { properties: { exceededTransferLimit: true } },
      { numberMatched: 5000, numberReturned: 1 },
      { links: [{ rel: 'next' }] },
    ].map((more) => ({
      name: JSON.stringify(more),
      properties: { top_ft: 1020 },
      more,
      says: /the rest of a cut download/,
    })),
    {
      name: 'one page of a search',
      title: 'Showing 1 of 412 cases\n',
      header: 'top_ft',
      row: '1020',
      says: /the rest of a table/,
    },
  ])('neither passes nor fails: $name', async (made) => {
    const { status, said } = await judge(made);
    expect(['inconclusive', 'not-assessed']).toContain(status);
    expect(said).toMatch(made.says);
  });

  it('never passes a thing that is through the surface, whatever its columns are called', async () => {
    const elevation = fc.constantFrom('ELEV', 'Elevation (ft)', 'Z', 'Alt MSL', 'Base Elev', 'AMSL', 'Top');
    const height = fc.constantFrom(
      'Height',
      'AGL',
      'HGT_FT',
      'Struct Ht',
      'How tall',
      'Stack height',
      'Height above grade',
    );
    await fc.assert(
      fc.asyncProperty(
        fc.record({ elevation, height, heightFt: fc.integer({ min: 45, max: 400 }), isGround: fc.boolean() }),
        fc.constantFrom(20, 1000),
        async ({ elevation, height, heightFt, isGround }, elevationFt) => {
          const row = `${elevationFt + (isGround ? 0 : heightFt)},${heightFt}`;
          expect((await judge({ header: `${elevation},${height}`, row, elevationFt })).status).not.toBe(
            'pass',
          );
        },
      ),
      seeded(25),
    );
  }, 30_000);
});

describe('datums that cannot be converted', () => {
  it.each([
    { name: 'a datum column', header: 'Datum,top_ft', row: 'NAD27,1020', says: /line 2.*NAD27/ },
    {
      name: 'a datum code',
      header: 'HORIZ_DATUM_CD,top_ft',
      row: ['83,1020', '27,1020'],
      says: /line 3.*NAD27/,
    },
    {
      name: 'a title',
      title: 'Coordinates are NAD 1927\n',
      header: 'top_ft',
      row: '1020',
      says: /remark.*NAD27/,
    },
    { name: 'a property', properties: { datum: 'NAD-27', top_ft: 1020 }, says: /NAD27.*set "crs"/ },
    { name: 'a cut name', properties: { Horizontal: 'NAD27', top_ft: 1020 }, says: /NAD27/ },
    { name: 'three dimensions', z: 306, spec: { crs: 'EPSG:6319' }, says: /ellipsoid/ },
    { name: 'CRS84h', z: 306, more: { crs: { properties: { name: 'OGC:CRS84h' } } }, says: /ellipsoid/ },
    {
      name: 'a column in three dimensions',
      header: 'Z',
      row: '306',
      spec: { crs: 'EPSG:4979' },
      says: /ellipsoid/,
    },
    { name: "a field's name", header: 'HAE (m)', row: '306', says: /"HAE \(m\)".*ellipsoid/ },
    { name: 'a vertical datum column', header: 'top_ft,Vert Datum', row: '1005,WGS84', says: /ellipsoid/ },
  ])('are refused in $name', async (made) => {
    expect(await refusal(judge(made))).toMatch(made.says);
  });
});

it.each([
  { header: 'Z', row: '1090', spec: { zIs: 'top' } },
  { header: 'Z,AGL', row: '1030,60', spec: { zIs: 'ground' } },
])('takes a column Z for what "zIs" says: $spec.zIs', async ({ header, row, spec }) => {
  // Both put the top at 1,090 ft, where the surface is at 1,040.
  const { status, value } = await judge({ header, row, spec: { ...spec, unit: 'ft' } });
  expect([status, Math.abs(value)]).toEqual(['fail', expect.closeTo(50, 0)]);
});
