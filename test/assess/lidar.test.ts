// The runway is level at 1,000 ft. Its precision approach surface rises at 50 to 1 from 200 ft before the threshold.
import { zipSync } from 'fflate';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lasOf } from '../../data/las.js';
import { clearing, ilsSite, memoryFiles, readLidar, reviewAirport, runStudy } from '../../src/index.js';
import { contains } from '../../src/geo/plane.js';
import { geoTiffOf } from '../../src/write/exports/tiff.js';
import { standardOutputs } from '../../src/write/outputs.js';
import { madeCloud, madePoints } from '../support/made-cloud.js';
import { box, finding, madeSite } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';

const site = madeSite();
const surfaceFt = (alongFt) => 1000 + (-200 - alongFt) / 50;
const APPROACH = [-2600, -200, -1900, 200];
/** 20 ft through the surface, 6 ft under it, and far under it. */
const TREES = [
  { at: [-2200, 50], heightFt: 60 },
  { at: [-2500, -100], heightFt: 40 },
  { at: [-2000, -120], heightFt: 15 },
];

function run(cloud, { spec = {}, files: more = {}, ...keys } = {}) {
  const { study, files } = site.make({ analyses: ['obstructions'], ...keys });
  const bytes = cloud instanceof Uint8Array ? cloud : madeCloud(site, { extent: APPROACH, ...cloud });
  const lidar = [{ path: 'cloud.las', ...spec }];
  return runStudy({ ...study, lidar }, { files: memoryFiles({ ...files, 'cloud.las': bytes, ...more }) });
}
const plan = (result) => result.layers.clearing.features.map(({ properties }) => properties);
const part77 = (result) => finding(result, 'obstructions.part77');
const about = (value, within = 0.5) =>
  expect.toSatisfy((found) => Math.abs(found - value) <= within, `about ${value}`);

