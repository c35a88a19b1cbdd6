// "How tall here?", over every runway and system of an airport.
import { partInside } from '../airport/inventory.js';
import { boxOfThing } from '../airport/thing-index.js';
import type { Thing } from '../airport/thing.js';
import { isUnderSurfaces } from '../airport/traits.js';
import { round, roundedDown } from '../base/format.js';
import type { Basis } from '../criteria/basis.js';
import type { CriticalArea } from '../criteria/critical-areas.js';
import { labelOf } from '../criteria/surfaces/surface.js';
import { valueAt } from '../geo/convex.js';
import { offset } from '../geo/overlay.js';
import { boundsOf, boundsOverlap, type Bounds } from '../geo/plane.js';
import type { Point, Polygon } from '../geo/shapes.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import { IF_PRECISION, type Ceiling } from '../measure/obstructions/ceilings.js';
import type { Margin, MarginTest } from '../measure/obstructions/margins.js';
import { ON_BOUNDARY_FT } from '../measure/protection/incursions.js';
import type { Site } from '../site/site.js';

/** One thing that limits the top of whatever is built on a footprint. */
export interface TopLimit {
  kind: 'surface' | 'height-standard' | 'critical-area';
  /** Such as "Part 77 transitional surface, runway 12/30". */
  label: string;
  /** Null for what belongs to the whole airport, as Part 77 does. */
  system: string | null;
  paragraph: string;
  basis: Basis;
  /** The highest top it allows. In a critical area that is the ground, and null where the ground is unknown. */
  elevationFt: number | null;
}

/** How tall something may be on one footprint. Its limits are rounded down. */
export interface Headroom {
  /** The ground that its top stands over: its highest, unless the top follows the ground. Null where that is not known. */
  groundFt: number | null;
  accuracyFt: number | null;
  /** Its own top, where the limit controls. Null where that is not known, or rests on assumed ground. */
  topFt: number | null;
  /** The one that controls comes first: any critical area, and then the one that leaves the least room. */
  limits: TopLimit[];
  /** The finding that judges each of the limits. */
  findings: string[];
  /** False where the runway has no elevations, so that no surface has one. */
  hasElevations: boolean;
  /** The highest top that every limit allows. Null where nothing limits it, or where it cannot be known. */
  maxTopElevationFt: number | null;
  /** The same above the ground, and never below 0. */
  maxHeightFt: number | null;
}

export interface NoBuildArea {
  site: Site;
  area: CriticalArea;
  /** Its inside, in the airport's frame, like `bounds`. */
  polygons: Polygon[];
  bounds: Bounds;
}

/** Things and points are in the airport's frame. Its limits are those that the rules test, from the same margins. */
export class HeightLimits {
  readonly site: Site;
  readonly noBuild: NoBuildArea[];
  readonly ceilings: Ceiling[];
  readonly test: MarginTest;

  constructor({ lead, systems, ceilings, test }: AirportMeasurements) {
    [this.site, this.test] = [lead.site, test];
    this.ceilings = ceilings.filter(({ site }) => site.runway.source !== 'none');
    this.noBuild = systems.flatMap(({ site, aircraftAreas }) =>
      aircraftAreas().map((area) => {
        const polygons = offset(area.polygons, -ON_BOUNDARY_FT).map((rings) =>
          rings.map((ring) => ring.map(site.airport.axes.place)),
        );
        return { site, area, polygons, bounds: boundsOf(polygons.flat(2)) };
      }),
    );
  }

