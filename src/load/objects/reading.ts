// One way to read a layer's tops: what each column means, and which unit it is in.
import type { Thing } from '../../airport/thing.js';
import { FEET_PER, type LengthUnit } from '../../geo/units.js';
import type { UnitChoice } from './units.js';

export const otherUnit = (unit: LengthUnit): LengthUnit => (unit === 'm' ? 'ft' : 'm');

/** The lengths in one field, or in Z, with one place for each thing of the layer. */
export class Column {
  /** Whether any value lacked a unit of its own, and so was read in the one chosen. */
  usedChoice = false;
  /** The places whose row gives a figure, but not one that can be used, such as "110-120". */
  readonly garbled = new Set<number>();
  /** NaN where there is none. */
  private readonly inChosenFt: number[] = [];
  private readonly inOtherFt: number[] | undefined;

  /** `name` is as a message gives it. */
  constructor(
    readonly name: string,
    readonly choice: UnitChoice,
    readonly isZ = false,
  ) {
    if (choice.certainty !== 'stated') this.inOtherFt = [];
  }

  get isUnitOpen(): boolean {
    return this.usedChoice && this.inOtherFt !== undefined;
  }

  addGarbled(): void {
    this.garbled.add(this.inChosenFt.length);
    this.add(NaN);
  }

  add(amount: number, ownUnit?: LengthUnit): void {
    this.usedChoice ||= !ownUnit && !Number.isNaN(amount);
    this.inChosenFt.push(amount * FEET_PER[ownUnit ?? this.choice.unit]);
    this.inOtherFt?.push(amount * FEET_PER[ownUnit ?? otherUnit(this.choice.unit)]);
  }

  isSwappedIn({ swapsFields, swapsZ }: Units): boolean {
    return this.inOtherFt !== undefined && (this.isZ ? swapsZ : swapsFields) === true;
  }

  unitIn(units: Units): LengthUnit {
    return this.isSwappedIn(units) ? otherUnit(this.choice.unit) : this.choice.unit;
  }

  feet(place: number, units: Units): number | undefined {
    const feet = (this.isSwappedIn(units) ? this.inOtherFt! : this.inChosenFt)[place]!;
    return Number.isNaN(feet) ? undefined : feet;
  }
}

/** Whether the columns with no stated unit are in the other one than the likeliest. The fields share one unit. */
export interface Units {
  swapsFields?: boolean;
  swapsZ?: boolean;
}

export interface Reading extends Units {
  /** Tops above sea level, and above the ground. Of several, a row's highest counts. */
  elevations: readonly Column[];
  heights: readonly Column[];
  /** The ground to which a height is added. */
  ground?: Column;
  /** For a row with neither an elevation nor a height. */
  heightFt?: number;
  /** The top of a row that has no elevation. Unless it is known to be the top, the row must have no height either. */
  z?: { column: Column; isTop: boolean };
}

export interface Stature extends Pick<Thing, 'elevationFt' | 'heightFt' | 'groundFt'> {
  isFromZ: boolean;
}

function highestOf(columns: readonly Column[], place: number, units: Units): number | undefined {
  let highest: number | undefined;
  for (let i = 0; i < columns.length; i++) {
    const feet = columns[i]!.feet(place, units);
    if (feet !== undefined && (highest === undefined || feet > highest)) highest = feet;
  }
  return highest;
}

/** How one thing stands, in one reading. */
export function statureOf(reading: Reading, place: number): Stature {
  const ownHeightFt = highestOf(reading.heights, place, reading);
  let elevationFt = highestOf(reading.elevations, place, reading);
  const takesDefault =
    reading.heightFt !== undefined &&
    elevationFt === undefined &&
    !columnsOf(reading).some(({ garbled }) => garbled.has(place));
  const heightFt = ownHeightFt ?? (takesDefault ? reading.heightFt : undefined);
  const groundFt = reading.ground?.feet(place, reading);
  if (groundFt !== undefined && heightFt !== undefined)
    elevationFt = Math.max(elevationFt ?? -Infinity, groundFt + heightFt);
  const { z } = reading;
  const zFt =
    z && elevationFt === undefined && (z.isTop || heightFt === undefined)
      ? z.column.feet(place, reading)
      : undefined;
  return zFt === undefined
    ? { elevationFt, heightFt, groundFt, isFromZ: false }
    : { elevationFt: zFt, heightFt: ownHeightFt, groundFt, isFromZ: true };
}

export const columnsOf = ({ elevations, heights, ground, z }: Reading): Column[] => [
  ...elevations,
  ...heights,
  ...(ground ? [ground] : []),
  ...(z ? [z.column] : []),
];