describe('the clearing plan', () => {
  test('lists what penetrates, what will, and whose it is', async () => {
    const features = [{ role: 'parcel', id: 'Lot 7', polygon: box(-2300, 0, -2100, 200) }];
    const result = await run({ trees: TREES }, { spec: { growthFtPerYear: 2, years: 5 }, features });
    const [lon, lat] = site.lonLat(-2200, 50);
    expect(plan(result)).toMatchObject([
      {
        kind: 'penetration',
        topElevationFt: about(1060, 0.05),
        heightFt: about(60, 0.05),
        penetrationFt: about(20, 0.05),
        lowerByFt: about(30, 0.15),
        surface: 'part77-approach',
        parcel: 'Lot 7',
        unconfirmed: false,
        lon: about(lon, 2e-6),
        lat: about(lat, 2e-6),
        // Whole cells of 10 ft cover its crown of 707 sq ft.
        areaSqFt: about(1100, 400),
      },
      { kind: 'growth', penetrationFt: about(-6, 0.05), lowerByFt: about(4, 0.15), parcel: null },
    ]);
    expect(part77(result)).toMatchObject({ status: 'fail', value: 20 });
    const outputs = Object.fromEntries(
      standardOutputs(result, {}).map(({ name, content }) => [name, content]),
    );
    expect(Buffer.concat([...outputs['clearing.csv']()]).toString()).toMatch(
      /^.number,kind,.*\r\n1,penetration,.*Lot 7/,
    );
    expect(await outputs['report.html']()).toMatch(/Clearing plan[^]*<td>Lot 7<\/td>/);
  });

  test('numbers a long plan on several maps', async () => {
    const trees = Array.from({ length: 60 }, (_, i) => ({
      at: [-2560 + 65 * (i % 10), -165 + 65 * Math.floor(i / 10)],
      heightFt: 55,
    }));
    const { content } = standardOutputs(await run({ trees }), {}).find(({ name }) => name === 'report.html');
    const maps = (await content()).match(/aria-label="Plan of the clearing"[^]*?<\/g><\/svg>/g);
    const numbers = maps.flatMap((map) =>
      [...map.matchAll(/>(\d+)<\/text>/g)].map(([, text]) => Number(text)),
    );
    expect(numbers.sort((a, b) => a - b)).toEqual(trees.map((_, i) => i + 1));
  });

  test('finds planted trees within half a foot, on a slope, in any unit and system', () =>
    fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.integer({ min: -20, max: 20 }), fc.integer({ min: 70, max: 120 })), {
          minLength: 1,
          maxLength: 4,
        }),
        fc.integer({ min: -8, max: 8 }),
        fc.constantFrom({ unit: 'ft' }, { format: 1 }, { epsg: 4269, scale: 1e-8 }),
        async (planted, percent, file) => {
          const groundFt = (_, rightFt) => 1000 + (percent * rightFt) / 100;
          const trees = planted.map(([byFt, heightFt], i) => ({
            at: [-2500 + 110 * i + byFt, 3 * byFt],
            heightFt,
            radiusFt: 25,
          }));
          const found = plan(await run({ trees, groundFt, ...file })).sort((a, b) => a.lon - b.lon);
          expect(found).toMatchObject(
            trees.map(({ at, heightFt }) => ({
              heightFt: about(heightFt),
              penetrationFt: about(groundFt(...at) + heightFt - surfaceFt(at[0])),
            })),
          );
        },
      ),
      seeded(8),
    ));

  test('finds the height of a tree over sparse, sloping ground', async () => {
    const groundFt = (alongFt, rightFt) => 1000 + rightFt / 20 - (alongFt + 2200) / 30;
    const trees = [{ at: [-2222, 27], heightFt: 70 }];
    const more = [
      [5, 3],
      [-4, 6],
      [2, -7],
    ].map(([x, y]) => ({ at: [x - 2222, y + 27], topFt: 1064 }));
    const result = await run(
      { spacingFt: 50, groundFt, trees, more },
      { dem: { extent: APPROACH, cellFt: 100, groundFt } },
    );
    expect(plan(result)).toMatchObject([{ heightFt: about(70), unconfirmed: false }]);
    expect(result.dems.map(({ paths }) => paths[0])).toEqual(['cloud.las', 'dem-0.tif']);
  });

  test('tells a stand from a structure, which does not grow', async () => {
    const trees = [0, 1, 2, 3, 4, 5].map((i) => ({
      at: [-2500 + 35 * i, 100],
      heightFt: 70 + i,
      radiusFt: 22,
    }));
    const roofs = [{ extent: [-2200, -150, -2100, -70], topFt: 1050 }];
    expect(plan(await run({ trees, roofs }, { spec: { years: 1 } }))).toMatchObject([
      { description: 'stand of 6 trees', heightFt: about(75), growthFt: 2 },
      { description: 'structure', growthFt: 0, penetrationFt: about(12, 0.25), areaSqFt: about(9000, 1500) },
    ]);
  });

  test('is the same from tiles, a review, the library and a surface model', async () => {
    const points = madePoints(site, { extent: APPROACH, trees: TREES });
    const tile = (side) =>
      lasOf(
        points.filter((_, i) => i % 2 === side),
        { epsg: 26914, verticalUnitCode: 9001 },
      );
    const expected = [{ kind: 'penetration', penetrationFt: about(20), heightFt: about(60) }];
    const lidar = await readLidar({ 'a.las': tile(0), 'b.las': tile(1) });
    const { study } = site.make();
    expect(
      (await clearing(ilsSite(study), lidar)).features.map(({ properties }) => properties),
    ).toMatchObject(expected);
    expect(plan(await reviewAirport({ systems: [study], lidar: [{ data: lidar }] }))).toMatchObject(expected);

    const groundFt = (alongFt, rightFt) => 1000 + (Math.hypot(alongFt + 2200, rightFt - 50) < 8 ? 60 : 0);
    const files = { 'dsm.tif': geoTiffOf(site.grid({ extent: APPROACH, cellFt: 3, groundFt })) };
    const spec = { path: 'dsm.tif', verticalUnit: 'ft' };
    expect(plan(await run({}, { spec, files, dem: { extent: APPROACH } }))).toMatchObject(expected);
    expect(plan(await run({}, { spec, files }))).toMatchObject([
      { penetrationFt: about(20), heightFt: null },
    ]);
  });
});

