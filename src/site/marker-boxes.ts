// 4-3c: each beacon against its tolerance box.
import { round } from '../base/format.js';
import { markerBox } from '../criteria/markers.js';
import { Axes } from '../geo/plane.js';
import type { Marker, Site } from './site.js';

export function boxFit(
  { criteria, runway }: Site,
  marker: Marker,
): { box: ReturnType<typeof markerBox>; alongFt: number; acrossFt: number; isInside: boolean } {
  const box = markerBox(criteria.reader(), marker.kind, marker.fix, runway.displacedFt > 0);
  const [alongFt, acrossFt] = marker.fix
    .measure(marker.point)
    .map((offsetFt) => round(Math.abs(offsetFt), 1)) as [number, number];
  return {
    box,
    alongFt,
    acrossFt,
    isInside: alongFt <= box.alongToleranceFt && acrossFt <= box.acrossToleranceFt,
  };
}

export const beaconAxes = ({ point, fix }: Marker): Axes => new Axes(point, fix.angleRad);
