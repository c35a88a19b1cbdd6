// From one `dem` entry to its open files, with their voids settled.
import { InputError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { feet, list } from '../../base/format.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { ELLIPSOID } from '../../geo/vertical-datum.js';
import { openGeoTiff, withVoids, type GeoTiff } from '../../read/geotiff/open.js';
import type { Default } from '../../study/defaults.js';
import type { DemSpec } from '../../study/schema.js';
import { cellAt } from '../../terrain/bilinear.js';
import type { BlockStore } from '../../terrain/blocks.js';
import { REACH_FT, type KnownPlace } from './benchmarks.js';
import { FAR_FROM_AIRFIELD_FT, findFills } from './fills.js';
import { aroundLongitude } from './longitudes.js';
import { tilesOf } from './tile-files.js';

/** Ground around an airfield that is lower than this may well lie at 0. */
const LOW_AIRFIELD_FT = 15;

export interface TerrainContext {
  frame: RunwayFrame;
  store: BlockStore;
  /** Points of the runway whose elevations the study gives. */
  known: KnownPlace[];
  /** The same for the airport's other runways, for a DEM that does not cover the first. */
  otherRunways?: KnownPlace[][];
}

export interface OpenedDem {
  /** Only those that come near the runway. */
  rasters: GeoTiff[];
  /** The user's files that hold them. */
  paths: string[];
  warnings: string[];
  /** The value taken for voids, where the study gives none. */
  nodata: Omit<Default, 'key'> | undefined;
}

export async function openDem(files: Files, spec: DemSpec, context: TerrainContext): Promise<OpenedDem> {
  const { frame } = context;
  const rasters: GeoTiff[] = [];
  const paths: string[] = [];
  for (const { files: beside, path, zip } of await tilesOf(files, spec.path)) {
    const raster = await openGeoTiff(beside, path, spec);
    const near = aroundLongitude(raster, frame.origin.lon).filter((each) => isNear(each, frame));
    if (near.length === 0) continue;
    refuseEllipsoid(raster);
    rasters.push(...near);
    paths.push(...(zip === undefined ? [path, ...raster.sidecars] : [zip]));
  }
  if (rasters.length > 0) return { paths, ...(await withoutFills(rasters, spec, context)) };
  const warning = `${spec.path}: It does not come within ${feet(REACH_FT)} of the runway, so it is not used. Check the file, its coordinate system and the runway's coordinates.`;
  return { rasters, paths, warnings: [warning], nodata: undefined };
}

function refuseEllipsoid({ verticalDatum, name }: GeoTiff): void {
  if (verticalDatum !== ELLIPSOID) return;
  throw new InputError(
    `it declares heights over the ellipsoid, which lies up to 175 ft from sea level in the United States. Convert them to NAVD 88 elevations, for example with NOAA's VDatum. If they are elevations already, give a "crs" that says so, such as "EPSG:6318+5703".`,
    { file: name },
  );
}

function isNear({ geoTransform, crs, width, height }: GeoTiff, frame: RunwayFrame): boolean {
  const cells = [-1, 1].flatMap((along) =>
    [-1, 1].map((right) =>
      cellAt(geoTransform, ...crs.fromLonLat(...frame.toLonLat(along * REACH_FT, right * REACH_FT))),
    ),
  );
  const [cols, rows] = [cells.map(([col]) => col), cells.map(([, row]) => row)];
  return (
    Math.max(...cols) >= 0 &&
    Math.min(...cols) <= width &&
    Math.max(...rows) >= 0 &&
    Math.min(...rows) <= height
  );
}

async function withoutFills(
  rasters: GeoTiff[],
  spec: DemSpec,
  { frame, store, known }: TerrainContext,
): Promise<Omit<OpenedDem, 'paths'>> {
  const fills = await findFills(rasters, {
    store,
    places: [frame.origin, ...known],
    airfieldFt: known.length > 0 ? Math.min(...known.map(({ elevationFt }) => elevationFt)) : undefined,
    verticalUnit: spec.verticalUnit,
  });
  const { airfieldFt, hasShore, isWhole } = fills;
  const values = fills.values.filter((value) => value !== spec.notFill);

  // The search may have missed a hole, so 0 is believed only where it was seen to be the sea, or may be the airfield.
  const hidesZeros = ({ format }: GeoTiff): boolean => {
    const isUnmarked = format.nodata === undefined && !format.masked;
    const isInland = airfieldFt > FAR_FROM_AIRFIELD_FT;
    const isUnseen =
      !isWhole && !hasShore && airfieldFt > (isUnmarked ? LOW_AIRFIELD_FT : FAR_FROM_AIRFIELD_FT);
    return (
      spec.notFill !== 0 &&
      format.offset === 0 &&
      format.nodata !== 0 &&
      ((isUnmarked && isInland) || isUnseen)
    );
  };
  const cleaned = rasters.map((raster) => {
    const voids = hidesZeros(raster) && !values.includes(0) ? [0, ...values] : values;
    return voids.length > 0 ? withVoids(raster, voids) : raster;
  });
  if (values.length > 0) {
    return {
      rasters: cleaned,
      warnings: [
        `${spec.path}: Its cells of ${list(values.map(String))} look like a fill, not like ground, so they are taken as voids. If they are ground or water, give their value as "notFill".`,
      ],
      nodata: {
        value: values[0]!,
        reason: 'Cells of this value are level, and do not meet the ground as a shore does.',
      },
    };
  }
  const reason = 'It is a usual fill, and the runway is well above sea level.';
  return {
    rasters: cleaned,
    warnings: [],
    nodata: rasters.some(hidesZeros) ? { value: 0, reason } : undefined,
  };
}
