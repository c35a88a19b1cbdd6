// A page is handed around, and should not tell where its maker keeps files.
import { groupBy, unique } from '../base/collections.js';
import { isUrl, normalisePath } from '../base/files.js';
import type { AirportFile } from '../study/airport-file.js';
import { pathsOf } from '../study/repath.js';
import type { Result } from './result.js';

/** A result or a review. */
type Stored = Pick<Result, 'inputs' | 'dems' | 'scene'> & { layers: unknown } & (
    Pick<Result, 'study'> | { airportFile: AirportFile }
  );

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Every path that a result or a review may name. */
export const pathsIn = (output: Stored): string[] => [
  ...pathsOf('airportFile' in output ? output.airportFile : output.study),
  ...output.inputs.map(({ path }) => path),
  ...output.dems.flatMap((dem) => dem.paths),
];

/** Matches the folders before the name of an input, or of a file beside it such as its .prj. */
function foldersPattern(given: readonly string[]): RegExp | undefined {
  const paths = given.filter((path) => !isUrl(path));
  const parts = unique(paths.flatMap((path) => [path, normalisePath(path)]))
    .flatMap((path) => {
      const [, folders, stem] = /^(.*[/\\])([^/\\][^/\\.]*)[^/\\]*[/\\]*$/s.exec(path) ?? [];
      return folders ? [{ folders, stem: stem! }] : [];
    })
    .sort((a, b) => b.folders.length - a.folders.length);
  // A folder may hold thousands of tiles, so it is matched once for them all.
  const patterns = [...groupBy(parts, ({ folders }) => folders)].map(
    ([folders, files]) =>
      `${literal(folders)}(?=${unique(files.map(({ stem }) => literal(stem))).join('|')})`,
  );
  return patterns.length > 0 ? new RegExp(`(?<![\\w./\\\\-])(?:${patterns.join('|')})`, 'g') : undefined;
}

/** `data`, which is plain, with each of `paths` called by its file name alone, in messages too. */
export function withFileNames<Data>(data: Data, paths: readonly string[]): Data {
  const folders = foldersPattern(paths);
  if (!folders) return data;
  const shorten = (value: unknown): unknown => {
    if (typeof value === 'string') return value.replace(folders, '');
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(shorten);
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, shorten(each)]));
  };
  return shorten(data) as Data;
}

/** The same for a report, which shows no path from the layers. They may be very large, so they are not copied. */
export function forReport<Output extends Stored>(output: Output): Output {
  const { layers, ...rest } = output;
  return { ...withFileNames(rest, pathsIn(output)), layers, scene: output.scene } as Output;
}
