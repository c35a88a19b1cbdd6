// The verdicts only: the surfaces' own shapes and the prediction are tested where they are made.
import { describe } from 'vitest';
import { tablesFor, tanDeg } from './cases.js';

const glideSlope = { alongFt: 50 / tanDeg(3), rightFt: -400, type: 'null-reference' };
const II = { category: 'II', glideSlope };

// prettier-ignore
describe('obstructions (1-11, 3-9)', () => {
  const { limits, cases } = tablesFor('obstructions');
  const pole = (point: number[], heightFt: number, rest = {}) => ({ glideSlope, features: [{ role: 'obstacle', point, topFt: 1000 + heightFt }], ...rest });
  const mound = (heightFt: number) => ({ dem: { extent: [-2400, -200, -2000, 200], groundFt: (alongFt, rightFt) => (Math.hypot(alongFt + 2200, rightFt) < 15 ? 1000 + heightFt : 1000) } });
  limits([
    // 2,000 ft along each slope: 50:1 and 34:1.
    { rule: 'obstructions.part77', study: (ft) => pole([-2200, 0], ft), good: 39.8, bad: 40.2, limit: 0 },
    { rule: 'obstructions.terps', study: (ft) => pole([-2200, 0], ft), good: 58.6, bad: 59.2, limit: 0 },
    { rule: 'obstructions.ofz', study: (ft) => pole([-2200, 0], ft), good: 39.8, bad: 40.2, limit: 0 },
    { rule: 'obstructions.pocs', study: (ft) => pole([1000, 400], ft, II), good: 54.8, bad: 55.2, limit: 0 },
    // 11 ft in 40, from 200 ft out.
    { rule: 'shelters.obstruction', study: (heightFt) => ({ ...II, glideSlope: { ...glideSlope, shelter: { alongFt: 1000, rightFt: -240, elevationFt: 1000, heightFt } } }), good: 10.9, bad: 11.2, limit: 0 },
  ]);
  cases([
    { rule: 'obstructions.part77', status: 'not-assessed', when: 'with no layer', study: {} },
    { rule: 'obstructions.ofz', status: 'inconclusive', when: 'for unknown aircraft', study: pole([-2200, 0], 10, { aircraft: null }) },
    { rule: 'obstructions.pocs', status: 'not-applicable', when: 'for Category I', study: pole([1000, 400], 99) },
    { rule: 'terrain.part77', status: 'fail', when: 'for a mound through it', study: mound(42) },
    { rule: 'terrain.part77', status: 'inconclusive', when: 'under it, on a DEM that covers little', study: mound(38), message: /no data/ },
    { rule: 'terrain.terps', status: 'not-assessed', when: 'with no DEM', study: {} },
  ]);
});

// prettier-ignore
describe('the predicted path (3-1)', () => {
  const { limits, cases } = tablesFor('signal');
  const level = (more = {}) => ({ glideSlope: { ...glideSlope, ...more }, dem: { extent: [-2100, -700, 1150, 50] } });
  /** Level ground to 4 NM, but for a bank this high between two distances before the threshold. */
  const open = (more = {}, [heightFt, fromFt, toFt] = [0, 0, 0]) => ({
    glideSlope: { ...glideSlope, ...more },
    features: [{ role: 'building', polygon: [[9000, 3000], [9020, 3000], [9020, 3020]], heightFt: 8 }],
    dem: [
      { extent: [-2100, -900, 1150, 500], groundFt: (alongFt) => (-alongFt > fromFt && -alongFt < toFt ? 1000 + heightFt * Math.min(1, (-alongFt - fromFt) / 50) : 1000) },
      { extent: [-26_000, -5000, 2000, 5000], cellFt: 100 },
    ],
  });
  limits([
    // Over level ground the path is the designed one, within a few feet.
    { rule: 'signal.datum-height', study: (tchFt) => open({ alongFt: tchFt / tanDeg(3) }), good: 56, bad: 63, limit: 60 },
    // A 14 ft bank turns its echo by half a wave: 2 x 14 sin 3° = 1.47 ft.
    { rule: 'signal.structure', study: (ft) => ({ category: 'II', ...open({}, [ft, 200, 600]) }), good: 0, bad: 14, limit: 20 },
    { rule: 'signal.angle', study: (ft) => open({}, [ft, 200, 600]), good: 0, bad: 8, limit: 3 },
  ]);
  cases([
    { rule: 'signal.clearance', status: 'pass', when: 'over level ground', study: open() },
    { rule: 'signal.clearance', status: 'inconclusive', when: 'just short, behind a hill beyond the checks', study: open({}, [80, 1200, 1800]), message: /not been checked/ },
    { rule: 'signal.clearance', status: 'fail', when: 'far short, behind a higher one', study: open({}, [130, 1200, 1800]) },
    { rule: 'signal.structure', status: 'inconclusive', when: 'where the DEM ends short of 4 NM', study: level(), message: /DEM/ },
    { rule: 'signal.angle', status: 'inconclusive', when: 'for an unknown type', study: level({ type: undefined }), message: /glideSlope\.type/ },
    { rule: 'signal.clearance', status: 'not-assessed', when: 'with no DEM', study: { glideSlope } },
  ]);
});
