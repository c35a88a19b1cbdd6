import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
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

test("someone else's file of the same name is not replaced", async () => {
  const here = workspace({ 'out/report.html': 'mine' });
  const writing = writeFolder(here.path('out'), filesOf({ a: 'new', 'report.html': 'new' }), RUN);
  expect(await refusal(writing)).toMatch(/would replace report\.html,/);
  expect([Object.keys(here.snapshot('out')), here.read('out/report.html')]).toEqual([
    ['report.html'],
    'mine',
  ]);
});

test('an earlier export is removed, unless it has been worked on or another command wrote it', async () => {
  const here = workspace();
  await writeFolder(here.path('out'), filesOf({ summary: 'old' }), { command: 'batch' });
  await writeFolder(here.path('out'), filesOf({ stale: 'old', edited: 'old' }), RUN);
  here.write('out/edited', 'worked on');
  await writeFolder(here.path('out'), filesOf({ a: 'new' }), RUN);
  expect(['stale', 'edited', 'summary'].map((name) => existsSync(here.path(`out/${name}`)))).toEqual([
    false,
    true,
    true,
  ]);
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
