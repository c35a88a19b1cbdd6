// The benchmark's point clouds: 8 points a square meter, with woods on both sides of a level airfield.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lasOf, type LasPoint } from '../data/las.js';
import { CACHE, CENTRE, FIELD_M, seeded } from './inputs.js';

export const PDAL = process.env.ILS_SITING_PDAL ?? 'pdal';

const [STRIPS, LINES, LINE_POINTS] = [40, 112, 4465];
const SIDE_M = 1580;
const CROWN_M = 11;

/** The height of the woods, which are cones on a lattice, each of its own height. */
function canopyM(east: number, north: number): number {
  if (Math.abs(north) < 450 || Math.sin(east / 90) * Math.sin(north / 70) < -0.3) return 0;
  const [col, row] = [Math.round(east / CROWN_M), Math.round(north / CROWN_M)];
  const awayM = Math.hypot(east - col * CROWN_M, north - row * CROWN_M);
  return awayM < 6 ? 18 + 6 * Math.sin(col * 12.9 + row * 78.2) - 1.5 * awayM : 0;
}

/** A LAZ file of 20 million points in format 6, as USGS publishes them. PDAL compresses it. */
export function cloud(): string {
  const [name, strips] = ['cloud.laz', join(CACHE, 'strips')];
  if (existsSync(join(CACHE, name))) return name;
  mkdirSync(strips, { recursive: true });
  const random = seeded(6750);
  for (let strip = 0; strip < STRIPS; strip++) {
    const points = Array.from({ length: LINES * LINE_POINTS }, (_, i): LasPoint => {
      const east = SIDE_M * (((i % LINE_POINTS) + random()) / LINE_POINTS - 0.5);
      const north =
        SIDE_M * ((strip * LINES + Math.floor(i / LINE_POINTS) + random()) / (STRIPS * LINES) - 0.5);
      const heightM = random() < 0.8 ? canopyM(east, north) : 0;
      const z = FIELD_M + heightM + 0.06 * (random() - 0.5);
      return {
        x: CENTRE[0] + east,
        y: CENTRE[1] + north,
        z,
        kind: heightM > 0 ? 1 : 2,
        isFirstOfTwo: heightM > 0,
      };
    });
    writeFileSync(join(strips, `${100 + strip}.las`), lasOf(points, { flown: '2024-05-14' }));
  }
  const filename = join(strips, name);
  const writer = {
    type: 'writers.las',
    filename,
    minor_version: 4,
    dataformat_id: 6,
    a_srs: 'EPSG:26914+5703',
  };
  execFileSync(PDAL, ['pipeline', '--stdin', '--stream'], {
    input: JSON.stringify([join(strips, '*.las'), writer]),
  });
  renameSync(filename, join(CACHE, name));
  rmSync(strips, { recursive: true });
  return name;
}

/** A folder of ten such files side by side. Each is the same one, moved by its header's offsets and bounds. */
export function tenClouds(): string {
  const whole = readFileSync(join(CACHE, cloud()));
  mkdirSync(join(CACHE, 'clouds'), { recursive: true });
  for (let i = 0; i < 10; i++) {
    const bytes = Buffer.from(whole);
    [(i % 3) - 1, Math.floor(i / 3) - 1].forEach((tiles, axis) => {
      for (const at of [155 + 8 * axis, 179 + 16 * axis, 187 + 16 * axis])
        bytes.writeDoubleLE(bytes.readDoubleLE(at) + tiles * SIDE_M, at);
    });
    writeFileSync(join(CACHE, 'clouds', `${i}.laz`), bytes);
  }
  return 'clouds';
}
