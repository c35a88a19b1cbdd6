// A zip of features. Whatever in it may hold features is a layer, so that none is passed over unasked.
import { unique } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { extensionOf, findSidecar, SIDECAR } from '../../base/files.js';
import { list } from '../../base/format.js';
import { decode } from '../text.js';
import type { Zip } from '../zip.js';
import { holdsTable, isPosition } from './csv-notes.js';
import { changing, type Dataset } from './layer.js';
import { stemOf } from './pick-layer.js';

/** Of two members with one stem, the one of the earlier kind is named by the stem. */
export const ZIPPED = [
  ['shp', 'gpkg', 'geojson', 'kml'],
  ['gdb'],
  ['dat', 'csv', 'tsv', 'json'],
  ['dxf'],
  ['txt', 'xlsx', 'xlsm'],
];
/** Styles, projects, documents and pictures. */
const NO_FEATURES =
  /^(|qml|qg[sz]|sld|lyrx?|mxd|aprx|xs[dl]|pdf|docx?|rtf|html?|md|png|jpe?g|gif|bmp|svg|tiff?|[jp]gw|ini|lock|log|url|ds_store)$/;
const SAMPLE_BYTES = 2 ** 16;

const rankOf = (path: string): number =>
  ZIPPED.findIndex((kinds) => kinds.includes(extensionOf(path))) + 1 || Infinity;

/** Text beside a map layer is often only a read-me, a list of fields or metadata. */
async function mayHoldFeatures(zip: Zip, path: string): Promise<boolean> {
  const extension = extensionOf(path);
  // With no shapes beside it, it is a table of its own.
  if (extension === 'dbf') return !(await findSidecar(zip, path, ['shp']));
  if (!/^(csv|tsv|txt|json|xml)$/.test(extension))
    return !SIDECAR.test(extension) && !NO_FEATURES.test(extension) && !/thumbs\.db$/i.test(path);
  const { text } = decode(await (await zip.open(path)).read(0, SAMPLE_BYTES));
  if (extension === 'xml') return /<(kml|gpx|osm|LandXML)\b|featureMember|wfs:member/.test(text);
  if (extension === 'json') return /"(features|geometry|coordinates|arcs|lat|latitude)"/i.test(text);
  const rows = text.split(/[\r\n]+/).map((line) => line.split(/[,;\t|]/));
  return extension === 'txt' ? rows.some(isPosition) : holdsTable(rows);
}

/** A File Geodatabase's folder counts as one member. */
export async function membersOf(zip: Zip): Promise<string[]> {
  const all = unique(zip.paths.map((path) => /^.*\.gdb(?=\/)/i.exec(path)?.[0] ?? path));
  const members: string[] = [];
  for (const path of all) if (await mayHoldFeatures(zip, path).catch(() => true)) members.push(path);
  // Where nothing looks like features, the reader of the text can best say why.
  return members.length > 0 ? members : all.filter((path) => rankOf(path) < Infinity);
}

/** The layers of all the members, as one dataset. */
export async function joinMembers(
  members: string[],
  open: (path: string) => Promise<Dataset>,
): Promise<Dataset> {
  const formats = new Set<string>();
  const layers: Dataset['layers'] = [];
  for (const path of members) {
    const isRivaled = members.some(
      (other) => other !== path && rankOf(other) <= rankOf(path) && stemOf(other) === stemOf(path),
    );
    const name = isRivaled ? path : stemOf(path);
    const member = await open(path).catch((error: unknown) => {
      if (members.length === 1 || !(error instanceof InputError)) throw error;
      // One bad member must not bar the others.
      layers.push({ name, open: () => Promise.reject(error) });
    });
    if (!member) continue;
    const { format } = member;
    formats.add(format);
    // What a member reads lies inside the zip, which is the one file to hash.
    const inside = changing(member, (layer) => ({ ...layer, format, sidecars: [] }));
    const { whole, several, layers: own } = inside;
    if (members.length === 1 && (whole ?? several)) return inside;
    // Two drawings or workbooks often have layers of the same name.
    const prefix = several || format === 'XLSX' ? `${name}/` : '';
    if (whole) layers.push({ name, open: whole });
    else if (own.length === 1 && !/GeoPackage|GDAL/.test(format)) layers.push({ ...own[0]!, name });
    else layers.push(...own.map((layer) => ({ ...layer, name: prefix + layer.name })));
  }
  return { format: list([...formats]), layers };
}
