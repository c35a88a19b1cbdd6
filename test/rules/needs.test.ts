// What unsettled findings say that they wait for.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as z from 'zod/mini';
import { NEEDS } from '../../src/results/needs.js';
import { studySchema } from '../../src/study/schema.js';
import { isUnsettled } from '../../src/write/verdict.js';
import { box, finding, madeSite } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';
import { site } from './cases.js';

const FEATURES = [
  {
    role: 'taxiway',
    line: [
      [-300, -900],
      [-300, 900],
    ],
  },
  { role: 'obstacle', point: [-1500, 0] },
  { role: 'vegetation', polygon: box(0, -500, 300, -300) },
  { role: 'building', polygon: box(6000, 700, 6200, 900), heightFt: 40 },
];

it('every unsettled finding says what it waits for, and no other does', async () => {
  const studies = fc.record({
    category: fc.constantFrom('I', 'II', 'III'),
    aircraft: fc.constantFrom(null, { designGroup: 'VI' }),
    localizer: fc.constantFrom({}, { alongFt: 8400 }, { alongFt: 7500, rightFt: -450 }),
    glideSlope: fc.constantFrom(
      null,
      { alongFt: 1100, rightFt: -400 },
      { type: 'capture-effect' },
      { type: 'end-fire' },
    ),
    otherIls: fc.constantFrom(undefined, [{ runway: '27' }]),
    dme: fc.constantFrom(undefined, { sharedWith: '27' }),
    ndb: fc.constantFrom(undefined, {}),
    dem: fc.constantFrom([], { cellFt: 100, extent: [-4000, -1500, 10_000, 1500] }),
    features: fc.subarray(FEATURES),
  });
  await fc.assert(
    fc.asyncProperty(studies, fc.constantFrom(1000, 1000, null), async (study, elevationFt) => {
      const { findings } = await madeSite({ elevationFt }).run(study);
      const wrong = findings.filter((each) => isUnsettled(each) !== each.waitsFor.length > 0);
      expect(wrong.map(({ id, message }) => `${id}: ${message}`)).toEqual([]);
    }),
    seeded(14),
  );
});

it.each([
  {
    need: 'taxiways',
    given: {
      features: [
        {
          role: 'taxiway',
          line: [
            [2000, 900],
            [6000, 900],
          ],
        },
      ],
    },
  },
  { need: 'fine-dem', given: { dem: { extent: [-2500, -900, 9500, 900] } } },
  { need: 'localizer-frequency', given: { localizer: { array: '14/10', frequencyMhz: 110.3 } } },
])('giving $need settles the findings that wait for nothing else', async ({ need, given }) => {
  const study = {
    analyses: ['localizer', 'glide-slope'],
    localizer: { array: '14/10' },
    glideSlope: { type: 'null-reference' },
  };
  const [before, after] = [await site.run(study), await site.run({ ...study, ...given })];
  const promised = before.findings.filter(({ waitsFor }) => waitsFor.join() === need);
  expect(promised.length).toBeGreaterThan(1);
  expect(promised.map(({ id }) => finding(after, id)).filter(isUnsettled)).toEqual([]);
});

it('names only keys that a study has', () => {
  const has = (schema, [name, ...rest]: string[]): boolean =>
    name === undefined ||
    (schema.anyOf ?? [schema]).some(({ properties }) => properties?.[name] && has(properties[name], rest));
  const schema = z.toJSONSchema(studySchema);
  const paths = Object.values(NEEDS).flatMap(({ keys }) => keys.filter((key) => !key.includes(' ')));
  expect(paths.filter((path) => !has(schema, path.split('.')))).toEqual([]);
});
