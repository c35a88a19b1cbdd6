// The rules that rest on ground away from the antennas. The runway is 8,000 ft long, and level at 1,000 ft.
import { describe, expect, it } from 'vitest';
import { finding, madeSite, type MadeStudy } from '../support/made-site.js';

const site = madeSite();
const NM = 6076.115;
const tanDeg = (angleDeg: number) => Math.tan((angleDeg * Math.PI) / 180);
const ARRAY = { alongFt: 9000, rightFt: 0, array: '14/10', antennaHeightFt: 7, frequencyMhz: 110.1 };

interface Row {
  why: string;
  study: MadeStudy;
  status: string;
  message?: RegExp;
}
function table(id: string, analysis: string, rows: Row[]) {
  it.each(rows)('gives $status $why', async ({ study, status, message = /\.$/ }) => {
    expect(finding(await site.run({ analyses: [analysis], ...study }), id)).toMatchObject({
      status,
      message: expect.stringMatching(message),
    });
  });
}

describe('the first vertical null (2-5e(2))', () => {
  /** `riseFt` is the ground above the runway, by the distance in front of the array. */
  const on = (riseFt: (aheadFt: number) => number, localizer = {}, dem = {}) => ({
    localizer: { ...ARRAY, ...localizer },
    dem: { extent: [-100, -40, 9100, 40], groundFt: (alongFt) => 1000 + riseFt(9000 - alongFt), ...dem },
  });
  const knoll =
    (heightFt: number, edgeFt = 25) =>
    (aheadFt: number) =>
      aheadFt < edgeFt ? heightFt : 0;
  const slope = (percent: number) => (aheadFt: number) => (percent / 100) * Math.min(0, aheadFt - 1000);
  // 490 / (110.1 sin 7°) = 36.5 ft, and 30 ft gives 8.53°.
  table('localizer.vertical-null', 'localizer', [
    { why: 'at 36 ft over level ground', study: on(() => 0, { antennaHeightFt: 36 }), status: 'pass' },
    { why: 'at 37 ft over level ground', study: on(() => 0, { antennaHeightFt: 37 }), status: 'fail' },
    {
      why: "within the DEM's accuracy",
      study: on(() => 0, { antennaHeightFt: 36.6 }),
      status: 'inconclusive',
    },
    { why: 'on a 28 ft knoll', study: on(knoll(28)), status: 'pass' },
    { why: 'on a 31 ft knoll', study: on(knoll(31)), status: 'fail', message: /38 ft above the plane/ },
    { why: 'on a wide plateau', study: on(knoll(40, 600)), status: 'pass' },
    {
      why: 'where a terrace half hides the low ground',
      study: on(knoll(40, 110)),
      status: 'inconclusive',
      message: /also sees/,
    },
    { why: '50 ft up a uniform slope', study: on(slope(-5)), status: 'pass' },
    {
      why: 'at 30 ft over a fall of 1.4°',
      study: on(slope(-100 * tanDeg(1.4)), { antennaHeightFt: 30 }),
      status: 'pass',
    },
    {
      why: 'at 30 ft over a fall of 1.7°',
      study: on(slope(-100 * tanDeg(1.7)), { antennaHeightFt: 30 }),
      status: 'fail',
    },
    {
      why: 'at 38 ft over a rise of 1°',
      study: on(slope(100 * tanDeg(1)), { antennaHeightFt: 38 }),
      status: 'pass',
    },
    { why: 'with no DEM', study: { localizer: ARRAY }, status: 'inconclusive', message: /no DEM/ },
    {
      why: 'on a tower with no DEM',
      study: { localizer: { ...ARRAY, antennaHeightFt: 37 } },
      status: 'fail',
    },
    { why: 'on a coarse DEM', study: on(() => 0, {}, { cellFt: 20 }), status: 'inconclusive' },
    {
      why: 'over a void',
      study: on((aheadFt) => (aheadFt > 200 && aheadFt < 600 ? NaN : 0)),
      status: 'inconclusive',
    },
    {
      why: 'where only the survey shows a rise',
      study: on(() => 0, { elevationFt: 1040 }),
      status: 'inconclusive',
      message: /differ by 40 ft/,
    },
  ]);

  it('does not raise the array into a null that a hollow in front would form', async () => {
    const bank = (aheadFt: number) => (aheadFt > 1500 && aheadFt < 1600 ? 19 : 0);
    const hollow = (aheadFt: number) => (aheadFt > 20 && aheadFt < 950 ? -26 : bank(aheadFt));
    const remedyOn = async (riseFt) =>
      finding(await site.run({ analyses: ['localizer'], ...on(riseFt) }), 'localizer.line-of-sight').remedy;
    expect(await remedyOn(bank)).toMatch(/^Raise the array/);
    expect(await remedyOn(hollow)).toMatch(/first null/);
  });
});

