import { fieldsNamed } from '../../read/features/field-names.js';
import type { FileLayer, Row } from '../../read/features/layer.js';

/**
 * FAA's tables, whose columns have fixed meanings and are in feet: the Digital Obstacle File, an export of
 * obstruction evaluation cases (OE/AAA), and the obstacles of an AC 150/5300-18B survey.
 */
export type KnownTable = 'obstacle-file' | 'oe-aaa' | 'airport-survey';

/** Goes by the field names, which survive any change of format, though a shapefile cuts them to ten letters. */
export function knownTable({ fields, standardFields }: FileLayer): KnownTable | undefined {
  const has = (...stems: RegExp[]): boolean => stems.every((stem) => fieldsNamed(fields, stem).length > 0);
  if (standardFields) return 'obstacle-file';
  if (has(/^agl(structure|overall)?height(det|proposed)$/) || has(/^(study)?asn$/, /^(agl|amsl)[hso]/))
    return 'oe-aaa';
  if (has(/^amsl(ht|height)?$/)) {
    if (has(/^(oas|ors)(number|num|no|code|id)?$/) || has(/^agl$/, /^(latdec|dmslat|jdate|typecode)$/))
      return 'obstacle-file';
  }
  if (has(/^obstaclety(pe)?$/, /^(abovegroun|heightabov|obstacleso|penvalspec)/)) return 'airport-survey';
  return undefined;
}

/** Tells the rows that a table made from the Digital Obstacle File marks as dismantled. */
export function dismantledTest(
  layer: FileLayer,
  table: KnownTable | undefined,
): ((row: Row) => boolean) | undefined {
  const [action] =
    table === 'obstacle-file' && !layer.standardFields ? fieldsNamed(layer.fields, /^action$/) : [];
  return action === undefined
    ? undefined
    : (row) => /^\s*d(ismantled?)?\s*$/i.test(String(row.value(action)));
}
