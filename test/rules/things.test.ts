// Whatever stands, grows or carries traffic counts wherever it enters. The runway is 8,000 by 150 ft, level at 1,000 ft.
import { describe, expect, test } from 'vitest';
import { memoryFiles, runStudy } from '../../src/index.js';
import { box, finding } from '../support/made-site.js';
import { site, tablesFor, tanDeg } from './cases.js';

const localizer = { alongFt: 9050, rightFt: 0, array: '14/10', antennaHeightFt: 7, frequencyMhz: 109.3 };
const glideSlope = { alongFt: 1000, rightFt: 400, type: 'null-reference' };
const across = (role: string, alongFt: number, more = {}) => ({
  role,
  id: 'X',
  line: [
    [alongFt, -900],
    [alongFt, 900],
  ],
  ...more,
});
const farTaxiway = {
  role: 'taxiway',
  id: 'A',
  line: [
    [3000, -700],
    [5000, -700],
  ],
};
const runway = (from: number[], to: number[], more = {}) => ({
  id: '04/22',
  widthFt: 150,
  ends: [site.position(from[0], from[1], 1000), site.position(to[0], to[1], 1000)],
  ...more,
});
const withThings = (...features) => ({ localizer, glideSlope, features: [farTaxiway, ...features] });
const sightDem = { extent: [-100, -60, 9200, 60] };

// prettier-ignore
describe('critical areas and the ground in front of the antennas', () => {
  const { cases } = tablesFor('localizer', 'glide-slope');
  const plants = (more) => ({ role: 'vegetation', id: 'wood', polygon: box(-400, 300, -200, 420), ...more });
  const farPole = { role: 'obstacle', point: [4000, -3000], heightFt: 4 };
  cases([
    { rule: 'glide-slope.critical-area', status: 'fail', when: 'with a crane in it', study: withThings({ role: 'obstacle', id: 'crane', point: [0, 580], heightFt: 40 }), message: /crane/ },
    { rule: 'glide-slope.critical-area', status: 'inconclusive', when: 'with a crossing runway and no layers', study: { glideSlope, otherRunways: [runway([-3000, 3000], [2000, -2000])] }, message: /runway 04\/22/i },
    { rule: 'glide-slope.critical-area', status: 'fail', when: 'with a highway in its outer part', study: withThings(across('road', -1400)), message: /Road X/ },
    { rule: 'glide-slope.critical-area', status: 'pass', when: 'with grass in it', study: withThings(plants({ heightFt: 1 })), message: /maps only .*taxiways and vegetation/ },
    { rule: 'glide-slope.critical-area', status: 'inconclusive', when: 'with plants of unknown height', study: withThings(plants({})), message: /wood/ },
    { rule: 'glide-slope.interference', status: 'fail', when: 'with trees in the Fresnel zone', study: withThings(plants({ heightFt: 10 }), farPole), message: /wood/ },
    { rule: 'glide-slope.interference', status: 'inconclusive', when: 'with a railroad across it', study: withThings(across('railroad', -500), farPole), message: /X/ },
    { rule: 'glide-slope.interference', status: 'pass', when: 'with nothing there', study: withThings(farPole) },
    { rule: 'localizer.interference', status: 'pass', when: 'with 5 ft shrubs', study: withThings({ role: 'vegetation', point: [8500, 100], heightFt: 5 }, farPole) },
    { rule: 'localizer.interference', status: 'fail', when: 'with 6 ft trees', study: withThings({ role: 'vegetation', point: [8500, 100], heightFt: 6 }, farPole) },
  ]);
});

