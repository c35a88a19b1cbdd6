import { InputError } from '../base/errors.js';
import { extensionOf } from '../base/files.js';
import { count, list, number } from '../base/format.js';
import type { LengthUnit } from '../geo/units.js';
import { diskFiles } from '../node/disk-files.js';
import { useNativeInflate } from '../node/inflate.js';
import { describeFeatures } from '../read/features/describe.js';
import { describeCloud, type CloudDescription } from '../read/lidar/describe.js';
import { cloudPathsOf } from '../read/lidar/open.js';
import { describeDem, type DemDescription } from '../load/terrain/describe-dem.js';
import { roleAdvice, roleOfName } from '../study/role-names.js';
import { holdsRaster, RASTER_EXTENSIONS } from '../read/through-gdal.js';
import { PublicNames } from '../study/url-secrets.js';
import { print, printable, printJson, printRows, warn } from './terminal.js';

interface InspectOptions {
  at?: string;
  verticalUnit?: LengthUnit;
  crs?: string;
  json?: boolean;
}

function placeOf(text: string): [lon: number, lat: number] {
  const [lon = NaN, lat = NaN, ...rest] = text
    .split(',')
    .map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (!(Math.abs(lon) <= 180 && Math.abs(lat) <= 90) || rest.length > 0)
    throw new InputError(
      `"${text}" is not a longitude and a latitude, in that order, such as -114.1,46.92.`,
      { place: '--at' },
    );
  return [lon, lat];
}

const boxText = (box: readonly number[], digits: number): string => {
  const [west, south, east, north] = box.map((value) => value.toFixed(digits));
  return `${west} to ${east} across, ${south} to ${north} up`;
};

export async function inspect(given: string, { at, json, ...options }: InspectOptions): Promise<void> {
  const names = new PublicNames();
  const path = names.add(given);
  const files = names.filesOf(diskFiles('.'));
  const clouds = await cloudPathsOf(files, path).catch(() => []);
  if (clouds.length > 0 && at === undefined) {
    const tiles: CloudDescription[] = [];
    for (const tile of clouds) tiles.push(await describeCloud(files, tile, options));
    warn(tiles.flatMap(({ warnings }) => warnings));
    return json ? printJson(clouds[0] === path ? tiles[0] : { path, tiles }) : tiles.forEach(printCloud);
  }
  if (await holdsRaster(files, path)) {
    useNativeInflate();
    const dem = await describeDem(files, path, {
      ...options,
      at: at === undefined ? undefined : placeOf(at),
    });
    warn(dem.warnings);
    return json ? printJson(dem) : printDem(dem);
  }
  if (at !== undefined) throw new InputError('--at reads a DEM, and this is no GeoTIFF.', { file: path });
  const description = await describeFeatures(files, path, { crs: options.crs });
  warn(description.layers.flatMap(({ warnings }) => warnings));
  if (json) {
    const layers = description.layers.map((layer) => ({
      ...layer,
      suggestedRole: roleOfName(layer.name) ?? undefined,
    }));
    return printJson({ path, ...description, layers });
  }
  print(
    printable(
      `${path}: ${description.format}${description.folders?.length ? `, with the folders ${list(description.folders, 10)}` : ''}`,
    ),
  );
  for (const {
    name,
    count: rows,
    geometryTypes,
    crs,
    unit,
    extent,
    lonLatExtent,
    zRange,
    zUnit,
    fields,
    problem,
  } of description.layers) {
    print('');
    printRows(
      rowsOf({
        Layer: name,
        Features: `${count(rows, 'feature')}: ${list(geometryTypes) || 'no geometry'}`,
        CRS: crs ? `${crs}, in ${unit}` : 'not known',
        Extent: extent && unit !== 'degree' ? boxText(extent, 1) : undefined,
        'In degrees': lonLatExtent && boxText(lonLatExtent, 5),
        Z: zRange && `${number(zRange[0], 2)} to ${number(zRange[1], 2)} ${zUnit ?? '(unit not declared)'}`,
        Fields:
          fields
            .map(
              (field) =>
                `${field.name}${field.sample === null ? '' : ` (${String(field.sample).slice(0, 24)})`}`,
            )
            .join(', ') || 'none',
        Role: roleAdvice(name),
        Problem: problem,
      }),
      '  ',
    );
  }
}

