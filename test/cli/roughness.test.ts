import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { groundOf, mound } from '../support/made-ground.js';
import { madeSite } from '../support/made-site.js';
import { workspace } from './command.js';

const made = madeSite();
const ENDS = `--threshold ${made.lonLat(0, 0)} --stop-end ${made.lonLat(8000, 0)}`;
/** 8 ft deep and 100 ft across, on the left, 900 ft or so from the mast. */
const ditch = (alongFt: number, rightFt: number) => (rightFt < -75 && Math.abs(alongFt - 150) < 50 ? -8 : 0);

function site(dem: object, more = {}) {
  const { study, files } = made.make({ dem, ...more });
  return workspace({ ...files, 'study.json': study });
}

it('tells from a DEM and two points which side is smooth, and how much earth the other needs', () => {
  const { succeed, read, path } = site({ groundFt: groundOf(ditch) });
  const { stdout } = succeed(`roughness --dem dem-0.tif --vertical-unit ft ${ENDS} --out out`);
  expect(stdout).toContain('Is the ground smooth enough? Yes, on the right.');
  const { sides, better } = JSON.parse(read('out/roughness.json'));
  expect(better).toBe('right');
  expect(sides).toMatchObject([
    { side: 'left', status: 'fail', cutCubicYards: 0, approximate: false },
    { side: 'right', status: 'pass', cutCubicYards: 0, fillCubicYards: 0 },
  ]);
  // Area A runs from the runway's edge to 100 ft past the mast.
  expect(sides[0].fillCubicYards / ((8 * 100 * (500 - 75)) / 27)).toBeCloseTo(1, 1);
  expect(Math.abs(sides[0].smoothFt - (55 / Math.tan(Math.PI / 60) - 200))).toBeLessThan(120);
  expect(JSON.parse(read('out/roughness.geojson')).features[0].properties).toMatchObject({
    side: 'left',
    number: 1,
  });
  expect(readdirSync(path('out')).filter((name) => !name.startsWith('.'))).toHaveLength(12);
  expect(read('out/project.qgs')).not.toContain('data-gaps.geojson');
});

it('judges only the side of a fixed mast, as a run does', () => {
  const glideSlope = { alongFt: 1000, rightFt: 400, type: 'null-reference' };
  const { json } = site(
    { groundFt: groundOf(mound({ at: [400, 380], radiusFt: 60, heightFt: 3 })) },
    { glideSlope },
  );
  const { sides, better } = json('roughness study.json --out out');
  const { findings } = json('run study.json --analyses glide-slope --out run');
  expect([better, sides.length, sides[0].status]).toEqual([null, 1, 'fail']);
  expect(findings).toEqual(expect.arrayContaining(sides[0].findings));
});

it('does not answer with a plain yes where smooth ground is too steep', () => {
  const groundFt = groundOf((_, rightFt) => -0.034 * Math.max(0, Math.abs(rightFt) - 75));
  const glideSlope = { alongFt: 1000, rightFt: 400, type: 'capture-effect' };
  expect(
    site({ groundFt, cellFt: 10 }, { glideSlope }).succeed('roughness study.json --out out').stdout,
  ).toMatch(/Yes, on the right, but it still needs grading[^]*needs a\s+new\s+slope/);
});

it('passes no side on a coarse DEM, and rounds its volumes', () => {
  const { sides } = site({ groundFt: groundOf(ditch), cellFt: 30 }).json('roughness study.json --out out');
  expect(sides).toMatchObject([
    { status: 'fail', approximate: true },
    { status: 'inconclusive', approximate: true },
  ]);
  expect(String(sides[0].fillCubicYards)).toMatch(/^1\d000$/);
});

it('calls no side better than one that the DEM leaves out', () => {
  const dem = { groundFt: groundOf(ditch), extent: [-2500, -900, 1500, 100] };
  const { sides, better } = site(dem).json('roughness study.json --out out');
  expect([better, sides[1].status, sides[1].fillCubicYards]).toEqual([null, 'not-assessed', null]);
});

it('names the cause of bad input', () => {
  const { refuse } = site({});
  expect(refuse(`roughness --dem dem-0.tif ${ENDS} --out out`)).toContain(
    'no elevation of the runway was given',
  );
  expect(refuse(`roughness ${ENDS} --out out`)).toContain('Add --dem');
  expect(refuse(`roughness study.json ${ENDS} --out out`)).toContain('in one way');
  expect(refuse('roughness --threshold 39,-98 --stop-end 39,-97.9 --out out')).toContain('swapped');
  expect(refuse('roughness --threshold 39N,98W --out out')).toContain('longitude and then the latitude');
  expect(refuse('roughness --dem dem-0.tif --threshold -88,39 --stop-end -87.97,39 --out out')).toContain(
    'does not come within',
  );
});

it('leaves what was switched off out of the counts, the advice and the report of a run', () => {
  const { succeed, read } = site({});
  const { stdout } = succeed('run study.json --analyses glide-slope --out out');
  const { findings } = JSON.parse(read('out/results.json'));
  const chosen = findings.filter(
    ({ status, found }) => status !== 'not-applicable' && !found.includes('not chosen'),
  );
  expect(chosen.length).toBeLessThan(findings.length / 2);
  expect(stdout.replace(/\s+/g, ' ')).toContain(`Of ${chosen.length} findings in the chosen analyses`);
  expect(stdout + read('out/report.html')).not.toMatch(/not chosen|every analysis|plan of the localizer/);
});
