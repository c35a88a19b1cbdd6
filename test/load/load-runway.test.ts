import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { memoryFiles } from '../../src/base/files.js';
import { RunwayFrame } from '../../src/geo/frame.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { openNasr } from '../../src/read/nasr/index.js';
import { loadRunway } from '../../src/load/load-runway.js';
import { geoJson, refusal, STOP_END, THRESHOLD } from '../read/fixtures.js';
import { describeWithRealData, realData, seeded } from '../support/shared-data.js';

const apartFt = (a, b) => geographiclib.Geodesic.WGS84.Inverse(a.lat, a.lon, b.lat, b.lon).s12 / 0.3048;
const east = new RunwayFrame(THRESHOLD, 90);
const draw = (points, frame = east) => points.map((point) => frame.toLonLat(...point));
const at = (alongFt, rightFt, frame = east) => {
  const [lon, lat] = frame.toLonLat(alongFt, rightFt);
  return { lon, lat };
};
const line = (name, rightFt = 0) => [
  'LineString',
  draw([
    [8000, rightFt],
    [0, rightFt],
  ]),
  { name },
];
const slab = (name, from, to) => [
  'Polygon',
  [
    draw([
      [from, -75],
      [to, -75],
      [to, 75],
      [from, 75],
    ]),
  ],
  { name },
];
const load = (features, spec) =>
  loadRunway(memoryFiles({ 'r.json': geoJson(features) }), { path: 'r.json', ...spec });

describe('a runway from a layer', () => {
  const way = (from, to, tags, rightFt = 0) => [
    'LineString',
    draw([
      [from, rightFt],
      [to, rightFt],
    ]),
    tags,
  ];
  const [ref, displaced] = [{ ref: '09/27' }, { runway: 'displaced_threshold' }];
  it.each([
    { how: 'a named way', ways: [way(0, 8000, ref), way(-800, 0, { ...ref, ...displaced })] },
    { how: 'a way on top of it', ways: [way(-800, 8000, ref), way(0, -800, displaced)] },
    {
      how: 'unnamed pieces, beside a blast pad and a parallel',
      ways: [
        way(-800, -300, displaced),
        way(-300, 0, { other_tags: '"runway"=>"displaced_threshold"' }),
        way(0, 7500, ref),
        way(7500, 8000, displaced),
        way(8000, 8400, { ...ref, runway: 'blast_pad' }),
        way(-2000, 0, displaced, 750),
      ],
    },
  ])("takes OpenStreetMap's displaced threshold from $how", async ({ ways }) => {
    const { threshold, stopEnd, displacedFt } = await load(ways, { id: '09' });
    expect([apartFt(threshold, at(0, 0)), apartFt(stopEnd, at(8000, 0)), displacedFt - 800]).toEqual(
      Array(3).fill(expect.closeTo(0, 0)),
    );
  });

  it('finds the ends of a pavement with a turn pad, however it lies and was drawn', async () => {
    const outline = [
      [0, -75],
      [8000, -75],
      [8000, 300],
      [7700, 300],
      [7500, 75],
      [0, 75],
    ];
    const ways = [
      fc.integer({ min: 1, max: 36 }),
      fc.integer({ min: -25, max: 25 }),
      fc.nat(5),
      fc.boolean(),
    ];
    await fc.assert(
      fc.asyncProperty(...ways, async (number, variationDeg, first, reversed) => {
        const frame = new RunwayFrame(THRESHOLD, number * 10 + variationDeg);
        const ring = draw([...outline.slice(first), ...outline.slice(0, first)], frame);
        const runway = await load([['Polygon', [reversed ? ring.reverse() : ring]]], { id: String(number) });
        expect(apartFt(runway.threshold, THRESHOLD)).toBeLessThan(0.1);
        expect(apartFt(runway.stopEnd, at(8000, 0, frame))).toBeLessThan(0.1);
        expect(runway.widthFt).toBe(150);
      }),
      seeded(40),
    );
  });

  it('picks a centreline by either end, and displaces the threshold', async () => {
    const parallels = [line('RWY 09L/27R'), line('9R-27L', 1000), line('09L/27R safety area', 250)];
    const nine = await load(parallels, { id: '9L', displacedFt: 500 });
    expect(apartFt(nine.threshold, at(500, 0))).toBeLessThan(0.1);
    expect(nine.warnings).toEqual([]);
    expect(apartFt((await load(parallels, { id: '27L' })).threshold, at(8000, 1000))).toBeLessThan(0.1);
  });

  it('joins a pavement that is split at a crossing, and says so', async () => {
    const runway = await load([slab('09/27', 4200, 8000), slab('09/27', 0, 4000)], { id: '09' });
    expect(apartFt(runway.stopEnd, at(8000, 0))).toBeLessThan(0.1);
    expect(runway.warnings[0]).toMatch(/put together from 2 features/);
  });

  it('warns of parallels whose names are swapped, and lets "where" pick the right one', async () => {
    const swapped = [line('09R/27L'), line('09L/27R', 1000)];
    expect((await load(swapped, { id: '9L' })).warnings[0]).toMatch(/9R lies to the left of its 9L/);
    const picked = await load(swapped, { id: '9L', where: { name: '09R/27L' } });
    expect(apartFt(picked.threshold, THRESHOLD)).toBeLessThan(0.1);
  });

  it('takes, of shapes with no names, the one runway that runs the way of its number', async () => {
    const crossing = [
      'LineString',
      draw([
        [2000, 2500],
        [6000, -3000],
      ]),
      {},
    ];
    for (const pieces of [
      [line(null)],
      [slab(null, 0, 3900), slab(null, 3900, 7800), slab(null, 7800, 8000)],
    ]) {
      const runway = await load([crossing, ...pieces], { id: '09' });
      expect(apartFt(runway.threshold, THRESHOLD)).toBeLessThan(0.1);
      expect(apartFt(runway.stopEnd, at(8000, 0))).toBeLessThan(0.1);
      expect(runway.warnings[0]).toMatch(/the only one that runs the way of 09/);
    }
    expect(await refusal(load([crossing, line(null)], { id: '09L' }))).toMatch(/parallel/);
    expect(await refusal(load([crossing, line(null)], { id: '14' }))).toMatch(/nothing in it runs/);
  });

  it.each([
    {
      name: 'another number',
      features: [line('08/26')],
      spec: { id: '9' },
      message: /only "08\/26".*renumbered/,
    },
    {
      name: 'another runway under "where"',
      features: [line('09/27')],
      spec: { id: '13', where: { name: '09/27' } },
      message: /no runway "13"/,
    },
    {
      name: 'both ends as the id',
      features: [line('09/27')],
      spec: { id: '09/27' },
      message: /the one end that is landed on/,
    },
    {
      name: 'a line across its number',
      features: [line('18/36')],
      spec: { id: '18' },
      message: /landing end cannot be told/,
    },
    {
      name: 'two lines of one name',
      features: [line('09/27'), line('09/27', 700)],
      spec: { id: '9' },
      message: /not the shape of one runway/,
    },
    {
      name: 'lines with no names',
      features: [line('a'), line('b', 700)],
      spec: { id: '9' },
      message: /no field names a runway/,
    },
  ])('refuses $name', async ({ features, spec, message }) => {
    expect(await refusal(load(features, spec))).toMatch(message);
  });
});

