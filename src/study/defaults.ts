/** A value that the study did not give. */
export interface Default {
  /** Its place in the study file, such as `glideSlope.angleDeg` or `dem[0].verticalUnit`. */
  key: string;
  value: string | number | boolean;
  reason: string;
}

export class Defaults {
  readonly list: Default[] = [];

  /** The study's value where it has one; otherwise ours, which goes on the list. */
  take<T extends Default['value']>(key: string, given: T | undefined, value: T, reason: string): T {
    if (given !== undefined) return given;
    this.list.push({ key, value, reason });
    return value;
  }
}
