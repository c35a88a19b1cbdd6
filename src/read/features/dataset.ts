import { InputError } from '../../base/errors.js';
import { extensionOf, findSidecar, readWhole, type ByteSource, type Files } from '../../base/files.js';
import { list } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import { otherFormat } from '../other-formats.js';
import { decode, decodeText, GUESSED_ENCODING } from '../text.js';
import { holdsRaster } from '../through-gdal.js';
import { isZip, openZip } from '../zip.js';
import { joinMembers, membersOf, ZIPPED } from './archive.js';
import { isCadFile, openCadFile } from './cad-file.js';
import { looksLikeDof, readDof } from './dof.js';
import { isGdalFormat, openThroughGdal } from './gdal-dataset.js';
import type { Dataset, FileLayer, ReadOptions } from './layer.js';
import { stemOf } from './pick-layer.js';
import { readSidecarText } from './sidecar.js';

const FORMATS = 'a shapefile, GeoJSON, KML, KMZ, GeoPackage, DXF, CSV or an FAA Digital Obstacle File';
const SPREADSHEET = 'this is a spreadsheet. Save the sheet as CSV.';
const RASTER = 'this is a raster, not a file of features. List terrain under "dem".';
const NOT_READ = new Map([
  ...['xls', 'ods'].map((extension) => [extension, SPREADSHEET] as const),
  ...['tif', 'tiff'].map((extension) => [extension, RASTER] as const),
]);

