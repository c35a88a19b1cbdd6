import { greatest, group } from 'd3-array';

/** The first item with the greatest score. A score of NaN counts as the least, so any item is better than none. */
export function maxBy<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  return greatest(items, (item: T) => {
    const value = score(item);
    return Number.isNaN(value) ? -Infinity : value;
  });
}

export function minBy<T>(items: Iterable<T>, score: (item: T) => number): T | undefined {
  return maxBy(items, (item) => -score(item));
}

/** Unlike d3's `sum`, which skips NaN, this lets one unknown value make the total unknown. */
export function sumBy<T>(items: Iterable<T>, value: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += value(item);
  return total;
}

export function groupBy<T, Key>(items: Iterable<T>, keyOf: (item: T) => Key): Map<Key, T[]> {
  return group(items, (item) => keyOf(item));
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** Of an even number of values, the greater of the middle two. NaN if there are none, or if any is NaN. */
export function median(values: ArrayLike<number>): number {
  const copy = Float64Array.from(values);
  return copy.some(Number.isNaN) ? NaN : nthLeast(copy, copy.length >> 1);
}

/**
 * The value that sorting would put at `place`, by Hoare's selection. It reorders the values, and none may be NaN.
 * Every plane fit calls it many times, and docs/internals/libraries.md says why it is not d3's.
 */
export function nthLeast(values: Float64Array, place: number): number {
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[place]!;
    let i = low;
    let j = high;
    while (i <= j) {
      while (values[i]! < pivot) i++;
      while (values[j]! > pivot) j--;
      if (i > j) break;
      const held = values[i]!;
      values[i++] = values[j]!;
      values[j--] = held;
    }
    if (j < place) low = i;
    if (place < i) high = j;
  }
  return values[place] ?? NaN;
}

export const isSameList = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((each, i) => each === b[i]);
