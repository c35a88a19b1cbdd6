import { tableOf, type Column, type Layer, type PointTable } from '../../layers/index.js';
import { allBut, ByteWriter, encode } from './bytes.js';

const PLAIN = allBut('"\\');
const POINT = encode('","geometry":{"type":"Point","coordinates":[');
/** A field with more values than this is an id, not a category. */
const MOST_CATEGORIES = 32;

/**
 * The text between two values that differ from row to row. Most properties have a few values that recur, so
 * each run of them is encoded once, and found again by following the values.
 */
class FeatureRun {
  readonly bytes: Uint8Array;
  private readonly values: unknown[] = [];
  private readonly longer: FeatureRun[] = [];

  /** `keys` are the texts that follow each field's value. */
  constructor(
    private readonly text: string,
    private readonly keys: readonly string[],
  ) {
    this.bytes = encode(text);
  }

  /** This run with one more field, or undefined if that has too many values. */
  with(value: unknown, field: number): FeatureRun | undefined {
    const { values } = this;
    if (values.length > MOST_CATEGORIES) return undefined;
    for (let i = 0; i < values.length; i++) if (values[i] === value) return this.longer[i];
    values.push(value);
    this.longer.push(new FeatureRun(this.text + JSON.stringify(value) + this.keys[field], this.keys));
    return this.longer.at(-1);
  }
}

function writeValue(out: ByteWriter, value: unknown): void {
  if (typeof value !== 'string') return out.text(JSON.stringify(value));
  out.byte(34);
  if (!out.plainText(value, PLAIN)) out.text(JSON.stringify(value).slice(1, -1));
  out.byte(34);
}

/** Writes what JSON.stringify would of each feature. */
class TableWriter {
  readonly out = new ByteWriter();
  private readonly start: Uint8Array;
  /** They begin before the first field, and after each one. */
  private readonly runs: FeatureRun[];
  private readonly numbers: (Float64Array | undefined)[];
  private readonly others: Column[];

  constructor(private readonly table: PointTable) {
    const [first, ...rest] = Object.keys(table.columns).map((field) => `${JSON.stringify(field)}:`);
    const keys = [...rest.map((key) => `,${key}`), '}}'];
    this.start = encode(`\n{"type":"Feature","id":${JSON.stringify(table.idPrefix).slice(0, -1)}`);
    this.runs = [`]},"properties":{${first}`, ...keys].map((text) => new FeatureRun(text, keys));
    this.numbers = Object.values(table.columns).map((column) =>
      column instanceof Float64Array ? column : undefined,
    );
    this.others = Object.values(table.columns);
  }

  write(row: number): void {
    const { out, runs, numbers, others } = this;
    if (row > 0) out.byte(44);
    out.encoded(this.start);
    out.whole(row + 1);
    out.encoded(POINT);
    out.numberAt(this.table.lons, row);
    out.byte(44);
    out.numberAt(this.table.lats, row);
    let run = runs[0]!;
    for (let field = 0; field < numbers.length; field++) {
      const column = numbers[field];
      const isNumber = column !== undefined && !Number.isNaN(column[row]);
      const value = column ? null : others[field]!.at(row);
      const longer = isNumber ? undefined : run.with(value, field);
      if (!longer) {
        out.encoded(run.bytes);
        if (isNumber) out.numberAt(column, row);
        else writeValue(out, value);
      }
      run = longer ?? runs[field + 1]!;
    }
    out.encoded(run.bytes);
  }
}

const FEATURES_IN_A_PIECE = 500;

/** One feature to a line, so that the file diffs well. */
export function* geoJsonOf(name: string, layer: Layer): Iterable<string | Uint8Array> {
  yield `{"type":"FeatureCollection","name":${JSON.stringify(name)},"features":[`;
  const table = tableOf(layer);
  if (table) {
    const writer = new TableWriter(table);
    for (let row = 0; row < table.lons.length; row++) {
      writer.write(row);
      if (writer.out.isFull) yield writer.out.take();
    }
    yield writer.out.take();
  } else {
    for (let i = 0; i < layer.features.length; i += FEATURES_IN_A_PIECE)
      yield `${i > 0 ? ',' : ''}\n${layer.features
        .slice(i, i + FEATURES_IN_A_PIECE)
        .map((feature) => JSON.stringify(feature))
        .join(',\n')}`;
  }
  yield '\n]}\n';
}

/** Indented, but with each record of plain numbers on one line. */
export function readableJson(value: unknown): string {
  // Line breaks inside strings are escaped, so this matches structure alone.
  return `${JSON.stringify(value, null, 2).replace(/[[{]\n(?: +(?:"\w+": )?(?:[-\d.e+]+|null),?\n)+ *[\]}]/g, (record) => record.replace(/\n */g, ' '))}\n`;
}
