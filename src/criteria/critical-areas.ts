// 1-16: critical areas, and the jet blast and vegetation areas that go with them.
import { intersection, union } from '../geo/overlay.js';
import { circle, rectangle, type Axes } from '../geo/plane.js';
import type { Point, Ring } from '../geo/shapes.js';
import type { Area } from './area.js';
import { weakest } from './basis.js';
import type { Reader } from './dimensions.js';
import type { EndFireAntenna } from './end-fire.js';
import { ARRAY_FACTS } from './localizer.js';
import type { Aircraft, Category, ImageType, LocalizerArray } from './vocabulary.js';

export type CriticalArea = Area<'localizer' | 'glide-slope' | 'glide-slope-vehicles'> & {
  lengthFt: number;
  widthFt: number;
};

interface LocalizerCase {
  course: Axes;
  array: LocalizerArray;
  courseWidthDeg: number;
  isOffset: boolean;
}

export function localizerCriticalArea(
  dim: Reader,
  localizer: LocalizerCase,
  category: Category,
  size: Aircraft['size'],
): CriticalArea {
  const { elements, bidirectional } = ARRAY_FACTS[localizer.array];
  const row = localizer.isOffset ? 'I' : category;
  const wide =
    elements === 8 &&
    size === 'large' &&
    localizer.courseWidthDeg < dim('localizer.critical.eightElement.courseWidthDeg');
  const lengthFt = dim(`localizer.critical.${row}.lengthFt`);
  const widthFt = dim(wide ? 'localizer.critical.eightElement.widthFt' : `localizer.critical.${row}.widthFt`);
  const radiusFt = dim('localizer.critical.radiusFt');
  let polygons = union([[circle([0, 0], radiusFt)], [rectangle([0, lengthFt], [-widthFt / 2, widthFt / 2])]]);
  if (!bidirectional) {
    const farFt = lengthFt + widthFt + radiusFt;
    polygons = intersection(polygons, [
      [rectangle([-dim('localizer.critical.behindFt'), farFt], [-farFt, farFt])],
    ]);
  }
  return {
    kind: 'localizer',
    label: 'Localizer critical area',
    paragraph: '1-16c, Figure 1-2',
    basis: dim.basis(),
    polygons: polygons.map((rings) => rings.map((ring) => ring.map(localizer.course.place))),
    lengthFt,
    widthFt,
  };
}

/** A rectangle on the mast's side: from the near runway edge to `beyondFt` past the mast. */
export function besideRunway(
  mast: Point,
  runwayWidthFt: number,
  along: [number, number],
  beyondFt: number,
): Ring {
  const side = mast[1] < 0 ? -1 : 1;
  return rectangle(along, [side * Math.min(runwayWidthFt / 2, Math.abs(mast[1])), mast[1] + side * beyondFt]);
}

interface ImageCase {
  mast: Point;
  type: ImageType;
  runwayWidthFt: number;
  category: Category;
}

export function imageCriticalArea(
  dim: Reader,
  { mast, type, runwayWidthFt, category }: ImageCase,
  size: Aircraft['size'],
): CriticalArea {
  const beyondFt = dim(
    size === 'small' ? 'glideSlope.critical.small.beyondFt' : 'glideSlope.critical.beyondFt',
  );
  const lengthFt =
    size === 'small'
      ? dim('glideSlope.critical.small.lengthFt')
      : type === 'null-reference'
        ? dim(`glideSlope.critical.${size}.${category === 'I' ? 'I' : 'II'}.lengthFt`)
        : dim('glideSlope.critical.lengthFt');
  // The area's basis and length are those of the figure, which measures from the mast.
  const basis = dim.basis();
  const along: [number, number] = [mast[0] - lengthFt, mast[0] + dim('glideSlope.critical.behindFt')];
  const ring = besideRunway(mast, runwayWidthFt, along, beyondFt);
  return { ...glideSlopeArea(dim, ring, '1-16d, Figure 1-3'), basis, lengthFt };
}

/** 1-16b(3): vehicles need keep out of the small-aircraft area only. */
export function vehicleCriticalArea(dim: Reader, image: ImageCase): CriticalArea {
  return {
    ...imageCriticalArea(dim, image, 'small'),
    kind: 'glide-slope-vehicles',
    label: 'Glide slope critical area for vehicles',
    paragraph: '1-16b(3), Figure 1-3',
  };
}

export function endFireCriticalArea(
  dim: Reader,
  phaseCentre: Point,
  antennas: readonly EndFireAntenna[],
  runwayWidthFt: number,
): CriticalArea {
  const marginFt = dim('endFire.critical.marginFt');
  const alongsFt = antennas.map(({ centre }) => centre[0]);
  const outermostFt = Math.max(...antennas.map(({ centre, lengthFt }) => Math.abs(centre[1]) + lengthFt / 2));
  const along: [number, number] = [Math.min(...alongsFt) - marginFt, Math.max(...alongsFt) + marginFt];
  const ring = besideRunway(
    phaseCentre,
    runwayWidthFt,
    along,
    outermostFt - Math.abs(phaseCentre[1]) + marginFt,
  );
  return glideSlopeArea(dim, ring, '1-16d, Figure 1-4');
}

function glideSlopeArea(dim: Reader, ring: Ring, paragraph: string): CriticalArea {
  return {
    kind: 'glide-slope',
    label: 'Glide slope critical area',
    paragraph,
    basis: dim.basis(),
    polygons: [[ring]],
    lengthFt: Math.abs(ring[2]![0] - ring[0]![0]),
    widthFt: Math.abs(ring[2]![1] - ring[0]![1]),
  };
}

export function jetBlastArea(dim: Reader, name: string, components: readonly Point[]): Area<'jet-blast'> {
  const polygons = union(components.map((point) => [circle(point, dim('jetBlast.radiusFt'))]));
  return {
    kind: 'jet-blast',
    label: `${name} jet blast area`,
    paragraph: '1-16e',
    basis: dim.basis(),
    polygons,
  };
}

export function vegetationArea(dim: Reader, critical: CriticalArea, antenna: Point): Area<'vegetation'> {
  const isLocalizer = critical.kind === 'localizer';
  const reach = circle(antenna, dim(isLocalizer ? 'vegetation.localizerFt' : 'vegetation.glideSlopeFt'));
  return {
    kind: 'vegetation',
    label: `${isLocalizer ? 'Localizer' : 'Glide slope'} vegetation control area`,
    paragraph: '1-16g',
    basis: weakest(dim.basis(), critical.basis),
    polygons: intersection(critical.polygons, [[reach]]),
  };
}
