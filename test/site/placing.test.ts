import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError, runStudy } from '../../src/index.js';
import { madeSite } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';

const site = madeSite();
const TAN_3 = Math.tan(Math.PI / 60);
const profile = (...points: number[][]) => ({
  profile: points.map(([alongFt, heightFt]) => ({ alongFt, elevationFt: 1000 + heightFt })),
});
const analyses = ['markers'];
const placeOf = (result, kind: string) =>
  site.drawn(result, 'facilities', kind)[0].points[0].map((ft) => Math.round(ft) + 0);

describe('the glide slope', () => {
  it.each([
    { name: 'Figure 3-15 (a)', tchFt: 50, runway: profile([2000, -10]), setbackFt: 1055 },
    { name: 'Figure 3-15 (b)', tchFt: 55, runway: profile([2000, -20]), setbackFt: 1297 },
    { name: 'Figure 3-17', tchFt: 52, runway: profile([400, 1], [855, 7.2], [950, 8]), setbackFt: 855 },
  ])('stands where $name puts it', async ({ tchFt, runway, setbackFt }) => {
    const { figures } = await site.run({ analyses, runway, glideSlope: { tchFt } });
    expect(figures.glideSlope).toMatchObject({ setbackFt: expect.closeTo(setbackFt, 0), tchFt });
  });

  it("takes the runway's profile from a fine DEM, and not from a coarse one", async () => {
    const groundFt = (alongFt: number) => 1000 - 0.005 * Math.max(0, 2000 - Math.abs(alongFt - 2000));
    const setbackFt = async (cellFt: number) =>
      (
        await site.run({
          analyses,
          glideSlope: { tchFt: 50 },
          dem: { cellFt, groundFt, extent: [-200, -100, 8200, 100] },
        })
      ).figures.glideSlope!.setbackFt;
    expect(await setbackFt(10)).toBeCloseTo(1055, 0);
    expect(await setbackFt(30)).toBeCloseTo(50 / TAN_3, 1);
  });

  it('moves back for a pedestal, and gives the TCH of a mast that stands', async () => {
    const proposed = await site.run({ analyses, glideSlope: { tchFt: 50, pedestalFt: 4, rightFt: 450 } });
    expect(proposed.figures.glideSlope).toMatchObject({
      setbackFt: expect.closeTo(54 / TAN_3, 1),
      offsetFt: 450,
      side: 'right',
    });
    expect(proposed.defaults.map(({ key }) => key)).not.toContain('glideSlope.rightFt');
    const standing = await site.run({
      analyses,
      runway: profile([2000, -20]),
      glideSlope: { alongFt: 1297, rightFt: 400 },
    });
    expect(standing.figures.glideSlope!.tchFt).toBeCloseTo(55, 1);
  });

  it('moves out until it is under the POCS of a high airfield', async () => {
    const { figures } = await madeSite({ elevationFt: 6000 }).run({
      analyses,
      category: 'II',
      glideSlope: { mastHeightFt: 55, elevationFt: 6000 },
    });
    // k is 50 ft.
    expect(figures.glideSlope!.offsetFt).toBe(450);
  });
});

describe('the localizer and the markers', () => {
  it('stand past the safety area, and under the decision heights', async () => {
    const result = await site.run({ analyses, category: 'II', glideSlope: { tchFt: 50 } });
    expect(placeOf(result, 'localizer')).toEqual([9050, 0]);
    expect(placeOf(result, 'middle-marker')).toEqual([Math.round(-150 / TAN_3), 0]);
    expect(placeOf(result, 'inner-marker')).toEqual([Math.round(-50 / TAN_3), 0]);
    expect(result.figures.localizer.courseWidthDeg).toBeCloseTo(
      (2 * Math.atan(350 / 9050) * 180) / Math.PI,
      2,
    );
  });

  it('follow an offset course, which meets the centreline 1,150 ft inside the decision point', async () => {
    const result = await site.run({
      analyses,
      glideSlope: { tchFt: 50 },
      localizer: { courseOffsetDeg: 3 },
      markers: { outer: { distanceFt: 30_000 } },
    });
    const meetsFt = 200 / TAN_3 - 1150;
    expect(placeOf(result, 'localizer')).toEqual([9050, Math.round((9050 + meetsFt) * TAN_3)]);
    const [alongFt, rightFt] = placeOf(result, 'outer-marker');
    expect(Math.abs(rightFt - (alongFt + meetsFt) * TAN_3)).toBeLessThan(1);
  });

  it('refuses an array before the threshold', async () => {
    const run = site.run({ localizer: { alongFt: -1000 } });
    await expect(run).rejects.toThrow(InputError);
    await expect(run).rejects.toThrow(/by 1,000 ft.*swapped/);
  });
});

it('finds the reflector where lines of bearing from scalloping cross', async () => {
  const tower = [5000, 1500];
  const wavelengthFt = 983.571 / 110.1;
  // Radial flight: cos θ = 1 - λ / s.
  const scalloping = [0, 3000].map((alongFt) => ({
    ...{ alongFt, rightFt: 0, flight: 'radial', side: 'right' },
    scallopLengthFt: wavelengthFt / (1 - Math.cos(Math.atan2(1500, 5000 - alongFt))),
  }));
  const { reflectors } = await site.run({
    ...{ analyses: ['localizer'], scalloping, localizer: { frequencyMhz: 110.1 } },
    features: [{ role: 'obstacle', id: 'water tower', point: tower }],
  });
  expect(reflectors).toEqual([
    {
      alongFt: 5000,
      rightFt: 1500,
      observations: [1, 2],
      structures: [{ id: 'water tower', distanceFt: 0 }],
    },
  ]);
});

it('runs the filled-in study again to the same geometry', async () => {
  const studies = fc.record({
    category: fc.constantFrom('I', 'II', 'III'),
    aircraft: fc.constantFrom(null, { size: 'small' }, {}),
    runway: fc.constantFrom({}, { displacedFt: 1200 }, profile([700, 5])),
    localizer: fc.constantFrom(
      {},
      { courseOffsetDeg: -2.5 },
      { alongFt: 7000, rightFt: 400 },
      { array: 'v-ring-8' },
    ),
    glideSlope: fc.constantFrom(
      null,
      {},
      { type: 'end-fire' },
      { angleDeg: 3.5, rightFt: 500 },
      { alongFt: 900, rightFt: 300 },
    ),
    markers: fc.constantFrom({}, { outer: { alongFt: -28_000, rightFt: 300 } }, { middle: null }),
    dme: fc.constant({}),
  });
  await fc.assert(
    fc.asyncProperty(studies, async (study) => {
      const first = await site.run(study);
      const again = await runStudy(first.study);
      // Mid-band is no channel, and a drawn class is no known one, so neither is written into a study.
      expect(again.defaults.map(({ key }) => key)).toEqual([
        'runway.oppositeApproach',
        'localizer.frequencyMhz',
      ]);
      for (const layer of [
        'facilities',
        'critical-areas',
        'grading-zones',
        'marker-boxes',
        'fresnel-zones',
        'surfaces',
      ] as const) {
        const [before, after] = [first, again].map((result) =>
          site.drawn(result, layer).flatMap(({ extent }) => extent),
        );
        expect(after, layer).toEqual(before.map((ft) => expect.closeTo(ft, 0)));
      }
    }),
    seeded(12),
  );
});
