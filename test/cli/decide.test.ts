// From findings to a decision: decide, extends, edits, compare and remedies.
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { findingsOf } from '../../src/assess/assess.js';
import { recordOf } from '../../src/assess/decisions.js';
import { memoryFiles } from '../../src/index.js';
import { otherTypes } from '../../src/remedies/facilities.js';
import { findRemedies } from '../../src/remedies/index.js';
import { assessed } from '../../src/remedies/option.js';
import { conclusionOf } from '../../src/results/conclusion.js';
import { appendToList } from '../../src/study/append-json.js';
import { finding, madeSite } from '../support/made-site.js';
import { ROOT, workspace } from './command.js';

const made = madeSite({ elevationFt: 1000 });
// The approach surface starts 200 ft before the threshold and rises at 50:1, so here it is at 1,040 ft.
const tower = (topFt: number, id = 'T1') => ({ id, role: 'obstacle', point: [-2200, 0], topFt });
const filesOf = (...features) => {
  const runway = { oppositeApproach: 'non-precision' };
  const { study, files } = made.make({ runway, features, analyses: ['obstructions'] });
  return { ...files, 'study.json': study };
};
const DECIDE = 'decide study.json obstructions.part77 --by Engineer --reason lighted --date 2026-03-31 --as';

it.each([
  [[], 'suitable'],
  [[['should', 'fail']], 'undecided'],
  [[['must', 'not-assessed']], 'undecided'],
  [[['must', 'fail']], 'unsuitable'],
  [[['must', 'fail', true]], 'unsuitable'],
  [[['must', 'fail', false, {}]], 'undecided'],
  [[['must', 'fail', false]], 'suitable-with-conditions'],
])('concludes from %j that the site is %s', (rows, state) => {
  const findings = [['must', 'pass'], ['must', 'not-applicable'], ...rows].map(
    ([level, status, stale, gap]) => ({
      level,
      gap,
      status,
      ...(stale !== undefined && { decision: { stale } }),
    }),
  );
  expect(conclusionOf(findings).state).toBe(state);
});

it('records a decision, which holds until the finding is worse or blames something new', () => {
  const { succeed, json, write, read } = workspace(filesOf(tower(1045)));
  succeed(`${DECIDE} accepted`);
  const { decisions } = JSON.parse(read('study.json'));
  const after = (...features) => {
    const files = filesOf(...features);
    for (const [name, content] of Object.entries(files)) write(name, content);
    write('study.json', { ...files['study.json'], decisions });
    const result = json('run study.json --out out');
    const { status, decision } = finding(result, 'obstructions.part77');
    return [status, decision.stale, result.conclusion.conditions];
  };
  expect(after(tower(1044))).toEqual(['fail', false, ['obstructions.part77']]);
  expect(after(tower(1046))).toEqual(['fail', true, []]);
  expect(after(tower(1045), tower(1041, 'T2'))).toEqual(['fail', true, []]);
});

it('lets a decision go stale when a lesser object grows', () => {
  const { succeed, json, write } = workspace(filesOf(tower(1050), tower(1041, 'T2')));
  succeed(`${DECIDE} accepted`);
  write('features-1.geojson', filesOf(tower(1050), tower(1049, 'T2'))['features-1.geojson']);
  expect(finding(json('run study.json --out out'), 'obstructions.part77').decision.stale).toBe(true);
});

/** Accepts a finding of one made study, and tells whether that is stale in each of the others. */
async function staleIn(id: string, first, ...others): Promise<boolean[]> {
  const judged = async (keys, decisions?) => {
    const { study, files } = made.make({
      analyses: [id.startsWith('terrain') ? 'obstructions' : 'glide-slope'],
      ...keys,
    });
    const { assessment } = await assessed(
      { title: '', study: { ...study, decisions } },
      { files: memoryFiles(files) },
    );
    return assessment.find((each) => each.finding.id === id);
  };
  const on = recordOf(await judged(first));
  const decisions = [{ id, as: 'accepted', by: 'A', date: '2026-03-31', reason: 'seen', on }];
  const answers = [];
  for (const keys of others) answers.push((await judged(keys, decisions)).finding.decision.stale);
  return answers;
}

