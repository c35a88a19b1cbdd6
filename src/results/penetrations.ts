// Each object and each part of the ILS that penetrates, once for every family of surfaces that it penetrates.
import { quickselect } from 'd3-array';
import { round, roundOrNull } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { FAMILIES } from '../criteria/surfaces/surface.js';
import { componentMargin } from '../measure/component-margin.js';
import type { Margin } from '../measure/margins.js';
import type { Measurements } from '../measure/measurements.js';
import type { SurfacePenetration } from './result.js';

const MOST_LISTED = 40;

function objectPenetrations({ site, scan, tallyOf, inventory }: Measurements): SurfacePenetration[] {
  if (!valueOf(scan) || !site.analyses.has('obstructions')) return [];
  return FAMILIES.flatMap((family) => {
    const { by, exempt } = tallyOf(family);
    const above = exempt.concat(by.through, by.near).filter(({ penetrationFt }) => penetrationFt > 0);
    const worstFirst = (a: Margin, b: Margin): number => b.penetrationFt - a.penetrationFt;
    if (above.length > MOST_LISTED) quickselect(above, MOST_LISTED, 0, above.length - 1, worstFirst);
    return above.slice(0, MOST_LISTED).sort(worstFirst);
  }).map(({ thing, surface, point, topFt, penetrationFt, errorFt }) => {
    const [alongFt, rightFt] = site.airport.axes.measure(point);
    return {
      sourceId: thing.id,
      description: thing.description ?? thing.role.replace('-', ' '),
      surface: surface!.kind,
      runway: surface!.runway ?? null,
      penetrationFt: round(penetrationFt, 2),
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
        penetrationFt: round(margin.penetrationFt, 2),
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
