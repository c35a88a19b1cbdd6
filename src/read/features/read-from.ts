// GeoJSON that the library's `readFeatures` made is read as the file that it came from would be.
import { InputError } from '../../base/errors.js';
import { LENGTH_UNITS } from '../../geo/units.js';
import { isRecord } from '../../base/records.js';
import { dofAccuracy } from './dof.js';
import { carried, pathsOf, type FileLayer, type ReadFrom, type Row } from './layer.js';

/** A `crs` member shows that some tool has reprojected the collection since, so the record no longer holds. */
export function readFromOf(collection: unknown): ReadFrom | undefined {
  if (!isRecord(collection) || collection.crs || !isRecord(collection.readFrom)) return undefined;
  const { crs, fields, warnings, decimalMarks, file } = collection.readFrom;
  const isOurs =
    typeof file === 'string' &&
    [crs, decimalMarks].every(isRecord) &&
    [fields, warnings].every(Array.isArray);
  return isOurs ? (collection.readFrom as unknown as ReadFrom) : undefined;
}

export const hasZ = ({ geometries }: Row): boolean =>
  geometries.some((geometry) => pathsOf(geometry).some((path) => path.some(([, , z]) => z)));

/**
 * Turf builds a new collection from the features that it keeps, so each feature also carries its own `row` and
 * `zUnit`. Without the unit, a Z in feet would be read as meters.
 */
export function withFileKnowledge(
  layer: FileLayer,
  features: readonly Record<string, unknown>[],
  readFrom: ReadFrom | undefined,
): FileLayer {
  const markedUnit = features.find(({ zUnit }) => zUnit !== undefined)?.zUnit;
  if (!readFrom && markedUnit === undefined) return layer;
  const accuracyField = readFrom?.standardFields ? layer.fields.indexOf('ACCURACY') : -1;

  function* rows(): Iterable<Row> {
    for (const row of layer.rows()) {
      const { row: number, zUnit = 'm' } = features[row.number - 1]!;
      if (markedUnit !== undefined && zUnit !== markedUnit && hasZ(row))
        throw new InputError(
          'its Z values are not in the unit of those of the other features. Give each source a collection of its own.',
          { file: layer.file, place: `feature ${row.number}` },
        );
      yield {
        ...row,
        ...(readFrom && typeof number === 'number' && { number }),
        ...(accuracyField >= 0 && { accuracy: dofAccuracy(String(row.value(accuracyField) ?? '')) }),
      };
    }
  }

  if (!readFrom) {
    const zUnit = LENGTH_UNITS.find((unit) => unit === markedUnit);
    const zCaution = `its Z values were read in ${zUnit}, as in the file that they came from. Set "unit" to confirm it.`;
    return { ...layer, zUnit, zCaution, rows };
  }
  const marks = new Map(Object.entries(readFrom.decimalMarks));
  return {
    ...layer,
    ...carried(readFrom),
    readFrom,
    rows,
    crs: readFrom.crs.stated,
    warnings: [...readFrom.warnings],
    decimalMark: (field) => marks.get(layer.fields[field]!),
  };
}
