// Makes the files of Fable Field, an airport that does not exist. Run it with `npm run make:example`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseCrs } from '../src/geo/crs.js';
import { RunwayFrame } from '../src/geo/frame.js';
import {
  boundsOf,
  boundsOverlap,
  boundsRing,
  clamp,
  distanceBetween,
  rectangle,
  type Bounds,
} from '../src/geo/plane.js';
import type { Point } from '../src/geo/shapes.js';
import { METRES_PER_FOOT } from '../src/geo/units.js';
import { geoTiffOf } from '../src/write/exports/tiff.js';
import { lasOf, type LasPoint } from './las.js';
import { writeShapefile, type Row } from './shapefile.js';

const folder = process.argv[2] ?? join(import.meta.dirname, 'fable-field');
// The same ends as in examples/fable-field/study.json.
const frame = RunwayFrame.between({ lat: 38.6, lon: -99.5 }, { lat: 38.602, lon: -99.47563 });
const utm = await parseCrs('EPSG:26914', 'the example');
const toUtm = (point: Point): Point => utm.fromLonLat(...frame.toLonLat(...point));

const ease = (share: number): number => clamp(share, 0, 1) ** 2 * (3 - 2 * clamp(share, 0, 1));
const bump = (distance: number): number => Math.exp(-distance * distance);

function groundFt([along, right]: Point): number {
  const graded = 2200 + 0.002 * clamp(along, -2500, 7000) - 0.012 * Math.min(Math.abs(right), 900);
  const wild = ease(Math.max((Math.abs(right) - 750) / 900, (-2300 - along) / 2500, (along - 8500) / 1500));
  const rolling =
    11 * Math.sin(along / 900 + 2 * Math.sin(right / 1300)) * Math.cos(right / 700 + Math.sin(along / 1700)) +
    16 * Math.sin(along / 2900 - right / 2100);
  const butte = 235 * bump(Math.hypot(along + 3500, 1.5 * (right + 7200)) / 2100);
  // The faults in front of the glide slope mast, which stands at 1,000 along and 400 left.
  const ditch =
    -4.5 *
    bump((along + 560 + 0.45 * (right + 400) + 35 * Math.sin(right / 130)) / 30) *
    ease((-right - 110) / 60);
  const mound = 9 * bump(Math.hypot(along + 1480, 1.3 * (right + 470)) / 120);
  return graded + wild * rolling + butte + ditch + mound;
}

function writeDem(name: string, area: Bounds, cellM: number, stepsPerMetre: number): void {
  const [west, south, east, north] = boundsOf(boundsRing(area).map(toUtm)).map(
    (metres) => cellM * Math.round(metres / cellM),
  ) as [number, number, number, number];
  const [width, height] = [(east - west) / cellM, (north - south) / cellM];
  const values = Float32Array.from({ length: width * height }, (_, i) => {
    const point = frame.toFrame(
      ...utm.toLonLat(west + ((i % width) + 0.5) * cellM, north - (Math.floor(i / width) + 0.5) * cellM),
    );
    // Rounded heights make a small file.
    return Math.round(stepsPerMetre * METRES_PER_FOOT * groundFt(point)) / stepsPerMetre;
  });
  writeFileSync(
    join(folder, name),
    geoTiffOf({
      width,
      height,
      values,
      epsg: 26914,
      isGeographic: false,
      corner: [west, north],
      cell: [cellM, cellM],
    }),
  );
}

const row = (points: readonly Point[], values: Row['values']): Row => ({ points: points.map(toUtm), values });
const obstacle = (ID: string, TYPE: string, at: Point, heightFt: number | null): Row =>
  row([at], { ID, TYPE, TOP_FT: heightFt && groundFt(at) + heightFt });

mkdirSync(folder, { recursive: true });
writeDem('airfield-3m.tif', [-3400, -1100, 9000, 1100], 3, 64);
writeDem('county-30m.tif', [-25_500, -14_500, 21_500, 14_500], 30, 8);
// prettier-ignore
writeShapefile(join(folder, 'taxiways'), 'line', [
  row([[40, 75], [40, 380], [160, 500], [6840, 500], [6960, 380], [6960, 75]], { NAME: 'A' }),
  row([[2400, 75], [2400, 500]], { NAME: 'A2' }),
  row([[4600, 75], [4600, 500]], { NAME: 'A3' }),
  row([[3500, 500], [3500, 800]], { NAME: 'A4' }),
  row([[60, -75], [60, -700], [260, -900], [2300, -900]], { NAME: 'B' }),
]);
writeShapefile(join(folder, 'aprons'), 'polygon', [
  row(rectangle([2700, 4300], [800, 1200]), { NAME: 'Main' }),
  row(rectangle([2300, 3000], [-1100, -800]), { NAME: 'North' }),
]);
writeShapefile(join(folder, 'buildings'), 'polygon', [
  row(rectangle([3100, 3900], [1230, 1380]), { NAME: 'Terminal', HEIGHT_FT: 42 }),
  row(rectangle([2350, 2620], [-1330, -1120]), { NAME: 'Hangar 1', HEIGHT_FT: 48 }),
  row(rectangle([2700, 2970], [-1330, -1120]), { NAME: 'Hangar 2', HEIGHT_FT: 48 }),
]);
// prettier-ignore
writeShapefile(join(folder, 'roads'), 'line', [
  row([[-2500, -3500], [-2750, -600], [-2700, 900], [-2000, 1650], [3500, 1650], [9500, 1900]], { NAME: 'County Road 1' }),
]);
// These two are for examples/fable-field/surveyed.json.
writeShapefile(join(folder, 'boundary'), 'polygon', [
  row(rectangle([-2400, 9000], [-1500, 1500]), { NAME: 'Airport' }),
]);
// prettier-ignore
writeShapefile(join(folder, 'holding-positions'), 'line', [row([[20, -680], [100, -680]], { NAME: 'B ILS' })]);
writeShapefile(join(folder, 'obstacles'), 'point', [
  obstacle('Radio tower', 'TOWER', [-5200, 420], 180),
  obstacle('Cottonwood', 'TREE', [-1900, 560], 58),
  obstacle('Elm', 'TREE', [-2250, 690], 31),
  obstacle('Water tank', 'TANK', [5200, 3900], 120),
  obstacle('Silo', 'SILO', [11_800, -1500], 85),
  obstacle('Unsurveyed pole', 'POLE', [-2950, -380], null),
]);

