import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Inventory } from '../../src/airport/inventory.js';
import { ThingIndex } from '../../src/airport/thing-index.js';
import { Axes } from '../../src/geo/plane.js';
import { seeded } from '../support/shared-data.js';

// On the lines of the index's grid and between them, on the airfield and far past it.
const feet = fc.oneof(
  fc.integer({ min: -8, max: 8 }).map((n) => 200 * n),
  fc.integer({ min: -90_000, max: 90_000 }),
);
const things = fc.record({
  points: fc.array(fc.tuple(feet, feet), { minLength: 1, maxLength: 2 }),
  strayFt: fc.constantFrom(0, 0, 200, 1000),
});
const span = fc.tuple(fc.oneof(feet, fc.constant(-Infinity)), fc.oneof(feet, fc.constant(Infinity)));

test('it finds just the things whose boxes, widened by their accuracy, meet the bounds', () => {
  fc.assert(
    fc.property(fc.array(things, { size: 'medium' }), span, span, (made, ...spans) => {
      const [along, right] = spans.map((ends) => ends.toSorted((a, b) => a - b));
      const index = new ThingIndex(
        made.map(({ points, strayFt }, key) => ({
          key,
          shape: { type: 'points', points },
          accuracy: { horizontalFt: strayFt },
        })),
      );
      const meets = ({ points, strayFt }) =>
        [along, right].every(
          ([from, to], axis) =>
            points.some((point) => point[axis] + strayFt >= from) &&
            points.some((point) => point[axis] - strayFt <= to),
        );
      expect(index.near([along[0], right[0], along[1], right[1]]).map(({ key }) => key)).toEqual(
        [...made.keys()].filter((key) => meets(made[key])),
      );
    }),
    seeded(),
  );
});

test("a runway's view finds the same things, however it is turned", () => {
  const near = fc.integer({ min: -3000, max: 3000 });
  const points = fc.array(fc.tuple(near, near, fc.constantFrom(0, 50, 190)), {
    minLength: 200,
    maxLength: 200,
  });
  fc.assert(
    fc.property(fc.noBias(points), fc.integer({ min: 1, max: 359 }), (made, turnDeg) => {
      const turnRad = (turnDeg * Math.PI) / 180;
      const inventory = Inventory.of(
        made.map(([x, y, strayFt], key) => ({
          key,
          role: 'obstacle',
          shape: { type: 'points', points: [[x, y]] },
          accuracy: { horizontalFt: strayFt },
        })),
      );
      const found = inventory
        .seenFrom(new Axes([0, 0], turnRad))
        .near(['stands'], [-9000, -300.5, 9000, 300.5]);
      const isNear = ([x, y, strayFt]) =>
        Math.abs(y * Math.cos(turnRad) - x * Math.sin(turnRad)) <= 300.5 + strayFt;
      expect(found.map(({ key }) => key)).toEqual([...made.keys()].filter((key) => isNear(made[key])));
    }),
    seeded(),
  );
});
