// Appendix 2: each observation of scalloping gives lines of bearing to the reflector.
import { pointOf } from '../../airport/position.js';
import { InputError } from '../../base/errors.js';
import { feet } from '../../base/format.js';
import { wavelengthFt } from '../../criteria/frequencies.js';
import { scallopingAngleDeg } from '../../criteria/scalloping.js';
import { Axes, between, boundsOf, distanceBetween, distanceToShape } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { toRadians } from '../../geo/units.js';
import type { Layout } from '../../site/layout.js';

const NEAR_FT = 500;
const PAST_ARRAY_FT = 3000;

export interface Bearing {
  /** Which observation, counting from 1. */
  observation: number;
  /** From the line to the array; positive to the right. */
  angleDeg: number;
  line: [Point, Point];
}

export interface Crossing {
  point: Point;
  observations: [number, number];
  /** Nearest first. */
  structures: { id: string; distanceFt: number }[];
}

export interface Scalloping {
  bearings: Bearing[];
  crossings: Crossing[];
}

export function scallopingOf({ site, inventory }: Layout): Scalloping {
  const { study, airport, localizer } = site;
  const bearings = (study.scalloping ?? []).flatMap((observed, i): Bearing[] => {
    const place = `scalloping[${i}]`;
    const from = pointOf(airport.frame, observed, place);
    if (!from) throw new InputError("this needs the aircraft's position.", { place });
    if (observed.flight === 'angular' && observed.trackAngleDeg === undefined)
      throw new InputError('an angular flight needs "trackAngleDeg".', { place });
    const sizeDeg = scallopingAngleDeg({ ...observed, wavelengthFt: wavelengthFt(localizer.frequencyMhz) });
    if (Number.isNaN(sizeDeg))
      throw new InputError(
        `no reflector gives scallops as short as ${feet(observed.scallopLengthFt, 1)} on this flight.`,
        { place },
      );
    const toArray = Axes.toward(from, localizer.point);
    return (observed.side ? [observed.side === 'right' ? 1 : -1] : [-1, 1]).map((side) => {
      const ray = new Axes(from, toArray.angleRad + side * toRadians(sizeDeg));
      return {
        observation: i + 1,
        angleDeg: side * sizeDeg,
        line: [from, ray.place([distanceBetween(from, localizer.point) + PAST_ARRAY_FT, 0])],
      };
    });
  });

  const crossings = bearings.flatMap((first, i) =>
    bearings.slice(i + 1).flatMap((second): Crossing[] => {
      const point = first.observation !== second.observation && meetingOf(first.line, second.line);
      if (!point) return [];
      const structures = inventory()
        .near(['reflects'], boundsOf([point], NEAR_FT))
        .map(({ id, shape }) => ({ id, distanceFt: distanceToShape(point, shape) }))
        .filter(({ distanceFt }) => distanceFt <= NEAR_FT)
        .sort((a, b) => a.distanceFt - b.distanceFt);
      return [
        { point, observations: [first.observation, second.observation], structures: structures.slice(0, 5) },
      ];
    }),
  );
  return { bearings, crossings };
}

function meetingOf([a, b]: [Point, Point], [c, d]: [Point, Point]): Point | undefined {
  const first = Axes.toward(a, b);
  const [fromY, toY] = [first.measure(c)[1], first.measure(d)[1]];
  if (fromY * toY >= 0) return undefined;
  const point = between(c, d, fromY / (fromY - toY));
  const [x] = first.measure(point);
  return x > 1 && x <= distanceBetween(a, b) ? point : undefined;
}
