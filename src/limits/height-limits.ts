// "How tall here?", over every runway and system of an airport.
import { boxOfThing } from '../airport/thing-index.js';
import type { Thing } from '../airport/thing.js';
import { isUnderSurfaces } from '../airport/traits.js';
import { round, roundedDown } from '../base/format.js';
import { reading } from '../base/unread.js';
import type { Basis } from '../criteria/basis.js';
import { DESIGN_FINDINGS, isDesignFamily, labelOf } from '../criteria/surfaces/surface.js';
import { indexByBox } from '../geo/box-index.js';
import { valueAt } from '../geo/convex.js';
import type { Bounds } from '../geo/plane.js';
import type { Point, Shape } from '../geo/shapes.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import { ifStrictest, type Ceiling } from '../measure/obstructions/ceilings.js';
import type { Margin, MarginTest } from '../measure/obstructions/margins.js';
import type { Site } from '../site/site.js';
import { noBuildAreasOf, type NoBuildArea } from './no-build.js';

/** One thing that limits the top of whatever is built on a footprint. */
export interface TopLimit {
  kind: 'surface' | 'height-standard' | NoBuildArea['kind'];
  /** Such as "Part 77 transitional surface, runway 12/30". */
  label: string;
  /** Null for what belongs to the whole airport, as Part 77 does. */
  system: string | null;
  paragraph: string;
  basis: Basis;
  /** The highest top it allows. On no-build ground that is the ground, and null where the ground is unknown. */
  elevationFt: number | null;
}

/** How tall something may be on one footprint. Its limits are rounded down. */
export interface Headroom {
  /** The ground that its top stands over: its highest, unless the top follows the ground. Null where that is not known. */
  groundFt: number | null;
  accuracyFt: number | null;
  /** Its own top, where the limit controls. Null where that is not known, or rests on assumed ground. */
  topFt: number | null;
  /** The one that controls comes first: any no-build ground, and then the one that leaves the least room. */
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

export const isNoBuild = (limit: TopLimit | undefined): boolean =>
  limit?.kind === 'critical-area' || limit?.kind === 'no-build';

/** Things and points are in the airport's frame. Its limits are those that the rules test, from the same margins. */
export class HeightLimits {
  readonly site: Site;
  readonly noBuild: NoBuildArea[];
  readonly ceilings: Ceiling[];
  readonly test: MarginTest;

  private readonly noBuildNear: (bounds: Bounds) => number[];

  constructor(readonly measured: AirportMeasurements) {
    const { lead, ceilings, test } = measured;
    [this.site, this.test] = [lead.site, test];
    this.ceilings = ceilings.filter(
      ({ site, family }) => site.runway.source !== 'none' && this.isChosen(family),
    );
    this.noBuild = noBuildAreasOf(measured);
    this.noBuildNear = indexByBox([...this.noBuild.keys()], (i) => this.noBuild[i]!.bounds);
  }

  private isChosen(family: Margin['family']): boolean {
    return !isDesignFamily(family) || this.site.analyses.has('design');
  }

  /** How tall something may be at a point. */
  at(point: Point): Promise<Headroom> {
    const shape: Shape = { type: 'points', points: [point] };
    const probe: Thing = { key: 'probe', id: '', source: '', role: 'obstacle', shape };
    return reading(() => this.over(probe));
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
      .filter(
        ({ limitFt, surface, family }) =>
          Number.isFinite(limitFt) && !surface?.isAssumed && this.isChosen(family),
      )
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
    const areas = this.noBuildNear(boxOfThing(thing))
      .sort((a, b) => a - b)
      .map((i) => this.noBuild[i]!)
      .filter((area) => area.holds(thing.shape));
    const control = areas.length === 0 ? margins[0] : undefined;
    const groundFt = control && hasTop && thing.elevationFt === undefined ? control.groundFt : highestFt;
    // On no-build ground the limit is the ground, which is worth giving even where it has to be assumed.
    const floorFt = hasElevations || isGroundKnown ? roundedDown(highestFt) : null;
    const maxTopElevationFt = areas.length > 0 ? floorFt : control ? roundedDown(control.limitFt) : null;
    const topFt = control?.topFt ?? highestTopFt;
    return {
      groundFt: isGroundKnown ? groundFt : null,
      accuracyFt: isGroundKnown ? accuracyFt : null,
      // A top that stands on a DEM is not known to better than a tenth.
      topFt: hasTop ? round(topFt, thing.elevationFt === undefined ? 1 : 2) : null,
      limits: [
        ...areas.map(({ kind, label, system, paragraph, basis }) => ({
          kind,
          label,
          system,
          paragraph,
          basis,
          elevationFt: floorFt,
        })),
        ...margins.map((each) => this.marginLimit(each)),
      ],
      findings: [
        ...areas.map(({ finding }) => finding),
        ...margins.map(({ family }) =>
          isDesignFamily(family) ? DESIGN_FINDINGS[family] : `obstructions.${family}`,
        ),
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
    const shape: Shape = { type: 'points', points: [point] };
    if (this.noBuildNear([...point, ...point]).some((i) => this.noBuild[i]!.holds(shape))) return groundFt;
    let topFt = this.test.heightStandardFt(point, groundFt);
    for (const { index } of this.ceilings) {
      const facet = index().lowestAt(point);
      if (facet && !facet.owner.isAssumed) topFt = Math.min(topFt, valueAt(facet.plane, point));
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
    const label = `${labelOf(surface)}${isStrictest ? ` ${ifStrictest(this.site)}` : ''}`;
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
