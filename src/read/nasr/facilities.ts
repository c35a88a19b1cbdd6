import type { InputError } from '../../base/errors.js';
import { degrees } from '../../base/format.js';
import type { RunwayFrame } from '../../geo/frame.js';
import { distanceBetween } from '../../geo/plane.js';
import type { Study } from '../../study/schema.js';
import { oppositeEndId } from '../runway-ids.js';
import { endKey, endName, isDecommissioned, placeOf, unalignedKind } from './airport.js';
import type { NasrAirport, NasrPlace } from './airport.js';
import { courseOffsetDeg } from './course.js';
import type { NasrRow } from './tables.js';

type Facilities = Pick<Study, 'category' | 'localizer' | 'glideSlope' | 'markers' | 'dme' | 'ndb'>;

const MARKERS = { outer: 'OM', middle: 'MM', inner: 'IM' } as const;
const WITH_GLIDE_SLOPE = ['LS', 'LD', 'LG'];
const MOST_OFFSET_DEG = 60;

/** MKR_FAC_TYPE_CODE has M for a marker, C for a compass locator and R for an NDB, alone or together. */
function siteWith(airport: NasrAirport, end: string, position: string, kind: RegExp): NasrRow | undefined {
  const sites = airport.at('ILS_MKR', end).filter((row) => row.text('ILS_COMP_TYPE_CODE') === position);
  return sites.find((row) => kind.test(row.text('MKR_FAC_TYPE_CODE') || 'M'));
}

/** The opposite end, where NASR lists the same DME under it. Two on one site differ in their channels. */
function sharedDme(airport: NasrAirport, own: NasrRow, frame: RunwayFrame): string | undefined {
  const [row] = airport.at('ILS_DME', oppositeEndId(endKey(endName(own))));
  if (!row || !placeOf(row) || row.text('CHANNEL') !== own.text('CHANNEL')) return undefined;
  const [a, b] = [placeOf(own)!, placeOf(row)!].map(({ lon, lat }) => frame.toFrame(lon, lat));
  return distanceBetween(a!, b!) < 20 ? endName(row) : undefined;
}

/** The components of one system, where they stand. NASR has no antenna types, so none is set. */
export function facilities(
  airport: NasrAirport,
  ils: NasrRow,
  frame: RunwayFrame,
  warnings: string[],
  refuse: (problem: string) => InputError,
): Facilities {
  const end = endName(ils);
  // With no position a component would be taken for a proposed one, and would pass.
  const locate = (row: NasrRow, name: string): NasrPlace => {
    const place = placeOf(row);
    if (!place) throw refuse(`NASR lacks the position of the ${name}. Write a study that gives it.`);
    const status = row.text('COMPONENT_STATUS');
    if (status && !status.startsWith('OPERATIONAL'))
      warnings.push(`NASR lists the ${name} as ${status.toLowerCase()}.`);
    return place;
  };

  const array = locate(ils, 'localizer');
  const remarks = airport.at('ILS_RMK', end).map((row) => row.text('REMARK'));
  const offsetDeg = courseOffsetDeg(ils, array, remarks, frame, warnings);
  if (Math.abs(offsetDeg ?? 0) > MOST_OFFSET_DEG) {
    throw refuse(
      `the course is ${degrees(Math.abs(offsetDeg!), 0)} off the runway, past the ${MOST_OFFSET_DEG}° that a study can describe. It serves a circling approach, not this runway.`,
    );
  }
  const kind = unalignedKind(ils);
  if (kind) warnings.push(`This is an ${kind}, not an ILS, so some criteria may not apply to it.`);

  const [slope] = airport.at('ILS_GS', end);
  if (!slope && WITH_GLIDE_SLOPE.includes(ils.text('SYSTEM_TYPE_CODE'))) {
    warnings.push(
      "NASR's type for this system has a glide slope, but it lists none, so the study is of the localizer alone.",
    );
  }
  const [dmeRow] = airport.at('ILS_DME', end);
  const dme = dmeRow && locate(dmeRow, 'DME');
  const beacon = Object.values(MARKERS)
    .map((position) => siteWith(airport, end, position, /[CR]/))
    .find(Boolean);
  const marker = (name: keyof typeof MARKERS): NasrPlace | null => {
    const row = siteWith(airport, end, MARKERS[name], /M/);
    return row ? locate(row, `${name} marker`) : null;
  };
  return {
    category: /^I{1,3}/.exec(ils.text('CATEGORY'))?.[0] as Study['category'],
    localizer: {
      ...array,
      frequencyMhz: ils.number('LOC_FREQ'),
      courseOffsetDeg: offsetDeg,
      // NASR's own class decides, not an angle that we derived.
      lda: kind ? true : offsetDeg ? false : undefined,
    },
    glideSlope: slope
      ? {
          ...locate(slope, 'glide slope'),
          angleDeg: slope.number('G_S_ANGLE'),
          frequencyMhz: slope.number('G_S_FREQ'),
        }
      : null,
    markers: { outer: marker('outer'), middle: marker('middle'), inner: marker('inner') },
    dme: dme && { ...dme, sharedWith: sharedDme(airport, dmeRow, frame) },
    ndb: beacon && {
      ...locate(beacon, 'NDB'),
      class: beacon.text('MKR_FAC_TYPE_CODE').includes('C') ? 'compass-locator' : undefined,
    },
  };
}

/** NASR does not say which systems are interlocked. */
export function otherSystems(airport: NasrAirport, own: NasrRow | undefined): Study['otherIls'] {
  return airport
    .rows('ILS_BASE')
    .filter((row) => row !== own && !isDecommissioned(row))
    .map((row) => {
      const outer = siteWith(airport, endName(row), MARKERS.outer, /M/);
      return {
        runway: endName(row),
        frequencyMhz: row.number('LOC_FREQ'),
        outerMarker: outer && placeOf(outer),
      };
    });
}
