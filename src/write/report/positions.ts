// How the report gives a position: by station and offset, in degrees, and on the grid of `--crs`.
import { markup, type Markup, type MarkupValue } from '../../base/markup.js';
import type { Point } from '../../geo/shapes.js';
import { UNIT_NAMES } from '../../geo/units.js';
import type { Relief } from '../../results/scene.js';
import type { DrawingCrs } from '../exports/dxf/projection.js';
import type { Sheet } from '../sheet.js';
import { figure, note } from './parts.js';
import { frameOf } from './plan.js';

/** What a report shows besides its result. */
export interface ReportExtras {
  grid?: DrawingCrs;
  relief?: Relief;
}

/** Such as 12+34, in hundreds of feet from the threshold. */
function stationOf(alongFt: number, digits: number): string {
  const text = Math.abs(alongFt)
    .toFixed(digits)
    .padStart(digits > 0 ? 4 + digits : 3, '0');
  const cut = digits > 0 ? -3 - digits : -2;
  return `${alongFt < 0 && Number(text) > 0 ? '−' : ''}${text.slice(0, cut)}+${text.slice(cut)}`;
}

export interface Positions {
  headings: string[];
  cells(point: Point): MarkupValue[];
  note: Markup;
}

/** The columns of a table, for points in the runway frame that are known to `digits` decimals of a foot. */
export function positionsIn(sheet: Sheet & ReportExtras, digits = 0): Positions {
  const [frame, { grid }] = [frameOf(sheet), sheet];
  return {
    headings: [
      '#Station',
      '#Offset, ft',
      ...(grid ? ['#Latitude, longitude', '#Northing, easting'] : ['#Latitude', '#Longitude']),
    ],
    cells([alongFt, rightFt]) {
      const [lon, lat] = frame.toLonLat(alongFt, rightFt);
      const offset = figure(Math.abs(rightFt), digits);
      const onRunway = [
        stationOf(alongFt, digits),
        Number(offset) === 0 ? offset : `${offset} ${rightFt < 0 ? 'L' : 'R'}`,
      ];
      if (!grid) return [...onRunway, figure(lat, 7), figure(lon, 7)];
      const [easting, northing] = grid.fromLonLat(lon, lat);
      return [
        ...onRunway,
        markup`${figure(lat, 7)}<br>${figure(lon, 7)}`,
        markup`${figure(northing, digits + 1)}<br>${figure(easting, digits + 1)}`,
      ];
    },
    note: note(
      `Stations are in hundreds of feet from the threshold toward the stop end, and left and right are as the landing pilot sees them.${grid ? ` Northings and eastings are in ${grid.name}, in ${UNIT_NAMES[grid.unit]}.` : ''}`,
    ),
  };
}