describe('the upslope past an end-fire (3-6a)', () => {
  const on = (riseFt: (aheadFt: number) => number, endFt = -4200) => ({
    glideSlope: { type: 'end-fire', model: 105, alongFt: 1000, rightFt: -178 },
    dem: { extent: [endFt, -330, 1330, -40], groundFt: (alongFt) => 1000 + riseFt(1000 - alongFt) },
  });
  const climb = (angleDeg: number) => (aheadFt: number) => Math.max(0, aheadFt - 1200) * tanDeg(angleDeg);
  table('end-fire.upslope', 'glide-slope', [
    { why: 'at 0.95°', study: on(climb(0.95)), status: 'pass' },
    { why: 'at 1.1°', study: on(climb(1.1)), status: 'fail', message: /climbs 1.1°/ },
    {
      why: 'for the far bank of a valley',
      study: on((ft) => (ft > 1200 ? Math.min(0, (ft - 3200) / 30) : 0)),
      status: 'pass',
    },
    // 3,000 tan 1° is 52.4 ft.
    { why: 'for a 50 ft step', study: on((ft) => (ft > 3000 ? 50 : 0)), status: 'pass' },
    { why: 'for a 55 ft step', study: on((ft) => (ft > 3000 ? 55 : 0)), status: 'fail' },
    {
      why: 'where the DEM ends at the monitors',
      study: on(() => 0, 50),
      status: 'inconclusive',
      message: /past the monitors/,
    },
  ]);
  it('does not recommend the end-fire that it fails', async () => {
    const { recommendations } = await site.run({ analyses: ['glide-slope'], ...on(climb(1.6)) });
    expect(recommendations.glideSlopeType!.choice).toBe('capture-effect');
  });
});

