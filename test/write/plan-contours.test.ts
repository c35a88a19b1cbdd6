import { expect, it } from 'vitest';
import { contoursIn } from '../../src/write/report/plan-contours.js';

// A cone that falls 1 ft in 100 from 1,010.5 ft, with no data to the right of its top.
const cone = (accuracyFt: number) => ({
  elevationFt: (x: number, y: number) => (y > 0 ? NaN : 1010.5 - Math.hypot(x, y) / 100),
  accuracyFt: () => accuracyFt,
});

it('draws each contour where the ground is at its level, and none along the edge of the data', () => {
  const { style, lines } = contoursIn(cone(0.3), [-1000, -500, 1000, 500]);
  expect(style.title).toBe('Contours, every 1 ft');
  expect(new Set(lines.map(({ levelFt }) => levelFt)).size).toBe(11);
  for (const { levelFt, line } of lines)
    for (const point of line) expect(Math.hypot(...point)).toBeCloseTo(100 * (1010.5 - levelFt), -0.5);
});

it('draws no contours that are finer than the DEM', () => {
  expect(contoursIn(cone(2), [-1000, -500, 1000, 500]).style.title).toBe('Contours, every 5 ft');
});
