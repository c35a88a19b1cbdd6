// The grids that one path stands for: a file, a folder of tiles, a zip, or a folder of zips.
import { groupBy } from '../../base/collections.js';
import { InputError } from '../../base/errors.js';
import { baseName, extensionOf, isUrl, joinPath, type Files } from '../../base/files.js';
import { isGridFolder, RASTER_EXTENSIONS } from '../../read/through-gdal.js';
import { openZip } from '../../read/zip.js';

export interface TileFile {
  path: string;
  /** Where to look for it, and for what lies beside it. */
  files: Files;
  /** The user's zip that holds it. */
  zip?: string;
}

export async function tilesOf(files: Files, path: string): Promise<TileFile[]> {
  const names = isUrl(path) ? undefined : await files.list(path);
  if (!names) return extensionOf(path) === 'zip' ? zippedTiles(files, path) : [{ path, files }];
  const grids = gridsAmong(names);
  if (grids.length === 0) {
    const zips = names.filter((name) => extensionOf(name) === 'zip' && !name.startsWith('.')).sort();
    if (zips.length === 0) throw noGrid('folder', path);
    return (await Promise.all(zips.map((name) => zippedTiles(files, joinPath(path, name))))).flat();
  }
  // Each tile sees only the names of its own stem. Listing the folder for each would take the square of their number.
  const stemOf = (name: string): string => name.toLowerCase().replace(/(\.tiff?)?(\.aux\.xml|\.[^.]*)$/, '');
  const byStem = groupBy(names, stemOf);
  return grids.map((name) => ({
    path: joinPath(path, name),
    files: { ...files, open: (each) => files.open(each), list: async () => byStem.get(stemOf(name)) },
  }));
}

const noGrid = (kind: string, file: string): InputError =>
  new InputError(`this ${kind} holds no .tif or .tiff file, and no other grid.`, { file });

/** In order of name, since the first tile with a value wins and a browser lists dropped files in any order. */
function gridsAmong(paths: readonly string[]): string[] {
  const shown = paths.filter((path) => !baseName(path).startsWith('.')).sort();
  const ofKinds = (extensions: string[]): string[] =>
    shown.filter((path) => extensions.includes(extensionOf(path)));
  const arcInfoGrids = shown.filter((path) => isGridFolder([baseName(path)]));
  return (
    [arcInfoGrids, ofKinds(['tif', 'tiff']), ofKinds(RASTER_EXTENSIONS)].find(({ length }) => length > 0) ??
    []
  );
}

/** A member's path is the zip's, and then its own. */
async function zippedTiles(outer: Files, zip: string): Promise<TileFile[]> {
  const archive = await openZip(await outer.open(zip));
  const root = isUrl(zip) ? baseName(zip) : zip;
  const memberAt = (path: string): string => path.slice(joinPath(root, '').length) || '.';
  const files: Files = {
    open: (path) => archive.open(memberAt(path)),
    list: (path) => archive.list(memberAt(path)),
    ...(!isUrl(zip) &&
      outer.convert && {
        convert: ({ path, holds }) => outer.convert!({ path: zip, holds, member: memberAt(path) }),
      }),
  };
  const members = gridsAmong(archive.paths);
  if (members.length === 0) throw noGrid('zip', zip);
  return members.map((member) => ({ path: joinPath(root, member), files, zip }));
}
