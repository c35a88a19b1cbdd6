import { InputError } from '../../base/errors.js';
import { decoderFor, GUESSED_ENCODING, namedDecoder, tryUtf8, type Decode } from '../text.js';
import { checkCount, type Value } from './layer.js';

/** Code pages by the header's language driver byte. 0x57, "the system's", is left to be detected. */
// prettier-ignore
const LANGUAGE_DRIVERS: Record<number, string> = {
  0x01: '437', 0x02: '850', 0x03: '1252', 0x13: '932', 0x1b: '437', 0x26: '866', 0x37: '850', 0x4d: '936',
  0x4e: '949', 0x4f: '950', 0x58: '1252', 0x59: '1252', 0x65: '866', 0x7c: '874', 0xc8: '1250', 0xc9: '1251',
  0xca: '1254', 0xcb: '1253', 0xcc: '1257',
};
const [SPACE, ASTERISK, MINUS, POINT, ZERO, END_OF_FIELDS] = [0x20, 0x2a, 0x2d, 0x2e, 0x30, 0x0d];
const POWERS_OF_TEN = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** The attribute half of a shapefile. A value is decoded only when asked for. */
export class Dbf {
  readonly fields: string[] = [];
  readonly count: number;
  private readonly columns: { type: string; at: number; bytes: number }[] = [];
  private readonly firstRecordAt: number;
  private readonly recordBytes: number;
  private readonly decode: Decode;

  constructor(
    private readonly bytes: Uint8Array,
    declared: Decode | undefined,
    file: string,
    warnings: string[],
  ) {
    const damaged = new InputError('the table is cut short or damaged. Copy or export it again.', { file });
    if (bytes.length < 32) throw damaged;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.count = view.getUint32(4, true);
    this.firstRecordAt = view.getUint16(8, true);
    this.recordBytes = view.getUint16(10, true);
    if (this.firstRecordAt + this.count * this.recordBytes > bytes.length) throw damaged;

    const western = namedDecoder('windows-1252', file);
    const guess: Decode = (text) => {
      const utf8 = tryUtf8(text);
      if (utf8 === undefined && !warnings.includes(GUESSED_ENCODING)) warnings.push(GUESSED_ENCODING);
      return utf8 ?? western(text);
    };
    const driver = LANGUAGE_DRIVERS[bytes[29]!];
    this.decode = declared ?? (driver === undefined ? undefined : decoderFor(driver)) ?? guess;

    let at = 1;
    for (let head = 32; head + 32 <= this.firstRecordAt && bytes[head] !== END_OF_FIELDS; head += 32) {
      const name = bytes.subarray(head, head + 11);
      this.fields.push(this.decode(name.includes(0) ? name.subarray(0, name.indexOf(0)) : name).trim());
      this.columns.push({ type: String.fromCharCode(bytes[head + 11]!), at, bytes: bytes[head + 16]! });
      at += bytes[head + 16]!;
    }
    checkCount('fields', this.fields.length, file);
    if (this.count > 0 && at > this.recordBytes) throw damaged;
  }

  isDeleted(record: number): boolean {
    return this.bytes[this.firstRecordAt + record * this.recordBytes] === ASTERISK;
  }

  value(record: number, field: number): Value {
    const { bytes } = this;
    const column = this.columns[field]!;
    let start = this.firstRecordAt + record * this.recordBytes + column.at;
    let end = start + column.bytes;
    while (start < end && bytes[start] === SPACE) start++;
    while (end > start && (bytes[end - 1] === SPACE || bytes[end - 1] === 0)) end--;
    if (start === end) return null;
    if (column.type === 'N' || column.type === 'F') return this.number(start, end);
    const text = this.text(start, end);
    if (column.type === 'L') return text === '?' ? null : /^[TY]/i.test(text);
    if (column.type !== 'D') return text;
    return text === '00000000' ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  }

  private text(start: number, end: number): string {
    // A call to TextDecoder costs more than all the rest of a row, so ASCII goes around it.
    const codes: number[] = [];
    for (let i = start; i < end && this.bytes[i] !== 0; i++) codes.push(this.bytes[i]!);
    const isAscii = codes.every((code) => code < 128);
    return isAscii
      ? String.fromCharCode(...codes)
      : this.decode(this.bytes.subarray(start, start + codes.length));
  }

  /** Text that is no number is given back as it is, for the caller to name. */
  private number(start: number, end: number): Value {
    const { bytes } = this;
    if (bytes[start] === ASTERISK) return null;
    const negative = bytes[start] === MINUS;
    let [whole, digits, decimals] = [0, 0, -1];
    let i = negative ? start + 1 : start;
    for (; i < end && digits <= 15; i++) {
      const digit = bytes[i]! - ZERO;
      if (bytes[i] === POINT && decimals < 0) decimals = 0;
      else if (digit < 0 || digit > 9) break;
      else {
        whole = whole * 10 + digit;
        digits++;
        if (decimals >= 0) decimals++;
      }
    }
    // Up to 15 digits, both numbers are exact and their quotient is correctly rounded.
    if (i === end && digits > 0 && digits <= 15) {
      return (negative ? -whole : whole) / POWERS_OF_TEN[Math.max(decimals, 0)]!;
    }
    const text = this.text(start, end);
    const value = Number(text.replace(',', '.'));
    return Number.isNaN(value) ? text : value;
  }
}
