// What the `status` of a features entry does to the things that it holds.
import { ThingIndex } from '../airport/thing-index.js';
import type { Thing } from '../airport/thing.js';
import { boundsOf, verticesOf } from '../geo/plane.js';
import type { FeatureSpec, Role } from '../study/schema.js';

/** A feature that was copied to another file, or to another coordinate system, moves less than this. */
const SAME_PLACE_FT = 2;

export function markStatus(things: readonly Thing[], { status }: FeatureSpec): void {
  if (status === 'proposed') for (const thing of things) thing.isProposed = true;
  if (status === 'removed') for (const thing of things) thing.isRemoved = true;
}

/** A layer of proposals says nothing of what else of its role stands there today. */
export function rolesOnlyProposed(specs: readonly FeatureSpec[]): Role[] {
  const existing = new Set(specs.filter(({ status }) => status !== 'proposed').map(({ role }) => role));
  return specs.map(({ role }) => role).filter((role) => !existing.has(role));
}

/** Where a removal repeats an existing feature, that feature is the one removed, and the repeat is dropped. */
export function withoutRepeatedRemovals(things: readonly Thing[]): Thing[] {
  const existing = new ThingIndex(things.filter(({ isRemoved, isProposed }) => !isRemoved && !isProposed));
  const repeats = new Set<Thing>();
  for (const removal of things.filter(({ isRemoved }) => isRemoved)) {
    const bounds = boundsOf(verticesOf(removal.shape));
    const samePlace = existing
      .near(boundsOf(verticesOf(removal.shape), SAME_PLACE_FT))
      .filter(
        ({ shape }) =>
          shape.type === removal.shape.type &&
          boundsOf(verticesOf(shape)).every((edgeFt, i) => Math.abs(edgeFt - bounds[i]!) <= SAME_PLACE_FT),
      );
    // Felling a tree must not take away the pole beside it, so a name decides where there is one.
    const sameName = samePlace.filter(({ id }) => id === removal.id);
    const sameRole = samePlace.filter(({ role }) => role === removal.role);
    const twins = sameName.length > 0 ? sameName : sameRole.length === 1 ? sameRole : [];
    for (const twin of twins) twin.isRemoved = true;
    if (twins.length > 0) repeats.add(removal);
  }
  return things.filter((thing) => !repeats.has(thing));
}
