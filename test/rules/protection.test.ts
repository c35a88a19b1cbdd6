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
    ['localizer.critical-area', (ft) => near(across('taxiway', 9050 - ft)), 2000, 1999, 0],
    ['glide-slope.critical-area', (ft) => near(across('taxiway', 1000 - ft)), 1300, 1299, 0],
    // 1-16b(3): vehicles keep out of the small-aircraft area only.
    ['glide-slope.critical-area', (ft) => near(farTaxiway, across('road', 1000 - ft)), 800, 799, 0],
    ['localizer.parking', (ft) => near({ role: 'apron', polygon: box(8200, ft, 8400, 900) }), 200, 199, 0],
    ['glide-slope.parking', (ft) => near({ role: 'apron', polygon: box(0, -900, 200, -ft) }), 600, 599, 0],
    ['glide-slope.jet-blast', (ft) => near(across('taxiway', 1000 - ft)), 601, 598, 0, 'inconclusive'],
    ['localizer.jet-blast', (ft) => near(across('taxiway', 9050 + ft)), 601, 590, 0, 'inconclusive'],
    ['localizer.vegetation', (heightFt) => near(plant([8500, 100], { heightFt })), 1, 1.1, 1],
    ['glide-slope.vegetation', (ft) => near(plant([1000 - ft, -400], { heightFt: 3 })), 801, 799, 1],
    ['site.boundary', (ft) => near({ role: 'boundary', polygon: box(-3000, -ft, 12_000, 2000) }), 601, 590, 0],
  ]);
  const topped = (topFt: number, cellFt: number) => ({ ...near(plant([700, -400], { topFt })), dem: { cellFt, extent: [400, -700, 1200, -100] } });
  cases([
    ['localizer.jet-blast', 'inconclusive', '599 ft behind a jet taking off', { localizer: { alongFt: 8599 } }, /taking off/],
    ['localizer.jet-blast', 'not-assessed', '600 ft behind it, with no layers', { localizer: { alongFt: 8600 } }],
    ['localizer.jet-blast', 'inconclusive', 'with no taxiway layer', near({ role: 'apron', polygon: box(4000, 900, 4100, 999) })],
    ['localizer.critical-area', 'inconclusive', 'with no taxiway layer', near(across('road', 4000))],
    ['localizer.critical-area', 'not-assessed', 'with no layers', ILS],
    ['glide-slope.critical-area', 'inconclusive', 'where the unknown type decides', { ...near(across('taxiway', -1000)), glideSlope: { alongFt: 1000, rightFt: -400 } }],
    ['glide-slope.critical-area', 'inconclusive', 'for an end-fire', { ...near(farTaxiway), glideSlope: { type: 'end-fire' } }],
    ['glide-slope.vegetation', 'inconclusive', 'of unknown height', near(plant([700, -400], {}))],
    ['glide-slope.vegetation', 'fail', '3 ft over a fine DEM', topped(1003, 10)],
    ['glide-slope.vegetation', 'inconclusive', '3 ft over a coarse DEM', topped(1003, 30)],
    ['glide-slope.vegetation', 'inconclusive', 'level with a coarse DEM', topped(1000, 30)],
  ]);
});

// prettier-ignore
describe('neighbours and shelters (1-15, 1-17)', () => {
  const other = (runway: string, frequencyMhz?: number, interlocked?: boolean) => ({ localizer: { frequencyMhz: 109.3 }, otherIls: [{ runway, frequencyMhz, interlocked }] });
  const shelters = (material?: string) => ({ localizer: { shelter: { material: 'other' } }, glideSlope: { shelter: { material } } });
  cases([
    ['interlock.frequency', 'pass', 'on another frequency', other('18', 109.35)],
    ['interlock.frequency', 'pass', 'when interlocked', other('18', 109.3, true)],
    ['interlock.frequency', 'fail', 'when not', other('18', 109.3, false)],
    ['interlock.frequency', 'inconclusive', 'when that is not known', other('18', 109.3)],
    ['interlock.frequency', 'not-assessed', 'with a frequency missing', other('18')],
    ['interlock.facing', 'fail', 'on different frequencies too', other('27', 110.1, false)],
    ['interlock.facing', 'not-applicable', 'on a crossing runway', other('18', 110.1, false)],
    ['interlock.facing', 'not-assessed', 'where the study is silent', {}],
    ['critical-areas.group-6', 'inconclusive', 'for group VI', { aircraft: { designGroup: 'VI' } }],
    ['critical-areas.group-6', 'not-applicable', 'for group V', { aircraft: { designGroup: 'V' } }],
    ['shelters.material', 'fail', 'for concrete', shelters('concrete')],
    ['shelters.material', 'pass', 'for another', shelters('other')],
    ['shelters.material', 'not-assessed', 'for an unknown one', shelters()],
  ]);
});
