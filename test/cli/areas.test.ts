import { expect, test } from 'vitest';
import { RUNWAY, workspace } from './command.js';

test("the modeled area is written beside the order's, which stays as a run draws it", () => {
  const here = workspace({ 's.json': { runway: RUNWAY, glideSlope: null } });
  here.succeed('run s.json --out out');
  expect(here.succeed('areas s.json --aircraft crj9 --out out').stdout).toMatch(/never replace or shrink/);
  expect(here.read('out/order-areas.geojson')).toBe(here.read('out/critical-areas.geojson'));
  // With no building layer, the standing reflectors take 60% of the limit, which leaves the root of 1 - 0.6².
  expect(JSON.parse(here.read('out/modeled-areas.geojson')).features).toMatchObject([
    { properties: { kind: 'localizer', aircraft: 'CRJ9', allowedPercent: 80 } },
  ]);
}, 120_000);

test('an unknown aircraft is refused with the list of types', () => {
  const here = workspace({ 's.json': { runway: RUNWAY } });
  expect(here.refuse('areas s.json --aircraft B999')).toMatch(/--aircraft.*B999.*B744/s);
});
