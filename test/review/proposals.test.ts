import { describe, expect, it } from 'vitest';

import { box } from '../support/made-site.js';

import { ILS, proposed, review, site } from './made-airport.js';

const NM = 1852 / 0.3048;
const hangar = (topFt, more = {}) =>
  proposed('building', { polygon: box(2000, 1900, 2200, 2100), topFt, ...more });
const crane = (point, more) => proposed('obstacle', { point, ...more });

describe('each proposal', () => {
  const cases = [
    // 1,200 ft out, the transitional surface is (1,200 - 500) / 7 = 100 ft up.
    {
      name: 'under the transitional surface',
      feature: crane([3000, 1200], { topFt: 1099 }),
      verdict: 'no-conflict-found',
      maxTopElevationFt: 1100,
    },
    {
      name: 'through it',
      feature: crane([3000, 1200], { topFt: 1101 }),
      verdict: 'conflict',
      maxTopElevationFt: 1100,
    },
    {
      name: 'within its accuracy of it',
      feature: crane([3000, 1200], { topFt: 1099, verticalAccuracyFt: 3 }),
      verdict: 'needs-study',
    },
    {
      name: 'under the horizontal surface',
      feature: hangar(1149),
      verdict: 'no-conflict-found',
      maxTopElevationFt: 1150,
    },
    {
      name: 'with no height',
      feature: hangar(undefined),
      verdict: 'not-assessed',
      maxTopElevationFt: 1150,
      noticeRequired: null,
    },
    {
      name: 'with a height, on unknown ground',
      feature: hangar(undefined, { heightFt: 20 }),
      verdict: 'not-assessed',
    },
    {
      name: 'in a critical area',
      feature: crane([0, -580], { topFt: 1005 }),
      verdict: 'conflict',
      maxTopElevationFt: 1000,
      maxHeightFt: 0,
    },
    {
      name: 'called a glide slope, at the mast',
      feature: crane([995, -400], { id: 'Glide slope', topFt: 1030 }),
      verdict: 'conflict',
    },
    {
      name: "a building with no outline in the localizer's beam",
      feature: proposed('building', { point: [2000, 900], topFt: 1030 }),
      verdict: 'needs-study',
    },
    {
      name: 'a taxiway through a critical area',
      feature: proposed('taxiway', {
        line: [
          [100, -900],
          [100, -75],
        ],
      }),
      verdict: 'conflict',
      noticeRequired: true,
    },
    {
      name: 'a taxiway clear of them, with no layer of what stands in its way',
      feature: proposed('taxiway', {
        line: [
          [3000, 900],
          [3000, 75],
        ],
      }),
      verdict: 'not-assessed',
    },
    // The approach surface is 20 ft up, 1,200 ft out. A public road adds 15 ft.
    {
      name: 'a road whose traffic penetrates',
      feature: proposed('road', {
        line: [
          [-1200, 100],
          [-1200, 400],
        ],
        topFt: 1006,
      }),
      verdict: 'conflict',
    },
    // The reference point is the runway's middle. 77.17(a)(2) allows 200 ft out to 3 NM, and 300 ft at 4 NM.
    {
      name: 'over 200 ft, under no surface',
      feature: crane([4000, 16_000], { topFt: 1900 }),
      verdict: 'conflict',
      maxTopElevationFt: 1200,
    },
    {
      name: 'under 300 ft at 4 NM',
      feature: crane([4000, 4 * NM], { topFt: 1250 }),
      verdict: 'no-conflict-found',
      maxTopElevationFt: 1300,
    },
    {
      name: 'over 499 ft, far away',
      feature: crane([4000, 8 * NM], { heightFt: 500 }),
      verdict: 'conflict',
      maxTopElevationFt: null,
      noticeRequired: true,
    },
    {
      name: '200 ft, far away',
      feature: crane([4000, 8 * NM], { heightFt: 200 }),
      verdict: 'no-conflict-found',
      noticeRequired: false,
    },
    // 5,000 ft from the runway's edge, the slope of 77.9 is 50 ft up.
    {
      name: 'above the notice slope',
      feature: crane([4000, 5075], { topFt: 1051 }),
      verdict: 'no-conflict-found',
      noticeRequired: true,
    },
    {
      name: 'below the notice slope',
      feature: crane([4000, 5075], { topFt: 1049 }),
      verdict: 'no-conflict-found',
      noticeRequired: false,
    },
  ];
  const reviewed = review({ features: cases.map(({ feature }) => feature) });

  it.each(cases.map((each, i) => ({ ...each, i })))(
    '$name: $verdict',
    async ({ name, feature, i, ...expected }) => {
      const { maxTopElevationFt: topFt } = expected;
      expect((await reviewed).proposals[i]).toMatchObject({
        ...expected,
        ...(topFt && { maxTopElevationFt: expect.closeTo(topFt, 1) }),
      });
    },
  );

  it('gets the hold lines that it would need', async () => {
    expect(site.drawn(await reviewed, 'hold-lines')).toMatchObject([
      {
        label: expect.stringMatching(/proposed/),
        extent: [75, -600, 125, -600].map((ft) => expect.closeTo(ft, 0)),
      },
    ]);
  });

  it('leaves the existing conditions as they are', async () => {
    expect((await reviewed).systems[0].findings).toEqual((await review({})).systems[0].findings);
  });
});

