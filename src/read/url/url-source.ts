// A file on a web server, read by range requests (RFC 9110).
import { InputError, messageOf, NoSuchFile } from '../../base/errors.js';
import { extensionOf, type ByteSource } from '../../base/files.js';
import { LIMITS } from '../../base/limits.js';
import { publicName } from '../../base/urls.js';

export interface UrlOptions {
  /** How long the server may stay silent. A slow but steady download is never cut off. */
  timeoutMs?: number;
  attempts?: number;
  /** Doubles after each failure. */
  retryDelayMs?: number;
  /** Whether a server without ranges may send the whole file. Default: unless it is a GeoTIFF. */
  mayBeWhole?: boolean;
}

/** Where `mayBeWhole`, the whole file will do in its place. */
type Range = { offset: number; length: number; mayBeWhole: boolean };

interface Answer {
  /** From the offset, and perhaps fewer than were asked for. Where they are all of the file, from its start. */
  bytes: Uint8Array;
  /** NaN where the server does not say. */
  sizeBytes: number;
  /** Changes when the file does. */
  version: string;
}

/** A COG's header usually fits, so that opening one takes a single request. */
const HEAD_BYTES = 2 ** 16;
const MOST_WAIT_MS = 60_000;
const PASSING_STATUSES = [408, 429, 500, 502, 503, 504];
/** Cloud storage answers "forbidden" for a file that is not there, too. */
const ABSENT_STATUSES = [401, 403, 404, 410];

/** `Retry-After` is seconds or a date. A date is counted from the server's own clock. */
function waitMsOf(headers: Headers): number {
  const asked = headers.get('retry-after')?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(asked)) return Number(asked) * 1000;
  // One of HTTP's three forms of a date does not say that it is GMT.
  const timeOf = (date: string | null): number => Date.parse(date?.replace(/\d{4}$/, '$& GMT') ?? '');
  return Math.max(0, timeOf(asked) - (timeOf(headers.get('date')) || Date.now())) || 0;
}

function send(url: string, range: Range | undefined, signal: AbortSignal): Promise<Response> {
  const address = new URL(url);
  const headers = new Headers();
  if (range) headers.set('range', `bytes=${range.offset}-${range.offset + range.length - 1}`);
  if (range) headers.set('accept-encoding', 'identity');
  // `fetch` refuses a URL with a user name in it. `unescape` gives the bytes that `btoa` needs.
  const login = unescape(`${address.username}:${address.password}`);
  if (login !== ':') headers.set('authorization', `Basic ${btoa(login)}`);
  address.username = address.password = '';
  return fetch(address, { headers, signal });
}

/** Undefined for a body that is longer than `mostBytes`. */
async function bodyOf(
  { body }: Response,
  mostBytes: number,
  onChunk: () => void,
): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let filled = 0;
  // Not every browser can iterate over a stream.
  const reader = body?.getReader();
  for (let chunk; (chunk = (await reader?.read())?.value); onChunk()) {
    if ((filled += chunk.length) > mostBytes) return undefined;
    chunks.push(chunk);
  }
  const bytes = new Uint8Array(filled);
  for (const chunk of chunks.reverse()) bytes.set(chunk, (filled -= chunk.length));
  return bytes;
}

