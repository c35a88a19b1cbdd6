// A datum on the GRS80 or WGS84 ellipsoid is taken to be WGS84, as nearly all are to within a few feet. These are
// the exceptions: those whose every shift to WGS84 in the EPSG database is over 5 m.

const run = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** `spellings` covers EPSG's and Esri's names, and `codes` the systems on the datum. */
const OFFSET_DATUMS: { name: string; spellings: RegExp; codes: number[] }[] = [
  { name: 'CGRS93', spellings: /CGRS.?93|Cyprus.Geodetic/i, codes: run(6309, 6312) },
  { name: 'GGRS87', spellings: /GGRS.?(19)?87|Greek.Geodetic/i, codes: [4121, 2100] },
  { name: 'Israel 1993', spellings: /Israel(.1993|$)/i, codes: [4141, 2039] },
  { name: 'NGN', spellings: /^(D_)?NGN$|^National.Geodetic.Network$/i, codes: [4318, 31838, 31839] },
  { name: 'KUDAMS', spellings: /KUDAMS|Kuwait.Utility/i, codes: [4319, 31900, 31901] },
  { name: 'ST87 Ouvea', spellings: /ST87.Ouvea/i, codes: [4750, 3164] },
  {
    name: 'VN-2000',
    spellings: /(VN|Vietnam).2000/i,
    codes: [4756, 3405, 3406, ...run(5896, 5899), ...run(6956, 6959), ...run(9205, 9218)],
  },
];

export function isOffsetDatum(datumName: string): boolean {
  return OFFSET_DATUMS.some(({ spellings }) => spellings.test(datumName));
}

/** The datum's name, if this EPSG system is on one of them. */
export function offsetDatumOfCode(code: number): string | undefined {
  return OFFSET_DATUMS.find(({ codes }) => codes.includes(code))?.name;
}
