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
    ['obstructions.part77', (ft) => pole([-2200, 0], ft), 39.8, 40.2, 0],
    ['obstructions.terps', (ft) => pole([-2200, 0], ft), 58.6, 59.2, 0],
    ['obstructions.ofz', (ft) => pole([-2200, 0], ft), 39.8, 40.2, 0],
    ['obstructions.pocs', (ft) => pole([1000, 400], ft, II), 54.8, 55.2, 0],
    // 11 ft in 40, from 200 ft out.
    ['shelters.obstruction', (heightFt) => ({ ...II, glideSlope: { ...glideSlope, shelter: { alongFt: 1000, rightFt: -240, heightFt } } }), 10.9, 11.2, 0],
  ]);
  cases([
    ['obstructions.part77', 'not-assessed', 'with no layer', {}],
    ['obstructions.ofz', 'inconclusive', 'for unknown aircraft', pole([-2200, 0], 10, { aircraft: null })],
    ['obstructions.pocs', 'not-applicable', 'for Category I', pole([1000, 400], 99)],
    ['terrain.part77', 'fail', 'for a mound through it', mound(42)],
    ['terrain.part77', 'inconclusive', 'under it, on a DEM that covers little', mound(38), /no data/],
    ['terrain.terps', 'not-assessed', 'with no DEM', {}],
  ]);
});

// prettier-ignore
describe('the predicted path (3-1)', () => {
  const { limits, cases } = tablesFor('signal');
  const level = (more = {}) => ({ glideSlope: { ...glideSlope, ...more }, dem: { extent: [-2100, -700, 1150, 50] } });
  /** Level ground to 4 NM, but for a bank this high between two distances before the threshold. */
  const open = (more = {}, [heightFt, fromFt, toFt] = [0, 0, 0]) => ({
    glideSlope: { ...glideSlope, ...more },
    dem: [
      { extent: [-2100, -900, 1150, 500], groundFt: (alongFt) => (-alongFt > fromFt && -alongFt < toFt ? 1000 + heightFt : 1000) },
      { extent: [-26_000, -5000, 2000, 5000], cellFt: 100 },
    ],
  });
  limits([
    // Over level ground the path is the designed one, within a few feet.
    ['signal.datum-height', (tchFt) => open({ alongFt: tchFt / tanDeg(3) }), 56, 63, 60],
    // A 14 ft bank turns its echo by half a wave: 2 x 14 sin 3° = 1.47 ft.
    ['signal.structure', (ft) => ({ category: 'II', ...open({}, [ft, 200, 600]) }), 0, 14, 20],
    ['signal.angle', (ft) => open({}, [ft, 200, 600]), 0, 8, 3],
  ]);
  cases([
    ['signal.clearance', 'pass', 'over level ground', open()],
    ['signal.clearance', 'fail', 'behind a hill', open({}, [80, 1200, 1800])],
    ['signal.structure', 'inconclusive', 'where the DEM ends short of 4 NM', level(), /DEM/],
    ['signal.angle', 'inconclusive', 'for an unknown type', level({ type: undefined }), /glideSlope\.type/],
    ['signal.clearance', 'not-assessed', 'with no DEM', { glideSlope }],
  ]);
});
