// The closed form, with its facets and its interpolation along the track, against the integral summed point by point.
import { expect, test } from 'vitest';
import { spread } from '../../../src/geo/plane.js';
import { AntennaSet } from '../../../src/signal/antennas.js';
import { LocalizerModel } from '../../../src/signal/localizer/index.js';
import { GlideSlopeModel } from '../../../src/signal/reflectors/index.js';
import { directField, pointSum, reading, type Sheet, type Station, type Xyz } from './point-sum.js';
import { glideSlopeSetup, hangar, largest, localizerSite, plate } from './scenes.js';
import { localizerStation, onCourse } from './stations.js';

/** A receiver with a lag of 84.4 ft, flown in short steps over the last six lags. */
function dampedAt(distanceFt: number, stepFt: number, staticUa: (distanceFt: number) => number): number {
  const backFt = spread(stepFt / 2, 500 - stepFt / 2, 500 / stepFt);
  return backFt.reduce(
    (sum, ft) => sum + (staticUa(distanceFt + ft) * Math.exp(-ft / 84.4) * stepFt) / 84.4,
    0,
  );
}

test.each([
  { array: '8-narrow', alongFt: 7000, rightFt: 700 },
  { array: '20/10', alongFt: 10_000, rightFt: 300 },
  { array: '14/6', alongFt: 1000, rightFt: 500 },
] as const)(
  '$array with a hangar at $alongFt ft: both lit walls, within 3% of the largest bend',
  ({ array, alongFt, rightFt }) => {
    const site = localizerSite({ array, category: 'III' });
    const corner: [number, number] = [alongFt + 200, rightFt];
    const sheets: Sheet[] = [
      { from: [alongFt, rightFt], to: corner, topFt: 50 },
      { from: corner, to: [alongFt + 200, rightFt + 120], topFt: 50 },
    ];
    const field = pointSum(localizerStation(site), sheets);
    const { approach } = new LocalizerModel(site).predict([
      hangar('hangar', [alongFt, alongFt + 200], [rightFt, rightFt + 120], 50),
    ]);
    const errorsUa = approach
      .filter((_, i) => i % 13 === 0)
      .map(({ distanceFt, staticUa }) => staticUa - reading(field(onCourse(site, distanceFt))));
    expect(largest(errorsUa)).toBeLessThan(0.03 * largest(approach.map(({ staticUa }) => staticUa)));
  },
);

test('the damping follows scallops that are shorter than the spacing of the results', () => {
  const site = localizerSite({ array: '14/6', category: 'III' });
  const field = pointSum(
    localizerStation(site),
    [{ from: [8000, 600], to: [8040, 600], topFt: 40 }],
    undefined,
    1 / 16,
  );
  const { approach } = new LocalizerModel(site).predict([plate('plate', [8000, 600], [8040, 600], 40)]);
  const points = approach.filter(({ distanceFt }) => distanceFt < -3000 && distanceFt % 750 === 0);
  const exactUa = points.map(({ distanceFt }) =>
    dampedAt(distanceFt, 2, (ft) => reading(field(onCourse(site, ft)))),
  );
  expect(largest(points.map(({ deviationUa }, i) => deviationUa - exactUa[i]!))).toBeLessThan(
    0.05 * largest(exactUa) + 0.005,
  );
  expect(largest(exactUa)).toBeGreaterThan(0.02);
});

test.each(['null-reference', 'capture-effect'] as const)('a %s glide slope with a wall in front', (type) => {
  const setup = glideSlopeSetup({ type });
  const arrays = new AntennaSet(setup.site, [type]);
  const station: Station = {
    wavelengthFt: setup.site.wavelengthFt,
    // The documented pattern: half power at 45°, and a minimum at 105°.
    gain: ([x, y]) => Math.cos((Math.atan2(y - 400, 1050 - x) * 90) / 105) ** 1.4083,
    elements: arrays.feeds(type).map(({ antenna, carrier, sidebands }) => {
      const { alongFt, rightFt, zFt } = arrays.antennas[antenna]!;
      return { at: [alongFt, rightFt, zFt], feeds: [[carrier, sidebands * arrays.scaleUa, 0]] };
    }),
  };
  const field = pointSum(station, [{ from: [-100, 700], to: [0, 690], topFt: 45 }], undefined, 1 / 2);
  const addedUa = (ft: number) =>
    reading(field(onCourse(setup.site, ft))) - reading(directField(station, onCourse(setup.site, ft)));
  const model = new GlideSlopeModel(setup);
  const clear = model.predict([]).approach;
  const points = model
    .predict([plate('wall', [-100, 700], [0, 690], 45)])
    .approach.map(({ distanceFt, deviationUa }, i) => ({
      distanceFt,
      bendUa: deviationUa - clear[i]!.deviationUa,
    }))
    .filter((_, i) => i % 20 === 10);
  const exactUa = points.map(({ distanceFt }) => dampedAt(distanceFt, 5, addedUa));
  expect(largest(exactUa)).toBeGreaterThan(0.5);
  expect(largest(points.map(({ bendUa }, i) => bendUa - exactUa[i]!))).toBeLessThan(0.05 * largest(exactUa));
});

test.each([
  {
    name: 'a low fence near the array, whose outline covers it',
    screen: { from: [10_600, -60], to: [10_600, 200], topFt: 12 },
  },
  { name: 'a building as high as itself', screen: { from: [8500, 300], to: [8500, 600], topFt: 50 } },
] as { name: string; screen: Sheet }[])('a wall behind $name is lit by diffraction', ({ screen }) => {
  const site = localizerSite({ array: '8-narrow' });
  const station = localizerStation(site);
  const wall: Sheet = { from: [7000, 700], to: [7200, 700], topFt: 50 };
  const behindScreen = pointSum(station, [screen], undefined, 1 / 3);
  const lit = pointSum(station, [wall], (at: Xyz) => behindScreen(at), 1 / 2);
  const model = new LocalizerModel(site);
  const [first, second] = [screen, wall].map(({ from, to, topFt }) => plate('plate', from, to, topFt));
  const before = model.predict([first!]).approach;
  const points = model
    .predict([first!, second!])
    .approach.map(({ distanceFt, staticUa }, i) => ({ distanceFt, addedUa: staticUa - before[i]!.staticUa }));
  const exactUa = points.map(({ distanceFt }) => reading(lit(onCourse(site, distanceFt))));
  expect(Math.abs(largest(points.map(({ addedUa }) => addedUa)) / largest(exactUa) - 1)).toBeLessThan(0.15);
});
