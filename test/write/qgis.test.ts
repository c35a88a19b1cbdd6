import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { LAYER_NAMES } from '../../layers/index.js';
import { buildQgisPlugin } from '../../scripts/build-qgis.js';
import * as vocabulary from '../../src/criteria/vocabulary.js';
import { LENGTH_UNITS } from '../../src/geo/units.js';
import { ROLES } from '../../src/study/schema.js';
import { runStudy, type Result } from '../../src/node/index.js';
import { bytesOf, type OutputFile } from '../../src/write/output-file.js';
import type { ShadedImage } from '../../src/write/png.js';
import { qgisFiles, qmlFile } from '../../src/write/qgis/index.js';

const NAME = `</title> & "Smith's" [% 1 + 1 %]`;

interface Element {
  name: string;
  attributes: Record<string, string>;
  text: string;
}

/** Throws on XML that is not well formed. */
function elementsOf(xml: string, wanted: string): Element[] {
  const all: Element[] = [];
  const open: Element[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    all.push({ name, attributes, text: '' });
    open.push(all.at(-1)!);
  });
  parser.on('text', (text) => open.length > 0 && (open.at(-1)!.text += text));
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return all.filter(({ name }) => name === wanted);
}

const textOf = async (file: OutputFile): Promise<string> =>
  new TextDecoder().decode(bytesOf(await file.content()));
const read = (files: OutputFile[], name: string): Promise<string> =>
  textOf(files.find((file) => file.name === name)!);
const image = (corners: number[][]): ShadedImage => ({
  width: 100,
  height: 50,
  corners,
  png: new Uint8Array(),
});
const IN_DEGREES = image([
  [-1, 2],
  [1, 2],
  [-1, 0],
]);

let result: Result;
beforeAll(async () => {
  result = await runStudy({
    name: NAME,
    runway: {
      id: '36',
      threshold: { lat: 0, lon: 0, elevationFt: 10 },
      stopEnd: { lat: 0.02, lon: 0, elevationFt: 10 },
    },
  });
});

describe('project.qgs', () => {
  it('lists every layer that has features by a relative path, top first, over the hillshades, each with a .qml', async () => {
    const files = qgisFiles(result, [IN_DEGREES, IN_DEGREES]);
    const sources = elementsOf(await read(files, 'project.qgs'), 'datasource').map(
      ({ text }) => text.split('|')[0]!,
    );
    expect(sources).toEqual([
      ...LAYER_NAMES.filter((name) => result.layers[name].features.length > 0)
        .toReversed()
        .map((name) => `./${name}.geojson`),
      './hillshade-1.png',
      './hillshade-2.png',
    ]);
    for (const source of sources)
      expect(elementsOf(await read(files, source.slice(2).replace(/\.\w+$/, '.qml')), 'qgis')).toHaveLength(
        1,
      );
  });

  it("keeps the study's name as text, and out of the labels that QGIS evaluates", async () => {
    const project = await read(qgisFiles(result, []), 'project.qgs');
    expect(elementsOf(project, 'title').map(({ text }) => text)).toEqual([NAME, NAME]);
    expect(JSON.stringify(elementsOf(project, 'LayoutItem'))).not.toContain('1 + 1');
  });

  it('opens on the runway, not on its surfaces', async () => {
    const [view] = elementsOf(await read(qgisFiles(result, []), 'project.qgs'), 'DefaultViewExtent');
    const [south, north] = [Number(view!.attributes.ymin), Number(view!.attributes.ymax)];
    // 0.02° of latitude at the equator is 7,256 ft.
    expect(south).toBeLessThan(0);
    expect(north).toBeGreaterThan(7256);
    expect(north - south).toBeLessThan(2 * 7256);
  });

  it('is the same for the same study', async () => {
    const again = await runStudy(result.study);
    expect(await read(qgisFiles(again, []), 'project.qgs')).toBe(
      await read(qgisFiles(result, []), 'project.qgs'),
    );
  });
});

describe('a world file', () => {
  const numbersFor = async (shade: ShadedImage): Promise<number[]> =>
    (await read(qgisFiles(result, [shade]), 'hillshade-1.pgw')).trim().split('\n').map(Number);

  it('gives the centre of the first pixel, in degrees for a grid in degrees', async () => {
    expect(await numbersFor(IN_DEGREES)).toEqual([0.02, 0, 0, -0.04, -0.99, 1.98]);
  });

  it('is in feet from the threshold for a turned grid', async () => {
    // At the equator 0.01° is 3,652.2 ft of longitude and 3,627.8 ft of latitude.
    const numbers = await numbersFor(
      image([
        [0, 0],
        [0.01, 0.01],
        [0.01, -0.01],
      ]),
    );
    [36.522, 36.278, 73.044, -72.556, 54.783, -18.139].forEach((value, i) =>
      expect(numbers[i]).toBeCloseTo(value, 2),
    );
  });
});

describe('a .qml', () => {
  it('labels from the scale at which a pixel covers the given feet', async () => {
    const rules = elementsOf(await textOf(qmlFile('suitability')), 'rule');
    // 3 ft is 36 inches, on a pixel of 1/96 inch.
    expect(rules.map(({ attributes }) => [attributes.filter, attributes.scalemaxdenom])).toEqual([
      [`"kind" = 'best'`, '3456'],
    ]);
  });

  it('gives kinds that look alike one line in the legend', async () => {
    const categories = elementsOf(await textOf(qmlFile('terrain-penetrations')), 'category');
    expect(categories.map(({ attributes }) => attributes.label)).toEqual([
      'Terrain above a surface',
      "Within the DEM's accuracy",
      'Other',
    ]);
  });
});

describe('the plugin', () => {
  const source = (name: string): string => readFileSync(`qgis/ils_siting/${name}`, 'utf8');

  it("offers the study file's own choices", () => {
    expect(JSON.parse(source('choices.json'))).toEqual({
      category: vocabulary.CATEGORIES,
      array: vocabulary.LOCALIZER_ARRAYS,
      glideSlopeType: vocabulary.GLIDE_SLOPE_TYPES,
      aircraftSize: vocabulary.AIRCRAFT_SIZES,
      designGroup: vocabulary.DESIGN_GROUPS,
      // No rule judges a proposed boundary or holding position.
      proposalRole: ROLES.filter((role) => role !== 'boundary' && !role.endsWith('holding-position')),
      unit: LENGTH_UNITS,
    });
  });

  it("has the package's version, and asks for its Node", () => {
    const { version, engines } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(source('metadata.txt')).toContain(`\nversion=${version}\n`);
    expect(source('locate.py')).toContain(`OLDEST_NODE = (${engines.node.slice(2).replace('.', ', ')})`);
  });

  it('is zipped whole in one folder, with no trace of the time of the build', () => {
    const folder = mkdtempSync(join(tmpdir(), 'ils-qgis-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    buildQgisPlugin(join(folder, 'plugin.zip'));
    const zip = readFileSync(join(folder, 'plugin.zip'));
    const names = [...readdirSync('qgis/ils_siting').filter((name) => name !== '__pycache__'), 'LICENSE'];
    expect(Object.keys(unzipSync(zip)).sort()).toEqual(names.map((name) => `ils_siting/${name}`).sort());
    // The first entry's date, which counts years from 1980.
    expect(1980 + (zip.readUInt16LE(12) >> 9)).toBe(2020);
  });
});
