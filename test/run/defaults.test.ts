// A guess is a range, and a layer speaks only for what it maps.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { memoryFiles, reviewAirport, runStudy } from '../../src/index.js';
import { box, finding, madeSite, type Xy } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';

const site = madeSite();
const at = (...point: Xy) => site.lonLat(...point).join();
const CLASSED = { oppositeApproach: 'non-precision' };
// The approach surface starts 200 ft before the threshold and rises at 50:1, so here it is 40 ft over the runway.
const SPOT: Xy = [-2200, 0];
const near = site.make({
  runway: { ...CLASSED, approachLightsFt: 0 },
  dem: { extent: [-2400, -200, 100, 200] },
});

function withCsv(text: string, spec = {}, keys = {}) {
  const study = { ...near.study, features: [{ path: 'a.csv', role: 'obstacle', ...spec }], ...keys };
  return [study, { files: memoryFiles({ ...near.files, 'a.csv': text }) }] as const;
}
const part77 = async (text: string, spec = {}) =>
  finding(await runStudy(...withCsv(text, spec, { analyses: ['obstructions'] })), 'obstructions.part77');
const review = (text: string, spec = {}) => reviewAirport(...withCsv(text, { status: 'proposed', ...spec }));

it('lets no tag put an obstacle or a proposal underground', async () => {
  const text = `lon,lat,top_ft,location\n${at(...SPOT)},1084,underground\n`;
  expect((await part77(text)).status).toBe('fail');
  expect((await review(text, { role: 'building' })).proposals[0].verdict).toBe('conflict');
});

it('does not pass a top that is under the ground of its own row', async () => {
  expect((await part77(`lon,lat,top_ft,ground_ft\n${at(...SPOT)},1000,1084\n`)).status).toBe('not-assessed');
});

describe('a height with no unit', () => {
  it('passes if it clears in meters, fails if it is through in feet, and otherwise asks for the unit', () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(5, 11, 14, 25, 38, 42, 90), async (height) => {
        const { status, message } = await part77(`lon,lat,height\n${at(...SPOT)},${height}\n`);
        expect(status).toBe(height / 0.3048 < 40 ? 'pass' : height > 40 ? 'fail' : 'inconclusive');
        if (status === 'inconclusive') expect(message).toMatch(/feet or meters: set "unit"/);
      }),
      seeded(10),
    ));

  it('clears a shed, and not its taller neighbor', async () => {
    const { proposals } = await review(`id,lon,lat,agl\nshed,${at(-2300, 150)},4\nmast,${at(...SPOT)},27\n`);
    expect(proposals.map(({ verdict }) => verdict)).toEqual(['no-conflict-found', 'needs-study']);
    expect(proposals[1].summary).toMatch(/set "unit"/);
  });

  it('takes no unit from a grid in feet', async () => {
    const crs = '+proj=aeqd +lat_0=39 +lon_0=-98 +datum=WGS84 +units=us-ft';
    expect((await part77('x,y,height\n-2200,0,27\n', { crs })).status).toBe('inconclusive');
  });

  it('is in doubt where "unit" contradicts the name of its field', async () => {
    expect((await part77(`lon,lat,agl_m\n${at(...SPOT)},27\n`, { unit: 'ft' })).message).toMatch(/disagrees/);
  });

  it('keeps a line of sight open that it would block in meters', async () => {
    const wall = {
      role: 'obstacle',
      line: [
        [8600, -50],
        [8600, 50],
      ] as Xy[],
    };
    const status = async (spec) => {
      const { study, files } = site.make({
        dem: { extent: [-300, -300, 9300, 300] },
        features: [wall],
        analyses: ['localizer'],
      });
      const layer = JSON.parse(files['features-0.geojson'] as string);
      layer.features[0].properties.height = 5;
      const given = memoryFiles({ ...files, 'features-0.geojson': JSON.stringify(layer) });
      return finding(
        await runStudy({ ...study, features: [{ ...study.features![0], ...spec }] }, { files: given }),
        'localizer.line-of-sight',
      ).status;
    };
    // The array is 7 ft high, and 450 ft from it the line to 55 ft has risen under 3 ft more.
    expect([await status({ unit: 'ft' }), await status({}), await status({ unit: 'm' })]).toEqual([
      'pass',
      'inconclusive',
      'fail',
    ]);
  });
});

