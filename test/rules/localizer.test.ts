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
    ['localizer.course-width', (courseWidthDeg) => array({ courseWidthDeg }), 6, 6.01, 6],
    ['localizer.course-width', (widthFt) => array({ courseWidthDeg: widthDeg(widthFt) }), 400, 399, 400],
    ['localizer.course-width', (more) => ({ category: 'II', ...array({ courseWidthDeg: widthDeg(700) + more }) }), 0.09, 0.12, 4.53],
    ['localizer.course-width', (more) => ({ category: 'III', ...array({ courseWidthDeg: widthDeg(700) + more }) }), -0.09, -0.12, 4.33],
    // 400 ft is 6° at 200 / tan 3° = 3,816 ft.
    ['localizer.course-width', (ft) => ({ on: { lengthFt: 2700 }, ...at(ft, { courseWidthDeg: 6 }) }), 3817, 3810, 400, 'inconclusive'],
    ['localizer.single-frequency', (ft) => ({ on: { lengthFt: 7000 }, ...at(ft, { array: '14-narrow' }) }), 8500, 8501, 8500],
    // 490 / (110.1 sin 7°) = 36.52 ft.
    ['localizer.vertical-null', (antennaHeightFt) => array({ antennaHeightFt, frequencyMhz: 110.1 }), 36.5, 36.6, 7],
  ]);
  const narrow = (name: string, courseWidthDeg: number) => ({ on: { lengthFt: 7000 }, ...at(8100, { array: name, courseWidthDeg }) });
  cases([
    ['localizer.channel', 'pass', 'on a channel', array({ frequencyMhz: 111.95 })],
    ['localizer.channel', 'fail', 'on an even tenth', array({ frequencyMhz: 110.2 })],
    ['localizer.channel', 'not-assessed', 'with no frequency', array()],
    ['localizer.course-width', 'inconclusive', 'with no commissioned width', array(), /courseWidthDeg/],
    ['localizer.course-width', 'pass', 'as proposed', { category: 'III' }],
    ['localizer.single-frequency', 'pass', 'at 3.63° for 8 elements', narrow('8-narrow', 3.63)],
    ['localizer.single-frequency', 'fail', 'at 3.62° for 8 elements', narrow('8-narrow', 3.62), /Widen/],
    ['localizer.single-frequency', 'pass', 'at 4.04° for 14 elements', narrow('14-narrow', 4.04)],
    ['localizer.single-frequency', 'fail', 'at 4.03° for 14 elements', narrow('14-narrow', 4.03)],
    ['localizer.single-frequency', 'pass', 'for a wide array past 8,500 ft', array({ array: '14-wide' })],
    ['localizer.single-frequency', 'fail', 'for Category II', { category: 'II', ...array({ array: '14-wide' }) }],
    ['localizer.single-frequency', 'not-applicable', 'for two frequencies', array()],
    ['localizer.single-frequency', 'inconclusive', 'for an unknown array', array({ array: undefined }), /localizer\.array/],
    ['localizer.bidirectional', 'fail', 'for a new V-ring', { localizer: { array: 'v-ring-8' } }],
    ['localizer.bidirectional', 'inconclusive', 'for one that stands', array({ array: 'v-ring-8' })],
    ['localizer.bidirectional', 'pass', 'for a log-periodic array', array()],
    ['localizer.vertical-null', 'inconclusive', 'for a default height', array({ antennaHeightFt: undefined })],
    ['localizer.vertical-null', 'inconclusive', 'where the channel decides', array({ antennaHeightFt: 36.8 }), /frequencyMhz/],
    ['localizer.vertical-null', 'inconclusive', 'on a rise', array({ elevationFt: 1040 }), /40 ft above the runway/],
  ]);
});

