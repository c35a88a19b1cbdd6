// The ground and the surfaces that AC 150/5300-13 keeps clear, in a site's frame.
import type { Thing } from '../airport/thing.js';
import { maxBy } from '../base/collections.js';
import { oncePerObject } from '../base/tasks.js';
import type { Area } from '../criteria/area.js';
import { runwayAreaSizes, type DesignCode } from '../criteria/design-standards.js';
import type { Reader } from '../criteria/dimensions.js';
import {
  approachFacets,
  departureFacets,
  lightPlaneFacets,
  protectionZoneRing,
  type ZoneRow,
} from '../criteria/surfaces/design.js';
import type { DesignFamily, Surface } from '../criteria/surfaces/surface.js';
import { DESIGN_GROUPS, type Aircraft } from '../criteria/vocabulary.js';
import type { Facet } from '../geo/facets.js';
import { union } from '../geo/overlay.js';
import { rectangle } from '../geo/plane.js';
import type { Polygon } from '../geo/shapes.js';
import { designRunwaysOf, type DesignEnd, type DesignRunway } from './design-runways.js';
import type { Site } from './site.js';

export const DESIGN_PARAGRAPH = 'AC 150/5300-13';
/** A MALSR or an ALSF, for an end that may have lights. */
const USUAL_LIGHTS_FT = 2400;

/** Its `polygons` are the largest that it may be. */
export interface DesignArea extends Area<'safety-area' | 'object-free-area' | 'protection-zone'> {
  runway: string;
  /** The smallest. */
  sure: Polygon[];
}

function stripOf(dim: Reader, runway: DesignRunway, kind: DesignArea['kind'], isSure: boolean): Polygon[] {
  const { axes, lengthFt, spec, served, ends } = runway;
  const sizes = runwayAreaSizes(dim, isSure ? runway.least : runway.most);
  const [beforeFt, afterFt] = ends.map(({ safetyPastFt, hasIls, displacedFt = 0 }, i) => {
    const givenFt = safetyPastFt ?? (served ? undefined : spec.safetyArea?.pastEndsFt);
    // Landing aircraft need less before a threshold. Only takeoffs the other way need the rest.
    const isLandingOnly = isSure && hasIls && !ends[1 - i]!.hasIls;
    return (
      givenFt ??
      (isLandingOnly
        ? Math.max(0, Math.min(sizes.pastFt, dim('safetyArea.beforeFt')) - displacedFt)
        : sizes.pastFt)
    );
  });
  const widthFt =
    kind === 'safety-area'
      ? (served?.safetyWidthFt ?? spec.safetyArea?.widthFt ?? sizes.safetyWidthFt)
      : (spec.design?.objectFreeWidthFt ?? sizes.objectFreeWidthFt);
  return [[rectangle([-beforeFt!, lengthFt + afterFt!], [-widthFt / 2, widthFt / 2]).map(axes.place)]];
}

function zonesOf(
  dim: Reader,
  { most }: DesignRunway,
  { approach, isLow, displacedFt, threshold, pavement }: DesignEnd,
): Polygon[] {
  const byAircraft: ZoneRow =
    most.approachCategory > 'B'
      ? 'fastZone'
      : most.size === 'small' && most.designGroup === 'I'
        ? 'smallZone'
        : 'slowZone';
  const isNearlyLow = approach === 'precision' || approach === 'non-precision-low-visibility' || !approach;
  const arrivals = protectionZoneRing(
    dim,
    threshold.axes,
    (isLow ?? true) ? 'lowZone' : isNearlyLow ? 'threeQuarterZone' : byAircraft,
  );
  return displacedFt ? [[arrivals], [protectionZoneRing(dim, pavement.axes, byAircraft)]] : [[arrivals]];
}

