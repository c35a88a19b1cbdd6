// The contours of the lowest surface, and the height-limits layer: the ground between one contour and the next.
import type { Layer } from '../../layers/index.js';
import { feet } from '../base/format.js';
import { weakest } from '../criteria/basis.js';
import { Drawing } from '../draw/draw.js';
import { valueAt } from '../geo/convex.js';
import { clipBelow } from '../geo/facets.js';
import type { RunwayFrame } from '../geo/frame.js';
import { difference, offset, union } from '../geo/overlay.js';
import { withoutPinches } from '../geo/pinches.js';
import { areaSqFt, circle } from '../geo/plane.js';
import type { Polygon } from '../geo/shapes.js';
import { FEET_PER_NM } from '../geo/units.js';
import { taxiwayAreasOf } from '../measure/pavement.js';
import type { HeightLimits } from './height-limits.js';
import type { NoBuildArea } from './no-build.js';

/** Heights above the airport. They are close where hangars stand, and one is the horizontal surface's. */
const CONTOURS_FT = [0, 10, 25, 50, 75, 100, 125, 150, 200, 250, 300, 400, 499];
/** Keeps a level surface on the upper side of the contour that has its elevation. */
const NUDGE_FT = 0.005;
/** Closes the cracks between facets that meet only to within rounding. */
const CRACK_FT = 0.2;
const PARAGRAPH = '1-10b, 3-9, 14 CFR 77.17';
const SLIVER_SQ_FT = 200;

/** Where 14 CFR 77.17(a)(2) is lower than a height above the airport, on ground no higher than the airport. */
function underHeightStandard({ site, test: { extent } }: HeightLimits, aboveAirportFt: number): Polygon[] {
  const dim = site.criteria.reader();
  const overFt = aboveAirportFt - dim('obstruction.nearAirportFt');
  if (overFt <= 0 || extent.longestFt <= dim('obstruction.longRunwayFt')) return [];
  const radiusNm = dim('obstruction.nearAirportNm') + overFt / dim('obstruction.perNmFt');
  return [[circle(extent.referencePoint, radiusNm * FEET_PER_NM)]];
}

/** The taxiways' areas are joined, since an airport may have thousands. */
function drawnNoBuild({ noBuild: areas, measured }: HeightLimits): (NoBuildArea & { polygons: Polygon[] })[] {
  const first = areas.find(({ polygons }) => !polygons);
  return [
    ...areas.flatMap((area) => (area.polygons ? [{ ...area, polygons: area.polygons }] : [])),
    ...(first ? [{ ...first, label: 'Taxiway object free areas', polygons: taxiwayAreasOf(measured) }] : []),
  ];
}

export function drawHeightLimits(
  limits: HeightLimits,
  frame: RunwayFrame,
): Record<'height-limits' | 'height-contours', Layer> {
  const {
    site,
    ceilings,
    test: { extent },
  } = limits;
  const drawing = new Drawing('height-limits', frame);
  const contours = new Drawing('height-contours', frame);
  const facets = ceilings.flatMap(({ index }) =>
    index()
      .facets.filter(({ owner }) => !owner.isAssumed)
      .map((facet) => {
        const elevationsFt = facet.ring.map((point) => valueAt(facet.plane, point));
        return {
          facet,
          lowFt: Math.min(...elevationsFt),
          highFt: Math.max(...elevationsFt),
        };
      }),
  );
  const basis = weakest(...ceilings.flatMap(({ surfaces }) => surfaces().map((surface) => surface.basis)));
  const drawn = drawnNoBuild(limits);
  const noBuildGround = union(drawn.flatMap(({ polygons }) => polygons));
  let floorFt = facets.reduce((lowestFt, { lowFt }) => Math.min(lowestFt, lowFt), Infinity);
  let lower: Polygon[] = [];
  for (const aboveAirportFt of facets.length > 0 ? CONTOURS_FT : []) {
    const levelFt = extent.elevationFt + aboveAirportFt;
    if (levelFt <= floorFt + NUDGE_FT) continue;
    const pieces = facets
      .filter(({ lowFt, highFt }) => lowFt < levelFt - NUDGE_FT && highFt >= floorFt - 2 * NUDGE_FT)
      .flatMap(({ facet }) => clipBelow(facet, levelFt - NUDGE_FT))
      .map(({ ring }) => [ring]);
    const joined = union([...lower, ...pieces, ...underHeightStandard(limits, aboveAirportFt)]);
    const below = offset(offset(joined, CRACK_FT), -CRACK_FT);
    const band = difference(below, [...offset(lower, NUDGE_FT * 10), ...noBuildGround]);
    drawing.polygons(withoutPinches(band.filter((polygon) => areaSqFt([polygon]) > SLIVER_SQ_FT)), {
      kind: 'band',
      label: `Tops up to ${feet(Math.floor(floorFt + NUDGE_FT))} are allowed`,
      paragraph: PARAGRAPH,
      basis,
      elevationFt: floorFt,
      highestFt: levelFt,
      aboveAirportFt: floorFt - extent.elevationFt,
      system: site.runway.id,
    });
    const rings = below.flat().filter((ring) => areaSqFt([[ring]]) > SLIVER_SQ_FT);
    contours.lines(
      rings.map((ring) => [...ring, ring[0]!]),
      {
        kind: 'contour',
        label: feet(Math.floor(levelFt + NUDGE_FT)),
        paragraph: PARAGRAPH,
        basis,
        elevationFt: levelFt,
        aboveAirportFt,
        system: site.runway.id,
      },
    );
    [lower, floorFt] = [below, levelFt];
  }
  for (const { polygons, label, paragraph, basis, system } of drawn)
    drawing.polygons(polygons, {
      kind: 'no-build',
      label: `No building: ${label.replace(/^(?!Fresnel)./, (first) => first.toLowerCase())}`,
      paragraph,
      basis,
      system: system ?? site.runway.id,
    });
  return { 'height-limits': drawing.layer, 'height-contours': contours.layer };
}
