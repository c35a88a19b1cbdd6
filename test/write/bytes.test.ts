import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ByteWriter } from '../../src/write/bytes.js';
import { seeded } from '../support/shared-data.js';

test('numbers are written as String writes them', () => {
  const rounded = fc
    .tuple(fc.integer({ min: -99_999, max: 99_999 }), fc.integer({ min: -9, max: 5 }))
    .map(([digits, power]) => Number(`${digits}e${power}`));
  fc.assert(
    fc.property(fc.array(fc.oneof(rounded, fc.double())), fc.nat(999_999_999), (numbers, count) => {
      const [out, values] = [new ByteWriter(), Float64Array.from(numbers)];
      out.whole(count);
      values.forEach((_, i) => (out.byte(44), out.numberAt(values, i)));
      expect(new TextDecoder().decode(out.take())).toBe([count, ...numbers].join());
    }),
    seeded(300),
  );
});
