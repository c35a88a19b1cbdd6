import { describe, expect, it } from 'vitest';
import { openSqlite } from '../../../src/base/sqlite.js';
import { dofAccuracy } from '../../../src/read/features/dof.js';
import { geoJson, latin1, pointsOf, readAll, refusal, utf16, zip } from '../fixtures.js';

describe('GeoJSON', () => {
  const read = (text) => readAll({ 'a.geojson': text });
  const feature =
    '{"type":"Feature","properties":{"a":"x: NaN"},"geometry":{"type":"Point","coordinates":[1,2]}}';

  it.each([
    ['a lone feature', feature, 1],
    ['a feature to a line', `${feature}\n${feature}\n`, 2],
    ['a sequence', `\x1e${feature}\n\x1e${feature}\n`, 2],
    ['comments in UTF-16', utf16(`{"features":[${feature}, // one\n]}`), 1],
  ])('reads %s', async (_, text, count) => {
    expect(pointsOf(await read(text))).toEqual(Array(count).fill([1, 2]));
  });

  it("takes Python's NaN for an empty value", async () => {
    expect((await read(feature.replace('"a"', '"top": NaN, "low": -Infinity, "a"'))).rows[0].values).toEqual({
      top: null,
      low: null,
      a: 'x: NaN',
    });
  });

  it('honours an old "crs" member', async () => {
    const crs = { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::26911' } };
    expect((await read(geoJson([], { crs }))).crs.name).toBe('EPSG:26911');
  });

  it.each([
    ['a cut file', feature.slice(0, -9), /line 1, column \d+/],
    ['a long cut file', `[${`${feature},`.repeat(20_000)}`, /cut short/],
    [
      'text for a position',
      geoJson([
        ['Point', [1, 2]],
        ['Point', ['1', '2']],
      ]),
      /feature 2: a position/,
    ],
    ["Esri's JSON", '{"geometryType":"esriGeometryPoint","features":[]}', /f=geojson/],
    ['deep nesting', '['.repeat(100_000), /more than 64 levels/],
  ])('refuses %s', async (_, text, message) => {
    expect(await refusal(read(text))).toMatch(message);
  });
});

describe('KML', () => {
  const mark = (name, mode) =>
    `<Placemark><name>${name}</name><ExtendedData><Data name="top"><value>7</value></Data></ExtendedData>
     <Point><altitudeMode>${mode}</altitudeMode><coordinates> -114, 46, 30 </coordinates></Point></Placemark>`;
  const kml = `<kml><Document><Folder><name>Trees</name>${mark('Café', 'absolute')}${mark('B', 'relativeToGround')}</Folder>${mark('C', 'clampToGround')}</Document></kml>`;

  it('takes altitudes as their mode says', async () => {
    const { rows, layer } = await readAll({ 'a.kml': kml });
    expect(rows.map((row) => row.geometries[0])).toMatchObject([
      { points: [[-114, 46, 30]], zAboveGround: false },
      { points: [[-114, 46, 30]], zAboveGround: true },
      { points: [[-114, 46]] },
    ]);
    expect(layer.unusedZ).toMatch(/placemark 3/);
  });

  it('reads one folder of a KMZ, in its declared encoding', async () => {
    const declared = latin1(`<?xml version="1.0" encoding="ISO-8859-1"?>${kml}`);
    const read = await readAll({ 'a.kmz': zip({ 'doc.kml': declared }) }, { layer: 'Trees' });
    expect(read.rows.map((row) => row.values)).toEqual([
      { name: 'Café', top: '7' },
      { name: 'B', top: '7' },
    ]);
    expect([read.format, read.warnings]).toEqual(['KMZ', []]);
  });

  it('reads all the documents of a KMZ as one', async () => {
    const main = '<kml><NetworkLink><Link><href>layers/a.kml</href></Link></NetworkLink></kml>';
    const read = await readAll({ 'a.kmz': zip({ 'doc.kml': main, 'layers/a.kml': kml }) });
    expect([read.rows.length, read.warnings]).toEqual([3, []]);
  });

  const placemark = (body) => readAll({ 'a.kml': `<kml xmlns:gx="x"><Placemark>${body}</Placemark></kml>` });

  it.each([
    '<table><tr><td>Mast</td></tr><tr><td><table>\n<tr>\n<td>TOP_FT</td>\n<td><b>1090</b>&nbsp;</td>\n</tr></table></td></tr></table>',
    '<TABLE><TR><TH>TOP_FT:</TH><TD align="right">1090</TD></TR></TABLE><script>a = 1</script>',
    '<b>TOP_FT</b> = 1090<br/>See https://example.org',
    'A mast\nTOP_FT: 1090',
  ])('finds the field in the description %j', async (html) => {
    const [{ values }] = (await placemark(`<description><![CDATA[${html}]]></description>`)).rows;
    expect(values).toEqual({ description: html, TOP_FT: '1090' });
  });

  it("reads a track as a line, in its MultiTrack's altitude mode, without its icon", async () => {
    const icon =
      '<Model><altitudeMode>clampToGround</altitudeMode><Location><longitude>9</longitude></Location></Model>';
    const track = `<gx:Track><gx:coord>-114 46 5</gx:coord><gx:coord/><gx:coord>-115 47 6</gx:coord>${icon}</gx:Track>`;
    const read = await placemark(
      `<gx:MultiTrack><altitudeMode>absolute</altitudeMode>${track}</gx:MultiTrack>`,
    );
    const line = [
      [-114, 46, 5],
      [-115, 47, 6],
    ];
    expect([read.rows[0].geometries, read.layer.unread]).toEqual([
      [{ type: 'lines', lines: [line], zAboveGround: false }],
      [],
    ]);
  });

  it('records that the shape of a model is unread', async () => {
    const { layer } = await placemark(
      '<Model><Location><longitude>9</longitude><latitude>8</latitude></Location></Model>',
    );
    expect(layer.unread[0].what).toBe('the 3D model of placemark 1');
  });

  it('loses no second outline, repeated field or altitude offset', async () => {
    const ring = (lon) =>
      `<outerBoundaryIs><LinearRing><coordinates>${lon},1,5 ${lon},2,5 9,2,5</coordinates></LinearRing></outerBoundaryIs>`;
    const data = [1090, 1010].map((top) => `<Data name="top"><value>${top}</value></Data>`).join('');
    const raised = '<altitudeMode>absolute</altitudeMode><gx:altitudeOffset>30</gx:altitudeOffset>';
    const [{ values, geometries }] = (
      await placemark(`<ExtendedData>${data}</ExtendedData><Polygon>${raised}${ring(1)}${ring(3)}</Polygon>`)
    ).rows;
    expect(values).toEqual({ top: '1090', top_2: '1010' });
    expect(geometries[0].polygons.map(([outline]) => outline[0])).toEqual([
      [1, 1, 35],
      [3, 1, 35],
    ]);
  });

  it('records a link out of a KMZ that has other documents', async () => {
    const main = '<kml><NetworkLink><Link><href>more.kml</href></Link></NetworkLink></kml>';
    expect((await readAll({ 'a.kmz': zip({ 'doc.kml': main, 'a.kml': kml }) })).layer.unread).toHaveLength(1);
  });

  it('says that links are not followed', async () => {
    expect((await readAll({ 'a.kml': '<kml><NetworkLink/></kml>' })).layer.unread[0].what).toMatch(
      /other files that it links to/,
    );
  });

  it.each([
    ['a cut file', kml.slice(0, -30), /cut short or malformed/],
    ['decimal commas', kml.replace('-114, 46', '-114,5,46,5'), /line 2: .* is no position/],
    ['other XML', '<gpx></gpx>', /this is a GPX file/],
    ['entities of its own', '<!DOCTYPE kml [<!ENTITY a "b">]><kml>&a;</kml>', /undefined entity/],
    ['deep nesting', `<kml>${'<Folder>'.repeat(100)}`, /more than 64 levels/],
  ])('refuses %s', async (_, text, message) => {
    expect(await refusal(readAll({ 'a.kml': text }))).toMatch(message);
  });
});

describe('the Digital Obstacle File', () => {
  const LINE =
    '30-000001 O US MT MISSOULA         46 55 30.00N 114 07 30.00W TOWER              1 00080 03280 N 4 D N 2007ANM00371OE A 2014099 ';
  const read = (...lines) =>
    readAll({ 'a.Dat': ['  CURRENCY DATE = 02/18/24', '-----', ...lines].join('\r\n') });

  it('reads the position, heights and accuracy', async () => {
    const dof = await read(LINE);
    expect(pointsOf(dof)).toEqual([[expect.closeTo(-114.125, 9), expect.closeTo(46.925, 9)]]);
    expect(dof.rows[0].values).toMatchObject({
      OAS: '30-000001',
      TYPE: 'TOWER',
      AGL: '00080',
      AMSL: '03280',
    });
    expect([...dof.layer.rows()][0].accuracy).toEqual({ code: '4D', horizontalFt: 250, verticalFt: 50 });
  });

  it('leaves an unknown accuracy unknown', () => {
    expect(['1A', '9 I', ''].map(dofAccuracy)).toEqual([
      { code: '1A', horizontalFt: 20, verticalFt: 3 },
      { code: '9I' },
      undefined,
    ]);
  });

  it('names what is dismantled, and refuses a line that is cut or shifted', async () => {
    expect((await read(LINE, LINE.replace('OE A', 'OE D'))).warnings).toEqual([
      'left out line 4, marked as dismantled.',
    ]);
    expect(await refusal(read(LINE, LINE.slice(0, 92)))).toMatch(/line 4 .*cut short/);
    expect(await refusal(read(LINE.replace('46 55', '46 65')))).toMatch(/line 3 /);
    expect(await refusal(read(LINE.replace('TOWER ', 'TOWER'), LINE))).toMatch(/line 3 /);
  });
});

describe('GeoPackage', () => {
  /** The standard's header with no envelope, then a little-endian point at 1, 2. */
  const POINT = '47500001e61000000101000000000000000000f03f0000000000000040';
  async function geoPackage(blob) {
    const database = await openSqlite();
    database.run(`
      CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
      INSERT INTO gpkg_spatial_ref_sys VALUES (4326, 'EPSG', 4326, 'undefined');
      CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
      INSERT INTO gpkg_geometry_columns VALUES ('my trees', 'geom', 4326);
      CREATE TABLE "my trees" (fid INTEGER PRIMARY KEY, geom POINT, top REAL);
      INSERT INTO "my trees" VALUES (5, x'${blob}', 3251.5);`);
    const bytes = database.export();
    database.close();
    return bytes;
  }

  it('reads a layer', async () => {
    expect((await readAll({ 'a.gpkg': await geoPackage(POINT), 'a.gpkg-wal': '' })).rows).toEqual([
      { number: 5, geometries: [{ type: 'points', points: [[1, 2]] }], values: { fid: 5, top: 3251.5 } },
    ]);
  });

  it('refuses one that is damaged, or whose edits are still in its log', async () => {
    const good = await geoPackage(POINT);
    expect(await refusal(readAll({ 'a.gpkg': good.subarray(0, 5000) }))).toMatch(/cut short or damaged/);
    expect(await refusal(readAll({ 'a.gpkg': await geoPackage(POINT.slice(0, -4)) }))).toMatch(
      /feature 5: .*damaged/,
    );
    expect(await refusal(readAll({ 'a.gpkg': good, 'a.gpkg-wal': 'edits' }))).toMatch(
      /still in the -wal file/,
    );
  });
});

it.each([
  ['a.ods', /Save the sheet as CSV/],
  ['a.dgn', /MicroStation drawing. Save it as DXF/],
  ['a.dwg', /DWG drawing. Convert it to DXF/],
  ['a.tif', /under "dem"/],
  ['a.dbf', /part of a shapefile/],
])('says what to do with %s', async (name, advice) => {
  expect(await refusal(readAll({ [name]: 'x' }))).toMatch(advice);
});
