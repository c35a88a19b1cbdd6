// Finds a file's format by its content, since files are often misnamed. Each reader is loaded only when it is needed.
import { InputError } from '../../base/errors.js';
import { extensionOf, findSidecar, readWhole, type ByteSource, type Files } from '../../base/files.js';
import { list } from '../../base/format.js';
import { LIMITS } from '../../base/limits.js';
import { BY_EXTENSION, otherFormat, RASTER } from '../other-formats.js';
import { decode, decodeText, GUESSED_ENCODING, knownEncoding } from '../text.js';
import { holdsRaster, throughGdal } from '../through-gdal.js';
import { isZip, openZip } from '../zip.js';
import { joinMembers, membersOf, ZIPPED } from './archive.js';
import { looksLikeDof, readDof } from './dof.js';
import { changing, type Dataset, type FileLayer, type ReadOptions } from './layer.js';
import { stemOf } from './pick-layer.js';
import { Beside } from './sidecar.js';

const FORMATS = 'a shapefile, GeoJSON, KML, KMZ, GeoPackage, DXF, CSV or an FAA Digital Obstacle File';
const GDAL_EXTENSIONS = /^(mif|gml|gpx|fgb|e00|parquet|mdb|osm|pbf|vrt|topojson)$/;
/** MapInfo's .tab shares its extension with tab-separated text, and GML is often named .xml. */
const GDAL_START = /^\s*!table\s|^\s*<(?![^]*<kml)[^]*opengis\.net\/gml/i;
const DXF_START = /^\s*(999 *(\r\n?|\n).*\s+)*0 *[\r\n]+ *SECTION\s/;
// eslint-disable-next-line no-control-regex -- a GeoJSON sequence starts with the record separator
const JSON_START = /^[\s\x1e]*(\{|\[\s*[{[\]])/;
/** XML may name its encoding, and a drawing from before AutoCAD 2007 its code page. */
const CODE_PAGE = /(?<=^\s*<\?xml[^>]*encoding\s*=\s*["'])(?!utf)[^"']+|(?<=\$DWGCODEPAGE\s+3\s+)\S+/i;

const warned = (dataset: Dataset, warnings: string[]): Dataset =>
  changing(dataset, (layer) => (layer.warnings.push(...warnings), layer));

const single = (format: string, path: string, read: () => FileLayer | Promise<FileLayer>): Dataset => ({
  format,
  layers: [{ name: stemOf(path), open: async () => read() }],
});

async function loadText(source: ByteSource, { encoding }: ReadOptions): Promise<ReturnType<typeof decode>> {
  const bytes = await readWhole(source, LIMITS.textBytes);
  const read = decodeText(bytes, source.name, encoding);
  const named = read.guessed && CODE_PAGE.exec(read.text.slice(0, 2 ** 16))?.[0];
  return named && knownEncoding(named) ? decodeText(bytes, source.name, named) : read;
}

/** Undefined only where the format is not `isKnown`, and GDAL does not read it either. */
async function openThroughGdal(
  files: Files,
  path: string,
  member?: string,
  isKnown = true,
): Promise<Dataset | undefined> {
  const converted = await throughGdal(files, { path, holds: 'features', member }, isKnown);
  if (!converted) return undefined;
  const { format, paths, notes } = converted;
  const { openGeoPackage } = await import('./geopackage.js');
  const empty = 'GDAL found no layer of features in it. Check that it was copied whole.';
  const dataset = warned({ ...(await openGeoPackage(converted.files, path, empty)), format, paths }, notes);
  if (!format.startsWith('GPX')) return dataset;
  return changing(dataset, (layer) => ({ ...layer, zUnit: 'm', fieldUnits: { ele: 'm' } }));
}

async function openArchive(files: Files, path: string, options: ReadOptions): Promise<Dataset> {
  const source = await files.open(path);
  const zip = await openZip(source);
  if (zip.paths.includes('xl/workbook.xml')) return (await import('./xlsx.js')).openWorkbook(source, options);
  // GDAL and QGIS write each layer of a KMZ as a document of its own.
  const documents = [];
  for (const each of extensionOf(source.name) === 'kmz' ? zip.paths : []) {
    const part = await zip.open(each);
    if (extensionOf(each) === 'kml') documents.push({ file: part.name, ...(await loadText(part, options)) });
  }
  if (documents.length > 0) {
    const dataset = { ...(await import('./kml.js')).readKml(documents, source.name), format: 'KMZ' };
    return warned(dataset, documents.some(({ guessed }) => guessed) ? [GUESSED_ENCODING] : []);
  }
  const members = await membersOf(zip);
  if (members.length === 0) {
    const held = zip.paths.length > 0 ? `only ${list(zip.paths, 8)}` : 'nothing';
    throw new InputError(`the zip holds ${held}. Give ${FORMATS}.`, { file: source.name });
  }
  return joinMembers(members, async (member) => {
    if (extensionOf(member) === 'gdb') return (await openThroughGdal(files, path, member))!;
    if (ZIPPED.flat().includes(extensionOf(member))) return openDataset(zip, member, options, true);
    const file = `${source.name}/${member}`;
    throw new InputError('this is not read inside a zip. Unzip it, and give the file itself.', { file });
  });
}

async function openText(text: string, file: string, beside: Beside, options: ReadOptions): Promise<Dataset> {
  const head = text.slice(0, 4096);
  const extension = extensionOf(file);
  const placed = async (): Promise<ReadOptions> => ({
    ...options,
    crs: options.crs ?? (await beside.text('prj')),
  });
  if (text.trim() === '') throw new InputError('the file is empty. Export it again.', { file });
  if (DXF_START.test(head) || (extension === 'dxf' && /^\s*(0|999)\s/.test(head)))
    return (await import('./dxf/index.js')).openDxf({ text, file }, await placed());
  if (BY_EXTENSION.has(extension)) throw new InputError(BY_EXTENSION.get(extension)!, { file });
  if (/^\s*</.test(head)) return (await import('./kml.js')).readKml([{ file, text }], file);
  if (JSON_START.test(head) || extension.includes('json')) {
    const { layerOfGeoJson, parseValues } = await import('./geojson.js');
    return single('GeoJSON', file, () => layerOfGeoJson(parseValues(text, file), file));
  }
  if (looksLikeDof(head)) return single('DOF', file, () => readDof(text, file));
  return single('CSV', file, async () => (await import('./csv.js')).readCsv(text, file, await placed()));
}

export async function openDataset(
  files: Files,
  path: string,
  options: ReadOptions,
  isZipped = false,
): Promise<Dataset> {
  if (/\.gdb\/*$/i.test(path)) return (await openThroughGdal(files, path))!;
  const extension = extensionOf(path);
  const source = await files.open(path);
  const file = source.name;
  const beside = new Beside(files, path);
  const shapefile = single('Shapefile', path, async () =>
    (await import('./shapefile.js')).readShapefile(source, beside, options),
  );
  // Not even looked into, so that a zip unpacks only the layer that is wanted.
  if (extension === 'shp' && isZipped) return shapefile;
  if (/^xls[xm]$/.test(extension)) return (await import('./xlsx.js')).openWorkbook(source, options);
  if (/^(xls|ods|dgn)$/.test(extension)) throw new InputError(BY_EXTENSION.get(extension)!, { file });
  if (/^(dbf|shx|prj|cpg)$/.test(extension)) {
    const shp = (await findSidecar(files, path, ['shp'])) ?? 'its .shp';
    throw new InputError(`this is only a part of a shapefile. Give ${shp}.`, { file });
  }
  const bytes = await source.read(0, 4096);
  if (isZip(bytes) && !isZipped) return openArchive(files, path, options);
  if (await holdsRaster(files, path)) throw new InputError(RASTER, { file });
  const head = String.fromCharCode(...bytes);
  if (extension === 'shp' || head.startsWith("\0\0'\n")) return shapefile;
  const isDatabase = head.startsWith('SQLite format 3');
  const isSpatiaLite = isDatabase && extension === 'sqlite' && !head.includes('GPKG');
  if (GDAL_EXTENSIONS.test(extension) || GDAL_START.test(head) || isSpatiaLite)
    return (await openThroughGdal(files, path))!;
  if (isDatabase) return (await import('./geopackage.js')).openGeoPackage(files, path);
  if (head.includes('\0') && decode(bytes).text.includes('\0')) {
    const other = otherFormat(head) ?? BY_EXTENSION.get(extension);
    if (other) throw new InputError(other, { file });
    const isOurs = [...ZIPPED.flat(), 'kmz', 'zip'].includes(extension);
    const converted = isOurs ? undefined : await openThroughGdal(files, path, undefined, false);
    if (converted) return converted;
  }
  const { text, guessed } = await loadText(source, options);
  const dataset = warned(await openText(text, file, beside, options), guessed ? [GUESSED_ENCODING] : []);
  return changing(dataset, (layer) => ({ ...layer, sidecars: beside.paths }));
}
