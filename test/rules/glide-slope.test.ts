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
const II = { category: 'II' };

// prettier-ignore
describe('the path (3-1, 3-4a, 3-7)', () => {
  limits([
    ['glide-slope.frequency', (frequencyMhz) => mast({ frequencyMhz }, { localizer: { frequencyMhz: 109.35 } }), 331.85, 332, 331.85],
    ['glide-slope.angle', (angleDeg) => mast({ angleDeg }), 2, 1.99, 2],
    ['glide-slope.angle', (angleDeg) => mast({ angleDeg }), 4, 4.01, 4],
    ['glide-slope.category-angle', (angleDeg) => mast({ angleDeg }, II), 3, 3.01, 3],
    ['glide-slope.tch', (ft) => crossing(ft, surveyed), 60, 60.1, 60],
    ['glide-slope.tch', (ft) => crossing(ft, { ...surveyed, ...II }), 50, 49.9, 50],
    ['glide-slope.tch', (ft) => crossing(ft), 60, 64.9, 60, 'inconclusive'],
    ['glide-slope.tch', (ft) => crossing(ft), 41, 65.1, 60],
    ['glide-slope.tch', (ft) => crossing(ft, surveyed), 30, 29.9, 30],
    ['glide-slope.wanted-tch', (ft) => crossing(ft, { ...surveyed, aircraft: { heightGroup: 2 } }), 50, 50.1, 50],
    ['glide-slope.wanted-tch', (ft) => crossing(ft, surveyed, { tchFt: 55 }), 50, 49.9, 50],
    ['glide-slope.gpi', (alongFt) => mast({ alongFt }, surveyed), 775, 774, 775],
  ]);
  cases([
    ['glide-slope.tch', 'inconclusive', 'where the mast may stand below a pedestal', crossing(68, {}, { elevationFt: 986 }), /TCH is 54 ft/],
    ['glide-slope.tch', 'fail', 'once the study rules a pedestal out', crossing(68, {}, { elevationFt: 986, pedestalFt: 0 }), /1,145 ft or less/],
    ['glide-slope.tch', 'inconclusive', 'with no elevations', { on: { elevationFt: null } }],
    ['glide-slope.gpi', 'pass', 'as proposed for small aircraft', { aircraft: { size: 'small' } }],
    ['glide-slope.frequency', 'not-assessed', 'where we only assumed the pair', mast({ frequencyMhz: undefined }, { localizer: { frequencyMhz: 109.3 } }), /332 MHz/],
    ['glide-slope.angle', 'not-applicable', 'with no glide slope', { glideSlope: null }],
  ]);
});

