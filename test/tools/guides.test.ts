// Every command of every guide, as it is printed.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { EXAMPLE_DATA, NASR, workspace } from '../cli/command.js';
import { followGuide } from '../support/guides.js';

const example = (name: string) => readFileSync(join(EXAMPLE_DATA, name));
const withRows = (table: string, rows: string) => strToU8(`${NASR[`nasr/${table}`].split('\n')[0]}\n${rows}`);

/** Fable Field stands in for the reader's downloads, under the names that the guides use. */
const DOWNLOADS = {
  'nasr.zip': zipSync({
    'APT_BASE.csv': withRows('APT_BASE.csv', 'MSO,KMSO,2214,ATCT'),
    'APT_RWY.csv': withRows('APT_RWY.csv', 'MSO,12/30,150,ASPH'),
    'APT_RWY_END.csv': withRows(
      'APT_RWY_END.csv',
      'MSO,12/30,12,2200,,38.6,-99.5,MALSR,PIR\nMSO,12/30,30,2214,,38.602,-99.47563,,C',
    ),
    'ILS_BASE.csv': withRows(
      'ILS_BASE.csv',
      'MSO,12,OPERATIONAL IFR,38.6023,-99.471975,AAA,LC,,109.3,84,0,E',
    ),
    ...Object.fromEntries(
      ['ILS_GS.csv', 'ILS_MKR.csv', 'ILS_DME.csv'].map((name) => [name, withRows(name, '')]),
    ),
  }),
  'dem.tif': example('airfield-3m.tif'),
  'tiles/first.laz': example('approach.las'),
  '30-MT.Dat': 'OAS,LATDEC,LONDEC,AGL,AMSL\n30-000001,38.6,-99.52,100,2300',
  'crane.geojson': { type: 'Point', coordinates: [-99.49, 38.598] },
  ...Object.fromEntries(
    ['taxiways', 'buildings', 'parcels'].flatMap((layer) =>
      ['shp', 'shx', 'dbf', 'prj'].map((part) => [`${layer}.${part}`, example(`${layer}.${part}`)]),
    ),
  ),
};

function follow(guide: string) {
  const { path, read } = workspace(DOWNLOADS);
  followGuide(guide, path('.'));
  return { path, read, json: (name: string) => JSON.parse(read(name)) };
}

it('makes map layers', () => {
  const { path, json } = follow('make-map-layers');
  for (const name of ['map.html', 'project.qgs', 'study.gpkg', 'study.dxf', 'study.kmz'])
    expect(existsSync(path(`out/layers/${name}`)), name).toBe(true);
  for (const folder of ['.', 'out/layers', 'mso'])
    expect(json(`${folder}/critical-areas.geojson`).features.length).toBeGreaterThan(0);
});

it('screens a DEM, and grades its rough side', () => {
  const { json } = follow('screen-a-dem');
  expect(json('out/roughness/roughness.json').better).toBe('right');
  expect(json('out/graded/grade.json').passes).toBe(true);
});

it('reviews a plan', () => {
  const { read, json } = follow('review-a-plan');
  const verdictsOf = (folder: string) =>
    json(`${folder}/review.json`).proposals.map(({ verdict }) => verdict);
  expect(verdictsOf('out/review').sort()).toEqual(['conflict', 'no-conflict-found']);
  expect(read('out/review/form-7460.csv')).toContain('Maintenance hangar');
  // The crane stands 1,020 ft from the centerline, where the 7:1 surface is under 80 ft high.
  expect(verdictsOf('review')).toEqual(['conflict']);
});

it('plans a clearing', () => {
  const { read } = follow('plan-a-clearing');
  for (const folder of ['out/clearing', 'trees']) expect(read(`${folder}/clearing.csv`)).toContain('12-041');
});

it('takes Fable Field from unsuitable to suitable with conditions', () => {
  const { read } = follow('walk-through');
  const conclusionOf = (name: string) => JSON.parse(read(`out/${name}/results.json`)).conclusion;
  expect(['first', 'mended', 'final'].map((name) => conclusionOf(name).state)).toEqual([
    'unsuitable',
    'undecided',
    'suitable-with-conditions',
  ]);
  expect(conclusionOf('mended').open).toHaveLength(9);

  const report = read('out/final/report.html');
  expect(report).toMatch(/To be done first:.*grade the ground.*Radio tower/);
  // The threshold, in State Plane as PROJ gives it.
  const onGrid = execFileSync('cs2cs', ['EPSG:4269', 'EPSG:3420'], { input: '38.6 -99.5', encoding: 'utf8' });
  const [easting, northing] = onGrid.split(/\s+/);
  expect(report.replaceAll(',', '')).toContain(`${northing}<br>${easting}`);
});
