import { arc, Axes } from '../geo/plane.js';
import type { Point, Polygon } from '../geo/shapes.js';
import { FEET_PER_NM, toRadians } from '../geo/units.js';
import type { Area } from './area.js';
import type { Reader } from './dimensions.js';

function sector(axes: Axes, rangeFt: number, fromDeg: number, toDeg: number): Polygon {
  return [[[0, 0] as Point, ...arc([0, 0], rangeFt, toRadians(fromDeg), toRadians(toDeg))].map(axes.place)];
}

/** 2-1d and 2-1g: the clearance sectors, out to the range of the standard service volume. */
export function localizerCoverage(dim: Reader, course: Axes): Area[] {
  const [innerDeg, outerDeg] = [dim('localizer.sector1.halfAngleDeg'), dim('localizer.sector2.halfAngleDeg')];
  const [innerFt, outerFt] = [
    dim('localizer.sector1.rangeNm') * FEET_PER_NM,
    dim('localizer.sector2.rangeNm') * FEET_PER_NM,
  ];
  const cited = { paragraph: '2-1d, 2-1g', basis: dim.basis() };
  return [
    {
      ...cited,
      kind: 'localizer-sector-1',
      label: 'Localizer clearance sector 1',
      polygons: [sector(course, innerFt, -innerDeg, innerDeg)],
    },
    ...[-1, 1].map((side) => ({
      ...cited,
      kind: 'localizer-sector-2',
      label: 'Localizer clearance sector 2',
      polygons: [sector(course, outerFt, side * innerDeg, side * outerDeg)],
    })),
  ];
}

/** 3-1f: about the localizer course, from abeam the glide slope. */
export function glideSlopeCoverage(dim: Reader, course: Axes, mast: Point): Area {
  const origin = new Axes(course.place([course.measure(mast)[0], 0]), course.angleRad);
  const halfDeg = dim('glideSlope.serviceVolume.halfAngleDeg');
  const polygon = sector(origin, dim('glideSlope.serviceVolume.rangeNm') * FEET_PER_NM, -halfDeg, halfDeg);
  return {
    kind: 'glide-slope',
    label: 'Glide slope service volume',
    paragraph: '3-1f',
    basis: dim.basis(),
    polygons: [polygon],
  };
}
