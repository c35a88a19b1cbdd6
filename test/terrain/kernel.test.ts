// The WebAssembly loops against plain ones.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { survey, towardMean } from '../../src/terrain/kernel.js';
import { seeded } from '../support/shared-data.js';

const whole = (min, max) => fc.integer({ min, max });
const cells = (count, voidWeight) =>
  fc
    .array(
      fc.oneof(
        { weight: 10, arbitrary: whole(-4000, 4000) },
        { weight: voidWeight, arbitrary: fc.constant(NaN) },
      ),
      { minLength: count, maxLength: count },
    )
    .map((eighths) => Float32Array.from(eighths, (each) => each / 8));

test('a survey gives the highest cell and the voids of its window, and of no cell beside it', () => {
  const windows = fc
    .tuple(whole(1, 11), whole(0, 40), whole(1, 5), whole(0, 20))
    .chain(([columns, beside, rows, voidWeight]) =>
      fc.tuple(fc.constant([columns + beside, columns, rows]), cells((columns + beside) * rows, voidWeight)),
    );
  fc.assert(
    fc.property(windows, ([[stride, columns, rows], values]) => {
      const known = values.filter((value, i) => i % stride < columns && !Number.isNaN(value));
      expect(survey(values, stride, columns, rows)).toEqual({
        highest: Math.max(...known),
        voids: columns * rows - known.length,
      });
    }),
    seeded(),
  );
});

test('each cell moves toward the mean around it, which reaches farther among many voids', () => {
  const grids = fc
    .tuple(whole(1, 6), whole(1, 3), whole(0, 12), whole(1, 300))
    .chain((choices) =>
      fc.tuple(fc.constant(choices), cells((choices[0] + 2 * choices[1]) ** 2, choices[2])),
    );
  fc.assert(
    fc.property(grids, ([[size, reach, , mostFt], bordered]) => {
      const width = size + 2 * reach;
      towardMean(bordered, size, reach, mostFt).forEach((movedFt, i) => {
        const [col, row] = [(i % size) + reach, Math.floor(i / size) + reach];
        const within = (far) =>
          bordered.filter(
            (value, k) =>
              Math.abs((k % width) - col) <= far &&
              Math.abs(Math.floor(k / width) - row) <= far &&
              !Number.isNaN(value),
          );
        const near = within(within(reach).length < (2 * reach + 1) * (reach + 1) ? reach + 1 : reach);
        const [ownFt, meanFt] = [bordered[row * width + col], near.reduce((a, b) => a + b, 0) / near.length];
        if (Number.isNaN(ownFt)) expect(movedFt).toBeNaN();
        else expect(movedFt).toBeCloseTo(Math.min(ownFt + mostFt, Math.max(ownFt - mostFt, meanFt)), 3);
      });
    }),
    seeded(),
  );
});
