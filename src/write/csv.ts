import type { Position } from 'geojson';
import { rowsOf, type Layer, type LayerFeature, type Rows } from '../../layers/index.js';
import type { Result } from '../study/result.js';
import { allBut, ByteWriter } from './bytes.js';

export type Cell = string | number | boolean | null | undefined;

const PLAIN = allBut('",;');
const FORMULA = /^(?=\s*[=+\-@]|[\t\r])/;

/** A spreadsheet would run text that starts like a formula, so that gets an apostrophe. */
function writeText(out: ByteWriter, text: string): void {
  const first = text.charCodeAt(0);
  const startsPlainly = first > 64 || (first >= 48 && first <= 57) || text === '';
  if (!startsPlainly || !out.plainText(text, PLAIN))
    out.text(`"${text.replace(FORMULA, "'").replaceAll('"', '""')}"`);
}

function writeRow(out: ByteWriter, cells: readonly Cell[]): void {
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (i > 0) out.byte(44);
    if (typeof cell === 'number') out.number(cell);
    else if (cell !== null && cell !== undefined) writeText(out, String(cell));
  }
  out.byte(13);
  out.byte(10);
}

/** With a byte-order mark, without which Excel misreads degrees and µ. */
export function* csvOf<Row>(
  header: readonly string[],
  rows: Rows<Row>,
  cellsOf: (row: Row) => Cell[],
): Iterable<Uint8Array> {
  const out = new ByteWriter();
  out.text('\ufeff');
  writeRow(out, header);
  for (let i = 0; i < rows.length; i++) {
    writeRow(out, cellsOf(rows.at(i)!));
    if (out.isFull) yield out.take();
  }
  yield out.take();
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

export function findingsCsv({ findings }: Result): Iterable<Uint8Array> {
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

export function obstaclesCsv({ layers }: Result): Iterable<Uint8Array> {
  const [mast, array] = [
    positionOf(layers.facilities, 'glide-slope'),
    positionOf(layers.facilities, 'localizer'),
  ];
  const threshold = [0, 0] as const;
  return csvOf(OBSTACLE_COLUMNS, rowsOf(layers.obstacles), (feature) => {
    const p = feature.properties;
    const position = feature.geometry.coordinates as Position;
    // prettier-ignore
    return [
      p.sourceId, p.kind, p.role, p.description, p.surface, p.penetrationFt, p.accuracyCode, p.accuracyFt, p.topElevationFt,
      p.surfaceElevationFt, p.alongFt, p.rightFt, distanceFrom(threshold, feature), distanceFrom(mast, feature), distanceFrom(array, feature), position[1], position[0], p.source,
    ];
  });
}
