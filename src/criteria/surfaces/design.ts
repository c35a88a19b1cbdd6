// AC 150/5300-13: what lies off a runway's end. `axes` start at that end or its threshold, and point away from the runway.
import { facetOn, type Facet } from '../../geo/facets.js';
import { rectangle, type Axes } from '../../geo/plane.js';
import type { Ring } from '../../geo/shapes.js';
import type { Reader } from '../dimensions.js';

const trapezoid = (fromFt: number, toFt: number, innerFt: number, outerFt: number): Ring => [
  [fromFt, -innerFt / 2],
  [toFt, -outerFt / 2],
  [toFt, outerFt / 2],
  [fromFt, innerFt / 2],
];

export type ZoneRow = `${'small' | 'slow' | 'fast' | 'threeQuarter' | 'low'}Zone`;
export type ApproachRow = 'smallVisual' | 'visual' | 'instrument' | 'guided';

export function protectionZoneRing(dim: Reader, axes: Axes, row: ZoneRow): Ring {
  const fromFt = dim('design.zone.startFt');
  return trapezoid(
    fromFt,
    fromFt + dim(`design.${row}.lengthFt`),
    dim(`design.${row}.innerFt`),
    dim(`design.${row}.outerFt`),
  ).map(axes.place);
}

export interface RunwayEndLevel {
  axes: Axes;
  elevationFt: number;
  widthFt: number;
}

export function approachFacets(
  dim: Reader,
  { axes, elevationFt, widthFt }: RunwayEndLevel,
  row: ApproachRow,
  isLow = false,
): Facet[] {
  const [fromFt, outerFt] = [dim(`design.${row}.startFt`), dim(`design.${row}.outerFt`)];
  const [bendFt, toFt] = [fromFt + dim(`design.${row}.wideningFt`), fromFt + dim(`design.${row}.lengthFt`)];
  const innerFt = dim(`design.${row}.innerFt`) + (row === 'guided' ? widthFt : 0);
  const run = dim(isLow ? 'design.instrument.lowRun' : `design.${row}.run`);
  return [
    trapezoid(fromFt, bendFt, innerFt, outerFt),
    ...(toFt > bendFt ? [trapezoid(bendFt, toFt, outerFt, outerFt)] : []),
  ].map((ring) => facetOn(axes, ring, (x) => elevationFt + (x - fromFt) / run));
}

/** The middle widens from the runway's width. Beside it, a wing rises to each edge. */
export function departureFacets(dim: Reader, { axes, elevationFt, widthFt }: RunwayEndLevel): Facet[] {
  const [innerFt, outerFt, lengthFt] = [
    dim('design.departure.innerFt'),
    dim('design.departure.outerFt'),
    dim('design.departure.lengthFt'),
  ];
  const [run, wingFt, spread] = [
    dim('design.departure.run'),
    Math.max(1, (innerFt - widthFt) / 2),
    (outerFt - innerFt) / 2 / lengthFt,
  ];
  const middleFt = (x: number): number => innerFt / 2 - wingFt + spread * x;
  const wing = (side: number): Facet =>
    facetOn(
      axes,
      [
        [0, side * middleFt(0)],
        [lengthFt, side * middleFt(lengthFt)],
        [lengthFt, (side * outerFt) / 2],
        [0, (side * innerFt) / 2],
      ],
      (x, y) => elevationFt + x / run + (dim('design.departure.sideFt') * (side * y - middleFt(x))) / wingFt,
    );
  const middle = trapezoid(0, lengthFt, 2 * middleFt(0), 2 * middleFt(lengthFt));
  return [facetOn(axes, middle, (x) => elevationFt + x / run), wing(-1), wing(1)];
}

export function lightPlaneFacets(
  dim: Reader,
  { axes, elevationFt }: RunwayEndLevel,
  lightsFt: number,
  percent: number,
): Facet[] {
  const [levelFt, halfFt] = [dim('design.lightPlane.pastFt'), dim('lightPlane.halfWidthFt')];
  return [
    facetOn(axes, rectangle([0, levelFt], [-halfFt, halfFt]), () => elevationFt),
    facetOn(
      axes,
      rectangle([levelFt, lightsFt + levelFt], [-halfFt, halfFt]),
      (x) => elevationFt + ((x - levelFt) * percent) / 100,
    ),
  ];
}