const glideSlope = { alongFt: 1000, rightFt: -400, type: 'capture-effect' };
const withMounds = (...mounds) => ({
  glideSlope,
  dem: {
    groundFt: (x, y) =>
      mounds.reduce(
        (ft, [a, b, heightFt]) => ft + heightFt * Math.max(0, 1 - Math.hypot(x - a, y - b) / 80),
        1000,
      ),
  },
});

it.each([
  ['glide-slope.roughness', [400, -400, 6], [-300, -400, 4]],
  ['terrain.part77', [-2200, 0, 70], [-1200, 0, 32]],
])('lets a decision on %s go stale when lesser ground joins the worst', async (id, worst, lesser) => {
  const lowered = [worst[0], worst[1], worst[2] - 1];
  expect(await staleIn(id, withMounds(worst), withMounds(lowered), withMounds(worst, lesser))).toEqual([
    false,
    true,
  ]);
});

it('accepts what is unknown only for that much ground, and that antenna', async () => {
  const withVoid = (radiusFt) => ({
    glideSlope,
    dem: { groundFt: (x, y) => (Math.hypot(x - 300, y + 400) < radiusFt ? NaN : 1000) },
  });
  expect(await staleIn('glide-slope.roughness', withVoid(40), withVoid(30), withVoid(120))).toEqual([
    false,
    true,
  ]);
  const at = (rightFt) => ({ glideSlope: { ...glideSlope, rightFt } });
  expect(await staleIn('glide-slope.critical-area', at(-400), at(-405), at(400))).toEqual([false, true]);
});

it('lets no waiver cover what the data leaves unknown', () => {
  // The tower is through TERPS W, which is at 1,058.8 ft here. The pole has no height.
  const pole = { id: 'P', role: 'obstacle', point: [-3000, 0] };
  const { succeed, refuse, json, write, read } = workspace(filesOf(tower(1064), pole));
  const decide = DECIDE.replace('part77', 'terps');
  const standing = () => {
    const { open, conditions } = json('run study.json --out out').conclusion;
    return [open, conditions].map((ids) => ids.includes('obstructions.terps'));
  };
  expect(refuse(`${decide} accepted`)).toMatch(/can only be waived/);
  expect(succeed(`${decide} waived --reference NCP-1`).stdout).toMatch(/stays\s+open/);
  const waived = read('study.json');
  expect(standing()).toEqual([true, false]);
  succeed(`${decide} accepted`);
  expect(standing()).toEqual([false, true]);
  // With the tower gone, the waiver says nothing of the pole.
  write('study.json', { ...JSON.parse(waived), edits: [{ sourceId: 'T1', remove: true }] });
  expect(standing()).toEqual([true, false]);
});

it('refuses a decision that does not fit, and leaves the file as it was', () => {
  const { refuse, read, run } = workspace(filesOf(tower(1045)));
  const before = read('study.json');
  expect(refuse(`${DECIDE} waived`)).toMatch(/needs --reference/);
  expect(refuse(`${DECIDE} waived --reference NCP-1`)).toMatch(/needs no waiver/);
  expect(refuse(`${DECIDE.replace('part77', 'part7')} accepted`)).toMatch(/neither a finding nor/);
  expect(refuse(`${DECIDE.replace('03-31', '02-30')} accepted`)).toMatch(/--date/);
  expect(refuse(`${DECIDE.replace('2026', '2926')} accepted`)).toMatch(/in the future/);
  expect(read('study.json')).toBe(before);
  expect(run('run study.json --out out --fail-on open').status).toBe(3);
});

