// One HTTP request for part of a file.
import { InputError, NoSuchFile } from '../../base/errors.js';
import { LIMITS } from '../../base/limits.js';

export interface RangeRequest {
  offset: number;
  length: number;
  /** Whether the whole file will do, from a server that ignores ranges. */
  mayBeWhole: boolean;
  /** Asks for the whole file, with no range. */
  isWhole?: boolean;
  timeoutMs: number;
}

export interface ByteRange {
  /** From the offset, and perhaps fewer than were asked for. Where they are all of the file, from its start. */
  bytes: Uint8Array;
  /** NaN where the server does not say. */
  sizeBytes: number;
  /** Changes when the file does. */
  version: string;
}

/** An answer that may be different a little later. */
export class BusyServer extends Error {
  constructor(
    status: number,
    /** What its `Retry-After` asks for, or 0. */
    readonly waitMs: number,
  ) {
    super(`HTTP ${status}`);
  }
}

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

/** `fetch` refuses a URL with a user name in it, so that goes in a header. */
function withLoginApart(url: string): { address: URL; login: Record<string, string> } {
  const address = new URL(url);
  const { username, password } = address;
  if (!username && !password) return { address, login: {} };
  address.username = address.password = '';
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return { address, login: { authorization: `Basic ${btoa(bytes)}` } };
}

function checkStatus({ status, headers }: Response, url: string): void {
  if (PASSING_STATUSES.includes(status)) throw new BusyServer(status, waitMsOf(headers));
  if (status < 300) return;
  const advice =
    status === 401 || status === 403
      ? 'Check the address, and that it is public or its signature is current. Studies that ils-siting writes leave the signature out.'
      : 'Check the address, and that it is public.';
  const Refusal = ABSENT_STATUSES.includes(status) ? NoSuchFile : InputError;
  throw new Refusal(`the server answered HTTP ${status}. ${advice}`, { file: url });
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
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    if ((filled += chunk.length) > mostBytes) return undefined;
    chunks.push(chunk);
    onChunk();
  }
  const bytes = new Uint8Array(filled);
  for (const chunk of chunks.reverse()) bytes.set(chunk, (filled -= chunk.length));
  return bytes;
}

/** Throws an InputError where trying again cannot help. */
export async function requestRange(url: string, request: RangeRequest): Promise<ByteRange> {
  const { offset, length, mayBeWhole, isWhole, timeoutMs } = request;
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
    const { address, login } = withLoginApart(url);
    const part = { range: `bytes=${offset}-${offset + length - 1}`, 'accept-encoding': 'identity' };
    const response = await fetch(address, {
      headers: { ...(!isWhole && part), ...login },
      signal: controller.signal,
    });
    const { status, headers } = response;
    const version = headers.get('etag')?.replace(/^W\//, '') ?? headers.get('last-modified') ?? '';
    // An empty file has no first byte to give.
    if (status === 416 && offset === 0) return { bytes: new Uint8Array(), sizeBytes: 0, version };
    checkStatus(response, url);

    // A server may also answer a range that covers a small file with the whole of it.
    const statedBytes = Number(headers.get('content-length') ?? NaN);
    if (status === 200 && (mayBeWhole || isWhole || statedBytes <= length)) {
      const bytes =
        statedBytes > LIMITS.textBytes ? undefined : await bodyOf(response, LIMITS.textBytes, restartTimer);
      if (bytes) return { bytes, sizeBytes: bytes.length, version };
      throw refuse(
        `the server does not honor range requests, and the file is over ${LIMITS.textBytes / 2 ** 20} MB`,
      );
    }
    const range = /^bytes (\d+)-(\d+)\/(\d+|\*)$/.exec(headers.get('content-range') ?? '') ?? [];
    const [first, last = NaN, sizeBytes = NaN] = range.slice(1).map(Number);
    if (first !== offset || last < offset || last >= offset + length || last >= sizeBytes || isWhole) {
      throw refuse(
        response.type === 'cors' && status === 206
          ? 'the server hides its Content-Range header from other sites, so the file cannot be read in parts'
          : 'the server does not honor range requests',
      );
    }
    // A range of a gzipped file cannot be unpacked alone.
    if (/^(?!identity)./i.test(headers.get('content-encoding') ?? ''))
      return requestRange(url, { ...request, isWhole: true });
    const bytes = await bodyOf(response, last - offset + 1, restartTimer);
    if (!bytes) throw new Error('the answer was too long');
    if (bytes.length <= last - offset) throw new Error('the answer was cut short');
    return { bytes, sizeBytes, version };
  } finally {
    clearTimeout(timer);
    // Drops the connection if a body was left unread.
    controller.abort();
  }
}
