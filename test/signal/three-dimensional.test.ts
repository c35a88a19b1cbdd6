import { describe, expect, it } from 'vitest';
import { flyPatch, mound, parabolicApproaches, type Mound } from './patches.js';
import { compare } from './sections.js';

function against(shape: Mound) {
  const patch = mound(shape);
  return compare(flyPatch(patch), (distancesFt) => parabolicApproaches(patch, distancesFt));
}

describe('against the parabolic equation in three dimensions', () => {
  it('a low mound that slants across the approach is checked, and right to 3 µA', () => {
    const comparisons = against({
      aheadFt: 800,
      rightFt: 20,
      lengthFt: 120,
      widthFt: 250,
      heightFt: 4,
      skew: 0.3,
    });
    expect(comparisons[0]!.sizeUa).toBeGreaterThan(5);
    for (const { flight, errorUa } of comparisons) {
      expect(flight.validity).toEqual({ kind: 'checked' });
      expect(errorUa).toBeLessThan(3);
    }
  });

  it('a knoll that is narrower than the Fresnel zone is wrong by more, and is unchecked', () => {
    for (const { flight, errorUa } of against({
      aheadFt: 450,
      rightFt: 45,
      lengthFt: 250,
      widthFt: 90,
      heightFt: 11,
    })) {
      expect(errorUa).toBeGreaterThan(3);
      expect(flight.validity).toMatchObject({ kind: 'unchecked', cause: 'three-dimensional' });
    }
  });
});
