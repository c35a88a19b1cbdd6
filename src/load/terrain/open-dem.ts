// From one `dem` entry to its open files, with their voids settled.
import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { baseName, extensionOf, isUrl, joinPath, type Files } from '../../base/files.js';
import { feet, list } from '../../base/format.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { openGeoTiff, withVoids, type GeoTiff } from '../../read/geotiff/open.js';
import { isGridFolder, RASTER_EXTENSIONS } from '../../read/through-gdal.js';
import type { Default } from '../../study/defaults.js';
import type { DemSpec } from '../../study/schema.js';
import { cellAt } from '../../terrain/bilinear.js';
import type { BlockStore } from '../../terrain/blocks.js';
import { REACH_FT, type KnownPlace } from './benchmarks.js';
import { FAR_FROM_AIRFIELD_FT, findFills } from './fills.js';
import { aroundLongitude } from './longitudes.js';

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
  warnings: string[];
  /** The value taken for voids, where the study gives none. */
  nodata: Omit<Default, 'key'> | undefined;
}

export async function openDem(files: Files, spec: DemSpec, context: TerrainContext): Promise<OpenedDem> {
  const { frame } = context;
  const rasters: GeoTiff[] = [];
  for (const tile of await tilesOf(files, spec.path)) {
    const raster = await openGeoTiff(tile.files, tile.path, spec);
    rasters.push(...aroundLongitude(raster, frame.origin.lon).filter((each) => isNear(each, frame)));
  }
  if (rasters.length > 0) return withoutFills(rasters, spec, context);
  const warning = `${spec.path}: It does not come within ${feet(REACH_FT)} of the runway, so it is not used. Check the file, its coordinate system and the runway's coordinates.`;
  return { rasters, warnings: [warning], nodata: undefined };
}

/** The files that a path stands for, each with the `Files` in which to look for what lies beside it. */
export async function tilesOf(files: Files, path: string): Promise<{ path: string; files: Files }[]> {
  const names = isUrl(path) ? undefined : await files.list(path);
  if (!names) return [{ path, files }];
  if (isGridFolder(names))
    return [
      {
        path: joinPath(
          path,
          names.find((name) => /^hdr\./i.test(name))!,
        ),
        files,
      },
    ];
  const ofKinds = (extensions: string[]): string[] =>
    names.filter((name) => extensions.includes(extensionOf(name)) && !name.startsWith('.'));
  const tiffs = [['tif', 'tiff'], RASTER_EXTENSIONS].map(ofKinds).find((found) => found.length > 0);
  if (!tiffs)
    throw new InputError('this folder holds no .tif or .tiff file, and no other grid.', { file: path });
  // Each tile sees only the names of its own stem. Listing the folder for each would take the square of their number.
  const stemOf = (name: string): string =>
    baseName(name)
      .toLowerCase()
      .replace(/(\.tiff?)?(\.aux\.xml|\.[^.]*)$/, '');
  const byStem = groupBy(names, stemOf);
  // The first tile with a value wins, and a browser lists dropped files in any order.
  return tiffs.sort().map((name) => ({
    path: joinPath(path, name),
    files: { ...files, open: (each) => files.open(each), list: async () => byStem.get(stemOf(name)) },
  }));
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
): Promise<OpenedDem> {
  const { values, airfieldFt } = await findFills(rasters, {
    store,
    places: [frame.origin, ...known],
    airfieldFt: known.length > 0 ? Math.min(...known.map(({ elevationFt }) => elevationFt)) : undefined,
    verticalUnit: spec.verticalUnit,
  });
  const found = `${spec.path}: Its cells of ${list(values.map(String))} look like a fill, not like ground`;
  if (spec.nodata !== undefined) {
    const warning = `${found}. They are kept because the study gives "nodata". Remove that key to have them taken as voids.`;
    return { rasters, warnings: values.length > 0 ? [warning] : [], nodata: undefined };
  }

  // The search may have missed a hole, so inland a file that declares no voids is not believed about zeros.
  const hidesZeros = ({ format }: GeoTiff): boolean =>
    airfieldFt > FAR_FROM_AIRFIELD_FT && format.nodata === undefined && !format.masked && format.offset === 0;
  const cleaned = rasters.map((raster) => {
    const voids = hidesZeros(raster) && !values.includes(0) ? [0, ...values] : values;
    return voids.length > 0 ? withVoids(raster, voids) : raster;
  });
  if (values.length > 0) {
    return {
      rasters: cleaned,
      warnings: [
        `${found}, so they are taken as voids. To keep them, give "nodata" another value, such as -9999.`,
      ],
      nodata: {
        value: values[0]!,
        reason: 'Cells of this value are level, and far from the height of the ground.',
      },
    };
  }
  const reason = 'The file declares none, and the runway is far above sea level.';
  return {
    rasters: cleaned,
    warnings: [],
    nodata: rasters.some(hidesZeros) ? { value: 0, reason } : undefined,
  };
}
