import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileKernel, KERNELS } from '../../../scripts/build-wasm.js';
import { decodeLzw } from '../../../src/read/geotiff/kernel.js';
import { seeded } from '../../support/shared-data.js';
import { firstDifference } from './cells.js';
import { encodeLzw } from './tiff-writer.js';

test.each(Object.entries(KERNELS))(
  'wasm/%s.ts is compiled into %s (if not, run make:wasm)',
  async (name, folder) => {
    expect(readFileSync(`${folder}/kernel-binary.ts`, 'utf8')).toContain(`'${await compileKernel(name)}'`);
  },
);

test("LZW decodes TIFF 6.0's worked example", () => {
  const bits = [256, 7, 258, 8, 8, 258, 6, 6, 257].map((code) => code.toString(2).padStart(9, '0')).join('');
  const packed = Uint8Array.from(bits.match(/.{1,8}/g)!, (byte) => parseInt(byte.padEnd(8, '0'), 2));
  expect([...decodeLzw(packed, 9)]).toEqual([7, 7, 7, 8, 8, 7, 7, 6, 6]);
});

/** Noise fills and clears the table, and runs make long strings. */
const mixedBytes = fc
  .array(
    fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 4000, size: 'max' }),
      fc.tuple(fc.nat(255), fc.nat(3000)).map(([byte, length]) => new Uint8Array(length + 1).fill(byte)),
    ),
    { minLength: 1, maxLength: 8 },
  )
  .map((parts) => new Uint8Array(Buffer.concat(parts)));

test('LZW gives back what was encoded', () => {
  fc.assert(
    fc.property(mixedBytes, (bytes) => {
      expect(firstDifference(decodeLzw(encodeLzw(bytes), bytes.length), bytes)).toBeUndefined();
    }),
    seeded(60),
  );
});

test('LZW that holds far more than its block is refused', () => {
  expect(() => decodeLzw(encodeLzw(new Uint8Array(100_000)), 1000)).toThrow(/LZW/);
});

test('damaged LZW stays within its bounds, and leaves the decoder sound', () => {
  const bytes = Uint8Array.from({ length: 20_000 }, (_, i) => (i % 5000 < 2000 ? 0 : (i * i) % 251));
  const whole = encodeLzw(bytes);
  fc.assert(
    fc.property(fc.nat(whole.length - 16), fc.uint8Array({ minLength: 1, maxLength: 16 }), (at, junk) => {
      const packed = whole.slice();
      packed.set(junk, at);
      let length = 0;
      try {
        length = decodeLzw(packed, bytes.length).length;
      } catch (error) {
        expect(String(error)).toMatch(/LZW codes/);
      }
      expect(length).toBeLessThanOrEqual(bytes.length);
      expect(firstDifference(decodeLzw(whole, bytes.length), bytes)).toBeUndefined();
    }),
    seeded(500),
  );
});
