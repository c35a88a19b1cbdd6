import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { GROUPS, type Layer } from '../../layers/index.js';
import type { Results } from '../../src/index.js';
import { askQgis } from './qgis-python.js';

type Run = { ok: boolean; outputs: Record<string, string> } & Record<
  'info' | 'warnings' | 'errors',
  string[]
>;
type Case =
  | 'fromFile'
  | 'least'
  | 'fromLayers'
  | 'asShown'
  | 'badEnd'
  | 'cancelled'
  | 'shim'
  | 'oldNode'
  | 'noNode'
  | 'noPackage'
  | 'onPath'
  | 'review'
  | 'noAirport'
  | 'noUnit'
  | 'roughness'
  | 'byCode';
type Answer = Record<Case, Run> & {
  outlivedCancel: boolean;
  cells: string[];
  reviewTree: Answer['tree'][number];
  roughnessTree: Answer['tree'][number];
  tree: {
    name: string;
    groups: string[];
    valid: boolean;
    shown: string[];
    labelled: string[];
    renderers: object;
  }[];
};

const scratch = mkdtempSync(join(tmpdir(), 'ils-qgis-'));
let answer: Answer;
const written = <T>({ outputs }: Run, name: string): T =>
  JSON.parse(readFileSync(join(outputs.OUTPUT!, name), 'utf8'));

beforeAll(() => {
  answer = askQgis('qgis-plugin.py', scratch, resolve('.'), process.execPath);
});
afterAll(() => rmSync(scratch, { recursive: true }));

it('runs a study file, and passes on the summary and the warnings', () => {
  expect(answer.fromFile).toMatchObject({ ok: true, errors: [] });
  expect(answer.fromFile.info).toContain('Fable Field 08 (fictional), Category I');
  expect(answer.fromFile.warnings.join()).toContain('there is no top for record 6');
  expect(existsSync(answer.fromFile.outputs.REPORT!)).toBe(true);
});

it('screens a DEM from two points, and adds the patches to the project', () => {
  expect(answer.roughness).toMatchObject({ ok: true, errors: [] });
  // The example's ditch and mound are on the left.
  expect(written(answer.roughness, 'roughness.json')).toMatchObject({ better: 'right' });
  expect(answer.roughnessTree).toMatchObject({ valid: true, shown: expect.arrayContaining(['Roughness']) });
});

it('needs only a runway and its landing end, and chooses nothing else', () => {
  expect(answer.least).toMatchObject({ ok: true, errors: [] });
  expect(written(answer.least, 'qgis-inputs/study.json')).toEqual({
    version: 1,
    runway: { path: 'runway.gpkg', id: '08', where: { exported_row: 1 } },
  });
});

it('studies memory layers, a filter and a DEM that is no GeoTIFF', () => {
  expect(answer.fromLayers).toMatchObject({ ok: true, errors: [] });
  const { runway, category, study, dems } = written<Results>(answer.fromLayers, 'results.json');
  expect(runway.lat).toBeCloseTo(38.6, 6);
  expect(runway.lon).toBeCloseTo(-99.5, 6);
  expect(category).toBe('II');
  expect(study.glideSlope).toMatchObject({ type: 'capture-effect', lat: 38.6014, lon: -99.4966 });
  // The lidar's ground comes before the coarse DEM.
  expect(dems.map(({ cellFt }) => Math.round(cellFt * 0.3048))).toEqual([3, 3, 30]);
  const tops = written<Layer>(answer.fromLayers, 'obstacles.geojson').features.map(({ properties }) => [
    properties.sourceId,
    properties.topElevationFt,
  ]);
  // 762 m and 670.56 m.
  expect(Object.fromEntries(tops)).toMatchObject({ Grúa: 2500, Mast: 2200 });
  expect(written<Layer>(answer.fromLayers, 'airport-lines.geojson').features[0]!.properties.kind).toBe(
    'taxiway',
  );
});

it('plans a clearing from a cloud and a layer of parcels', () => {
  const { features } = written<Layer>(answer.fromLayers, 'clearing.geojson');
  expect(features[0]!.properties).toMatchObject({ kind: 'penetration', growthFt: 10, parcel: '12-041' });
});

it('lets no shell read a path', () => {
  expect(existsSync(join(scratch, 'R&D $HOME %PATH% é', 'project.qgs'))).toBe(true);
});

