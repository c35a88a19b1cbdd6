// An obstacle file may list a part of the ILS at a greater height than the study gives it.
import type { Thing } from '../../airport/thing.js';
import { maxBy } from '../../base/collections.js';
import { boundsOf } from '../../geo/plane.js';
import type { Layout } from '../../site/layout.js';
import { Tops } from '../tops.js';

/** No mapped twin lies farther than this from its part. */
const TWIN_WITHIN_FT = 50;

/** The mapped twin that stands highest above the top that the study gives a part, if any stands above it. */
export function surveyedExcess(
  { site, components, inventory }: Layout,
  kind: string,
): { thing: Thing; excessFt: number } | undefined {
  const part = components().find((each) => each.kind === kind);
  if (part?.heightFt === undefined) return undefined;
  const excesses = inventory()
    .near(['is-fixed'], boundsOf(part.extent, TWIN_WITHIN_FT))
    .filter((thing) => inventory().fixtures.get(thing.key) === 'rigid')
    .flatMap((thing) => {
      const topFt = new Tops(site).at(thing, part.point)?.elevationFt;
      return topFt === undefined
        ? []
        : [{ thing, excessFt: topFt - part.ground.elevationFt - part.heightFt! }];
    });
  return maxBy(
    excesses.filter(({ excessFt }) => excessFt > 0),
    ({ excessFt }) => excessFt,
  );
}
