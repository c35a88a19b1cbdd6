import { describe, expect, it } from 'vitest';
import { box } from '../support/made-site.js';
import { tablesFor, tanDeg } from './cases.js';

const { limits, cases, find } = tablesFor('localizer');
const at = (alongFt: number, more = {}) => ({
  localizer: { alongFt, rightFt: 0, array: '14/10', antennaHeightFt: 7, ...more },
});
const array = (more = {}) => at(9050, more);
const widthDeg = (widthFt: number, distanceFt = 9050) =>
  (2 * Math.atan(widthFt / 2 / distanceFt) * 180) / Math.PI;

// prettier-ignore
describe('the course and the array (2-1, 2-4, 2-7)', () => {
  limits([
    { rule: 'localizer.course-width', study: (courseWidthDeg) => array({ courseWidthDeg }), good: 6, bad: 6.01, limit: 6 },
    { rule: 'localizer.course-width', study: (widthFt) => array({ courseWidthDeg: widthDeg(widthFt) }), good: 400, bad: 399, limit: 400 },
    { rule: 'localizer.course-width', study: (more) => ({ category: 'II', ...array({ courseWidthDeg: widthDeg(700) + more }) }), good: 0.09, bad: 0.12, limit: 4.53 },
    { rule: 'localizer.course-width', study: (more) => ({ category: 'III', ...array({ courseWidthDeg: widthDeg(700) + more }) }), good: -0.09, bad: -0.12, limit: 4.33 },
    // 400 ft is 6° at 200 / tan 3° = 3,816 ft.
    { rule: 'localizer.course-width', study: (ft) => ({ on: { lengthFt: 2700 }, ...at(ft, { courseWidthDeg: 6 }) }), good: 3817, bad: 3810, limit: 400, status: 'inconclusive' },
    { rule: 'localizer.single-frequency', study: (ft) => ({ on: { lengthFt: 7000 }, ...at(ft, { array: '14-narrow' }) }), good: 8500, bad: 8501, limit: 8500 },
    // 490 / (110.1 sin 7°) = 36.52 ft.
    { rule: 'localizer.vertical-null', study: (antennaHeightFt) => ({ ...array({ antennaHeightFt, frequencyMhz: 110.1 }), dem: { extent: [7500, -40, 9150, 40], spec: { accuracyFt: 0.01 } } }), good: 36.5, bad: 36.6, limit: 7 },
  ]);
  const narrow = (name: string, courseWidthDeg: number) => ({ on: { lengthFt: 7000 }, ...at(8100, { array: name, courseWidthDeg }) });
  cases([
    { rule: 'localizer.channel', status: 'pass', when: 'on a channel', study: array({ frequencyMhz: 111.95 }) },
    { rule: 'localizer.channel', status: 'fail', when: 'on an even tenth', study: array({ frequencyMhz: 110.2 }) },
    { rule: 'localizer.channel', status: 'not-assessed', when: 'with no frequency', study: array() },
    { rule: 'localizer.course-width', status: 'inconclusive', when: 'with no commissioned width', study: array(), message: /courseWidthDeg/ },
    { rule: 'localizer.course-width', status: 'pass', when: 'as proposed', study: { category: 'III' } },
    { rule: 'localizer.single-frequency', status: 'pass', when: 'at 3.63° for 8 elements', study: narrow('8-narrow', 3.63) },
    { rule: 'localizer.single-frequency', status: 'fail', when: 'at 3.62° for 8 elements', study: narrow('8-narrow', 3.62), message: /Widen/ },
    { rule: 'localizer.single-frequency', status: 'pass', when: 'at 4.04° for 14 elements', study: narrow('14-narrow', 4.04) },
    { rule: 'localizer.single-frequency', status: 'fail', when: 'at 4.03° for 14 elements', study: narrow('14-narrow', 4.03) },
    { rule: 'localizer.single-frequency', status: 'pass', when: 'for a wide array past 8,500 ft', study: array({ array: '14-wide' }) },
    { rule: 'localizer.single-frequency', status: 'fail', when: 'for Category II', study: { category: 'II', ...array({ array: '14-wide' }) } },
    { rule: 'localizer.single-frequency', status: 'not-applicable', when: 'for two frequencies', study: array() },
    { rule: 'localizer.single-frequency', status: 'inconclusive', when: 'for an unknown array', study: array({ array: undefined }), message: /localizer\.array/ },
    { rule: 'localizer.bidirectional', status: 'fail', when: 'for a new V-ring', study: { localizer: { array: 'v-ring-8' } } },
    { rule: 'localizer.bidirectional', status: 'inconclusive', when: 'for one that stands', study: array({ array: 'v-ring-8' }) },
    { rule: 'localizer.bidirectional', status: 'pass', when: 'for a log-periodic array', study: array() },
    { rule: 'localizer.vertical-null', status: 'inconclusive', when: 'for a default height', study: array({ antennaHeightFt: undefined }) },
    { rule: 'localizer.vertical-null', status: 'inconclusive', when: 'where the channel decides', study: array({ antennaHeightFt: 36.8 }), message: /frequencyMhz/ },
    { rule: 'localizer.vertical-null', status: 'inconclusive', when: 'on a rise', study: array({ elevationFt: 1040 }), message: /40 ft above the runway/ },
  ]);
});

