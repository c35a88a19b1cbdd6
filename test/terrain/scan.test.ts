// The fast scan against a plain one that projects every cell and tries every facet.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseCrs } from '../../src/geo/crs.js';
import { RunwayFrame } from '../../src/geo/frame.js';
import { contains } from '../../src/geo/plane.js';
import { BlockStore } from '../../src/terrain/blocks.js';
import { gatherDems } from '../../src/terrain/dem.js';
import type { Raster } from '../../src/terrain/raster.js';
import { scanTerrain } from '../../src/terrain/scan.js';
import { seeded } from '../support/shared-data.js';

const ORIGIN = { lat: 46.92, lon: -114.1 };
/** Each system, and a foot in its unit across and down. */
const SYSTEMS = [
  { crs: await parseCrs('EPSG:32611', 'made'), foot: [0.3048, 0.3048] },
  { crs: await parseCrs('EPSG:2256', 'made'), foot: [1, 1] },
  { crs: await parseCrs('EPSG:4326', 'made'), foot: [3.3e-6, 2.74e-6] },
];
/** Ground within this of a surface is level with it. */
const LEVEL_FT = 0.02;
/** A cell may be placed this far out; on a 1:7 slope that is 0.01 ft of height. */
const [PLACE_FT, HEIGHT_FT] = [0.05, 0.01];

const randomFrom = (seed: number) => () => (seed = (seed * 48_271) % 0x7fffffff) / 0x7fffffff;

/** A square grid about the origin, with its cells as `{ point, elevationFt }`. */
function gridOf(frame, { system, cellFt, size, block: [blockWidth, blockHeight], turn = 0 }, groundFt) {
  const { crs, foot } = SYSTEMS[system];
  const [x, y] = crs.fromLonLat(ORIGIN.lon, ORIGIN.lat);
  const [cos, sin] = [cellFt * Math.cos(turn), cellFt * Math.sin(turn)];
  const [t1, t2, t4, t5] = [cos * foot[0], sin * foot[0], sin * foot[1], -cos * foot[1]];
  const [t0, t3] = [x - 0.47 * size * (t1 + t2), y - 0.47 * size * (t4 + t5)];
  const cells = Array.from({ length: size * size }, (_, i) => {
    const [col, row] = [i % size, Math.floor(i / size)];
    const point = frame.toFrame(
      ...crs.toLonLat(t0 + (col + 0.5) * t1 + (row + 0.5) * t2, t3 + (col + 0.5) * t4 + (row + 0.5) * t5),
    );
    return { point, elevationFt: Math.fround(groundFt(point, col, row)) };
  });
  const raster: Raster = {
    ...{ name: 'made', width: size, height: size, blockWidth, blockHeight, crs, verticalUnit: 'ft' },
    geoTransform: [t0, t1, t2, t3, t4, t5],
    readBlock: async (blockCol, blockRow) =>
      Float32Array.from({ length: blockWidth * blockHeight }, (_, i) => {
        const [col, row] = [
          blockCol * blockWidth + (i % blockWidth),
          blockRow * blockHeight + Math.floor(i / blockWidth),
        ];
        return col < size && row < size ? cells[row * size + col].elevationFt : NaN;
      }),
  };
  return { raster, cells };
}

function scan(frame, rasters, layers, points = []) {
  const dems = gatherDems(
    rasters.map((raster) => ({ raster })),
    frame,
  );
  for (const tile of dems.flatMap(({ tiles }) => tiles)) tile.feetPerUnit = 1;
  return scanTerrain(dems, new BlockStore(), { layers, points });
}

/** A level strip between two 7:1 sides, and a sloping triangle across them. */
function layersOver(r: number) {
  const strip = (from, to, plane) => ({
    ring: [
      [-r, from],
      [r, from],
      [r, to],
      [-r, to],
    ],
    plane,
  });
  const [edge, foot] = [r / 4, 100 - r / 28];
  return [
    [strip(-edge, edge, [100, 0, 0]), strip(edge, r, [foot, 0, 1 / 7]), strip(-r, -edge, [foot, 0, -1 / 7])],
    [
      {
        ring: [
          [-1.3 * r, 0.1 * r],
          [0.7 * r, -0.9 * r],
          [0.4 * r, 1.2 * r],
        ],
        plane: [101, 1 / 50, -1 / 90],
      },
    ],
  ];
}