// prettier-ignore
describe('where the array stands (2-2, 2-5)', () => {
  const monitors = (...alongsFt: number[]) => ({ category: 'II', ...array({ farFieldMonitors: alongsFt.map((alongFt) => ({ alongFt, rightFt: 0 })) }) });
  limits([
    ['localizer.safety-area', at, 9000, 8999, 0],
    ['localizer.safety-area', (ft) => ({ aircraft: { size: 'small' }, ...at(ft) }), 8600, 8599, 0],
    ['localizer.safety-area', (ft) => ({ aircraft: null, runway: { safetyArea: { pastStopEndFt: 300 } }, ...at(ft) }), 8300, 8299, 0],
    ['localizer.safety-area', (ft) => ({ aircraft: null, ...at(ft) }), 9000, 8300, 0, 'inconclusive'],
    ['localizer.stop-end-distance', at, 9000, 8999, 1000, 'inconclusive'],
    ['localizer.stop-end-distance', (ft) => ({ runway: { safetyArea: { pastStopEndFt: 1100 } }, ...at(ft) }), 9000, 8999, 1000],
    ['localizer.max-distance', at, 10_000, 10_001, 2000],
    ['localizer.centring', (rightFt) => array({ rightFt }), -10, -11, 10],
    // 34:1 from 200 ft past the end is 25 ft high at 1,050 ft.
    ['localizer.approach-surface', (antennaHeightFt) => array({ antennaHeightFt }), 24.9, 25.2, 0],
    ['localizer.far-field-monitors', (ft) => monitors(-1000, -1000 - ft), 101, 99, 100],
  ]);
  cases([
    ['localizer.centring', 'fail', 'for an offset Category II array', { category: 'II', ...array({ rightFt: 400 }) }],
    ['localizer.far-field-monitors', 'fail', 'with one', monitors(-1000)],
    ['localizer.far-field-monitors', 'not-applicable', 'for Category I', array()],
    ['localizer.max-distance', 'fail', 'for a wide course that is not tailored', at(10_500, { courseWidthDeg: 5.5 })],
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
    ['localizer.shelter', (rightFt) => shelter(9050, rightFt), -250, -249, 250],
    ['localizer.shelter', (antennaHeightFt) => shelter(9060, 0, { antennaHeightFt }), 17, 16.8, 0],
    ['localizer.shelter-bearing', (deg) => shelter(9050 + 300 * tanDeg(deg), 300), 30, 30.1, 30],
    // Half of design group IV's 171 ft.
    ['localizer.offset-shelter', (ft) => beside(900 - ft), 86, 85, 85.5],
  ]);
  cases([
    ['localizer.shelter', 'not-assessed', 'where its place is not given', array()],
    ['localizer.shelter', 'inconclusive', 'behind an array of unknown height', shelter(9060, 0, { antennaHeightFt: undefined })],
    ['localizer.offset-shelter', 'not-applicable', 'on the centreline', array()],
    ['localizer.offset-shelter', 'fail', 'in the safety area', beside(-240), /runway safety area/],
    ['localizer.offset-shelter', 'fail', 'in the critical area', beside(500, 6500), /critical area/],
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
    ['localizer.offset-angle', (courseOffsetDeg) => offset({ courseOffsetDeg, lda: false }), 3, 3.01, 3],
    ['localizer.offset-intercept', aimed, 1101, 1099, 1100],
    ['localizer.offset-intercept', aimed, 1199, 1201, 1200],
    // The array is 100 ft long, and the safety area reaches 250 ft.
    ['localizer.safety-area', (rightFt) => offset({ rightFt }), 300.1, 299, 0],
    // The OFZ rises from 200 ft out: 61 - 0.094 x 171 - 3 = 41.9 ft, then 6:1 to the near end, 150 ft farther.
    ['localizer.offset-ofz', (antennaHeightFt) => offset({ antennaHeightFt }), 66.7, 67.2, 0],
    ['localizer.offset-taxiway', (ft) => ({ ...offset(), features: [{ role: 'taxiway', line: [[0, 450 + ft], [8000, 450 + ft]] }] }), 86, 85, 85.5],
  ]);
  cases([
    ['localizer.offset-angle', 'pass', 'past 3° as an LDA', offset({ courseOffsetDeg: 5 }), /LDA/],
    ['localizer.offset-angle', 'inconclusive', 'for a course that we aimed', offset({ courseOffsetDeg: undefined })],
    ['localizer.offset-intercept', 'inconclusive', 'for a default decision height', aimed(900, { approach: {} })],
    ['localizer.offset-intercept', 'pass', 'as proposed', { localizer: { courseOffsetDeg: -2.5 } }],
    ['localizer.offset-angle', 'not-applicable', 'on the centreline', array()],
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
    ['localizer.line-of-sight', ridge, 26.8, 28.6, 0],
    // The lowest line, to 12 ft over the threshold, is 9.4 ft high there.
    ['localizer.rollout', (ft) => ridge(ft, { category: 'III' }), 8.4, 10.2, 0],
    ['localizer.grading-a', crowned, 0.52, 0.48, 0.5],
    ['localizer.grading-a', crowned, 2.98, 3.02, 3],
    ['localizer.interference', (rightFt) => ({ ...array(), features: [{ role: 'obstacle', point: [8500, rightFt], heightFt: 5 }] }), 251, 249, 0],
    ['localizer.interference', (heightFt) => ({ ...array(), features: [{ role: 'fence', line: [[0, 900], [9, 900]] }, { role: 'vegetation', polygon: box(8400, 210, 8500, 240), heightFt }] }), 4, 30, 0],
  ]);
  cases([
    ['localizer.line-of-sight', 'inconclusive', 'on a coarse DEM', ridge(0, {}, 30), /too coarse/],
    ['localizer.line-of-sight', 'not-assessed', 'with no DEM', array()],
    ['localizer.grading-a', 'inconclusive', 'on a coarse DEM', crowned(2, 30)],
    ['localizer.grading-b', 'not-applicable', 'for a unidirectional array', crowned(2)],
    ['localizer.grading-b', 'fail', 'behind a V-ring', { ...crowned(4), ...array({ array: 'v-ring-8' }) }],
  ]);
});
