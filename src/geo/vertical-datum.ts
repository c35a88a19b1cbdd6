// What a DEM's heights are measured from.
import { hasEllipsoidHeights } from './ellipsoid-heights.js';

export const ELLIPSOID = 'ellipsoid';

/** By EPSG's codes for the system or its datum, or by name. "NGVD29 converted to NAVD88" is the first. */
const DATUMS: Record<string, RegExp> = {
  NAVD88: /(^|[:+]\s*)(5103|5703|6360|8228)$|navd|north.american.vertical/i,
  NGVD29: /(^|[:+]\s*)(5102|5702|7968)$|ngvd|national.geodetic.vertical/i,
  EGM96: /(^|[:+]\s*)5773$|egm.?96/i,
  EGM2008: /(^|[:+]\s*)3855$|egm.?(20)?08/i,
  // GeoTIFF 1.0 has a code for each ellipsoid.
  [ELLIPSOID]: /^50[0-3]\d$|^ellipsoid|ellipsoid(al)?[ _]height/i,
};

/** The datum that the first telling label declares. A label is a code, a name or WKT. */
export function verticalDatumOf(labels: readonly (string | number | undefined)[]): string | undefined {
  for (const label of labels) {
    const text = String(label ?? '').trim();
    if (hasEllipsoidHeights(text)) return ELLIPSOID;
    const name = Object.keys(DATUMS).find((each) => DATUMS[each]!.test(text));
    if (name) return name;
  }
  return undefined;
}

/**
 * How far a datum may lie from NAVD 88 in the United States. NGVD 29 is farthest from it in the Rockies, and the
 * world's geoids are in the Northwest and Alaska.
 */
export const datumErrorFt = (datum: string | undefined): number => (/^(NGVD|EGM)/.test(datum ?? '') ? 7 : 0);
