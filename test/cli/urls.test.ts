import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { EXAMPLE_DATA, ROOT, RUNWAY, study, workspace } from './command.js';

const SECRET = /sesame|hunter/;
const QUERY = '?sig=sesame/x.y&expires=9';
const LOGIN = `Basic ${btoa('ann:hunter@2')}`;

/** Serves the example's files, and `more`, only to a request with the query and the password. */
async function serve(more: Record<string, string> = {}): Promise<string> {
  const server = createServer(({ url, headers }, response) => {
    const { pathname, search } = new URL(url!, 'http://localhost');
    if (!search.startsWith(QUERY) || headers.authorization !== LOGIN)
      return void response.writeHead(403).end();
    // As a program that makes its answer on request does: no ranges, and no length.
    const made = more[pathname + search.slice(QUERY.length)];
    if (made) return void (response.write(made), response.end());
    if (!readdirSync(EXAMPLE_DATA).includes(pathname.slice(1))) return void response.writeHead(404).end();
    const bytes = readFileSync(join(EXAMPLE_DATA, pathname));
    const [first, asked] = headers.range!.match(/\d+/g)!.map(Number);
    const last = Math.min(asked, bytes.length - 1);
    response.writeHead(206, { 'content-range': `bytes ${first}-${last}/${bytes.length}` });
    response.end(bytes.subarray(first, last + 1));
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close());
  return `http://ann:hunter%402@127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** The server is in this process, so the command must not block it. */
async function run(here: ReturnType<typeof workspace>, line: string) {
  const child = here.start(line);
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  expect(stdout + stderr).not.toMatch(SECRET);
  return { stdout, stderr, status };
}

function filesWithSecrets(folder: string): string[] {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((each) =>
    each.isFile(),
  );
  expect(entries.length).toBeGreaterThan(2);
  return entries.flatMap(({ parentPath, name }) => {
    const bytes = readFileSync(join(parentPath, name));
    const parts = bytes.toString('latin1', 0, 2) === 'PK' ? Object.values(unzipSync(bytes)) : [bytes];
    return parts.some((part) => SECRET.test(Buffer.from(part).toString('latin1'))) ? [name] : [];
  });
}

async function exampleAtUrls() {
  const origin = await serve();
  const example = readFileSync(join(ROOT, 'examples/fable-field/study.json'), 'utf8');
  const withPaths = (change: (name: string) => string): string =>
    example.replace(/("path": ")[^"]*\/([^"]*)/g, (_, key, name) => key + change(name));
  return workspace({
    'remote.json': withPaths((name) => `${origin}/${name}${QUERY}`),
    'local.json': withPaths((name) => join(EXAMPLE_DATA, name).replaceAll('\\', '/')),
  });
}

test('a study at signed URLs gives the findings of the one on disk, and no output holds a secret', async () => {
  const here = await exampleAtUrls();
  const { status, stderr } = await run(
    here,
    'run remote.json --out out --format dxf,kmz,gpkg --crs EPSG:26914',
  );
  expect(status, stderr).toBe(0);
  expect(filesWithSecrets(here.path('out'))).toEqual([]);
  const summary = ({ findings, inputs }) => ({
    findings: findings.map(({ id, status, value }) => ({ id, status, value })),
    inputs: inputs.slice(1).map(({ path, bytes }) => [path.split('/').at(-1), bytes]),
  });
  expect(summary(JSON.parse(here.read('out/results.json')))).toEqual(
    summary(here.json('run local.json --out local')),
  );
});

test.each(['search remote.json --best 1', 'batch remote.json --full', 'review remote.json'])(
  '%s writes no secret',
  async (line) => {
    const here = await exampleAtUrls();
    const { status, stderr } = await run(here, `${line} --out out --json`);
    expect(status, stderr).toBe(0);
    expect(filesWithSecrets(here.path('out'))).toEqual([]);
  },
);

test('a review of files at signed URLs keeps them apart, and no output holds a secret', async () => {
  const { lon, lat } = RUNWAY.threshold;
  const table = (id: string, n: number) =>
    `id,lat,lon,top_elevation_ft\n${id},${lat + 0.01},${lon + n / 100},1400\n`;
  const ids = ['tower', 'crane', 'silo', 'mast'];
  const origin = await serve(Object.fromEntries(ids.map((id, n) => [`/export&n=${n}`, table(id, n)])));
  const url = (n: number) => `${origin}/export${QUERY}&n=${n}`;
  const features = ['existing', 'proposed', 'removed'].map((status, n) => ({
    path: url(n),
    role: 'obstacle',
    status,
  }));
  const here = workspace({ 's.json': study({ features, analyses: ['obstructions'] }) });
  const { status, stdout, stderr } = await run(
    here,
    `review s.json --proposed obstacle=${url(3)} --out out --format kmz,gpkg --json`,
  );
  expect(status, stderr).toBe(0);
  expect(filesWithSecrets(here.path('out'))).toEqual([]);
  const { proposals, removals } = JSON.parse(stdout);
  expect(proposals.map(({ sourceId, source }) => `${sourceId} ${source.split('/').at(-1)}`)).toEqual([
    'crane export#2',
    'mast export#4',
  ]);
  expect(removals).toMatchObject([{ sourceIds: ['silo'] }]);
});

test('URLs that differ only in their queries stay apart, from a server without ranges', async () => {
  const { lon, lat } = RUNWAY.threshold;
  const table = (id: string) => `id,lat,lon,top_elevation_ft\n${id},${lat + 0.01},${lon},1400\n`;
  const origin = await serve({ '/export&n=1': table('crane'), '/export&n=2': table('tower') });
  const features = [1, 2].map((n) => ({ path: `${origin}/export${QUERY}&n=${n}`, role: 'obstacle' }));
  const here = workspace({ 's.json': study({ features, analyses: ['obstructions'] }) });
  expect(await run(here, 'run s.json --out out')).toMatchObject({ status: 0 });
  const found = JSON.parse(here.read('out/obstacles.geojson')).features.map(
    ({ properties }) => `${properties.sourceId} ${properties.source.split('/').at(-1)}`,
  );
  expect(found).toEqual(expect.arrayContaining(['crane export', 'tower export#2']));
  expect((await run(here, `inspect ${features[0].path} --json`)).stdout).toMatch(/"CSV"/);
});

test.each([
  { fault: 'a missing file', path: `/gone.shp${QUERY}`, message: /gone.shp: the server answered HTTP 404/ },
  { fault: 'a wrong signature', path: '/a.csv?sig=sesame2', message: /HTTP 403.*signature/ },
  { fault: 'a bad table', path: `/bad.csv${QUERY}`, message: /bad.csv: / },
  { fault: 'a bad port', path: `99999/a.csv${QUERY}`, message: /not a valid URL/ },
])('the error for $fault holds no secret', async ({ path, message }) => {
  const url = (await serve({ '/bad.csv': 'a,b\n1,2\n' })) + path;
  const here = workspace({
    's.json': study({ features: [{ path: url, role: 'obstacle' }] }),
    'bare.json': study({}),
  });
  const review = `review bare.json --proposed obstacle=${url} --out out`;
  for (const line of ['run s.json --out out', `inspect ${url}`, review]) {
    expect(await run(here, line)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  }
});
