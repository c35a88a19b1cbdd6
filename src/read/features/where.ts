import { list, quote } from '../../base/format.js';
import type { FeatureSpec } from '../../study/schema.js';
import { parseNumber } from '../numbers.js';
import { isNearly } from '../suggest.js';
import { findField, folded, type FieldValue, type FileLayer, type Row } from './layer.js';

type Where = FeatureSpec['where'];

/** Formats disagree on types, so 7 matches "07", and true matches 1 and "Y". */
function matcher(wanted: string | number | boolean): (value: FieldValue) => boolean {
  const text = folded(wanted);
  if (typeof wanted === 'boolean') {
    const spellings = wanted ? /^(true|t|yes|y|1)$/ : /^(false|f|no|n|0)$/;
    return (value) => spellings.test(folded(value));
  }
  const amount = parseNumber(text);
  if (typeof wanted === 'number') return (value) => value === wanted || parseNumber(folded(value)) === wanted;
  return (value) => (typeof value === 'number' ? value === amount : folded(value) === text);
}

/** Tells which rows a study's `where` keeps. Letter case counts for nothing. */
export function rowFilter(layer: FileLayer, where: Where = {}): (row: Row) => boolean {
  const tests = Object.entries(where).map(([name, wanted]) => {
    const field = findField(layer, name, 'where');
    const matchers = [wanted].flat().map(matcher);
    return (row: Row): boolean => {
      const value = row.value(field);
      return matchers.some((matches) => matches(value));
    };
  });
  return tests.length === 0 ? () => true : (row) => tests.every((test) => test(row));
}

/** Each value in a list that no row has, where a value that the list leaves out is spelled nearly the same. */
export function misspeltIn(layer: FileLayer, where: Where = {}): string[] {
  return Object.entries(where).flatMap(([name, wanted]) => {
    if (!Array.isArray(wanted)) return [];
    const field = findField(layer, name, 'where');
    const values = new Set<FieldValue>();
    for (const row of layer.rows()) values.add(row.value(field));
    const matchers = wanted.map(matcher);
    const leftOut = [...values].filter((value) => !matchers.some((matches) => matches(value)));
    return wanted.flatMap((each, i) => {
      if (typeof each !== 'string' || [...values].some(matchers[i]!)) return [];
      const meant = leftOut.find((value) => typeof value === 'string' && isNearly(each, value));
      return meant
        ? `"where" asks for ${quote(each)}, and ${layer.file} has only ${quote(meant)}: correct it, or take it off the list`
        : [];
    });
  });
}

/** Says that `where` keeps nothing, and what its fields do hold. */
export function nothingKept(layer: FileLayer, where: Where = {}): string {
  const holdings = Object.keys(where).map((name) => {
    const field = findField(layer, name, 'where');
    const values = new Set<string>();
    for (const row of layer.rows()) if (values.size <= 12) values.add(quote(row.value(field) ?? ''));
    return ` ${quote(name)} holds ${list(values.size > 12 ? [...values].slice(0, 12).concat('more') : [...values])}.`;
  });
  return `"where" keeps no ${layer.rowNoun}.${holdings.join('')}`;
}
