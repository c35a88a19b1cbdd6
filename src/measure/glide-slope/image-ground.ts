// The reflecting ground of an image glide slope: its plane, its roughness and its grading (3-3, 3-4).
import { minBy, sumBy } from '../../base/collections.js';
import { lazy } from '../../base/tasks.js';
import { weakest, type Basis } from '../../criteria/basis.js';
import type { GradingZone } from '../../criteria/grading-zones.js';
import { valueAt, type Linear } from '../../geo/convex.js';
import { boundsOf, clamp } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { ImageLayout } from '../../site/image-layout.js';
import type { SideGround } from '../../site/side-ground.js';
import { Cells, rectangleArea } from '../../terrain/cells.js';
import type { TypicalSection } from '../../terrain/cross-section.js';
import type { Quality } from '../../terrain/dem.js';
import { withoutNoise } from '../../terrain/denoised-ground.js';
import { earthworkOf, ToDesign, type Design, type Grader } from '../../terrain/earthwork.js';
import { fitPlane } from '../../terrain/fit.js';
import { resolutionFt } from '../../terrain/noise.js';
import { IN_AREA_B, IN_AREA_C, IN_ENVELOPE } from '../../terrain/rough-places.js';
import { findRoughness, type RoughPatch } from '../../terrain/roughness.js';
import type { GradedZone } from '../grading.js';
import { waveCrestFt } from '../obstructions/runway-ground.js';
import { PlaneDesign, ToAllowance, TurnedSection } from './graders.js';
import { groundPlaneOf } from './ground-plane.js';
import { crossSectionOf } from './image-section.js';

/** An image glide slope's ground, measured on the DEM. */
export class ImageGround {
  readonly patches: RoughPatch[];
  readonly shortPatches: number;
  /** Where ground passes the allowance by no more than the DEM's noise, as the bits of `findRoughness`. */
  readonly doubtfulPlaces: number;
  readonly doubtfulSpots: { point: Point }[];
  /** Area A's typical cross-section, from which roughness is measured. */
  readonly section: TypicalSection;
  /** Of the envelope. */
  readonly quality: Quality;
  /** From the mast to where smooth ground ends, and what ends it. */
  readonly smooth: { extentFt: number; endedBy: 'roughness' | 'no-data' | 'envelope' };
  readonly basis: Basis;
  private readonly beyond: Cells;
  readonly zones = lazy(() => this.layout.zones.map((zone) => this.measure(zone)));

  /** Undefined where too little of Area A has data to fix a plane. */
  static of(layout: ImageLayout): ImageGround | undefined {
    const fitted = groundPlaneOf(layout);
    return (
      fitted &&
      new ImageGround(
        layout,
        fitted.plane,
        Cells.inRing(withoutNoise(layout.site.airport.ground), layout.ring()),
      )
    );
  }

  private constructor(
    readonly layout: ImageLayout,
    readonly plane: Linear,
    private readonly cells: Cells,
  ) {
    const { mast, allowancePerFoot, site } = layout;
    const envelope = cells.within(layout.envelope());
    const places = [
      { area: layout.envelope(), bit: IN_ENVELOPE },
      ...layout.zones
        .filter(({ kind }) => kind !== 'glide-slope-a')
        .map(({ kind, ring }) => ({
          area: rectangleArea(ring),
          bit: kind === 'glide-slope-b' ? IN_AREA_B : IN_AREA_C,
        })),
    ];
    const dim = site.criteria.reader();
    this.quality = envelope.quality();
    this.section = crossSectionOf(layout, plane, dim);
    const criterion = {
      mast,
      section: this.section,
      allowancePerFoot,
      shortFt: dim('roughness.shortFt'),
      shortFactor: dim('roughness.shortFactor'),
      // A DEM that was cut to the glide slope's ground still shows the runway beside it.
      crestFt: Math.min(
        [site.runway.lengthFt, Math.max(0, mast[0])]
          .map((lengthFt) => waveCrestFt(site, lengthFt))
          .find(Number.isFinite) ?? 0,
        dim('terrain.waveMultiple') * this.quality.accuracyFt,
      ),
    };
    ({
      patches: this.patches,
      shortPatches: this.shortPatches,
      doubtfulPlaces: this.doubtfulPlaces,
      doubtfulSpots: this.doubtfulSpots,
      beyond: this.beyond,
    } = findRoughness(cells, places, criterion));
    this.basis = weakest(layout.basis, dim.basis());

    let voidFt = Infinity;
    let farthestFt = 0;
    for (const strip of envelope.strips) {
      const distanceAt = (col: number): number =>
        Math.sqrt((strip.alongFt(col) - mast[0]) ** 2 + (strip.rightFt(col) - mast[1]) ** 2);
      farthestFt = Math.max(farthestFt, distanceAt(strip.start), distanceAt(strip.end - 1));
      if (strip.demIndex < 0)
        for (let col = strip.start; col < strip.end; col++) voidFt = Math.min(voidFt, distanceAt(col));
    }
    const ends: ImageGround['smooth'][] = [
      {
        extentFt: this.patches.reduce(
          (least, patch) => Math.min(least, patch.entersEnvelopeFt ?? Infinity),
          Infinity,
        ),
        endedBy: 'roughness',
      },
      { extentFt: voidFt, endedBy: 'no-data' },
      { extentFt: farthestFt, endedBy: 'envelope' },
    ];
    this.smooth = minBy(ends, ({ extentFt }) => extentFt)!;
  }