  /** It may throw `Unread`. */
  over(thing: Thing): Headroom {
    const hasElevations = this.site.runway.source !== 'none';
    const own = isUnderSurfaces(thing) ? this.test.marginsOf(thing) : [];
    const hasTop =
      own.length > 0 &&
      own.every(
        (each) => !Number.isNaN(each.topFt) && (thing.elevationFt !== undefined || !each.isGroundAssumed),
      );
    // With no top to measure from, the limit is the lowest over the whole footprint.
    const subject: Thing = hasTop
      ? thing
      : { ...thing, role: 'obstacle', heightFt: undefined, elevationFt: undefined };
    const roomFt = ({ limitFt, topFt, isStrictest }: Margin): number =>
      limitFt - (hasTop ? topFt : 0) + (isStrictest ? 0.05 : 0);
    const margins = (hasTop ? own : this.test.marginsOf(subject))
      .filter(({ limitFt }) => Number.isFinite(limitFt))
      .sort((a, b) => roomFt(a) - roomFt(b));

    let [highestFt, highestTopFt, accuracyFt, isGroundKnown] = [-Infinity, -Infinity, 0, true];
    this.test.forEachSpot(subject, (spot, top, ground) => {
      const isStated = !top.isOnGround && (thing.groundFt ?? thing.heightFt) !== undefined;
      isGroundKnown &&=
        isStated ||
        ground.source === 'survey' ||
        (ground.source === 'dem' && this.site.airport.demOffsetFt === undefined);
      highestFt = Math.max(highestFt, top.groundFt);
      highestTopFt = Math.max(highestTopFt, top.elevationFt);
      accuracyFt = Math.max(accuracyFt, spot.accuracyFt);
    });
    const box = boxOfThing(thing);
    const areas = this.noBuild.filter(
      ({ bounds, polygons }) => boundsOverlap(bounds, box) && partInside(thing.shape, polygons),
    );
    const control = areas.length === 0 ? margins[0] : undefined;
    const groundFt = control && hasTop && thing.elevationFt === undefined ? control.groundFt : highestFt;
    // In a critical area the limit is the ground, which is worth giving even where it has to be assumed.
    const floorFt = hasElevations || isGroundKnown ? roundedDown(highestFt) : null;
    const maxTopElevationFt = areas.length > 0 ? floorFt : control ? roundedDown(control.limitFt) : null;
    const topFt = control?.topFt ?? highestTopFt;
    return {
      groundFt: isGroundKnown ? groundFt : null,
      accuracyFt: isGroundKnown ? accuracyFt : null,
      // A top that stands on a DEM is not known to better than a tenth.
      topFt: hasTop ? round(topFt, thing.elevationFt === undefined ? 1 : 2) : null,
      limits: [
        ...areas.map((each) => areaLimit(each, floorFt)),
        ...margins.map((each) => this.marginLimit(each)),
      ],
      findings: [
        ...areas.map(
          ({ area }) => `${area.kind === 'localizer' ? 'localizer' : 'glide-slope'}.critical-area`,
        ),
        ...margins.map(({ family }) => `obstructions.${family}`),
      ],
      hasElevations,
      maxTopElevationFt,
      maxHeightFt:
        areas.length > 0
          ? 0
          : control && isGroundKnown
            ? Math.max(0, roundedDown(control.limitFt - groundFt))
            : null,
    };
  }

  /** `maxTopElevationFt` alone, quickly, for the cells of a raster. `groundFt` and the answer are NaN where unknown. */
  readonly topAt = (point: Point, groundFt: number): number => {
    const box: Bounds = [...point, ...point];
    for (const { bounds, polygons } of this.noBuild)
      if (boundsOverlap(bounds, box) && partInside({ type: 'points', points: [point] }, polygons))
        return groundFt;
    let topFt = this.test.heightStandardFt(point, groundFt);
    for (const { index } of this.ceilings) {
      const facet = index().lowestAt(point);
      if (facet) topFt = Math.min(topFt, valueAt(facet.plane, point));
    }
    return topFt === Infinity ? NaN : topFt;
  };

  private marginLimit({ surface, system, limitFt, isStrictest, isGroundAssumed }: Margin): TopLimit {
    const elevationFt = roundedDown(limitFt);
    if (!surface) {
      const basis = isGroundAssumed ? 'constructed' : 'standard';
      return {
        kind: 'height-standard',
        label: 'Part 77 height standard',
        system,
        paragraph: '14 CFR 77.17(a)',
        basis,
        elevationFt,
      };
    }
    const label = `${labelOf(surface)}${isStrictest ? ` ${IF_PRECISION}` : ''}`;
    return {
      kind: 'surface',
      label,
      system,
      paragraph: surface.paragraph,
      basis: surface.basis,
      elevationFt,
    };
  }
}

function areaLimit({ site, area }: NoBuildArea, elevationFt: number | null): TopLimit {
  const system = site.runway.id;
  return {
    kind: 'critical-area',
    label: `${area.label}, runway ${system}`,
    system,
    paragraph: '1-16b',
    basis: area.basis,
    elevationFt,
  };
}
