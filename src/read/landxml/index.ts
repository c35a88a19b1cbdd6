// A LandXML surface as a DEM. Its faces are sampled on a fine grid, a block at a time.
import Flatbush from 'flatbush';
import { sumBy } from '../../base/collections.js';
import { InputError, orInputError } from '../../base/errors.js';
import { readWhole, type Files } from '../../base/files.js';
import { feet, quote } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import { parseCrs, type Crs } from '../../geo/crs.js';
import { distanceBetween, signedArea } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { FEET_PER, type LengthUnit } from '../../geo/units.js';
import { gridInMemory } from '../geotiff/in-memory.js';
import type { GeoTiffDescription, GeoTiffOptions } from '../geotiff/types.js';
import { decodeText } from '../text.js';
import { readSurface, type LandXmlSurface } from './surface.js';

const UNITS: Record<string, LengthUnit> = { meter: 'm', foot: 'ft', feet: 'ft', ussurveyfoot: 'us-ft' };
const CELL = { m: 1, ft: 3, 'us-ft': 3 };
/** Twice the largest cell of a fine DEM. */
const LEAST_VOID_FT = 23;
const BLOCK_CELLS = 256;
const MOST_CELLS_ACROSS = 100_000;
/** A point on an edge belongs to both of its faces. */
const EDGE_SHARE = -1e-9;

function unitsOf(
  { units: { linearUnit, elevationUnit } }: LandXmlSurface,
  file: string,
): [plan: LengthUnit, height: LengthUnit] {
  const unitOf = (name: string | undefined): LengthUnit => {
    const key = name?.trim().toLowerCase() ?? '';
    if (Object.hasOwn(UNITS, key)) return UNITS[key]!;
    throw new InputError(
      `${name === undefined ? 'it names no linear unit' : `its unit, ${quote(name)}, is not one that can be read`}. Export it in meter, foot or USSurveyFoot.`,
      { file, place: 'Units' },
    );
  };
  const plan = unitOf(linearUnit);
  const height = unitOf(elevationUnit ?? linearUnit);
  // The schema has only one kind of foot for elevations.
  return [plan, height === 'ft' && plan === 'us-ft' ? plan : height];
}

async function crsOf(
  { system }: LandXmlSurface,
  file: string,
  given: string | undefined,
): Promise<Crs & { unit: LengthUnit }> {
  const code = system.epsgCode?.trim();
  const text = given ?? (code && code !== '0' ? code : system.ogcWktCode);
  if (!text)
    throw new InputError(
      'it gives no coordinate system by an EPSG code or WKT. Give "crs" in its "dem" entry, such as "EPSG:2256". A surface in local coordinates must first be moved onto a map grid.',
      { file },
    );
  const crs = await parseCrs(text, file);
  if (crs.unit === 'degree' || crs.unit === 'other')
    throw new InputError(
      `its points are northings and eastings, but ${crs.name} is in neither feet nor meters. Give the drawing's own "crs".`,
      { file },
    );
  return { ...crs, unit: crs.unit };
}

/** Each face's size as the cell of a grid, and the size that nine tenths of the ground is drawn within. */
function faceSizes({ points, corners }: LandXmlSurface): { sizes: Float64Array; spacing: number } {
  const [sizes, areas] = [new Float64Array(corners.length / 3), new Float64Array(corners.length / 3)];
  for (let face = 0; face < sizes.length; face++) {
    const ring = corners.slice(3 * face, 3 * face + 3).map((at): Point => [points[at]!, points[at + 1]!]);
    sizes[face] = Math.max(...ring.map((corner, i) => distanceBetween(corner, ring.at(i - 1)!))) / Math.SQRT2;
    areas[face] = Math.abs(signedArea(ring));
  }
  let left = 0.1 * sumBy(areas, (area) => area);
  const largestFirst = Uint32Array.from(sizes.keys()).sort((a, b) => sizes[b]! - sizes[a]!);
  return { sizes, spacing: sizes[largestFirst.find((face) => (left -= areas[face]!) <= 0) ?? 0]! };
}

