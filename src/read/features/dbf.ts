import { InputError } from '../../base/errors.js';
import { decode, GUESSED_ENCODING } from '../text.js';
import { plainDecimal } from './decimal.js';
import { checkCount, type FieldValue } from './layer.js';

/** Code pages by the header's language driver byte. 0x57, "the system's", is left to be detected. */
// prettier-ignore
const LANGUAGE_DRIVERS: Record<number, string> = {
  0x01: '437', 0x02: '850', 0x03: '1252', 0x13: '932', 0x1b: '437', 0x26: '866', 0x37: '850', 0x4d: '936',
  0x4e: '949', 0x4f: '950', 0x58: '1252', 0x59: '1252', 0x65: '866', 0x7c: '874', 0xc8: '1250', 0xc9: '1251',
  0xca: '1254', 0xcb: '1253', 0xcc: '1257',
};
const SPACE = 0x20;
const FOUR_SPACES = 0x20202020;
const ASTERISK = 0x2a;
const END_OF_FIELDS = 0x0d;

/** The attribute half of a shapefile. A value is decoded only when asked for. */
export class Dbf {
  readonly fields: string[] = [];
  readonly count: number;
  private readonly columns: { type: string; at: number; bytes: number }[] = [];
  private readonly firstRecordAt: number;
  private readonly recordBytes: number;
  private readonly view: DataView;
  private readonly encoding: string | undefined;
  /** Room for the character codes of a value, by its length. */
  private readonly scratch: number[][] = [];

  constructor(
    private readonly bytes: Uint8Array,
    declared: string | undefined,
    file: string,
    private readonly warnings: string[],
  ) {
    const damaged = new InputError('the table is cut short or damaged. Copy or export it again.', { file });
    if (bytes.length < 32) throw damaged;
    const view = (this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
    this.count = view.getUint32(4, true);
    this.firstRecordAt = view.getUint16(8, true);
    this.recordBytes = view.getUint16(10, true);
    if (this.firstRecordAt + this.count * this.recordBytes > bytes.length) throw damaged;

    this.encoding = declared ?? LANGUAGE_DRIVERS[bytes[29]!];

    let at = 1;
    for (let head = 32; head + 32 <= this.firstRecordAt && bytes[head] !== END_OF_FIELDS; head += 32) {
      this.fields.push(this.text(head, head + 11).trim());
      this.columns.push({ type: String.fromCharCode(bytes[head + 11]!), at, bytes: bytes[head + 16]! });
      at += bytes[head + 16]!;
    }
    checkCount('fields', this.fields.length, file);
    if (this.count > 0 && at > this.recordBytes) throw damaged;
  }

  isDeleted(record: number): boolean {
    return this.bytes[this.firstRecordAt + record * this.recordBytes] === ASTERISK;
  }

  value(record: number, field: number): FieldValue {
    const { bytes } = this;
    const column = this.columns[field]!;
    let start = this.firstRecordAt + record * this.recordBytes + column.at;
    let end = start + column.bytes;
    // Text fields are mostly padding.
    while (end - 4 >= start && this.view.getInt32(end - 4, true) === FOUR_SPACES) end -= 4;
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
    const { bytes } = this;
    // A call to the decoder costs more than all the rest of a row, so ASCII goes around it.
    const codes = (this.scratch[end - start] ??= new Array<number>(end - start).fill(0));
    let bits = 0;
    for (let i = start; i < end; i++) {
      const code = bytes[i]!;
      if (code === 0) return this.text(start, i);
      bits |= codes[i - start] = code;
    }
    if (bits < 128) return String.fromCharCode(...codes);
    const { text, guessed } = decode(bytes.subarray(start, end), this.encoding);
    if (guessed && !this.warnings.includes(GUESSED_ENCODING)) this.warnings.push(GUESSED_ENCODING);
    return text;
  }

  /** Text that is no number is given back as it is, for the caller to name. */
  private number(start: number, end: number): FieldValue {
    if (this.bytes[start] === ASTERISK) return null;
    const plain = plainDecimal(this.bytes, start, end);
    if (!Number.isNaN(plain)) return plain;
    const text = this.text(start, end);
    const value = Number(text.replace(',', '.'));
    return Number.isNaN(value) ? text : value;
  }
}
