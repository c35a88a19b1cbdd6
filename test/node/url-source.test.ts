import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { diskFiles } from '../../src/node/disk-files.js';
import { openUrl } from '../../src/read/url/url-source.js';
import { openGeoTiff } from '../../src/read/geotiff/open.js';
import { writeTiff } from '../read/geotiff/tiff-writer.js';

type Answer = (response: ServerResponse, range: [first: number, last: number]) => void;

const SIDE = 512;
const FILE = writeTiff({
  width: SIDE,
  height: SIDE,
  tileSize: 64,
  cells: new Float32Array(SIDE ** 2).map((_, i) => i),
});
const QUICK = { attempts: 3, retryDelayMs: 1 };

function writeRangeHead(response: ServerResponse, [first, last]: [number, number], etag = '"1"'): void {
  response.writeHead(206, { 'content-range': `bytes ${first}-${last}/${FILE.length}`, etag });
}
const rangeOf =
  (etag?: string): Answer =>
  (response, range) => {
    writeRangeHead(response, range, etag);
    response.end(FILE.subarray(range[0], range[1] + 1));
  };
const honest = rangeOf();
const status =
  (code: number): Answer =>
  (response) =>
    void response.writeHead(code).end();
const silent: Answer = () => {};
const stalled: Answer = (response, range) => {
  writeRangeHead(response, range);
  response.write(FILE.subarray(0, 10));
};

let server: Server;
afterEach(() => {
  server.closeAllConnections();
  server.close();
  vi.unstubAllEnvs();
});

/** Gives the answers in turn, and repeats the last. */
async function serve(...answers: Answer[]): Promise<{ url: string; ranges: [number, number][] }> {
  const ranges: [number, number][] = [];
  server = createServer((request, response) => {
    const [first, last] = (request.headers.range ?? `0-${FILE.length}`).match(/\d+/g)!.map(Number);
    const answer = answers[ranges.length] ?? answers.at(-1)!;
    ranges.push([first, Math.min(last, FILE.length - 1)]);
    answer(response, ranges.at(-1)!);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/dem.tif?key=a`, ranges };
}

test('a block of a GeoTIFF at a URL costs one request for just its bytes', async () => {
  const { url, ranges } = await serve(honest);
  const tiff = await openGeoTiff(diskFiles('.'), url);
  expect(ranges.splice(0).length).toBeLessThanOrEqual(2);
  const block = await tiff.readBlock(3, 5);
  expect([block[0], block.at(-1)]).toEqual([320 * SIDE + 192, 383 * SIDE + 255]);
  expect(ranges.map(([first, last]) => last - first + 1)).toEqual([64 * 64 * 4]);
});

test('a redirect is followed, and a read stops at the end of the file', async () => {
  const { url } = await serve(
    (response) => response.writeHead(302, { location: '/moved.tif' }).end(),
    honest,
  );
  expect(await (await openUrl(url)).read(FILE.length - 5, 100)).toEqual(FILE.slice(-5));
});

test.each<[string, Answer]>([
  ['a busy server', status(503)],
  ['a rate limit', status(429)],
  ['a dropped connection', (response) => response.destroy()],
  ['a short answer', (response, range) => (stalled(response, range), response.end())],
  ['silence', silent],
  ['a stalled answer', stalled],
])('%s is tried again', async (_, failure) => {
  const { url, ranges } = await serve(failure, honest);
  const source = await openUrl(url, { retryDelayMs: 1, timeoutMs: 400 });
  expect(await source.read(0, 100)).toEqual(FILE.slice(0, 100));
  expect(ranges.length).toBeGreaterThan(1);
});

const whole: Answer = (response) => void response.writeHead(200, { etag: '"1"' }).end(FILE);
const PACKED = gzipSync(FILE);
const packed: Answer = (response, [first, last]) => {
  const range = response.req.headers.range && { 'content-range': `bytes ${first}-${last}/${PACKED.length}` };
  response.writeHead(range ? 206 : 200, { 'content-encoding': 'gzip', ...range });
  response.end(PACKED.subarray(first, last + 1));
};
const sizeless: Answer = (response, [first, last]) => {
  response.writeHead(206, { 'content-range': `bytes ${first}-${last}/*`, etag: '"1"' });
  response.end(FILE.subarray(first, last + 1));
};

test.each<[string, ...Answer[]]>([
  ['a file that is stored gzipped', packed],
  [
    'less than was asked for',
    (response, [first, last]) => honest(response, [first, Math.min(last, first + 30_000)]),
  ],
  ['no size', sizeless, whole],
  ['no size after the first answer', honest, sizeless],
  ['the whole file after a range', honest, whole],
])('a server may send %s', async (_, ...answers) => {
  const source = await openUrl((await serve(...answers)).url, QUICK);
  expect(source.sizeBytes).toBe(FILE.length);
  for (const [offset, length] of [
    [70_000, 100_000],
    [0, FILE.length],
  ])
    expect(Buffer.compare(await source.read(offset, length), FILE.subarray(offset, offset + length))).toBe(0);
});

test('a server that never answers is given up on', async () => {
  const { url } = await serve(silent);
  await expect(openUrl(url, { ...QUICK, timeoutMs: 30 })).rejects.toThrow(
    /3 attempts \(no answer for 0.03 s\)/,
  );
});

test.each<[string, Answer, RegExp, number]>([
  { name: 'a lasting failure', answer: status(500), message: /3 attempts \(HTTP 500\)/, requests: 3 },
  { name: 'a missing file', answer: status(404), message: /HTTP 404/, requests: 1 },
  {
    name: 'a server with no ranges',
    answer: (response) => response.end(FILE),
    message: /range requests/,
    requests: 1,
  },
  {
    name: 'the wrong range',
    answer: (response) => honest(response, [1, 10]),
    message: /range requests/,
    requests: 1,
  },
])('$name is refused', async ({ answer, message, requests }) => {
  const { url, ranges } = await serve(answer);
  const error = await openUrl(url, QUICK).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
  expect(ranges).toHaveLength(requests);
});

test('a file that changes between reads is refused', async () => {
  const { url } = await serve(honest, rangeOf('"2"'));
  await expect((await openUrl(url)).read(100_000, 10)).rejects.toThrow(/changed on the server/);
});

const busy =
  (headers: Record<string, string>): Answer =>
  (response) =>
    void response.writeHead(429, headers).end();

test('Retry-After is waited out', async () => {
  const { url } = await serve(busy({ 'retry-after': '1' }), honest);
  const start = performance.now();
  await openUrl(url, QUICK);
  expect(performance.now() - start).toBeGreaterThan(990);
});

test.each([
  { 'retry-after': '120' },
  { 'retry-after': 'Tue, 01 Jan 2002 10:02:00 GMT', date: 'Tue, 01 Jan 2002 10:00:00 GMT' },
  { 'retry-after': 'Tue Jan  1 10:02:00 2002', date: 'Tue, 01 Jan 2002 10:00:00 GMT' },
])('a wait of two minutes, asked for as %j, ends the run at once', async (headers) => {
  vi.stubEnv('TZ', 'America/Denver');
  const { url, ranges } = await serve(busy(headers), honest);
  await expect(openUrl(url, QUICK)).rejects.toThrow(/dem.tif: the server is busy .* a wait of 120 s/);
  expect(ranges).toHaveLength(1);
});
