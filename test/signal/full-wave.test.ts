import { describe, expect, it } from 'vitest';
import { againstFullWave, hump } from './full-wave.js';

describe('against a full-wave solution', () => {
  it.each([
    ['a 6 ft mound', hump(1200, 400, 6)],
    ['a 3 ft hollow', hump(500, 300, -3)],
  ])('the bend from %s is right to a sixth of the Category I limit', (_, section) => {
    const arrays = againstFullWave(section);
    expect(arrays[0]!.bendUa).toBeGreaterThan(10);
    for (const { errorUa } of arrays) expect(errorUa).toBeLessThan(5);
  });
});
