import { describe, expect, it } from 'vitest';
import { box } from '../support/made-site.js';
import { site, tablesFor, tanDeg } from './cases.js';

const { limits, cases, find } = tablesFor('glide-slope');
const mast = (more = {}, rest = {}) => ({
  glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference', frequencyMhz: 332.3, ...more },
  ...rest,
});
/** A surveyed runway, which leaves no doubt about the TCH. */
const surveyed = { runway: { profile: [{ alongFt: 1000, elevationFt: 1000 }] } };
const crossing = (tchFt: number, rest = {}, more = {}) => mast({ alongFt: tchFt / tanDeg(3), ...more }, rest);
const NO_STEP = { pedestalFt: 0 };
const LEVEL = { elevationFt: 1000 };
const II = { category: 'II' };

// prettier-ignore
describe('the path (3-1, 3-4a, 3-7)', () => {
  limits([
    { rule: 'glide-slope.frequency', study: (frequencyMhz) => mast({ frequencyMhz }, { localizer: { frequencyMhz: 109.35 } }), good: 331.85, bad: 332, limit: 331.85 },
    { rule: 'glide-slope.angle', study: (angleDeg) => mast({ angleDeg }), good: 2, bad: 1.99, limit: 2 },
    { rule: 'glide-slope.angle', study: (angleDeg) => mast({ angleDeg }), good: 4, bad: 4.01, limit: 4 },
    { rule: 'glide-slope.category-angle', study: (angleDeg) => mast({ angleDeg }, II), good: 3, bad: 3.01, limit: 3 },
    { rule: 'glide-slope.tch', study: (ft) => crossing(ft, surveyed), good: 60, bad: 60.1, limit: 60 },
    { rule: 'glide-slope.tch', study: (ft) => crossing(ft, { ...surveyed, ...II }, NO_STEP), good: 50, bad: 49.9, limit: 50 },
    { rule: 'glide-slope.tch', study: (ft) => crossing(ft), good: 60, bad: 64.9, limit: 60, status: 'inconclusive' },
    { rule: 'glide-slope.tch', study: (ft) => crossing(ft), good: 41, bad: 65.1, limit: 60 },
    { rule: 'glide-slope.tch', study: (ft) => crossing(ft, { ...surveyed, aircraft: { size: 'small' } }, NO_STEP), good: 30, bad: 29.9, limit: 30 },
    { rule: 'glide-slope.tch', study: (ft) => crossing(ft, { ...surveyed, aircraft: { heightGroup: 4 } }, NO_STEP), good: 45, bad: 44.9, limit: 45 },
    { rule: 'glide-slope.wanted-tch', study: (ft) => crossing(ft, { ...surveyed, aircraft: { heightGroup: 2 } }, NO_STEP), good: 50, bad: 50.1, limit: 50 },
    { rule: 'glide-slope.wanted-tch', study: (ft) => crossing(ft, surveyed, { tchFt: 55, ...NO_STEP }), good: 50, bad: 49.9, limit: 50 },
    { rule: 'glide-slope.gpi', study: (alongFt) => mast({ alongFt, ...NO_STEP }, surveyed), good: 775, bad: 774, limit: 775 },
  ]);
  cases([
    { rule: 'glide-slope.tch', status: 'inconclusive', when: 'where the mast may stand below a pedestal', study: crossing(68, {}, { elevationFt: 986 }), message: /14 ft below the runway/ },
    { rule: 'glide-slope.tch', status: 'fail', when: 'once the study rules a pedestal out', study: crossing(68, {}, { elevationFt: 986, pedestalFt: 0 }), message: /1,145 ft or less/ },
    { rule: 'glide-slope.tch', status: 'inconclusive', when: 'with no elevations', study: { on: { elevationFt: null } } },
    { rule: 'glide-slope.gpi', status: 'pass', when: 'as proposed for small aircraft', study: { aircraft: { size: 'small' } } },
    { rule: 'glide-slope.frequency', status: 'not-assessed', when: 'where we only assumed the pair', study: mast({ frequencyMhz: undefined }, { localizer: { frequencyMhz: 109.3 } }), message: /332 MHz/ },
    { rule: 'glide-slope.angle', status: 'not-applicable', when: 'with no glide slope', study: { glideSlope: null } },
  ]);
});

