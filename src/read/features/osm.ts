// OpenStreetMap's habits, whatever format its data was exported to.
import { LIMITS } from '../../base/limits.js';
import type { FileLayer } from './layer.js';

/** GDAL, QuickOSM and Overpass Turbo each write one of these. */
const OSM_FIELD = /^(osm_id|osm_way_id|@id|full_id|other_tags|all_tags)$/;
/** `"tunnel"=>"yes"` as GDAL packs tags, or `"tunnel":"yes"` as JSON does. A shapefile may cut the list short. */
const PACKED_TAG = /"((?:[^"\\]|\\.)+)"\s*(?:=>|:)\s*"((?:[^"\\]|\\.)*)"/g;

const tagsIn = (packed: unknown): [name: string, value: string][] =>
  Array.from(String(packed ?? '').matchAll(PACKED_TAG), (tag) => [unescaped(tag[1]!), unescaped(tag[2]!)]);
const unescaped = (text: string): string => text.replace(/\\(.)/g, '$1');
/** Makes a field of each tag that is packed with others into one, and notes that bare lengths are meters. */
export function withOsmTags(layer: FileLayer): FileLayer {
  const own = layer.fields;
  // Geofabrik's shapefiles, which have "fclass", come with no heights. Any there are the user's.
  if (own.some((name) => OSM_FIELD.test(name)) && !own.includes('fclass'))
    layer.fieldUnits ??= { height: 'm', ele: 'm' };
  const packed = own.findIndex((name) => /^((other|all)_?)?tags$/i.test(name));
  if (packed < 0 || layer.readFrom) return layer;
  const names = new Set<string>();
  for (const row of layer.rows()) for (const [name] of tagsIn(row.value(packed))) names.add(name);
  // A city has thousands of tags. Those with a colon, such as the names in other languages, give way first.
  const added = [...names]
    .filter((name) => !own.includes(name))
    .sort((a, b) => +a.includes(':') - +b.includes(':'));
  const fields = [...own, ...added].slice(0, LIMITS.fields);
  return {
    ...layer,
    fields,
    *rows() {
      for (const row of layer.rows()) {
        const tags = new Map(tagsIn(row.value(packed)));
        const value = (field: number): ReturnType<typeof row.value> =>
          (field < own.length ? row.value(field) : null) ?? tags.get(fields[field]!) ?? null;
        yield { ...row, value };
      }
    },
  };
}
