import { strFromU8, unzipSync } from 'fflate';
import { SaxesParser } from 'saxes';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { facesOf } from '../../src/write/exports/dxf/entities.js';
import { textTags } from '../../src/write/exports/dxf/tags.js';
import { FORMATS } from '../../src/write/exports/formats.js';
import { exportFiles } from '../../src/write/exports/index.js';
import { refusal } from '../read/fixtures.js';
import { AWKWARD, exported, levelSite, STOP_END, THRESHOLD } from './exports-site.js';

let result, files;
beforeAll(async () => {
  result = await levelSite();
  files = await exported(result, FORMATS);
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

const pairsOf = (text) => [...text.matchAll(/(.*)\r\n(.*)\r\n/g)].map(([, code, value]) => [+code, value]);

/** Each record runs from one code 0 to the next. */
function recordsOf(dxf) {
  const records = [];
  for (const [code, value] of pairsOf(dxf.toString())) {
    if (code === 0) records.push({ type: value });
    else (records.at(-1)[code] ??= []).push(value);
  }
  return records;
}

/** Each placemark's texts by tag, with the names of its folders. The parser throws on ill-formed XML. */
function placemarksOf(kmz) {
  const [placemarks, open] = [[], []];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name }) => open.push({ tag: name }));
  parser.on('text', (text) => {
    const owner = open.findLast(({ tag }) => tag === 'Placemark' || tag === 'Folder');
    if (owner) owner[open.at(-1).tag] = text;
  });
  parser.on('closetag', () => {
    const closed = open.pop();
    if (closed.tag === 'Placemark')
      placemarks.push({ ...closed, folders: open.flatMap(({ name }) => name ?? []) });
  });
  parser.write(strFromU8(unzipSync(kmz)['doc.kml'])).close();
  return placemarks;
}

test('the same input gives the same bytes, on another day and in another time zone', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date('2040-06-01') });
  vi.stubEnv('TZ', 'Pacific/Auckland');
  const again = await exported(await levelSite(), FORMATS);
  expect(Object.keys(again)).toHaveLength(6);
  expect(Object.keys(files).filter((name) => !again[name].equals(files[name]))).toEqual([]);
});

test('an unknown format, or a copy of the result, is refused', async () => {
  expect(await refusal(exportFiles(result, ['dwg'], undefined))).toMatch(/"dwg".*dxf, kmz/);
  expect(await refusal(exportFiles(structuredClone(result), ['kmz'], undefined))).toMatch(
    /run the study again/,
  );
});

describe('DXF', () => {
  test('is ASCII in pairs of lines, with unique handles and no reference left dangling', () => {
    expect(files['study.dxf'].toString().replace(/[ \d]{3}\r\n[ -~]{0,255}\r\n/g, '')).toBe('');
    const [header, ...records] = recordsOf(files['study.dxf']);
    const handles = records.flatMap((record) => record[5] ?? record[105] ?? []);
    const known = new Set(handles);
    expect(known.size).toBe(handles.length);
    expect(Math.max(...handles.map((each) => parseInt(each, 16)))).toBeLessThan(parseInt(header[5][0], 16));
    const pointers = records.flatMap((record) => [330, 340, 350, 390].flatMap((code) => record[code] ?? []));
    expect(pointers.filter((pointer) => pointer !== '0' && !known.has(pointer))).toEqual([]);
    for (const [table, code] of Object.entries({ LAYER: 8, LTYPE: 6 })) {
      const names = records.filter(({ type }) => type === table).map((record) => record[2][0]);
      expect(names).toEqual(
        expect.arrayContaining([...new Set(records.flatMap((each) => each[code] ?? []))]),
      );
    }
    expect(records.at(-1).type).toBe('EOF');
  });

  test("layers take the catalogue's colours and dashes", () => {
    const layer = (name) => recordsOf(files['study.dxf']).find((each) => each[2]?.[0] === name);
    expect(layer('ILS-CRITICAL-AREAS-LOCALIZER')).toMatchObject({ 420: [`${0x0072b2}`], 6: ['Continuous'] });
    expect(layer('ILS-CRITICAL-AREAS-GLIDE-SLOPE-VEHICLES')).toMatchObject({
      420: [`${0xe69f00}`],
      62: ['40'], // AutoCAD's amber
      6: ['ILS-DASH'],
    });
    expect(layer('ILS-RUNWAY-PAVEMENT')[62]).toEqual(['7']);
  });

  test.each([
    ['a\r\nb\nc', 'a\\Pb\\Pc'],
    ['{\\fArial;x}', '\\{\\\\fArial;x\\}'],
    ['5% or %%d, %<x>%', '5% or %{}%d, %{}<x>%'],
    ['\\U+0041', '\\\\{}U+0041'],
    ['2^J\t', '2^ J '],
    ['\u00f1\u{1f5fc}', '\\U+00F1\\U+FFFD'],
  ])('%j is written so that it controls nothing', (text, written) => {
    expect(pairsOf(textTags(text))).toEqual([[1, written]]);
  });

  test('long text is split between escapes', () => {
    const pairs = pairsOf(textTags('\u00f1'.repeat(100)));
    expect(pairs.map(([code]) => code)).toEqual([3, 3, 1]);
    for (const [, piece] of pairs) expect(piece).toMatch(/^(\\U\+00F1){1,35}$/);
    expect(pairs.map(([, piece]) => piece).join('')).toHaveLength(700);
  });

  test.each([3, 4, 5, 8])('the faces of a ring of %i show its edges and no seam', (corners) => {
    const ring = Array.from({ length: corners }, (_, i) => [i, i * i, 0]);
    const shown = facesOf({}, ring).flatMap(({ points, hiddenEdges }) =>
      points
        .map((from, i) => [from[0], points[(i + 1) % 4][0]])
        .filter(([from, to], i) => from !== to && !(hiddenEdges & (1 << i))),
    );
    expect(shown).toEqual(ring.map((_, i) => [i, (i + 1) % corners]));
  });

  test.each([
    [undefined, /needs --crs/],
    ['EPSG:4326', /in degrees/],
    ['Kansas', /not a coordinate system/],
    ['EPSG:3857', /EPSG:3857 is not for this airport/],
    ['EPSG:2236', /EPSG:2236 is not for this airport/], // Florida East
  ])('%s is refused', async (crs, message) => {
    expect(await refusal(exportFiles(result, ['dxf'], crs))).toMatch(message);
  });

  test("another state's zone draws one warning, and the airport's own none", async () => {
    expect(result.warnings.join()).not.toMatch(/outside/);
    const other = await levelSite({ dem: [] });
    for (let i = 0; i < 2; i++) await exportFiles(other, ['dxf'], 'EPSG:2229'); // California 5
    expect(other.warnings.filter((warning) => /may be outside EPSG:2229/.test(warning))).toHaveLength(1);
  });
});

