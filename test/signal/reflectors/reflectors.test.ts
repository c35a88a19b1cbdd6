import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors.js';

import { rectangle } from '../../../src/geo/plane.js';
import { SCREEN_ERROR } from '../../../src/rules/signal/bends.js';
import { approachFields, flightsFrom, sampleSurface } from '../../../src/signal/index.js';
import { LocalizerModel, type CoursePoint } from '../../../src/signal/localizer/index.js';
import { approachScene } from '../../../src/signal/localizer/model.js';
import { GlideSlopeModel, type Reflector } from '../../../src/signal/reflectors/index.js';
import { madeSite } from '../../support/made-site.js';
import { glideSlopeSetup, hangar, largest, localizerSite, plate } from './scenes.js';

const SITE = localizerSite({ array: '8-narrow', category: 'II' });
const HANGAR = hangar('hangar', [7000, 7300], [700, 900], 60);

/** The scallop nearest to a distance, from one upward crossing of the course to the next. */
function scallopNear(approach: readonly CoursePoint[], nearFt: number) {
  const crossingsFt = approach.slice(1).flatMap((b, i) => {
    const a = approach[i]!;
    const share = a.staticUa / (a.staticUa - b.staticUa);
    return a.staticUa < 0 && b.staticUa >= 0 ? [a.distanceFt + share * (b.distanceFt - a.distanceFt)] : [];
  });
  const at = crossingsFt.findIndex((ft) => ft < nearFt);
  return {
    distanceFt: (crossingsFt[at - 1]! + crossingsFt[at]!) / 2,
    lengthFt: crossingsFt[at - 1]! - crossingsFt[at]!,
  };
}

/** Two scallops on the runway, from a hangar whose corner nearest the array is 8,000 ft along and 1,200 ft right. */
function predictedScallops() {
  const model = new LocalizerModel(localizerSite({ array: '8-narrow', category: 'III' }));
  const { approach } = model.predict([hangar('hangar', [7970, 8000], [1200, 1230], 60)]);
  return [-1500, -4500].map((nearFt) => scallopNear(approach, nearFt));
}

test("the scallops have Appendix 2's lengths", () => {
  for (const { distanceFt, lengthFt } of predictedScallops()) {
    const angleRad = Math.atan2(1200, 8000 + distanceFt);
    expect(lengthFt / (SITE.wavelengthFt / (1 - Math.cos(angleRad)))).toBeCloseTo(1, 1);
  }
});

const airport = madeSite();

test('the reflector locator, fed the predicted scallops, finds the hangar', async () => {
  const scalloping = predictedScallops().map(({ distanceFt, lengthFt }) => ({
    alongFt: -distanceFt,
    rightFt: 0,
    flight: 'radial',
    side: 'right',
    scallopLengthFt: lengthFt,
  }));
  const { reflectors } = await airport.run({
    analyses: ['localizer'],
    scalloping,
    localizer: { alongFt: 11_000, rightFt: 0, frequencyMhz: 110.1 },
    features: [
      { role: 'obstacle', id: 'hangar', point: [7985, 1215] },
      { role: 'obstacle', id: 'shed', point: [7700, 1400] },
    ],
  });
  const [nearest] = reflectors![0]!.structures;
  expect(nearest!.id).toBe('hangar');
  expect(nearest!.distanceFt).toBeLessThan(100);
});

test('the reflector behind a bend is named, and is worst near its specular point', () => {
  const model = new LocalizerModel(localizerSite({ array: '8-narrow', category: 'III' }));
  const wall = plate('wall', [4500, 1500], [6000, 1500], 60);
  const { reflectors, reflectorsByZone, zones } = model.predict([
    hangar('shed', [5000, 5010], [-3000, -2990], 8),
    wall,
  ]);
  expect(reflectors.map(({ id }) => id)).toEqual(['wall']);
  // A wall parallel to the course reflects onto it as far beyond the wall as the array is before it.
  expect(Math.abs(reflectors[0]!.distanceFt - (11_000 - 2 * 5250))).toBeLessThan(1500);
  expect(reflectorsByZone[2]![0]!.bendUa / zones[2]!.peak.bendUa).toBeCloseTo(1, 1);
});

test('a review sums only what is new or newly shaded, and gets the answer of a fresh model', () => {
  const across = hangar('across', [6000, 6200], [-900, -700], 40);
  const proposed = hangar('proposed', [8000, 8200], [450, 700], 70);
  const scene = approachScene(SITE);
  const [before, after] = [scene.echoes([HANGAR, across]), scene.echoes([HANGAR, across, proposed])];
  expect(after[0]).not.toBe(before[0]);
  expect(after[1]).toBe(before[1]);

  const model = new LocalizerModel(SITE);
  const first = model.predict([HANGAR, across]);
  expect(model.predict([HANGAR, across, proposed])).toEqual(
    new LocalizerModel(SITE).predict([HANGAR, across, proposed]),
  );
  expect(model.predict([HANGAR, across])).toEqual(first);
});

