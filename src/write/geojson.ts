import type { Layer } from '../../layers/index.js';
import { inPieces } from './output-file.js';

/** One feature to a line, so that the file diffs well. */
export function* geoJsonOf(name: string, { features }: Layer): Iterable<string> {
  yield `{"type":"FeatureCollection","name":${JSON.stringify(name)},"features":[`;
  yield* inPieces(features, (feature, i) => `${i === 0 ? '' : ','}\n${JSON.stringify(feature)}`);
  yield '\n]}\n';
}

/** Indented, but with each record of plain numbers on one line. */
export function readableJson(value: unknown): string {
  // Line breaks inside strings are escaped, so this matches structure alone.
  return `${JSON.stringify(value, null, 2).replace(/[[{]\n(?: +(?:"\w+": )?(?:[-\d.e+]+|null),?\n)+ *[\]}]/g, (record) => record.replace(/\n */g, ' '))}\n`;
}
