// Makes the benchmark's inputs from a seed, once, in bench/.cache.
import { execFileSync } from 'node:child_process';
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { writeShapefile } from '../data/shapefile.js';
import { parseCrs } from '../src/geo/crs.js';
import { rectangle } from '../src/geo/plane.js';
import { METRES_PER_FOOT } from '../src/geo/units.js';
import type { Study } from '../src/study/schema.js';
import { geoTiffOf } from '../src/write/exports/tiff.js';

export const CACHE = join(import.meta.dirname, '.cache');
/** A USGS 1 m tile: 10 km, and 6 m of overlap on each side. */
export const TILE_CELLS = 10_012;
/** The middle of the runway, in UTM zone 14. */
export const CENTRE = [455_000, 4_275_000] as const;
const HALF_RUNWAY_M = [1340, 290] as const;
export const FIELD_M = 670;

export const UTM = await parseCrs('EPSG:26914', 'the benchmark');

/** Park and Miller's generator. */
export function seeded(seed: number): () => number {
  return () => (seed = (seed * 48_271) % 0x7fffffff) / 0x7fffffff;
}

const swell = (metres: number): number =>
  Math.sin(metres / 610) + 0.5 * Math.sin(metres / 173 + 1) + 0.12 * Math.sin(metres / 41 + 2);
const ripple = (metres: number): number => Math.sin(metres / 47) * Math.sin(metres / 131);

/** A level airfield that ripples by a foot or two, and hills to 150 m from 2.5 km out. Noise is ±3 cm. */
function writeHeights(path: string, west: number, north: number): void {
  const random = seeded(Math.abs(west + 7 * north));
  const easts = Float64Array.from({ length: TILE_CELLS }, (_, col) => west + col + 0.5 - CENTRE[0]);
  const [swells, ripples] = [easts.map(swell), easts.map(ripple)];
  const row = new Float32Array(TILE_CELLS);
  const file = openSync(path, 'w');
  for (let line = 0; line < TILE_CELLS; line++) {
    const y = north - line - 0.5 - CENTRE[1];
    const [swellY, rippleY] = [swell(1.3 * y), ripple(1.7 * y + 90)];
    for (let col = 0; col < TILE_CELLS; col++) {
      const x = easts[col]!;
      const asideM = Math.abs(y * HALF_RUNWAY_M[0] - x * HALF_RUNWAY_M[1]) / Math.hypot(...HALF_RUNWAY_M);
      const hilly = Math.min(1, Math.max(0, (Math.sqrt(x * x + 3 * y * y) - 2500) / 3000));
      const rough = Math.min(1, Math.max(0, (asideM - 40) / 60));
      row[col] =
        FIELD_M -
        0.01 * Math.min(asideM, 250) +
        hilly * (45 + 40 * swells[col]! * swellY) +
        0.8 * rough * ripples[col]! * rippleY +
        0.06 * (random() - 0.5);
    }
    writeSync(file, row);
  }
  closeSync(file);
}

/** The tile whose middle is `east` and `north` metres from the runway's. Its path is relative to the cache. */
export function tile(name: string, compression: 'LZW' | 'DEFLATE', east = 0, north = 0): string {
  const path = join(CACHE, name);
  if (existsSync(path)) return name;
  console.error(`Making ${name}`);
  mkdirSync(join(path, '..'), { recursive: true });
  const [left, top] = [CENTRE[0] + east - TILE_CELLS / 2, CENTRE[1] + north + TILE_CELLS / 2];
  const raw = join(CACHE, 'raw');
  writeHeights(`${raw}.bil`, left, top);
  writeFileSync(
    `${raw}.hdr`,
    `NROWS ${TILE_CELLS}\nNCOLS ${TILE_CELLS}\nNBITS 32\nPIXELTYPE FLOAT\nBYTEORDER I\nULXMAP ${left + 0.5}\nULYMAP ${top - 0.5}\nXDIM 1\nYDIM 1\n`,
  );
  const layout = [
    'TILED=YES',
    'BLOCKXSIZE=512',
    'BLOCKYSIZE=512',
    `COMPRESS=${compression}`,
    'PREDICTOR=3',
    'NUM_THREADS=ALL_CPUS',
  ];
  execFileSync('gdal_translate', [
    '-q',
    '-a_srs',
    'EPSG:26914',
    '-a_nodata',
    '-999999',
    ...layout.flatMap((option) => ['-co', option]),
    `${raw}.bil`,
    `${raw}.tif`,
  ]);
  renameSync(`${raw}.tif`, path);
  for (const extension of ['bil', 'hdr']) rmSync(`${raw}.${extension}`);
  return name;
}

/** Ten tiles, five along the runway and two across, by their middles. */
export const MOSAIC = [-20_000, -10_000, 0, 10_000, 20_000].flatMap((east) =>
  [-5000, 5000].map((north) => [east, north] as const),
);

export function mosaic(): string {
  MOSAIC.forEach(([east, north], i) => tile(`mosaic/${i}.tif`, 'LZW', east, north));
  return 'mosaic';
}

/** A folder of tiles 32 m square, in rows of 100 about the runway's middle. The ground ripples by a foot. */
export function smallTiles(count: number): string {
  const [folder, side, across] = [`small-tiles-${count}`, 32, 100];
  if (existsSync(join(CACHE, folder, `${count - 1}.tif`))) return folder;
  mkdirSync(join(CACHE, folder), { recursive: true });
  for (let i = 0; i < count; i++) {
    const [west, north] = [
      side * ((i % across) - across / 2),
      side * (count / across / 2 - Math.floor(i / across)),
    ];
    const values = Float32Array.from(
      { length: side * side },
      (_, cell) => FIELD_M + 0.3 * ripple(west + (cell % side)) * ripple(north - Math.floor(cell / side)),
    );
    const corner = [CENTRE[0] + west, CENTRE[1] + north] as const;
    const grid = { width: side, height: side, values, epsg: 26914, isGeographic: false };
    writeFileSync(join(CACHE, folder, `${i}.tif`), geoTiffOf({ ...grid, corner, cell: [1, 1] }));
  }
  return folder;
}

