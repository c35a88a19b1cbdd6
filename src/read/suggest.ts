import { minBy } from '../base/collections.js';

const plain = (word: string): string => word.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** Insertions, deletions, changes and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = rows[i - 1]![j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2]![j - 2]! + 1 : Infinity;
      row.push(Math.min(rows[i - 1]![j]! + 1, row[j - 1]! + 1, change, swap));
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** Whether two words differ only by their spacing, or by one letter. Codes such as "S1100" differ by a digit on purpose. */
export function isNearly(one: string, other: string): boolean {
  const [a, b] = [plain(one), plain(other)];
  const isWord = (text: string): boolean => /^\D{4,64}$/.test(text);
  return a === b || (isWord(a) && isWord(b) && Math.abs(a.length - b.length) < 2 && editDistance(a, b) < 2);
}

/** The choice that a misspelt word most likely stands for, if any is near. */
export function closest(word: string, choices: readonly string[]): string | undefined {
  const typed = plain(word).slice(0, 64);
  const cost = (choice: string): number => {
    const name = plain(choice).slice(0, 64);
    const edits = editDistance(typed, name);
    if (edits <= Math.floor(Math.max(typed.length, name.length) / 3)) return edits;
    // "angle" for "angleDeg", "latitude" for "lat".
    const [short, long] = typed.length < name.length ? [typed, name] : [name, typed];
    return short.length >= 3 && (long.startsWith(short) || long.endsWith(short)) ? 2 + edits / 100 : Infinity;
  };
  const best = minBy(choices, cost);
  return best !== undefined && cost(best) < Infinity ? best : undefined;
}

/** ` Did you mean "x"?`, or nothing. */
export function didYouMean(word: string, choices: readonly string[]): string {
  const choice = closest(word, choices);
  return choice === undefined ? '' : ` Did you mean "${choice}"?`;
}
