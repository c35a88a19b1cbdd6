// Which of the existing features a layer of removals means.
import { ThingIndex } from '../airport/thing-index.js';
import type { Thing } from '../airport/thing.js';
import { groupBy, unique } from '../base/collections.js';
import { boundsOf, verticesOf } from '../geo/plane.js';

/** A feature that was copied to another file, or to another coordinate system, moves less than this. */
const SAME_PLACE_FT = 2;

/** Tops that were typed or surveyed twice differ by less than this. */
const SAME_TOP_FT = 2;

/** Under another name, a feature is the same one only if nothing that both files say of it differs. */
function isAlike(thing: Thing, removal: Thing): boolean {
  const tops = (['elevationFt', 'heightFt'] as const).filter((key) => removal[key] !== undefined);
  const shared = tops.filter((key) => thing[key] !== undefined);
  const hasTop = thing.elevationFt !== undefined || thing.heightFt !== undefined;
  const kinds = [thing, removal].flatMap(({ description }) => description?.toLowerCase() ?? []);
  return (
    thing.role === removal.role &&
    unique(kinds).length < 2 &&
    shared.every((key) => Math.abs(thing[key]! - removal[key]!) <= SAME_TOP_FT) &&
    (shared.length > 0 || !hasTop || (tops.length === 0 && !hasOwnName(removal)))
  );
}

/** A feature with no id is named for its file and its row. */
const hasOwnName = ({ id }: Thing): boolean => !/#\d+$/.test(id);

/** Where a removal repeats an existing feature, that feature is the one removed, and the repeat is dropped. */
export function withoutRepeatedRemovals(things: readonly Thing[]): Thing[] {
  const existing = new ThingIndex(things.filter(({ isRemoved, isProposed }) => !isRemoved && !isProposed));
  const repeats = new Set<Thing>();
  const removals = things.filter(({ isRemoved }) => isRemoved);
  // One feature may be removed in several pieces that all have its id.
  const inPieces = [...groupBy(removals, ({ source, id }) => `${source} ${id}`).values()].filter(
    ({ length }) => length > 1,
  );
  for (const pieces of [...removals.map((each) => [each]), ...inPieces]) {
    const removal = pieces[0]!;
    const vertices = pieces.flatMap(({ shape }) => verticesOf(shape));
    const bounds = boundsOf(vertices);
    const samePlace = existing
      .near(boundsOf(vertices, SAME_PLACE_FT))
      .filter(
        ({ shape }) =>
          shape.type === removal.shape.type &&
          boundsOf(verticesOf(shape)).every((edgeFt, i) => Math.abs(edgeFt - bounds[i]!) <= SAME_PLACE_FT),
      );
    // Felling a tree must not take away the pole beside it, so a name decides where there is one.
    const sameName = samePlace.filter(({ id }) => id === removal.id);
    const alike = samePlace.filter((thing) => isAlike(thing, removal));
    const twins = sameName.length > 0 ? sameName : alike.length === 1 ? alike : [];
    for (const twin of twins) twin.isRemoved = true;
    if (twins.length > 0) for (const piece of pieces) repeats.add(piece);
  }
  return things.filter((thing) => !repeats.has(thing));
}