// prettier-ignore
describe('lines of sight (2-5e(1), 3-6c(1))', () => {
  const { cases, limits } = tablesFor('localizer', 'glide-slope');
  const before = (thing, more = {}) => ({ ...withThings(thing), dem: sightDem, ...more });
  const shed = (more) => ({ role: 'building', id: 'shed', polygon: box(8500, -30, 8550, 30), ...more });
  const hump = (heightFt: number) => ({ glideSlope, localizer: { ...localizer, elevationFt: 1000 }, runway: { profile: [{ alongFt: 5000, elevationFt: 1000 + heightFt }] } });
  const endFire = { glideSlope: { alongFt: 1000, rightFt: 178, type: 'end-fire', model: 105 }, dem: { extent: [100, 60, 1300, 330] } };
  // Over the shed's near wall the line has climbed 500 / 9,050 of the way from 7 ft to 52.4 ft, less the earth's bulge: 9.4 ft.
  limits([{ rule: 'localizer.line-of-sight', study: (ft) => before(shed({ topFt: 1000 + ft })), good: 8.9, bad: 9.9, limit: 0 }]);
  cases([
    { rule: 'localizer.rollout', status: 'fail', when: 'behind a building', study: before(shed({ heightFt: 25 }), { category: 'III' }), message: /shed/ },
    { rule: 'localizer.line-of-sight', status: 'fail', when: 'behind a tall building, with no DEM', study: withThings(shed({ heightFt: 80 })), message: /shed/ },
    { rule: 'localizer.line-of-sight', status: 'inconclusive', when: 'under a wood of unknown height', study: before(shed({ role: 'vegetation' })), message: /height of the vegetation "shed"/ },
    { rule: 'localizer.line-of-sight', status: 'inconclusive', when: 'across a highway', study: before(across('road', 8600)), message: /traffic on road X/ },
    { rule: 'localizer.line-of-sight', status: 'pass', when: 'across a taxiway that crosses the runway', study: before(across('taxiway', 7000)) },
    { rule: 'localizer.line-of-sight', status: 'fail', when: 'over a hump in the profile, with no DEM', study: hump(32), message: /below the runway.*Raise the array/ },
    { rule: 'localizer.line-of-sight', status: 'fail', when: 'and is not told to rise into its null', study: hump(70), message: /first null/ },
    { rule: 'localizer.line-of-sight', status: 'not-assessed', when: 'over a low hump, with no DEM', study: hump(15) },
    { rule: 'end-fire.sight-lines', status: 'pass', when: 'over level ground', study: endFire },
    { rule: 'end-fire.sight-lines', status: 'fail', when: 'behind a hut', study: { ...endFire, features: [{ role: 'building', id: 'hut', polygon: box(500, 150, 520, 190), heightFt: 10 }] }, message: /hut/ },
  ]);
});

