// Files of features that an installed GDAL reads for us.
import { InputError } from '../../base/errors.js';
import { extensionOf, type Files } from '../../base/files.js';
import { throughGdal } from '../through-gdal.js';
import type { Dataset } from './layer.js';

const EXTENSIONS = 'gdb mif gml gpx fgb e00 parquet mdb osm pbf vrt topojson'.split(' ');
/** MapInfo's .tab shares its extension with tab-separated text, and GML is often named .xml. */
const STARTS = /^\s*!table\s|^\s*<(?![^]*<kml)[^]*opengis\.net\/gml/i;

/** `head` is the start of the file, as text. */
export function isGdalFormat(path: string, head: string): boolean {
  const isPlainDatabase = head.startsWith('SQLite format 3') && !head.includes('GPKG');
  return (
    EXTENSIONS.includes(extensionOf(path)) ||
    STARTS.test(head) ||
    (isPlainDatabase && extensionOf(path) === 'sqlite')
  );
}

/** Undefined only where the format is not `isKnown`, and GDAL does not read it either. */
export async function openThroughGdal(
  files: Files,
  path: string,
  { isKnown, member }: { isKnown: boolean; member?: string },
): Promise<Dataset | undefined> {
  const converted = await throughGdal(files, { path, holds: 'features', member }, isKnown);
  if (!converted) return undefined;
  const { openGeoPackage } = await import('./geopackage.js');
  const { layers } = await openGeoPackage(converted.files, path).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    throw new InputError('GDAL found no layer of features in it. Check that it was copied whole.', {
      file: path,
    });
  });
  return {
    format: converted.format,
    paths: converted.paths,
    layers: layers.map(({ name, open }) => ({
      name,
      async open() {
        const layer = await open();
        layer.warnings.push(...converted.notes);
        if (converted.format.startsWith('GPX'))
          Object.assign(layer, { zUnit: 'm', fieldUnits: { ele: 'm' } });
        return layer;
      },
    })),
  };
}
