import { InputError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { count } from '../../base/format.js';
import { isLandXml, rasterThroughGdal } from '../through-gdal.js';
import { readBand, type Band } from './band.js';
import type { EncodedBlock } from './block.js';
import { decodeBlock } from './decode.js';
import { readDirectories, type Directory } from './directory.js';
import { unsupported } from './errors.js';
import { blockHeightOf, fetchLayers, isLeftOut } from './fetch.js';
import { declaredDatum, readGeoKeys } from './geokeys.js';
import { findCrs, findGeoTransform, withWesternLongitudes, type Sources } from './georeference.js';
import { declaredVerticalUnit, readScaling, refusePictures } from './heights.js';
import { Sidecars } from './sidecars.js';
import type { GeoTiff, GeoTiffDescription, GeoTiffFormat, GeoTiffOptions } from './types.js';

export type { GeoTiff, GeoTiffDescription, GeoTiffFormat, GeoTiffOptions };

const OVERVIEW = 1;
const MASK = 4;

export async function openGeoTiff(
  files: Files,
  path: string,
  options: GeoTiffOptions = {},
): Promise<GeoTiff> {
  const { problem, crs, geoTransform, ...rest } = await describeGeoTiff(files, path, options);
  if (problem) throw problem;
  return { ...rest, crs: crs!, geoTransform: geoTransform! };
}

/** The same file, with these stored values as voids too. */
export function withVoids(tiff: GeoTiff, stored: readonly number[]): GeoTiff {
  async function fetchBlock(blockCol: number, blockRow: number, mayLeave = false): Promise<EncodedBlock> {
    const block = await tiff.fetchBlock(blockCol, blockRow, mayLeave);
    // The decoders test for `nodata` as they go, and each other value takes a pass of its own.
    const isFree = block.nodata === undefined && block.scale === 1;
    const [nodata, ...others] = isFree ? stored : [block.nodata, ...stored];
    return { ...block, nodata, otherVoids: [...block.otherVoids, ...(others as number[])] };
  }
  return { ...tiff, fetchBlock, readBlock: async (...place) => decodeBlock(await fetchBlock(...place)) };
}

/** Throws only where the values themselves cannot be read as heights. */
export async function describeGeoTiff(
  files: Files,
  path: string,
  options: GeoTiffOptions = {},
): Promise<GeoTiffDescription> {
  if (await isLandXml(files, path))
    return (await import('../landxml/index.js')).describeLandXml(files, path, options);
  const converted = await rasterThroughGdal(files, path);
  if (!converted) return describeTiff(files, path, options);
  const tiff = await describeTiff(converted.files, path, options);
  const warnings = [...converted.notes.map((note) => `${path}: ${note}`), ...tiff.warnings];
  return { ...tiff, warnings, sidecars: converted.paths.filter((each) => each !== path) };
}

async function describeTiff(
  files: Files,
  path: string,
  options: GeoTiffOptions,
): Promise<GeoTiffDescription> {
  const directories = await readDirectories(await files.open(path));
  const kinds = await Promise.all(
    directories.map(async (each) => (await each.number('NewSubfileType')) ?? 0),
  );
  const isGrid = (kind: number): boolean => !(kind & (OVERVIEW | MASK));
  const directory = directories[kinds.findIndex(isGrid)];
  if (!directory)
    throw new InputError('this holds only overviews or masks. Use the DEM itself.', { file: path });
  await refusePictures(directory);
  const band = await readBand(directory, 0);

  const sidecars = new Sidecars(files, path);
  const [warnings, doubts]: [string[], string[]] = [[], []];
  const keys = await readGeoKeys(directory);
  const aux = await sidecars.auxXml();
  const sources: Sources = { file: path, directory, keys, aux, sidecars, warnings, doubts };
  const { scaling, unit } = await readScaling(sources);
  scaling.nodata ??= options.nodata;
  const otherVoids =
    options.nodata === undefined || options.nodata === scaling.nodata ? [] : [options.nodata];
  const maskDirectory = directories[kinds.findIndex((kind) => (kind & (OVERVIEW | MASK)) === MASK)];
  const mask = await findMask(files, sources, band, maskDirectory);

  let problem: InputError | undefined;
  const note = (error: unknown): undefined => {
    if (!(error instanceof InputError)) throw error;
    problem ??= error;
  };
  const stated = await findGeoTransform(sources).catch(note);
  const crs = await findCrs(sources, options.crs).catch(note);
  const geoTransform = stated && withWesternLongitudes(stated, crs);
  const verticalUnit = await declaredVerticalUnit(sources, unit, crs, options.crs !== undefined).catch(note);

  const { sampleType, compression, predictor, littleEndian } = band.encoding;
  const format: GeoTiffFormat = {
    sampleType,
    compression,
    predictor,
    littleEndian,
    ...scaling,
    bands: (await directory.number('SamplesPerPixel')) ?? 1,
    tiled: band.tiled,
    bigTiff: directory.tiff.bigTiff,
    pixelIsPoint: keys.pixelIsPoint,
    masked: mask !== undefined,
    overviews: kinds.filter((kind) => (kind & (OVERVIEW | MASK)) === OVERVIEW).length,
  };
  if (format.bands > (mask ? 2 : 1))
    doubts.push(`It has ${format.bands} bands. The first is taken as the heights.`);
  if (sampleType === 'uint8' && scaling.scale === 1)
    doubts.push('Its values are single bytes, as in a hillshade.');
  const grids = kinds.filter(isGrid).length;
  if (grids > 1) warnings.push(`It holds ${grids} images. Only the first is read.`);
  const sparse = scaling.nodata === undefined ? band.byteCounts.filter((length) => length === 0).length : 0;
  if (sparse > 0) warnings.push(`It leaves out ${count(sparse, 'block')}, taken as voids, not zeros.`);

  const { width, height, tileWidth: blockWidth } = band;
  const blockHeight = blockHeightOf(band);
  async function fetchBlock(blockCol: number, blockRow: number, mayLeave = false): Promise<EncodedBlock> {
    const [left, top] = [blockCol * blockWidth, blockRow * blockHeight];
    const place = `block ${blockCol}, ${blockRow}`;
    if (!(left >= 0 && left < width && top >= 0 && top < height))
      throw new RangeError(`${path} has no ${place}`);
    return {
      file: path,
      place,
      width: blockWidth,
      height: blockHeight,
      ...scaling,
      otherVoids,
      validWidth: Math.min(blockWidth, width - left),
      validHeight: Math.min(blockHeight, height - top),
      ...(await fetchLayers(band, mask, blockCol, top, mayLeave)),
    };
  }
  return {
    name: path,
    width,
    height,
    blockWidth,
    blockHeight,
    geoTransform,
    crs,
    verticalUnit,
    verticalDatum: declaredDatum(keys, [options.crs, aux.crs, sources.prj]),
    format,
    problem,
    warnings: [...warnings, ...doubts, ...(crs?.warnings ?? [])].map((warning) => `${path}: ${warning}`),
    doubts,
    sidecars: sidecars.used,
    fetchBlock,
    isEmpty: (blockCol, blockRow) => isLeftOut(band, blockCol, blockRow),
    readBlock: async (blockCol, blockRow) => decodeBlock(await fetchBlock(blockCol, blockRow)),
  };
}

/** The mask inside the file, the one beside it, or the alpha band: GDAL's order. */
async function findMask(
  files: Files,
  { file, directory, sidecars }: Sources,
  band: Band,
  internal: Directory | undefined,
): Promise<Band | undefined> {
  const external = internal ? undefined : await sidecars.find('*.msk');
  const maskDirectory = external ? (await readDirectories(await files.open(external)))[0] : internal;
  if (!maskDirectory) {
    const extra = await directory.numbers('ExtraSamples');
    const hasAlpha =
      (await directory.number('SamplesPerPixel')) === 2 && (extra?.[0] === 1 || extra?.[0] === 2);
    return hasAlpha ? readBand(directory, 1) : undefined;
  }
  const mask = await readBand(maskDirectory, 0);
  if (mask.width !== band.width || mask.height !== band.height || mask.tileWidth !== band.tileWidth) {
    throw unsupported('its mask is not laid out as its heights are', file);
  }
  return mask;
}
