import { describe, expect, it } from 'vitest';
import { memoryFiles, runStudy } from '../../src/index.js';
import { box, finding, madeSite, type MadeFeature, type MadeStudy } from '../support/made-site.js';

const site = madeSite();
const LOCALIZER = { alongFt: 9000, rightFt: 0, array: '14-narrow', antennaHeightFt: 7, frequencyMhz: 110.1 };
const building = (id: string, extent: Parameters<typeof box>, more = {}): MadeFeature => ({
  role: 'building',
  id,
  polygon: box(...extent),
  ...more,
});
const SHED = building('shed', [11_000, 3000, 11_020, 3020], { heightFt: 8 });
const hangar = (more: object = { heightFt: 80 }) => building('H1', [3400, 550, 4400, 750], more);
const GROUND = { cellFt: 30, extent: [-100, -100, 9300, 100] };
const run = (made: MadeStudy) =>
  site.run({ category: 'II', localizer: LOCALIZER, glideSlope: null, analyses: ['signal'], ...made });
const structureOf = async (made: MadeStudy) => finding(await run(made), 'signal.course-structure');

describe('the predicted course', () => {
  it('is straight with nothing to reflect, and passes only with a building layer', async () => {
    const bare = await run({});
    expect(Math.max(...bare.figures.course!.approach.map(({ staticUa }) => Math.abs(staticUa)))).toBe(0);
    expect(finding(bare, 'signal.course-structure').status).toBe('not-assessed');
    const mapped = await run({ features: [SHED], dem: GROUND });
    for (const id of ['structure', 'alignment', 'clearance'])
      expect(finding(mapped, `signal.course-${id}`).status).toBe('pass');
  });

  it('fails beside a large hangar, and names and draws it', async () => {
    const result = await run({ features: [SHED, hangar()] });
    expect(finding(result, 'signal.course-structure')).toMatchObject({ status: 'fail', sourceIds: ['H1'] });
    expect(finding(result, 'signal.course-structure').found).toMatch(/building H1 \([\d.]+ µA\)/);
    expect(result.figures.course!.reflectors[0]).toMatchObject({ sourceId: 'H1', kind: 'building' });
    expect(site.drawn(result, 'reflectors', 'strong')).toMatchObject([
      { sourceId: 'H1', facility: 'localizer' },
    ]);
  });

  it('is mirrored by a mirrored hangar, and takes a top above sea level as it takes a height', async () => {
    const right = (await run({ features: [hangar()] })).figures.course!.approach;
    const mirrored = building('H1', [3400, -750, 4400, -550], { topFt: 1080 });
    const left = (await run({ features: [mirrored] })).figures.course!.approach;
    const peakUa = Math.max(...right.map(({ staticUa }) => Math.abs(staticUa)));
    right.forEach(({ staticUa }, i) =>
      expect(Math.abs(left[i]!.staticUa + staticUa)).toBeLessThan(0.02 * peakUa),
    );
  });

  it('passes constructed feeds only under half the limit', async () => {
    // A small bend is in proportion to the share of the field that a fence reflects.
    const behind = (reflection: number) =>
      structureOf({
        features: [
          SHED,
          {
            role: 'fence',
            line: [
              [3400, 550],
              [4400, 550],
            ],
            heightFt: 80,
            reflection,
          },
        ],
        dem: GROUND,
      });
    const { value, limit } = await behind(0.5);
    const statusAt = async (share: number) => (await behind((0.5 * share * limit!) / value!)).status;
    expect([await statusAt(0.3), await statusAt(0.75)]).toEqual(['pass', 'inconclusive']);
  });

  const tank = { role: 'obstacle', id: 'T', point: [8000, 700], heightFt: 120 } as MadeFeature;
  const hump = { profile: [{ alongFt: 6000, elevationFt: 1030 }] };
  const hill = {
    cellFt: 50,
    extent: [0, -900, 9500, 900],
    groundFt: (along, right) => 1000 + (right > 400 && along > 7000 && along < 8000 ? 40 : 0),
  };
  it.each([
    {
      what: 'a building of unknown height',
      made: { features: [SHED, hangar({})] },
      caveat: /H1, whose height/,
    },
    {
      what: 'a tall structure with no outline',
      made: { features: [SHED, tank] },
      caveat: /leaves out obstacle T/,
    },
    {
      what: 'a hump in the runway',
      made: { features: [SHED], runway: hump },
      caveat: /line of sight is blocked/,
    },
    { what: 'a hill', made: { features: [SHED], dem: hill }, caveat: /hills are not modeled/ },
  ])('cannot pass with $what', async ({ made, caveat }) => {
    expect(await structureOf(made as MadeStudy)).toMatchObject({
      status: 'inconclusive',
      caveat: expect.stringMatching(caveat),
    });
  });

  it('counts a parked aircraft, by its true heading', async () => {
    const bendOf = async (headingDeg: number, bearingDeg: number) => {
      const parkedAircraft = [{ id: 'N1', type: 'B744', alongFt: 7500, rightFt: 400, headingDeg }];
      const made = { localizer: LOCALIZER, glideSlope: null, analyses: ['signal'], parkedAircraft };
      return (await madeSite({ bearingDeg }).run(made)).figures.course!.reflectors[0]!;
    };
    const along = await bendOf(90, 90);
    expect(along).toMatchObject({ sourceId: 'N1', kind: 'aircraft' });
    expect((await bendOf(200, 200)).bendUa).toBeCloseTo(along.bendUa, 1);
    expect((await bendOf(180, 90)).bendUa).not.toBeCloseTo(along.bendUa, 0);
  });

  it("takes the study's own feeds, and refuses ones that form no course", async () => {
    const pair = (sbo: number) => ({
      course: [-3, 3].map((rightFt) => ({ rightFt, csb: 1, sbo: rightFt > 0 ? 1 : sbo })),
    });
    const result = await run({ localizer: { ...LOCALIZER, elements: pair(-1) } });
    expect(result.figures.course!.feeds).toBe('user');
    await expect(run({ localizer: { ...LOCALIZER, elements: pair(1) } })).rejects.toThrow(
      /localizer.elements.*form no course/s,
    );
  });
});

