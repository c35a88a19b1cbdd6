// AC 150/5300-13: how near to a runway a parallel taxiway may run.
import { nameOf, type Thing } from '../../airport/thing.js';
import { maxBy } from '../../base/collections.js';
import { capitalized, feet } from '../../base/format.js';
import { mostSeparationFt, sureSeparationFt } from '../../criteria/design-standards.js';
import type { Reader } from '../../criteria/dimensions.js';
import { indexByBox } from '../../geo/box-index.js';
import { gapBetween, segmentsOf } from '../../geo/cross-cuts.js';
import { clipLine } from '../../geo/overlay.js';
import { boundsOf, clamp, verticesOf, type Axes, type Bounds } from '../../geo/plane.js';
import type { Polygon, Shape } from '../../geo/shapes.js';
import { TOUCHING_FT } from '../../geo/touching.js';
import { tanDeg } from '../../geo/units.js';
import { until } from '../../results/caveat.js';
import { TAXIWAY_HALF_WIDTH_FT } from '../../site/design-areas.js';
import { designRunwaysOf } from '../../site/design-runways.js';
import { isNamedRunway, SHOULDER_FT } from '../../site/runway-pavement.js';
import type { Site } from '../../site/site.js';
import { standardRule, type Offense } from './offenses.js';
import { CODE_UNKNOWN, POSITION_UNSURE } from './runway-areas.js';

/** No standard asks for more. */
const WIDEST_FT = 600;
/** A high-speed exit turns off at 30°, so it is never at so slight an angle for so long. */
const SLANTING = { angleDeg: 20, lengthFt: 1500 };
const SLANTS = until(
  'engineer',
  'It is not parallel to the runway, but stays beside it for longer than an exit does.',
);

/** Where the centerline lies across from an edge of some pavement. In wide pavement, it is as far in as it may be. */
function centerlineFt(pavement: readonly Polygon[], axes: Axes, alongFt: number, edgeFt: number): number {
  const [side, widestFt] = [Math.sign(edgeFt), 2 * TAXIWAY_HALF_WIDTH_FT[1]];
  const across = [-1, 1].map((way) => axes.place([alongFt, edgeFt + way * (widestFt + 1)]));
  const spans = clipLine(across, pavement).map((span) =>
    [span[0]!, span.at(-1)!].map((end) => side * axes.measure(end)[1]),
  );
  const [fromFt, toFt] = (
    spans.find((ends) => ends.some((endFt) => Math.abs(endFt - side * edgeFt) < 1)) ?? [Infinity, Infinity]
  ).sort((a, b) => a - b);
  return toFt! - fromFt! <= widestFt
    ? (fromFt! + toFt!) / 2
    : fromFt! + 1 > side * edgeFt
      ? fromFt! + TAXIWAY_HALF_WIDTH_FT[1]
      : Infinity;
}

/** The least distance within which a taxiway runs far enough beside a straight way to be parallel to it, if it does. */
export function parallelAtFt(
  shape: Shape,
  way: { axes: Axes; lengthFt: number },
  fromFt: number,
  dim: Reader,
  beside = { angleDeg: dim('design.parallel.angleDeg'), lengthFt: dim('design.parallel.lengthFt') },
): number | undefined {
  const slope = tanDeg(beside.angleDeg);
  const stretches = segmentsOf(shape).flatMap((segment) => {
    const [[x0, y0], [x1, y1]] = segment.map(way.axes.measure) as [[number, number], [number, number]];
    const [startFt, endFt] = [clamp(x0, 0, way.lengthFt), clamp(x1, 0, way.lengthFt)];
    if (startFt === endFt || Math.abs(y1 - y0) > slope * Math.abs(x1 - x0)) return [];
    const rightAt = (x: number): number => y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
    // A long stretch may close in on the way, so it is judged in pieces.
    const pieces = Math.ceil(Math.abs(endFt - startFt) / 100);
    return Array.from(
      { length: pieces },
      (_, i) => startFt + ((endFt - startFt) * (i + 0.5)) / pieces,
    ).flatMap((x) => {
      const edgeFt = rightAt(x);
      if (Math.abs(edgeFt) < fromFt || Math.abs(edgeFt) > WIDEST_FT) return [];
      const awayFt =
        shape.type === 'polygons'
          ? centerlineFt(shape.polygons as unknown as Polygon[], way.axes, x, edgeFt)
          : Math.abs(edgeFt);
      return [{ awayFt, lengthFt: Math.abs(endFt - startFt) / pieces }];
    });
  });
  let leftFt = beside.lengthFt;
  return stretches.sort((a, b) => a.awayFt - b.awayFt).find(({ lengthFt }) => (leftFt -= lengthFt) <= 0)
    ?.awayFt;
}

