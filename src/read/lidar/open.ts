// One LAS, LAZ or COPC file, with its place on the earth and the unit of its heights.
import { ImageFileDirectory } from 'geotiff';
import { unique } from '../../base/collections.js';
import { InputError, orInputError } from '../../base/errors.js';
import { extensionOf, isUrl, joinPath, type ByteSource, type Files } from '../../base/files.js';
import { buildCrs } from '../../geo/crs-build.js';
import { parseCrs, type Crs } from '../../geo/crs.js';
import type { LengthUnit } from '../../geo/units.js';
import { verticalDatumOf } from '../../geo/vertical-datum.js';
import { crsPartsOf, declaredDatum, verticalUnitsOf, type TiffGeoKeys } from '../geotiff/geokeys.js';
import { Sidecars } from '../geotiff/sidecars.js';
import { damaged, readHeader, startsAsLas, type LasHeader } from './header.js';

export interface Cloud {
  source: ByteSource;
  header: LasHeader;
  /** An error where the file cannot be placed. */
  crs: Crs | InputError;
  /** Only where the file declares it, and does not contradict itself. */
  verticalUnit: LengthUnit | undefined;
  verticalDatum: string | undefined;
  /** The .prj file, if one was read. */
  sidecars: string[];
  /** Whole sentences that begin with the file's name. */
  warnings: string[];
}

export const isCloudName = (name: string): boolean => /^la[sz]$/.test(extensionOf(name));

/** A file itself, or all the files in a folder and in the folders within it. */
export async function pathsUnder(files: Files, path: string, depth = 4): Promise<string[]> {
  const names = isUrl(path) || depth === 0 ? undefined : await files.list(path);
  const paths = names ? [] : [path];
  for (const name of names?.filter((each) => !/^(\.|__MACOSX$)/.test(each)).sort() ?? [])
    paths.push(...(await pathsUnder(files, joinPath(path, name), depth - 1)));
  return paths;
}

/** The point clouds that a path stands for: itself, or the tiles in a folder. None, where it is something else. */
export async function cloudPathsOf(files: Files, path: string): Promise<string[]> {
  const paths = await pathsUnder(files, path);
  return paths[0] === path && (await startsAsLas(await files.open(path))) ? paths : paths.filter(isCloudName);
}

/** Some writers name a foot, and give it the size of a meter. */
const FOOT_OF_ONE_METER = /VERT.*UNIT\s*\[\s*"[^"]*(foot|feet)[^"]*"\s*,\s*1(\.0*)?\s*[,\]]/is;

/** `givenCrs` stands over the file's own. */
export async function openCloud(files: Files, path: string, givenCrs?: string): Promise<Cloud> {
  const source = await files.open(path);
  const header = await readHeader(source);
  const { records } = header;
  const sidecars = new Sidecars(files, path);
  const stored = textOf(records.get('LASF_Projection 2112') ?? records.get('liblas 2112')).split('\0')[0]!;
  let wkt = /\w\s*[[(]/.test(stored) ? stored : '';
  const keys = header.prefersWkt && wkt ? undefined : geoKeysOf(header);
  const own = await orInputError(async () => {
    const parts = keys && (await crsPartsOf(keys, path));
    if (parts) return buildCrs(parts, path);
    wkt ||= (await sidecars.text('prj'))?.text ?? '';
    return wkt ? parseCrs(wkt, path) : undefined;
  });
  const given = givenCrs === undefined ? undefined : await parseCrs(givenCrs, path);
  const labeled = own instanceof InputError ? undefined : own;
  const warnings = [...((given ?? labeled)?.warnings ?? [])];
  if (given && labeled && given.definition !== labeled.definition)
    warnings.push(`It is read as ${given.name}, as "crs" asks, though it says it is in ${labeled.name}.`);

  const keyed = keys && !given?.verticalUnit ? await verticalUnitsOf(keys, path) : [];
  const declared = [...keyed, labeled?.verticalUnit, FOOT_OF_ONE_METER.test(wkt) ? 'ft' : undefined] as const;
  const units = given?.verticalUnit
    ? [given.verticalUnit]
    : unique(declared).filter((unit) => unit !== undefined);
  const isDisputed = units.length > 1 && units.includes('m');
  if (isDisputed) warnings.push('It declares its heights in both meters and feet, so neither is trusted.');
  return {
    source,
    header,
    crs:
      given ??
      own ??
      new InputError(
        'the file does not say what coordinate system it is in. Give "crs", such as "EPSG:26911", or put its .prj file beside it.',
        { file: path },
      ),
    verticalUnit: isDisputed ? undefined : units[0],
    verticalDatum: keys ? declaredDatum(keys, [givenCrs, wkt]) : verticalDatumOf([givenCrs, wkt]),
    sidecars: sidecars.used,
    warnings: warnings.map((warning) => `${path}: ${warning}`),
  };
}

const textOf = (record: DataView | undefined): string =>
  record ? new TextDecoder('latin1').decode(record) : '';

/** LAS keeps the three tags of GeoTIFF's keys as records with the same numbers. */
function geoKeysOf({ records, file }: LasHeader): TiffGeoKeys | undefined {
  const [directory, doubles, text] = [34735, 34736, 34737].map((tag) =>
    records.get(`LASF_Projection ${tag}`),
  );
  if (!directory) return undefined;
  const shorts = Uint16Array.from({ length: directory.byteLength >> 1 }, (_, i) =>
    directory.getUint16(2 * i, true),
  );
  const numbers = Float64Array.from({ length: (doubles?.byteLength ?? 0) >> 3 }, (_, i) =>
    doubles!.getFloat64(8 * i, true),
  );
  if (!(4 + 4 * shorts[3]! <= shorts.length)) throw damaged('its GeoTIFF keys are cut off', file);
  const tags = new Map<number, unknown>([
    [34735, shorts],
    [34736, numbers],
    [34737, textOf(text)],
  ]);
  try {
    const values = new ImageFileDirectory(tags as never, new Map(), new Map(), 0).parseGeoKeyDirectory()!;
    return { values, pixelIsPoint: false, vertical: 'none' };
  } catch {
    throw damaged('its GeoTIFF keys are cut off', file);
  }
}
