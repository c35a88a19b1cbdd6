import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { RunwayFrame } from '../../src/geo/frame.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { readFeatures } from '../../src/read/features/index.js';
import { loadObjects } from '../../src/load/load-objects.js';
import { geoJson, plainRows, refusal, STOP_END, THRESHOLD } from '../read/fixtures.js';
import { describeWithRealData, realData } from '../support/shared-data.js';

const folder = mkdtempSync(join(tmpdir(), 'features-'));
afterAll(() => rmSync(folder, { recursive: true }));
const files = diskFiles(folder);
const ogr2ogr = (...args) =>
  execFileSync('ogr2ogr', args, { cwd: folder, stdio: 'pipe', maxBuffer: 2 ** 26 }).toString();

/** GDAL's geometry in our three families. */
function families(geometry) {
  if (!geometry) return [];
  if (geometry.geometries) return geometry.geometries.flatMap(families);
  const type = { Point: 'points', LineString: 'lines', Polygon: 'polygons' }[
    geometry.type.replace('Multi', '')
  ];
  return [
    { type, [type]: geometry.type.startsWith('Multi') ? geometry.coordinates : [geometry.coordinates] },
  ];
}

/** Compares every value, and every vertex in longitude and latitude to about a millimetre. */
async function expectAsGdal(path, layerName) {
  const { layer, crs } = await readFeatures(files, path, { layer: layerName });
  const source = path.endsWith('.zip') ? `/vsizip/${path}` : path;
  const args = [
    '-f',
    'GeoJSON',
    '-t_srs',
    'EPSG:4326',
    '/vsistdout/',
    source,
    ...(layerName ? [layerName] : []),
  ];
  const { features } = JSON.parse(ogr2ogr(...args));
  const eachVertex = (geometries, change) => {
    const walk = (list) => (typeof list[0] === 'number' ? change(list) : list.map(walk));
    return geometries.map((geometry) => walk(geometry[geometry.type]));
  };
  const rows = plainRows(layer);
  expect(rows).toHaveLength(features.length);
  features.forEach(({ geometry, properties }, i) => {
    expect(eachVertex(rows[i].geometries, ([x, y, ...z]) => [...crs.toLonLat(x, y), ...z])).toEqual(
      eachVertex(families(geometry), (vertex) => vertex.map((value) => expect.closeTo(value, 7.7))),
    );
    for (const [name, value] of Object.entries(properties)) {
      if (typeof value === 'number') expect(rows[i].values[name], name).toBeCloseTo(value, 9);
      else if (value === null || typeof value === 'string') expect(rows[i].values[name], name).toBe(value);
    }
  });
}

describeWithRealData('real vector files', () => {
  it('reads each as GDAL does', async () => {
    const formats = readdirSync(realData('formats'), { recursive: true }).filter((name) =>
      /\.(shp|zip)$/i.test(name),
    );
    expect(formats.length).toBeGreaterThanOrEqual(5);
    for (const name of formats) await expectAsGdal(realData('formats', name));
    for (const name of [
      'missoula/kmso_pavement.shp',
      'sfo/runways.geojson',
      'sfo/buildings.geojson',
      'sfo/terminals.geojson',
    ])
      await expectAsGdal(realData(name));
  });
});