describe('the predicted glide path', () => {
  const glideSlope = { alongFt: 1050, rightFt: 400, type: 'null-reference' };
  const extent = [-25_000, -1500, 1500, 1500];
  const pathOf = (made: MadeStudy) => run({ glideSlope, ...made });
  const wall = building('W', [-600, 250, -560, 500], { heightFt: 70 });

  it('fails behind a building even with no DEM, and names it', async () => {
    expect(finding(await pathOf({ features: [wall] }), 'signal.structure')).toMatchObject({
      status: 'fail',
      sourceIds: ['W'],
    });
    expect(finding(await pathOf({ features: [SHED] }), 'signal.structure').status).toBe('inconclusive');
  });

  it('passes on level ground only with a building layer, and not on ground beyond what was checked', async () => {
    const dem = { cellFt: 11, extent } as MadeStudy['dem'];
    const { study, files } = site.make({ glideSlope, analyses: ['signal'], dem, features: [SHED] });
    const judged = async (change: object) =>
      finding(await runStudy({ ...study, ...change }, { files: memoryFiles(files) }), 'signal.structure');
    expect((await judged({})).status).toBe('pass');
    expect((await judged({ features: undefined })).caveat).toMatch(/no building layer/);

    const groundFt = (alongFt: number) => 1000 - 45 * Math.exp(-(((alongFt + 700) / 150) ** 2));
    const hollow = await pathOf({
      dem: { groundFt, cellFt: 11, extent: [-3000, -900, 1500, 1200] },
      features: [SHED],
    });
    expect(hollow.figures.signal!.unchecked).toMatch(/below the ground plane/);
    expect(finding(hollow, 'signal.structure')).toMatchObject({
      status: 'inconclusive',
      caveat: expect.stringMatching(/not been checked/),
    });
  }, 60_000);
});
