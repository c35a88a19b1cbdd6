import { InvalidArgumentError } from 'commander';

export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** A list that may be given with commas, or by repeating the option. */
export function someOf(choices: readonly string[]): (value: string, earlier?: string[]) => string[] {
  return (value, earlier = []) => {
    const names = value.split(',').map((name) => name.trim().toLowerCase());
    if (names.some((name) => !choices.includes(name)))
      throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
    return [...new Set([...earlier, ...names])];
  };
}

export function between(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (!(value >= least && value <= most))
      throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
    return value;
  };
}

export function lonLat(text: string): number[] {
  const parts = text
    .replaceAll('−', '-')
    .trim()
    .split(/\s*,\s*|\s+/);
  if (parts.length !== 2 || !parts.every((part) => /^[-+]?\d+(\.\d*)?$/.test(part)))
    throw new InvalidArgumentError('Give the longitude and then the latitude, in degrees: -99.5,38.6.');
  return parts.map(Number);
}

export function wholeBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text)) throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
    return between(least, most)(text);
  };
}