// prettier-ignore
describe('the mast (3-7c(2), 3-8)', () => {
  // A null reference's upper antenna is 2.96 / (2 sin 3°) = 28.28 ft up.
  limits([
    { rule: 'glide-slope.offset', study: (rightFt) => mast({ rightFt }), good: 250, bad: 249, limit: 250 },
    { rule: 'glide-slope.offset', study: (rightFt) => mast({ rightFt }), good: -650.3, bad: -651, limit: 650 },
    { rule: 'glide-slope.offset', study: (rightFt) => mast({ rightFt }, { aircraft: { size: 'small' } }), good: 150, bad: 149, limit: 150 },
    { rule: 'glide-slope.preferred-offset', study: (rightFt) => mast({ rightFt }, II), good: 400, bad: 399, limit: 400 },
    { rule: 'glide-slope.taxiway', study: (ft) => mast({}, { features: [{ role: 'taxiway', line: [[0, -400 - ft], [8000, -400 - ft]] }] }), good: 86, bad: 85, limit: 85.5 },
    { rule: 'glide-slope.object-free-area', study: (rightFt) => mast({ rightFt }), good: 400, bad: 399, limit: 400 },
    { rule: 'glide-slope.pocs', study: (mastHeightFt) => mast({ mastHeightFt, ...LEVEL }, II), good: 55, bad: 55.1, limit: 55 },
    { rule: 'glide-slope.pocs', study: (mastHeightFt) => mast({ mastHeightFt, rightFt: 300, ...LEVEL }, II), good: 27.5, bad: 27.6, limit: 11 * 100 / 40 },
    { rule: 'glide-slope.pocs', study: (mastHeightFt) => mast({ mastHeightFt, rightFt: 480, ...LEVEL }, II), good: 69, bad: 69.1, limit: 7 * 80 / 40 + 55 },
    // At 5,000 ft, k is 40.
    { rule: 'glide-slope.pocs', study: (mastHeightFt) => mast({ mastHeightFt, elevationFt: 5000 }, { ...II, on: { elevationFt: 5000 } }), good: 44, bad: 44.1, limit: 11 * 160 / 40 },
    { rule: 'glide-slope.pocs', study: (elevationFt) => mast({ mastHeightFt: 50, elevationFt }, II), good: 1005, bad: 1005.1, limit: 55 },
    // 61 - 0.094 x 171 - 0.003 x 1,000 = 41.9 ft at 200 ft out, then 6:1.
    { rule: 'glide-slope.ofz', study: (mastHeightFt) => mast({ mastHeightFt, rightFt: 260, ...LEVEL }), good: 51.9, bad: 52.1, limit: 0 },
    { rule: 'glide-slope.mast-height', study: (mastHeightFt) => mast({ mastHeightFt }), good: 33.1, bad: 33.4, limit: 5 },
    { rule: 'glide-slope.mast-height', study: (mastHeightFt) => mast({ mastHeightFt }), good: 28.3, bad: 28.1, limit: 0 },
    { rule: 'glide-slope.shelter', study: (ft) => mast({ shelter: { alongFt: 1010 + ft, rightFt: -400 } }), good: 15, bad: 16, limit: 15 },
  ]);
  cases([
    { rule: 'glide-slope.pocs', status: 'not-applicable', when: 'for Category I', study: mast() },
    { rule: 'glide-slope.pocs', status: 'inconclusive', when: 'for a mast of unknown type and height', study: mast({ type: undefined }, II) },
    { rule: 'glide-slope.pocs', status: 'pass', when: 'for a known height of any type', study: mast({ type: undefined, mastHeightFt: 49 }, II), message: /taken to be within 5 ft/ },
    { rule: 'glide-slope.pocs', status: 'inconclusive', when: 'just under it on assumed ground', study: mast({ mastHeightFt: 52 }, II) },
    { rule: 'glide-slope.pocs', status: 'inconclusive', when: 'just over it on assumed ground', study: mast({ mastHeightFt: 58 }, II) },
    { rule: 'glide-slope.pocs', status: 'fail', when: 'well over it on assumed ground', study: mast({ mastHeightFt: 61 }, II) },
    { rule: 'glide-slope.pocs', status: 'pass', when: 'as proposed on a high airfield', study: { ...II, on: { elevationFt: 7000 } } },
    { rule: 'glide-slope.offset', status: 'inconclusive', when: 'where it may be an end-fire', study: mast({ type: undefined, rightFt: 180 }), message: /glideSlope\.type/ },
    { rule: 'glide-slope.shelter', status: 'fail', when: 'in front', study: mast({ shelter: { alongFt: 998, rightFt: -400 } }) },
  ]);
});

