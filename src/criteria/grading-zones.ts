import { arc, rectangle, type Axes } from '../geo/plane.js';
import type { Point, Ring } from '../geo/shapes.js';
import type { Area } from './area.js';
import { besideRunway } from './critical-areas.js';
import type { Reader } from './dimensions.js';

export type GradingKind = 'localizer-a' | 'localizer-b' | 'glide-slope-a' | 'glide-slope-b' | 'glide-slope-c';

/** Every grading zone is one convex ring. */
export interface GradingZone extends Area<GradingKind> {
  ring: Ring;
}

function zone(dim: Reader, kind: GradingKind, ring: Ring): GradingZone {
  const isLocalizer = kind.startsWith('localizer');
  return {
    kind,
    label: `${isLocalizer ? 'Localizer' : 'Glide slope'} Area ${kind.at(-1)!.toUpperCase()}`,
    paragraph: isLocalizer ? '2-5h, Figure 2-4' : '3-4a, Figure 3-7',
    basis: dim.basis(),
    polygons: [[ring]],
    ring,
  };
}

export function localizerGradingZones(
  dim: Reader,
  course: Axes,
  stopEnd: Point,
  bidirectional: boolean,
): GradingZone[] {
  const halfWidthFt = dim('localizer.grading.halfWidthFt');
  // An offset array may stand abeam the runway; it still needs graded ground in front of it.
  const lengthFt = Math.max(course.measure(stopEnd)[0], halfWidthFt);
  const a = zone(dim, 'localizer-a', rectangle([0, lengthFt], [-halfWidthFt, halfWidthFt]).map(course.place));
  if (!bidirectional) return [a];
  return [
    a,
    zone(dim, 'localizer-b', arc([0, 0], halfWidthFt, Math.PI / 2, (3 * Math.PI) / 2).map(course.place)),
  ];
}

export function glideSlopeGradingZones(dim: Reader, mast: Point, runwayWidthFt: number): GradingZone[] {
  const endOfB = Math.min(0, mast[0] - dim('glideSlope.grading.b.endFt'));
  const endOfC = Math.min(0, mast[0] - dim('glideSlope.grading.c.endFt'));
  const beyondFt = dim('glideSlope.grading.beyondFt');
  const spans: [GradingKind, [number, number], number][] = [
    [
      'glide-slope-a',
      [0, mast[0] + dim('glideSlope.grading.behindFt')],
      dim('glideSlope.grading.a.beyondFt'),
    ],
    ['glide-slope-b', [endOfB, 0], beyondFt],
    ['glide-slope-c', [endOfC, endOfB], beyondFt],
  ];
  return spans
    .filter(([, [fromFt, toFt]]) => toFt > fromFt)
    .map(([kind, along, pastMastFt]) =>
      zone(dim, kind, besideRunway(mast, runwayWidthFt, along, pastMastFt)),
    );
}
