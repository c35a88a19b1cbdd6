import { describe } from 'vitest';
import { box } from '../support/made-site.js';
import { tablesFor } from './cases.js';

const { limits, cases } = tablesFor('localizer', 'glide-slope');
const ILS = {
  localizer: { alongFt: 9050, rightFt: 0, array: '14/10', shelter: { alongFt: 9050, rightFt: 260 } },
  glideSlope: { alongFt: 1000, rightFt: -400, type: 'capture-effect' },
};
const near = (...features) => ({ ...ILS, features });
const across = (role: string, alongFt: number) => ({
  role,
  line: [
    [alongFt, -900],
    [alongFt, -100],
  ],
});
const farTaxiway = across('taxiway', 4000);

// prettier-ignore
describe('critical areas, jet blast and vegetation (1-16)', () => {
  const plant = (point: number[], more: object) => ({ role: 'vegetation', point, ...more });
  limits([
    // 1-16b(5): a centreline on the boundary is outside.
    { rule: 'localizer.critical-area', study: (ft) => near(farTaxiway, across('road', 9050 - ft)), good: 2000, bad: 1999, limit: 0 },
    { rule: 'glide-slope.critical-area', study: (ft) => near(across('taxiway', 1000 - ft)), good: 1300, bad: 1299, limit: 0, status: 'inconclusive' },
    // 1-16b(3): the airport's own vehicles keep out of the small-aircraft area only.
    { rule: 'glide-slope.critical-area', study: (ft) => near(farTaxiway, { ...across('road', 1000 - ft), traverseWay: 'private-road' }), good: 800, bad: 799, limit: 0 },
    // 1-16f(2): a public road counts in any part.
    { rule: 'glide-slope.critical-area', study: (ft) => near(farTaxiway, across('road', 1000 - ft)), good: 1300, bad: 1299, limit: 0 },
    { rule: 'localizer.parking', study: (ft) => near({ role: 'apron', polygon: box(8200, ft, 8400, 900) }), good: 200, bad: 199, limit: 0 },
    { rule: 'glide-slope.parking', study: (ft) => near({ role: 'apron', polygon: box(0, -900, 200, -ft) }), good: 600, bad: 599, limit: 0 },
    { rule: 'glide-slope.jet-blast', study: (ft) => near(across('taxiway', 1000 - ft)), good: 601, bad: 598, limit: 0, status: 'inconclusive' },
    { rule: 'localizer.jet-blast', study: (ft) => near(across('taxiway', 9050 + ft)), good: 601, bad: 590, limit: 0, status: 'inconclusive' },
    { rule: 'localizer.vegetation', study: (heightFt) => near(plant([8500, 100], { heightFt })), good: 1, bad: 1.1, limit: 1 },
    { rule: 'glide-slope.vegetation', study: (heightFt) => near(plant([700, -400], { heightFt })), good: 1, bad: 1.1, limit: 1 },
    { rule: 'glide-slope.vegetation', study: (ft) => near(plant([1000 - ft, -400], { heightFt: 3 })), good: 801, bad: 799, limit: 1 },
    { rule: 'site.boundary', study: (ft) => near({ role: 'boundary', polygon: box(-3000, -ft, 12_000, 2000) }), good: 601, bad: 590, limit: 0 },
  ]);
  const topped = (topFt: number, cellFt: number) => ({ ...near(plant([700, -400], { topFt })), dem: { cellFt, extent: [400, -700, 1200, -100] } });
  cases([
    { rule: 'localizer.jet-blast', status: 'inconclusive', when: '599 ft behind a jet taking off', study: { localizer: { alongFt: 8599 } }, message: /taking off/ },
    { rule: 'localizer.jet-blast', status: 'not-assessed', when: '600 ft behind it, with no layers', study: { localizer: { alongFt: 8600 } } },
    { rule: 'localizer.jet-blast', status: 'inconclusive', when: 'with no taxiway layer', study: near({ role: 'apron', polygon: box(4000, 900, 4100, 999) }) },
    { rule: 'localizer.critical-area', status: 'inconclusive', when: 'with no taxiway layer', study: near(across('road', 4000)) },
    { rule: 'localizer.critical-area', status: 'not-assessed', when: 'with no layers', study: ILS },
    { rule: 'glide-slope.critical-area', status: 'inconclusive', when: 'where the unknown type decides', study: { ...near(across('taxiway', -1000)), glideSlope: { alongFt: 1000, rightFt: -400 } } },
    { rule: 'glide-slope.critical-area', status: 'inconclusive', when: 'for an end-fire', study: { ...near(farTaxiway), glideSlope: { type: 'end-fire' } } },
    { rule: 'glide-slope.vegetation', status: 'inconclusive', when: 'of unknown height', study: near(plant([700, -400], {})) },
    { rule: 'glide-slope.vegetation', status: 'fail', when: '3 ft over a fine DEM', study: topped(1003, 10) },
    { rule: 'glide-slope.vegetation', status: 'inconclusive', when: '3 ft over a coarse DEM', study: topped(1003, 30) },
    { rule: 'glide-slope.vegetation', status: 'inconclusive', when: 'level with a coarse DEM', study: topped(1000, 30) },
  ]);
});

// prettier-ignore
describe('neighbours and shelters (1-15, 1-17)', () => {
  const other = (runway: string, frequencyMhz?: number, interlocked?: boolean) => ({ localizer: { frequencyMhz: 109.3 }, otherIls: [{ runway, frequencyMhz, interlocked }] });
  const shelters = (material?: string) => ({ localizer: { shelter: { material: 'other' } }, glideSlope: { shelter: { material } } });
  cases([
    { rule: 'interlock.frequency', status: 'pass', when: 'on another frequency', study: other('18', 109.35) },
    { rule: 'interlock.frequency', status: 'pass', when: 'when interlocked', study: other('18', 109.3, true) },
    { rule: 'interlock.frequency', status: 'fail', when: 'when not', study: other('18', 109.3, false) },
    { rule: 'interlock.frequency', status: 'inconclusive', when: 'when that is not known', study: other('18', 109.3) },
    { rule: 'interlock.frequency', status: 'not-assessed', when: 'with a frequency missing', study: other('18') },
    { rule: 'interlock.facing', status: 'fail', when: 'on different frequencies too', study: other('27', 110.1, false) },
    { rule: 'interlock.facing', status: 'not-applicable', when: 'on a crossing runway', study: other('18', 110.1, false) },
    { rule: 'interlock.facing', status: 'not-assessed', when: 'where the study is silent', study: {} },
    { rule: 'critical-areas.group-6', status: 'inconclusive', when: 'for group VI', study: { aircraft: { designGroup: 'VI' } } },
    { rule: 'critical-areas.group-6', status: 'not-applicable', when: 'for group V', study: { aircraft: { designGroup: 'V' } } },
    { rule: 'shelters.material', status: 'fail', when: 'for concrete', study: shelters('concrete') },
    { rule: 'shelters.material', status: 'pass', when: 'for another', study: shelters('other') },
    { rule: 'shelters.material', status: 'not-assessed', when: 'for an unknown one', study: shelters() },
  ]);
});
