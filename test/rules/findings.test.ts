// What holds for every rule.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { IMAGE_TYPES, LOCALIZER_ARRAYS } from '../../src/criteria/vocabulary.js';
import { finding } from '../support/made-site.js';
import { seeded } from '../support/shared-data.js';
import { site } from './cases.js';

const between = (min: number, max: number) => fc.integer({ min, max });
const studies = fc.record({
  category: fc.constantFrom('I', 'II', 'III'),
  aircraft: fc.constantFrom(null, { size: 'small' }, { size: 'large' }),
  localizer: fc.record({ alongFt: between(7000, 11_000), rightFt: fc.constantFrom(0, 20, -350, 900) }),
  glideSlope: fc.record({
    alongFt: between(500, 1600),
    rightFt: fc.oneof(between(-700, -120), between(120, 700)),
  }),
  features: fc.tuple(
    between(-2500, 2000).map((alongFt) => ({
      role: 'taxiway',
      line: [
        [alongFt, -900],
        [alongFt, 900],
      ],
    })),
    between(6000, 9500).map((alongFt) => ({ role: 'obstacle', point: [alongFt, 230], topFt: 1030 })),
  ),
});

describe('findings', () => {
  it('read as whole sentences, and list each failed MUST for a change proposal', async () => {
    await fc.assert(
      fc.asyncProperty(studies, async (study) => {
        const { findings, changeProposals } = await site.run(study);
        for (const { message } of findings)
          expect(message).not.toMatch(/NaN|undefined|Infinity|false| {2}|[^.]$| -\d[\d,]* ft/);
        expect(new Set(findings.map(({ id }) => id)).size).toBe(findings.length);
        expect(changeProposals).toEqual(
          findings.filter(({ level, status }) => level === 'must' && status === 'fail').map(({ id }) => id),
        );
      }),
      seeded(12),
    );
  });

  it('pass or fail for unknown antennas only what would for any', async () => {
    await fc.assert(
      fc.asyncProperty(
        studies,
        fc.constantFrom(...IMAGE_TYPES),
        fc.constantFrom(...LOCALIZER_ARRAYS),
        async (study, type, array) => {
          const unknown = await site.run(study);
          const known = await site.run({
            ...study,
            localizer: { ...study.localizer, array },
            glideSlope: { ...study.glideSlope, type },
          });
          for (const { id, status } of unknown.findings)
            if (status === 'pass' || status === 'fail') expect(finding(known, id).status, id).toBe(status);
        },
      ),
      seeded(12),
    );
  });

  it.each(['I', 'II', 'III'])('find no fault with a Category %s site that we placed', async (category) => {
    for (const size of ['small', 'medium', 'large']) {
      const { findings } = await site.run({ category, aircraft: { size } });
      expect(findings.filter(({ status }) => status === 'fail')).toEqual([]);
    }
  });

  it('take an overridden dimension, and carry its basis into the finding, the layer and the list', async () => {
    const study = { glideSlope: { alongFt: 1000, rightFt: 620, type: 'capture-effect' } };
    const criteria = { 'glideSlope.offset.maxFt': 600, 'localizer.critical.I.lengthFt': 2500 };
    const [standard, own] = [await site.run(study), await site.run({ ...study, criteria })];
    expect(finding(standard, 'glide-slope.offset')).toMatchObject({
      status: 'pass',
      limit: 650,
      basis: 'order',
    });
    expect(finding(own, 'glide-slope.offset')).toMatchObject({ status: 'fail', limit: 600, basis: 'user' });
    expect(finding(own, 'glide-slope.angle').basis).toBe('order');
    expect(site.drawn(standard, 'critical-areas', 'localizer')[0].basis).toBe('unverified');
    const [area] = site.drawn(own, 'critical-areas', 'localizer');
    expect([area.basis, area.extent[0]]).toEqual(['user', expect.closeTo(9050 - 2500, 0)]);
    expect(
      own.dimensions
        .filter(({ basis }) => basis === 'user')
        .map(({ name }) => name)
        .sort(),
    ).toEqual(Object.keys(criteria));
  });
});

// prettier-ignore
describe('the checklist', () => {
  const ids = async (study) => (await site.run({ analyses: ['markers'], ...study })).checklist.map(({ id }) => id);
  it.each([
    ['identifiers', { otherIls: [{ runway: '18' }] }, { otherIls: [] }],
    ['interlock-design', { otherIls: [{ runway: '27' }] }, { otherIls: [{ runway: '18' }] }],
    ['array-frangible', { localizer: { alongFt: 8900 } }, {}],
    ['offset-side', { localizer: { courseOffsetDeg: 2 } }, {}],
    ['glide-slope-side', {}, { glideSlope: null }],
    ['glide-slope-exclusion', { glideSlope: null }, {}],
    ['end-fire-snow', { glideSlope: { type: 'end-fire' } }, {}],
    ['dme', { dme: {} }, {}],
    ['dme-identifier', { dme: { sharedWith: '27' } }, { dme: {} }],
    ['outer-marker', {}, { markers: { outer: null } }],
    ['inner-marker', { category: 'II' }, {}],
    ['ndb-plot-locator', { ndb: { powerW: 25 } }, { ndb: { powerW: 26 } }],
    ['ndb-plot-mh', { ndb: { powerW: 50 } }, { ndb: { powerW: 51 } }],
    ['ndb-plot-h', { ndb: { class: 'H' } }, {}],
    ['status-towered', {}, { airport: { towered: false } }],
    ['status-untowered', {}, { airport: { towered: true } }],
  ])('shows %s only where it applies', async (id, applies, other) => {
    expect(await ids(applies)).toContain(id);
    expect(await ids(other)).not.toContain(id);
  });
});

describe('the recommended array', () => {
  const hangar = [{ role: 'building', point: [6000, 900] }];
  it.each([
    ['14-wide', { localizer: { alongFt: 8500 } }],
    ['14/10', { localizer: { alongFt: 8501 } }],
    ['14/10', { localizer: { alongFt: 8500 }, features: hangar }],
    ['14/10', { category: 'II' }],
    ['20/10', { category: 'II', features: hangar }],
    ['20/10', { category: 'III' }],
  ])('is %s for %j', async (choice, study) => {
    const { recommendations } = await site.run({ analyses: ['localizer'], ...study });
    expect(recommendations.localizerArray!.choice).toBe(choice);
  });
});
