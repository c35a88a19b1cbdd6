// Has an installed GDAL convert a format that we do not read into one that we do.
import { execFile, type ChildProcess } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { InputError } from '../base/errors.js';
import {
  extensionOf,
  folderOf,
  joinPath,
  normalisePath,
  type Conversion,
  type ConversionRequest,
} from '../base/files.js';
import { number } from '../base/format.js';
import { LIMITS } from '../base/limits.js';
import { withPublicNames } from '../base/urls.js';
import { cleaningUp, inScratchFolder, makeScratchFolder } from './scratch.js';
import { writing } from './write-file.js';

interface GdalExit {
  isInstalled: boolean;
  stdout: string;
  warnings: string[];
  /** GDAL reports some faults, such as a mosaic's missing tile, and then exits as if all were well. */
  failure: string | undefined;
}

/** What GDAL says of a file, and how it is to be converted. */
interface GdalConversion {
  driver: string;
  /** Absolute paths of the files that hold its data. */
  parts: string[];
  program: string;
  argumentsFor(target: string): string[];
}

const MOST_CELLS = 250_000_000;
const MOST_MINUTES = 10;
const SETTINGS = {
  CPL_DEBUG: 'OFF',
  // Before 3.9, GDAL would write a mask beside the converted file, and its voids would be lost.
  GDAL_TIFF_INTERNAL_MASK: 'YES',
  GDAL_VRT_ENABLE_PYTHON: 'NO',
  GML_DOWNLOAD_WFS_SCHEMA: 'NO',
  // In degrees. GDAL's usual 4 would leave a curve of 1,000 ft radius over half a foot out.
  OGR_ARC_STEPSIZE: '0.5',
};
const GEOTIFF_OPTIONS = ['TILED=YES', 'COMPRESS=DEFLATE', 'ZLEVEL=1', 'INTERLEAVE=BAND', 'BIGTIFF=IF_SAFER'];
/** The files beside a file of features that hold part of it, by its extension. */
const COMPANIONS: Record<string, string[]> = { tab: ['dat', 'map', 'id'], mif: ['mid'], gml: ['xsd', 'gfs'] };

function run(program: string, args: string[]): Promise<GdalExit> {
  const options = {
    env: { ...process.env, ...SETTINGS },
    timeout: MOST_MINUTES * 60_000,
    maxBuffer: 2 ** 26,
    windowsHide: true,
  };
  let child: ChildProcess | undefined;
  const start = (): Promise<GdalExit> =>
    new Promise((settle) => {
      child = execFile(program, args, options, (error, stdout, stderr) => {
        const said = (kind: string): string[] =>
          [...stderr.matchAll(new RegExp(`^${kind} \\d+: (.*?)\\.?$`, 'gm'))].map(([, text]) =>
            withPublicNames(text!),
          );
        const stopped = error?.killed ? `it did not finish in ${MOST_MINUTES} minutes` : `${program} failed`;
        settle({
          isInstalled: error?.code !== 'ENOENT',
          stdout,
          warnings: [...new Set(said('Warning'))].slice(0, 5),
          // A GeoTIFF of signed heights cannot hold their color table, which is only for display.
          failure:
            said('ERROR').find((text) => !/Unable to export color table/.test(text)) ??
            (error ? stopped : undefined),
        });
      });
    });
  return cleaningUp(() => void child?.kill('SIGKILL'), start);
}

function rasterPlan(description: string, source: string, file: string): GdalConversion {
  const {
    driverShortName,
    files = [],
    size = [0, 0],
    bands = [],
  } = JSON.parse(description) as {
    driverShortName: string;
    files?: string[];
    size?: [number, number];
    bands?: { type: string }[];
  };
  if (bands.length === 0) {
    throw new InputError(
      'it holds several grids, or none. Take out the one with the heights, using gdal_translate.',
      { file },
    );
  }
  const cells = size[0] * size[1] * bands.length;
  if (cells > MOST_CELLS) {
    throw new InputError(
      `it has ${number(cells)} cells, over the limit of ${number(MOST_CELLS)} for a file that GDAL converts. Convert it yourself with gdal_translate, whose -projwin cuts it down to the airport's surroundings.`,
      { file },
    );
  }
  // GDAL takes a short ENVI file to be sparse, and fills the rest with zeros.
  const cellBytes = Number(/\d+/.exec(bands[0]!.type)?.[0] ?? 8) / 8;
  if (
    driverShortName === 'ENVI' &&
    (statSync(source, { throwIfNoEntry: false })?.size ?? 0) < cells * cellBytes
  ) {
    throw new InputError(
      'it is cut short or compressed: it is smaller than its .hdr says. Copy or export it again.',
      { file },
    );
  }
  const options = GEOTIFF_OPTIONS.flatMap((option) => ['-co', option]);
  return {
    driver: driverShortName,
    parts: files,
    program: 'gdal_translate',
    argumentsFor: (target) => ['-q', '-of', 'GTiff', ...options, source, target],
  };
}

