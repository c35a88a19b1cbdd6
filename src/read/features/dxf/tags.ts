// A DXF is a list of tags, each two lines: a number (the group code) and a value. A tag with code 0 starts a record.
// It is read here because the parsers on npm leave out the entities that they do not know: see docs/internals/libraries.md.
import { InputError } from '../../../base/errors.js';
import { quote } from '../../../base/format.js';
import { plainNumber } from '../../numbers.js';
import { lineAndColumn } from '../../text.js';

export interface DxfText {
  text: string;
  file: string;
}

/** Where a record lies in the text. Its tags are read only if it is wanted. */
export interface DxfRecord {
  type: string;
  layer: string;
  start: number;
  end: number;
}

export type DxfPoint = [x: number, y: number, z: number];

interface Tag {
  code: number;
  value: string;
  offset: number;
}

const LAYER_CODE = 8;
const COMMENT_CODE = 999;
/** What follows these reuses the entity's own codes for an embedded object, or belongs to another program. */
const TRAILER_CODES = [101, 1001];
export function damagedAt({ text, file }: DxfText, offset: number, cause: string): InputError {
  const place = lineAndColumn(text, offset).split(',')[0];
  return new InputError(`the drawing is damaged: ${cause}. Save it again as DXF.`, { file, place });
}

/** Older drawings write a letter outside their code page as \U+00E9. */
function plainText(value: string): string {
  if (!value.includes('\\')) return value;
  return value.replace(/\\U\+([\da-f]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

/** Steps through the tags without making an object for each. */
class TagCursor {
  code = NaN;
  offset = 0;
  private valueStart = 0;

  constructor(
    private readonly source: DxfText,
    private next: number,
  ) {}

  /** False at the end of the text. */
  advance(): boolean {
    const { text } = this.source;
    this.offset = this.next;
    this.valueStart = text.indexOf('\n', this.offset) + 1;
    if (this.valueStart === 0) return false;
    const written = text.slice(this.offset, this.valueStart).trim();
    if (!written || !Number.isInteger((this.code = Number(written))))
      throw damagedAt(this.source, this.offset, `${quote(written)} stands where a group code should`);
    this.next = text.indexOf('\n', this.valueStart) + 1 || text.length;
    return true;
  }

  get value(): string {
    return this.source.text.slice(this.valueStart, this.next).trim();
  }
}

/** Every record before the closing EOF. A drawing without one is refused. */
export function* recordsOf(source: DxfText): Generator<DxfRecord> {
  const cursor = new TagCursor(source, source.text.search(/\S|$/));
  let record: DxfRecord | undefined;
  while (cursor.advance()) {
    if (cursor.code === LAYER_CODE && record) record.layer = plainText(cursor.value) || '0';
    if (cursor.code !== 0) continue;
    if (record) yield Object.assign(record, { end: cursor.offset });
    const type = cursor.value.toUpperCase();
    if (type === 'EOF') return;
    record = { type, layer: '0', start: cursor.offset, end: cursor.offset };
  }
  throw new InputError('the drawing is cut short: it does not end in EOF. Copy or save it again.', {
    file: source.file,
  });
}

/** The tags of one record, or of a part of one, by group code. */
export class Tags {
  private constructor(
    private readonly source: DxfText,
    private readonly record: DxfRecord,
    private readonly tags: Tag[],
  ) {}

  static of(source: DxfText, record: DxfRecord, stopAt = TRAILER_CODES): Tags {
    const cursor = new TagCursor(source, record.start);
    const tags: Tag[] = [];
    while (cursor.advance() && cursor.offset < record.end && !stopAt.includes(cursor.code)) {
      const { code, value, offset } = cursor;
      if (code !== COMMENT_CODE) tags.push({ code, value, offset });
    }
    return new Tags(source, record, tags);
  }

  damaged(cause: string): InputError {
    return damagedAt(this.source, this.record.start, `this ${this.record.type} ${cause}`);
  }

  text(code: number): string | undefined {
    const tag = this.find(code);
    return tag && plainText(tag.value);
  }

  /** With no fallback, the tag must be there. */
  number(code: number, fallback?: number): number {
    const tag = this.find(code);
    if (tag) return this.parse(tag);
    if (fallback === undefined) throw this.damaged(`lacks group code ${code}`);
    return fallback;
  }

  numbers(code: number): number[] {
    return this.tags.filter((tag) => tag.code === code).map((tag) => this.parse(tag));
  }

  /** A point's y has the code of its x plus 10, and its z that plus 20. */
  point(code: number): DxfPoint {
    return [this.number(code), this.number(code + 10), this.number(code + 20, 0)];
  }

  /** Whether a bit is set in the record's flags. */
  hasFlag(bit: number, code = 70): boolean {
    return (this.number(code, 0) & bit) !== 0;
  }

  /** The runs of tags that each start with `code`. `countCode` names the tag that says how many there must be. */
  groups(code: number, countCode?: number): Tags[] {
    const runs: Tag[][] = [];
    for (const tag of this.tags) {
      if (tag.code === code) runs.push([]);
      runs.at(-1)?.push(tag);
    }
    const stated = countCode === undefined ? runs.length : this.number(countCode, runs.length);
    if (stated !== runs.length) throw this.damaged(`should have ${stated} parts, and has ${runs.length}`);
    return runs.map((run) => new Tags(this.source, this.record, run));
  }

  /** The tags before the first with one of these codes. */
  before(...codes: number[]): Tags {
    const end = this.tags.findIndex((tag) => codes.includes(tag.code));
    return end < 0 ? this : new Tags(this.source, this.record, this.tags.slice(0, end));
  }

  private find(code: number): Tag | undefined {
    return this.tags.find((tag) => tag.code === code);
  }

  private parse({ value, offset }: Tag): number {
    const parsed = plainNumber(value);
    if (!Number.isFinite(parsed)) throw damagedAt(this.source, offset, `${quote(value)} is not a number`);
    return parsed;
  }
}