// prettier-ignore
describe('where the array stands (2-2, 2-5)', () => {
  const monitors = (...alongsFt: number[]) => ({ category: 'II', ...array({ farFieldMonitors: alongsFt.map((alongFt) => ({ alongFt, rightFt: 0 })) }) });
  limits([
    { rule: 'localizer.safety-area', study: at, good: 9000, bad: 8999, limit: 0 },
    { rule: 'localizer.safety-area', study: (ft) => ({ aircraft: { size: 'small' }, ...at(ft) }), good: 8600, bad: 8599, limit: 0 },
    { rule: 'localizer.safety-area', study: (ft) => ({ aircraft: null, runway: { safetyArea: { pastStopEndFt: 300 } }, ...at(ft) }), good: 8300, bad: 8299, limit: 0 },
    { rule: 'localizer.safety-area', study: (ft) => ({ aircraft: null, ...at(ft) }), good: 9000, bad: 8300, limit: 0, status: 'inconclusive' },
    { rule: 'localizer.stop-end-distance', study: at, good: 9000, bad: 8999, limit: 1000, status: 'inconclusive' },
    { rule: 'localizer.stop-end-distance', study: (ft) => ({ runway: { safetyArea: { pastStopEndFt: 1100 } }, ...at(ft) }), good: 9000, bad: 8999, limit: 1000 },
    { rule: 'localizer.max-distance', study: at, good: 10_000, bad: 10_001, limit: 2000 },
    { rule: 'localizer.centring', study: (rightFt) => array({ rightFt }), good: -10, bad: -11, limit: 10 },
    // 34:1 from 200 ft past the end is 25 ft high at 1,050 ft.
    { rule: 'localizer.approach-surface', study: (antennaHeightFt) => array({ antennaHeightFt, elevationFt: 1000 }), good: 24.9, bad: 25.2, limit: 0 },
    { rule: 'localizer.far-field-monitors', study: (ft) => monitors(-1000, -1000 - ft), good: 101, bad: 99, limit: 100 },
  ]);
  cases([
    { rule: 'localizer.centring', status: 'fail', when: 'for an offset Category II array', study: { category: 'II', ...array({ rightFt: 400 }) } },
    { rule: 'localizer.far-field-monitors', status: 'fail', when: 'with one', study: monitors(-1000) },
    { rule: 'localizer.far-field-monitors', status: 'not-applicable', when: 'for Category I', study: array() },
    { rule: 'localizer.max-distance', status: 'fail', when: 'for a wide course that is not tailored', study: at(10_500, { courseWidthDeg: 5.5 }) },
  ]);
  it('lets a short runway pass 2,000 ft, and then reports no limit', async () => {
    expect(await find('localizer.max-distance', { on: { lengthFt: 4000 }, ...at(6700) })).toMatchObject({ status: 'pass', value: 2700, limit: null });
  });
});