const rowsOf = (texts: Record<string, string | undefined>): [string, string][] =>
  Object.entries(texts).flatMap(([name, text]) => (text ? [[name, text]] : []));

const CLASS_NAMES: Record<string, string> = {
  0: 'never classified',
  1: 'unclassified',
  2: 'ground',
  3: 'low vegetation',
  4: 'medium vegetation',
  5: 'high vegetation',
  6: 'building',
  7: 'noise',
  9: 'water',
  17: 'bridge',
  18: 'high noise',
};

function printCloud(cloud: CloudDescription): void {
  const { crs, unit, extent, lonLatExtent, lowest, highest, withheld } = cloud;
  print(
    printable(
      `${cloud.path}: ${cloud.format} point cloud (LAS ${cloud.version}, point format ${cloud.pointFormat})`,
    ),
  );
  printRows(
    rowsOf({
      Points: `${number(cloud.points)}${withheld > 0 ? `, of which ${number(withheld)} withheld` : ''}`,
      Classes: Object.entries(cloud.classes)
        .map(([code, points]) => `${CLASS_NAMES[code] ?? `class ${code}`} ${number(points)}`)
        .join('; '),
      CRS: crs ? `${crs}, in ${unit}` : 'not known',
      Extent: extent && unit !== 'degree' ? boxText(extent, 2) : undefined,
      'In degrees': lonLatExtent ? boxText(lonLatExtent, 5) : undefined,
      Heights:
        lowest === null
          ? undefined
          : `${number(lowest, 2)} to ${number(highest!, 2)} ${cloud.verticalUnit ?? '(unit not declared)'}`,
      Datum: cloud.verticalDatum ?? undefined,
      Flown: cloud.surveyDate ?? 'not recorded',
      Problem: cloud.problem ?? undefined,
    }),
    '  ',
  );
}

function printDem(dem: DemDescription): void {
  const {
    path,
    width,
    height,
    format,
    crs,
    unit,
    verticalUnit,
    cellFt,
    extent,
    lonLatExtent,
    voidCells,
    lowest,
    highest,
    problem,
    value,
    elevationFt,
  } = dem;
  print(
    printable(
      `${path}: ${[...RASTER_EXTENSIONS, 'xml', 'landxml'].includes(extensionOf(path)) ? 'converted to ' : ''}GeoTIFF`,
    ),
  );
  const inUnit = verticalUnit ?? '(unit not declared)';
  printRows(
    rowsOf({
      Cells: `${number(width)} × ${number(height)}, ${format.sampleType}, ${format.compression}, in ${format.tiled ? 'tiles' : 'strips'}`,
      CRS: crs ? `${crs}, in ${unit}` : 'not known',
      Resolution:
        cellFt === null
          ? undefined
          : `${number(cellFt, 2)} ft (${number(cellFt * 0.3048, 2)} m) on the ground${dem.coarse ? ': too coarse to pass a site' : ''}`,
      Extent: extent && unit !== 'degree' ? boxText(extent, 1) : undefined,
      'In degrees': lonLatExtent ? boxText(lonLatExtent, 5) : undefined,
      Heights:
        typeof lowest === 'number' ? `${number(lowest, 2)} to ${number(highest!, 2)} ${inUnit}` : undefined,
      Voids:
        voidCells === undefined
          ? undefined
          : voidCells === 0
            ? 'none'
            : `${count(voidCells, 'cell')} (${number((100 * voidCells) / (width * height), 2)}%)`,
      Elevation:
        value === undefined
          ? undefined
          : value === null
            ? 'no data there'
            : elevationFt === null
              ? `${number(value, 2)} ${inUnit}`
              : `${number(elevationFt!, 2)} ft`,
      Problem: problem ?? undefined,
    }),
    '  ',
  );
}
