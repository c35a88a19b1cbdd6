import { readFileSync } from 'node:fs';
import { fromArrayBuffer } from 'geotiff';
import { expect, it } from 'vitest';
import { drained, groundOf, mound } from '../support/made-ground.js';
import { madeSite } from '../support/made-site.js';
import { workspace } from './command.js';

const made = madeSite();
const glideSlope = { alongFt: 1000, rightFt: 400, type: 'capture-effect' };
/** Kansas North, in US survey feet. */
const GRADE = 'grade site/study.json --crs EPSG:3419 --out out';
const MOUND = { at: [300, 370], radiusFt: 60, heightFt: 3 };

function site(dem: object, more = {}) {
  const { study, files } = made.make({ dem, glideSlope, analyses: ['glide-slope'], ...more });
  return workspace(
    Object.fromEntries(
      Object.entries({ ...files, 'study.json': study }).map(([name, each]) => [`site/${name}`, each]),
    ),
  );
}

const groundStatuses = ({ findings }) =>
  findings
    .filter(({ id }) => /^glide-slope\.(roughness|grading|transverse)/.test(id))
    .map(({ status }) => status);

it('cuts a mound down to the allowance, and the study and the surface that it writes both pass', async () => {
  const { succeed, json, read, write, path } = site({
    groundFt: groundOf(drained(), mound(MOUND)),
    unit: 'm',
  });
  const { stdout } = succeed(GRADE);
  const { cutCubicYards, fillCubicYards, areaSqFt, passes, pipes } = JSON.parse(read('out/grade.json'));
  expect({ fillCubicYards, passes, pipes }).toEqual({ fillCubicYards: 0, passes: true, pipes: 0 });
  // Above a height h, the mound H (1 - (r / R)^4) holds 2/3 pi R^2 H (1 - h / H)^1.5. The allowance 700 ft out is 0.86 ft.
  const above = (heightFt: number) => ((2 / 3) * Math.PI * 60 ** 2 * 3 * (1 - heightFt / 3) ** 1.5) / 27;
  expect(cutCubicYards).toBeGreaterThan(above(0.86));
  expect(cutCubicYards).toBeLessThan(above(0.65));
  expect(areaSqFt).toBeLessThan(Math.PI * 60 ** 2);
  expect(stdout).toContain('after grading');
  expect(read('out/report.html')).toContain('Predicted deviation before and after grading');

  const image = await (
    await fromArrayBuffer(new Uint8Array(readFileSync(path('out/cut-fill.tif'))).buffer)
  ).getImage();
  const [changesFt] = await image.readRasters();
  const sumFt = (changesFt as Float32Array).reduce((sum, each) => sum + (each || 0), 0);
  expect((-sumFt * 10 ** 2) / 27 / cutCubicYards).toBeCloseTo(1, 2);

  expect(groundStatuses(json('run out/study.json --out run'))).toEqual(Array(5).fill('pass'));
  const study = JSON.parse(read('out/study.json'));
  write('out/edited.json', { ...study, dem: [{ path: 'graded.xml' }, ...study.dem.slice(1)] });
  expect(groundStatuses(json('run out/edited.json --out run'))).toEqual(Array(5).fill('pass'));
  expect(read('out/stakes.csv')).toMatch(/,C 2\.[12]\d/);
});

it('passes its own surface of a narrow ditch, whose shape is no noise', () => {
  const ditch = (x, y) => (y > 150 ? -5 * Math.max(0, 1 - Math.abs(x - 400 + y / 2) / 25) : 0);
  const { succeed, json, read, write } = site({ groundFt: groundOf(drained(), ditch), cellFt: 6.5 });
  succeed(GRADE);
  const study = JSON.parse(read('out/study.json'));
  write('out/edited.json', { ...study, dem: [{ path: 'graded.xml' }, ...study.dem.slice(1)] });
  expect(json('roughness out/edited.json --out again').sides[0].status).toBe('pass');
});

it('says first that grading buys nothing where the ground passes', () => {
  const { succeed, read } = site({ groundFt: groundOf(drained()) });
  expect(succeed(GRADE).stdout).toMatch(/^Grading buys nothing/);
  expect(JSON.parse(read('out/grade.json'))).toMatchObject({
    cutCubicYards: 0,
    fillCubicYards: 0,
    areaSqFt: 0,
  });
});

it('refuses a coarse DEM and says what survey is needed, and never writes over the study', () => {
  expect(site({ cellFt: 30 }).refuse(GRADE)).toMatch(/too coarse to design.*3\.5 m/);
  expect(site({}).refuse(GRADE.replace('--out out', '--out site'))).toContain('study.json');
  expect(site({}).refuse(GRADE.replace('3419', '4326'))).toContain('in degrees');
});
