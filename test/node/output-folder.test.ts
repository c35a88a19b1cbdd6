import { readdirSync, renameSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runStudy, writeResult } from '../../src/node/index.js';
import { writeFolder } from '../../src/node/output-folder.js';
import { study, workspace } from '../cli/command.js';
import { refusal } from '../read/fixtures.js';

const filesOf = (contents) => Object.entries(contents).map(([name, text]) => ({ name, content: () => text }));
const RUN = { command: 'run' };

test('a failure half way leaves the folder as it was', async () => {
  const here = workspace();
  await writeFolder(here.path('out'), filesOf({ a: 'old', b: 'old' }), RUN);
  const before = here.snapshot('out');
  function* failing() {
    yield 'half';
    throw Object.assign(new Error(), { code: 'ENOSPC', syscall: 'write' });
  }
  const second = writeFolder(here.path('out'), filesOf({ a: 'new', b: failing() }), RUN);
  expect(await refusal(second)).toMatch(/out: .*disk is full/);
  expect(here.snapshot('out')).toEqual(before);
});

test('a large file is replaced, unless it is changed while its successor is written', async () => {
  const here = workspace();
  const write = (content) => writeFolder(here.path('out'), [{ name: 'a.csv', content }], RUN);
  const pieces = () => [new Uint8Array(33 * 2 ** 20), new Uint8Array(0), 'end'];
  await write(pieces);
  expect((await write(pieces)).warnings).toEqual([]);
  const { warnings } = await write(async () => {
    await pause(1000);
    const { atime, mtime } = statSync(here.path('out/a.csv'));
    writeFileSync(here.path('out/a.csv'), 'mine', { flag: 'r+' });
    utimesSync(here.path('out/a.csv'), atime, mtime);
    return 'new';
  });
  expect(warnings).toEqual([expect.stringContaining('kept as a.kept-1.csv')]);
});

test("someone else's file of the same name is not replaced", async () => {
  const here = workspace({ 'out/report.html': 'mine' });
  const writing = writeFolder(here.path('out'), filesOf({ a: 'new', 'report.html': 'new' }), RUN);
  expect(await refusal(writing)).toMatch(/would replace report\.html,/);
  expect([Object.keys(here.snapshot('out')), here.read('out/report.html')]).toEqual([
    ['report.html'],
    'mine',
  ]);
});

/** The text of each file that is not hidden. */
const textsIn = (here) =>
  Object.fromEntries(
    readdirSync(here.path('out'))
      .filter((name) => !name.startsWith('.'))
      .map((name) => [name, here.read(`out/${name}`)]),
  );

test('a changed file is kept under a free name, whether it would be replaced or removed', async () => {
  const here = workspace({ 'out/a.kept-1.csv': 'kept before' });
  await writeFolder(here.path('out'), filesOf({ summary: 'old' }), { command: 'batch' });
  await writeFolder(here.path('out'), filesOf({ 'a.csv': 'old', stale: 'old', 'b.gpkg': 'old' }), RUN);
  here.write('out/a.csv', 'one');
  here.write('out/b.gpkg', 'two');
  const { warnings } = await writeFolder(here.path('out'), filesOf({ 'a.csv': 'new' }), RUN);
  expect(textsIn(here)).toEqual({
    summary: 'old',
    'a.csv': 'new',
    'a.kept-1.csv': 'kept before',
    'a.kept-2.csv': 'one',
    'b.kept-2.gpkg': 'two',
  });
  expect(warnings.join()).toMatch(/b\.gpkg has changed.*b\.kept-2\.gpkg.*a\.csv has changed.*a\.kept-2\.csv/);
});

test('a GeoPackage whose edits are still in its log is kept with the log', async () => {
  const here = workspace();
  await writeFolder(here.path('out'), filesOf({ 'a.gpkg': 'old', 'b.gpkg': 'old' }), RUN);
  here.write('out/a.gpkg-wal', 'edits');
  here.write('out/b.gpkg-wal', '');
  await writeFolder(here.path('out'), filesOf({ 'a.gpkg': 'new' }), RUN);
  expect(textsIn(here)).toEqual({ 'a.gpkg': 'new', 'a.kept-1.gpkg': 'old', 'a.kept-1.gpkg-wal': 'edits' });
});