// prettier-ignore
describe('the mast (3-7c(2), 3-8)', () => {
  // A null reference's upper antenna is 2.96 / (2 sin 3°) = 28.28 ft up.
  limits([
    ['glide-slope.offset', (rightFt) => mast({ rightFt }), 250, 249, 250],
    ['glide-slope.offset', (rightFt) => mast({ rightFt }), -650.3, -651, 650],
    ['glide-slope.offset', (rightFt) => mast({ rightFt }, { aircraft: { size: 'small' } }), 150, 149, 150],
    ['glide-slope.preferred-offset', (rightFt) => mast({ rightFt }, II), 400, 399, 400],
    ['glide-slope.taxiway', (ft) => mast({}, { features: [{ role: 'taxiway', line: [[0, -400 - ft], [8000, -400 - ft]] }] }), 86, 85, 85.5],
    ['glide-slope.object-free-area', (rightFt) => mast({ rightFt }), 400, 399, 400],
    ['glide-slope.pocs', (mastHeightFt) => mast({ mastHeightFt }, II), 55, 55.1, 55],
    ['glide-slope.pocs', (mastHeightFt) => mast({ mastHeightFt, rightFt: 300 }, II), 27.5, 27.6, 11 * 100 / 40],
    ['glide-slope.pocs', (mastHeightFt) => mast({ mastHeightFt, rightFt: 480 }, II), 69, 69.1, 7 * 80 / 40 + 55],
    // At 5,000 ft, k is 40.
    ['glide-slope.pocs', (mastHeightFt) => mast({ mastHeightFt }, { ...II, on: { elevationFt: 5000 } }), 44, 44.1, 11 * 160 / 40],
    ['glide-slope.pocs', (elevationFt) => mast({ mastHeightFt: 50, elevationFt }, II), 1005, 1005.1, 55],
    // 61 - 0.094 x 171 - 0.003 x 1,000 = 41.9 ft at 200 ft out, then 6:1.
    ['glide-slope.ofz', (mastHeightFt) => mast({ mastHeightFt, rightFt: 260 }), 51.9, 52.1, 0],
    ['glide-slope.mast-height', (mastHeightFt) => mast({ mastHeightFt }), 33.1, 33.4, 5],
    ['glide-slope.mast-height', (mastHeightFt) => mast({ mastHeightFt }), 28.3, 28.1, 0],
    ['glide-slope.shelter', (ft) => mast({ shelter: { alongFt: 1010 + ft, rightFt: -400 } }), 15, 16, 15],
  ]);
  cases([
    ['glide-slope.pocs', 'not-applicable', 'for Category I', mast()],
    ['glide-slope.pocs', 'inconclusive', 'for a mast of unknown type and height', mast({ type: undefined }, II)],
    ['glide-slope.pocs', 'pass', 'for a known height of any type', mast({ type: undefined, mastHeightFt: 50 }, II), /taken as level/],
    ['glide-slope.pocs', 'pass', 'as proposed on a high airfield', { ...II, on: { elevationFt: 7000 } }],
    ['glide-slope.offset', 'inconclusive', 'where it may be an end-fire', mast({ type: undefined, rightFt: 180 }), /glideSlope\.type/],
    ['glide-slope.shelter', 'fail', 'in front', mast({ shelter: { alongFt: 998, rightFt: -400 } })],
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
    ['glide-slope.roughness', (ft) => bank(1000, ft), 1.2, 1.3, 1.22],
    ['glide-slope.roughness', (ft) => bank(1500, ft), -1.8, -1.95, 1.83],
    ['glide-slope.grading-b', (ft) => bank(1500, ft), -1.8, -1.95, 1.83],
    ['glide-slope.grading-c', (ft) => bank(2500, ft), 3, 3.2, 3.06],
    ['glide-slope.transverse-slope', (percent) => ground((_, rightFt) => 1000 + (percent / 100) * rightFt), 3, 3.05, 3],
    ['glide-slope.grading-a', (percent) => ground((alongFt) => 1000 + (percent / 100) * (alongFt - 1000)), 0.5, 0.55, 0.5],
    ['glide-slope.pedestal', (ft) => ground((_, rightFt) => (rightFt < -75 ? 1000 - ft : 1000)), 2, 2.5, 2],
    ['glide-slope.type', (ft) => bank(ft, 5, CAPTURE), 1020, 980, 1000],
    ['glide-slope.interference', (rightFt) => mast({}, { features: [{ role: 'fence', line: [[-1500, rightFt], [-1500, -900]] }] }), -601, -599, 0],
    ['glide-slope.water', (rightFt) => mast({}, { features: [{ role: 'water', polygon: box(-100, -900, 0, rightFt) }] }), -500, -400, 0],
  ]);
  /** A null reference on level ground, with a hill 10,000 ft out on the way to point A. */
  const hill = (heightFt: number, more = {}) => mast(more, { dem: [
    { extent: [-2100, -700, 1150, 50] },
    { extent: [-24_400, -450, -900, 50], groundFt: (alongFt) => (alongFt < -9000 && alongFt > -9500 ? 1000 + heightFt : 1000) },
  ] });
  cases([
    ['glide-slope.roughness', 'inconclusive', 'on a coarse DEM', ground(undefined, {}, { cellFt: 30 }), /too coarse/],
    ['glide-slope.roughness', 'fail', 'for a hill on a coarse DEM', bank(1000, 20, {}, { cellFt: 30 })],
    ['glide-slope.roughness', 'inconclusive', 'with a void', bank(1500, NaN), /no data/],
    ['glide-slope.roughness', 'not-assessed', 'with no DEM', mast()],
    // A sideband reference's lower antenna allows a third more.
    ['glide-slope.roughness', 'inconclusive', 'where the unknown type decides', bank(500, 0.75, { type: undefined })],
    ['glide-slope.roughness', 'fail', 'for any type', bank(500, 3, { type: undefined })],
    ...['roughness', 'grading-b', 'grading-c', 'type'].map((name) =>
      [`glide-slope.${name}`, 'inconclusive', 'on an inaccurate DEM', ground(undefined, CAPTURE, { spec: { accuracyFt: 3 } }), /too inaccurate/] as const),
    ['glide-slope.grading-c', 'pass', 'with a hollow', bank(2500, -10)],
    ['glide-slope.pedestal', 'pass', 'once allowed for', ground((_, rightFt) => (rightFt < -75 ? 995 : 1000), { pedestalFt: 5 })],
    ['glide-slope.type', 'inconclusive', 'where the far ground is unseen', ground(), /whether the ground rises/],
    ['glide-slope.type', 'fail', 'for a null reference on 1,500 ft', bank(1500, 5), /2,000 ft/],
    ['glide-slope.type', 'inconclusive', 'where the DEM ends', ground(undefined, {}, { extent: [-500, -700, 1150, 50] }), /DEM first lacks data/],
  ]);
  it('asks a null reference for no more smooth ground than its Fresnel zone holds', async () => {
    const { status, value, limit, message } = await find('glide-slope.type', hill(85));
    // Equation 5 for an aircraft 10 NM out gives 1,977 ft.
    expect(value).toBeGreaterThan(1900);
    expect([status, limit]).toEqual(['pass', value]);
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
    ['end-fire.edge-distance', (ft) => endFire({ rightFt: 75 + 60 + ft }), 25, 24, 25],
    ['end-fire.edge-distance', (ft) => endFire({ rightFt: 75 + 37.5 + ft, model: 106 }), 25, 24, 25],
    ['end-fire.edge-distance', (ft) => endFire({ rightFt: 75 + 60 + ft, model: undefined }), 25, 15, 25, 'inconclusive'],
    ['end-fire.pedestal', (ft) => endFire({ elevationFt: 1000 - ft }), 2, 2.1, 2],
    ['end-fire.shelter', (ft) => endFire({ shelter: { alongFt: 1000 + ft, rightFt: -300 } }), 50, 51, 50],
    ['end-fire.upslope', (deg) => on((alongFt) => 1000 + (1000 - alongFt) * tanDeg(deg), 10), 1, 1.02, 1],
    ['end-fire.lateral-slope', (percent) => on((_, rightFt) => 1000 + (percent / 100) * rightFt, 10), 5, 5.05, 5],
    // A parabola whose middle is this many inches off any 7.5 ft chord.
    ['end-fire.undulation', (inches) => on((_, rightFt) => 1000 + (inches / 12) * ((rightFt + 178) / 3.75) ** 2, 2), 4, 6.5, 5],
    // Antennas and monitors are 4 ft up.
    ['end-fire.sight-lines', (ft) => on((alongFt) => (alongFt > 450 && alongFt < 550 ? 1000 + ft : 1000), 10), 3.8, 4.2, 0],
  ]);
  cases([
    ['end-fire.edge-distance', 'pass', 'as proposed', { glideSlope: { type: 'end-fire', model: 106 } }],
    ['end-fire.edge-distance', 'not-applicable', 'for a mast of unknown type 400 ft out', mast({ type: undefined })],
    ['end-fire.undulation', 'inconclusive', 'on cells too large to show it', on(() => 1000, 10)],
    ['glide-slope.offset', 'not-applicable', 'for an end-fire', endFire()],
  ]);
});
