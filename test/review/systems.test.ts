import { describe, expect, it } from 'vitest';
import { reviewAirport, runStudy } from '../../src/index.js';
import { contains } from '../../src/geo/plane.js';
import { OpenReview } from '../../src/review/open-review.js';
import { parseAirportFile } from '../../src/study/airport-file.js';
import { IN_THIS_THREAD } from '../../src/terrain/blocks.js';
import { makeAirport, proposed, review, site, statusOf, systemOn } from './made-airport.js';

const opposite = systemOn('27', [8000, 0], [0, 0]);
const parallel = systemOn('09R', [0, 3000], [8000, 3000]);
const pole = { role: 'obstacle', point: [4000, -1500], topFt: 1010 };

describe('several systems', () => {
  // Runway 27's mast stands at 7,000 along and 400 right, and its localizer 1,000 ft before runway 09.
  const reviewed = review({
    others: [opposite, parallel],
    features: [
      { role: 'obstacle', id: 'GS 27', point: [7000, 400], topFt: 1030 },
      { role: 'obstacle', id: 'LOC 27', point: [-1000, 0], topFt: 1007 },
      proposed('obstacle', { point: [0, 2450], topFt: 1003 }),
    ],
  });

  it("do not fail one another for their antennas, or for a survey's copies of them", async () => {
    for (const system of ['09', '27', '09R'])
      for (const id of ['obstructions.part77', 'obstructions.ofz', 'obstructions.terps'])
        expect(statusOf(await reviewed, system, id), `${system} ${id}`).toBe('pass');
  });

  it('each judge a proposal', async () => {
    const [answer] = (await reviewed).proposals;
    expect(answer.controlledBy).toMatchObject({ kind: 'critical-area', system: '09R' });
    expect(answer.effects).toContainEqual(
      expect.objectContaining({ system: '09R', finding: 'glide-slope.critical-area', after: 'fail' }),
    );
  });

  it('share one set of layers, with every runway labeled and each object once', async () => {
    const { layers } = await reviewed;
    for (const [name, { features }] of Object.entries(layers)) {
      expect(new Set(features.map(({ id }) => id)).size, name).toBe(features.length);
      for (const { properties } of features) expect(['09', '27', '09R'], name).toContain(properties.system);
    }
    expect(site.drawn(await reviewed, 'facilities', 'runway-end').map(({ label }) => label)).toEqual([
      '09',
      '27',
      '09R',
      '27L',
    ]);
    expect(site.drawn(await reviewed, 'surfaces', 'part77-horizontal')).toHaveLength(1);
    expect(layers.obstacles.features).toHaveLength(2);
  });

  it('give plain data', async () => {
    expect(JSON.parse(JSON.stringify(await reviewed))).toEqual(structuredClone(await reviewed));
  });

  it('give bands of height that never allow more than the surfaces do', async () => {
    const bands = site.drawn(await reviewed, 'height-limits', 'band');
    const bandAt = (point) =>
      bands.filter(({ rings }) => rings.filter((ring) => contains([ring], point)).length % 2 === 1);
    // From the transitional surfaces at 7:1 on either runway, the horizontal surface, and 77.17(a)(2).
    const places = [
      { point: [4000, -920], limitFt: 1060, bandFt: 1050 },
      { point: [4000, 3000 + 1270], limitFt: 1110, bandFt: 1100 },
      { point: [4000, -6000], limitFt: 1150, bandFt: 1150 },
      { point: [4000, -15_000], limitFt: 1200, bandFt: 1200 },
    ];
    for (const { point, limitFt, bandFt } of places) {
      expect(bandAt(point)).toMatchObject([{ elevationFt: bandFt }]);
      expect(bandAt(point)[0].highestFt).toBeGreaterThan(limitFt);
    }
    expect(bandAt([0, -400])).toEqual([]);
    const noBuild = site.drawn(await reviewed, 'height-limits', 'no-build');
    expect(noBuild.filter(({ label }) => /critical area/.test(label))).toHaveLength(6);
  });
});

it("fails a mast that stands in another system's OFZ", async () => {
  const crossing = systemOn('18', [4000, -1100], [4000, 6900]);
  expect(statusOf(await review({ others: [crossing], features: [pole] }), '09', 'obstructions.ofz')).toBe(
    'fail',
  );
});