test.each([
  { folder: 'the original', kept: ['b'] },
  { folder: 'a copy', kept: ['a', 'b', 'c'] },
])('an edit is kept in $folder of a folder whose list has only sizes', async ({ folder, kept }) => {
  const here = workspace();
  const names = ['a', 'b', 'c'];
  const list = ['out/.ils-siting-run.json', { files: { a: 3, b: 3, c: 3 } }] as const;
  const slowly = async (name, content) => (await pause(25), here.write(name, content));
  if (folder === 'a copy') {
    for (const name of names) await slowly(`out/${name}`, name === 'b' ? 'own' : 'old');
    await slowly(...list);
  } else {
    for (const name of names) await slowly(`out/${name}.staged`, 'old');
    for (const name of names) renameSync(here.path(`out/${name}.staged`), here.path(`out/${name}`));
    here.write(...list);
    await slowly('out/b', 'own');
  }
  await writeFolder(here.path('out'), filesOf({ a: 'new' }), RUN);
  expect(Object.keys(textsIn(here)).sort()).toEqual(['a', ...kept.map((name) => `${name}.kept-1`)]);
  expect(here.read('out/b.kept-1')).toBe('own');
});

test('no series of runs and edits loses an edit, or leaves a file of an earlier run', () => {
  const name = fc.constantFrom('a.csv', 'b.csv', 'c');
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(fc.uniqueArray(name), fc.uniqueArray(name))), async (steps) => {
      const here = workspace();
      const edits = [];
      for (const [i, [names, edited]] of steps.entries()) {
        const contents = Object.fromEntries(names.map((each) => [each, `run ${i} ${each}`]));
        await writeFolder(here.path('out'), filesOf(contents), RUN);
        expect(textsIn(here)).toMatchObject(contents);
        expect(Object.values(textsIn(here)).sort()).toEqual([...Object.values(contents), ...edits].sort());
        for (const each of edited.filter((one) => names.includes(one))) {
          edits.push(`own ${i} ${each}`);
          here.write(`out/${each}`, edits.at(-1));
        }
      }
    }),
    { seed: 19, numRuns: 25 },
  );
});

test('writers that start together take turns', async () => {
  const here = workspace();
  const events = [];
  const write = (text) => {
    const content = async () => (events.push(text), await pause(20), text);
    return writeFolder(
      here.path('out'),
      ['a', 'b'].map((name) => ({ name, content })),
      RUN,
    );
  };
  await Promise.all(['x', 'y', 'z'].map(write));
  expect(events.join('')).toMatch(/^(?:(.)\1){3}$/);
  expect(textsIn(here)).toEqual({ a: events.at(-1), b: events.at(-1) });
});

test("another machine's writer is waited for, then named, and forgotten once it has long been silent", async () => {
  const staging = 'out/.ils-siting-1-elsewher-abcdef';
  const here = workspace({ [`${staging}/a`]: 'theirs' });
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() });
  onTestFinished(() => void vi.useRealTimers());
  const refused = refusal(writeFolder(here.path('out'), filesOf({ a: 'new' }), RUN));
  vi.advanceTimersByTime(60_000);
  expect(await refused).toMatch(/another run is writing here.*elsewher-abcdef/);
  expect(here.read(`${staging}/a`)).toBe('theirs');
  utimesSync(here.path(staging), 1e9, 1e9);
  await writeFolder(here.path('out'), filesOf({ a: 'new' }), RUN);
  expect(readdirSync(here.path('out')).sort()).toEqual(['.ils-siting-run.json', 'a']);
});

test("a copied results.json does not give away the user's files beside it", async () => {
  const here = workspace({ 'out/obstacles.csv': 'mine' });
  const result = await runStudy(study());
  await writeResult(result, here.path('first'));
  here.write('out/results.json', here.read('first/results.json'));
  const { warnings } = await writeResult(result, here.path('out'));
  expect(warnings).toEqual([expect.stringContaining('kept as obstacles.kept-1.csv')]);
  expect(here.read('out/obstacles.kept-1.csv')).toBe('mine');
});

test('an input is known through a link to its folder', async () => {
  const here = workspace();
  await writeFolder(here.path('out'), filesOf({ a: 'old' }), RUN);
  symlinkSync(here.path('out'), here.path('link'), 'junction');
  const writing = writeFolder(here.path('link'), filesOf({ a: 'new' }), {
    ...RUN,
    inputs: [here.path('out/a')],
  });
  expect(await refusal(writing)).toMatch(/would replace a,/);
});

test("a copied folder that lost its hidden list is still ours, but a user's GeoPackage in it is not", async () => {
  const here = workspace({ 'out/study.gpkg': 'mine' });
  const result = await runStudy(study());
  await writeResult(result, here.path('out'));
  rmSync(here.path('out/.ils-siting-run.json'));
  expect(await refusal(writeResult(result, here.path('out'), { formats: ['gpkg'] }))).toMatch(
    /would replace study\.gpkg,/,
  );
  await writeResult(result, here.path('out'));
  expect(here.read('out/study.gpkg')).toBe('mine');
});
