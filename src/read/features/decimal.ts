const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
/** Whole numbers up to this many digits, and powers of ten, are exact as doubles. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** What `Number` gives for ASCII such as -3251.550000000000182, with no string made. NaN where that is not certain. */
export function plainDecimal(bytes: Uint8Array, start: number, end: number): number {
  const sign = bytes[start] === MINUS ? -1 : 1;
  let whole = 0;
  let fraction = 0;
  let wholeDigits = 0;
  let decimals = 0;
  let i = sign < 0 ? start + 1 : start;
  for (; i < end && bytes[i] !== POINT; i++, wholeDigits++) {
    const digit = bytes[i]! - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    whole = whole * 10 + digit;
  }
  for (i++; i < end; i++, decimals++) {
    const digit = bytes[i]! - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    fraction = fraction * 10 + digit;
  }
  if (wholeDigits > EXACT_DIGITS || decimals > EXACT_DIGITS || wholeDigits + decimals === 0) return NaN;
  const scale = POWERS_OF_TEN[decimals]!;
  // The quotient of two exact numbers is correctly rounded.
  if (wholeDigits + decimals <= EXACT_DIGITS) return (sign * (whole * scale + fraction)) / scale;
  // GDAL writes 15 decimals. The sum is right unless the fraction's own rounding could tip it.
  const part = fraction / scale;
  const value = whole + (part - Number.EPSILON);
  return value === whole + (part + Number.EPSILON) ? sign * value : NaN;
}
