// Each object and each part of the ILS that penetrates, once for every family of surfaces that it penetrates.
import { round, roundOrNull } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { FAMILIES } from '../criteria/surfaces/surface.js';
import { componentMargin } from '../measure/obstructions/component-margin.js';
import type { Measurements } from '../measure/measurements.js';
import type { SurfacePenetration } from './result.js';

const MOST_LISTED = 40;

/** To hundredths, but never so that a table's rounding to tenths would differ from a finding's. */
function hundredths(valueFt: number): number {
  const nearest = round(valueFt, 2);
  return round(nearest, 1) === round(valueFt, 1)
    ? nearest
    : round(nearest + 0.01 * Math.sign(valueFt - nearest), 2);
}

function objectPenetrations({ site, scan, tallyOf, inventory }: Measurements): SurfacePenetration[] {
  if (!valueOf(scan) || !site.analyses.has('obstructions')) return [];
  return FAMILIES.flatMap((family) => {
    const { by, exempt } = tallyOf(family);
    const above = exempt.concat(by.through, by.near).filter(({ penetrationFt }) => penetrationFt > 0);
    // Only the worst are sorted, since there may be a hundred thousand.
    const leastFt =
      above.length > MOST_LISTED
        ? Float64Array.from(above.map(({ penetrationFt }) => penetrationFt))
            .sort()
            .at(-MOST_LISTED)!
        : 0;
    return above
      .filter(({ penetrationFt }) => penetrationFt >= leastFt)
      .sort((a, b) => b.penetrationFt - a.penetrationFt)
      .slice(0, MOST_LISTED);
  }).map(({ thing, surface, point, topFt, penetrationFt, errorFt }) => {
    const [alongFt, rightFt] = site.airport.axes.measure(point);
    return {
      sourceId: thing.id,
      description: thing.description ?? thing.role.replace('-', ' '),
      surface: surface!.kind,
      runway: surface!.runway ?? null,
      penetrationFt: hundredths(penetrationFt),
      topElevationFt: round(topFt, 2),
      accuracyFt: roundOrNull(errorFt || undefined),
      fixedByFunction: inventory().fixtures.has(thing.key),
      alongFt: round(alongFt, 2),
      rightFt: round(rightFt, 2),
    };
  });
}

function componentPenetrations({ site, components, surfaces }: Measurements): SurfacePenetration[] {
  if (site.runway.source === 'none' || !site.analyses.has('obstructions')) return [];
  return components().flatMap((component) =>
    FAMILIES.flatMap((family) => {
      const margin = componentMargin(surfaces, component, [family]);
      if (!margin || round(margin.penetrationFt, 1) <= 0) return [];
      return {
        sourceId: component.label,
        description: component.proposed ? 'part of this ILS, as proposed' : 'part of this ILS',
        surface: margin.surface.kind,
        runway: margin.surface.runway ?? null,
        penetrationFt: hundredths(margin.penetrationFt),
        topElevationFt: round(margin.elevationFt + margin.penetrationFt, 2),
        accuracyFt: roundOrNull(component.ground.errorFt || undefined),
        fixedByFunction: true,
        alongFt: round(component.point[0], 2),
        rightFt: round(component.point[1], 2),
      };
    }),
  );
}

export function penetrationsOf(measurements: Measurements): SurfacePenetration[] {
  return [...objectPenetrations(measurements), ...componentPenetrations(measurements)];
}
