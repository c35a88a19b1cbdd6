import { unique } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import type { Files } from '../../base/files.js';
import { list, quote } from '../../base/format.js';
import { RunwayFrame } from '../../geo/frame.js';
import type { Study } from '../../study/schema.js';
import { endName, isDecommissioned, NasrAirport } from './airport.js';
import { facilities, otherSystems } from './facilities.js';
import { landingRunway, otherRunways } from './runways.js';
import { readTables } from './tables.js';

export interface NasrSystem {
  /** FAA's identifier: "MSO". */
  airport: string;
  runway: string;
  /** The localizer's identifier, without its I. */
  ident: string;
  /** Such as "ILS/DME" or "LDA". */
  type: string;
  /** As NASR gives it: "I", "IIIB", or empty. */
  category: string;
}

/** FAA's airport and ILS tables for one cycle. */
export interface Nasr {
  /** Every file that was read. */
  readonly paths: string[];
  /** Every localizer that is not decommissioned. */
  systems(): NasrSystem[];
  /** Takes "MSO" or "KMSO", and "7" or "07". Throws an InputError that names what NASR lacks. */
  study(airport: string, runway: string): { study: Study; warnings: string[] };
  /** An airport and all its runways, without its systems. */
  airport(code: string): Required<Pick<Study, 'airport' | 'otherRunways'>> & { warnings: string[] };
}

// prettier-ignore
const SYSTEM_TYPES: Record<string, string> = {
  LS: 'ILS', LD: 'ILS/DME', LC: 'LOC', LE: 'LOC/DME', LG: 'LOC/GS', LA: 'LDA', DD: 'LDA/DME', SF: 'SDF', SD: 'SDF/DME',
};

/** The effective date of the airport's rows; both dates where its APT and ILS rows are of different cycles. */
function cycleOf(airport: NasrAirport): string | undefined {
  const rows = [...airport.rows('APT_BASE'), ...airport.rows('ILS_BASE')];
  const dates = rows.map((row) => row.text('EFF_DATE').replace(/^(\d{4})\/(\d\d)\//, '$1-$2-'));
  return list(unique(dates.filter(Boolean))) || undefined;
}

function factsOf(airport: NasrAirport): NonNullable<Study['airport']> {
  const [base] = airport.rows('APT_BASE');
  const tower = base?.text('TWR_TYPE_CODE');
  return {
    id: airport.id,
    elevationFt: base?.number('ELEV'),
    towered: tower ? tower !== 'NON-ATCT' : undefined,
    nasrCycle: cycleOf(airport),
  };
}

/** Reads a folder or zip of NASR's CSV files. */
export async function openNasr(files: Files, path: string): Promise<Nasr> {
  const { tables, paths } = await readTables(files, path);
  const byIcao = new Map([...tables.APT_BASE!].map(([id, [row]]) => [row!.text('ICAO_ID'), id]));
  byIcao.delete('');

  function findAirport(code: string): NasrAirport {
    const typed = code.trim().toUpperCase();
    const known = (id: string | undefined): boolean =>
      id !== undefined && (tables.APT_BASE!.has(id) || tables.ILS_BASE?.has(id) === true);
    const id = [typed, byIcao.get(typed), /^K(\w{3})$/.exec(typed)?.[1]].find(known);
    if (id) return new NasrAirport(id, tables);
    throw new InputError(
      `it has no airport ${quote(code)}. Give the FAA or ICAO identifier, such as MSO or KMSO.`,
      { file: path },
    );
  }

  function study(code: string, runwayId: string): { study: Study; warnings: string[] } {
    const airport = findAirport(code);
    const refuse = (problem: string): InputError =>
      new InputError(problem, { file: path, place: `${airport.id} ${runwayId}` });
    const [end] = airport.at('APT_RWY_END', runwayId);
    const [ils] = airport.at('ILS_BASE', runwayId);
    if (!end) {
      const ends = list(airport.rows('APT_RWY_END').map(endName)) || 'none';
      const advice = ils
        ? 'An ILS is listed for it, so the APT and ILS files may be of different cycles.'
        : 'Give one of them.';
      throw refuse(`APT_RWY_END.csv has no such runway end. The airport's are ${ends}. ${advice}`);
    }

    const warnings: string[] = [];
    const runway = landingRunway(airport, end, warnings, refuse);
    const frame = RunwayFrame.between(runway.threshold, runway.stopEnd);
    if (!ils) {
      const cause = tables.ILS_BASE
        ? `NASR lists no ILS for runway ${runway.id}`
        : 'The NASR files include no ILS_BASE.csv';
      warnings.push(`${cause}, so the study's facilities are proposed ones.`);
    }
    const filled: Study = {
      version: 1,
      name: `${airport.id} runway ${runway.id}`,
      airport: factsOf(airport),
      runway,
      aircraft: null,
      ...(ils && facilities(airport, ils, frame, warnings, refuse)),
      otherRunways: otherRunways(airport, end.text('RWY_ID'), warnings),
      otherIls: tables.ILS_BASE && otherSystems(airport, ils),
    };
    // Drops the keys that NASR left undefined.
    return { study: JSON.parse(JSON.stringify(filled)) as Study, warnings };
  }

  const systems = (): NasrSystem[] =>
    [...(tables.ILS_BASE?.values() ?? [])]
      .flat()
      .filter((row) => !isDecommissioned(row))
      .map((row) => ({
        airport: row.text('ARPT_ID'),
        runway: endName(row),
        ident: row.text('ILS_LOC_ID'),
        type: SYSTEM_TYPES[row.text('SYSTEM_TYPE_CODE')] ?? row.text('SYSTEM_TYPE_CODE'),
        category: row.text('CATEGORY'),
      }));

  function wholeAirport(code: string): ReturnType<Nasr['airport']> {
    const airport = findAirport(code);
    const warnings: string[] = [];
    return { airport: factsOf(airport), otherRunways: otherRunways(airport, '', warnings)!, warnings };
  }
  return { paths, systems, study, airport: wholeAirport };
}