/** With no range, it asks for the whole file. It throws an InputError where trying again cannot help. */
async function request(url: string, range: Range | undefined, timeoutMs: number): Promise<Answer> {
  const { offset = 0, length = 0, mayBeWhole = true } = range ?? {};
  const refuse = (problem: string): InputError =>
    new InputError(`${problem}. Download the file and give its path.`, { file: url });
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restartTimer = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => controller.abort(new Error(`no answer for ${timeoutMs / 1000} s`)), timeoutMs);
  };
  restartTimer();
  try {
    const response = await send(url, range, controller.signal);
    const { status, headers } = response;
    const version = headers.get('etag')?.replace(/^W\//, '') ?? headers.get('last-modified') ?? '';
    // An empty file has no first byte to give.
    if (status === 416 && offset === 0) return { bytes: new Uint8Array(), sizeBytes: 0, version };
    if (PASSING_STATUSES.includes(status))
      throw Object.assign(new Error(`HTTP ${status}`), { waitMs: waitMsOf(headers) });
    if (status >= 300) {
      const signed = ' or its signature is current. Studies that ils-siting writes leave the signature out';
      const advice = `Check the address, and that it is public${status === 401 || status === 403 ? signed : ''}.`;
      const Refusal = ABSENT_STATUSES.includes(status) ? NoSuchFile : InputError;
      throw new Refusal(`the server answered HTTP ${status}. ${advice}`, { file: url });
    }
    const noRanges = 'the server does not honor range requests';
    // A server may also answer a range that covers a small file with the whole of it.
    const statedBytes = Number(headers.get('content-length') ?? NaN);
    if (status === 200 && (mayBeWhole || statedBytes <= length)) {
      const bytes =
        !(statedBytes > LIMITS.textBytes) && (await bodyOf(response, LIMITS.textBytes, restartTimer));
      if (bytes) return { bytes, sizeBytes: bytes.length, version };
      throw refuse(`${noRanges}, and the file is over ${LIMITS.textBytes / 2 ** 20} MB`);
    }
    const given = /^bytes (\d+)-(\d+)\/(\d+|\*)$/.exec(headers.get('content-range') ?? '') ?? [];
    const [first, last = NaN, sizeBytes = NaN] = given.slice(1).map(Number);
    const hidden =
      'the server hides its Content-Range header from other sites, so the file cannot be read in parts';
    if (first !== offset || last < offset || last >= offset + length || last >= sizeBytes)
      throw refuse(response.type === 'cors' && status === 206 ? hidden : noRanges);
    // A range of a gzipped file cannot be unpacked alone.
    if (/^(?!identity)./i.test(headers.get('content-encoding') ?? ''))
      return request(url, undefined, timeoutMs);
    const bytes = await bodyOf(response, last - offset + 1, restartTimer);
    if (bytes?.length === last - offset + 1) return { bytes, sizeBytes, version };
    throw new Error(`the answer was ${bytes ? 'cut short' : 'too long'}`);
  } finally {
    clearTimeout(timer);
    // Drops the connection if a body was left unread.
    controller.abort();
  }
}

export async function openUrl(url: string, options: UrlOptions = {}): Promise<ByteSource> {
  const { timeoutMs = 20_000, attempts = 4, retryDelayMs = 250 } = options;
  const { mayBeWhole = !/^tiff?$/.test(extensionOf(url)) } = options;
  const refuse = (problem: string): InputError => new InputError(problem, { file: url });
  if (!URL.canParse(url)) throw refuse('this is not a valid URL.');

  const persist = (range?: Range, attempt = 1): Promise<Answer> =>
    request(url, range, timeoutMs).catch(async (error: Error & { waitMs?: number }) => {
      if (error instanceof InputError) throw error;
      const [cause, { waitMs = 0 }] = [messageOf(error.cause ?? error), error];
      const busy = `the server is busy (${cause}) and asks for a wait of ${Math.ceil(waitMs / 1000)} s. Run again after that`;
      const failed = `it could not be read in ${attempts} attempts (${cause}). Check the connection`;
      if (waitMs > MOST_WAIT_MS || attempt >= attempts)
        throw refuse(`${waitMs > MOST_WAIT_MS ? busy : failed}, or download the file.`);
      await new Promise((resume) => setTimeout(resume, Math.max(waitMs, retryDelayMs * 2 ** (attempt - 1))));
      return persist(range, attempt + 1);
    });

  let head = await persist({ offset: 0, length: HEAD_BYTES, mayBeWhole });
  if (Number.isNaN(head.sizeBytes)) head = await persist();
  const { sizeBytes, version } = head;
  async function read(offset: number, length: number): Promise<Uint8Array> {
    const end = Math.min(offset + length, sizeBytes);
    const wanted = new Uint8Array(Math.max(0, end - offset));
    // A server may send less than was asked for, or all of the file.
    for (let at = offset; at < end;) {
      if (end <= head.bytes.length) return head.bytes.slice(offset, end);
      const part = await persist({ offset: at, length: end - at, mayBeWhole: true });
      if ((part.sizeBytes || sizeBytes) !== sizeBytes || part.version !== version || part.bytes.length === 0)
        throw refuse('the file changed on the server while it was being read. Run again.');
      if (part.bytes.length === sizeBytes) head = part;
      else {
        wanted.set(part.bytes, at - offset);
        at += part.bytes.length;
      }
    }
    return wanted;
  }
  return { name: publicName(url), sizeBytes, read };
}
