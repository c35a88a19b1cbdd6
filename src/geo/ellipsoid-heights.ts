// A system in three dimensions measures heights from the ellipsoid, which in the United States lies up to 175 ft
// from sea level. Undoing that takes a geoid model, so such heights are refused wherever they would be used.

/** EPSG's three-dimensional forms of NAD83, WGS 84, ITRF and IGS. */
const CODES = new Set([
  4327, 4329, 4359, 4361, 4893, 4955, 4957, 4979, 4985, 4987, 6319, 6321, 6324, 6782, 7657, 7659, 7661, 7663,
  7665, 7816, 7900, 7901, 7902, 7903, 7904, 7905, 7906, 7907, 7908, 7909, 7910, 7911, 7912, 8231, 8235, 8239,
  8244, 8248, 8251, 8254, 8542, 8544, 9002, 9005, 9008, 9011, 9013, 9016, 9018, 9071, 9074, 9379, 9754, 9989,
]);

const WKT_SIGNS = [
  /ellipsoid(al)?[ _]height/i,
  // Esri gives a geographic system a unit of length, or builds a vertical one on a horizontal datum.
  /\bLINUNIT\s*\[/i,
  /\bVERTCS\s*\[\s*"[^"]*"\s*,\s*DATUM\s*\[/i,
  // In WKT 1, vertical datums of type 2002 are ellipsoids.
  /\bVERT_DATUM\s*\[\s*"[^"]*"\s*,\s*2002\b/i,
];

/** Whether a coordinate system, given as a code, a name or WKT, has heights over the ellipsoid. */
export function hasEllipsoidHeights(crsText: string): boolean {
  const text = crsText.trim();
  if (text.includes('[')) return WKT_SIGNS.some((sign) => sign.test(text));
  return (
    /crs:?84h$/i.test(text) || CODES.has(Number(/^(?:\S*epsg\W[\s\d.:/]*?)?(\d{4,6})$/i.exec(text)?.[1]))
  );
}