/** How far a cell stands above a layer, with the facets grown by `marginFt`. */
function aboveFt(facets, { point: [x, y], elevationFt }, marginFt: number): number {
  let worstFt = -Infinity;
  for (const { ring, plane } of facets) {
    const isUnder = ring.every(([ax, ay], i) => {
      const [bx, by] = ring[(i + 1) % ring.length];
      return ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / Math.hypot(bx - ax, by - ay) >= -marginFt;
    });
    if (isUnder)
      worstFt = Math.max(worstFt, elevationFt - (plane[0] + plane[1] * x + plane[2] * y) || -Infinity);
  }
  return worstFt;
}

/** Every penetrating cell is in an outline, and each outline has the worst value of its cells. Gives their number. */
function expectSameAsPlain({ penetrations }, cells, layers): number {
  let penetrating = 0;
  layers.forEach((facets, layer) => {
    const regions = penetrations
      .filter((each) => each.layer === layer)
      .map((each) => ({ ...each, surelyFt: -Infinity, maybeFt: -Infinity }));
    for (const cell of cells) {
      const maybeFt = aboveFt(facets, cell, PLACE_FT);
      if (maybeFt < LEVEL_FT - HEIGHT_FT) continue;
      const surelyFt = aboveFt(facets, cell, -PLACE_FT);
      const region = regions.find(({ polygon }) => contains(polygon, cell.point));
      if (surelyFt > LEVEL_FT + HEIGHT_FT) {
        if (!region)
          expect.fail(`No outline holds the cell at ${cell.point}, ${surelyFt} ft above layer ${layer}.`);
        penetrating++;
      }
      if (!region) continue;
      region.surelyFt = Math.max(region.surelyFt, surelyFt);
      region.maybeFt = Math.max(region.maybeFt, maybeFt);
    }
    for (const { penetrationFt, surelyFt, maybeFt, point, elevationFt } of regions) {
      expect(penetrationFt).toBeGreaterThan(surelyFt - HEIGHT_FT);
      expect(penetrationFt).toBeLessThan(maybeFt + HEIGHT_FT);
      expect(aboveFt(facets, { point, elevationFt }, PLACE_FT)).toBeCloseTo(penetrationFt, 1);
    }
  });
  return penetrating;
}

const plans = fc.record({
  system: fc.constantFrom(0, 1, 2),
  cellFt: fc.constantFrom(3.3, 10, 33, 100),
  size: fc.integer({ min: 40, max: 75 }),
  block: fc.constantFrom([16, 16], [32, 16], [80, 3], [128, 128]),
  turn: fc.constantFrom(0, 0, 0.4),
  bearingDeg: fc.integer({ min: 0, max: 359 }),
  seed: fc.integer({ min: 1000, max: 1e9 }),
});

test('on noisy ground with voids it finds the same cells, worst values and gaps', async () => {
  let penetrating = 0;
  await fc.assert(
    fc.asyncProperty(plans, async (plan) => {
      const [frame, random, r] = [
        new RunwayFrame(ORIGIN, plan.bearingDeg),
        randomFrom(plan.seed),
        0.4 * plan.size * plan.cellFt,
      ];
      const groundFt = ([x, y]) =>
        random() < 0.01
          ? NaN
          : 97 + 3 * Math.sin((9 * x) / r) + (Math.abs(y) / 8) * Math.cos((5 * x) / r) + 3 * random();
      const { raster, cells } = gridOf(frame, plan, groundFt);
      const layers = layersOver(r);
      const found = await scan(frame, [raster], layers);
      penetrating += expectSameAsPlain(found, cells, layers);
      const voids = cells.filter(
        ({ point, elevationFt }) => Number.isNaN(elevationFt) && point.every((ft) => Math.abs(ft) < r),
      );
      expect(
        voids.filter(({ point }) => found.covered.flat().some((rings) => contains(rings, point))),
      ).toEqual([]);
    }),
    seeded(40),
  );
  expect(penetrating).toBeGreaterThan(10_000);
});

