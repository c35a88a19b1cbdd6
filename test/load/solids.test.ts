// A building in 3D is its footprint and its top, in every format.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { memoryFiles } from '../../src/base/files.js';
import { parseCrs } from '../../src/geo/crs.js';
import { RunwayFrame } from '../../src/geo/frame.js';
import { areaSqFt } from '../../src/geo/plane.js';
import { loadObjects } from '../../src/load/load-objects.js';
import { geoJson, THRESHOLD } from '../read/fixtures.js';
import { at, block, drawing, insert, record } from '../support/dxf.js';

const frame = new RunwayFrame(THRESHOLD, 90);
const grid = await parseCrs('EPSG:2256', '');
const GROUND = 3200;

/** The floor, walls and roof of a box. */
function box(x, y, side, top, base = GROUND) {
  const corners = [
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
  ];
  const level = (z) => corners.map((corner) => [...corner, z]);
  const walls = corners.map((a, i) => [
    [...a, base],
    [...corners.at(i - 1), base],
    [...corners.at(i - 1), top],
    [...a, top],
  ]);
  return [level(base), ...walls, level(top)];
}
const triangles = (faces) =>
  faces.flatMap((face) => face.slice(2).map((corner, i) => [face[0], face[i + 1], corner]));
const inDegrees = (face) => [...face, face[0]].map(([x, y, z]) => [...frame.toLonLat(x, y), z]);
const onGrid = ([x, y, z]) => [...grid.fromLonLat(...frame.toLonLat(x, y)), z];
const looseFaces = (faces) =>
  faces.map((face) => record('3DFACE', 8, 'A', ...face.flatMap((corner, i) => at(10 + i, onGrid(corner)))));
const kmlFace = (face) =>
  `<Polygon><altitudeMode>absolute</altitudeMode><outerBoundaryIs><LinearRing><coordinates>${inDegrees(face).join(' ')}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;

function mesh(faces) {
  let next = 0;
  const list = faces.flatMap((face) => [face.length, ...face.map(() => next++)]);
  const corners = faces.flat().flatMap((corner) => at(10, onGrid(corner)));
  return record(
    'MESH',
    8,
    'A',
    92,
    next,
    ...corners,
    93,
    list.length,
    ...list.flatMap((n) => [90, n]),
    94,
    0,
    90,
    0,
  );
}

const FORMATS = {
  'a.geojson': (faces) => geoJson([['MultiPolygon', faces.map((face) => [inDegrees(face)])]]),
  'a.kml': (faces) =>
    `<kml><Placemark><MultiGeometry>${faces.map(kmlFace).join('')}</MultiGeometry></Placemark></kml>`,
  'faces.dxf': (faces) => drawing(looseFaces(faces)),
  'block.dxf': (faces) => drawing([insert('A', 'B', [0, 0])], { blocks: [block('B', looseFaces(faces))] }),
  'mesh.dxf': (faces) => drawing([mesh(faces)]),
};

/** Each thing as its top and its area, or its count of lines. */
async function load(faces, path = 'a.geojson') {
  const crs = path.endsWith('dxf') ? 'EPSG:2256' : undefined;
  const spec = { path, role: 'building', zIs: 'top', unit: 'ft', crs } as const;
  const { objects } = await loadObjects(memoryFiles({ [path]: FORMATS[path](faces) }), spec, frame);
  return objects.map(({ elevationFt, shape }) =>
    shape.type === 'polygons'
      ? { top: elevationFt, area: areaSqFt(shape.polygons) }
      : { top: elevationFt, lines: shape.lines.length },
  );
}
const roof = (top, area) => ({ top, area: expect.toSatisfy((found) => Math.abs(found / area - 1) < 0.01) });

test.each(Object.keys(FORMATS))(
  'a box in %s is one footprint, however its faces are cut, wound and ordered',
  async (path) => {
    const made = fc.record({
      side: fc.integer({ min: 10, max: 600 }),
      top: fc.integer({ min: 3210, max: 3400 }),
      isCut: fc.boolean(),
      hasFloor: fc.boolean(),
      first: fc.nat(4),
    });
    const property = fc.asyncProperty(made, async ({ side, top, isCut, hasFloor, first }) => {
      const whole = box(2000, 900, side, top).slice(hasFloor ? 0 : 1);
      const faces = (isCut ? triangles(whole) : whole).map((face, i) =>
        i % 3 === first ? face.toReversed() : face,
      );
      expect(await load([...faces.slice(first), ...faces.slice(0, first)], path)).toEqual([
        roof(top, side ** 2),
      ]);
    });
    await fc.assert(property, { seed: 21, numRuns: 12 });
  },
);

test('a tower and its podium keep their own tops, and so does a mast', async () => {
  const faces = [...box(0, 0, 200, 3230), ...box(0, 0, 50, 3400, 3230), ...box(150, 150, 0.5, 3300, 3230)];
  expect(await load(faces)).toEqual([
    roof(3400, 50 ** 2),
    roof(3230, 200 ** 2 - 50 ** 2),
    { top: 3300, lines: expect.any(Number) },
  ]);
});

test('a parapet gives its roof the top, and a wall that stands alone is a line', async () => {
  const parapet = box(0, 0, 100, 3233).slice(1, 5);
  const fence = box(300, 0, 100, 3214)[1];
  expect(await load(triangles([...parapet, box(0, 0, 100, 3230)[5], fence]))).toEqual([
    roof(3233, 10_000),
    { top: 3214, lines: 1 },
  ]);
});

test('a pyramid has its peak for a top, but a surface keeps its slopes', async () => {
  const [floor] = box(0, 0, 100, 0);
  const slopes = floor.map((corner, i) => [corner, floor.at(i - 1), [50, 50, 3260]]);
  expect(await load([floor, ...slopes])).toEqual([roof(3260, 10_000)]);
  const files = memoryFiles({ 'a.geojson': FORMATS['a.geojson'](slopes) });
  const { objects } = await loadObjects(
    files,
    { path: 'a.geojson', role: 'obstacle', zIs: 'top', unit: 'ft' },
    frame,
  );
  expect(objects[0].shape.polygons[0][0].map(([, , z]) => z)).toEqual([GROUND, GROUND, 3260]);
});

test('a footprint with one stray Z is no wall', async () => {
  const [[first, ...others]] = box(0, 0, 60, 0, 3230);
  expect(await load([[[first[0], first[1], 0], ...others]])).toEqual([roof(3230, 3600)]);
});