it('names a proposal in a finding that already fails, and leaves an innocent one out of it', async () => {
  const tower = { role: 'obstacle', id: 'old', point: [3000, 700], topFt: 1200 };
  const { proposals, changes } = await review({
    features: [tower, hangar(1160, { id: 'new' }), hangar(1100)],
  });
  expect(proposals[0].effects).toMatchObject([
    {
      system: '09',
      finding: 'obstructions.part77',
      before: 'fail',
      after: 'fail',
      message: expect.stringMatching(/"new" is 10 ft above/),
    },
  ]);
  expect(proposals[1]).toMatchObject({ verdict: 'no-conflict-found', effects: [] });
  expect(changes).toEqual([]);
});

it('counts a critical area that only another antenna type would have', async () => {
  // A sideband reference system's area is shorter than a null reference's, so with no type the rule cannot settle it.
  const { proposals } = await review({
    glideSlope: { ...ILS.glideSlope, type: undefined },
    features: [proposed('apron', { polygon: box(-2050, -590, -2000, -560) })],
  });
  expect(proposals[0].verdict).not.toBe('no-conflict-found');
});

it('takes a height from the ground of a DEM, and doubts a level roof on a slope', async () => {
  // The ground rises as the surface does, from 1,000 ft at 1,200 ft out, so a height of 100 ft just reaches it.
  const dem = {
    extent: [1500, 1100, 2700, 1600],
    cellFt: 6,
    groundFt: (_, rightFt) => 1000 + (rightFt - 1200) / 7,
  };
  const building = (heightFt) => proposed('building', { polygon: box(1600, 1340, 1700, 1480), heightFt });
  const { proposals } = await review({ dem, features: [building(70), building(90), building(105)] });
  expect(proposals.map(({ verdict }) => verdict)).toEqual(['no-conflict-found', 'needs-study', 'conflict']);
  expect(proposals[0]).toMatchObject({
    maxTopElevationFt: expect.closeTo(1120, 1),
    maxHeightFt: expect.closeTo(80, 1),
  });
});

it('refuses a layer of proposals that gives none', async () => {
  await expect(review({ features: [hangar(1020, { where: { id: 'none' } })] })).rejects.toThrow(
    /gives no proposal/,
  );
});

it('tells which findings a removal clears, where the entry repeats an existing feature', async () => {
  const tree = { role: 'obstacle', id: 'oak', point: [3000, 700], topFt: 1060 };
  const pole = { role: 'obstacle', id: 'pole', point: [3000, 1500], topFt: 1020 };
  const { systems, removals, changes } = await review({
    features: [tree, pole, { ...tree, status: 'removed' }],
  });
  const cleared = { system: '09', finding: 'obstructions.part77', before: 'fail', after: 'pass' };
  expect(systems[0].findings.find(({ id }) => id === cleared.finding).found).toMatch(/^Of 2 objects/);
  expect(removals).toMatchObject([{ sourceIds: ['oak'], effects: [cleared] }]);
  expect(changes).toMatchObject([cleared]);
});

describe('the tails of aircraft on proposed pavement', () => {
  // W starts 200 ft before the threshold and rises at 34:1. It is 15 ft up at 700 ft out, and over 100 ft up at 4,000.
  const across = (alongFt) => ({
    line: [
      [alongFt, 150],
      [alongFt, 300],
    ],
  });
  const cases = [
    { name: 'a taxiway close under W', feature: proposed('taxiway', across(-700)), isThrough: true },
    { name: 'a taxiway far under W', feature: proposed('taxiway', across(-4000)), isThrough: false },
    {
      name: 'an apron close under W',
      feature: proposed('apron', { polygon: box(-800, 250, -700, 350) }),
      isThrough: true,
    },
    {
      name: 'an apron beside the runway, far off',
      feature: proposed('apron', { polygon: box(3000, 1500, 3300, 1800) }),
      isThrough: false,
    },
  ];
  const reviewed = review({ features: cases.map(({ feature }) => feature) });

  it.each(cases.map((each, i) => ({ ...each, i })))('$name', async ({ isThrough, i }) => {
    const { effects, caveats } = (await reviewed).proposals[i];
    const through = {
      finding: 'obstructions.terps',
      verdict: 'needs-study',
      message: expect.stringMatching(/lies under.*tail/),
    };
    expect(effects.filter(({ finding }) => finding.startsWith('obstructions.'))).toMatchObject(
      isThrough ? [through] : [],
    );
    expect(caveats).toContainEqual(expect.stringMatching(/tails of aircraft on it were tested/));
  });
});
