import { InputError, messageOf } from '../../base/errors.js';
import { extensionOf, type ByteSource } from '../../base/files.js';
import { publicName } from '../../base/urls.js';
import { BusyServer, requestRange, type ByteRange } from './url-request.js';

export interface UrlOptions {
  /** How long the server may stay silent. A slow but steady download is never cut off. */
  timeoutMs?: number;
  attempts?: number;
  /** Doubles after each failure. */
  retryDelayMs?: number;
  /** The longest that a server's `Retry-After` is waited for. */
  mostWaitMs?: number;
  /** Whether a server without ranges may send the whole file. Default: unless it is a GeoTIFF. */
  mayBeWhole?: boolean;
}

/** A COG's header usually fits, so that opening one takes a single request. */
const HEAD_BYTES = 2 ** 16;

/** A file on a web server, read by range requests. Any but a GeoTIFF may come whole from a server without them. */
export async function openUrl(url: string, options: UrlOptions = {}): Promise<ByteSource> {
  const { timeoutMs = 20_000, attempts = 4, retryDelayMs = 250, mostWaitMs = 60_000 } = options;
  const refuse = (problem: string): InputError => new InputError(problem, { file: url });
  if (!URL.canParse(url)) throw refuse('this is not a valid URL.');

  async function fetchRange(
    offset: number,
    length: number,
    mayBeWhole: boolean,
    isWhole?: true,
  ): Promise<ByteRange> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await requestRange(url, { offset, length, mayBeWhole, isWhole, timeoutMs });
      } catch (error) {
        if (error instanceof InputError) throw error;
        const cause = messageOf((error as Error).cause ?? error);
        const askedMs = error instanceof BusyServer ? error.waitMs : 0;
        if (askedMs > mostWaitMs) {
          throw refuse(
            `the server is busy (${cause}) and asks for a wait of ${Math.ceil(askedMs / 1000)} s. Run again after that, or download the file.`,
          );
        }
        if (attempt >= attempts) {
          throw refuse(
            `it could not be read in ${attempts} attempts (${cause}). Check the connection, or download the file.`,
          );
        }
        const delayMs = Math.max(askedMs, retryDelayMs * 2 ** (attempt - 1));
        await new Promise((resume) => setTimeout(resume, delayMs));
      }
    }
  }

  let head = await fetchRange(0, HEAD_BYTES, options.mayBeWhole ?? !/^tiff?$/.test(extensionOf(url)));
  if (Number.isNaN(head.sizeBytes)) head = await fetchRange(0, HEAD_BYTES, true, true);
  return {
    name: publicName(url),
    sizeBytes: head.sizeBytes,
    async read(offset, length) {
      const end = Math.min(offset + length, head.sizeBytes);
      const wanted = new Uint8Array(Math.max(0, end - offset));
      // A server may send less than was asked for, or all of the file.
      for (let at = offset; at < end;) {
        if (end <= head.bytes.length) return head.bytes.slice(offset, end);
        const part = await fetchRange(at, end - at, true);
        if (
          (part.sizeBytes || head.sizeBytes) !== head.sizeBytes ||
          part.version !== head.version ||
          part.bytes.length === 0
        ) {
          throw refuse('the file changed on the server while it was being read. Run again.');
        }
        if (part.bytes.length === wanted.length && at === offset) return part.bytes;
        if (part.bytes.length === head.sizeBytes) head = part;
        else {
          wanted.set(part.bytes, at - offset);
          at += part.bytes.length;
        }
      }
      return wanted;
    },
  };
}