it('gives a single study the findings of a run, and those of the design standards', async () => {
  const { study } = site.make({ category: 'II' });
  const { findings } = (await reviewAirport(study)).systems[0];
  expect(findings.filter(({ id }) => !id.startsWith('design.'))).toEqual((await runStudy(study)).findings);
});

it("decodes each block once, and finds high ground under a later system's own surfaces", async () => {
  // A mound 150 ft high, 3,000 ft before the parallel runway.
  const groundFt = (alongFt, rightFt) => 1000 + Math.max(0, 150 - Math.hypot(alongFt + 3000, rightFt - 3000));
  const { airport, files } = makeAirport({
    others: [parallel],
    dem: { cellFt: 30, extent: [-5000, -1000, 10_000, 4000], groundFt },
    features: [proposed('obstacle', { point: [4000, 1500], heightFt: 20 })],
  });
  const decoded = [];
  const workers = {
    ...IN_THIS_THREAD,
    read: (raster, col, row) => (decoded.push(`${col} ${row}`), IN_THIS_THREAD.read(raster, col, row)),
    scan: (raster, col, row, job) => (
      decoded.push(`${col} ${row}`),
      IN_THIS_THREAD.scan(raster, col, row, job)
    ),
  };
  const reviewed = await (await OpenReview.open(airport, { files, workers })).review(airport);
  expect(decoded.length).toBeGreaterThan(0);
  expect(decoded).toEqual([...new Set(decoded)]);
  expect(statusOf(reviewed, '09R', 'terrain.terps')).toBe('fail');
  expect(statusOf(reviewed, '09', 'terrain.terps')).not.toBe('fail');
  const { lonLat } = reviewed.systems[1].findings.find(({ id }) => id === 'terrain.terps');
  const [alongFt, rightFt] = site.toFrame(lonLat);
  expect(Math.hypot(alongFt + 3000, rightFt - 3000)).toBeLessThan(30);
});

it.each([
  { fault: 'is too short', system: systemOn('09R', [0, 3000], [100, 3000]), reason: /100 ft apart/ },
  {
    fault: 'is at another airport',
    system: systemOn('09R', [0, 900_000], [8000, 900_000]),
    reason: /miles from/,
  },
])('names a system that $fault, studies the rest, and clears no proposal', async ({ system, reason }) => {
  const { systems, notStudied, proposals } = await review({
    others: [system],
    features: [{ ...pole, status: 'proposed' }],
  });
  expect(systems.map((each) => each.system)).toEqual(['09']);
  expect(notStudied).toEqual([{ system: '09R', reason: expect.stringMatching(reason) }]);
  expect(proposals[0].verdict).toBe('not-assessed');
});

it('answers by Part 77 alone at an airport with no ILS', async () => {
  const { airport, files } = makeAirport({
    features: [proposed('obstacle', { point: [4000, 600], topFt: 1051 })],
  });
  const ends = [0, 8000].map((alongFt) => ({ ...site.position(alongFt, 0, 1000), approach: 'visual' }));
  const otherRunways = [{ id: '09/27', ends }];
  const reviewed = await reviewAirport({ ...airport, systems: [], otherRunways }, { files });
  // A visual runway's primary surface is 500 ft wide.
  expect(reviewed.proposals).toMatchObject([
    { verdict: 'conflict', maxTopElevationFt: expect.closeTo(1050, 1) },
  ]);
  expect(reviewed.systems).toEqual([]);
  expect(reviewed.layers['critical-areas'].features).toEqual([]);
  expect(site.drawn(reviewed, 'surfaces').every(({ kind }) => kind.startsWith('part77'))).toBe(true);
});

it.each([
  {
    file: { systems: [{ ...opposite, dem: [] }] },
    message: /systems\[0\]\.dem: this key belongs at the top level/,
  },
  {
    file: { systems: [opposite], category: 'I' },
    message: /category: this key belongs inside each entry of "systems"/,
  },
  {
    file: { systems: [{ ...opposite, localizer: { lat: 39 } }] },
    message: /systems\[0\]\.localizer: this has only lat/,
  },
  {
    file: { systems: [opposite, opposite] },
    message: /systems\[1\]\.runway\.id: systems\[0\] serves runway 27 too/,
  },
  { file: { systems: [] }, message: /has no runway/ },
])('refuses an airport file: $message', ({ file, message }) => {
  expect(() => parseAirportFile(file, 'airport.json')).toThrow(message);
});
