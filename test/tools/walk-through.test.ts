import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { workspace } from '../cli/command.js';
import { followWalkThrough } from '../support/walk-through.js';

it('takes Fable Field from unsuitable to suitable with conditions', () => {
  const { path, read } = workspace();
  followWalkThrough(path('.'));

  const conclusionOf = (name: string) => JSON.parse(read(`out/${name}/results.json`)).conclusion;
  expect(['first', 'mended', 'final'].map((name) => conclusionOf(name).state)).toEqual([
    'unsuitable',
    'undecided',
    'suitable-with-conditions',
  ]);
  expect(conclusionOf('mended').open).toHaveLength(9);

  const report = read('out/final/report.html');
  expect(report).toMatch(/To be done first:.*grade the ground.*Radio tower/);
  // The threshold, in State Plane as PROJ gives it.
  const onGrid = execFileSync('cs2cs', ['EPSG:4269', 'EPSG:3420'], { input: '38.6 -99.5', encoding: 'utf8' });
  const [easting, northing] = onGrid.split(/\s+/);
  expect(report.replaceAll(',', '')).toContain(`${northing}<br>${easting}`);
});