describe('what GDAL writes', () => {
  const square = (from, to) =>
    [
      [from, from],
      [from, to],
      [to, to],
      [to, from],
      [from, from],
    ].map(([x, y], i) => [-114.1 + x / 1000, 46.92 + y / 1000, 990 + (i % 4)]);
  const SHAPES = {
    Point: square(0, 1)[0],
    MultiPoint: square(0, 1).slice(1),
    MultiLineString: [square(0, 1).slice(1), square(2, 3).slice(2)],
    MultiPolygon: [[square(0, 9), square(2, 4).reverse()], [square(20, 30)]],
  };

  it.each(Object.keys(SHAPES))('reads a %s in two to four dimensions', async (type) => {
    writeFileSync(
      join(folder, `${type}.json`),
      geoJson([
        [type, SHAPES[type], { name: 'Café', top: 3251.55 }],
        [null, null, { name: null, top: -1 }],
      ]),
    );
    for (const dimensions of ['XY', 'XYZ', 'XYM', 'XYZM']) {
      for (const extension of ['shp', 'gpkg']) {
        const path = `${type}${dimensions}.${extension}`;
        ogr2ogr(path, `${type}.json`, '-dim', dimensions, '-t_srs', 'EPSG:2256');
        await expectAsGdal(path);
      }
    }
  });

  it('reads one layer of several in a GeoPackage, and refuses true arcs', async () => {
    writeFileSync(
      join(folder, 'c.csv'),
      'n,WKT\n1,"CURVEPOLYGON(COMPOUNDCURVE((0 0,1 0,1 1),(1 1,0 0)))"\n2,"CIRCULARSTRING(0 0,1 1,2 0)"',
    );
    ogr2ogr('c.gpkg', 'c.csv', '-a_srs', 'EPSG:4326', '-nln', 'straight', '-where', "n = '1'");
    ogr2ogr('c.gpkg', 'c.csv', '-a_srs', 'EPSG:4326', '-nln', 'arcs', '-update');
    const rowsOf = async (layer) => plainRows((await readFeatures(files, 'c.gpkg', { layer })).layer);
    expect((await rowsOf('straight'))[0].geometries[0].polygons).toEqual([
      [
        [
          [0, 0],
          [1, 0],
          [1, 1],
          [1, 1],
          [0, 0],
        ],
      ],
    ]);
    expect(await refusal(rowsOf('arcs'))).toMatch(/feature 2: it has true arcs/);
    expect(await refusal(rowsOf(undefined))).toMatch(/several layers/);
  });

  it('reads a GeoPackage left in write-ahead mode, as QGIS leaves it', async () => {
    writeFileSync(join(folder, 'w.json'), geoJson([['Point', SHAPES.Point]]));
    ogr2ogr('--config', 'OGR_SQLITE_JOURNAL', 'WAL', 'w.gpkg', 'w.json');
    await expectAsGdal('w.gpkg');
  });

  it('gives the same obstacles from every format and coordinate system', async () => {
    const frame = RunwayFrame.between(THRESHOLD, STOP_END);
    const places = [
      [-114.10249277, 46.92391777],
      [-114.4, 47.05],
      [-113.85, 46.75],
    ];
    writeFileSync(
      join(folder, 'o.json'),
      geoJson(places.map((place, i) => ['Point', place, { ident: `Té${i}`, top_ft: 3250.25 + i }])),
    );
    const ways = [
      ['o1.shp', '-t_srs', 'EPSG:2256', '-lco', 'ENCODING=UTF-8'],
      ['o2.shp', '-t_srs', 'EPSG:32611', '-lco', 'ENCODING=CP850'],
      ['o3.shp', '-t_srs', 'EPSG:5070', '-lco', 'ENCODING=CP1252'],
      ['o.shp.zip', '-t_srs', 'EPSG:3857', '-lco', 'ENCODING=ISO-8859-1'],
      ['o.gpkg', '-t_srs', 'EPSG:6515'],
      ['o.geojson', '-t_srs', 'EPSG:26911'],
      ['o.geojsonl', '-lco', 'COORDINATE_PRECISION=9'],
      ['o.kml', '-f', 'KML'],
      ['o.kmz', '-f', 'LIBKML'],
      [
        'o.csv',
        '-t_srs',
        'EPSG:2256',
        '-lco',
        'GEOMETRY=AS_XY',
        '-lco',
        'CREATE_CSVT=YES',
        '-lco',
        'SEPARATOR=SEMICOLON',
      ],
    ];
    for (const [path, ...options] of ways) {
      ogr2ogr(path, 'o.json', ...options);
      const { objects, warnings } = await loadObjects(files, { path, role: 'obstacle' }, frame);
      expect({ path, objects, warnings }).toMatchObject({
        path,
        warnings: [],
        objects: places.map((place, i) => ({
          id: `Té${i}`,
          elevationFt: 3250.25 + i,
          shape: { points: [frame.toFrame(...place).map((ft) => expect.closeTo(ft, 2))] },
        })),
      });
    }
  });
});
