import { rowsOf, type Layer, type LayerFeature } from '../../layers/index.js';
import { allBut, ByteWriter, encode } from './bytes.js';

const PLAIN = allBut('"\\');
const [START, POINT, END] = [
  encode(',\n{"type":"Feature","id":'),
  encode(',"geometry":{"type":"Point","coordinates":['),
  encode('}}'),
];
/** A field with more values than this is an id, not a category. */
const MOST_CATEGORIES = 64;

/** One property: its key as bytes, and its key and value together for each value that recurs. */
interface Column {
  name: string;
  key: Uint8Array;
  categories: Map<unknown, Uint8Array> | undefined;
}

function writeString(out: ByteWriter, text: string): void {
  out.byte(34);
  if (!out.plainText(text, PLAIN)) out.text(JSON.stringify(text).slice(1, -1));
  out.byte(34);
}

/** Writes what JSON.stringify would, for a point whose properties are the columns. */
function writePoint(out: ByteWriter, { id, geometry, properties }: LayerFeature, columns: Column[]): void {
  const position = geometry.coordinates as number[];
  out.encoded(START);
  writeString(out, id as string);
  out.encoded(POINT);
  out.number(position[0]!);
  out.byte(44);
  out.number(position[1]!);
  let i = 0;
  for (const name in properties) {
    const value = properties[name]!;
    const column = columns[i++]!;
    const known = typeof value === 'number' ? undefined : column.categories?.get(value);
    out.encoded(known ?? column.key);
    if (known) continue;
    if (typeof value === 'number') out.number(value);
    else {
      if (typeof value === 'string') writeString(out, value);
      else out.text(String(value));
      column.categories?.set(value, encode(`${column.name}${JSON.stringify(value)}`));
      if (column.categories?.size === MOST_CATEGORIES) column.categories = undefined;
    }
  }
  out.encoded(END);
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
    const columns = Object.keys(rows.at(0)!.properties).map((field, i): Column => {
      const text = `${i === 0 ? ']},"properties":{' : ','}${JSON.stringify(field)}:`;
      return { name: text, key: encode(text), categories: new Map() };
    });
    const out = new ByteWriter();
    for (let i = 1; i < rows.length; i++) {
      writePoint(out, rows.at(i)!, columns);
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