describe('every row counts', () => {
  it('finds one buried top among 3,001, wherever it is', async () => {
    for (const place of [1, 1502]) {
      const rows = Array.from(
        { length: 3001 },
        (_, i) => `p${i},${at(-2200, i / 20)},${i === place ? 90 : 1020}`,
      );
      const { status, message } = await part77(`id,lon,lat,top_ft\n${rows.join('\n')}\n`);
      expect(status).toBe('inconclusive');
      expect(message).toMatch(new RegExp(`p${place}.*far under the ground`));
    }
  });

  it('answers a proposal however far away it lies, and the others as they are', async () => {
    const { proposals, plan } = await review(
      `id,lon,lat,agl_ft\nshed,${at(-2300, 150)},4\nP,${at(0, -69 * 5280)},106\nQ,${at(...SPOT).slice(1)},20\n`,
    );
    expect(proposals.map(({ verdict }) => verdict)).toEqual([
      'no-conflict-found',
      'not-assessed',
      'not-assessed',
    ]);
    expect(proposals[1].summary).toMatch(/69 miles/);
    expect(proposals[2].summary).toMatch(/wrong sign/);
    expect(plan.verdict).toBe('not-assessed');
  });

  it("doubts a lone far row in the airport's own layer, and not the far rows of a region's", async () => {
    const rows = (...alongFt: number[]) =>
      `lon,lat,top_ft\n${alongFt.map((x) => `${at(x, 0)},1020\n`).join('')}`;
    expect((await part77(rows(-2200, -2300, 400_000))).message).toMatch(/line 4 far from the rest/);
    expect((await part77(rows(-2200, 200_000, 300_000, 400_000))).status).toBe('pass');
  });

  it.each([90_000, 16_000])('does not pass on a layer whose only object is %d ft aside', async (rightFt) => {
    expect((await part77(`lon,lat,top_ft\n${at(0, rightFt)},1100\n`)).status).toMatch(
      /inconclusive|not-assessed/,
    );
  });

  it('takes a blank among accuracies as unknown, until the study gives one', async () => {
    const text = `lon,lat,top_ft,accuracy\n${at(...SPOT)},1020,1A\n${at(...SPOT)},1030,\n`;
    expect((await part77(text)).status).toBe('inconclusive');
    expect((await part77(text, { horizontalAccuracyFt: 20, verticalAccuracyFt: 3 })).status).toBe('pass');
  });
});

describe('an opposite end with no class', () => {
  // 5,000 ft out, the surfaces stand 100 ft (50:1), 147 ft (34:1) and 150 ft (the horizontal one) over the runway. 2,000 ft out, a visual one stands 100 ft over it.
  it.each([
    [5000, 90, 'pass'],
    [5000, 115, 'inconclusive'],
    [2000, 80, 'inconclusive'],
    [2000, 110, 'fail'],
  ])('leaves a mast %d ft out and %d ft tall as %s', async (outFt, heightFt, status) => {
    const features = [{ role: 'obstacle', point: [8200 + outFt, 0] as Xy, topFt: 1000 + heightFt }];
    const found = finding(await site.run({ features, analyses: ['obstructions'] }), 'obstructions.part77');
    expect(found.status).toBe(status);
    if (status === 'inconclusive') expect(found.waitsFor).toContain('opposite-approach');
  });
});