// prettier-ignore
describe('the ground plane (3-2 to 3-4)', () => {
  const ground = (groundFt?: (alongFt: number, rightFt: number) => number, more = {}, dem = {}) =>
    mast(more, { ...surveyed, dem: { groundFt, extent: [-2100, -700, 1150, 50], ...dem } });
  /** A bank or ditch across the beam, 100 ft long, from this far in front of the mast. */
  const bank = (fromFt: number, heightFt: number, more = {}, dem = {}) =>
    ground((alongFt) => (1000 - alongFt > fromFt && 1000 - alongFt < fromFt + 100 ? 1000 + heightFt : 1000), more, dem);
  const CAPTURE = { type: 'capture-effect' };
  limits([
    // 1.22 ft per 1,000.
    { rule: 'glide-slope.roughness', study: (ft) => bank(1000, ft), good: 1.2, bad: 1.3, limit: 1.22 },
    { rule: 'glide-slope.roughness', study: (ft) => bank(1500, ft), good: -1.8, bad: -1.95, limit: 1.83 },
    { rule: 'glide-slope.grading-b', study: (ft) => bank(1500, ft), good: -1.8, bad: -1.95, limit: 1.83 },
    { rule: 'glide-slope.grading-c', study: (ft) => bank(2500, ft), good: 3, bad: 3.2, limit: 3.06 },
    { rule: 'glide-slope.transverse-slope', study: (percent) => ground((_, rightFt) => 1000 + (percent / 100) * rightFt), good: 3, bad: 3.05, limit: 3 },
    { rule: 'glide-slope.grading-a', study: (percent) => ground((alongFt) => 1000 + (percent / 100) * (alongFt - 1000)), good: 0.5, bad: 0.55, limit: 0.5 },
    { rule: 'glide-slope.pedestal', study: (ft) => ground((_, rightFt) => (rightFt < -75 ? 1000 - ft : 1000), NO_STEP), good: 2, bad: 2.1, limit: 2 },
    { rule: 'glide-slope.type', study: (ft) => bank(ft, 5, CAPTURE), good: 1020, bad: 980, limit: 1000 },
    { rule: 'glide-slope.interference', study: (rightFt) => mast({}, { features: [{ role: 'fence', line: [[-1500, rightFt], [-1500, -900]] }] }), good: -601, bad: -599, limit: 0 },
    { rule: 'glide-slope.water', study: (rightFt) => mast({}, { features: [{ role: 'water', polygon: box(-100, -900, 0, rightFt) }] }), good: -500, bad: -400, limit: 0 },
  ]);
  /** A null reference on level ground, with a hill 10,000 ft out on the way to point A. */
  const hill = (heightFt: number, more = {}) => mast(more, { dem: [
    { extent: [-2100, -700, 1150, 50] },
    { extent: [-24_400, -450, -900, 50], groundFt: (alongFt) => (alongFt < -9000 && alongFt > -9500 ? 1000 + heightFt : 1000) },
  ] });
  cases([
    { rule: 'glide-slope.roughness', status: 'inconclusive', when: 'on a coarse DEM', study: ground(undefined, {}, { cellFt: 30 }), message: /too coarse/ },
    { rule: 'glide-slope.roughness', status: 'fail', when: 'for a hill on a coarse DEM', study: bank(1000, 20, {}, { cellFt: 30 }) },
    { rule: 'glide-slope.roughness', status: 'inconclusive', when: 'with a void', study: bank(1500, NaN), message: /no data/ },
    { rule: 'glide-slope.roughness', status: 'not-assessed', when: 'with no DEM', study: mast() },
    // A sideband reference's lower antenna allows a third more.
    { rule: 'glide-slope.roughness', status: 'inconclusive', when: 'where the unknown type decides', study: bank(500, 0.75, { type: undefined }) },
    { rule: 'glide-slope.roughness', status: 'fail', when: 'for any type', study: bank(500, 3, { type: undefined }) },
    ...['roughness', 'grading-b', 'grading-c', 'type'].map((name) =>
      ({ rule: `glide-slope.${name}`, status: 'inconclusive', when: 'on an inaccurate DEM', study: ground(undefined, CAPTURE, { spec: { accuracyFt: 3 } }), message: /too inaccurate/ })),
    { rule: 'glide-slope.grading-c', status: 'pass', when: 'with a hollow', study: bank(2500, -10) },
    { rule: 'glide-slope.pedestal', status: 'pass', when: 'once allowed for', study: ground((_, rightFt) => (rightFt < -75 ? 995 : 1000), { pedestalFt: 5 }) },
    { rule: 'glide-slope.type', status: 'inconclusive', when: 'where the far ground is unseen', study: ground(), message: /whether the ground rises/ },
    { rule: 'glide-slope.type', status: 'fail', when: 'for a null reference on 1,500 ft', study: bank(1500, 5), message: /2,000 ft/ },
    { rule: 'glide-slope.type', status: 'inconclusive', when: 'where the DEM ends', study: ground(undefined, {}, { extent: [-500, -700, 1150, 50] }), message: /DEM first lacks data/ },
  ]);
  it('asks a null reference for no more smooth ground than its Fresnel zone holds', async () => {
    const { status, value, limit, message } = await find('glide-slope.type', hill(85));
    // Equation 5 for an aircraft 10 NM out gives 1,977 ft.
    expect(value).toBeGreaterThan(1900);
    expect([status, limit]).toEqual(['inconclusive', value]);
    expect(message).toMatch(/out to 10 NM/);
    expect(message).not.toMatch(/2,000/);
  });
  it('fails a null reference for ground that rises over half a degree, and recommends capture effect', async () => {
    // 10,000 tan 0.5° is 87.3 ft, and the earth drops 2.4 ft.
    const { findings, recommendations } = await site.run({ analyses: ['glide-slope'], ...hill(95) });
    expect(findings.find(({ id }) => id === 'glide-slope.type')).toMatchObject({ status: 'fail', value: expect.closeTo(0.53, 2), limit: 0.5, unit: 'deg' });
    expect(recommendations.glideSlopeType).toMatchObject({ choice: 'capture-effect', confidence: 'moderate' });
  });
  it.each([[ground(), 'null-reference', 'low'], [bank(1500, 5), 'sideband-reference', 'low'], [bank(600, 5), 'end-fire', 'low'], [mast(), 'capture-effect', 'low']])(
    'recommends by the smooth extent, with low confidence in unseen ground (%#)', async (study, choice, confidence) => {
      expect((await site.run({ analyses: ['glide-slope'], ...study })).recommendations.glideSlopeType).toMatchObject({ choice, confidence });
    });
});