describe('among other things', () => {
  test('a surveyed tree counts once, at the higher of its two tops', async () => {
    const features = [{ role: 'vegetation', id: 'Old oak', point: [-2195, 55], topFt: 1052 }];
    const result = await run({ trees: TREES }, { features });
    expect(plan(result)).toMatchObject([{ sourceId: 'Old oak', topElevationFt: about(1060, 0.05) }]);
    expect(part77(result).sourceIds).toEqual(['Old oak']);
  });

  test('a surveyed pole does not hide the tree beside it', async () => {
    const features = [{ role: 'obstacle', id: 'P1', point: [-2195, 55], topFt: 1020 }];
    expect(plan(await run({ trees: TREES }, { features }))).toMatchObject([
      { sourceId: expect.stringMatching(/^object/) },
    ]);
  });

  test('a mapped building counts once', async () => {
    const extent = [-2200, -150, -2100, -70];
    const features = [{ role: 'building', id: 'Barn', polygon: box(...extent), topFt: 1050 }];
    const result = await run({ roofs: [{ extent, topFt: 1050 }] }, { features });
    expect(plan(result).map(({ sourceId }) => sourceId)).toEqual(['Barn']);
    expect(result.layers.obstacles.features).toHaveLength(1);
  });

  const AIRFIELD = { extent: [-2400, -900, 1400, 300], spacingFt: 8, flown: '2024-05-14' };
  const mast = [10, 20, 30, 35].map((heightFt) => ({ at: [1001, -400], topFt: 1000 + heightFt }));
  const KEYS = {
    analyses: ['glide-slope', 'obstructions'],
    glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference' },
    aircraft: { size: 'medium', designGroup: 'III' },
    absent: ['taxiway', 'road'],
  };
  const area = (result) => finding(result, 'glide-slope.critical-area');

  test("the ILS's own mast is not blamed, the ground is the DEM, and a pass says what lidar misses", async () => {
    const result = await run({ ...AIRFIELD, more: mast }, KEYS);
    expect(plan(result)).toEqual([]);
    expect(area(result)).toMatchObject({
      status: 'pass',
      message: expect.stringMatching(/2024-05-14.* poles and wires/),
    });
    expect(result.dems).toMatchObject([{ paths: ['cloud.las'], coarse: false }]);
    expect(result.figures.glideSlope.smoothEndedBy).toBe('envelope');
    expect(part77(result)).toMatchObject({
      status: 'inconclusive',
      caveat: expect.stringContaining('does not cover'),
    });
  });

  test.each([
    ['a tree', { trees: [{ at: [400, -400], heightFt: 20 }] }, 'fail'],
    ['a lone return', { more: [...mast, { at: [400, -400], topFt: 1040 }] }, 'inconclusive'],
    ['ground with no returns', { holes: [[380, -430, 440, -370]] }, 'inconclusive'],
    ['a hole elsewhere', { holes: [[-2000, 100, -1900, 200]] }, 'pass'],
  ])('the critical area sees %s', async (_, planted, status) => {
    expect(area(await run({ ...AIRFIELD, more: mast, ...planted }, KEYS)).status).toBe(status);
  });

  test('an aircraft on the runway is unconfirmed', async () => {
    const result = await run({
      extent: [0, -200, 400, 200],
      roofs: [{ extent: [100, -20, 220, 20], topFt: 1020 }],
    });
    expect(plan(result)).toMatchObject([{ unconfirmed: true }]);
    expect(part77(result).status).toBe('inconclusive');
  });
});

