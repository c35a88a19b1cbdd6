import { expect, test } from 'vitest';
import { withoutPinches } from '../../src/geo/pinches.js';
import { areaSqFt, rectangle } from '../../src/geo/plane.js';

const withHoleTo = (rightFt: number) => [
  [
    rectangle([0, 1000], [0, 100]),
    [
      [500, rightFt],
      [480, 50],
      [520, 50],
    ],
  ],
];

test('a hole that all but touches the edge is opened or moved off it', () => {
  const mended = withoutPinches(withHoleTo(0.01));
  expect(mended.flat(2).filter(([, rightFt]) => rightFt > 0 && rightFt < 0.05)).toEqual([]);
  expect(Math.abs(areaSqFt(mended) - (100_000 - 1000))).toBeLessThan(5);
});

test('a needle is cut off', () => {
  const [[ring]] = withoutPinches([
    [
      [
        [0, 0],
        [100, 0],
        [100, 50],
        [160, 50],
        [100, 50.01],
        [100, 100],
        [0, 100],
      ],
    ],
  ]);
  expect(ring).toHaveLength(4);
});

test('a polygon with no pinch is left alone', () => {
  expect(withoutPinches(withHoleTo(1))).toEqual(withHoleTo(1));
});