// prettier-ignore
describe('the end-fire (3-6)', () => {
  const endFire = (more = {}, rest = {}) => mast({ type: 'end-fire', model: 105, rightFt: -178, ...more }, { ...surveyed, ...rest });
  const on = (groundFt: (alongFt: number, rightFt: number) => number, cellFt = 3) => endFire({}, { dem: { groundFt, cellFt, extent: [100, -330, 1330, -40], spec: { accuracyFt: 0.05 } } });
  limits([
    { rule: 'end-fire.edge-distance', study: (ft) => endFire({ rightFt: 75 + 60 + ft }), good: 25, bad: 24, limit: 25 },
    { rule: 'end-fire.edge-distance', study: (ft) => endFire({ rightFt: 75 + 37.5 + ft, model: 106 }), good: 25, bad: 24, limit: 25 },
    { rule: 'end-fire.edge-distance', study: (ft) => endFire({ rightFt: 75 + 60 + ft, model: undefined }), good: 25, bad: 15, limit: 25, status: 'inconclusive' },
    { rule: 'end-fire.pedestal', study: (ft) => endFire({ elevationFt: 1000 - ft, ...NO_STEP }), good: 2, bad: 2.1, limit: 2 },
    { rule: 'end-fire.shelter', study: (ft) => endFire({ shelter: { alongFt: 1000 + ft, rightFt: -300 } }), good: 50, bad: 51, limit: 50 },
    { rule: 'end-fire.upslope', study: (deg) => endFire({}, { dem: { groundFt: (alongFt) => 1000 + (1000 - alongFt) * tanDeg(deg), extent: [-2100, -330, 1330, -40] } }), good: 0.99, bad: 1.02, limit: 1 },
    { rule: 'end-fire.lateral-slope', study: (percent) => on((_, rightFt) => 1000 + (percent / 100) * rightFt, 10), good: 5, bad: 5.05, limit: 5 },
    // A parabola whose middle is this many inches off any 7.5 ft chord.
    { rule: 'end-fire.undulation', study: (inches) => on((_, rightFt) => 1000 + (inches / 12) * ((rightFt + 178) / 3.75) ** 2, 2), good: 4, bad: 6.5, limit: 5 },
    // Antennas and monitors are 4 ft up.
    { rule: 'end-fire.sight-lines', study: (ft) => on((alongFt) => (alongFt > 450 && alongFt < 550 ? 1000 + ft : 1000), 10), good: 3.8, bad: 4.2, limit: 0 },
  ]);
  cases([
    { rule: 'end-fire.edge-distance', status: 'pass', when: 'as proposed', study: { glideSlope: { type: 'end-fire', model: 106 } } },
    { rule: 'end-fire.edge-distance', status: 'not-applicable', when: 'for a mast of unknown type 400 ft out', study: mast({ type: undefined }) },
    { rule: 'end-fire.undulation', status: 'inconclusive', when: 'on cells too large to show it', study: on(() => 1000, 10) },
    { rule: 'glide-slope.offset', status: 'not-applicable', when: 'for an end-fire', study: endFire() },
  ]);
});
