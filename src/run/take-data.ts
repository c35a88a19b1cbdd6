// A study's `data` entries become files with names, so that the steps which follow, and the results, see only paths.
import { InputError } from '../base/errors.js';
import { baseName, folderOf, isUrl, joinPath, memoryFiles, type Files } from '../base/files.js';
import { splitQuery } from '../base/urls.js';
import { Dem, isGeoJson, Lidar, openSource, type OpenSource } from '../read/data-source.js';
import { isRecord } from '../base/records.js';

export interface TakenData {
  /** With a `path` in place of each `data`. It has not been checked. */
  study: unknown;
  holds(path: string): boolean;
  /** The data, and these files for every other path. */
  filesOver(files: Files): Files;
}

interface Mount {
  /** The keys that it adds to its entry, under the entry's own. */
  keys: Record<string, unknown> & { path: string };
  holds(path: string): boolean;
  files: Files;
}

/** These say how to read a file, so they come too late for features that have been read. */
const READING_KEYS = ['layer', 'encoding', 'xField', 'yField'];

/** Puts a source in a folder of its own, where no other file can be taken for its .prj or .dbf. */
function mountSource({ files, path }: OpenSource, folder: string, options: object = {}): Mount {
  if (isUrl(path)) {
    const stem = splitQuery(path)[0].replace(/\.[^./]*$/, '');
    return { keys: { ...options, path }, files, holds: (each) => each.startsWith(stem) };
  }
  const inner = (outer: string): string =>
    outer === folder ? folderOf(path) : joinPath(folderOf(path), outer.slice(folder.length + 1));
  const { convert } = files;
  return {
    keys: { ...options, path: path === '.' ? folder : joinPath(folder, baseName(path)) },
    holds: (each) => each === folder || each.startsWith(`${folder}/`),
    files: {
      open: async (name) => ({ ...(await files.open(inner(name))), name }),
      list: (name) => files.list(inner(name)),
      convert:
        convert &&
        (async (request) => {
          const conversion = await convert({ ...request, path: inner(request.path) });
          return conversion.kind === 'converted' ? { ...conversion, paths: [request.path] } : conversion;
        }),
    },
  };
}

function mountGeoJson(
  geoJson: object,
  entry: Record<string, unknown>,
  place: string,
  usedPaths: Set<unknown>,
  nameOf: (path: string) => string,
): Mount {
  const { file, options }: Record<string, unknown> =
    'readFrom' in geoJson && isRecord(geoJson.readFrom) ? geoJson.readFrom : {};
  const readWith = isRecord(options) ? options : {};
  const late = READING_KEYS.find(
    (key) => entry[key] !== undefined && String(entry[key]) !== String(readWith[key]),
  );
  if (late)
    throw new InputError(
      `"${late}" says how to read a file, and these features are GeoJSON. Give it to readFeatures.`,
      { place },
    );
  const name = typeof file !== 'string' ? place : isUrl(file) ? baseName(file) : nameOf(file);
  const path = usedPaths.has(name) ? joinPath(place, baseName(name)) : name;
  usedPaths.add(path);
  return {
    keys: { ...readWith, path },
    holds: (each) => each === path,
    files: {
      geoJsonAt: () => geoJson,
      // Only a run's checksum asks for the bytes.
      open: () => memoryFiles({ [path]: JSON.stringify(geoJson) }).open(path),
      list: async () => undefined,
    },
  };
}

/** Leaves `study` as it was. `placeOf` names an entry's data in errors, and `nameOf` the file that it was read from. */
export async function takeData(
  study: unknown,
  placeOf = (entry: string): string => `${entry}.data`,
  nameOf = (path: string): string => path,
): Promise<TakenData> {
  if (!isRecord(study)) return { study, holds: () => false, filesOver: (files) => files };
  const mounts: Mount[] = [];
  const taken = { ...study };
  const usedPaths = new Set(
    [study.runway, study.dem, study.lidar, study.features]
      .flat()
      .filter(isRecord)
      .map(({ path }) => path),
  );
  for (const key of ['dem', 'lidar', 'features'] as const) {
    if (!Array.isArray(study[key])) continue;
    const entries: unknown[] = (taken[key] = [...study[key]]);
    for (const [i, entry] of entries.entries()) {
      if (!isRecord(entry) || !('data' in entry)) continue;
      const { data, ...rest } = entry;
      const place = `${key}[${i}]`;
      if (rest.path !== undefined)
        throw new InputError('this has both "path" and "data". Give one of them.', { place });
      const mount =
        (key === 'dem' && data instanceof Dem) || (key === 'lidar' && data instanceof Lidar)
          ? mountSource(data.source, place, data.options)
          : key === 'features' && isGeoJson(data)
            ? mountGeoJson(data, rest, place, usedPaths, nameOf)
            : mountSource(await openSource(data, key, placeOf(place)), place);
      mounts.push(mount);
      entries[i] = { ...mount.keys, ...definedKeys(rest) };
    }
  }
  return {
    study: taken,
    holds: (path) => mounts.some(({ holds }) => holds(path)),
    filesOver: (others) => (mounts.length === 0 ? others : joined(mounts, others)),
  };
}

export const definedKeys = (entry: object): Record<string, unknown> =>
  Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined));

function joined(mounts: Mount[], others: Files): Files {
  const at = (path: string): Files => mounts.find(({ holds }) => holds(path))?.files ?? others;
  return {
    open: (path) => at(path).open(path),
    list: (path) => at(path).list(path),
    geoJsonAt: (path) => at(path).geoJsonAt?.(path),
    convert: async (request) => (await at(request.path).convert?.(request)) ?? { kind: 'no-gdal' },
  };
}
