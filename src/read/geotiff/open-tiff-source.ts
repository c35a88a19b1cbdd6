// Lets a GeoTIFF that the user has opened with geotiff.js be read as any other file is, with the same checks and codecs.
import type { GeoTIFF } from 'geotiff';
import { InputError, messageOf } from '../../base/errors.js';
import type { ByteSource } from '../../base/files.js';

/** What we need of a `GeoTIFF`. It is told by its shape, since the user may have another copy of the library. */
export interface OpenTiff {
  source: Pick<GeoTIFF['source'], 'fetch'>;
  getImage(index?: number): Promise<unknown>;
}

/** Where each of geotiff.js's sources keeps its size: a URL, a buffer, a Blob and a file on disk. */
interface SizeClues {
  fileSize?: number | null;
  arrayBuffer?: ArrayBuffer;
  file?: Blob;
  openRequest?: Promise<number>;
}

export function isOpenTiff(value: unknown): value is OpenTiff {
  const tiff = value as Partial<OpenTiff> | null | undefined;
  return typeof tiff?.getImage === 'function' && typeof tiff.source?.fetch === 'function';
}

/** The bytes behind an open GeoTIFF, which is neither changed nor closed. `name` stands for it in messages. */
export async function sourceOfOpenTiff({ source }: OpenTiff, name: string): Promise<ByteSource> {
  const refuse = (error: unknown): never => {
    throw new InputError(`the open GeoTIFF cannot be read (${messageOf(error)}). Open it again.`, {
      file: name,
    });
  };
  const sizeBytes = await sizeOf(source as SizeClues).catch(refuse);
  return {
    name,
    sizeBytes,
    isRemote: !['arrayBuffer', 'file', 'openRequest'].some((clue) => clue in source),
    async read(offset, wanted) {
      const length = Math.min(wanted, sizeBytes - offset);
      if (length <= 0) return new Uint8Array();
      const [buffer] = await source.fetch([{ offset, length }]).catch(refuse);
      // A server that ignores ranges sends the whole file, which geotiff.js passes on under `allowFullFile`.
      const start = buffer!.byteLength > length ? offset : 0;
      return new Uint8Array(buffer!).slice(start, start + length);
    },
  };
}

/** The size matters because geotiff.js pads a read past the end of a file with zeros, which would pass for ground. */
async function sizeOf({ fileSize, arrayBuffer, file, openRequest }: SizeClues): Promise<number> {
  // Only Node has files on disk. Asking it for the module in this way keeps the import from bundlers.
  if (openRequest) return process.getBuiltinModule('node:fs').fstatSync(await openRequest).size;
  return fileSize ?? arrayBuffer?.byteLength ?? file?.size ?? Number.MAX_SAFE_INTEGER;
}