describe('KMZ', () => {
  test("a user's text stays text in the name and in the balloon", () => {
    const { folders, description } = placemarksOf(files['study.kmz']).find(({ name }) => name === AWKWARD);
    expect(folders).toEqual(['Problems', 'Obstacles']);
    expect(description).toContain('&lt;b&gt;&amp;&quot;T&quot;&lt;/b&gt;');
    expect(description).toContain('<td>Top elevation</td><td>1,020 ft</td>');
    expect(description).not.toMatch(/<b>|\$\[/);
  });

  test("styles have the catalogue's colours, and every icon is in the file", () => {
    const entries = unzipSync(files['study.kmz']);
    const kml = strFromU8(entries['doc.kml']);
    const { styleUrl } = placemarksOf(files['study.kmz']).find(({ name }) => name === 'Tower');
    expect(Object.keys(entries)[0]).toBe('doc.kml');
    expect(kml).toContain(`<Style id="${styleUrl.slice(1)}"><IconStyle><color>ff005ed5<`);
    const icons = new Set([...kml.matchAll(/<href>(.*?)</g)].map(([, path]) => path));
    expect(Object.keys(entries)).toEqual(expect.arrayContaining([...icons]));
  });

  test('of very many obstacles it keeps the worst, and says so', async () => {
    // Under the horizontal surface, at 1,150 ft, each is a little taller than the last.
    const rows = Array.from({ length: 12_000 }, (_, i) => [`t${i}`, 38.015, -99.49, 1020 + i / 100]);
    const crowded = await levelSite({ dem: [] }, [
      ...rows,
      ['tall', 38.015, -99.49, 1200],
      ['unknown', 38.015, -99.49, ''],
    ]);
    const names = placemarksOf((await exported(crowded, ['kmz']))['study.kmz'])
      .filter(({ folders }) => folders[1] === 'Obstacles (the worst 10,000 of 12,002)')
      .map(({ name }) => name);
    expect([...names.slice(0, 3), names.at(-1)]).toEqual(['tall', 'unknown', 't11999', 't2002']);
    expect(crowded.warnings.join()).toMatch(/10,000 worst of the 12,002/);
  });
});

describe('what cannot be made is explained', () => {
  const flat = ({ lat, lon }) => ({ lat, lon });
  const noElevations = { dem: [], runway: { id: '09', threshold: flat(THRESHOLD), stopEnd: flat(STOP_END) } };

  test.each([
    [{ dem: [] }, ['allowed-elevation.tif'], /departure.*no DEM[^]*allowed-height.*no DEM/],
    [{ glideSlope: null, dem: [] }, ['allowed-elevation.tif'], /departure.*no glide slope/],
    [{ glideSlope: { type: 'end-fire' }, dem: [] }, ['allowed-elevation.tif'], /departure.*end-fire/],
    [{ analyses: ['glide-slope'] }, ['ground-departure.tif'], /allowed-height.*obstructions analysis/],
    [{ analyses: ['localizer'] }, [], /departure.*glide-slope analysis/],
    [noElevations, [], /allowed-height.*no elevations/],
  ])('%j', async (change, names, reason) => {
    const changed = await levelSite(change);
    const made = await exportFiles(changed, ['geotiff'], undefined);
    expect(made.map(({ name }) => name)).toEqual(names);
    expect(changed.warnings.join('\n')).toMatch(reason);
  });

  test('with no elevations the surfaces are in plan only', async () => {
    const changed = await levelSite(noElevations);
    const made = await exported(changed, ['dxf', 'kmz']);
    expect(made['study.dxf'].toString()).not.toMatch(/3DFACE|NaN/);
    const surfaces = placemarksOf(made['study.kmz']).filter(({ folders }) => folders[1] === 'Surfaces');
    expect(new Set(surfaces.map(({ altitudeMode }) => altitudeMode ?? 'draped'))).toEqual(
      new Set(['draped']),
    );
    expect(changed.warnings.join()).toMatch(/in plan only/);
  });
});
