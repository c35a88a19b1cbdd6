import { describe } from 'vitest';
import { tablesFor } from './cases.js';

const { limits, cases } = tablesFor('markers');
const FIX_FT = { outer: 30_000, middle: 3000, inner: 1000 };
const NM_FT = 1852 / 0.3048;
const beacon = (kind: string, alongFt = 0, rightFt = 0, rest = {}, more = {}) => ({
  markers: { [kind]: { distanceFt: FIX_FT[kind], alongFt: alongFt - FIX_FT[kind], rightFt, ...more } },
  ...rest,
});
const standing = (kind: string, distanceFt: number, rightFt = 0, rest = {}) => ({
  markers: { [kind]: { alongFt: -distanceFt, rightFt } },
  ...rest,
});
const displaced = (displacedFt: number) => ({ runway: { displacedFt } });

// prettier-ignore
describe('marker beacons (4-3)', () => {
  // Table 4-2, then Table 4-1.
  for (const [kind, alongFt, acrossFt, nearFt, farFt] of [['outer', 800, 800, 4 * NM_FT, 7 * NM_FT], ['middle', 500, 300, 2000, 6000], ['inner', 50, 50, 800, 1500]] as const)
    limits([
      [`markers.${kind}.tolerance`, (ft) => beacon(kind, ft), alongFt, alongFt + 1, alongFt],
      [`markers.${kind}.tolerance`, (ft) => beacon(kind, 0, ft, { approach: { decisionHeightFt: 200 } }), -acrossFt, -acrossFt - 1, acrossFt],
      [`markers.${kind}.distance`, (ft) => standing(kind, ft), Math.ceil(nearFt), Math.floor(nearFt - 1), nearFt],
      [`markers.${kind}.distance`, (ft) => standing(kind, ft), Math.floor(farFt), Math.ceil(farFt + 1), farFt],
    ]);
  const tree = (alongFt: number, rightFt: number, heightFt: number) =>
    beacon('outer', 0, 0, { features: [{ role: 'obstacle', point: [alongFt - 30_000, rightFt], heightFt }] }, { antennaHeightFt: 10 });
  const lit = (antennaHeightFt: number) => beacon('inner', 0, 0, { category: 'II' }, { elevationFt: 995, antennaHeightFt });
  limits([
    ['markers.inner.tolerance', (ft) => beacon('inner', 0, ft, displaced(1200)), 200, 201, 200],
    ['markers.inner.edge-distance', (ft) => beacon('inner', 0, 75 + ft, displaced(1200)), 50, 49, 50],
    // 80 ft from a 10 ft antenna: 45° along the course, and 20° (29.1 ft) across it.
    ['markers.outer.clear-zone', (ft) => tree(80, 0, ft), 89.9, 90.2, 45],
    ['markers.outer.clear-zone', (ft) => tree(0, 80, ft), 39, 39.3, 20],
    ['markers.outer.clear-zone', (ft) => tree(0, ft, 200), 101, 99, 20],
    ['markers.parallel', (rightFt) => beacon('outer', 0, 0, { otherIls: [{ runway: '09R', outerMarker: { alongFt: -30_000, rightFt } }] }), 15_000, 14_999, 15_000, 'inconclusive'],
  ]);
  cases([
    ['markers.inner.tolerance', 'inconclusive', 'in the wider box, with its fix off the pavement', beacon('inner', 0, 150, displaced(300))],
    ['markers.outer.tolerance', 'inconclusive', 'with no fix', standing('outer', 30_000), /distanceFt/],
    ['markers.outer.tolerance', 'fail', 'across the course, whatever the fix', standing('outer', 30_000, 900)],
    ['markers.middle.tolerance', 'inconclusive', 'near a fix that we derived', standing('middle', 2800)],
    ['markers.middle.tolerance', 'inconclusive', 'far from a fix that we derived', standing('middle', 4000)],
    ['markers.outer.tolerance', 'inconclusive', 'across a course that we aimed', standing('outer', 30_000, 900, { localizer: { alongFt: 7000, rightFt: 400 } }), /courseOffsetDeg/],
    ['markers.inner.edge-distance', 'pass', 'as proposed beside displaced pavement', { category: 'II', ...displaced(1200) }],
    // At 1,000 ft the plane is from level to 800 / 50 = 16 ft up.
    ['markers.light-plane', 'pass', 'under a level plane', lit(5)],
    ['markers.light-plane', 'inconclusive', 'under the steepest plane', lit(21)],
    ['markers.light-plane', 'fail', 'above the steepest plane', lit(21.1)],
  ]);
});

// prettier-ignore
describe('which aids, the DME and the NDB (4-1, 4-2, 4-4)', () => {
  const noInner = (radarAltimeter?: boolean) => ({ category: 'II', markers: { inner: null }, approach: { radarAltimeter } });
  const shared = (frequencyMhz: number, sharedWith = '27') => ({ dme: { sharedWith }, localizer: { frequencyMhz: 109.3 }, otherIls: [{ runway: '27', frequencyMhz }] });
  limits([
    ['ndb.power', (powerW) => ({ ndb: { class: 'compass-locator', powerW } }), 25, 26, 25],
    ['ndb.power', (powerW) => ({ ndb: { class: 'MH', powerW } }), 50, 51, 50],
    ['dme.sharing', shared, 109.3, 110.3, 109.3],
  ]);
  cases([
    ['ndb.power', 'not-assessed', 'with no class', { ndb: { powerW: 40 } }, /class MH/],
    ['dme.sharing', 'fail', 'with another runway', shared(109.3, '18'), /not the opposite end/],
    ['markers.final-fix', 'pass', 'with a DME', { markers: { outer: null }, dme: {} }],
    ['markers.final-fix', 'inconclusive', 'with no aid', { markers: { outer: null } }],
    ['markers.inner.required', 'pass', 'with a radar altimeter', noInner(true)],
    ['markers.inner.required', 'fail', 'without one', noInner(false)],
    ['markers.inner.required', 'inconclusive', 'where that is not known', noInner()],
  ]);
});