/** One feature of squares 8 m wide, 20 m apart, over the airfield and around it. */
export function multipolygon(parts: number): string {
  const name = `multipolygon-${parts}.geojson`;
  if (existsSync(join(CACHE, name))) return name;
  const across = Math.ceil(Math.sqrt(parts));
  const coordinates = Array.from({ length: parts }, (_, i) => {
    const x = CENTRE[0] + 20 * ((i % across) - across / 2);
    const y = CENTRE[1] + 20 * (Math.floor(i / across) - across / 2);
    const ring = rectangle([x, x + 8], [y, y + 8]).map((corner) => UTM.toLonLat(...corner));
    return [[...ring, ring[0]]];
  });
  const feature = { type: 'Feature', properties: {}, geometry: { type: 'MultiPolygon', coordinates } };
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, name), JSON.stringify({ type: 'FeatureCollection', features: [feature] }));
  return name;
}

/** Spread over 12 km square, so that most are under a surface and about one in ten penetrates. */
export function obstacles(count: number): string {
  const stem = `obstacles-${count}`;
  if (!existsSync(join(CACHE, `${stem}.prj`))) {
    const random = seeded(count);
    const rows = Array.from({ length: count }, (_, i) => ({
      points: [[CENTRE[0] + 12_000 * (random() - 0.5), CENTRE[1] + 12_000 * (random() - 0.5)] as const],
      values: { ID: `T${i}`, TOP: FIELD_M / METRES_PER_FOOT + 190 * random() },
    }));
    mkdirSync(CACHE, { recursive: true });
    writeShapefile(join(CACHE, stem), 'point', rows);
  }
  return `${stem}.shp`;
}

/** Writes a study of the made runway, and gives its path. */
export function study(name: string, more: Partial<Study> = {}): string {
  const end = (side: number): { lat: number; lon: number; elevationFt: number } => {
    const [lon, lat] = UTM.toLonLat(CENTRE[0] + side * HALF_RUNWAY_M[0], CENTRE[1] + side * HALF_RUNWAY_M[1]);
    return { lat, lon, elevationFt: FIELD_M / METRES_PER_FOOT };
  };
  const base: Study = {
    category: 'II',
    runway: { id: '08', threshold: end(-1), stopEnd: end(1), oppositeApproach: 'precision' },
    glideSlope: { alongFt: 1050, rightFt: -430, type: 'capture-effect' },
  };
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(join(CACHE, `${name}.json`), JSON.stringify({ ...base, ...more }));
  return join(CACHE, `${name}.json`);
}

/** Hangars 40 m square and cranes, in turn, over the tile's middle 8 km. */
export function proposals(count: number): string {
  const name = `proposals-${count}.geojson`;
  const random = seeded(count);
  const features = Array.from({ length: count }, (_, i) => {
    const [x, y] = CENTRE.map((middle) => middle + 8000 * (random() - 0.5)) as [number, number];
    const ring = rectangle([x, x + 40], [y, y + 40]).map((corner) => UTM.toLonLat(...corner));
    const geometry =
      i % 2
        ? { type: 'Point', coordinates: ring[0] }
        : { type: 'Polygon', coordinates: [[...ring, ring[0]]] };
    return { type: 'Feature', properties: { name: `P${i}`, height_ft: 20 + 130 * random() }, geometry };
  });
  writeFileSync(join(CACHE, name), JSON.stringify({ type: 'FeatureCollection', features }));
  return name;
}

/** Writes an airport file with an ILS on each end of the made runway and of one beside it, and gives its path. */
export function fourSystems(name: string, more: Pick<Study, 'dem' | 'features'>): string {
  const end = (side: number, northM: number): { lat: number; lon: number; elevationFt: number } => {
    const [x, y] = [CENTRE[0] + side * HALF_RUNWAY_M[0], CENTRE[1] + side * HALF_RUNWAY_M[1] + northM];
    const [lon, lat] = UTM.toLonLat(x, y);
    return { lat, lon, elevationFt: FIELD_M / METRES_PER_FOOT - (northM === 0 ? 0 : 8) };
  };
  const system = (id: string, side: number, northM: number, rightFt: number): object => ({
    category: 'II',
    runway: { id, threshold: end(side, northM), stopEnd: end(-side, northM) },
    glideSlope: { alongFt: 1050, rightFt, type: 'capture-effect' },
  });
  const systems = [
    system('08L', -1, 0, -430),
    system('26R', 1, 0, 430),
    system('08R', -1, -600, 430),
    system('26L', 1, -600, -430),
  ];
  writeFileSync(join(CACHE, `${name}.json`), JSON.stringify({ ...more, systems }));
  return join(CACHE, `${name}.json`);
}

/** A table of obstacles over the 12 km square around O'Hare. About one in ten penetrates. */
export function obstaclesAtOHare(count: number): string {
  const path = join(CACHE, `ohare-${count}.csv`);
  const random = seeded(count);
  const rows = Array.from({ length: count }, (_, i) => {
    const [lat, lon] = [41.977 + 0.108 * (random() - 0.5), -87.908 + 0.145 * (random() - 0.5)];
    return `T${i},${lat.toFixed(7)},${lon.toFixed(7)},${(670 + 150 * random()).toFixed(1)}\n`;
  });
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(path, `id,lat,lon,top_elev_ft\n${rows.join('')}`);
  return path;
}