// prettier-ignore
describe('the shelter (2-3)', () => {
  const shelter = (alongFt: number, rightFt: number, more = {}) => array({ shelter: { alongFt, rightFt, heightFt: 10 }, ...more });
  const beside = (rightFt: number, alongFt = 7000) => ({ ...at(7000, { rightFt: 400, courseOffsetDeg: 2.5, shelter: { alongFt, rightFt } }), features: [{ role: 'taxiway', line: [[0, 900], [8000, 900]] }] });
  limits([
    { rule: 'localizer.shelter', study: (rightFt) => shelter(9050, rightFt), good: -250, bad: -249, limit: 250 },
    { rule: 'localizer.shelter', study: (antennaHeightFt) => shelter(9060, 0, { antennaHeightFt }), good: 17, bad: 16.8, limit: 0 },
    { rule: 'localizer.shelter-bearing', study: (deg) => shelter(9050 + 300 * tanDeg(deg), 300), good: 30, bad: 30.1, limit: 30 },
    // Half of design group IV's 171 ft.
    { rule: 'localizer.offset-shelter', study: (ft) => beside(900 - ft), good: 86, bad: 85, limit: 85.5 },
  ]);
  cases([
    { rule: 'localizer.shelter', status: 'not-assessed', when: 'where its place is not given', study: array() },
    { rule: 'localizer.shelter', status: 'inconclusive', when: 'behind an array of unknown height', study: shelter(9060, 0, { antennaHeightFt: undefined }) },
    { rule: 'localizer.offset-shelter', status: 'not-applicable', when: 'on the centreline', study: array() },
    { rule: 'localizer.offset-shelter', status: 'fail', when: 'in the safety area', study: beside(-240), message: /runway safety area/ },
    { rule: 'localizer.offset-shelter', status: 'fail', when: 'in the critical area', study: beside(500, 6500), message: /critical area/ },
  ]);
});

// prettier-ignore
describe('offset arrays (2-5j)', () => {
  // A 50 ft TCH on 3° reaches 250 ft at 200 / tan 3° before the threshold.
  const aimed = (insideFt: number, more = {}) => ({
    glideSlope: { tchFt: 50 }, approach: { decisionHeightFt: 250 },
    ...at(7000, { rightFt: 400, courseOffsetDeg: (Math.atan(400 / (7000 + 200 / tanDeg(3) - insideFt)) * 180) / Math.PI }), ...more,
  });
  const offset = (more = {}) => at(7000, { rightFt: 400, courseOffsetDeg: 2.5, ...more });
  limits([
    { rule: 'localizer.offset-angle', study: (courseOffsetDeg) => offset({ courseOffsetDeg, lda: false }), good: 3, bad: 3.01, limit: 3 },
    { rule: 'localizer.offset-intercept', study: aimed, good: 1101, bad: 1099, limit: 1100 },
    { rule: 'localizer.offset-intercept', study: aimed, good: 1199, bad: 1201, limit: 1200 },
    // The array is 100 ft long, and the safety area reaches 250 ft.
    { rule: 'localizer.safety-area', study: (rightFt) => offset({ rightFt }), good: 300.1, bad: 299, limit: 0 },
    // The OFZ rises from 200 ft out: 61 - 0.094 x 171 - 3 = 41.9 ft, then 6:1 to the near end, 150 ft farther.
    { rule: 'localizer.offset-ofz', study: (antennaHeightFt) => offset({ antennaHeightFt, elevationFt: 1000 }), good: 66.7, bad: 67.2, limit: 0 },
    { rule: 'localizer.offset-taxiway', study: (ft) => ({ ...offset(), features: [{ role: 'taxiway', line: [[0, 450 + ft], [8000, 450 + ft]] }] }), good: 86, bad: 85, limit: 85.5 },
  ]);
  cases([
    { rule: 'localizer.offset-angle', status: 'pass', when: 'past 3° as an LDA', study: offset({ courseOffsetDeg: 5 }), message: /LDA/ },
    { rule: 'localizer.offset-angle', status: 'inconclusive', when: 'for a course that we aimed', study: offset({ courseOffsetDeg: undefined }) },
    { rule: 'localizer.offset-intercept', status: 'inconclusive', when: 'for a default decision height', study: aimed(900, { approach: {} }) },
    { rule: 'localizer.offset-intercept', status: 'pass', when: 'as proposed', study: { localizer: { courseOffsetDeg: -2.5 } } },
    { rule: 'localizer.offset-angle', status: 'not-applicable', when: 'on the centreline', study: array() },
  ]);
});

