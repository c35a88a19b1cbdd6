import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contains } from '../../src/geo/plane.js';
import { traceRegions } from '../../src/terrain/regions.js';
import { seeded } from '../support/shared-data.js';

const runsOf = (rows: string[]) =>
  rows.flatMap((text, row) =>
    [...text.matchAll(/#+/g)].map((match) => ({
      row,
      start: match.index,
      end: match.index + match[0].length,
    })),
  );

const pictureOf = (regions, rows: string[]) =>
  rows.map((text, row) =>
    [...text]
      .map((_, col) => (regions.some(({ rings }) => contains(rings, [col + 0.5, row + 0.5])) ? '#' : '.'))
      .join(''),
  );

test('outlines follow the cells, with holes and islands', () => {
  // prettier-ignore
  const rows = [
    '#####..',
    '#...#.#',
    '#.#.#.#',
    '#...#..',
    '#####..',
  ];
  const regions = traceRegions(runsOf(rows));
  expect(regions.map(({ rings }) => rings.map(({ length }) => length))).toEqual([[4, 4], [4], [4]]);
  expect(pictureOf(regions, rows)).toEqual(rows);
});

test('however coarse, each cell is inside its own region, and no two corners touch', () => {
  const pictures = fc.array(
    fc.string({ unit: fc.constantFrom('#', '.', '.'), minLength: 16, maxLength: 16 }),
    { minLength: 12, maxLength: 16 },
  );
  fc.assert(
    fc.property(
      pictures,
      fc.constantFrom(Infinity, 150, 60, 20),
      fc.integer({ min: -20, max: 5 }),
      (rows, maxVertices, shift) => {
        const runs = runsOf(rows).map(({ row, start, end }) => ({
          row: row + shift,
          start: start + shift,
          end: end + shift,
        }));
        const regions = traceRegions(runs, maxVertices);
        expect(regions.flatMap((region) => region.runs)).toHaveLength(runs.length);
        const lost = regions.flatMap(({ runs, rings }) =>
          runs.filter(({ row, start, end }) =>
            Array.from({ length: end - start }, (_, i) => start + i).some(
              (col) => !contains(rings, [col + 0.5, row + 0.5]),
            ),
          ),
        );
        expect(lost).toEqual([]);
        const corners = regions.flatMap(({ rings }) => rings.flat().map(String));
        expect(new Set(corners).size).toBe(corners.length);
      },
    ),
    seeded(300),
  );
});
