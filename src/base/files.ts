import { InputError, NoSuchFile } from './errors.js';
import { isUrl, splitQuery } from './urls.js';

export { isUrl };

/**
 * Random access to the bytes of one file, wherever it lives.
 *
 * @example
 * const source: ByteSource = { name, sizeBytes: bytes.length, read: async (at, n) => bytes.slice(at, at + n) };
 */
export interface ByteSource {
  /** The path as the user wrote it, for messages. */
  readonly name: string;
  readonly sizeBytes: number;
  /** @internal Reading it whole would download it. */
  readonly isRemote?: boolean;
  /** @internal Where another thread can read it. */
  readonly diskPath?: string;
  /** Gives fewer than `length` bytes only at the end of the file. The caller owns the result. */
  read(offset: number, length: number): Promise<Uint8Array>;
}

/**
 * Turns a study's paths into bytes: a folder on disk, or files dropped on a page.
 *
 * @example
 * const files: Files = { open: (path) => openFromStore(path), list: async () => undefined };
 */
export interface Files {
  /** Throws an InputError when there is no such file. */
  open(path: string): Promise<ByteSource>;
  /** The names in a folder (`.` for the study's own), or undefined when the path is no folder. */
  list(path: string): Promise<string[] | undefined>;
  /** @internal Hands a file to GDAL. Only files on disk can be. */
  convert?(request: ConversionRequest): Promise<Conversion>;
  /** @internal The GeoJSON object that a path stands for, where a program gave one in place of a file. */
  geoJsonAt?(path: string): object | undefined;
}

export interface ConversionRequest {
  path: string;
  holds: 'raster' | 'features';
  /** Where the data lies inside the zip at `path`. */
  member?: string;
}

export type Conversion =
  | { kind: 'no-gdal' }
  | { kind: 'not-opened'; reason: string }
  | {
      kind: 'converted';
      /** A GeoTIFF or a GeoPackage. */
      bytes: Uint8Array;
      /** GDAL's name for the format, such as "HFA". */
      driver: string;
      /** Such as "GDAL 3.6.2". */
      converter: string;
      /** The user's files that were read. */
      paths: string[];
      warnings: string[];
    };

/** The extensions of files that only complete a shapefile, a table or a raster. */
export const SIDECAR =
  /^(dbf|shx|prj|cpg|cst|csvt|[sf]b[nx]|ai[nh]|atx|[im]xs|qix|qpj|qmd|xml|ti?fw|wld|msk|ovr)$/;

/** Forward slashes, no leading `./`. */
export function normalisePath(path: string): string {
  return path.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
}

/** Without a URL's query string. */
export function baseName(path: string): string {
  return normalisePath(splitQuery(path)[0]).split('/').at(-1)!;
}

/** A root keeps its slash: without it, `G:` would be the drive's current folder. */
export function folderOf(path: string): string {
  const folder = /^.*\//s.exec(normalisePath(path))?.[0] ?? './';
  return /^([a-z]:)?\/$/i.test(folder) ? folder : folder.slice(0, -1);
}

/** A name that starts from a root or a drive stands alone. */
export function joinPath(folder: string, name: string): string {
  return folder === '.' || /^([a-z]:)?\//i.test(name)
    ? name
    : `${normalisePath(folder).replace(/\/$/, '')}/${name}`;
}

/** Lower case, without the dot. */
export function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(baseName(path))?.[1]?.toLowerCase() ?? '';
}

/** A server lists no folders, so each name is asked for, with the same query string. */
async function findSidecarAtUrl(
  files: Files,
  url: string,
  extensions: string[],
): Promise<string | undefined> {
  const [address, query] = splitQuery(url);
  const [, stem, own] = /^(.+?\/\/.+\/[^/]*)\.([^./]+)$/.exec(address) ?? [];
  if (!own) return undefined;
  for (const extension of extensions) {
    const sidecar = `${stem}.${own === own.toUpperCase() ? extension.toUpperCase() : extension}${query}`;
    try {
      await files.open(sidecar);
      return sidecar;
    } catch (error) {
      if (!(error instanceof NoSuchFile)) throw error;
    }
  }
  return undefined;
}

/** The path of the file with the same stem and one of these extensions, in any letter case. */
export async function findSidecar(
  files: Files,
  path: string,
  extensions: string[],
): Promise<string | undefined> {
  if (isUrl(path)) return findSidecarAtUrl(files, path, extensions);
  const stem = baseName(path).replace(/\.[^.]*$/, '');
  const names = (await files.list(folderOf(path))) ?? [];
  for (const extension of extensions) {
    const wanted = `${stem}.${extension}`;
    const name = names.includes(wanted)
      ? wanted
      : names.find((n) => n.toLowerCase() === wanted.toLowerCase());
    if (name) return joinPath(folderOf(path), name);
  }
  return undefined;
}

/** Reads a whole file, refusing one over `maxBytes` before any of it is held. */
export async function readWhole(source: ByteSource, maxBytes: number): Promise<Uint8Array> {
  if (source.sizeBytes > maxBytes) {
    const megabytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MB`;
    throw new InputError(
      `the file is ${megabytes(source.sizeBytes)}, over the limit of ${megabytes(maxBytes)} for its kind. Cut it down to the airport's surroundings.`,
      { file: source.name },
    );
  }
  return source.read(0, source.sizeBytes);
}

/**
 * Files held in memory or picked in a browser, by path. A path that matches none is tried by its name alone.
 *
 * @example
 * await runStudy(study, { files: memoryFiles({ 'dem.tif': blob }) });
 */
export function memoryFiles(contents: Record<string, Uint8Array | Blob | string>): Files {
  const byPath = new Map(Object.entries(contents).map(([path, content]) => [normalisePath(path), content]));
  const namesIn = (folder: string): string[] =>
    [...byPath.keys()].filter((p) => folderOf(p) === folder).map(baseName);
  return {
    async open(path) {
      const content = byPath.get(normalisePath(path)) ?? byPath.get(baseName(path));
      if (content === undefined) throw new InputError('no such file.', { file: path });
      if (content instanceof Blob) {
        const read: ByteSource['read'] = async (offset, length) =>
          new Uint8Array(await content.slice(offset, offset + length).arrayBuffer());
        return { name: path, sizeBytes: content.size, read };
      }
      const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
      // Copied, since a Node Buffer's slice would share memory.
      const read: ByteSource['read'] = async (offset, length) =>
        new Uint8Array(bytes.subarray(offset, offset + length));
      return { name: path, sizeBytes: bytes.length, read };
    },
    async list(path) {
      if (byPath.has(normalisePath(path)) || byPath.has(baseName(path))) return undefined;
      const names = namesIn(normalisePath(path).replace(/\/$/, ''));
      if (names.length > 0) return names;
      // Dropped files lose their folders, so sidecars are looked for among them all.
      return extensionOf(path) === '' ? namesIn('.') : undefined;
    },
  };
}
