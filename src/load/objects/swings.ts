// How far each crane of a layer swings.
import { swing } from '../../airport/swing.js';
import type { Thing } from '../../airport/thing.js';
import { usualField } from '../../read/features/field-names.js';
import { findField, type Row } from '../../read/features/layer.js';
import { HEIGHTS, LengthField } from './length-field.js';
import type { UnitSource } from './units.js';

const USUAL_NAMES = [/^(jib|swing|boom|max|working)?radius$/, /^(jib|swing|boom)(length|len|reach)?$/];

export class Swings {
  private readonly field: LengthField | undefined;

  constructor(private readonly source: UnitSource) {
    const { layer, spec } = source;
    const field =
      spec.radiusField === undefined
        ? usualField(layer.fields, USUAL_NAMES)
        : findField(layer, spec.radiusField, 'radiusField');
    this.field = field === undefined ? undefined : new LengthField(source, field, HEIGHTS);
  }

  add(row: Row): void {
    this.field?.read(row);
  }

  /** `cranes` are in the order in which their rows were added. */
  apply(cranes: readonly Thing[]): void {
    const { radiusFt } = this.source.spec;
    cranes.forEach((crane, place) => {
      const readings = [false, true].flatMap((swapsFields) => this.field?.feet(place, { swapsFields }) ?? []);
      if (readings.length > 0) swing(crane, Math.min(...readings), Math.max(...readings));
      else swing(crane, radiusFt, radiusFt);
    });
  }
}
