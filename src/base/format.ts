/** Rounds to `digits` decimals, and never gives -0. */
export function round(value: number, digits = 0): number {
  const scale = 10 ** digits;
  return Math.round(value * scale) / scale + 0;
}

/** A limit to a tenth, rounded down so that it never allows too much. The slack is for our own arithmetic. */
export const roundedDown = (limit: number): number => Math.floor(10 * limit + 0.05) / 10 + 0;

/** 12345.678 as "12,345.7". Trailing zeros are dropped. Intl is avoided: it costs 15 ms to start. */
export function number(value: number, digits = 0): string {
  const rounded = round(value, digits);
  if (Math.abs(rounded) < 1000) return String(rounded);
  const [whole, fraction] = String(rounded).split('.');
  return whole!.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
}

export function feet(valueFt: number, digits = 0): string {
  return `${number(valueFt, digits)} ft`;
}

export function degrees(angleDeg: number, digits = 2): string {
  return `${number(angleDeg, digits)}°`;
}

/** "1 patch", "3 patches". */
export function count(n: number, singular: string, plural = `${singular}s`): string {
  return `${number(n)} ${n === 1 ? singular : plural}`;
}

/** "a, b and c", or "a, b, c and 4 more" past `most`. */
export function list(items: readonly string[], most = Infinity): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${number(items.length - most)} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`;
}

/** "glide-slope-a" as "Glide slope a". */
export function sentenceCase(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ');
}

/** Unknown numbers become null, since JSON has no NaN. */
export function roundOrNull(value: number | undefined, digits = 2): number | null {
  const scale = 10 ** digits;
  return value !== undefined && Number.isFinite(value) ? Math.round(value * scale) / scale + 0 : null;
}

/** Makes the first letter a capital, and leaves the rest as it is. */
export function capitalized(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A user's value in a message, cut short. */
export function quote(value: unknown): string {
  const text = String(value).trim().replace(/\s+/g, ' ');
  return `"${text.length > 60 ? `${text.slice(0, 57)}...` : text}"`;
}

/** Such as "120 cubic yards of cut and 40 of fill". Where there is only one of the two, the other is left out. */
export function volumesText(cutCubicYards: number, fillCubicYards: number): string {
  const [cut, fill] = [Math.round(cutCubicYards), Math.round(fillCubicYards)];
  if (cut === 0 && fill > 0) return `${count(fill, 'cubic yard')} of fill`;
  return `${count(cut, 'cubic yard')} of cut${fill > 0 ? ` and ${number(fill)} of fill` : ''}`;
}
