import { InputError } from '../../base/errors.js';
import { baseName } from '../../base/files.js';
import { list, quote } from '../../base/format.js';
import { didYouMean } from '../suggest.js';
import type { Dataset, FileLayer, ReadOptions } from './layer.js';

export const stemOf = (path: string): string => baseName(path).replace(/\.[^.]*$/, '');

const choicesOf = (names: string[]): string => list(names.map(quote), 40);

export function noSuchLayer(wanted: string, names: string[], file: string): InputError {
  const problem = `it has no layer ${quote(wanted)}.${didYouMean(wanted, names)} It holds ${choicesOf(names)}.`;
  return new InputError(problem, { file });
}

/** The layer that a study's `layer` names, or the only one. */
export function pickLayer(dataset: Dataset, picked: ReadOptions['layer'], file: string): Promise<FileLayer> {
  const { layers, format } = dataset;
  const names = layers.map((layer) => layer.name);
  if (picked === undefined) {
    if (dataset.whole) return dataset.whole();
    if (layers.length === 1) return layers[0]!.open();
    throw new InputError(`it holds several layers: ${choicesOf(names)}. Pick one with "layer".`, { file });
  }
  if (dataset.several) return dataset.several([picked].flat());
  const [wanted = '', ...others] = [picked].flat();
  if (others.length > 0) {
    const problem = `"layer" can list several layers only of a DXF, and this is ${format}. Give each layer an entry of its own.`;
    throw new InputError(problem, { file });
  }
  const named = (name: string): Dataset['layers'][number] | undefined =>
    layers.find((layer) => layer.name === name) ??
    layers.find((layer) => layer.name.toLowerCase() === name.toLowerCase());
  const layer = named(wanted) ?? (/\.(shp|csv|xlsx)$/i.test(wanted) ? named(stemOf(wanted)) : undefined);
  if (!layer) throw noSuchLayer(wanted, names, file);
  return layer.open();
}