describe('honesty', () => {
  const features = [{ role: 'obstacle', point: [-3000, 0], topFt: 1010 }];
  const KNOWN = { features, runway: { oppositeApproach: 'visual' } };

  test('a lone high point is unconfirmed, and does not hide the tree under it', async () => {
    const more = [{ at: [-2000, -120], topFt: 1200 }];
    const result = await run({ trees: TREES.slice(2), more }, KNOWN);
    expect(plan(result)).toMatchObject([{ unconfirmed: true, topElevationFt: about(1200, 0.05) }]);
    expect(part77(result)).toMatchObject({
      status: 'inconclusive',
      message: expect.stringContaining('unconfirmed'),
    });
    expect(
      result.layers.obstacles.features.map(({ properties }) => Math.round(properties.topElevationFt)),
    ).toContain(1015);
  });

  test('noise is left out, and counted where it would have penetrated', async () => {
    const more = [
      { at: [-2100, 0], topFt: 1300, kind: 18 },
      { at: [-2300, 0], topFt: 1100, isWithheld: true },
      { at: [-2400, 0], topFt: 1020, kind: 7 },
    ];
    const result = await run({ trees: TREES.slice(2), more }, KNOWN);
    expect(part77(result).status).toBe('pass');
    expect(result.lidar).toMatchObject({ penetratingNoise: 2, entries: [{ noisePoints: 3 }] });
    expect(result.warnings.join()).toContain('In 2 places');
  });

  test('a treetop just under the surface cannot pass, since lidar reads it low', async () => {
    expect(part77(await run({ trees: [{ at: [-2200, 0], heightFt: 37 }] }, KNOWN)).status).toBe(
      'inconclusive',
    );
  });

  test('ground with no returns is a data gap', async () => {
    const gaps = site.drawn(
      await run({ trees: TREES, holes: [[-2400, 0, -2300, 100]] }),
      'data-gaps',
      'no-lidar',
    );
    expect(gaps.map(({ extent }) => extent)).toContainEqual(
      [-2400, 0, -2300, 100].map((ft) => about(ft, 20)),
    );
  });

  test('a cloud with no ground class still shows what penetrates', async () => {
    expect(plan(await run({ trees: TREES, isClassified: false }))).toMatchObject([
      { penetrationFt: about(20) },
    ]);
  });

  test('a cloud somewhere else keeps the surfaces from passing, and is not read', async () => {
    const result = await run({ extent: [0, 60_000, 100, 60_100] }, KNOWN);
    expect(part77(result)).toMatchObject({
      status: 'inconclusive',
      caveat: expect.stringContaining('no points under'),
    });
    expect(result.lidar.entries[0].points).toBe(0);
  });

  test("a unit of height is found from a DEM or the runway, asked for, or refused, as a DEM's is", async () => {
    const silent = { trees: TREES, verticalUnitCode: undefined };
    await expect(run(silent)).rejects.toThrow(/meters or feet.*"lidar" entry/);
    expect(plan(await run(silent, { dem: { extent: APPROACH } }))).toMatchObject([{ heightFt: about(60) }]);
    const { defaults } = await run({ ...silent, extent: [-100, -100, 100, 100] });
    expect(defaults).toContainEqual(expect.objectContaining({ key: 'lidar[0].verticalUnit', value: 'm' }));
    await expect(run(silent, { spec: { verticalUnit: 'ft' } })).rejects.toThrow('Set "verticalUnit" to "m"');
  });

  test.each([
    ['building', { roofs: [{ extent: [-2250, -50, -2200, 50], topFt: 1041 }] }],
    ['vegetation', { trees: [{ at: [-2205, 0], heightFt: 41, radiusFt: 8 }] }],
  ])('a mapped %s just under the surface takes the top that lidar shows through it', async (role, cloud) => {
    const mapped = { role, id: 'Mapped', polygon: box(-2250, -50, -2200, 50), topFt: 1039.3 };
    const result = await run(cloud, { ...KNOWN, features: [...features, mapped] });
    expect(plan(result)).toMatchObject([{ sourceId: 'Mapped', topElevationFt: about(1041, 0.05) }]);
    expect(part77(result).status).toBe('fail');
  });

  test('a stockpile that the DEM lacks is not lost', async () => {
    const groundFt = (alongFt, rightFt) => 1000 + Math.max(0, 60 - 0.6 * Math.hypot(alongFt + 2200, rightFt));
    const result = await run({ trees: TREES.slice(2), groundFt }, { ...KNOWN, dem: { extent: APPROACH } });
    expect(plan(result)[0]).toMatchObject({ unconfirmed: true, topElevationFt: about(1060, 0.05) });
    expect(part77(result).status).toBe('inconclusive');
  });

  test.each([
    ['with no DEM', {}],
    ['over a DEM', { dem: { extent: APPROACH } }],
  ])('a thin tower that is classed as ground is not lost, %s', async (_, keys) => {
    const more = [0, 9].map((rightFt) => ({ at: [-2200, rightFt], topFt: 1060, kind: 2 }));
    const result = await run({ trees: TREES.slice(2), more }, { ...KNOWN, ...keys });
    expect(plan(result)).toMatchObject([{ unconfirmed: true, topElevationFt: about(1060, 0.05) }]);
    expect(part77(result).status).toBe('inconclusive');
  });

  test('a cliff is no tower, and a hillside hides no stockpile', async () => {
    const cliffFt = (_, rightFt) => (rightFt > 33 ? 1020 : 1000);
    const { layers } = await run({ trees: TREES.slice(2), groundFt: cliffFt });
    expect(layers.obstacles.features).toHaveLength(1);
    const hillFt = (_, rightFt) => 1000 + 0.3 * rightFt;
    for (const atFt of [-2450, -2350, -2250]) {
      const groundFt = (alongFt, rightFt) =>
        hillFt(alongFt, rightFt) + Math.max(0, 12 - 0.4 * Math.hypot(alongFt - atFt, rightFt));
      const result = await run({ groundFt }, { dem: { extent: APPROACH, groundFt: hillFt } });
      expect(result.layers.obstacles.features.length).toBeGreaterThan(0);
    }
  });

  test('a cloud that lies low, with nothing to check it against, clears only what any datum would', async () => {
    const sunken = (heightFt) =>
      run({ trees: [{ at: [-2200, 0], heightFt, radiusFt: 40 }], groundFt: () => 905 }, KNOWN);
    const doubted = await sunken(60);
    expect(part77(doubted).status).toBe('inconclusive');
    expect(doubted.warnings.join()).toContain('95 ft below the runway');
    expect(part77(await sunken(15)).status).toBe('pass');
    expect(part77(await sunken(150)).status).toBe('fail');
  });

  test('ground that was filtered down to bare earth is a data gap', async () => {
    const isGap = async (isSecondOfTwo) => {
      const more = [{ at: [-2500, 0], topFt: 1000, kind: 2, isSecondOfTwo }];
      const gaps = site.drawn(await run({ trees: TREES.slice(2), more }), 'data-gaps', 'no-lidar');
      return gaps.filter(({ rings }) => contains(rings, [-2500, 0])).length > 0;
    };
    expect([await isGap(false), await isGap(true)]).toEqual([false, true]);
  });

  const NEAR = { extent: [-1900, -200, 100, 200], spacingFt: 8, trees: [{ at: [-1800, 0], heightFt: 8 }] };
  const withTiles = (tiles) => run({}, { ...KNOWN, spec: { path: 'tiles' }, files: tiles });
  const tile = (made) => madeCloud(site, { extent: APPROACH, verticalUnitCode: undefined, ...made });

  test.each([
    ['in step', { unit: 'ft' }, 'fail'],
    ['in meters', {}, 'inconclusive'],
    ['90 ft low', { unit: 'ft', groundFt: () => 910 }, 'inconclusive'],
  ])('a tree on a tile that is %s is never cleared', async (_, made, status) => {
    const result = await withTiles({
      'tiles/a.las': tile({ ...NEAR, unit: 'ft' }),
      'tiles/b.las': tile({ trees: TREES, ...made }),
    });
    expect(part77(result).status).toBe(status);
  });

  test('a packed tile is refused, unless it was unpacked', async () => {
    const [near, far] = [tile(NEAR), tile({ trees: TREES })];
    const packed = { 'tiles/a.las': near, 'tiles/b.zip': zipSync({ 'b.las': far }, { level: 0 }) };
    await expect(withTiles(packed)).rejects.toThrow(/b\.zip: .*Unpack it/);
    await expect(withTiles({ 'tiles/a.las': near, 'tiles/b.zlas': far })).rejects.toThrow('b.zlas');
    expect(part77(await withTiles({ ...packed, 'tiles/b.las': far })).status).toBe('fail');
  });

  test('heights above the ground are refused, and a sunken surface model keeps its trees', async () => {
    await expect(run({ trees: TREES, groundFt: () => 0 })).rejects.toThrow('canopy height model');
    const sunken = { trees: TREES, groundFt: () => 910, isClassified: false };
    expect(part77(await run(sunken, { ...KNOWN, dem: { extent: APPROACH } })).status).toBe('inconclusive');
  });

  test('a cloud with no coordinate system is refused', () =>
    expect(run({ epsg: undefined })).rejects.toThrow(/cloud\.las: .*coordinate system/));
});