test("one high cell at a block's corner is found, and nothing else", async () => {
  await fc.assert(
    fc.asyncProperty(
      plans,
      fc.constantFrom(0, 31, 32, 63),
      fc.constantFrom(0, 15, 16, 47, 48, 63),
      async (plan, spikeCol, spikeRow) => {
        const frame = new RunwayFrame(ORIGIN, plan.bearingDeg);
        const groundFt = ([x], col, row) =>
          500 + x / 50 + (col === spikeCol && row === spikeRow ? 0.1 : -0.1);
        const { raster, cells } = gridOf(frame, { ...plan, size: 64 }, groundFt);
        const ring = [
          [-9000, -9000],
          [9000, -9000],
          [9000, 9000],
          [-9000, 9000],
        ];
        const { penetrations } = await scan(frame, [raster], [[{ ring, plane: [500, 1 / 50, 0] }]]);
        const { point } = cells[spikeRow * 64 + spikeCol];
        expect(penetrations).toHaveLength(1);
        expect(penetrations[0].penetrationFt).toBeCloseTo(0.1, 2);
        expect(
          Math.hypot(penetrations[0].point[0] - point[0], penetrations[0].point[1] - point[1]),
        ).toBeLessThan(PLACE_FT);
        expect(contains(penetrations[0].polygon, point)).toBe(true);
      },
    ),
    seeded(40),
  );
});

test('outlines that are coarsened to save vertices still hold every cell', async () => {
  const [frame, random] = [new RunwayFrame(ORIGIN, 33), randomFrom(6750)];
  const plan = { system: 0, cellFt: 33, size: 220, block: [64, 64] };
  const { raster, cells } = gridOf(frame, plan, () => (random() < 0.04 ? 100.5 + random() : 90));
  const layers = [
    [
      {
        ring: [
          [-5000, -5000],
          [5000, -5000],
          [5000, 5000],
          [-5000, 5000],
        ],
        plane: [100, 0, 0],
      },
    ],
  ];
  const found = await scan(frame, [raster], layers);
  // Drawn alone, most of these cells would be a region of their own.
  expect(expectSameAsPlain(found, cells, layers)).toBeGreaterThan(2 * found.penetrations.length);
});

test('a later DEM counts only where the earlier one has no value', async () => {
  await fc.assert(
    fc.asyncProperty(plans, async (plan) => {
      const [frame, random] = [new RunwayFrame(ORIGIN, plan.bearingDeg), randomFrom(plan.seed)];
      // A disc of low ground with a hole in it.
      const isFine = (point, marginFt) => Math.abs(Math.hypot(...point) - 150) < 90 + marginFt;
      const fine = gridOf(frame, { ...plan, system: 0, cellFt: 10, size: 64 }, (point) =>
        isFine(point, 0) ? 50 : NaN,
      );
      // Near the fine DEM's edge either may win, so nothing stands there.
      const coarse = gridOf(frame, { ...plan, cellFt: 33, size: 40 }, (point) =>
        isFine(point, -10) ? 900 : isFine(point, 10) ? 50 : 98 + 5 * random(),
      );
      const layers = layersOver(500);
      const found = await scan(frame, [fine.raster, coarse.raster], layers, [[0, 150]]);
      expect(
        expectSameAsPlain(
          found,
          coarse.cells.filter(({ elevationFt }) => elevationFt < 900),
          layers,
        ),
      ).toBeGreaterThan(20);
      expect(found.groundFt[0]).toBe(50);
    }),
    seeded(15),
  );
});

test.each([0, 1, 2])(
  'cells are placed within 0.05 ft, out to the end of the approach surface: system %i',
  (system) => {
    const [frame, random] = [new RunwayFrame(ORIGIN, 130), randomFrom(6750)];
    for (const cellFt of [1, 3.3, 33, 100, 300]) {
      const { raster } = gridOf(frame, { system, cellFt, size: 1, block: [1, 1] }, () => 0);
      const [{ lattice, tiles }] = gatherDems([{ raster }], frame);
      const t = raster.geoTransform;
      for (let i = 0; i < 200; i++) {
        const [col, row] = [0, 1].map(() => Math.round(((2 * random() - 1) * 52_000) / cellFt));
        const exact = frame.toFrame(
          ...raster.crs.toLonLat(t[0] + (col + 0.5) * t[1], t[3] + (row + 0.5) * t[5]),
        );
        const placed = lattice.toFrame(col + tiles[0].window.fromCol, row + tiles[0].window.fromRow);
        expect(Math.hypot(placed[0] - exact[0], placed[1] - exact[1])).toBeLessThan(PLACE_FT);
      }
    }
  },
);