export const designAreasOf = oncePerObject((site: Site): DesignArea[] =>
  designRunwaysOf(site).flatMap((runway) => {
    const area = (
      kind: DesignArea['kind'],
      name: string,
      id: string,
      make: (dim: Reader, isSure: boolean) => Polygon[],
    ): DesignArea => {
      const dim = site.criteria.reader();
      const [polygons, sure] = [make(dim, false), make(dim, true)];
      return {
        kind,
        label: `${name} of runway ${id}`,
        runway: id,
        polygons,
        sure,
        paragraph: DESIGN_PARAGRAPH,
        basis: dim.basis(),
      };
    };
    return [
      area('safety-area', 'Safety area', runway.id, (dim, isSure) =>
        stripOf(dim, runway, 'safety-area', isSure),
      ),
      area('object-free-area', 'Object free area', runway.id, (dim, isSure) =>
        stripOf(dim, runway, 'object-free-area', isSure),
      ),
      ...runway.ends.map((end) =>
        area('protection-zone', 'Protection zone', end.id, (dim) => union(zonesOf(dim, runway, end))),
      ),
    ];
  }),
);

function facetsOf(
  dim: Reader,
  family: DesignFamily,
  runway: DesignRunway,
  end: DesignEnd,
  isSure: boolean,
): Facet[] {
  const { widthFt, ends } = runway;
  const threshold = { ...end.threshold, widthFt };
  if (family === 'design-approach') {
    const approach = end.approach ?? (isSure ? 'visual' : 'precision');
    const code: DesignCode = isSure ? runway.least : runway.most;
    if (approach.endsWith('visual'))
      return approachFacets(
        dim,
        threshold,
        approach === 'utility-visual' || code.size === 'small' ? 'smallVisual' : 'visual',
      );
    const instrument = approachFacets(dim, threshold, 'instrument', !isSure && (end.isLow ?? true));
    return approach === 'precision'
      ? [...instrument, ...approachFacets(dim, threshold, 'guided')]
      : instrument;
  }
  // The other two have dimensions that were not checked against the standard.
  if (isSure) return [];
  if (family === 'design-departure')
    return ends.every(({ approach }) => approach?.endsWith('visual'))
      ? []
      : departureFacets(dim, { ...end.pavement, widthFt });
  const lightsFt = end.approachLightsFt ?? ((end.isLow ?? true) ? USUAL_LIGHTS_FT : 0);
  return lightsFt > 0 ? lightPlaneFacets(dim, threshold, lightsFt, end.lightPlanePercent ?? 0) : [];
}

/** The lowest that they may be, or with `isSure` those that hold whatever is not known. */
export function designSurfacesOf(site: Site, family: DesignFamily, isSure = false): Surface[] {
  return designRunwaysOf(site).flatMap((runway) =>
    runway.ends.flatMap((end): Surface[] => {
      const dim = site.criteria.reader();
      const facets = facetsOf(dim, family, runway, end, isSure);
      const isAssumed = family === 'design-light-plane' && end.lightPlanePercent === undefined;
      return facets.length > 0
        ? [
            {
              kind: family,
              runway: end.id,
              facets,
              isAssumed,
              paragraph: DESIGN_PARAGRAPH,
              basis: dim.basis(),
            },
          ]
        : [];
    }),
  );
}

/** The smallest and the largest design group that a taxiway may serve. */
export function groupsOf(site: Site, { taxiway }: Thing): [Aircraft['designGroup'], Aircraft['designGroup']] {
  if (taxiway?.designGroup) return [taxiway.designGroup, taxiway.designGroup];
  const rank = (code: DesignCode): number => DESIGN_GROUPS.indexOf(code.designGroup);
  const { least, most } = maxBy(
    designRunwaysOf(site),
    (runway) => rank(runway.most) + rank(runway.least) / 10,
  )!;
  return [least.designGroup === most.designGroup ? least.designGroup : 'I', most.designGroup];
}

/** No taxiway's edge is nearer to its centerline than the first, or farther than the second. */
export const TAXIWAY_HALF_WIDTH_FT = [12.5, 50] as const;

/** How far a taxiway's object free area reaches from its shape, at the least and at the most. */
export function taxiwayClearanceFt(site: Site, thing: Thing, dim: Reader): [sureFt: number, mostFt: number] {
  const column = thing.taxiway?.isLane ? 'taxilaneClearFt' : 'taxiwayClearFt';
  const [leastFt, mostFt] = groupsOf(site, thing).map((group) => dim(`design.${group}.${column}`)) as [
    number,
    number,
  ];
  return thing.shape.type === 'polygons'
    ? [Math.max(0, leastFt - TAXIWAY_HALF_WIDTH_FT[1]), mostFt - TAXIWAY_HALF_WIDTH_FT[0]]
    : [leastFt, mostFt];
}
