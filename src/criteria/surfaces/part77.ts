// 14 CFR 77.19: the five imaginary surfaces of a civil airport.
import { clipSegment, isBeyond, minus, sidesCrossing, sidesOf, type Linear } from '../../geo/convex.js';
import { clipFacet, facetOn, IndexedFacet, type Facet } from '../../geo/facets.js';
import { Axes, boundsOf, boundsOverlap } from '../../geo/plane.js';
import { elevationOn, type Profile } from '../../geo/profile.js';
import type { Point } from '../../geo/shapes.js';
import type { Reader } from '../dimensions.js';
import type { ApproachClass } from '../vocabulary.js';
import { coneOver, type Cone, type Disc } from './part77-cone.js';
import { levelSection, sweep, type Surface } from './surface.js';

export interface Part77Runway {
  id: string;
  /** x runs from the first end to the second. */
  axes: Axes;
  /** Centreline elevations by x. */
  profile: Profile;
  paved: boolean;
  /** The ends of the pavement, not displaced thresholds. */
  ends: readonly [RunwayEnd, RunwayEnd];
}

interface RunwayEnd {
  id: string;
  xFt: number;
  approach: ApproachClass;
}

type Body = Omit<Surface, 'paragraph' | 'basis'>;

export function part77Surfaces(
  dim: Reader,
  runways: readonly Part77Runway[],
  airportElevationFt: number,
): Surface[] {
  const topFt = airportElevationFt + dim('part77.horizontal.heightFt');
  const discs = runways.flatMap((runway) => discsOf(dim, runway));
  const cone = coneOver(discs, topFt, dim('part77.conical.widthFt'), dim('part77.conical.run'));
  const ceiling = new ConeCeiling(cone);
  const bodies: Body[] = [
    ...runways.flatMap((runway) => runwaySurfaces(dim, runway, ceiling)),
    { kind: 'part77-horizontal', facets: [cone.horizontal], outline: [[cone.horizontal.ring]] },
    { kind: 'part77-conical', facets: cone.conical, outline: [[cone.outerRing, cone.horizontal.ring]] },
  ];
  const letters = { horizontal: 'a', conical: 'b', primary: 'c', approach: 'd', transitional: 'e' };
  return bodies.map((body) => ({
    ...body,
    paragraph: `14 CFR 77.19(${letters[body.kind.slice('part77-'.length) as keyof typeof letters]})`,
    basis: dim.basis(),
  }));
}

const isInstrument = (approach: ApproachClass): boolean =>
  approach === 'precision' || approach.startsWith('non-precision');

function primarySpan(dim: Reader, { ends, paved }: Part77Runway): [number, number] {
  const pastFt = paved ? dim('part77.primary.pastEndFt') : 0;
  return [ends[0].xFt - pastFt, ends[1].xFt + pastFt];
}

function discsOf(dim: Reader, runway: Part77Runway): Disc[] {
  const instrument = runway.ends.some(({ approach }) => isInstrument(approach));
  const radiusFt = dim(instrument ? 'part77.horizontal.radiusFt' : 'part77.horizontal.visualRadiusFt');
  return primarySpan(dim, runway).map((xFt) => ({ centre: runway.axes.place([xFt, 0]), radiusFt }));
}

function runwaySurfaces(dim: Reader, runway: Part77Runway, ceiling: ConeCeiling): Body[] {
  const { axes, profile, ends } = runway;
  const span = primarySpan(dim, runway);
  const widthFt = Math.max(...ends.map(({ approach }) => dim(`part77.${approach}.primaryWidthFt`)));
  const sideFt = dim('part77.transitional.widthFt');
  const sides = sweep(axes, profile, span, [
    [widthFt / 2, 0],
    [widthFt / 2 + sideFt, sideFt / dim('part77.transitional.run')],
  ]).flatMap((facet) => ceiling.under(facet));

  const approaches = ends.map((end, i) => {
    const outward = new Axes(axes.place([span[i]!, 0]), axes.angleRad + (i === 0 ? Math.PI : 0));
    return approachSurface(
      dim,
      { outward, widthFt, approach: end.approach, baseFt: elevationOn(profile, end.xFt) },
      ceiling,
    );
  });
  return [
    { kind: 'part77-primary', runway: runway.id, facets: sweep(axes, profile, span, levelSection(widthFt)) },
    ...approaches.map(({ facets }, i): Body => ({ kind: 'part77-approach', runway: ends[i]!.id, facets })),
    {
      kind: 'part77-transitional',
      runway: runway.id,
      facets: [...sides, ...approaches.flatMap(({ wings }) => wings)],
    },
  ];
}