// prettier-ignore
describe('what the parts stand on', () => {
  const { cases } = tablesFor('localizer', 'glide-slope', 'markers');
  const parallel = (rightFt: number, more = {}) => ({ ...withThings(), otherRunways: [runway([-1000, rightFt], [7000, rightFt], more)] });
  const taxiway = (rightFt: number) => withThings({ role: 'taxiway', id: 'B', line: [[0, rightFt], [3000, rightFt]] });
  const shelterAt = (rightFt: number) => ({ ...withThings(), glideSlope: { ...glideSlope, shelter: { alongFt: 1030, rightFt } } });
  const monitorsAt = (alongFt: number) => ({ ...withThings(), category: 'II', localizer: { ...localizer, farFieldMonitors: [{ alongFt, rightFt: 0 }, { alongFt: alongFt - 200, rightFt: 0 }] } });
  cases([
    { rule: 'glide-slope.placement', status: 'fail', when: 'on a parallel runway', study: parallel(400), message: /on runway 04\/22/ },
    { rule: 'glide-slope.placement', status: 'fail', when: 'in its safety area', study: parallel(648), message: /safety area of runway 04\/22/ },
    { rule: 'glide-slope.placement', status: 'pass', when: 'on the edge of that', study: parallel(650) },
    { rule: 'glide-slope.placement', status: 'inconclusive', when: 'beside a narrow runway', study: parallel(600, { widthFt: 60 }), message: /safetyArea/ },
    { rule: 'glide-slope.placement', status: 'pass', when: 'once its safety area is given', study: parallel(600, { widthFt: 60, safetyArea: { widthFt: 120, pastEndsFt: 240 } }) },
    // Group IV: the taxiway's safety area is 171 ft wide.
    { rule: 'glide-slope.placement', status: 'fail', when: "in a taxiway's safety area", study: taxiway(484), message: /taxiway B/ },
    { rule: 'glide-slope.placement', status: 'pass', when: 'outside it', study: taxiway(486) },
    { rule: 'glide-slope.placement', status: 'inconclusive', when: 'with no taxiway layer', study: { glideSlope } },
    { rule: 'glide-slope.placement', status: 'pass', when: 'for an end-fire in the safety area', study: { ...withThings(), glideSlope: { type: 'end-fire' } } },
    { rule: 'glide-slope.shelter-placement', status: 'fail', when: 'in the safety area', study: shelterAt(249), message: /safety area of runway 09/ },
    { rule: 'glide-slope.shelter-placement', status: 'pass', when: 'outside it', study: shelterAt(251) },
    { rule: 'glide-slope.shelter-placement', status: 'not-assessed', when: 'with no position', study: withThings() },
    { rule: 'localizer.placement', status: 'fail', when: 'with one end on a taxiway', study: withThings({ role: 'taxiway', id: 'Z', polygon: box(9000, 40, 9100, 500) }), message: /on taxiway Z/ },
    { rule: 'localizer.monitor-placement', status: 'fail', when: 'on the runway', study: monitorsAt(500), message: /on runway 09/ },
    { rule: 'localizer.monitor-placement', status: 'pass', when: 'in the safety area', study: monitorsAt(-300) },
    { rule: 'localizer.far-field-monitors', status: 'fail', when: 'on the runway', study: monitorsAt(500) },
    { rule: 'markers.placement', status: 'fail', when: 'on another runway', study: { markers: { middle: { alongFt: -3000, rightFt: 0 } }, otherRunways: [runway([-3000, -2000], [-3000, 2000])] } },
    { rule: 'dme.placement', status: 'fail', when: 'in the safety area past the stop end', study: { dme: { alongFt: 8400, rightFt: 100 } } },
    { rule: 'dme.placement', status: 'inconclusive', when: 'there, with the aircraft unknown', study: { aircraft: null, dme: { alongFt: 8400, rightFt: 100 } }, message: /declared distances/ },
    { rule: 'ndb.placement', status: 'fail', when: 'on the runway', study: { ndb: { alongFt: 4000, rightFt: 0 } } },
    { rule: 'dme.placement', status: 'fail', when: 'on an apron', study: { dme: { alongFt: 4000, rightFt: 900 }, features: [{ role: 'apron', polygon: box(3900, 800, 4100, 1000) }] } },
    { rule: 'localizer.offset-intercept', status: 'fail', when: 'for a course that turns away', study: { localizer: { ...localizer, alongFt: 7000, rightFt: 450, courseOffsetDeg: -2.5 } }, message: /never meets/ },
    { rule: 'localizer.offset-intercept', status: 'fail', when: 'likewise with no glide slope', study: { glideSlope: null, localizer: { ...localizer, alongFt: 7000, rightFt: -450, courseOffsetDeg: 2.5 } } },
    { rule: 'glide-slope.required', status: 'fail', when: 'for Category II with none', study: { category: 'II', glideSlope: null } },
    { rule: 'glide-slope.required', status: 'pass', when: 'for Category III with one', study: { category: 'III' } },
  ]);
});

describe('a height above ground with no DEM', () => {
  const { cases } = tablesFor('obstructions');
  // 800 ft out, the transitional surface is 300 / 7 = 42.9 ft up, and the ground may be 2 + 3% of 725 = 23.75 ft out.
  const crane = (heightFt: number) =>
    withThings({ role: 'obstacle', id: 'crane', point: [4000, 800], heightFt });
  // prettier-ignore
  cases([
    { rule: 'obstructions.part77', status: 'fail', when: 'far through', study: crane(67), message: /"crane", 24.1 ft above.*within 24 ft/ },
    { rule: 'obstructions.part77', status: 'inconclusive', when: 'just through', study: crane(66) },
    { rule: 'obstructions.part77', status: 'inconclusive', when: 'well under', study: crane(5), message: /no DEM gives the ground/ },
  ]);
});