it('adds to a list, and keeps comments, trailing commas and line ends', () => {
  const once = appendToList('{\r\n  "a": { "path": "C:\\dems" } // why\r\n}', [], 'list', [{ n: 1 }]);
  expect(once).toBe(
    '{\n  "a": { "path": "C:\\dems" }, // why\n  "list": [\n    {\n      "n": 1\n    }\n  ]\n}'.replaceAll(
      '\n',
      '\r\n',
    ),
  );
  expect(appendToList('{"list": [1, /* x */]}', [], 'list', [{}])).toBe('{"list": [1, /* x */\n  {}]}');
});

it('compares options that extend a study from another folder, with their edits done', () => {
  const option = (edit) => ({ extends: '../study.json', edits: [{ sourceId: 'T1', ...edit }] });
  const { json, refuse } = workspace({
    ...filesOf(tower(1045), tower(1010, 'T2')),
    'options/low.json': option({ topElevationFt: 1030 }),
    'options/gone.json': option({ remove: true }),
    'options/typo.json': option({ sourceId: 'T9', remove: true }),
    'circle.json': { extends: 'circle.json' },
  });
  const { options, differences } = json('compare study.json options/low.json options/gone.json --out out');
  expect(options.map(({ name }) => name)).toEqual(['study', 'low', 'gone']);
  expect(differences.find((each) => each.finding === 'obstructions.part77').statuses).toEqual([
    'fail',
    'pass',
    'pass',
  ]);
  expect(refuse('run options/typo.json --out typo')).toMatch(/edits\[0\].*T9/s);
  expect(refuse('run circle.json --out circle')).toMatch(/in a circle/);
});

it('tells what each option is, and where all fail by other amounts', () => {
  const { succeed, read } = workspace({
    ...filesOf(tower(1048)),
    'low.json': { extends: 'study.json', edits: [{ sourceId: 'T1', topElevationFt: 1043 }] },
  });
  expect(succeed('compare study.json low.json --out out').stdout).toMatch(/not alike: .*obstructions.part77/);
  expect(read('out/report.html')).toMatch(/bring the top of T1 to 1,043 ft[^]* 8 ft above[^]* 3 ft above/);
});

it('does not tell the airport to lower what it also removes', async () => {
  // This pole is 5 ft through the primary surface, and in the glide slope's critical area at any height.
  const pole = { id: 'Pole', role: 'obstacle', point: [500, -420], topFt: 1005 };
  const { study, files } = made.make({
    glideSlope,
    runway: { oppositeApproach: 'non-precision' },
    features: [tower(1045), pole],
    dem: { groundFt: (x, y) => withMounds([300, -400, 4]).dem.groundFt(x, y) - Math.abs(y) / 100 },
    analyses: ['glide-slope', 'obstructions'],
  });
  const [best] = (await findRemedies(study, { files: memoryFiles(files) })).remedies;
  expect(best).toMatchObject({
    kind: 'combined',
    title: expect.stringMatching(/^Lower T1 by \d ft, and remove Pole; grade/),
  });
  expect(best.study.edits.map(({ sourceId }) => sourceId)).toEqual(['T1', 'Pole']);
});

it('says when a remedy would also take features that share an id', async () => {
  const { study, files } = made.make({
    runway: { oppositeApproach: 'non-precision' },
    features: [tower(1045)],
    analyses: ['obstructions'],
  });
  const [{ path }] = study.features;
  const layer = JSON.parse(files[path]);
  const [first] = layer.features;
  const [lon, lat] = first.geometry.coordinates;
  layer.features.push({ ...first, geometry: { type: 'Point', coordinates: [lon, lat + 0.02] } });
  const { remedies } = await findRemedies(study, {
    files: memoryFiles({ ...files, [path]: JSON.stringify(layer) }),
  });
  expect(remedies.find(({ kind }) => kind === 'remove').title).toBe(
    'Remove T1, with 1 other feature of the same id',
  );
});