test('a quick flight reads too low by less than the screen allows for', () => {
  const models = [new LocalizerModel(SITE), new GlideSlopeModel(glideSlopeSetup())];
  const whole = (min: number, max: number) => fc.integer({ min, max });
  fc.assert(
    fc.property(
      whole(-3000, 12_000),
      whole(500, 3000),
      whole(5, 300),
      whole(5, 100),
      (along, right, sideFt, heightFt) => {
        const building = hangar('a', [along, along + sideFt], [right, right + sideFt], heightFt);
        for (const model of models) {
          const [full, quick] = [model.predict([building]).reflectors[0], model.bendAlone(building)];
          const mostUa = SCREEN_ERROR.factor * quick.bendUa + SCREEN_ERROR.scallopsUa;
          expect(full ? full.bendUa / full.limitUa : 0).toBeLessThan(
            mostUa / Math.min(quick.limitUa, full?.limitUa ?? Infinity),
          );
        }
      },
    ),
    { seed: 14, numRuns: 30 },
  );
});

test('the winding of a footprint, a repeated vertex and a courtyard change nothing', () => {
  const bendUa = (footprint: typeof HANGAR.footprint) =>
    new LocalizerModel(SITE).predict([{ ...HANGAR, footprint }]).reflectors[0]!.bendUa;
  const ring = HANGAR.footprint[0]![0]!;
  expect(bendUa([[[...ring, ring[0]!].reverse()]])).toBeCloseTo(bendUa([[ring]]), 2);
  expect(bendUa([[ring, rectangle([7200, 7280], [720, 760])]]) / bendUa([[ring]])).toBeCloseTo(1, 1);
});

test('a building on a hill bends the course more, and one in a hollow no less', () => {
  const bendUa = (baseElevationFt: number) =>
    new LocalizerModel(SITE).predict([{ ...HANGAR, baseElevationFt }]).reflectors[0]!.bendUa;
  expect(bendUa(50)).toBeGreaterThan(2 * bendUa(0));
  expect(bendUa(-80)).toBe(bendUa(0));
});

test('an aircraft mirrored across the course gives the opposite bends, and a larger one larger', () => {
  const bendsUa = (type: 'B744' | 'CRJ9', sign: number) =>
    new LocalizerModel(SITE)
      .predict([{ kind: 'aircraft', id: type, type, point: [9000, sign * 300], headingDeg: sign * 60 }])
      .approach.map(({ staticUa }) => staticUa);
  const [right, left] = [bendsUa('B744', 1), bendsUa('B744', -1)];
  expect(largest(right.map((ua, i) => ua + left[i]!))).toBeLessThan(0.01);
  expect(largest(right)).toBeGreaterThan(5 * largest(bendsUa('CRJ9', 1)));
});

test("with no reflectors, the glide path is the terrain's own", () => {
  const setup = glideSlopeSetup();
  const hill = (alongFt: number) => 6 * Math.exp(-(((alongFt + 500) / 200) ** 2));
  const ground = approachFields(sampleSurface(hill, [setup.site.mast]), setup.site, [setup.type]);
  const flight = flightsFrom(ground, { types: [setup.type], category: setup.category })[0]!;
  const { approach, worst, rdhFt } = new GlideSlopeModel({ ...setup, ground }).predict([]);
  expect(
    largest(approach.map(({ deviationUa }, i) => deviationUa - flight.approach[i]!.deviationUa)),
  ).toBeLessThan(1e-6);
  expect(worst.worstUa).toBeCloseTo(flight.worst.worstUa, 6);
  expect(rdhFt).toBeCloseTo(flight.rdhFt, 6);
});

test.each([
  { changes: { heightFt: NaN }, words: 'building "hangar": its height' },
  { changes: { reflection: 30 }, words: 'between 0 and 1' },
  { changes: { footprint: [[[[NaN, 0]]]] }, words: 'coordinate' },
  { changes: { kind: 'aircraft', type: 'B747' }, words: 'B744' },
])('a bad reflector is refused: $words', ({ changes, words }) => {
  const predict = () => new LocalizerModel(SITE).predict([{ ...HANGAR, ...changes } as Reflector]);
  expect(predict).toThrow(InputError);
  expect(predict).toThrow(words);
});
