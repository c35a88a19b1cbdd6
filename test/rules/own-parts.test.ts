// The parts of the ILS as obstructions, and what may not be overlooked around them. The runway is 8,000 ft, level at 1,000 ft.
import { describe, expect, test } from 'vitest';
import { memoryFiles, runStudy } from '../../src/index.js';
import { box, finding } from '../support/made-site.js';
import { site, tablesFor } from './cases.js';

const glideSlope = { alongFt: 1050, rightFt: 400, type: 'capture-effect', elevationFt: 1000 };
const runway = (from: number[], to: number[], approach?: string) => ({
  id: '18/36',
  widthFt: 150,
  ends: [{ ...site.position(from[0], from[1], 1000), approach }, site.position(to[0], to[1], 1000)],
});

// prettier-ignore
describe('against the surfaces', () => {
  const { limits, cases } = tablesFor('obstructions', 'glide-slope');
  const mound = (heightFt: number) => ({ category: 'II', dem: { extent: [1900, -400, 2100, -210], groundFt: (alongFt, rightFt) => (Math.hypot(alongFt - 2000, rightFt + 300) < 12 ? 1000 + heightFt : 1000) } });
  const pole = { role: 'obstacle', point: [4000, -3000], topFt: 1004 };
  limits([
    // The inner-approach OFZ is 1,800 / 50 = 36 ft up, 2,000 ft out.
    { rule: 'aids.obstruction', study: (antennaHeightFt) => ({ markers: { middle: { alongFt: -2000, rightFt: 0, elevationFt: 1000, antennaHeightFt } } }), good: 35.9, bad: 36.1, limit: 0 },
    // The other runway's 50:1 surface is (2,200 - 200) / 50 = 40 ft up over the mast.
    { rule: 'glide-slope.other-approaches', study: (mastHeightFt) => ({ glideSlope: { ...glideSlope, mastHeightFt }, otherRunways: [runway([1050, 2600], [1050, 9000], 'precision')] }), good: 39.8, bad: 40.2, limit: 0 },
  ]);
  cases([
    // 300 ft out, the POCS is 27.5 ft up.
    { rule: 'terrain.pocs', status: 'fail', when: 'for a mound through it', study: mound(29) },
    { rule: 'terrain.pocs', status: 'inconclusive', when: 'for one under it, on a DEM that covers little', study: mound(23), message: /No terrain/ },
    { rule: 'aids.obstruction', status: 'inconclusive', when: 'for an NDB among the lights', study: { ndb: { alongFt: -1100, rightFt: 0, elevationFt: 1000 } } },
    // A capture effect's upper antenna is about 42.5 ft up, so its mast may be 42.5 to 47.5 ft.
    { rule: 'glide-slope.pocs', status: 'inconclusive', when: 'where a taller lawful mast would fail', study: { category: 'II', glideSlope: { ...glideSlope, elevationFt: 1008.2 } } },
    { rule: 'glide-slope.pocs', status: 'inconclusive', when: 'where a lower lawful mast would pass', study: { category: 'II', glideSlope: { ...glideSlope, elevationFt: 1011 } } },
    { rule: 'glide-slope.pocs', status: 'fail', when: 'where none would', study: { category: 'II', glideSlope: { ...glideSlope, elevationFt: 1014 } } },
    { rule: 'obstructions.ofz', status: 'inconclusive', when: 'with an apron under the approach', study: { features: [pole, { role: 'apron', id: 'P', polygon: box(-1000, -150, -400, 150) }] }, message: /apron P/ },
    { rule: 'obstructions.terps', status: 'pass', when: 'with an apron off to the side', study: { features: [pole, { role: 'apron', polygon: box(0, 900, 400, 1200) }] } },
  ]);
});