// prettier-ignore
describe('the ground in front (2-5e, 2-5h)', () => {
  /** A ridge across the runway from 4,400 to 4,650 ft, about midway between the array and the threshold. */
  const ridge = (heightFt: number, more = {}, cellFt = 10) => ({
    ...array(), glideSlope: { tchFt: 50 }, runway: { profile: [{ alongFt: 4000, elevationFt: 1000 }] },
    dem: { cellFt, extent: [-200, -100, 9300, 100], groundFt: (alongFt) => (alongFt > 4400 && alongFt < 4650 ? 1000 + heightFt : 1000) }, ...more,
  });
  const crowned = (percent: number, cellFt = 10) => ({ ...array(), dem: { cellFt, extent: [7800, -400, 9400, 400], groundFt: (_, rightFt) => 1000 - (percent / 100) * Math.abs(rightFt) } });
  limits([
    // The line from 7 ft to 50 ft is 27.9 ft high at the ridge's near edge, and the earth's bulge takes 0.4 ft of that.
    { rule: 'localizer.line-of-sight', study: ridge, good: 26.8, bad: 28.6, limit: 0 },
    // The lowest line, to 12 ft over the threshold, is 9.4 ft high there.
    { rule: 'localizer.rollout', study: (ft) => ridge(ft, { category: 'III' }), good: 8.4, bad: 10.2, limit: 0 },
    { rule: 'localizer.grading-a', study: crowned, good: 0.52, bad: 0.48, limit: 0.5 },
    { rule: 'localizer.grading-a', study: crowned, good: 2.98, bad: 3.02, limit: 3 },
    { rule: 'localizer.grading-b', study: (percent) => ({ ...crowned(percent), ...array({ array: 'v-ring-8' }) }), good: 2.95, bad: 3.05, limit: 3 },
    { rule: 'localizer.interference', study: (rightFt) => ({ ...array(), features: [{ role: 'obstacle', point: [8500, rightFt], heightFt: 5 }] }), good: 251, bad: 249, limit: 0 },
    { rule: 'localizer.interference', study: (heightFt) => ({ ...array(), features: [{ role: 'fence', line: [[0, 900], [9, 900]] }, { role: 'vegetation', polygon: box(8400, 210, 8500, 240), heightFt }] }), good: 4, bad: 30, limit: 0 },
  ]);
  cases([
    { rule: 'localizer.line-of-sight', status: 'inconclusive', when: 'on a coarse DEM', study: ridge(0, {}, 30), message: /too coarse/ },
    { rule: 'localizer.line-of-sight', status: 'not-assessed', when: 'with no DEM', study: array() },
    { rule: 'localizer.grading-a', status: 'inconclusive', when: 'on a coarse DEM', study: crowned(2, 30) },
    { rule: 'localizer.grading-b', status: 'not-applicable', when: 'for a unidirectional array', study: crowned(2) },
    { rule: 'localizer.grading-b', status: 'fail', when: 'behind a V-ring', study: { ...crowned(4), ...array({ array: 'v-ring-8' }) } },
  ]);
});