/** A closed outline on a CAD layer of its name, drawn at zero with its height as its thickness. All in meters. */
function footprint(name: string, corners: readonly Point[], heightFt: number): [number, string | number][] {
  const vertices = corners.map(toUtm).flatMap(([x, y]): [number, string][] => [
    [10, x.toFixed(3)],
    [20, y.toFixed(3)],
  ]);
  // prettier-ignore
  return [
    [0, 'LWPOLYLINE'], [100, 'AcDbEntity'], [8, name], [100, 'AcDbPolyline'], [90, corners.length], [70, 1],
    [39, (heightFt * METRES_PER_FOOT).toFixed(4)], ...vertices,
  ];
}

// The layout plan that examples/fable-field/airport.json reviews.
// prettier-ignore
const plan = [
  [0, 'SECTION'], [2, 'ENTITIES'],
  ...footprint('Hangar 3', rectangle([3050, 3320], [-1330, -1120]), 48),
  ...footprint('Maintenance hangar', rectangle([4500, 4800], [760, 960]), 65),
  [0, 'ENDSEC'], [0, 'EOF'],
];
writeFileSync(
  join(folder, 'proposed-hangars.dxf'),
  plan.map(([code, value]) => `${code}\n${value}\n`).join(''),
);

// The lidar and the parcels of examples/fable-field/clearing.json, off the approach end.
let seed = 6750;
const random = (): number => (seed = (seed * 48_271) % 0x7fffffff) / 0x7fffffff;
const treesIn = ([left, bottom, right, top]: Bounds, trees: number, heightFt: number): [Point, number][] =>
  Array.from({ length: trees }, () => [
    [left + random() * (right - left), bottom + random() * (top - bottom)],
    heightFt * (0.85 + 0.3 * random()),
  ]);
// prettier-ignore
const trees: [Point, number][] = [
  // The obstacle survey has these two, and the first has grown since.
  [[-1900, 560], 61], [[-2250, 690], 31],
  [[-1500, 640], 52], [[-1700, 330], 34], [[-2050, 180], 49], [[-2350, 120], 44], [[-1400, 760], 30],
  ...treesIn([-2420, 330, -2240, 470], 30, 66),
];
const BARN: Bounds = [-1720, 700, -1640, 750];
const points: LasPoint[] = [];
function addPoint(at: Point, heightFt: number, keys?: Partial<LasPoint>): void {
  const [x, y] = toUtm(at);
  points.push({ x, y, z: METRES_PER_FOOT * (groundFt(at) + heightFt), ...keys });
}
for (let along = -2520; along < -1300; along += 4)
  for (let right = 40; right < 840; right += 4) {
    const at: Point = [along + 2 * random(), right + 2 * random()];
    const crownFt = Math.max(
      ...trees.map(([top, heightFt]) => {
        const share = distanceBetween(at, top) / (0.3 * heightFt);
        return share < 1 ? heightFt * (1 - 0.5 * share ** 1.5) : 0;
      }),
    );
    // Open ground is thinned, which makes a small file.
    if (boundsOverlap(BARN, boundsOf([at]))) addPoint(at, 24);
    else if (along % 12 === 0 && right % 12 === 4) addPoint(at, 0, { kind: 2 });
    if (crownFt > 0) addPoint(at, crownFt, { isFirstOfTwo: true });
  }
for (const [top, heightFt] of trees) addPoint(top, heightFt, { isFirstOfTwo: true });
// One bird that the survey marked as noise, and one that it missed.
addPoint([-1600, 150], 210, { kind: 18 });
addPoint([-1480, 260], 55);
writeFileSync(
  join(folder, 'approach.las'),
  lasOf(points, { format: 1, epsg: 26914, verticalUnitCode: 9001, flown: '2024-05-14' }),
);
writeShapefile(join(folder, 'parcels'), 'polygon', [
  row(rectangle([-1800, -1000], [-200, 900]), { APN: 'Airport' }),
  row(rectangle([-2600, -1800], [-200, 280]), { APN: '12-040' }),
  row(rectangle([-2600, -1800], [280, 900]), { APN: '12-041' }),
]);
