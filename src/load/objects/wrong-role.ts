// A layer of things that stand, under a role that has no height, would be passed over by every surface.
import type { Thing } from '../../airport/thing.js';
import { roleHas } from '../../airport/traits.js';
import { verticalMeaning } from '../../read/features/field-names.js';
import type { FileLayer, Row } from '../../read/features/layer.js';
import type { FeatureSpec } from '../../study/schema.js';
import { hasTop, stands } from './fields.js';
import { parseLength } from './length-field.js';

/** In feet or meters. Pavement and markings are lower. */
const LEAST_HEIGHT = 3;

export class RoleCheck {
  private readonly heightFields: number[];
  private readonly topFields: number[];
  private isTall = false;

  constructor(
    private readonly layer: FileLayer,
    private readonly spec: FeatureSpec,
  ) {
    // A road's height is a clearance, and a parcel's is a zoning limit.
    const isFlat = !hasTop(spec.role) && spec.role !== 'parcel';
    const meaning = (...wanted: unknown[]): number[] =>
      layer.fields.flatMap((name, i) => (isFlat && wanted.includes(verticalMeaning(name)) ? i : []));
    [this.heightFields, this.topFields] = [meaning('aboveGround', 'height'), meaning('top', 'aboveSea')];
  }

  add(row: Row, { shape }: Thing): void {
    const exceeds = (field: number): boolean => parseLength(String(row.value(field))).amount > LEAST_HEIGHT;
    this.isTall ||=
      this.heightFields.some(exceeds) || (shape.type === 'points' && this.topFields.some(exceeds));
  }

  /** It reads after "But". */
  doubtOf(things: readonly Thing[]): string | undefined {
    const { role } = this.spec;
    if (stands(role) || things.length === 0) return undefined;
    const mayBePoints = roleHas(role, 'marks-hold') || roleHas(role, 'marks-runway-hold');
    const isPoints = !mayBePoints && things.every(({ shape }) => shape.type === 'points');
    return this.isTall || isPoints
      ? `the layer ${this.layer.file} ${this.isTall ? 'gives heights' : 'holds only points'}, which does not fit the role "${role}": if these things stand, give them the role "obstacle"`
      : undefined;
  }
}
