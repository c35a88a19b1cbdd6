export type DecimalMark = '.' | ',';

const PLAIN = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
/** One separator throughout: in 816 706,133 the comma is the decimal mark. */
const GROUPED = {
  '.': /^[-+]?[1-9]\d{0,2}([, '])\d{3}(\1\d{3})*(\.\d*)?$/,
  ',': /^[-+]?[1-9]\d{0,2}([. '])\d{3}(\1\d{3})*(,\d*)?$/,
};
/** 3,192 or 3.192: three thousand, or three and a bit. */
const EITHER_WAY = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** Undoes what word processors and spreadsheets do to signs and spaces. */
export function tidyNumber(text: string): string {
  return text
    .replace(/[\u200b-\u200f\ufeff]/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/\s+/g, ' ')
    .replaceAll('\u2019', "'")
    .trim()
    .replace(/^="(.*)"$|^'(?=[-+\d])/, '$1');
}

/** NaN for all but a number as programs write it. `Number` alone takes "" and "0x1F". */
export const plainNumber = (text: string): number => (PLAIN.test(text) ? Number(text) : NaN);

function withMark(text: string, mark: DecimalMark): number {
  const digits = GROUPED[mark].test(text) ? text.replace(mark === '.' ? /[, ']/g : /[. ']/g, '') : text;
  if (mark === ',' && digits.includes('.')) return NaN;
  return plainNumber(mark === ',' ? digits.replace(',', '.') : digits);
}

/** The decimal mark of a number that can be read only one way. */
export function decimalMarkOf(text: string): DecimalMark | undefined {
  const cleaned = PLAIN.test(text) ? text : tidyNumber(text);
  const isPoint = !Number.isNaN(withMark(cleaned, '.'));
  return isPoint === !Number.isNaN(withMark(cleaned, ',')) ? undefined : isPoint ? '.' : ',';
}

/** NaN for what is no number. `mark` settles 3,192 and 3.192; without it the first is NaN and the second a decimal. */
export function parseNumber(text: string, mark?: DecimalMark): number {
  if (mark !== ',' && PLAIN.test(text)) return Number(text);
  const cleaned = tidyNumber(text);
  if (EITHER_WAY.test(cleaned)) return mark || cleaned.includes('.') ? withMark(cleaned, mark ?? '.') : NaN;
  const value = withMark(cleaned, '.');
  return Number.isNaN(value) ? withMark(cleaned, ',') : value;
}