/** A taxiway may be drawn in pieces that are each too short to count. */
function offensesWithPieces(thing: Thing, site: Site, near: (box: Bounds) => readonly Thing[]): Offense[] {
  const angleDeg = site.criteria.reader()('design.parallel.angleDeg');
  const isPiece = (each: Thing): boolean => {
    const [left, bottom, right, top] = boxOf(each);
    const lengthFt = Math.hypot(right - left, top - bottom) / 2;
    return (
      each.shape.type === thing.shape.type && offensesBeside(each, site, { angleDeg, lengthFt }).length > 0
    );
  };
  if (!isPiece(thing)) return [];
  const pieces = new Set([thing]);
  for (const piece of pieces)
    for (const other of near(boxOf(piece)))
      if (!pieces.has(other) && gapBetween(piece.shape, other.shape, 1) <= TOUCHING_FT && isPiece(other))
        pieces.add(other);
  const shapes = [...pieces].map(({ shape }) => shape);
  const shape: Shape =
    thing.shape.type === 'polygons'
      ? {
          type: 'polygons',
          polygons: shapes.flatMap((each) => (each.type === 'polygons' ? each.polygons : [])),
        }
      : { type: 'lines', lines: shapes.flatMap((each) => (each.type === 'lines' ? each.lines : [])) };
  return offensesBeside({ ...thing, shape }, site).map((offense) => ({ ...offense, thing }));
}

const boxOf = ({ shape }: Thing): Bounds => boundsOf(verticesOf(shape), TOUCHING_FT);

function offensesOf(thing: Thing, site: Site): Offense[] {
  if (!thing.isProposed && isNamedRunway(thing)) return [];
  const whole = offensesBeside(thing, site);
  const parallel =
    whole.length > 0
      ? whole
      : offensesWithPieces(thing, site, (box) => site.airport.inventory.near(['is-taxiway'], box));
  const offenses =
    parallel.length > 0 || !thing.isProposed
      ? parallel
      : offensesBeside(thing, site, SLANTING).map((offense) => ({ ...offense, caveat: SLANTS }));
  return [maxBy(offenses, ({ excessFt }) => excessFt!) ?? []].flat();
}

function offensesBeside(thing: Thing, site: Site, beside?: typeof SLANTING): Offense[] {
  return designRunwaysOf(site).flatMap((runway): Offense[] => {
    // Lines of today's taxiways lead on to the runway, and run along it.
    const fromFt = thing.isProposed && beside !== SLANTING ? 0 : runway.widthFt / 2 + SHOULDER_FT;
    const awayFt = Math.round(
      parallelAtFt(thing.shape, runway, fromFt, site.criteria.reader(), beside) ?? Infinity,
    );
    if (awayFt > WIDEST_FT) return [];
    const [dim, givenFt] = [site.criteria.reader(), runway.spec.design?.taxiwaySeparationFt];
    const [least, most] = [runway.least, runway.most].map((code) => ({
      ...code,
      designGroup: thing.taxiway?.designGroup ?? code.designGroup,
    }));
    const sureFt = givenFt ?? sureSeparationFt(dim, least!);
    const isSure = awayFt < sureFt;
    const limitFt = isSure
      ? sureFt
      : (givenFt ??
        mostSeparationFt(dim, most!, site.airportElevationFt, runway.served?.isCategoryI === false));
    const strayFt = thing.accuracy?.horizontalFt ?? 0;
    if (awayFt - strayFt >= limitFt) return [];
    const text = `${capitalized(nameOf(thing))} runs ${feet(awayFt)} from the centerline of runway ${runway.id}, where the standard is ${feet(limitFt)}.`;
    const caveat = awayFt + strayFt >= limitFt ? POSITION_UNSURE : !isSure && CODE_UNKNOWN;
    return [{ thing, text, caveat, basis: givenFt ? 'user' : dim.basis(), excessFt: limitFt - awayFt }];
  });
}

export const SEPARATION_RULE = standardRule({
  id: 'design.separation',
  title: 'Parallel taxiways far enough from the runways',
  traits: ['is-taxiway'],
  needsMapped: ['taxiways'],
  clear: 'No mapped taxiway runs too near a runway.',
  remedy: 'Move the taxiway out, or limit it to a smaller design group.',
  bounds: (site) =>
    boundsOf(
      designRunwaysOf(site).flatMap(({ axes, lengthFt }) => [axes.origin, axes.place([lengthFt, 0])]),
      WIDEST_FT,
    ),
  offensesOf,
  among(proposals, site) {
    if (proposals.length < 2) return [];
    const near = indexByBox(proposals, boxOf);
    return proposals.flatMap((thing) =>
      offensesBeside(thing, site).length === 0 ? offensesWithPieces(thing, site, near) : [],
    );
  },
});
