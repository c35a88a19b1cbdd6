import { tidyNumber } from './numbers.js';

export type AngleAxis = 'lat' | 'lon';

const NUMBER = String.raw`(\d+(?:\.\d*)?)`;
const DEGREES = String.raw`(?: ?(?:[°º˚^*:_-]|DEG(?:REES?)?|D) ?| )`;
const MINUTES = String.raw`(?: ?(?:['′‘´\x60:_-]|MIN(?:UTES?)?|M) ?| )`;
const SECONDS = String.raw` ?(?:["″”“]|['′´]{2}|SEC(?:ONDS?)?|S)?`;
const PARTS = new RegExp(`^${NUMBER}(?:${DEGREES}(?:${NUMBER}(?:${MINUTES}(?:${NUMBER}${SECONDS})?)?)?)?$`);

function splitHemisphere(text: string): [hemisphere: string | undefined, rest: string] {
  const leading = /^([NSEW])(?:ORTH|OUTH|AST|EST)? ?(.*)$/.exec(text);
  if (leading) return [leading[1], leading[2]!];
  // In 46d55m29s the last letter means seconds.
  if (/M ?[\d.]+ ?S$|(DEGREE|MINUTE|SECOND)S$/.test(text)) return [undefined, text];
  const trailing = /^(.*?) ?\(?([NSEW])(?:ORTH|OUTH|AST|EST)?\)?$/.exec(text);
  return trailing ? [trailing[2], trailing[1]!] : [undefined, text];
}

/** 465529.44N, 1140623.61W and 4655.49N, as in FAA and ICAO publications. */
function unpack(digits: string, axis: AngleAxis): string[] | undefined {
  const [withSeconds, withMinutes] =
    axis === 'lat'
      ? [/^(\d\d)(\d\d)(\d\d(?:\.\d+)?)$/, /^(\d\d)(\d\d(?:\.\d+)?)$/]
      : [/^(\d{3})(\d\d)(\d\d(?:\.\d+)?)$/, /^(\d{3})(\d\d(?:\.\d+)?)$/];
  return (withSeconds.exec(digits) ?? withMinutes.exec(digits))?.slice(1);
}

/** Degrees, from decimal degrees or from degrees, minutes and seconds; or else what is wrong with the text. */
export function parseAngle(text: string, axis: AngleAxis): number | { problem: string } {
  const [name, limitDeg, letters, example] =
    axis === 'lat'
      ? (['latitude', 90, 'NS', '46.92484 or 46 55 29.44 N'] as const)
      : (['longitude', 180, 'EW', '-114.10656 or 114 06 23.61 W'] as const);
  const unreadable = { problem: `is no ${name}. Write it like ${example}` };
  if (text.length > 80) return unreadable;

  let degrees = /^-?\d+\.\d+(e[-+]?\d+)?$/i.test(text) ? Number(text) : undefined;
  if (degrees === undefined) {
    const cleaned = tidyNumber(text).toUpperCase();
    const [hemisphere, signed] = splitHemisphere(cleaned.replace(/(\d),(\d)/, '$1.$2'));
    if (hemisphere && !letters.includes(hemisphere)) {
      return { problem: `is no ${name}: it is marked ${hemisphere}. Are latitude and longitude swapped?` };
    }
    const negative = signed.startsWith('-');
    if (negative && (hemisphere === 'N' || hemisphere === 'E')) {
      return { problem: `has both a minus sign and ${hemisphere}. Keep the one that is right` };
    }
    // A dash may part the seconds from a hemisphere. With none, it is a minus sign written last.
    if (!hemisphere && signed.endsWith('-')) return unreadable;
    const digits = signed.replace(/^[-+] ?|-$/g, '');
    const parts = ((hemisphere && unpack(digits, axis)) || PARTS.exec(digits)?.slice(1))?.filter(Boolean);
    if (!parts || parts.slice(0, -1).some((part) => part.includes('.'))) return unreadable;
    const [whole = 0, minutes = 0, seconds = 0] = parts.map(Number);
    // Rounding gives 60.00 seconds often enough.
    if (minutes >= 60 || seconds > 60) return { problem: 'has minutes or seconds past 59. Correct it' };
    const sign = negative || hemisphere === 'S' || hemisphere === 'W' ? -1 : 1;
    degrees = sign * (whole + minutes / 60 + seconds / 3600);
  }
  if (Math.abs(degrees) <= limitDeg) return degrees;
  const swapped = axis === 'lat' && Math.abs(degrees) <= 180;
  const advice = swapped ? 'Are latitude and longitude swapped?' : `Write it like ${example}`;
  return { problem: `is no ${name}: it is beyond ${limitDeg}°. ${advice}` };
}

/** Ways to write an angle as one number that is not degrees: 138959.6 seconds, 383559.6 packed, and a calculator's 38.35596. */
export type RunOnForm = 'seconds' | 'packed' | 'calculator';

/** As `parseAngle`, for a column that is known to be in one of those forms. */
export function parseRunOnAngle(
  text: string,
  axis: AngleAxis,
  form: RunOnForm,
): number | { problem: string } {
  const [hemisphere = '', signed] = splitHemisphere(tidyNumber(text).toUpperCase().replace(',', '.'));
  const [, sign, whole, fraction = ''] = /^([-+]?)(\d{1,7})(?:\.(\d*))?$/.exec(signed) ?? [];
  if (whole === undefined) return { problem: 'is not written like the rest of its column. Correct it' };
  const digits = form === 'calculator' ? whole + fraction.padEnd(4, '0').slice(0, 4) : whole.padStart(5, '0');
  const parts =
    form === 'seconds'
      ? [Math.floor(Number(whole) / 3600), Math.floor(Number(whole) / 60) % 60, Number(whole) % 60]
      : [digits.slice(0, -4), digits.slice(-4, -2), digits.slice(-2)];
  const decimals = form === 'calculator' ? fraction.slice(4) : fraction;
  return parseAngle(`${sign}${parts.join(' ')}.${decimals}0${hemisphere}`, axis);
}

/** Ends a sentence that may already end in a question mark. */
export function fullStop(sentence: string): string {
  return /[.?]$/.test(sentence) ? sentence : `${sentence}.`;
}
