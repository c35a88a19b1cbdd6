import { mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { COLOURS, definitionOf, featureStyle, LAYER_NAMES } from '../../layers/index.js';
import { runStudy, writeResult, type Result } from '../../dist/node.js';
import { askQgis } from './qgis-python.js';

const NAME = '<b>Fable</b> & "Field" [% 1 + 1 %]';
const LABEL = '<i>Tree</i> [% 2 %]';

type Picture = { errors: string[]; centre: string; corner: string; labels: string[] };
type Answer = Record<'opening' | 'close' | 'far' | 'everything' | 'hillshade', Picture> & {
  title: string;
  units: string[];
  layers: { file: string; aliases: object; colours: object; coloursAlone: object; legend: string[] }[];
  hillshadeExtent: number[];
  demExtent: number[];
  sheetTitle: string;
  sheetExported: boolean;
};

const scratch = mkdtempSync(join(tmpdir(), 'ils-qgis-'));
let result: Result;
let answer: Answer;
const layer = (name: string): Answer['layers'][number] =>
  answer.layers.find(({ file }) => file === `${name}.geojson`)!;

beforeAll(async () => {
  result = await runStudy('examples/fable-field/study.json');
  result.name = NAME;
  result.layers.obstacles.features.find(
    ({ properties }) => properties.label === 'Cottonwood',
  )!.properties.label = LABEL;
  await writeResult(result, join(scratch, 'written'));
  renameSync(join(scratch, 'written'), join(scratch, 'moved é'));
  answer = askQgis(
    'qgis-project.py',
    scratch,
    join(scratch, 'moved é'),
    resolve('data/fable-field/airfield-3m.tif'),
  );
});
afterAll(() => rmSync(scratch, { recursive: true }));

it('opens from a moved folder with every layer that has features, as the catalogue has it', () => {
  expect(result.layers.scalloping.features).toEqual([]);
  expect(answer.layers).toMatchObject([
    ...LAYER_NAMES.filter((name) => result.layers[name].features.length > 0)
      .toReversed()
      .map((name) => {
        const { group, visible, geometry } = definitionOf(name);
        return {
          file: `${name}.geojson`,
          valid: true,
          group,
          visible,
          geometry,
          count: result.layers[name].features.length,
        };
      }),
    { file: 'hillshade-1.png', valid: true, visible: true },
    { file: 'hillshade-2.png', valid: true, visible: true },
  ]);
});

it.each(LAYER_NAMES)('colours %s by the catalogue, in the project and from its .qml', (name) => {
  if (result.layers[name].features.length === 0) return expect(layer(name)).toBeUndefined();
  const colours: Record<string, string[]> = {};
  for (const { properties } of result.layers[name].features) {
    const { colour } = featureStyle(name, (field) => properties[field]);
    colours[properties.kind] = [...new Set([...(colours[properties.kind] ?? []), colour])].sort();
  }
  expect(layer(name).colours).toEqual(colours);
  expect(layer(name).coloursAlone).toEqual(colours);
});

it('names fields in words, lists only the kinds present, and measures in feet', () => {
  expect(layer('obstacles').aliases).toMatchObject({ penetrationFt: 'Above the surface by (ft)' });
  expect(layer('airport-lines').legend).toEqual(['Taxiway', 'Road']);
  expect(answer.units).toEqual(['feet', 'feet']);
});

it('opens on the airfield, and renders with the threshold at the origin', () => {
  expect(answer.opening.labels).toEqual(expect.arrayContaining(['Threshold 08', 'Glide slope', 'Localizer']));
  expect(answer.close.centre).toBe(COLOURS.green);
  expect([...answer.opening.errors, ...answer.everything.errors]).toEqual([]);
});

it('drops the lesser labels as the map zooms out', () => {
  expect(answer.far.labels).toContain('Localizer');
  expect(answer.far.labels).not.toContain('Threshold 08');
});

it('lays the hillshade on its DEM, in grey, with nothing around it', () => {
  // Its cells are 10 ft.
  answer.demExtent.forEach((edgeFt, i) =>
    expect(Math.abs(answer.hillshadeExtent[i]! - edgeFt)).toBeLessThan(10),
  );
  expect(answer.hillshade.centre).toMatch(/^#([c-e].)\1\1$/);
  expect(answer.hillshade.corner).toBe('#ffffff');
});

it("shows users' text as text, on the map and on the sheet", () => {
  expect(answer).toMatchObject({ title: NAME, sheetTitle: NAME, sheetExported: true });
  expect(answer.opening.labels).toContain(LABEL);
});