export async function describeLandXml(
  files: Files,
  path: string,
  options: GeoTiffOptions,
): Promise<GeoTiffDescription> {
  const { text } = decodeText(await readWhole(await files.open(path), LIMITS.textBytes), path);
  const surface = readSurface(text, path, options.layer);
  const { points, corners } = surface;
  const [unit, verticalUnit] = unitsOf(surface, path);
  const found = await orInputError(() => crsOf(surface, path, options.crs));
  const crs = found instanceof InputError ? undefined : found;

  const index = new Flatbush(corners.length / 3);
  for (let k = 0; k < corners.length; k += 3) {
    const [xs, ys] = [0, 1].map((axis) => [0, 1, 2].map((n) => points[corners[k + n]! + axis]!)) as [
      number[],
      number[],
    ];
    index.add(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys));
  }
  index.finish();
  const cell = CELL[unit];
  const [west, north] = [Math.floor(index.minX / cell) * cell, Math.ceil(index.maxY / cell) * cell];
  const [width, height] = [Math.ceil((index.maxX - west) / cell), Math.ceil((north - index.minY) / cell)];
  if (Math.max(width, height) > MOST_CELLS_ACROSS || Math.min(width, height) < 1)
    throw new InputError(
      `its surface measures ${feet(width * cell * FEET_PER[unit])} by ${feet(height * cell * FEET_PER[unit])}. Look for a stray point, and export it again.`,
      { file: path },
    );

  const { sizes, spacing } = faceSizes(surface);
  const spacingFt = surface.isDesign ? 0 : spacing * FEET_PER[unit];
  // A survey says nothing of the ground in a face that is far larger than its others.
  const largest = surface.isDesign ? Infinity : Math.max(LEAST_VOID_FT, 2 * spacingFt) / FEET_PER[unit];
  const span = BLOCK_CELLS * cell;
  const facesIn = (blockCol: number, blockRow: number): number[] =>
    index.search(
      west + blockCol * span,
      north - (blockRow + 1) * span,
      west + (blockCol + 1) * span,
      north - blockRow * span,
    );
  function sample(blockCol: number, blockRow: number): Float32Array {
    const values = new Float32Array(BLOCK_CELLS ** 2).fill(NaN);
    // In cells of this block, with whole numbers at their centers.
    const cornerAt = (start: number): [number, number, number] => [
      (points[start]! - west - blockCol * span) / cell - 0.5,
      (north - blockRow * span - points[start + 1]!) / cell - 0.5,
      points[start + 2]!,
    ];
    const between = (...ends: number[]): [number, number] => [
      Math.max(0, Math.ceil(Math.min(...ends))),
      Math.min(BLOCK_CELLS - 1, Math.max(...ends)),
    ];
    for (const face of facesIn(blockCol, blockRow)) {
      if (sizes[face]! > largest) continue;
      const [ax, ay, az] = cornerAt(corners[3 * face]!);
      const [bx, by, bz] = cornerAt(corners[3 * face + 1]!);
      const [cx, cy, cz] = cornerAt(corners[3 * face + 2]!);
      const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
      const [[left, right], [top, bottom]] = [between(ax, bx, cx), between(ay, by, cy)];
      for (let y = top; area !== 0 && y <= bottom; y++)
        for (let x = left; x <= right; x++) {
          const b = ((x - ax) * (cy - ay) - (cx - ax) * (y - ay)) / area;
          const c = ((bx - ax) * (y - ay) - (x - ax) * (by - ay)) / area;
          if (Math.min(b, c, 1 - b - c) >= EDGE_SHARE)
            values[y * BLOCK_CELLS + x] = az + b * (bz - az) + c * (cz - az);
        }
    }
    return values;
  }

  const scale = FEET_PER[unit] / FEET_PER[crs?.unit ?? unit];
  const warnings = [
    ...(sizes.some((size) => size > largest)
      ? [`Its faces of over ${feet(largest * FEET_PER[unit] * Math.SQRT2)} across are taken as voids.`]
      : []),
    ...(scale === 1
      ? []
      : [
          `Its points are in ${unit}, and were converted to the ${crs!.unit} of ${crs!.name}. That moves them by ${feet(Math.abs(1 - scale) * Math.hypot(west, north) * FEET_PER[unit], 1)}.`,
        ]),
    ...(crs?.warnings ?? []),
  ];
  return {
    ...gridInMemory(path, { width, height, blockCells: BLOCK_CELLS, sample, nodata: options.nodata }),
    isEmpty: (blockCol, blockRow) => facesIn(blockCol, blockRow).length === 0,
    geoTransform: [west * scale, cell * scale, 0, north * scale, 0, -cell * scale],
    crs,
    verticalUnit,
    spacingFt,
    problem: found instanceof InputError ? found : undefined,
    warnings: warnings.map((warning) => `${path}: ${warning}`),
  };
}
