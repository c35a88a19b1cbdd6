import { expect, test } from 'vitest';
import { RUNWAY, workspace } from './command.js';

// About 3,600 ft north of a runway at 1,000 ft, and so under the horizontal surface at 1,150 ft.
const PLACE = { lat: 38.01, lon: -99.49 };
const crane = (name, more) => ({ name, role: 'obstacle', points: [PLACE], ...more });
const outline = [PLACE, { lat: 38.01, lon: -99.489 }, { lat: 38.011, lon: -99.489 }, PLACE];

test("a review answers for a study's own proposals, and for the layers of --add", () => {
  const here = workspace({
    's.json': {
      runway: RUNWAY,
      proposals: [
        crane('Low', { topElevationFt: 1140 }),
        crane('High', { topElevationFt: 1160 }),
        crane('No height'),
        crane('Buried', { topElevationFt: 120 }),
        { name: 'Closed outline', role: 'building', topElevationFt: 1160, points: outline },
      ],
    },
    'more/layers.json': {
      features: [{ path: 'c.csv', role: 'obstacle', status: 'proposed', elevationField: 'z9', unit: 'm' }],
    },
    'more/c.csv': 'id,lat,lon,z9\nMetric,38.01,-99.49,381',
  });
  const { proposals } = here.json('review s.json --add more/layers.json --out out');
  expect(Object.fromEntries(proposals.map(({ sourceId, verdict }) => [sourceId, verdict]))).toEqual({
    Metric: 'conflict',
    Low: 'no-conflict-found',
    High: 'conflict',
    'No height': 'not-assessed',
    Buried: 'not-assessed',
    'Closed outline': 'conflict',
  });
  expect(proposals[0]).toMatchObject({ topElevationFt: 1250, maxTopElevationFt: 1150 });
});

test('a run takes the proposals as built, and says so', () => {
  const here = workspace({
    's.json': {
      runway: RUNWAY,
      analyses: ['obstructions'],
      proposals: [crane('High', { topElevationFt: 1160 })],
    },
  });
  const { findings, warnings } = here.json('run s.json --out out');
  expect(findings.find(({ id }) => id === 'obstructions.part77').status).toBe('fail');
  expect(warnings.join()).toContain('as if they were built');
});

test.each([
  { more: { heightFt: 50, topElevationFt: 1050 }, message: /s\.json.*proposals.*"Odd" has both/s },
  {
    more: {
      points: [
        { lat: 38.01, lon: -99.49 },
        { lat: 38.01, lon: 99.49 },
      ],
    },
    message: /s\.json.*proposals.*"Odd" has a corner far/s,
  },
])('a proposal that cannot be judged is refused: $message', ({ more, message }) => {
  const here = workspace({ 's.json': { runway: RUNWAY, proposals: [crane('Odd', more)] } });
  expect(here.refuse('review s.json --out out')).toMatch(message);
});

test('--add takes only DEMs and features', () => {
  const here = workspace({ 's.json': { runway: RUNWAY }, 'more.json': { category: 'II' } });
  expect(here.refuse('review s.json --add more.json --out out')).toMatch(/more\.json.*category/s);
});
