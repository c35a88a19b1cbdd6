// 3-7c(2)(d): the precision obstacle clearance surface beside a Category II or III runway.
import { planeThrough } from '../../geo/convex.js';
import type { Facet } from '../../geo/facets.js';
import { breaksBetween, elevationOn, type Profile } from '../../geo/profile.js';
import type { Point } from '../../geo/shapes.js';
import type { Reader } from '../dimensions.js';
import type { CrossSection, Surface } from './surface.js';

/** Out to `reachFt` past the start of the outer slope. Past 600 + k, Order 8260.3E's 10:1 is the lower of the two. */
function sectionAt(dim: Reader, centrelineFt: number, reachFt: (heightFt: number) => number): CrossSection {
  const kFt = Math.max(0, 0.01 * (centrelineFt - 1000));
  const [levelFt, innerFt, outerFt] = [dim('pocs.levelToFt'), dim('pocs.innerToFt'), dim('pocs.outerFromFt')];
  const innerHeightFt = (dim('pocs.innerRiseFt') * (innerFt - levelFt)) / 40;
  const outerHeightFt = innerHeightFt + (dim('pocs.middleRiseFt') * (outerFt - innerFt)) / 40;
  const pastFt = reachFt(outerHeightFt);
  return [
    [0, 0],
    [levelFt + kFt, 0],
    [innerFt + kFt, innerHeightFt],
    [outerFt + kFt, outerHeightFt],
    [outerFt + kFt + pastFt, outerHeightFt + pastFt / dim('pocs.outerRun')],
  ];
}

/** Above the centreline abeam. */
export function pocsHeightFt(dim: Reader, offsetFt: number, centrelineFt: number): number {
  return elevationOn(
    sectionAt(dim, centrelineFt, () => Math.abs(offsetFt) + 1),
    Math.abs(offsetFt),
  );
}

export function pocsSurface(dim: Reader, runway: { id: string; profile: Profile }): Surface {
  const stations = breaksBetween(
    runway.profile,
    -dim('pocs.beforeThresholdFt'),
    dim('pocs.pastThresholdFt'),
  ).map((alongFt) => {
    const centrelineFt = elevationOn(runway.profile, alongFt);
    const section = sectionAt(
      dim,
      centrelineFt,
      (heightFt) => Math.max(1, dim('pocs.heightFt') - heightFt) * dim('pocs.outerRun'),
    );
    const across = [
      ...section
        .slice(1)
        .map(([offsetFt, heightFt]) => [-offsetFt, heightFt] as const)
        .reverse(),
      ...section.slice(1),
    ];
    return across.map(([rightFt, heightFt]) => ({
      point: [alongFt, rightFt] as Point,
      elevationFt: centrelineFt + heightFt,
    }));
  });
  const facets = stations.slice(1).flatMap((far, i) =>
    far.slice(1).map((_, k): Facet => {
      const corners = [stations[i]![k]!, far[k]!, far[k + 1]!, stations[i]![k + 1]!];
      const ring = corners.map(({ point }) => point);
      return {
        ring,
        plane: planeThrough(
          [ring[0]!, ring[1]!, ring[2]!],
          corners.map(({ elevationFt }) => elevationFt),
        ),
      };
    }),
  );
  return { kind: 'pocs', runway: runway.id, paragraph: '3-7c(2)(d)', basis: dim.basis(), facets };
}
