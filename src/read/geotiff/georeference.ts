// Where the grid lies. As in GDAL, an .aux.xml file comes first, then the GeoTIFF's tags, then a world file.
import { InputError } from '../../base/errors.js';
import { isUrl } from '../../base/files.js';
import { buildCrs } from '../../geo/crs-build.js';
import { parseCrs, type Crs } from '../../geo/crs.js';
import type { GeoTransform } from '../../terrain/raster.js';
import type { Directory } from './directory.js';
import { crsPartsOf, type TiffGeoKeys } from './geokeys.js';
import type { AuxXml, Sidecars } from './sidecars.js';

export interface Sources {
  file: string;
  directory: Directory;
  keys: TiffGeoKeys;
  aux: AuxXml;
  sidecars: Sidecars;
  warnings: string[];
  doubts: string[];
  /** The text of the .prj file, once it has been read. */
  prj?: string;
}

export async function findGeoTransform(sources: Sources): Promise<GeoTransform> {
  const { file, directory, aux, sidecars } = sources;
  const transform = aux.isMoved
    ? undefined
    : (aux.geoTransform ?? (await taggedTransform(sources)) ?? (await sidecars.worldFile()));
  if (!transform) {
    const worldFile = isUrl(file)
      ? 'Download it with its world file (.tfw), which is not looked for at a URL'
      : 'Put its world file (.tfw) beside it';
    throw new InputError(
      aux.isMoved || ((await directory.numbers('ModelTiepoint'))?.length ?? 0) > 6
        ? 'the image is placed by control points, not as a grid. Make a grid of it with gdalwarp, or with Rectify in ArcGIS.'
        : `the file does not say where it lies. ${worldFile}, or export it again as a GeoTIFF.`,
      { file },
    );
  }
  const cellArea = transform[1] * transform[5] - transform[2] * transform[4];
  if (!transform.every(Number.isFinite) || !cellArea) {
    throw new InputError('its cells have no size or no position. Export it again.', { file });
  }
  return transform;
}

async function taggedTransform({ directory, keys, warnings }: Sources): Promise<GeoTransform | undefined> {
  const [cellX, cellY] = (await directory.numbers('ModelPixelScale')) ?? [];
  const [col = 0, row = 0, , x, y] = (await directory.numbers('ModelTiepoint')) ?? [];
  const matrix = await directory.numbers('ModelTransformation');
  let t: GeoTransform;
  if (cellX && cellY && x !== undefined && y !== undefined) {
    if (cellY < 0) warnings.push('Its cell height is negative. It is read with north up, as GDAL reads it.');
    t = [x - col * cellX, cellX, 0, y + row * Math.abs(cellY), 0, -Math.abs(cellY)];
  } else if (matrix?.length === 16)
    t = [matrix[3]!, matrix[0]!, matrix[1]!, matrix[7]!, matrix[4]!, matrix[5]!];
  else return undefined;
  return keys.pixelIsPoint ? [t[0] - (t[1] + t[2]) / 2, t[1], t[2], t[3] - (t[4] + t[5]) / 2, t[4], t[5]] : t;
}

/** A grid whose longitudes run from 180 to 360 is moved a turn west, to where positions are looked up. */
export function withWesternLongitudes(t: GeoTransform, crs: Crs | undefined): GeoTransform {
  return crs?.unit === 'degree' && t[0] >= 180 && t[0] <= 360
    ? [t[0] - 360, t[1], t[2], t[3], t[4], t[5]]
    : t;
}

/** `given` is the user's word, and stands over the file's. */
export async function findCrs(sources: Sources, given: string | undefined): Promise<Crs> {
  if (given === undefined) {
    const crs = await ownCrs(sources);
    if (crs) return crs;
    throw new InputError(
      'the file does not say what coordinate system it is in. Give "crs", such as "EPSG:26911", or put its .prj file beside it.',
      { file: sources.file },
    );
  }
  const crs = await parseCrs(given, sources.file);
  const own = await ownCrs(sources).catch((error: unknown) =>
    error instanceof InputError ? error : Promise.reject(error),
  );
  if (own instanceof InputError) {
    const cause = own.problem.split('. ')[0];
    sources.warnings.push(`It is read as ${crs.name}, as "crs" asks, and not by its own label: ${cause}.`);
  } else if (own && own.definition !== crs.definition) {
    sources.warnings.push(`It is read as ${crs.name}, as "crs" asks, though it says it is in ${own.name}.`);
  }
  return crs;
}

async function ownCrs(sources: Sources): Promise<Crs | undefined> {
  const { file, keys, aux, sidecars } = sources;
  if (aux.crs) return parseCrs(aux.crs, `${file}.aux.xml`);
  const parts = await crsPartsOf(keys, file);
  if (parts) return buildCrs(parts, file);
  const prj = await sidecars.text('prj', '*.prj');
  sources.prj = prj?.text;
  return prj && parseCrs(prj.text, prj.path);
}