it('adds each study as a styled group, with its hillshade off where it would hide other layers', () => {
  expect(answer.tree.map(({ name }) => name)).toEqual(['From <layers>', 'Fable Field 08 (fictional)']);
  for (const { groups, valid, shown, labelled, renderers } of answer.tree) {
    expect(groups.toSorted()).toEqual([...GROUPS, 'Terrain'].sort());
    expect(valid).toBe(true);
    expect(shown).toContain('Critical areas');
    expect(shown).not.toContain('Surfaces');
    expect(labelled).toContain('Facilities');
    expect(renderers).toMatchObject({ Obstacles: 'categorizedSymbol', 'Hillshade 1': 'singlebandgray' });
  }
  expect(answer.tree.map(({ shown }) => shown.includes('Hillshade 1'))).toEqual([false, true]);
});

it('reviews a layer of proposals, and loads the verdicts and the height limits', () => {
  expect(answer.review).toMatchObject({ ok: true, errors: [] });
  const { features } = JSON.parse(readFileSync(answer.review.outputs.VERDICTS!, 'utf8')) as Layer;
  const byName = Object.fromEntries(features.map(({ properties }) => [properties.sourceId, properties]));
  // The horizontal surface is 150 ft above the stop end's 2,214 ft. A crane of 100 m rises through it; one of 100 ft would not.
  expect(byName).toMatchObject({
    'Tower crane': { verdict: 'conflict', maxTopElevationFt: 2364, noticeRequired: true },
    Grúa: { verdict: 'no-conflict-found' },
    Undecided: { verdict: 'not-assessed' },
  });
  expect(answer.reviewTree).toMatchObject({ valid: true, renderers: { Proposals: 'categorizedSymbol' } });
  expect(answer.reviewTree.shown).toEqual(expect.arrayContaining(['Proposals', 'Height limits']));
  expect(written<Layer>(answer.review, 'clearing.geojson').features[0]!.properties).toMatchObject({
    growthFt: 10,
    parcel: expect.any(String),
  });
});

it("gives the command an airport's code, NASR's folder and the DEMs", () => {
  const folder = join(scratch, 'by code');
  expect(answer.byCode.info.join(' ')).toBe(
    `review --nasr ${join(scratch, 'nasr')} --airport=SFO --add ${join(folder, 'qgis-inputs/layers.json')} --out ${folder}`,
  );
  expect(written(answer.byCode, 'qgis-inputs/layers.json')).toMatchObject({
    dem: [{ path: join(scratch, 'county-30m.tif'), verticalUnit: 'm' }],
  });
});

it('shows progress, and ends the command on a cancel', () => {
  expect(answer.cancelled).toMatchObject({ ok: false, errors: [] });
  expect(answer.outlivedCancel).toBe(false);
});

it.each(['shim', 'onPath'] as const)('finds the script behind the command: %s', (name) => {
  expect(answer[name]).toMatchObject({ ok: true, info: ['behind the shim'] });
});

it.each([
  ['badEnd', /must be the one end that is landed on.*"north"/],
  ['noAirport', /either an airport file or study, or an airport code/],
  ['noUnit', /Choose the unit/],
  ['noNode', /needs Node\.js 20\.19 or later, but it was not found.*nodejs\.org.*"Path of Node\.js"/],
  ['oldNode', /needs Node\.js 20\.19 or later, but .* is version 18\.20/],
  ['noPackage', /ils-siting command was not found.*npm install --global.*"Path of the ils-siting command"/],
] as const)('says what is wrong, with no traceback: %s', (name, message) => {
  expect(answer[name].ok).toBe(false);
  expect(answer[name].errors.join()).toMatch(message);
  expect(answer[name].errors.join()).not.toContain('Traceback');
});

it('passes on the voids that QGIS shows, and a GeoJSON with Z and fields that a GeoPackage cannot hold', () => {
  expect(answer.asShown).toMatchObject({ ok: true, errors: [] });
  expect(answer.cells).toEqual(['600.0', 'nan', 'None']);
  const [mast] = written<Layer>(answer.asShown, 'obstacles.geojson').features;
  expect(mast.properties).toMatchObject({ sourceId: 'Mast', topElevationFt: 2200 });
});

it('installs in QGIS 4, and spells each enum with its type, as Qt 6 needs', () => {
  const read = (name: string): string => readFileSync(join('qgis/ils_siting', name), 'utf8');
  expect(read('metadata.txt')).toMatch(/^qgisMaximumVersion=4\.99$/m);
  const code = readdirSync('qgis/ils_siting')
    .filter((name) => name.endsWith('.py'))
    .map(read)
    .join('');
  const members = code.match(/\b(Qgs\w+|Parameter|Qt)\.[A-Z]\w+\b(?![.(])|\bexec_\b|\bPyQt5\b/g);
  expect(members).toBeNull();
});
