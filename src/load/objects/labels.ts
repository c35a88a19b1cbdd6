import { baseName } from '../../base/files.js';
import { fieldsNamed, usualField } from '../../read/features/field-names.js';
import { findField, type FileLayer, type Row } from '../../read/features/layer.js';
import type { FeatureSpec } from '../../study/schema.js';
import type { Notes } from './notes.js';

const ID_NAMES = [
  /^(obstacle|obst?|feature|point|pt|tree)?(id|ident|identifier)$|^oas(number)?$|^(study)?asn$/,
  /^name$/,
  /^(point|pt|pnt|obstruction)(no|num|number|name)?$|^(no|number|label|p)$/,
];
/** A shapefile cuts "obstacleType" and "structureType" to ten letters. */
const DESCRIPTION_NAMES = [
  /^(obstacle|obstruction|obst?|object|structure|feature|navaidequipment)?type(code)?$|^(obstaclety|structuret|navaidequi)$/,
  /^(raw|full|point)?desc(r|ription|riptio)?$|^d$/,
];

/** OpenStreetMap's, AC 150/5300-18B's, and the usual ones. */
const TAXIWAY_NAMES = [
  /^ref$/,
  /^(taxiway|twy)?designator$|^taxiwaydes$/,
  /^(taxiway|twy)(name|id)?$/,
  /^name$/,
];

const textOf = (row: Row, field: number | undefined): string =>
  field === undefined ? '' : String(row.value(field) ?? '').trim();

/** What each row is called, and what it says that it is. */
export class LabelFields {
  private readonly idField: number | undefined;
  private readonly descriptionFields: number[];
  private readonly idPrefix: string;
  private readonly taxiwayField: number | undefined;

  constructor(layer: FileLayer, spec: FeatureSpec, notes: Notes) {
    const { fields, standardFields } = layer;
    const idName = spec.idField ?? standardFields?.id;
    this.idField = idName === undefined ? usualField(fields, ID_NAMES) : findField(layer, idName, 'idField');
    if (idName === undefined && this.idField !== undefined)
      notes.guesses.push({
        key: 'idField',
        value: fields[this.idField]!,
        reason: 'Its name suggests an identifier.',
      });
    this.descriptionFields = DESCRIPTION_NAMES.flatMap((stem) => fieldsNamed(fields, stem));
    this.taxiwayField = spec.idField === undefined ? usualField(fields, TAXIWAY_NAMES) : undefined;
    this.idPrefix = `${spec.layer ?? baseName(spec.path)}#`;
  }

  id(row: Row): string {
    return textOf(row, this.idField) || this.idPrefix + row.number;
  }

  taxiwayName(row: Row): string | undefined {
    return textOf(row, this.taxiwayField) || undefined;
  }

  /** The row's type, or failing that its description. Empty where it has neither. */
  description(row: Row): string {
    let text = '';
    for (let i = 0; i < this.descriptionFields.length && !text; i++)
      text = textOf(row, this.descriptionFields[i]);
    return text;
  }
}