  /** The same ground under another type whose path is formed by the same antenna. */
  laidOutAs(layout: ImageLayout): ImageGround {
    return Object.assign(Object.create(ImageGround.prototype) as ImageGround, this, { layout });
  }

  /** What sets this side of the runway beside the other. */
  asSide(): SideGround {
    const { patches, plane } = this;
    const [, along, across] = this.designPlane();
    const needsWork =
      along !== plane[1] ||
      across !== plane[2] ||
      this.section.bank !== undefined ||
      patches.some(({ kind, worstInEnvelope, worstInB }) => kind === 'high' || worstInEnvelope || worstInB);
    return {
      smoothFt: this.smooth.extentFt,
      isRough: patches.some(({ worstInEnvelope }) => worstInEnvelope),
      isCovered: this.quality.voidCells === 0,
      workCubicYards: needsWork
        ? sumBy(this.zones(), (zone) => (zone.cutCubicYards ?? 0) + (zone.fillCubicYards ?? 0))
        : 0,
    };
  }

  /** Out to here the DEM's accuracy or its noise, not the allowance, is what a departure must exceed. */
  get accuracyLimitedFt(): number {
    return resolutionFt(this.quality) / this.layout.allowancePerFoot;
  }

  /** The slope across the steepest wide strip of Area A, such as its shoulder. It is positive where the ground falls. */
  get stripFallPercent(): number {
    return (
      100 * this.section.sustainedFall(this.layout.site.criteria.reader()('glideSlope.transverse.stripFt'))
    );
  }

  /** The elevation that each spot of a zone would have once it complied. */
  graderOf({ kind }: GradingZone): Grader {
    return kind === 'glide-slope-a'
      ? new ToDesign(this.designOfAreaA())
      : new ToAllowance(this.section, this.layout, kind === 'glide-slope-b');
  }

  /** A cross-section that only drains the runway is kept, and turned with the plane. Any other gives way to the plane. */
  private designOfAreaA(): Design {
    const { section, plane } = this;
    const dim = this.layout.site.criteria.reader();
    const [c0, c1, c2] = this.designPlane();
    const isTooSteep =
      c2 !== plane[2] && Math.abs(this.stripFallPercent) > dim('glideSlope.transverse.maxPercent');
    if (
      section.bank ||
      isTooSteep ||
      Math.abs(this.stripFallPercent) > dim('glideSlope.transverse.stripMaxPercent')
    )
      return new PlaneDesign([c0, c1, c2]);
    return new TurnedSection(section, c1 - plane[1], this.layout.mast[0] / 2);
  }

  /** The ground plane, turned about the middle of Area A by no more than brings its slopes within the limits. */
  designPlane(): Linear {
    const { site, runwayGrade, zones } = this.layout;
    const dim = site.criteria.reader();
    const [toleranceAlong, maxAcross] = [
      dim('glideSlope.grading.gradeTolerancePercent') / 100,
      dim('glideSlope.transverse.maxPercent') / 100,
    ];
    const along = clamp(this.plane[1], runwayGrade - toleranceAlong, runwayGrade + toleranceAlong);
    const across = clamp(this.plane[2], -maxAcross, maxAcross);
    const [minAlong, minRight, maxAlong, maxRight] = boundsOf(zones[0]!.ring);
    const middle: Point = [(minAlong + maxAlong) / 2, (minRight + maxRight) / 2];
    return [valueAt(this.plane, middle) - along * middle[0] - across * middle[1], along, across];
  }

  private measure(zone: GradingZone): GradedZone {
    const { layout } = this;
    const cells = this.cells.within(rectangleArea(zone.ring));
    const quality = cells.quality();
    const graded = zone.kind === 'glide-slope-a' ? cells : this.beyond.within(rectangleArea(zone.ring));
    // The search asks for the earthwork of hundreds of zones, and for the slopes of none.
    const fit = lazy(() => fitPlane(cells));
    return {
      zone,
      quality,
      requirement: layout.requirementOf(zone),
      ...(!quality.isEmpty && earthworkOf(graded, this.graderOf(zone))),
      get slopeAlongPercent() {
        return fit() && 100 * fit()![1];
      },
      get fallAcrossPercent() {
        return fit() && -100 * layout.glideSlope.side * fit()![2];
      },
    };
  }
}
