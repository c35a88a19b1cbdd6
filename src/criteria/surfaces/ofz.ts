// The obstacle free zones of AC 150/5300-13.
import { clipBelow, type Facet } from '../../geo/facets.js';
import { Axes } from '../../geo/plane.js';
import { elevationOn, type Profile } from '../../geo/profile.js';
import type { Criteria, Reader } from '../dimensions.js';
import type { Aircraft, Category } from '../vocabulary.js';
import { levelSection, sweep, type CrossSection, type Surface, type SurfaceKind } from './surface.js';

export interface OfzCase {
  runway: { id: string; displacedFt: number; lengthFt: number; profile: Profile; approachLightsFt: number };
  airportElevationFt: number;
  category: Category;
  aircraft: Aircraft;
  hasGlideSlope: boolean;
}

const FRAME = new Axes([0, 0], 0);

function widthFt(dim: Reader, { aircraft }: OfzCase): number {
  return dim(aircraft.size === 'small' ? 'ofz.smallWidthFt' : 'ofz.widthFt');
}

/** The inner-transitional OFZ's height above the centreline, from the runway OFZ's edge outward. */
export function innerTransitionalSection(dim: Reader, ofz: OfzCase): CrossSection {
  const edgeFt = widthFt(dim, ofz) / 2;
  // Far more than any runway needs: the surface is cut off at its top.
  const riseFt = 10 * dim('ofz.transitional.topFt');
  if (ofz.aircraft.size === 'small')
    return [
      [edgeFt, 0],
      [edgeFt + riseFt * dim('ofz.transitional.smallRun'), riseFt],
    ];

  const spanFt = dim(`wingspan.${ofz.aircraft.designGroup}Ft`);
  const elevationFt = elevationOn(ofz.runway.profile, 0);
  const row = ofz.category === 'I' ? 'I' : 'II';
  const wallFt = Math.max(
    0,
    dim(`ofz.${row}.wallFt`) -
      dim(`ofz.${row}.wallPerSpan`) * spanFt -
      dim(`ofz.${row}.wallPerElevation`) * elevationFt,
  );
  const section: [number, number][] = [[edgeFt, wallFt]];
  if (row === 'II') {
    const reachFt =
      dim('ofz.II.reachFt') +
      dim('ofz.II.reachPerSpan') * spanFt -
      dim('ofz.II.reachPerElevation') * elevationFt;
    if (reachFt > edgeFt) section.push([reachFt, wallFt + (reachFt - edgeFt) / dim('ofz.II.run')]);
  }
  const [lastFt, lastHeightFt] = section.at(-1)!;
  return [...section, [lastFt + riseFt * dim('ofz.transitional.run'), lastHeightFt + riseFt]];
}

export function ofzSurfaces(criteria: Criteria, ofz: OfzCase): Surface[] {
  const { runway } = ofz;
  const thresholdFt = elevationOn(runway.profile, 0);
  const surface = (kind: SurfaceKind, build: (dim: Reader) => Facet[]): Surface => {
    const dim = criteria.reader();
    const facets = build(dim);
    return { kind, runway: runway.id, paragraph: '3-7c(1)(c), AC 150/5300-13', basis: dim.basis(), facets };
  };
  const overRunway = (dim: Reader, section: CrossSection): Facet[] =>
    sweep(
      FRAME,
      runway.profile,
      [-runway.displacedFt - dim('ofz.pastEndFt'), runway.lengthFt + dim('ofz.pastEndFt')],
      section,
    );
  const overLights = (dim: Reader, section: CrossSection): Facet[] => {
    if (runway.approachLightsFt === 0) return [];
    const [farFt, nearFt] = [-runway.approachLightsFt - dim('ofz.pastEndFt'), -dim('ofz.pastEndFt')];
    const slope: Profile = [
      [farFt, thresholdFt + (nearFt - farFt) / dim('ofz.approach.run')],
      [nearFt, thresholdFt],
    ];
    return sweep(FRAME, slope, [farFt, nearFt], section);
  };

  const surfaces = [
    surface('ofz-runway', (dim) => overRunway(dim, levelSection(widthFt(dim, ofz)))),
    surface('ofz-inner-approach', (dim) => overLights(dim, levelSection(widthFt(dim, ofz)))),
  ];
  if (ofz.hasGlideSlope) {
    surfaces.push(
      surface('ofz-inner-transitional', (dim) => {
        const section = innerTransitionalSection(dim, ofz);
        const topFt = ofz.airportElevationFt + dim('ofz.transitional.topFt');
        return [...overRunway(dim, section), ...overLights(dim, section)].flatMap((facet) =>
          clipBelow(facet, topFt),
        );
      }),
      surface('ofz-precision', (dim) =>
        sweep(
          FRAME,
          [[0, thresholdFt]],
          [-dim('ofz.precision.lengthFt'), 0],
          levelSection(dim('ofz.precision.widthFt')),
        ),
      ),
    );
  }
  return surfaces.filter(({ facets }) => facets.length > 0);
}
