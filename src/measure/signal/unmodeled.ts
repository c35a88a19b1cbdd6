// What may bend a signal and cannot be summed: plants, things with no outline, and things with no height.
import { partInside, type Inventory } from '../../airport/inventory.js';
import { lonePointOf } from '../../airport/parts.js';
import { tallestOf, type Thing } from '../../airport/thing.js';
import { thingHas } from '../../airport/traits.js';
import { lazy } from '../../base/tasks.js';
import type { Reader } from '../../criteria/dimensions.js';
import { arc, Axes, boundsOf, boundsOverlap, distanceToShape, verticesOf } from '../../geo/plane.js';
import type { Point, Polygon } from '../../geo/shapes.js';
import { tanDeg, toRadians } from '../../geo/units.js';
import type { Facility, Site } from '../../site/site.js';
import { hasHeight, hasOutline, reflectorBounds, type ReflectorFinder } from './reflectors.js';

export type SignalFacility = 'localizer' | 'glide-slope';

/** What keeps a prediction from standing for the whole site. */
export interface ReflectorGaps {
  hasBuildingLayer: boolean;
  /** Why a layer of reflectors cannot be trusted to be whole, if one cannot. */
  doubt: string | undefined;
  unknownHeight: Thing[];
  unmodeled: Thing[];
}

/** What an obstacle survey calls a structure with broad sides. */
const BROAD =
  /\b(bldg|building|hangar|terminal|tank|silo|elevator|stadium|dome|bridge|plant|sign|wall|ship|atct|ctrl twr|cool twr)/i;

/** For a thing that cannot be summed: whether that is for want of its height. */
export const lacksHeight = (thing: Thing): boolean =>
  thingHas(thing, 'reflects') && (hasOutline(thing) || !hasHeight(thing));

/** How large things look from one antenna. The things are in the airport's frame, since there may be a million. */
export class AntennaView {
  private readonly antenna: Facility;
  private readonly place: Point;
  private readonly dim: Reader;
  private readonly rises = lazy(() => {
    const [wood, broad, slender] = (['wood', 'broad', 'slender'] as const).map((name) =>
      tanDeg(this.dim(`signal.unmodeled.${name}Deg`)),
    );
    return { wood: wood!, broad: broad!, slender: slender! };
  });

  constructor(
    private readonly site: Site,
    private readonly facility: SignalFacility,
  ) {
    this.antenna = facility === 'localizer' ? site.localizer : site.glideSlope!;
    this.place = site.airport.axes.place(this.antenna.point);
    this.dim = site.criteria.reader();
  }

  /** Whether it looks large and is not well behind the antenna, or is a wall in the localizer's beam. */
  matters(thing: Thing): boolean {
    const { shape, role, description = '' } = thing;
    const hasWalls =
      (role === 'building' || shape.type !== 'points') && role !== 'crane' && thingHas(thing, 'reflects');
    if (hasWalls && this.facility === 'localizer' && this.isIn(thing, this.ahead())) return true;
    const rise = this.riseOf(thing);
    if (rise <= this.rises().wood) return false;
    if (shape.type !== 'points' && this.isWoodAhead(thing)) return true;
    if (rise <= this.rises().broad) return false;
    if (
      rise <= this.rises().slender &&
      !hasWalls &&
      !(BROAD.test(description) && thingHas(thing, 'reflects'))
    )
      return false;
    const behindFt = this.antenna.point[0] + this.dim('signal.unmodeled.behindFt');
    return verticesOf(shape).some((vertex) => this.site.airport.axes.measure(vertex)[0] < behindFt);
  }

  /** A wood across the beam acts as a ridge of its height would. So do many trees that are mapped one by one. */
  isWoodAhead(thing: Thing): boolean {
    return (
      thingHas(thing, 'grows') && this.riseOf(thing) > this.rises().wood && this.isIn(thing, this.ahead())
    );
  }

  /** A wall here may spoil the localizer's clearances, which a flight down the course does not show. */
  isNearArray(thing: Thing): boolean {
    return this.facility === 'localizer' && this.isIn(thing, this.ahead().slice(0, 1));
  }

  private riseOf(thing: Thing): number {
    const { shape, otherTops } = thing;
    const { heightFt, elevationFt = Infinity } = otherTops && hasHeight(thing) ? tallestOf(thing) : thing;
    const aboveFt =
      this.site.runway.source === 'none' ? Infinity : elevationFt - this.antenna.ground.elevationFt;
    // A low thing on high ground is a matter of terrain, which is judged apart.
    const ownFt = heightFt ?? (aboveFt < Infinity ? aboveFt : this.dim('signal.unmodeled.unknownHeightFt'));
    const tallFt = otherTops && aboveFt < Infinity ? Math.max(ownFt, aboveFt) : ownFt;
    const only = thing.mast ?? lonePointOf(shape);
    const { place } = this;
    return (
      tallFt /
      (only
        ? Math.sqrt((only[0] - place[0]) ** 2 + (only[1] - place[1]) ** 2)
        : distanceToShape(place, shape))
    );
  }

  private isIn({ shape }: Thing, area: readonly Polygon[]): boolean {
    const near = area.filter(([ring]) => boundsOverlap(boundsOf(ring!), boundsOf(verticesOf(shape))));
    return near.length > 0 && partInside(shape, near) !== undefined;
  }

  /** The ground that the signal passes over. For the localizer, the clearance sectors near the array come first. */
  private readonly ahead = lazy((): Polygon[] => {
    const { site, dim } = this;
    const { localizer, glideSlope, airport } = site;
    const sector = (axes: Axes, radiusFt: number, halfAngleDeg: number): Polygon => {
      const ring = [
        [0, 0] as const,
        ...arc([0, 0], radiusFt, -toRadians(halfAngleDeg), toRadians(halfAngleDeg)),
      ];
      return [ring.map(airport.axes.placeAxes(axes).place)];
    };
    if (this.facility === 'glide-slope') {
      const axes = new Axes(glideSlope!.point, Math.PI);
      return [sector(axes, dim('signal.reflectors.rangeFt'), dim('glideSlope.serviceVolume.halfAngleDeg'))];
    }
    return [
      sector(localizer.course, dim('modeling.nearArrayFt'), dim('localizer.sector2.halfAngleDeg')),
      sector(localizer.course, localizer.thresholdDistanceFt, dim('modeling.courseHalfAngleDeg')),
    ];
  });
}

export function reflectorGaps(
  site: Site,
  inventory: Inventory,
  finder: ReflectorFinder,
  view: AntennaView,
): ReflectorGaps {
  const isLeftOut = (thing: Thing): boolean =>
    thingHas(thing, 'stands') &&
    !finder.canModel(thing) &&
    (lacksHeight(thing) || view.matters(thing) || view.isWoodAhead(thing));
  const leftOut = inventory.near(['stands'], reflectorBounds(site), isLeftOut);
  const shapeless = leftOut.filter((thing) => !lacksHeight(thing));
  const sizable = shapeless.filter((thing) => view.matters(thing.original ?? thing));
  const isWood =
    shapeless.length > sizable.length &&
    shapeless.length - sizable.length >= site.criteria.reader()('signal.unmodeled.woodTrees');
  return {
    hasBuildingLayer: inventory.rolesMapped(['reflects']).includes('building'),
    doubt: inventory.doubtAbout(['reflects'], () => reflectorBounds(site)),
    unknownHeight: [...leftOut.filter(lacksHeight), ...finder.find(inventory, reflectorBounds(site)).misread],
    unmodeled: isWood ? shapeless : sizable,
  };
}