describe('terrain shadow (2-1g)', () => {
  const hill = (rangeNm: number, offDeg: number, heightFt: number, reachNm = 19) => ({
    localizer: ARRAY,
    dem: {
      cellFt: 400,
      spec: { accuracyFt: 3 },
      extent: [9000 - reachNm * NM, -6.2 * NM, 10_500, 6.2 * NM],
      groundFt(alongFt: number, rightFt: number) {
        const [distanceNm, bearingDeg] = [
          Math.hypot(9000 - alongFt, rightFt) / NM,
          (Math.atan2(rightFt, 9000 - alongFt) * 180) / Math.PI,
        ];
        return (
          1000 + (Math.abs(distanceNm - rangeNm) < 0.15 && Math.abs(bearingDeg - offDeg) < 3 ? heightFt : 0)
        );
      },
    },
  });
  // At 9 NM the line to 1,500 ft at 18 NM is 700 ft over the curved earth, and its Fresnel radius is 494 ft.
  // Over a higher hill the aircraft is 500 ft above it, so the line is 200 ft above half the hill's height.
  table('localizer.terrain-shadow', 'localizer', [
    { why: 'well under the line', study: hill(9, 0, 540), status: 'pass' },
    {
      why: 'just under the line',
      study: hill(9, 0, 660),
      status: 'inconclusive',
      message: /between the samples/,
    },
    { why: 'within a Fresnel radius', study: hill(9, 0, 1300), status: 'inconclusive', message: /bend over/ },
    { why: 'past a Fresnel radius', study: hill(9, 0, 1450), status: 'fail', message: /NM from the array/ },
    { why: 'in the outer sector', study: hill(5, 28, 2500), status: 'fail', message: /pilot's right/ },
    { why: 'past the outer sector', study: hill(11, 20, 4000), status: 'pass' },
    { why: 'beside the outer sector', study: hill(5, 42, 4000), status: 'pass' },
    {
      why: 'where the DEM does not reach',
      study: hill(9, 0, 0, 17),
      status: 'inconclusive',
      message: /does not show/,
    },
    { why: 'for a mountain in a short DEM', study: hill(4, 0, 2500, 6), status: 'fail' },
    { why: 'with no DEM', study: { localizer: ARRAY }, status: 'not-assessed' },
  ]);
});

describe('the opposite end (2-5b)', () => {
  const under = (antennaHeightFt: number, runway: object, localizer = {}, rest = {}) => ({
    runway,
    localizer: { ...ARRAY, elevationFt: 1000, antennaHeightFt, ...localizer },
    ...rest,
  });
  const lit = { opposite: { approachLightsFt: 2400 } };
  const built = { opposite: { approachLightsFt: 2400, lightPlanePercent: 1 } };
  // The array is 800 ft past the start of every slope.
  table('localizer.opposite-light-plane', 'localizer', [
    { why: 'under a plane as built', study: under(7.9, built), status: 'pass' },
    { why: 'over a plane as built', study: under(8.1, built), status: 'fail' },
    { why: 'under the steepest plane', study: under(15.9, lit), status: 'inconclusive' },
    { why: 'over the steepest plane', study: under(16.1, lit), status: 'fail' },
    { why: 'below the threshold', study: under(7, lit, { elevationFt: 992 }), status: 'pass' },
    {
      why: 'past the last light',
      study: under(30, { opposite: { approachLightsFt: 700 } }),
      status: 'not-applicable',
    },
    {
      why: 'with no lights',
      study: under(30, { opposite: { approachLightsFt: 0 } }),
      status: 'not-applicable',
    },
    {
      why: 'where the lights are unknown',
      study: under(30, { oppositeApproach: 'precision' }),
      status: 'inconclusive',
    },
  ]);
  // W rises at 34:1 from 1,154 − 55 / tan 3° = 105 ft, which is held to 200 ft: 23.5 ft.
  const precision = { opposite: { angleDeg: 3, tchFt: 55 } };
  const plain = { oppositeApproach: 'non-precision' };
  table('localizer.opposite-terps', 'localizer', [
    { why: 'under W', study: under(23.4, precision), status: 'pass' },
    { why: 'through W', study: under(23.7, precision), status: 'fail' },
    {
      why: 'with a displaced threshold',
      study: under(33, { opposite: { ...precision.opposite, displacedFt: 340 } }),
      status: 'pass',
    },
    { why: 'under any glide path', study: under(7, { oppositeApproach: 'precision' }), status: 'pass' },
    {
      why: 'where the glide path decides',
      study: under(22, { oppositeApproach: 'precision' }),
      status: 'inconclusive',
    },
    { why: 'under 20:1', study: under(39.9, plain), status: 'pass' },
    { why: 'through 20:1', study: under(40.1, plain), status: 'fail' },
    {
      why: 'where a facing ILS may have a glide path',
      study: under(30, plain, {}, { otherIls: [{ runway: '27' }] }),
      status: 'inconclusive',
    },
    { why: 'where the approach is unknown', study: under(30, {}), status: 'inconclusive' },
    {
      why: 'for a visual runway',
      study: under(50, { oppositeApproach: 'visual' }),
      status: 'not-applicable',
    },
  ]);
});
