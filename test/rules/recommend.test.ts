// The recommendations, and their agreement with the findings. The runway is level at 1,000 ft.
import { describe, expect, it } from 'vitest';
import { predictionPrefers } from '../../src/rules/glide-slope/recommend-type.js';
import { box, finding, madeSite } from '../support/made-site.js';

const site = madeSite();
const MAST = { alongFt: 1000, rightFt: -400, type: 'null-reference' };
const near = { extent: [-2100, -700, 1150, 50] };
const line = { extent: [-24_400, -450, -900, 50] };
/** A coarse DEM of the whole service volume, with one hill 1,200 ft square. */
const country = (alongFt: number, rightFt: number, heightFt: number) => ({
  cellFt: 200,
  spec: { accuracyFt: 3 },
  extent: [-62_000, -9500, 0, 9500],
  groundFt: (x, y) => 1000 + (Math.abs(x - alongFt) < 600 && Math.abs(y - rightFt) < 600 ? heightFt : 0),
});
async function run(study: object) {
  const result = await site.run({ analyses: ['glide-slope'], glideSlope: MAST, dem: near, ...study });
  const { choice, reasons } = result.recommendations.glideSlopeType!;
  return { result, choice, reasons: reasons.join(' '), type: finding(result, 'glide-slope.type') };
}

describe('rising ground across the service volume', () => {
  // 0.5° is 427 ft at 49,000 ft, where the earth drops 57 ft; and 96 ft at 11,000 ft.
  it.each([
    { why: 'low at 8 NM', hill: country(-48_000, 0, 460), status: 'pass', choice: 'null-reference' },
    { why: 'high at 8 NM', hill: country(-48_000, 0, 510), status: 'fail', choice: 'capture-effect' },
    { why: 'beside the line', hill: country(-10_000, 1300, 130), status: 'fail', choice: 'capture-effect' },
    {
      why: 'outside the sector',
      hill: country(-10_000, 2600, 300),
      status: 'pass',
      choice: 'null-reference',
    },
  ])('gives $status and $choice for a hill $why', async ({ hill, status, choice }) => {
    expect(await run({ dem: [near, line, hill], absent: ['obstacle'] })).toMatchObject({
      choice,
      type: { status },
    });
  });
  it('does not pass a null reference on a DEM that ends at 4 NM', async () => {
    expect((await run({ dem: [near, line] })).type).toMatchObject({
      status: 'inconclusive',
      caveat: expect.stringMatching(/10 NM/),
    });
  });
});

describe('things in front of the mast', () => {
  const wires = (alongFt: number, heightFt: number) => ({
    role: 'power-line',
    id: 'W',
    line: [
      [alongFt, -900],
      [alongFt, -100],
    ],
    heightFt,
  });
  const lake = { role: 'water', id: 'L', polygon: box(-900, -900, -300, -100) };
  it.each([
    { why: 'a power line', features: [wires(-500, 40)], choice: 'capture-effect', named: ['W'] },
    // 5,000 tan 0.5° is 43.6 ft.
    { why: 'a tall far power line', features: [wires(-4000, 46)], choice: 'capture-effect', named: ['W'] },
    { why: 'a low far power line', features: [wires(-4000, 41)], choice: 'null-reference', named: [] },
    { why: 'a lake', features: [lake], choice: 'sideband-reference', named: ['L'] },
    { why: 'both', features: [wires(-500, 40), lake], choice: 'capture-effect', named: ['W', 'L'] },
  ])('recommends $choice for $why', async ({ features, choice, named }) => {
    const found = await run({ features });
    expect([found.choice, found.type.sourceIds]).toEqual([choice, named]);
    for (const id of named) expect(found.reasons).toMatch(new RegExp(`\\b${id}\\b`));
    expect(found.reasons).not.toMatch(/smooth|nothing/i);
  });
});

describe('a type that would fail a rule', () => {
  it('is passed over for one that would not', async () => {
    const features = [
      {
        role: 'fence',
        line: [
          [-500, -900],
          [-500, -100],
        ],
        heightFt: 8,
      },
    ];
    const at = (type: string) => ({ category: 'II', features, glideSlope: { ...MAST, rightFt: -400, type } });
    const own = await run(at('capture-effect'));
    expect(finding(own.result, 'glide-slope.pocs').status).toBe('pass');
    expect(own.choice).toBe('capture-effect');

    const high = (type: string) => ({
      ...at(type),
      glideSlope: { ...MAST, elevationFt: 1014, pedestalFt: 0, type },
    });
    const raised = await run(high('capture-effect'));
    expect(finding(raised.result, 'glide-slope.pocs').status).toBe('fail');
    expect(raised.reasons).toMatch(/Capture effect fails .*POCS/);
    const { result } = await run(high(raised.choice));
    for (const id of ['pocs', 'ofz', 'type'])
      expect(finding(result, `glide-slope.${id}`).status).not.toBe('fail');
  });
});

describe('the prediction', () => {
  it.each([
    { chosen: 0.5, other: 0.1, prefers: false },
    { chosen: 0.51, other: 0.1, prefers: true },
    { chosen: 0.8, other: 0.59, prefers: true },
    { chosen: 0.8, other: 0.61, prefers: false },
  ])('prefers $other of the limit to $chosen: $prefers', ({ chosen, other, prefers }) => {
    expect(predictionPrefers(other, chosen)).toBe(prefers);
  });
});

describe('the recommended array', () => {
  it.each([
    { category: 'I', alongFt: 8400 },
    { category: 'I', alongFt: 9900 },
    { category: 'II', alongFt: 8400 },
  ])(
    'meets the limits on a single frequency in Category $category at $alongFt ft',
    async ({ category, alongFt }) => {
      const study = (array?: string) => ({
        analyses: ['localizer'],
        category,
        localizer: { alongFt, courseWidthDeg: 3, array },
      });
      const { choice } = (await site.run(study())).recommendations.localizerArray!;
      expect(['pass', 'not-applicable']).toContain(
        finding(await site.run(study(choice)), 'localizer.single-frequency').status,
      );
    },
  );
  it('weighs a power line', async () => {
    const features = [
      {
        role: 'power-line',
        id: 'W',
        line: [
          [6000, 600],
          [5000, 600],
        ],
      },
    ];
    const { recommendations } = await site.run({
      analyses: ['localizer'],
      localizer: { alongFt: 8400 },
      features,
    });
    expect(recommendations.localizerArray).toMatchObject({
      choice: '14/10',
      reasons: expect.arrayContaining([expect.stringMatching(/\bW\b/)]),
    });
  });
});