describe('things that an obstacle file lists', () => {
  async function run(rows, more = {}) {
    const { study, files } = site.make({ ...withThings(), dem: sightDem, ...more });
    const features = rows.map(({ at, ...properties }) => ({
      type: 'Feature',
      properties,
      geometry: { type: 'Point', coordinates: site.lonLat(at[0], at[1]) },
    }));
    files['survey.geojson'] = JSON.stringify({ type: 'FeatureCollection', features });
    study.features.push({ path: 'survey.geojson', role: 'obstacle', elevationField: 'top', unit: 'ft' });
    return runStudy(
      { ...study, analyses: ['localizer', 'glide-slope', 'obstructions'] },
      { files: memoryFiles(files) },
    );
  }
  const blamed = (result) => [...new Set(result.findings.flatMap(({ sourceIds }) => sourceIds))];

  test("the ILS's own antennas and lights are reported, and fail nothing", async () => {
    const result = await run([
      { id: 'GS', type: 'NAVAID', top: 1034, at: [998, 402] },
      { id: 'LOC', type: 'NAVAID', top: 1008, at: [9048, 30] },
      { id: 'L1', type: 'APPROACH LIGHT', top: 1002, at: [-200, 0] },
    ]);
    expect(blamed(result)).toEqual([]);
    expect(finding(result, 'obstructions.part77').status).toBe('pass');
    expect(result.layers.obstacles.features[0].properties).toMatchObject({
      fixedByFunction: true,
      surface: 'part77-primary',
      penetrationFt: 34,
    });
  });

  test.each([
    { what: 'a navaid 30 ft from the mast', type: 'NAVAID', top: 1034, at: [970, 400] },
    { what: 'a crane at the mast', type: 'CRANE', top: 1034, at: [998, 400] },
    { what: 'a tower at the mast that is far taller', type: 'TOWER', top: 1060, at: [998, 400] },
    { what: 'a light far above the light plane', type: 'APPROACH LIGHT', top: 1040, at: [-600, 0] },
  ])('$what is a stranger', async ({ type, top, at }) => {
    expect(finding(await run([{ id: 'S', type, top, at }]), 'obstructions.part77')).toMatchObject({
      status: 'fail',
      sourceIds: ['S'],
    });
  });

  test('its own mast is still judged by the POCS, at its surveyed height', async () => {
    const result = await run([{ id: 'GS', type: 'NAVAID', top: 1060, at: [1000, 400] }], { category: 'II' });
    expect(finding(result, 'obstructions.pocs')).toMatchObject({ status: 'fail', value: 5 });
  });

  test('a position good to 250 ft may be inside an area, or under a lower surface', async () => {
    // At 650 ft the transitional surface is 21 ft up; 250 ft nearer is the primary surface, and the critical area.
    const result = await run([{ id: 'S', type: 'POLE', top: 1010, accuracy: '4A', at: [500, 650] }]);
    for (const id of ['obstructions.part77', 'glide-slope.critical-area'])
      expect(finding(result, id)).toMatchObject({ status: 'inconclusive', sourceIds: ['S'] });
  });
});

describe('one TCH (3-7c(4))', () => {
  const stepped = (cellFt: number, more = {}) =>
    site.run({
      category: 'II',
      glideSlope: { alongFt: 54 / tanDeg(3), rightFt: 400, type: 'capture-effect', ...more },
      dem: {
        cellFt,
        extent: [-2100, -100, 1200, 700],
        groundFt: (_, rightFt) => (rightFt > 90 ? 993 : 1000),
      },
      analyses: ['glide-slope', 'obstructions'],
    });

  test('a pedestal on a fine DEM lowers it everywhere', async () => {
    const result = await stepped(10);
    expect(finding(result, 'glide-slope.tch')).toMatchObject({
      status: 'fail',
      value: 47,
      limit: 50,
      limitIs: 'minimum',
    });
    expect(result.figures.glideSlope).toMatchObject({ tchFt: 47, pedestalFt: 7 });
    expect(result.profiles.approach[0].glidePathFt).toBe(1047);
    expect(finding(result, 'glide-slope.gpi').value).toBeCloseTo(47 / tanDeg(3), 0);
  });

  test('a coarse DEM neither fails it nor passes it', async () => {
    const result = await stepped(100);
    expect(['glide-slope.tch', 'glide-slope.pedestal'].map((id) => finding(result, id).status)).toEqual([
      'inconclusive',
      'inconclusive',
    ]);
  });

  test('a study that denies the pedestal does not pass', async () => {
    const result = await stepped(10, { pedestalFt: 0 });
    expect(['glide-slope.tch', 'glide-slope.pedestal'].map((id) => finding(result, id).status)).toEqual([
      'inconclusive',
      'fail',
    ]);
  });

  test('a mast that we place is set back for it', async () => {
    const { figures } = await stepped(10, { alongFt: undefined, tchFt: 52 });
    expect(figures.glideSlope.tchFt).toBeCloseTo(52, 1);
    expect(figures.glideSlope.setbackFt).toBeCloseTo(59 / tanDeg(3), 0);
  });
});
