import type { Position } from 'geojson';
import type { Layer, LayerFeature } from '../../layers/index.js';
import type { Result } from '../study/result.js';
import { inPieces } from './output-file.js';

export type Cell = string | number | boolean | null | undefined;

const NEEDS_CARE = /[",;\r\n\t]|^\s*[=+\-@]/;

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
function cellOf(value: Cell): string {
  if (typeof value !== 'string') return value === null || value === undefined ? '' : String(value);
  if (!NEEDS_CARE.test(value)) return value;
  return `"${value.replace(/^(?=\s*[=+\-@]|[\t\r])/, "'").replaceAll('"', '""')}"`;
}

/** With a byte-order mark, without which Excel misreads degrees and µ. */
export function* csvOf<Row>(
  header: readonly string[],
  rows: readonly Row[],
  cellsOf: (row: Row) => Cell[],
): Iterable<string> {
  yield `\ufeff${header.map(cellOf).join(',')}\r\n`;
  yield* inPieces(rows, (row) => `${cellsOf(row).map(cellOf).join(',')}\r\n`);
}

const FINDING_COLUMNS = [
  'id',
  'title',
  'paragraph',
  'level',
  'status',
  'value',
  'limit',
  'unit',
  'basis',
  'message',
] as const;

export function findingsCsv({ findings }: Result): Iterable<string> {
  return csvOf(FINDING_COLUMNS, findings, (finding) => FINDING_COLUMNS.map((column) => finding[column]));
}

export function positionOf(layer: Layer, kind: string): [alongFt: number, rightFt: number] | undefined {
  const properties = layer.features.find((feature) => feature.properties.kind === kind)?.properties;
  return properties && [properties.alongFt as number, properties.rightFt as number];
}

/** To a tenth of a foot; null where there is no such antenna. */
export function distanceFrom(
  origin: readonly [number, number] | undefined,
  { properties }: LayerFeature,
): number | null {
  if (!origin) return null;
  return (
    Math.round(
      10 *
        Math.sqrt(
          ((properties.alongFt as number) - origin[0]) ** 2 +
            ((properties.rightFt as number) - origin[1]) ** 2,
        ),
    ) / 10
  );
}

// prettier-ignore
const OBSTACLE_COLUMNS = [
  'sourceId', 'kind', 'role', 'description', 'surface', 'penetrationFt', 'accuracyCode', 'accuracyFt', 'topElevationFt',
  'surfaceElevationFt', 'alongFt', 'rightFt', 'fromThresholdFt', 'fromGlideSlopeFt', 'fromLocalizerFt', 'lat', 'lon', 'source',
];

export function obstaclesCsv({ layers }: Result): Iterable<string> {
  const [mast, array] = [
    positionOf(layers.facilities, 'glide-slope'),
    positionOf(layers.facilities, 'localizer'),
  ];
  return csvOf(OBSTACLE_COLUMNS, layers.obstacles.features, (feature) => {
    const p = feature.properties;
    const [lon, lat] = feature.geometry.coordinates as Position;
    // prettier-ignore
    return [
      p.sourceId, p.kind, p.role, p.description, p.surface, p.penetrationFt, p.accuracyCode, p.accuracyFt, p.topElevationFt,
      p.surfaceElevationFt, p.alongFt, p.rightFt, distanceFrom([0, 0], feature), distanceFrom(mast, feature), distanceFrom(array, feature), lat, lon, p.source,
    ];
  });
}
