import { rowsOf, type Layer, type LayerFeature } from '../../layers/index.js';
import { allBut, ByteWriter, encode } from './bytes.js';

const PLAIN = allBut('"\\');
const [START, POINT] = [
  encode(',\n{"type":"Feature","id":"'),
  encode('","geometry":{"type":"Point","coordinates":['),
];
/** A field with more values than this is an id, not a category. */
const MOST_CATEGORIES = 32;

/**
 * The text between two values that differ from row to row. Most properties have a few values that recur, so
 * each run of them is encoded once, and found again by following the values.
 */
class Run {
  readonly bytes: Uint8Array;
  private readonly values: unknown[] = [];
  private readonly longer: Run[] = [];

  /** `keys` are the texts that follow each field's value. */
  constructor(
    private readonly text: string,
    private readonly keys: readonly string[],
  ) {
    this.bytes = encode(text);
  }

  /** This run with one more field, or undefined if that has too many values. */
  with(value: unknown, field: number): Run | undefined {
    const { values } = this;
    if (values.length > MOST_CATEGORIES) return undefined;
    for (let i = 0; i < values.length; i++) if (values[i] === value) return this.longer[i];
    values.push(value);
    this.longer.push(new Run(this.text + JSON.stringify(value) + this.keys[field], this.keys));
    return this.longer.at(-1);
  }
}

function writeEscaped(out: ByteWriter, text: string): void {
  if (!out.plainText(text, PLAIN)) out.text(JSON.stringify(text).slice(1, -1));
}

/** Writes what JSON.stringify would. `runs` begin before the first field, and after each one. */
function writePoint(out: ByteWriter, { id, geometry, properties }: LayerFeature, runs: readonly Run[]): void {
  const position = geometry.coordinates as number[];
  out.encoded(START);
  writeEscaped(out, id as string);
  out.encoded(POINT);
  out.number(position[0]!);
  out.byte(44);
  out.number(position[1]!);
  let run = runs[0]!;
  let field = 0;
  for (const name in properties) {
    const value = properties[name];
    const longer = typeof value === 'number' ? undefined : run.with(value, field);
    field++;
    if (!longer) {
      out.encoded(run.bytes);
      if (typeof value === 'number') out.number(value);
      else if (typeof value !== 'string') out.text(String(value));
      else {
        out.byte(34);
        writeEscaped(out, value);
        out.byte(34);
      }
    }
    run = longer ?? runs[field]!;
  }
  out.encoded(run.bytes);
}

/** One feature to a line, so that the file diffs well. */
export function* geoJsonOf(name: string, layer: Layer): Iterable<string | Uint8Array> {
  const rows = rowsOf(layer);
  yield `{"type":"FeatureCollection","name":${JSON.stringify(name)},"features":[${rows.length > 0 ? `\n${JSON.stringify(rows.at(0))}` : ''}`;
  // Only a lazy layer is known to be all points with the same properties.
  if (Array.isArray(rows)) {
    for (let i = 1; i < rows.length; i += 500)
      yield rows
        .slice(i, i + 500)
        .map((feature) => `,\n${JSON.stringify(feature)}`)
        .join('');
  } else if (rows.length > 1) {
    const [first, ...rest] = Object.keys(rows.at(0)!.properties).map((field) => `${JSON.stringify(field)}:`);
    const keys = [...rest.map((key) => `,${key}`), '}}'];
    const runs = [`]},"properties":{${first}`, ...keys].map((text) => new Run(text, keys));
    const out = new ByteWriter();
    for (let i = 1; i < rows.length; i++) {
      writePoint(out, rows.at(i)!, runs);
      if (out.isFull) yield out.take();
    }
    yield out.take();
  }
  yield '\n]}\n';
}

/** Indented, but with each record of plain numbers on one line. */
export function readableJson(value: unknown): string {
  // Line breaks inside strings are escaped, so this matches structure alone.
  return `${JSON.stringify(value, null, 2).replace(/[[{]\n(?: +(?:"\w+": )?(?:[-\d.e+]+|null),?\n)+ *[\]}]/g, (record) => record.replace(/\n */g, ' '))}\n`;
}
