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
      { rule: `markers.${kind}.tolerance`, study: (ft) => beacon(kind, ft), good: alongFt, bad: alongFt + 1, limit: alongFt },
      { rule: `markers.${kind}.tolerance`, study: (ft) => beacon(kind, 0, ft, { approach: { decisionHeightFt: 200 } }), good: -acrossFt, bad: -acrossFt - 1, limit: acrossFt },
      { rule: `markers.${kind}.distance`, study: (ft) => standing(kind, ft), good: Math.ceil(nearFt), bad: Math.floor(nearFt - 1), limit: nearFt },
      { rule: `markers.${kind}.distance`, study: (ft) => standing(kind, ft), good: Math.floor(farFt), bad: Math.ceil(farFt + 1), limit: farFt },
    ]);
  const tree = (alongFt: number, rightFt: number, heightFt: number) =>
    beacon('outer', 0, 0, { features: [{ role: 'obstacle', point: [alongFt - 30_000, rightFt], heightFt }] }, { antennaHeightFt: 10 });
  const lit = (antennaHeightFt: number) => beacon('inner', 0, 0, { category: 'II' }, { elevationFt: 995, antennaHeightFt });
  limits([
    { rule: 'markers.inner.tolerance', study: (ft) => beacon('inner', 0, ft, displaced(1200)), good: 200, bad: 201, limit: 200 },
    { rule: 'markers.inner.edge-distance', study: (ft) => beacon('inner', 0, 75 + ft, displaced(1200)), good: 50, bad: 49, limit: 50 },
    // 80 ft from a 10 ft antenna: 45° along the course, and 20° (29.1 ft) across it.
    { rule: 'markers.outer.clear-zone', study: (ft) => tree(80, 0, ft), good: 89.9, bad: 90.2, limit: 45 },
    { rule: 'markers.outer.clear-zone', study: (ft) => tree(0, 80, ft), good: 39, bad: 39.3, limit: 20 },
    { rule: 'markers.outer.clear-zone', study: (ft) => tree(0, ft, 200), good: 101, bad: 99, limit: 20 },
    { rule: 'markers.parallel', study: (rightFt) => beacon('outer', 0, 0, { otherIls: [{ runway: '09R', outerMarker: { alongFt: -30_000, rightFt } }] }), good: 15_000, bad: 14_999, limit: 15_000, status: 'inconclusive' },
  ]);
  cases([
    { rule: 'markers.inner.tolerance', status: 'inconclusive', when: 'in the wider box, with its fix off the pavement', study: beacon('inner', 0, 150, displaced(300)) },
    { rule: 'markers.outer.tolerance', status: 'inconclusive', when: 'with no fix', study: standing('outer', 30_000), message: /distanceFt/ },
    { rule: 'markers.outer.tolerance', status: 'fail', when: 'across the course, whatever the fix', study: standing('outer', 30_000, 900) },
    { rule: 'markers.middle.tolerance', status: 'inconclusive', when: 'near a fix that we derived', study: standing('middle', 2800) },
    { rule: 'markers.middle.tolerance', status: 'inconclusive', when: 'far from a fix that we derived', study: standing('middle', 4000) },
    { rule: 'markers.outer.tolerance', status: 'inconclusive', when: 'across a course that we aimed', study: standing('outer', 30_000, 900, { localizer: { alongFt: 7000, rightFt: 400 } }), message: /courseOffsetDeg/ },
    { rule: 'markers.inner.edge-distance', status: 'pass', when: 'as proposed beside displaced pavement', study: { category: 'II', ...displaced(1200) } },
    // At 1,000 ft the plane is from level to 800 / 50 = 16 ft up.
    { rule: 'markers.light-plane', status: 'pass', when: 'under a level plane', study: lit(5) },
    { rule: 'markers.light-plane', status: 'inconclusive', when: 'under the steepest plane', study: lit(21) },
    { rule: 'markers.light-plane', status: 'fail', when: 'above the steepest plane', study: lit(21.1) },
    // A plane of 1% is 8 ft up there.
    { rule: 'markers.light-plane', status: 'pass', when: 'under the plane as built', study: { ...lit(13), runway: { lightPlanePercent: 1 } } },
    { rule: 'markers.light-plane', status: 'fail', when: 'above the plane as built', study: { ...lit(13.1), runway: { lightPlanePercent: 1 } } },
  ]);
});

// prettier-ignore
describe('which aids, the DME and the NDB (4-1, 4-2, 4-4)', () => {
  const noInner = (radarAltimeter?: boolean) => ({ category: 'II', markers: { inner: null }, approach: { radarAltimeter } });
  const shared = (frequencyMhz: number, sharedWith = '27') => ({ dme: { sharedWith }, localizer: { frequencyMhz: 109.3 }, otherIls: [{ runway: '27', frequencyMhz }] });
  limits([
    { rule: 'ndb.power', study: (powerW) => ({ ndb: { class: 'compass-locator', powerW } }), good: 25, bad: 26, limit: 25 },
    { rule: 'ndb.power', study: (powerW) => ({ ndb: { class: 'MH', powerW } }), good: 50, bad: 51, limit: 50 },
    { rule: 'dme.sharing', study: shared, good: 109.3, bad: 110.3, limit: 109.3 },
  ]);
  cases([
    { rule: 'ndb.power', status: 'not-assessed', when: 'with no class', study: { ndb: { powerW: 40 } }, message: /class MH/ },
    { rule: 'dme.sharing', status: 'fail', when: 'with another runway', study: shared(109.3, '18'), message: /not the opposite end/ },
    { rule: 'markers.final-fix', status: 'pass', when: 'with a DME', study: { markers: { outer: null }, dme: {} } },
    { rule: 'markers.final-fix', status: 'inconclusive', when: 'with no aid', study: { markers: { outer: null } } },
    { rule: 'markers.inner.required', status: 'pass', when: 'with a radar altimeter', study: noInner(true) },
    { rule: 'markers.inner.required', status: 'fail', when: 'without one', study: noInner(false) },
    { rule: 'markers.inner.required', status: 'inconclusive', when: 'where that is not known', study: noInner() },
  ]);
});