describe('a study', () => {
  it('does not take a runway with no elevations to be as high as the airport', async () => {
    const statusOf = async (elevationFt) => {
      const ends = [0, 5000].map((alongFt) => ({
        ...site.position(alongFt, 3000, elevationFt),
        approach: 'visual',
      }));
      // 400 ft out along a visual approach, which rises at 20:1, the surface is 20 ft over that runway.
      const features = [{ role: 'obstacle', point: [5600, 3000] as Xy, topFt: 1015 }];
      const study = { runway: CLASSED, otherRunways: [{ ends }], features, analyses: ['obstructions'] };
      return finding(await site.run(study), 'obstructions.part77').status;
    };
    expect([await statusOf(1000), await statusOf(undefined), await statusOf(990)]).toEqual([
      'pass',
      'inconclusive',
      'fail',
    ]);
  });

  it('is refused where its ends point away from its number', async () => {
    await expect(site.run({ runway: { id: '27' } })).rejects.toThrow(/90° true .* swapped/);
  });

  it.each([
    [
      { size: 'small', designGroup: 'V' },
      { size: 'large', designGroup: 'V' },
    ],
    [
      { size: 'large', designGroup: 'I' },
      { size: 'large', designGroup: 'III' },
    ],
  ])('takes %j as %j', async (given, larger) => {
    const [one, other] = [await site.run({ aircraft: given }), await site.run({ aircraft: larger })];
    expect(one.layers['critical-areas']).toEqual(other.layers['critical-areas']);
    expect(one.warnings).toEqual([expect.stringMatching(/the larger was taken/)]);
  });

  it('gives a default mast that carries its antennas over rising ground', async () => {
    const groundFt = (alongFt: number, rightFt: number) =>
      1000 + (rightFt > 150 ? Math.max(0, 1050 - alongFt) / 100 : 0);
    const { study, figures } = await site.run({
      glideSlope: { rightFt: 400 },
      dem: { groundFt },
      analyses: ['glide-slope'],
    });
    // Three half waves at 332 MHz, over the sine of the 2.43° that is left of the path above a 1% slope.
    const upperFt = (1.5 * 2.963) / 2 / Math.sin(((3 - 0.573) * Math.PI) / 180);
    expect(figures.glideSlope!.antennaHeightsFt.at(-1)).toBeCloseTo(upperFt, 0);
    expect(study.glideSlope!.mastHeightFt).toBeCloseTo(upperFt + 4, 0);
  });
});

describe('what is not mapped', () => {
  const taxiway = {
    role: 'taxiway',
    line: [
      [3000, -450],
      [5000, -450],
    ] as Xy[],
  };
  const statusOf = async (id: string, study) => finding(await site.run(study), id);

  it.each([
    [[], ['roads', 'obstacles']],
    [['road'], ['obstacles']],
    [['road', 'building'], ['obstacles']],
    [['road', 'obstacle'], []],
    [['road', 'building', 'vegetation'], []],
  ])('leaves a critical area with only taxiways, and %j absent, waiting for %j', async (absent, waitsFor) => {
    const status = waitsFor.length > 0 ? 'inconclusive' : 'pass';
    for (const id of ['localizer.critical-area', 'glide-slope.critical-area'])
      expect(await statusOf(id, { features: [taxiway], absent })).toMatchObject({ status, waitsFor });
  });

  it('keeps a line of sight over bare earth, and a course over no earth, from passing', async () => {
    const dem = { extent: [-300, -700, 9300, 700] };
    const features = [{ role: 'building', polygon: box(4000, 1400, 4030, 1430), topFt: 1010 }];
    const statuses = async (id: string, ...studies) =>
      Promise.all(studies.map(async (each) => (await statusOf(id, each)).status));
    expect(await statuses('localizer.line-of-sight', { dem }, { dem, absent: ['obstacle'] })).toEqual([
      'inconclusive',
      'pass',
    ]);
    expect(await statuses('signal.course-structure', { features }, { features, dem })).toEqual([
      'inconclusive',
      'pass',
    ]);
  });
});
