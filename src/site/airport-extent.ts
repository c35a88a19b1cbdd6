// The airport as 14 CFR 77.9 and 77.17(a) see it: its runways, its reference point and its elevation.
import { sumBy } from '../base/collections.js';
import type { Reader } from '../criteria/dimensions.js';
import { Axes } from '../geo/plane.js';
import type { Profile } from '../geo/profile.js';
import type { Point, Vertex } from '../geo/shapes.js';
import { FEET_PER_NM } from '../geo/units.js';
import type { Site } from '../site/site.js';

export interface Pavement {
  id: string;
  endIds: string[];
  /** From one end of the pavement toward the other. */
  axes: Axes;
  lengthFt: number;
  widthFt: number;
  profile: Profile;
}

export interface AirportExtent {
  runways: Pavement[];
  longestFt: number;
  /** The middles of the runways, weighted by their lengths, which is how FAA finds the reference point. */
  referencePoint: Point;
  elevationFt: number;
  /** How far that is above every runway that the study gives, where a crest between two ends cannot explain it. Otherwise 0. */
  unexplainedFt: number;
}

/** A runway whose profile is not given may rise this far between its ends. */
const CREST_FT = 20;

/** In the airport's frame. */
export function extentOf({ runway, airport, airportElevationFt }: Site): AirportExtent {
  const own: Pavement = {
    id: `${runway.id}/${runway.oppositeId}`,
    endIds: [runway.id, runway.oppositeId],
    axes: new Axes([-runway.displacedFt, 0], 0),
    lengthFt: runway.displacedFt + runway.lengthFt,
    widthFt: runway.widthFt,
    profile: runway.profile.map(([alongFt, elevationFt]) => [alongFt + runway.displacedFt, elevationFt]),
  };
  const others = airport.otherRunways.map(({ id, axes, lengthFt, widthFt, profile, spec }): Pavement => {
    const [first, second] = spec.ends.map(({ elevationFt }) => elevationFt);
    const ends: Profile = [
      [0, first ?? second ?? airportElevationFt],
      [lengthFt, second ?? first ?? airportElevationFt],
    ];
    const endIds = spec.ends.map((end, i) => end.id ?? id.split('/')[i] ?? id);
    return { id, endIds, axes, lengthFt, widthFt, profile: profile ?? ends };
  });
  const runways = [own, ...others].map((each) => ({ ...each, axes: airport.axes.placeAxes(each.axes) }));
  const middle = (axis: 0 | 1): number =>
    sumBy(runways, ({ axes, lengthFt }) => lengthFt * axes.place([lengthFt / 2, 0])[axis]) /
    sumBy(runways, ({ lengthFt }) => lengthFt);
  const aboveFt =
    airportElevationFt -
    Math.max(...runways.flatMap(({ profile }) => profile.map(([, elevationFt]) => elevationFt)));
  return {
    runways,
    unexplainedFt: aboveFt > CREST_FT ? aboveFt : 0,
    longestFt: Math.max(...runways.map(({ lengthFt }) => lengthFt)),
    referencePoint: [middle(0), middle(1)],
    elevationFt: airportElevationFt,
  };
}

/** 77.17(a)(2): the height allowed at a place above the ground or the airport, whichever is higher. Infinity where it does not apply. */
export function nearAirportAllowance(
  { longestFt, referencePoint }: AirportExtent,
  dim: Reader,
): (point: Vertex) => number {
  if (longestFt <= dim('obstruction.longRunwayFt')) return () => Infinity;
  const [nearNm, nearFt] = [dim('obstruction.nearAirportNm'), dim('obstruction.nearAirportFt')];
  const [perNmFt, anywhereFt] = [dim('obstruction.perNmFt'), dim('obstruction.anywhereFt')];
  return (point) => {
    const awayFt = Math.sqrt((point[0] - referencePoint[0]) ** 2 + (point[1] - referencePoint[1]) ** 2);
    const allowedFt = nearFt + perNmFt * Math.max(0, awayFt / FEET_PER_NM - nearNm);
    return allowedFt < anywhereFt ? allowedFt : Infinity;
  };
}