interface ApproachStart {
  /** At the end of the primary surface, with x away from the runway. */
  outward: Axes;
  widthFt: number;
  approach: ApproachClass;
  baseFt: number;
}

function approachSurface(
  dim: Reader,
  { outward, widthFt, approach, baseFt }: ApproachStart,
  ceiling: ConeCeiling,
): { facets: Facet[]; wings: Facet[] } {
  const row = approach === 'precision' ? approach : isInstrument(approach) ? 'non-precision' : 'visual';
  const sections = [{ lengthFt: dim(`part77.${row}.lengthFt`), run: dim(`part77.${row}.run`) }];
  if (row === 'precision')
    sections.push({ lengthFt: dim('part77.precision.outerLengthFt'), run: dim('part77.precision.outerRun') });
  const totalFt = sections.reduce((sum, { lengthFt }) => sum + lengthFt, 0);
  const edgeFt = (x: number): number =>
    widthFt / 2 + ((dim(`part77.${approach}.outerWidthFt`) - widthFt) / 2) * (x / totalFt);
  const [sideFt, sideRun] = [dim('part77.transitional.widthFt'), dim('part77.transitional.run')];

  const facets: Facet[] = [];
  const wings: Facet[] = [];
  let [fromFt, startFt] = [0, baseFt];
  for (const { lengthFt, run } of sections) {
    const toFt = fromFt + lengthFt;
    const elevationFt = (x: number): number => startFt + (x - fromFt) / run;
    const edge = (x: number, side: number, pastFt = 0): Point => [x, side * (edgeFt(x) + pastFt)];
    facets.push(
      facetOn(outward, [edge(fromFt, -1), edge(toFt, -1), edge(toFt, 1), edge(fromFt, 1)], elevationFt),
    );
    for (const side of [-1, 1]) {
      const wing = (a: number, b: number): Facet =>
        facetOn(
          outward,
          [edge(a, side), edge(b, side), edge(b, side, sideFt), edge(a, side, sideFt)],
          (x, y) => elevationFt(x) + (side * y - edgeFt(x)) / sideRun,
        );
      const exitFt =
        fromFt +
        lengthFt * ceiling.fractionInside(outward.place(edge(fromFt, side)), outward.place(edge(toFt, side)));
      if (exitFt > fromFt) wings.push(...ceiling.under(wing(fromFt, exitFt)));
      if (row === 'precision' && exitFt < toFt) wings.push(wing(exitFt, toFt));
    }
    [fromFt, startFt] = [toFt, elevationFt(toFt)];
  }
  return { facets, wings };
}

/** The horizontal and conical surfaces, at which the transitional ones stop. */
class ConeCeiling {
  private readonly pieces: IndexedFacet<undefined>[];
  private readonly outerSides: Linear[];

  constructor({ horizontal, conical, outerRing }: Cone) {
    this.pieces = [horizontal, ...conical].map(({ ring, plane }) => new IndexedFacet(ring, plane, undefined));
    this.outerSides = sidesOf(outerRing);
  }

  under(facet: Facet): Facet[] {
    const { ring } = facet;
    const box = boundsOf(ring);
    const parts: Facet[] = [];
    for (const piece of this.pieces) {
      if (!boundsOverlap(piece.bounds, box) || isBeyond(piece.sides, ring)) continue;
      const crossing = sidesCrossing(piece.sides, ring);
      parts.push(...clipFacet(facet, [minus(piece.plane, facet.plane), ...crossing]));
      // It lies wholly under this piece, as most do under the horizontal one.
      if (crossing.length === 0) break;
    }
    return parts;
  }

  /** How much of an outbound line comes before the conical surface's outer edge. */
  fractionInside(from: Point, to: Point): number {
    return clipSegment(from, to, this.outerSides)?.[1] ?? 0;
  }
}
