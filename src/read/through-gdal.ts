// Formats that we leave to an installed GDAL, which turns them into a GeoTIFF or a GeoPackage.
import { InputError } from '../base/errors.js';
import { baseName, extensionOf, memoryFiles, type ConversionRequest, type Files } from '../base/files.js';
import { isUrl } from '../base/urls.js';
import { TIFF_START } from './other-formats.js';

/** Those that are taken for a DEM by their names alone. GDAL is asked about any other that we cannot read. */
export const RASTER_EXTENSIONS = 'img asc vrt hgt dem flt bil adf dt0 dt1 dt2 grd bt sdat'.split(' ');

export interface Converted {
  /** Holds the converted bytes under the user's path, with nothing beside them. */
  files: Files;
  /** Such as "HFA, through GDAL". */
  format: string;
  /** The user's files that were read. */
  paths: string[];
  /** Whole sentences, without the file's name. The first says that GDAL was used. */
  notes: string[];
}

/** A path as one word of a command. A name that a shell would act on is left for the user to type. */
function commandWord(path: string): string {
  const safe = path.startsWith('-') ? `./${path}` : path;
  if (/^[\w./:-]+$/.test(safe)) return safe;
  return /["$`%!\\\n]/.test(safe) ? 'FILE' : `"${safe}"`;
}

function commandFor({ path, holds, member }: ConversionRequest): string {
  const local = isUrl(path) ? baseName(path) : path;
  const source = commandWord(member === undefined ? local : `/vsizip/${local}/${member}`);
  return holds === 'raster'
    ? `gdal_translate -co TILED=YES -co COMPRESS=DEFLATE ${source} converted.tif`
    : `ogr2ogr -f GPKG -nlt CONVERT_TO_LINEAR converted.gpkg ${source}`;
}

/**
 * `isKnown` says that the file is of a format that GDAL reads, so that a failure is an error.
 * Otherwise GDAL is only tried, and undefined leaves the caller to say what is wrong.
 */
export async function throughGdal(
  files: Files,
  request: ConversionRequest,
  isKnown: boolean,
): Promise<Converted | undefined> {
  const { path } = request;
  const conversion = isUrl(path) ? undefined : await files.convert?.(request);
  if (conversion?.kind === 'converted') {
    const { bytes, driver, converter, paths, warnings } = conversion;
    const notes = [
      `It was read by ${converter}, as ${driver}.`,
      ...warnings.map((text) => `GDAL warns: ${text}.`),
    ];
    return { files: memoryFiles({ [path]: bytes }), format: `${driver}, through GDAL`, paths, notes };
  }
  if (!isKnown) return undefined;
  const refuse = (problem: string): InputError => new InputError(problem, { file: path });
  if (conversion?.kind === 'not-opened') {
    throw refuse(
      `GDAL could not open it (${conversion.reason}). If it is cut short or damaged, copy or export it again.`,
    );
  }
  const obstacle = isUrl(path)
    ? 'is given only files on disk. Download it and give its path, or convert it'
    : conversion
      ? 'is not installed or not on the PATH. Install it, or convert the file where it is'
      : 'cannot be run from here. Convert the file first';
  throw refuse(`this format is read through GDAL, which ${obstacle}: ${commandFor(request)}`);
}

const startOf = async (files: Files, path: string): Promise<string> =>
  String.fromCharCode(...(await (await files.open(path)).read(0, 4096)));

/** These extensions are used for lists of points or for features too, so the file's start decides. */
const SHARED_EXTENSIONS: Record<string, RegExp> = { asc: /^\W*(ncols|north:)/i, vrt: /<VRTDataset/ };

/** By its start, in any encoding, since features come in XML too and bytes in memory have no true name. */
export async function isLandXml(files: Files, path: string): Promise<boolean> {
  const extension = extensionOf(path);
  if (extension === 'landxml') return true;
  if (extension !== 'xml' && (isUrl(path) || baseName(path) !== 'dem.tif')) return false;
  return /^\W*<[^]*?LandXML/.test((await startOf(files, path)).replaceAll('\0', ''));
}

/** Whether a path leads to a grid, and not to features. */
export async function holdsRaster(files: Files, path: string): Promise<boolean> {
  const extension = extensionOf(path);
  if (/^tiff?$/.test(extension)) return true;
  const names = await files.list(path);
  if (names) return isGridFolder(names);
  if (await isLandXml(files, path)) return true;
  const head = await startOf(files, path);
  const isNamedSo =
    RASTER_EXTENSIONS.includes(extension) && SHARED_EXTENSIONS[extension]?.test(head) !== false;
  return isNamedSo || TIFF_START.test(head);
}

/** An Arc/Info grid is a folder of .adf files. */
export const isGridFolder = (names: readonly string[]): boolean =>
  names.some((name) => /^hdr\.adf$/i.test(name));

/** Undefined for a GeoTIFF, and for a file that nothing reads as a raster. */
export async function rasterThroughGdal(files: Files, path: string): Promise<Converted | undefined> {
  const extension = extensionOf(path);
  const isKnown = RASTER_EXTENSIONS.includes(extension);
  if (/^tiff?$/.test(extension) || (!isKnown && (isUrl(path) || !files.convert))) return undefined;
  if (TIFF_START.test(await startOf(files, path))) return undefined;
  return throughGdal(files, { path, holds: 'raster' }, isKnown);
}
