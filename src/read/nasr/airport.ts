import type { LatLon } from '../../geo/shapes.js';
import { runwayEndId } from '../runway-ids.js';
import type { NasrRow, Table, TableName } from './tables.js';

export type NasrPlace = LatLon & { elevationFt?: number };

/** "07" and "7" are one end, since spreadsheets drop the zero. */
export const endKey = (id: string): string =>
  runwayEndId(id) ?? id.toUpperCase().replace(/^\s*0*(?=\d)|\s/g, '');

/** Gives a bare "7" its zero back. */
export const endName = (row: NasrRow): string => row.text('RWY_END_ID').replace(/^\d(?!\d)/, '0$&');

export function placeOf(row: NasrRow, elevationColumn = 'SITE_ELEVATION'): NasrPlace | undefined {
  const [lat, lon] = [row.number('LAT_DECIMAL'), row.number('LONG_DECIMAL')];
  if (lat === undefined || lon === undefined) return undefined;
  return { lat, lon, elevationFt: row.number(elevationColumn) };
}

export const isDecommissioned = (row: NasrRow): boolean => /^DECOM/.test(row.text('COMPONENT_STATUS'));

const UNALIGNED: Record<string, 'LDA' | 'SDF'> = { LA: 'LDA', DD: 'LDA', SF: 'SDF', SD: 'SDF' };

/** The kind of a system that need not be aligned for a straight-in approach. */
export const unalignedKind = (ils: NasrRow): 'LDA' | 'SDF' | undefined =>
  UNALIGNED[ils.text('SYSTEM_TYPE_CODE')];

/** One airport's rows of every table. */
export class NasrAirport {
  constructor(
    readonly id: string,
    private readonly tables: Partial<Record<TableName, Table>>,
  ) {}

  rows(table: TableName): NasrRow[] {
    return this.tables[table]?.get(this.id) ?? [];
  }

  /** The rows for one runway end, without what is decommissioned. */
  at(table: TableName, end: string): NasrRow[] {
    return this.rows(table).filter(
      (row) => endKey(row.text('RWY_END_ID')) === endKey(end) && !isDecommissioned(row),
    );
  }

  /** The glide slope of an end's ILS. That of an LDA is no guide to the runway's own approach. */
  alignedSlope(end: string): NasrRow | undefined {
    return this.at('ILS_BASE', end).some((ils) => !unalignedKind(ils))
      ? this.at('ILS_GS', end)[0]
      : undefined;
  }

  endsOf(runwayId: string): NasrRow[] {
    return this.rows('APT_RWY_END').filter((row) => row.text('RWY_ID') === runwayId);
  }
}