/** GDAL would otherwise write a file of its own beside the user's GML. */
const openOptions = (source: string): string[] =>
  /^(gml|xml)$/.test(extensionOf(source)) ? ['-oo', 'WRITE_GFS=NO'] : [];

function featuresPlan(description: string, source: string, onDisk: string): GdalConversion {
  const isFolder = statSync(onDisk).isDirectory();
  const folder = isFolder ? onDisk : dirname(onDisk);
  const stem = basename(onDisk, extname(onDisk));
  const isPart = (name: string): boolean =>
    isFolder
      ? extensionOf(name) !== 'lock'
      : basename(name, extname(name)) === stem &&
        (COMPANIONS[extensionOf(onDisk)] ?? []).includes(extensionOf(name));
  // A layer may have an ordinary field named "fid" or "geom", as a GeoPackage calls its own two columns.
  const rowNumber = /^fid: /im.test(description) ? ['-lco', 'FID=converted_row'] : [];
  const layout = ['-lco', 'SPATIAL_INDEX=NO', '-lco', 'GEOMETRY_NAME=converted_shape', ...rowNumber];
  const options = ['-nlt', 'CONVERT_TO_LINEAR', ...layout, ...openOptions(source)];
  return {
    driver: /using driver `(.*)' successful/.exec(description)?.[1] ?? 'features',
    parts: readdirSync(folder)
      .sort()
      .filter(isPart)
      .map((name) => join(folder, name)),
    program: 'ogr2ogr',
    argumentsFor: (target) => ['-f', 'GPKG', ...options, target, source],
  };
}

/** The user's file and its parts, each by a path that starts where the user's does. */
function inputPaths(path: string, onDisk: string, parts: string[]): string[] {
  const named = [onDisk, ...parts.map((part) => resolve(part))]
    .filter((part) => existsSync(part) && statSync(part).isFile())
    .map((part) => {
      const fromFolder = normalisePath(relative(dirname(onDisk), part));
      return part === onDisk ? path : joinPath(folderOf(path.replace(/\/+$/, '')), fromFolder);
    });
  return [...new Set(named)];
}

/** `onDisk` is absolute, so GDAL cannot take it for an option. No shell is involved. */
export async function convertWithGdal(
  { path, holds, member }: ConversionRequest,
  onDisk: string,
): Promise<Conversion> {
  const source = member === undefined ? onDisk : `/vsizip/{${onDisk}}/${member}`;
  const isRaster = holds === 'raster';
  const [version, description] = await Promise.all([
    run(isRaster ? 'gdal_translate' : 'ogr2ogr', ['--version']),
    isRaster
      ? run('gdalinfo', ['-json', '-nomd', '-noct', source])
      : run('ogrinfo', ['-ro', '-so', '-al', '-nocount', '-noextent', ...openOptions(source), source]),
  ]);
  if (!version.isInstalled || !description.isInstalled) return { kind: 'no-gdal' };
  if (description.failure) return { kind: 'not-opened', reason: description.failure };
  const plan = isRaster
    ? rasterPlan(description.stdout, source, path)
    : featuresPlan(description.stdout, source, onDisk);

  const make = (): string => writing(tmpdir(), () => makeScratchFolder(tmpdir()));
  return inScratchFolder(make, async (folder) => {
    const target = join(folder, isRaster ? 'converted.tif' : 'converted.gpkg');
    const { failure, warnings } = await run(plan.program, plan.argumentsFor(target));
    const refuse = (problem: string): InputError => new InputError(problem, { file: path });
    if (failure)
      throw refuse(
        `GDAL could not read all of it (${failure}). If it is cut short or damaged, copy or export it again.`,
      );
    if (statSync(target).size > LIMITS.binaryBytes) {
      throw refuse(
        `it comes to over ${LIMITS.binaryBytes / 2 ** 20} MB once converted. Cut it down to the airport's surroundings.`,
      );
    }
    return {
      kind: 'converted',
      bytes: readFileSync(target),
      driver: plan.driver,
      converter: /^GDAL [\w.]+/.exec(version.stdout)?.[0] ?? 'GDAL',
      paths: inputPaths(path, onDisk, plan.parts),
      // Where GDAL names a file, the user's own path is enough.
      warnings: warnings.map((text) => text.replaceAll(onDisk, path).replaceAll(target, path)),
    };
  });
}
