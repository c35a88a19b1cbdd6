import { isUrl, type Files } from '../../base/files.js';
import { round } from '../../base/format.js';
import { RunwayFrame } from '../../geo/frame.js';
import { boundsOf, densify, type Bounds } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { FEET_PER, type LengthUnit } from '../../geo/units.js';
import {
  describeGeoTiff,
  type GeoTiff,
  type GeoTiffDescription,
  type GeoTiffFormat,
} from '../../read/geotiff/open.js';
import { cornersOf } from '../../terrain/affine.js';
import { centreOf, sampleRaster } from '../../terrain/bilinear.js';
import { FINE_CELL_FT } from '../../terrain/dem.js';
import { aroundLongitude } from './longitudes.js';

export interface DemDescription {
  path: string;
  width: number;
  height: number;
  format: GeoTiffFormat;
  crs: string | null;
  unit: string | null;
  verticalUnit: LengthUnit | null;
  /** In the file's own coordinates. */
  extent: Bounds | null;
  lonLatExtent: Bounds | null;
  cellFt: number | null;
  coarse: boolean | null;
  /** In the file's own unit. Left out for a URL and with `at`, since they need every block. */
  lowest?: number | null;
  highest?: number | null;
  voidCells?: number;
  /** With `at`: bilinear, in the file's own unit; null on a void. */
  value?: number | null;
  /** The same in feet; null also where the unit is not known. */
  elevationFt?: number | null;
  /** Why a study could not use the file as it is. */
  problem: string | null;
  warnings: string[];
}

interface DescribeDemOptions {
  crs?: string;
  verticalUnit?: LengthUnit;
  at?: [lon: number, lat: number];
}

export async function describeDem(
  files: Files,
  path: string,
  options: DescribeDemOptions,
): Promise<DemDescription> {
  const tiff = await describeGeoTiff(files, path, { crs: options.crs });
  const { width, height, format, crs, geoTransform, problem } = tiff;
  const corners = cornersOf({ fromCol: 0, toCol: width, fromRow: 0, toRow: height });
  const edge =
    geoTransform &&
    densify([...corners, corners[0]!], Math.max(width, height) / 20).map(([col, row]) =>
      centreOf(geoTransform, col, row),
    );
  const cellFt = problem ? null : round(cellSizeFt(tiff as GeoTiff), 3);
  const verticalUnit = options.verticalUnit ?? tiff.verticalUnit ?? null;
  const description: DemDescription = {
    path,
    width,
    height,
    format,
    crs: crs?.name ?? null,
    unit: crs?.unit ?? null,
    verticalUnit,
    extent: edge ? boundsOf(edge) : null,
    lonLatExtent:
      edge && crs
        ? boundsOf(edge.map((point) => crs.toLonLat(...point)).filter(([lon]) => Number.isFinite(lon)))
        : null,
    cellFt,
    coarse: cellFt === null ? null : cellFt > FINE_CELL_FT,
    problem: problem?.problem ?? null,
    warnings: tiff.warnings,
  };
  if (!options.at) return isUrl(path) ? description : { ...description, ...(await survey(tiff)) };
  if (problem) throw problem;

  const value = await valueAt(tiff as GeoTiff, ...options.at);
  if (Number.isNaN(value)) return { ...description, value: null, elevationFt: null };
  if (!verticalUnit)
    description.warnings.push(
      `${path}: It does not say whether its heights are meters or feet. Pass --vertical-unit to get elevationFt.`,
    );
  return {
    ...description,
    value: round(value, 4),
    elevationFt: verticalUnit && round(value * FEET_PER[verticalUnit], 4),
  };
}

async function valueAt(tiff: GeoTiff, lon: number, lat: number): Promise<number> {
  const values = await Promise.all(aroundLongitude(tiff, lon).map((each) => sampleRaster(each, lon, lat)));
  return values.find((value) => !Number.isNaN(value)) ?? NaN;
}

export function cellSizeFt({ width, height, crs, geoTransform }: GeoTiff): number {
  const lonLatAt = ([across, down]: Point): [number, number] =>
    crs.toLonLat(...centreOf(geoTransform, width / 2 + across, height / 2 + down));
  const [lon, lat] = lonLatAt([0, 0]);
  const frame = new RunwayFrame({ lon, lat }, 0);
  return Math.max(
    Math.hypot(...frame.toFrame(...lonLatAt([1, 0]))),
    Math.hypot(...frame.toFrame(...lonLatAt([0, 1]))),
  );
}

async function survey({
  width,
  height,
  blockWidth,
  blockHeight,
  readBlock,
  isEmpty,
}: GeoTiffDescription): Promise<Pick<DemDescription, 'lowest' | 'highest' | 'voidCells'>> {
  let [lowest, highest, valid] = [Infinity, -Infinity, 0];
  for (let blockRow = 0; blockRow * blockHeight < height; blockRow++) {
    for (let blockCol = 0; blockCol * blockWidth < width; blockCol++) {
      if (isEmpty?.(blockCol, blockRow)) continue;
      const values = await readBlock(blockCol, blockRow);
      for (let i = 0; i < values.length; i++) {
        const value = values[i]!;
        if (value < lowest) lowest = value;
        if (value > highest) highest = value;
        if (!Number.isNaN(value)) valid++;
      }
    }
  }
  return {
    lowest: valid > 0 ? lowest : null,
    highest: valid > 0 ? highest : null,
    voidCells: width * height - valid,
  };
}