it('offers only remedies whose studies do what is claimed', () => {
  // TERPS W rises at 34:1 from 200 ft out, so it is at 1,058.8 ft here.
  const { json, read } = workspace(filesOf(tower(1064), { ...tower(1001, 'T2'), point: [-3000, 0] }));
  const { remedies } = json('remedies study.json --out out');
  expect(remedies.map(({ kind }) => kind)).toEqual(
    expect.arrayContaining(['lower', 'remove', 'displace-threshold']),
  );
  expect(JSON.parse(read(`out/${remedies[0].study}`)).edits[0].topElevationFt).toBeOneOf([1039, 1040]);
  for (const kind of ['lower', 'displace-threshold']) {
    const { study, fixes, eases } = remedies.find((each) => each.kind === kind);
    const result = json(`run out/${study} --out check`);
    expect([...fixes, ...eases]).toContain('obstructions.terps');
    expect(read('check/report.html')).toMatch(
      /To be done first:.*(bring the top of T1|displace the threshold)/,
    );
    for (const id of fixes) expect(finding(result, id).status).toBe('pass');
    for (const id of eases) expect(finding(result, id).status).not.toBe('fail');
  }
});

it('carries out the clearing plan, with room for the trees to grow', () => {
  const { json, read, succeed } = workspace();
  const { stdout } = succeed(['run', join(ROOT, 'examples/fable-field/clearing.json'), '--out', 'today']);
  const nowCount = read('today/clearing.csv').match(/,penetration,/g).length;
  expect(stdout).toContain(`clearing.csv lists ${nowCount} items to lower now`);
  const { remedies } = json(['remedies', join(ROOT, 'examples/fable-field/clearing.json'), '--out', 'out']);
  const { study } = remedies.find(({ title }) => title.startsWith('Carry out the clearing plan'));
  expect(json(`run out/${study} --out check`).findings.filter(({ status }) => status === 'fail')).toEqual([]);
  const { features } = JSON.parse(read('check/clearing.geojson'));
  expect(features.filter(({ properties }) => !properties.unconfirmed)).toEqual([]);
});

it('gives each other antenna type a place and a mast of its own', async () => {
  const studied = (glideSlope) =>
    assessed({ title: '', study: made.make({ glideSlope, analyses: ['glide-slope'] }).study }, {});
  const changed = async (from, type: string) => {
    const option = otherTypes(from).find(({ study }) => study.glideSlope.type === type);
    const { measured, assessment } = await assessed(option, {}, from);
    return {
      ...measured.lead.site.glideSlope,
      mast: finding({ findings: findingsOf(assessment) }, 'glide-slope.mast-height'),
    };
  };
  const image = await studied({ alongFt: 1000, rightFt: -400, type: 'null-reference', mastHeightFt: 31 });
  // 3-6b: the phase center is 75 ft or 103 ft from the edge of this 150 ft runway.
  expect((await changed(image, 'end-fire')).point[1]).toBeOneOf([-150, -178]);
  expect((await changed(image, 'capture-effect')).mast.status).toBe('pass');
  const endFire = await studied({ type: 'end-fire', side: 'right' });
  expect((await changed(endFire, 'capture-effect')).point[1]).toBeGreaterThanOrEqual(400);
});

it('asks for an answer to flare from 500 ft out, and checks the wheels', async () => {
  const at = (rightFt: number) =>
    made.run({
      glideSlope: { alongFt: 1050, rightFt, type: 'capture-effect', pedestalFt: 0 },
      aircraft: { antennaToWheelFt: 20 },
      analyses: ['glide-slope'],
    });
  expect(finding(await at(499), 'glide-slope.flare').status).toBe('not-applicable');
  const wide = await at(640);
  // The aircraft is seen at 1,050 / 1,229.7 of the path angle, and 0.12 of that angle is 75 µA.
  expect(finding(wide, 'glide-slope.flare')).toMatchObject({ status: 'inconclusive', value: 91.3 });
  // The TCH is 1,050 tan 3° = 55.03 ft.
  expect(finding(wide, 'glide-slope.wheel-crossing')).toMatchObject({ value: 35 });
  expect(wide.figures.glideSlope.rpiFt).toBeCloseTo(1050, 0);
});
