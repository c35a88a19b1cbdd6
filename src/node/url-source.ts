import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../base/errors.js';
import type { ByteSource } from '../base/files.js';

export interface UrlOptions {
  /** How long the server may stay silent. A slow but steady download is never cut off. */
  timeoutMs?: number;
  attempts?: number;
  /** Doubles after each failure. */
  retryDelayMs?: number;
}

interface Range {
  bytes: Uint8Array;
  sizeBytes: number;
  /** Changes when the file does. */
  version: string;
}

/** A COG's header usually fits, so that opening one takes a single request. */
const HEAD_BYTES = 2 ** 16;
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];

/** A file on a web server, read by range requests. */
export async function openUrl(url: string, options: UrlOptions = {}): Promise<ByteSource> {
  const { timeoutMs = 20_000, attempts = 4, retryDelayMs = 250 } = options;
  if (!URL.canParse(url)) throw new InputError('this is not a valid URL.', { file: url });

  async function fetchRange(offset: number, length: number): Promise<Range> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await requestRange(url, offset, length, timeoutMs);
      } catch (error) {
        if (error instanceof InputError) throw error;
        if (attempt >= attempts) {
          const cause = messageOf((error as Error).cause ?? error);
          throw new InputError(
            `it could not be read in ${attempts} attempts (${cause}). Check the connection, or download the file.`,
            { file: url },
          );
        }
        await sleep(retryDelayMs * 2 ** (attempt - 1));
      }
    }
  }

  const head = await fetchRange(0, HEAD_BYTES);
  return {
    name: url,
    sizeBytes: head.sizeBytes,
    async read(offset, length) {
      const end = Math.min(offset + length, head.sizeBytes);
      if (end <= offset || end <= head.bytes.length) return head.bytes.slice(offset, end);
      const { bytes, sizeBytes, version } = await fetchRange(offset, end - offset);
      if (sizeBytes !== head.sizeBytes || version !== head.version) {
        throw new InputError('the file changed on the server while it was being read. Run again.', {
          file: url,
        });
      }
      return bytes;
    },
  };
}

/** Throws an InputError where trying again cannot help. */
async function requestRange(url: string, offset: number, length: number, timeoutMs: number): Promise<Range> {
  const refuse = (problem: string): InputError => new InputError(problem, { file: url });
  const controller = new AbortController();
  const timer = setTimeout(
    () => controller.abort(new Error(`no answer for ${timeoutMs / 1000} s`)),
    timeoutMs,
  );
  try {
    const { status, headers, body } = await fetch(url, {
      headers: { range: `bytes=${offset}-${offset + length - 1}`, 'accept-encoding': 'identity' },
      signal: controller.signal,
    });
    if (PASSING_STATUSES.includes(status)) throw new Error(`HTTP ${status}`);
    if (status >= 300)
      throw refuse(`the server answered HTTP ${status}. Check the address, and that it is public.`);

    // A server may answer a range that covers a small file with the whole of it.
    const wholeBytes = Number(headers.get('content-length') ?? NaN);
    const whole = status === 200 && offset === 0 && wholeBytes <= length;
    const [first, last = NaN, sizeBytes = NaN] = whole
      ? [0, wholeBytes - 1, wholeBytes]
      : (/^bytes (\d+)-(\d+)\/(\d+)$/.exec(headers.get('content-range') ?? '') ?? []).slice(1).map(Number);
    if (!body || first !== offset || last !== Math.min(offset + length, sizeBytes) - 1) {
      throw refuse('the server does not honour range requests. Download the file and give its path.');
    }

    const bytes = new Uint8Array(last - offset + 1);
    let filled = 0;
    for await (const chunk of body as unknown as AsyncIterable<Uint8Array>) {
      if (filled + chunk.length > bytes.length) throw new Error('the answer was too long');
      bytes.set(chunk, filled);
      filled += chunk.length;
      timer.refresh();
    }
    if (filled < bytes.length) throw new Error('the answer was cut short');
    return { bytes, sizeBytes, version: headers.get('etag') ?? headers.get('last-modified') ?? '' };
  } finally {
    clearTimeout(timer);
    // Drops the connection if a body was left unread.
    controller.abort();
  }
}