describeWithRealData('real pavements', () => {
  const files = diskFiles(realData());

  it("gives NASR's ends of Missoula 12 from the pavement named 11/29", async () => {
    for (const spec of [{ id: '11' }, { id: '12', where: { name: '11/29' } }]) {
      const runway = await loadRunway(files, { path: 'missoula/kmso_pavement.shp', ...spec });
      expect(Math.max(apartFt(runway.threshold, THRESHOLD), apartFt(runway.stopEnd, STOP_END))).toBeLessThan(
        3,
      );
      expect(runway.widthFt).toBe(150);
    }
  });

  it("gives NASR's ends at San Francisco, where the file has 01L and 01R swapped", async () => {
    const nasr = await openNasr(files, 'nasr');
    const path = 'sfo/runways.geojson';
    const names = { '01L': 'RUNWAY 01R/19L', '19L': 'RUNWAY 01L/19R' };
    for (const id of ['10L', '10R', '28L', '28R', '01L', '19L']) {
      const { threshold, stopEnd, displacedFt } = nasr.study('SFO', id).study.runway;
      const runway = await loadRunway(files, {
        path,
        id,
        displacedFt,
        where: names[id] && { 'wof:name': names[id] },
      });
      expect(Math.max(apartFt(runway.threshold, threshold), apartFt(runway.stopEnd, stopEnd))).toBeLessThan(
        10,
      );
      expect(runway.widthFt).toBe(200);
    }
    expect((await loadRunway(files, { path, id: '01L' })).warnings[0]).toMatch(/look swapped/);
    expect((await loadRunway(files, { path, id: '28L' })).warnings).toEqual([]);
  });
});
