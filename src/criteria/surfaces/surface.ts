import { facetOn, type Facet } from '../../geo/facets.js';
import { weld } from '../../geo/overlay.js';
import { rectangle, type Axes } from '../../geo/plane.js';
import { breaksBetween, elevationOn, type Profile } from '../../geo/profile.js';
import type { Polygon } from '../../geo/shapes.js';
import type { Citation } from '../basis.js';

export const SURFACE_NAMES = {
  'part77-primary': 'Part 77 primary surface',
  'part77-approach': 'Part 77 approach surface',
  'part77-transitional': 'Part 77 transitional surface',
  'part77-horizontal': 'Part 77 horizontal surface',
  'part77-conical': 'Part 77 conical surface',
  'ofz-runway': 'Runway OFZ',
  'ofz-inner-approach': 'Inner-approach OFZ',
  'ofz-inner-transitional': 'Inner-transitional OFZ',
  'ofz-precision': 'Precision OFZ',
  pocs: 'POCS',
  'terps-w': 'TERPS W surface',
  'terps-x': 'TERPS X surface',
  'terps-y': 'TERPS Y surface',
  'design-approach': 'AC 150/5300-13 approach surface',
  'design-departure': 'Departure surface',
  'design-light-plane': 'Approach light plane',
} as const;
export type SurfaceKind = keyof typeof SURFACE_NAMES;

/** The standards that the surfaces come from. Each is judged on its own. */
export const FAMILIES = ['part77', 'ofz', 'pocs', 'terps'] as const;
export type Family = (typeof FAMILIES)[number];

/** The surfaces of the airport's design standards. Only objects are tested against them. */
export const DESIGN_FAMILIES = ['design-approach', 'design-departure', 'design-light-plane'] as const;
export type DesignFamily = (typeof DESIGN_FAMILIES)[number];

export const DESIGN_FINDINGS: Record<DesignFamily, string> = {
  'design-approach': 'design.approach-surface',
  'design-departure': 'design.departure-surface',
  'design-light-plane': 'design.light-plane',
};

export const isDesignFamily = (family: string): family is DesignFamily => family.startsWith('design-');

export function familyOf(kind: SurfaceKind): Family {
  return kind.split('-')[0] as Family;
}

export interface Surface extends Citation {
  kind: SurfaceKind;
  /** The runway or runway end it belongs to; none for the airport's own. */
  runway?: string;
  facets: Facet[];
  /** Its slope is not known, so it is drawn level. It raises doubts, and sets no limit. */
  isAssumed?: boolean;
  /** Given where that is cheaper than joining many facets. */
  outline?: Polygon[];
}

export function outlineOf(surface: Surface): Polygon[] {
  return (surface.outline ??= weld(surface.facets.map(({ ring }) => [ring])));
}

export function labelOf({ kind, runway }: Pick<Surface, 'kind' | 'runway'>): string {
  return runway ? `${SURFACE_NAMES[kind]}, runway ${runway}` : SURFACE_NAMES[kind];
}

/** Heights above the centreline at increasing distances from it. */
export type CrossSection = Profile;

/** Sweeps a cross-section along a centreline profile, on both sides. A level piece from 0 spans both. */
export function sweep(
  axes: Axes,
  centreline: Profile,
  along: [number, number],
  section: CrossSection,
): Facet[] {
  const stations = breaksBetween(centreline, ...along);
  return stations.slice(1).flatMap((toFt, i) => {
    const fromFt = stations[i]!;
    const baseFt = elevationOn(centreline, fromFt);
    const grade = (elevationOn(centreline, toFt) - baseFt) / (toFt - fromFt);
    return section.slice(1).flatMap(([outerFt, outerHeightFt], k) => {
      const [innerFt, innerHeightFt] = section[k]!;
      if (outerFt - innerFt < 0.01) return [];
      const rise = (outerHeightFt - innerHeightFt) / (outerFt - innerFt);
      const piece = (side: number, nearFt: number): Facet =>
        facetOn(
          axes,
          rectangle([fromFt, toFt], [side * nearFt, side * outerFt]),
          (x, y) => baseFt + grade * (x - fromFt) + innerHeightFt + rise * (side * y - innerFt),
        );
      return innerFt === 0 && rise === 0 ? [piece(1, -outerFt)] : [piece(-1, innerFt), piece(1, innerFt)];
    });
  });
}

export function levelSection(widthFt: number): CrossSection {
  return [
    [0, 0],
    [widthFt / 2, 0],
  ];
}