// prettier-ignore
describe('around the antennas', () => {
  const { limits, cases } = tablesFor('glide-slope', 'localizer', 'markers');
  const endFire = { alongFt: 1050, rightFt: 178, type: 'end-fire' };
  // 1,000 ft ahead, a slope of 1° from antennas 4 ft high is 21.5 ft up.
  limits([{ rule: 'end-fire.interference', study: (heightFt) => ({ glideSlope: endFire, features: [{ role: 'building', polygon: box(-50, 150, 50, 300), heightFt }] }), good: 21, bad: 22, limit: 0 }]);
  // 80 ft across the course, the 20° sector is 29.1 ft above an antenna that is 10 ft up.
  const beside = (kind: string, alongFt: number) => (heightFt: number) => ({ markers: { [kind]: { alongFt, rightFt: 0, antennaHeightFt: 10 } }, features: [{ role: 'obstacle', point: [alongFt, 80], heightFt }] });
  limits([
    { rule: 'markers.middle.clear-zone', study: beside('middle', -3000), good: 39, bad: 39.3, limit: 20 },
    { rule: 'markers.inner.clear-zone', study: beside('inner', -1000), good: 39, bad: 39.3, limit: 20 },
  ]);
  const hillside = (grade: number) => ({ markers: { middle: { alongFt: -3000, rightFt: 0 } }, dem: { extent: [-3200, -200, -2800, 200], groundFt: (_, rightFt) => 1000 + grade * Math.max(0, rightFt - 20) } });
  const holding = (rightFt: number) => ({ features: [{ role: 'taxiway', line: [[7900, 900], [7900, 0]] }, { role: 'holding-position', line: [[7870, rightFt], [7930, rightFt]] }] });
  const drop = { glideSlope: { ...glideSlope, elevationFt: undefined }, dem: { extent: [-2100, -100, 1300, 800], groundFt: (alongFt, rightFt) => (alongFt < 650 && rightFt > 260 ? 980 : 1000) } };
  cases([
    { rule: 'markers.middle.clear-zone', status: 'fail', when: 'beside a steep hill', study: hillside(1), message: /ground rises/ },
    { rule: 'markers.middle.clear-zone', status: 'not-assessed', when: 'beside a gentle one', study: hillside(0.3) },
    { rule: 'glide-slope.roughness', status: 'fail', when: 'behind a drop', study: drop, message: /ends (39|40)\d ft/ },
    { rule: 'glide-slope.gpi', status: 'pass', when: 'behind a drop, which is no pedestal', study: drop },
    
    { rule: 'localizer.hold-lines', status: 'not-applicable', when: "where the runway's own holding position keeps traffic out", study: holding(150) },
    { rule: 'interlock.facing', status: 'inconclusive', when: 'where the names nearly match', study: { otherIls: [{ runway: '26' }] } },
    { rule: 'interlock.facing', status: 'not-applicable', when: 'where that is another runway', study: { otherIls: [{ runway: '26' }], otherRunways: [{ ...runway([0, 3000], [8000, 4000]), id: '08/26' }] } },
    { rule: 'localizer.placement', status: 'inconclusive', when: 'as proposed past a crossing runway', study: { otherRunways: [runway([9100, -3000], [9100, 3000])] }, message: /does not stand/ },
  ]);
});

test('what a file calls a thing counts: a crop, a sign, and a navaid that is taller than the study says', async () => {
  const { study, files } = site.make({
    localizer: { alongFt: 9050, rightFt: 0, elevationFt: 1000, antennaHeightFt: 7 },
    glideSlope,
  });
  const layer = (role: string, rows) => {
    const features = rows.map(({ at, ...properties }) => ({
      type: 'Feature',
      properties,
      geometry: { type: 'Point', coordinates: site.lonLat(at[0], at[1]) },
    }));
    files[`${role}.geojson`] = JSON.stringify({ type: 'FeatureCollection', features });
    return { path: `${role}.geojson`, role };
  };
  const features = [
    layer('vegetation', [{ type: 'Corn', height_agl_ft: 0.5, at: [600, 450] }]),
    layer('obstacle', [
      { id: 'S', type: 'TAXIWAY SIGN', top_elevation_ft: 1003, at: [4000, 120] },
      { id: 'L', type: 'NAVAID', top_elevation_ft: 1045, at: [9050, 0] },
    ]),
  ];
  const result = await runStudy({ ...study, features }, { files: memoryFiles(files) });
  expect(finding(result, 'glide-slope.vegetation')).toMatchObject({
    status: 'fail',
    found: expect.stringContaining('crop'),
  });
  expect(finding(result, 'obstructions.ofz').sourceIds).not.toContain('S');
  expect(finding(result, 'localizer.approach-surface')).toMatchObject({
    status: 'inconclusive',
    sourceIds: ['L'],
  });
});