async function loadText(
  source: ByteSource,
  options: ReadOptions,
): Promise<{ text: string; warnings: string[] }> {
  const bytes = await readWhole(source, LIMITS.textBytes);
  const head = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf)([^"']+)/i.exec(head)?.[1];
  const { text, guessed } = decodeText(bytes, source.name, options.encoding ?? declared);
  return { text, warnings: guessed ? [GUESSED_ENCODING] : [] };
}

async function openKml(sources: ByteSource[], file: string, options: ReadOptions): Promise<Dataset> {
  const documents = [];
  for (const source of sources) documents.push({ file: source.name, ...(await loadText(source, options)) });
  const warnings = new Set(documents.flatMap((document) => document.warnings));
  return (await import('./kml.js')).readKml(documents, file, [...warnings]);
}

async function openArchive(files: Files, zipPath: string, options: ReadOptions): Promise<Dataset> {
  const source = await files.open(zipPath);
  const zip = await openZip(source);
  if (zip.paths.includes('xl/workbook.xml')) return (await import('./xlsx.js')).openWorkbook(source, options);
  // GDAL and QGIS write each layer of a KMZ as a document of its own.
  const documents = zip.paths.filter((path) => extensionOf(path) === 'kml');
  if (extensionOf(source.name) === 'kmz' && documents.length > 0) {
    const sources = await Promise.all(documents.map((path) => zip.open(path)));
    return { ...(await openKml(sources, source.name, options)), format: 'KMZ' };
  }
  const members = await membersOf(zip);
  if (members.length === 0) {
    const held = zip.paths.length > 0 ? `only ${list(zip.paths, 8)}` : 'nothing';
    throw new InputError(`the zip holds ${held}. Give ${FORMATS}.`, { file: source.name });
  }
  return joinMembers(members, async (member) => {
    const extension = extensionOf(member);
    if (extension === 'gdb') return (await openThroughGdal(files, zipPath, { isKnown: true, member }))!;
    if (/^xls[xm]$/.test(extension))
      return (await import('./xlsx.js')).openWorkbook(await zip.open(member), options);
    if (ZIPPED.flat().includes(extension)) return openMember(zip, member, options);
    const file = `${source.name}/${member}`;
    throw new InputError('this is not read inside a zip. Unzip it, and give the file itself.', { file });
  });
}

async function openText(files: Files, path: string, head: string, options: ReadOptions): Promise<Dataset> {
  const source = await files.open(path);
  const file = source.name;
  const single = (format: string, read: (text: string) => FileLayer | Promise<FileLayer>): Dataset => {
    const open = async (): Promise<FileLayer> => {
      const { text, warnings } = await loadText(source, options);
      const layer = await read(text);
      layer.warnings.push(...warnings);
      return layer;
    };
    return { format, layers: [{ name: stemOf(path), open }] };
  };

  if (/^\s*</.test(head)) return openKml([source], file, options);
  // eslint-disable-next-line no-control-regex -- a GeoJSON sequence starts with the record separator
  if (/^[\s\x1e]*(\{|\[\s*[{[\]])/.test(head) || /json/.test(extensionOf(path))) {
    return single('GeoJSON', async (text) => (await import('./geojson.js')).readGeoJson(text, file));
  }
  if (looksLikeDof(head)) return single('DOF', (text) => readDof(text, file));
  return single('CSV', async (text) => {
    const { readCsv } = await import('./csv.js');
    const sidecars: string[] = [];
    const prj = options.crs ? undefined : await readSidecarText(files, path, ['prj'], sidecars);
    return { ...(await readCsv(text, file, { ...options, crs: options.crs ?? prj })), sidecars };
  });
}

const startsAsShapefile = (bytes: Uint8Array): boolean =>
  bytes[0] === 0 && bytes[2] === 0x27 && bytes[3] === 0x0a;

/** Whether a file with zero bytes in it is ours to read, or to refuse. */
function isOwnBinaryFormat(path: string, bytes: Uint8Array, head: string): boolean {
  const isNamedSo = [...ZIPPED.flat(), 'kmz', 'zip'].includes(extensionOf(path));
  const isText = !decode(bytes).text.includes('\0');
  return (
    isNamedSo || isText || startsAsShapefile(bytes) || head.startsWith('SQLite') || isCadFile(path, head)
  );
}

/** Goes by content, since files are often misnamed. */
async function openMember(files: Files, path: string, options: ReadOptions): Promise<Dataset> {
  const shapefile: Dataset = {
    format: 'Shapefile',
    layers: [
      {
        name: stemOf(path),
        open: async () => (await import('./shapefile.js')).readShapefile(files, path, options),
      },
    ],
  };
  // Not even looked into, so that a zip unpacks only the layer that is wanted.
  if (extensionOf(path) === 'shp') return shapefile;
  const source = await files.open(path);
  const isLarge = source.sizeBytes > LIMITS.textBytes && extensionOf(path) !== 'gpkg';
  if (isLarge || source.sizeBytes > LIMITS.binaryBytes) {
    await readWhole(source, isLarge ? LIMITS.textBytes : LIMITS.binaryBytes);
  }
  const bytes = await source.read(0, 4096);
  const head = decode(bytes).text;
  if (source.sizeBytes <= bytes.length && head.trim() === '') {
    throw new InputError('the file is empty. Export it again.', { file: source.name });
  }
  if (head.startsWith('SQLite format 3'))
    return (await import('./geopackage.js')).openGeoPackage(files, path);
  if (startsAsShapefile(bytes)) return shapefile;
  if (extensionOf(path) === 'gpkg') {
    throw new InputError('this is not a GeoPackage. Export it again.', { file: source.name });
  }
  if (isCadFile(path, head)) return openCadFile(files, path, head, options);
  return openText(files, path, head, options);
}

/** Finds a file's format and its layers. */
export async function openDataset(files: Files, path: string, options: ReadOptions): Promise<Dataset> {
  const extension = extensionOf(path);
  const refusal = NOT_READ.get(extension);
  if (/\.gdb\/*$/i.test(path)) return (await openThroughGdal(files, path, { isKnown: true }))!;
  const source = await files.open(path);
  if (refusal) throw new InputError(refusal, { file: path });
  if (/^xls[xm]$/.test(extension)) return (await import('./xlsx.js')).openWorkbook(source, options);
  if (['dbf', 'shx', 'prj', 'cpg'].includes(extension)) {
    const shp = (await findSidecar(files, path, ['shp'])) ?? 'its .shp';
    throw new InputError(`this is only a part of a shapefile. Give ${shp}.`, { file: path });
  }
  const bytes = await source.read(0, 4096);
  if (isZip(bytes)) return openArchive(files, path, options);
  if (await holdsRaster(files, path)) throw new InputError(RASTER, { file: path });
  const head = String.fromCharCode(...bytes);
  const isKnown = isGdalFormat(path, head);
  const isStrange = head.includes('\0') && !isOwnBinaryFormat(path, bytes, head) && !otherFormat(head);
  const converted = isKnown || isStrange ? await openThroughGdal(files, path, { isKnown }) : undefined;
  return converted ?? openMember(files, path, options);
}
