import { minBy } from '../../base/collections.js';
import type { Family } from '../../criteria/surfaces/surface.js';
import type { Component } from '../../site/components.js';
import type { HeightLimit, Surfaces } from '../../site/surfaces.js';

/** A component's top against the lowest of these families over it; undefined outside them, or with no height. */
export function componentMargin(
  surfaces: Surfaces,
  { point, extent, ground, heightFt }: Component,
  families?: readonly Family[],
): (HeightLimit & { penetrationFt: number }) | undefined {
  const lowest = minBy(
    [point, ...extent].flatMap((each) => surfaces.limitAt(each, families) ?? []),
    (limit) => limit.elevationFt,
  );
  return lowest && heightFt !== undefined
    ? { ...lowest, penetrationFt: ground.elevationFt + heightFt - lowest.elevationFt }
    : undefined;
}
