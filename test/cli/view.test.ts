import { once } from 'node:events';
import { request } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { jobFromFile } from '../../src/node/run.js';
import { serveWorkbench } from '../../src/node/view-server.js';
import { NASR, study, workspace } from './command.js';

const TABLE = 'id,lat,lon,top_ft\nCrane,38.015,-99.49,1100';
const FILES = {
  's.json': study({ name: '</script><b>', features: [{ path: 'o.csv', role: 'obstacle' }] }),
  'o.csv': TABLE,
  'private.txt': 'not for the page',
};

/** Unlike fetch, this sends the path and the Host header, after the address's token, as they are given. */
async function ask(url, path, options = {}) {
  const [response] = await once(
    request(url, { path: new URL(url).pathname + path.slice(1), agent: false, ...options }).end(),
    'response',
  );
  return { status: response.statusCode, body: Buffer.concat(await response.toArray()).toString() };
}

test("it serves the page and the study's own files, and nothing else", async () => {
  const here = workspace(FILES);
  const [printed] = await once(here.start('view s.json').stdout, 'data');
  const [url, port] = /http:\/\/127\.0\.0\.1:(\d+)\/\w+\//.exec(printed.toString());

  const served = JSON.parse(/id="served-study">(.*?)<\/script>/s.exec((await ask(url, '/')).body)[1]);
  expect(served).toMatchObject({
    study: { name: '</script><b>' },
    files: [{ path: 'o.csv', sizeBytes: TABLE.length }],
  });
  expect(await ask(url, '/files/0')).toEqual({ status: 200, body: TABLE });
  expect(await ask(url, '/files/0', { headers: { range: 'bytes=3-5' } })).toEqual({
    status: 206,
    body: 'lat',
  });
  expect((await ask(url, '/files/0', { headers: { range: 'bytes=999-' } })).status).toBe(416);

  for (const path of [
    '/files/1',
    '/private.txt',
    '/files/../private.txt',
    '/files/%2e%2e/private.txt',
    here.path('private.txt'),
  ])
    expect((await ask(url, path)).status, path).toBe(404);
  expect((await ask(url, '/files/0', { headers: { host: 'elsewhere.invalid' } })).status).toBe(403);
  for (const root of [new URL('/', url), url.replace(/\w\/$/, 'x/')])
    for (const path of ['/', '/index.html', '/files/0']) expect((await ask(root, path)).status).toBe(403);
  expect((await ask(url, '/files/0', { method: 'PUT' })).status).toBe(405);
  expect(here.refuse(`view --port ${port}`)).toMatch(/--port: .*in use/);
});

test('it serves an airport from NASR, with the proposed layers', async () => {
  const here = workspace({ ...NASR, 'c.csv': 'id,lat,lon,top_ft\nCrane,40.01,-100.01,1100' });
  const [printed] = await once(
    here.start('view --nasr nasr --airport ABC --proposed obstacle=c.csv').stdout,
    'data',
  );
  const { body } = await ask(/http\S+/.exec(printed.toString())[0], '/');
  const { study: airport, files } = JSON.parse(/id="served-study">(.*?)<\/script>/s.exec(body)[1]);
  expect(airport.systems.map(({ runway }) => runway.id).sort()).toEqual(['18', '36']);
  expect(airport.features).toEqual([{ path: 'c.csv', role: 'obstacle', status: 'proposed' }]);
  expect(files.map(({ path }) => path)).toEqual(['c.csv']);
  expect(here.refuse('view --airport ABC')).toMatch(/--nasr/);
});

test('it listens on loopback only', async () => {
  const { server } = await serveWorkbench(await jobFromFile(workspace(FILES).path('s.json')), 0);
  onTestFinished(() => void server.close());
  expect(server.address().address).toBe('127.0.0.1');
});

test('--static writes a page that holds no study, and replaces nothing', () => {
  const here = workspace(FILES);
  here.succeed('view --static page.html');
  expect(here.read('page.html')).toContain('id="served-study">null<');
  expect(here.refuse('view --static private.txt')).toMatch(/exists already/);
});
