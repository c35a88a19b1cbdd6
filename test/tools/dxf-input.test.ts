import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { nearestOnSegment } from '../../src/geo/plane.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { readFeatures } from '../../src/read/features/index.js';
import { pathsOf } from '../../src/read/features/layer.js';
import {
  arcEdge,
  at,
  block,
  circle,
  drawing,
  edgeLoop,
  FACING_DOWN,
  hatch,
  insert,
  line,
  lineEdge,
  point,
  polyline,
  polylineLoop,
  record,
  square,
} from '../support/dxf.js';

const folder = mkdtempSync(join(tmpdir(), 'dxf-input-'));
afterAll(() => rmSync(folder, { recursive: true }));

const curved = [
  [0, 0, 0.4],
  [100, 10, -1.7],
  [120, 90],
  [-20, 70, 0.2],
];
const vertex = (place: number[], ...more: number[]) => record('VERTEX', 8, 'A', ...at(10, place), ...more);
const oldPolyline = (flags: number, z: number, vertices: string[]) =>
  record('POLYLINE', 8, 'A', 66, 1, ...at(10, [0, 0, z]), 70, flags) + vertices.join('') + record('SEQEND');
// GDAL drops a spline's Z.
const controls = [0, 80, -40, 60, 0].flatMap((y, i) => at(10, [35 * i, y, 0]));
const knots = [0, 0, 0, 0, 1, 3, 3, 3, 3].flatMap((knot) => [40, knot]);
const blocks = [
  block('INNER', [line('0', [0, 0, 0], [10, 5, 20]), circle('0', [8, 3, 4], 6)], { base: [2, 1, 0] }),
  block('OUTER', [
    insert('0', 'INNER', [30, 10, 5], { scale: [2, 0.5, 3], turnDeg: 25 }),
    point('0', [1, 2, 3]),
  ]),
];

const ENTITIES = {
  'a polyline with arcs': polyline('A', curved, { closed: true, z: 40 }),
  'a mirrored polyline': polyline('A', curved, { z: -40, more: FACING_DOWN }),
  'an old polyline': oldPolyline(
    1,
    9,
    curved.map(([x, y, bulge = 0]) => vertex([x, y, 9], 42, bulge)),
  ),
  'a 3D polyline': oldPolyline(8, 0, [vertex([0, 0, 1], 70, 32), vertex([5, 9, 30], 70, 32)]),
  'an arc across zero degrees': record('ARC', 8, 'A', ...at(10, [5, 6, 7]), 40, 80, 50, 300, 51, 45),
  'a tilted circle': circle('A', [50, 60, 70], 30, ...at(210, [0.6, 0, 0.8])),
  'a mirrored ellipse': record(
    'ELLIPSE',
    8,
    'A',
    ...at(10, [5, 6, 7]),
    ...at(11, [60, 20, 0]),
    ...FACING_DOWN,
    40,
    0.4,
    41,
    0.5,
    42,
    4,
  ),
  'a spline': record('SPLINE', 8, 'A', 70, 8, 71, 3, 72, 9, 73, 5, ...knots, ...controls),
  'a solid': record(
    'SOLID',
    8,
    'A',
    ...[
      [0, 0, 2],
      [9, 0, 2],
      [0, 7, 2],
      [9, 8, 2],
    ].flatMap((each, i) => at(10 + i, each)),
  ),
  'a hatch with a hole': hatch('A', [curved, square(30, 30, 10)].map(polylineLoop), { z: 3 }),
  'a hatch with a clockwise arc': hatch('A', [
    edgeLoop(
      lineEdge([0, 0], [0, 50]),
      arcEdge([0, 0], 50, { startDeg: 270, endDeg: 360, clockwise: true }),
      lineEdge([50, 0], [0, 0]),
    ),
  ]),
  'nested blocks': insert('A', 'OUTER', [500, 600, 700], { scale: [-1.5, 2, 1], turnDeg: 130 }),
  'a mirrored block': insert('A', 'OUTER', [500, 600, -700], { turnDeg: 40, more: FACING_DOWN }),
  'an array': insert('A', 'INNER', [5, 6, 7], {
    scale: [2, 2, 2],
    turnDeg: 30,
    more: [70, 3, 71, 2, 44, 50, 45, 80],
  }),
};

function gdalPaths(geometry): number[][][] {
  if (geometry.geometries) return geometry.geometries.flatMap(gdalPaths);
  const descend = (list) =>
    typeof list[0] === 'number' ? [[list]] : typeof list[0][0] === 'number' ? [list] : list.flatMap(descend);
  return descend(geometry.coordinates);
}

/** The farthest that a vertex of one set of paths lies from the other set, on the map. */
function farthest(paths, others): number {
  const pieces = others.flatMap((path) => path.map((from, i) => [from, path[i + 1] ?? path[0]]));
  const gap = (place, [from, to]) => {
    const [x, y] = nearestOnSegment(place, from, to);
    return Math.hypot(x - place[0], y - place[1]);
  };
  return Math.max(...paths.flat().map((place) => Math.min(...pieces.map((piece) => gap(place, piece)))));
}

test.each(Object.entries(ENTITIES))('%s lies where GDAL puts it', async (_, entity) => {
  const path = join(folder, 'plan.dxf');
  writeFileSync(path, drawing([entity], { blocks }));
  const command = ['--config', 'OGR_ARC_STEPSIZE', '0.5', '-f', 'GeoJSON', '/vsistdout/', path];
  const { features } = JSON.parse(execFileSync('ogr2ogr', command, { encoding: 'utf8' }));
  const expected = features.flatMap(({ geometry }) => gdalPaths(geometry));
  const { layer } = await readFeatures(diskFiles(folder), path, { crs: 'EPSG:2256' });
  const ours = [...layer.rows()].flatMap(({ geometries }) => geometries.flatMap(pathsOf));

  // GDAL draws a spline with eight points for each control point, however far that strays.
  if (!entity.includes('SPLINE')) expect(farthest(ours, expected)).toBeLessThan(0.01);
  expect(farthest(expected, ours)).toBeLessThan(0.051);
  const top = (paths) => Math.max(...paths.flat().map(([, , z = 0]) => z));
  expect(top(ours)).toBeCloseTo(top(expected), 1);
});
