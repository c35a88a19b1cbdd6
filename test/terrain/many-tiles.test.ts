import fc from 'fast-check';
import { expect, test } from 'vitest';
import { joinWindows } from '../../src/terrain/affine.js';
import { DemSamples } from '../../src/terrain/samples.js';
import { seeded } from '../support/shared-data.js';

const square = (col, row, side) => ({ fromCol: col, toCol: col + side, fromRow: row, toRow: row + side });
const mosaic = (across, side) =>
  Array.from({ length: across ** 2 }, (_, i) =>
    square(side * (i % across), side * Math.floor(i / across), side),
  );

test('a full mosaic joins into one window', () => {
  expect(joinWindows(mosaic(5, 8).reverse())).toEqual([square(0, 0, 40)]);
});

test('joined windows hold the same cells', () => {
  const cellsOf = (windows) =>
    mosaic(12, 1).filter(({ fromCol: col, fromRow: row }) =>
      windows.some(
        (each) => col >= each.fromCol && col < each.toCol && row >= each.fromRow && row < each.toRow,
      ),
    );
  const anySquare = fc.tuple(fc.nat(8), fc.nat(8), fc.constantFrom(2, 3)).map((each) => square(...each));
  fc.assert(
    fc.property(fc.array(anySquare, { maxLength: 40, size: 'max' }), (windows) => {
      expect(cellsOf(joinWindows(windows))).toEqual(cellsOf(windows));
    }),
    seeded(),
  );
});

test('points among many tiles get the height of a sloping plane, on the seams too', () => {
  const raster = { width: 4, height: 4, blockWidth: 4, blockHeight: 4 };
  const tiles = mosaic(5, 4).map((window) => ({ raster, window }));
  const points = mosaic(38, 0.5).map(({ fromCol, fromRow }) => [fromCol, fromRow]);
  const samples = new DemSamples({ tiles, lattice: { toCell: (col, row) => [col, row] } }, points);
  for (const tile of tiles) {
    const asked = samples.requestsIn(tile).get(0);
    const heightOf = (cell) => tile.window.fromCol + (cell % 4) + 100 * (tile.window.fromRow + (cell >> 2));
    samples.answer(asked, Float32Array.from(asked.cells, heightOf));
  }
  expect(points.map((_, i) => samples.elevationFt(i))).toEqual(points.map(([col, row]) => col + 100 * row));
});
