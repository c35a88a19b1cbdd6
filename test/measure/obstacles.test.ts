import { describe, expect, test } from 'vitest';
import { SURFACE_NAMES } from '../../src/criteria/surfaces/surface.js';
import { FIELD, lowestOver, studyOf } from '../criteria/surfaces-formulas.js';
import { box, finding, madeSite } from '../support/made-site.js';

describe('0.1 ft over and under', () => {
  const site = madeSite({
    bearingDeg: 205,
    elevationFt: FIELD.thresholdFt,
    stopEndElevationFt: FIELD.stopEndFt,
  });
  const places = {
    'part77-primary': [5000, 450],
    'part77-approach': [-42_000, -3000],
    'part77-transitional': [4000, -1100],
    'part77-horizontal': [2000, 7000],
    'part77-conical': [17_000, -8000],
    'ofz-runway': [6100, -190],
    'ofz-inner-approach': [-1700, 120],
    'ofz-inner-transitional': [5000, 700],
    'ofz-precision': [-120, -350],
    pocs: [1100, 480],
    'terps-w': [-21_000, 700],
    'terps-x': [-5462, -1000],
    'terps-y': [-9000, 2100],
  };

  test.each(Object.keys(SURFACE_NAMES).filter((kind) => !kind.startsWith('design-')))('%s', async (kind) => {
    const [point, family] = [places[kind], kind.split('-')[0]];
    const [lowestKind, surfaceFt] = lowestOver(FIELD, family, ...point);
    expect(lowestKind).toBe(kind);
    for (const [aboveFt, status] of [
      [0.1, 'fail'],
      [-0.1, 'pass'],
    ]) {
      const topFt = surfaceFt + aboveFt;
      const result = await site.run({ ...studyOf(FIELD), features: [{ role: 'obstacle', point, topFt }] });
      expect(finding(result, `obstructions.${family}`)).toMatchObject({ status, value: aboveFt });
      const [drawn] = site.drawn(result, 'obstacles');
      const controllingFt = lowestOver(FIELD, '', ...point)[1];
      expect(Math.abs(drawn.penetrationFt - (topFt - controllingFt))).toBeLessThan(0.03);
      expect(drawn.kind).toBe(topFt > controllingFt ? 'penetration' : 'clear');
    }
  });
});

// Part 77's approach surface controls here: 1,000 ft at 200 ft out, rising 50:1.
const site = madeSite();
const run = (features, dem?) =>
  site.run({ analyses: ['obstructions'], runway: { approachLightsFt: 0 }, features, dem });
const byId = (result) =>
  Object.fromEntries(site.drawn(result, 'obstacles').map((each) => [each.sourceId, each]));

describe('lines and polygons are tested over their whole shape', () => {
  test('a power line that penetrates only between its towers', async () => {
    const line = [
      [-2200, -3000],
      [-2200, 3000],
    ];
    const { wire, tower } = byId(
      await run([
        { role: 'power-line', id: 'wire', line, topFt: 1045 },
        { role: 'obstacle', id: 'tower', point: line[0], topFt: 1045 },
      ]),
    );
    expect(tower.kind).toBe('clear');
    expect(wire).toMatchObject({ kind: 'penetration', surface: 'part77-approach', penetrationFt: 5 });
  });

  test("a roof over the precision OFZ's corner, with every corner of its own clear", async () => {
    // One side passes 7 ft inside (-200, 400).
    const polygon = [
      [-240, 350],
      [-150, 440],
      [-240, 440],
    ];
    const corners = polygon.map((point) => ({ role: 'obstacle', point, topFt: 1003 }));
    const ofz = async (features) => finding(await run(features), 'obstructions.ofz');
    expect((await ofz(corners)).status).toBe('pass');
    expect(await ofz([{ role: 'building', polygon, topFt: 1003 }])).toMatchObject({
      status: 'fail',
      value: 3,
    });
  });

  test('a wood that surrounds the lowest part of a surface', async () => {
    const { wood } = byId(
      await run([{ role: 'vegetation', id: 'wood', polygon: box(-6000, -4000, 13_000, 4000), topFt: 1020 }]),
    );
    expect(wood).toMatchObject({ kind: 'penetration', penetrationFt: 20 });
  });

  test('roads and railroads are raised by their traverse height, over the ground under them', async () => {
    const line = [
      [-1200, -1400],
      [-1200, 1400],
    ];
    // A bridge 8 ft high in mid-line; the surface stands 20 ft up there.
    const dem = {
      extent: [-1500, -1500, -900, 1500],
      groundFt: (_, right) => (Math.abs(right - 100) < 40 ? 1008 : 1000),
    };
    const ways = { interstate: 17, 'public-road': 15, 'private-road': 10 };
    const drawn = byId(
      await run(
        [
          ...Object.keys(ways).map((id) => ({ role: 'road', id, line, traverseWay: id })),
          { role: 'railroad', id: 'railroad', line },
        ],
        dem,
      ),
    );
    for (const [id, raisedFt] of Object.entries({ ...ways, railroad: 23 })) {
      expect(drawn[id].penetrationFt).toBeCloseTo(8 + raisedFt - 20, 1);
      expect(Math.abs(drawn[id].rightFt - 100)).toBeLessThan(40);
    }
  });

  test("a wood's top follows a knoll inside it", async () => {
    const dem = {
      extent: [-3300, -400, -2500, 400],
      groundFt: (along, right) => (Math.hypot(along + 2900, right) < 25 ? 1030 : 1000),
    };
    const { wood } = byId(
      await run(
        [{ role: 'vegetation', id: 'wood', polygon: box(-3200, -300, -2600, 300), heightFt: 40 }],
        dem,
      ),
    );
    expect(Math.abs(wood.penetrationFt - (70 - 54))).toBeLessThan(0.6);
  });
});

describe('unknown is not clear', () => {
  test('an object with no height, under the surfaces or outside them', async () => {
    const result = await run([
      { role: 'obstacle', id: 'under', point: [-3000, 0] },
      { role: 'obstacle', id: 'outside', point: [0, 20_000] },
      { role: 'obstacle', id: 'no ground', point: [-3000, 50], heightFt: 5 },
      {
        role: 'road',
        id: 'road',
        line: [
          [-3000, -900],
          [-3000, 900],
        ],
      },
      { role: 'obstacle', id: 'low', point: [-3000, 100], topFt: 1001 },
    ]);
    const { low, ...unknown } = byId(result);
    expect(low.kind).toBe('clear');
    expect(Object.values(unknown).map(({ kind, penetrationFt }) => [kind, penetrationFt])).toEqual(
      Array(4).fill(['not-assessed', null]),
    );
    expect(finding(result, 'obstructions.part77').status).toBe('inconclusive');
  });

  test('a road that crosses a void', async () => {
    const dem = {
      extent: [-3200, -600, -2800, 600],
      groundFt: (_, right) => (Math.abs(right) < 30 ? NaN : 1000),
    };
    const { road } = byId(
      await run(
        [
          {
            role: 'road',
            id: 'road',
            line: [
              [-3000, -500],
              [-3000, 500],
            ],
          },
        ],
        dem,
      ),
    );
    expect(road.kind).toBe('not-assessed');
  });

  test('a runway with no elevations', async () => {
    const bare = madeSite({ elevationFt: null });
    const result = await bare.run({
      analyses: ['obstructions'],
      features: [{ role: 'obstacle', point: [-3000, 0], topFt: 1 }],
    });
    expect(bare.drawn(result, 'obstacles')[0].kind).toBe('not-assessed');
    expect(finding(result, 'obstructions.part77').status).toBe('not-assessed');
  });
});
