// Each abbreviation is spelled out once, in a note beside the part of the report that first uses it.
import { markup, type Markup } from '../../base/markup.js';

const ABBREVIATIONS: Record<string, string> = {
  AC: 'advisory circular',
  ALSF: 'approach lighting system with sequenced flashing lights',
  ARDH: 'achieved reference datum height',
  CFR: 'Code of Federal Regulations',
  DEM: 'digital elevation model',
  DME: 'distance measuring equipment',
  FAA: 'Federal Aviation Administration',
  ILS: 'instrument landing system',
  LDA: 'localizer-type directional aid',
  MALSR: 'medium-intensity approach lighting system with runway alignment indicator lights',
  MH: 'medium-power homing',
  NAD83: 'North American Datum of 1983',
  NASR: 'National Airspace System Resource',
  NAVD88: 'North American Vertical Datum of 1988',
  NCP: 'National Airspace System change proposal',
  NDB: 'nondirectional beacon',
  NGVD29: 'National Geodetic Vertical Datum of 1929',
  NM: 'nautical miles',
  NOTAM: 'notice to airmen',
  OFZ: 'obstacle free zone',
  POCS: 'precision obstacle clearance surface',
  RDH: 'reference datum height',
  TCH: 'threshold crossing height',
  TERPS: 'terminal instrument procedures',
  µA: 'microamperes of needle deflection',
};

/** Gives a function that is called with each part of one report, in order. */
export function abbreviationNotes(): (part: Markup) => Markup | undefined {
  const unexplained = new Set(Object.keys(ABBREVIATIONS));
  return (part) => {
    const words = new Set(part.text.replace(/<[^>]*>/g, ' ').match(/[A-Zµ][A-Z\d]+(?=s?\b)/g));
    const fresh = [...unexplained].filter((name) => words.has(name));
    for (const name of fresh) unexplained.delete(name);
    return fresh.length > 0
      ? markup`<p class="note abbreviations">${fresh.map((name, i) => markup`${i > 0 && '; '}<b>${name}</b>: ${ABBREVIATIONS[name]}`)}.</p>`
      : undefined;
  };
}
