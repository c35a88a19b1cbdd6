// 1-16h(1): hold lines that could be painted. Each is straight across a taxiway, square to it, where it enters a critical area.
import { nameOf, type Thing } from '../../airport/thing.js';
import { thingHas } from '../../airport/traits.js';
import { isSameList, minBy } from '../../base/collections.js';
import { lazy, oncePerObject } from '../../base/tasks.js';
import type { CriticalArea } from '../../criteria/critical-areas.js';
import {
  angleOf,
  CrossStrips,
  distanceToSegment,
  edgesOf,
  lengthOf,
  middleOf,
  moved,
  type Segment,
} from '../../geo/cross-cuts.js';
import { clipLine, intersection, offset } from '../../geo/overlay.js';
import {
  Axes,
  boundsOf,
  boundsOfPolygons,
  boundsRing,
  distanceBetween,
  distanceToShape,
  nearestOnShape,
  pathsOf,
} from '../../geo/plane.js';
import type { Point, Polygon } from '../../geo/shapes.js';
import { fromCenterlineFt } from '../../site/design-runways.js';
import type { Layout } from '../../site/layout.js';
import { areOnRunway, isNamedRunway, SHOULDER_FT } from '../../site/runway-pavement.js';
import type { Site } from '../../site/site.js';
import { ON_BOUNDARY_FT, type Incursion } from './incursions.js';
import { isInsideRunwayHold, isNearest, nearestRunwayTo } from './runway-holds.js';
import { Centerlines, type WaysOut } from './ways-out.js';

/** For a taxiway that is mapped only by its centerline. */
const USUAL_WIDTH_FT = 50;
/** Wider pavement is an apron or a junction, which has no one direction. */
const WIDEST_FT = 260;
/** How far along a taxiway a line may move to clear the area, and how far from it a marking may be. */
const REACH_FT = 400;
/** Nothing farther than this from a critical area changes its hold lines. */
export const HOLD_LINES_REACH_FT = 2 * REACH_FT + WIDEST_FT;
/** Lines nearer together than this are one. */
const SAME_LINE_FT = 20;
/** A marking that is mapped less than this inside the area is taken to be on its edge. */
const MARKING_TOLERANCE_FT = 5;

export interface HoldLine {
  taxiway: Thing;
  area: CriticalArea;
  line: Segment;
  /**
   * The mapped holding position that serves it. `outsideFt` is along the taxiway, and negative into the area.
   * `protects` is undefined where the marking's accuracy leaves that open.
   */
  marking?: { thing: Thing; outsideFt: number; protects: boolean | undefined };
}

/** As its layer names it. */
export const taxiwayNameOf = (thing: Thing): string =>
  nameOf({ ...thing, id: thing.taxiway?.name ?? thing.id });

/** `outwardRad` points along the taxiway, away from the area. */
interface Cut {
  line: Segment;
  outwardRad: number;
}

/** 1-16b(5): an aircraft is clear while its centerline is, so the line is drawn where that crosses the area's edge. */
function centerlineCuts({ part }: Incursion, edges: readonly Segment[], pavement: CrossStrips): Cut[] {
  const ends = pathsOf(part).flatMap((line): Segment[] => [
    [line[1] as Point, line[0] as Point],
    [line.at(-2) as Point, line.at(-1) as Point],
  ]);
  return ends
    .filter(([, end]) => edges.some((edge) => distanceToSegment(end, edge) < 2 * ON_BOUNDARY_FT))
    .map((last) => {
      const [outwardRad, end] = [angleOf(last), last[1]];
      const acrossRad = outwardRad + Math.PI / 2;
      const usual: Segment = [
        moved(end, acrossRad, -USUAL_WIDTH_FT / 2),
        moved(end, acrossRad, USUAL_WIDTH_FT / 2),
      ];
      return { line: pavement.cutThrough(end, acrossRad) ?? usual, outwardRad };
    });
}

/** The stretches of a zone's edge that lie on pavement. */
function stretchesOf(zone: readonly Polygon[], pavement: CrossStrips): Point[][] {
  return zone.flat().flatMap((ring) => {
    const lines = clipLine([...ring, ring[0]!], pavement.polygons);
    const [first, last] = [lines[0], lines.at(-1)];
    // A stretch that passes the ring's first point comes in two pieces.
    if (first === last || distanceBetween(last!.at(-1)!, first![0]!) > 1e-6) return lines;
    return [[...last!, ...first!.slice(1)], ...lines.slice(1, -1)];
  });
}

function facingAway(line: Segment, zoneEdges: readonly Segment[], zone: readonly Polygon[]): Cut {
  const depthFt = (angleRad: number): number => {
    const point = moved(middleOf(line), angleRad, SAME_LINE_FT);
    const awayFt = Math.min(...zoneEdges.map((edge) => distanceToSegment(point, edge)));
    return clipLine([point, moved(point, angleRad, 0.01)], zone).length > 0 ? awayFt : -awayFt;
  };
  return { line, outwardRad: minBy([angleOf(line) + Math.PI / 2, angleOf(line) - Math.PI / 2], depthFt)! };
}

/**
 * Pavement is held where it first touches the zone. A taxiway that crosses the edge gives one line. One that runs
 * along the edge gives a line at each end, and then so does each taxiway that joins it between them.
 */
function pavementCuts(site: Site, zone: readonly Polygon[], pavement: CrossStrips, mayBranch = true): Cut[] {
  const [inner, edges] = [offset(zone, -ON_BOUNDARY_FT), edgesOf(zone)];
  return stretchesOf(zone, pavement).flatMap((stretch) => {
    const ends = [stretch[0]!, stretch.at(-1)!].filter((end) => !areOnRunway(site, [end], SHOULDER_FT));
    if (ends.length === 0 || (stretch.length === 2 && lengthOf(stretch as Segment) < 1)) return [];
    const found = ends.flatMap((end) => {
      const cut = pavement.cutFromEdge(end);
      const clear = cut && pavement.cutClearOf(cut, inner, REACH_FT);
      return clear ? [clear] : [];
    });
    // Open pavement is held along the edge itself.
    if (found.length === 0)
      return stretch.slice(1).flatMap((point, i) => {
        const line: Segment = [stretch[i]!, point];
        return areOnRunway(site, line, SHOULDER_FT) ? [] : [facingAway(line, edges, zone)];
      });
    const cuts = found.map((line) => facingAway(line, edges, zone));
    if (!mayBranch || found.length < 2 || isSameLine(found[0]!, found[1]!)) return cuts;
    const [[a, b], other] = found as [Segment, Segment];
    const [c, d] =
      distanceBetween(b, other[0]) + distanceBetween(a, other[1]) <
      distanceBetween(b, other[1]) + distanceBetween(a, other[0])
        ? other
        : other.toReversed();
    const held = offset([[[a, b, c!, d!]]], 1);
    const branches = pavementCuts(site, held, pavement, false).filter(
      ({ line }) => clipLine(line, inner).length === 0,
    );
    return [...cuts, ...branches];
  });
}

const isSameLine = (a: Segment, b: Segment): boolean => distanceToSegment(middleOf(a), b) < SAME_LINE_FT;

/** The nearest marking on this taxiway that keeps aircraft out; failing that, the nearest that does not. */
function markingOf({ line, outwardRad }: Cut, { inventory }: Layout): HoldLine['marking'] {
  const axes = new Axes(middleOf(line), outwardRad);
  const markings = inventory()
    .near(['marks-hold'], boundsOf(line, REACH_FT))
    .flatMap((thing) => {
      const [outsideFt, asideFt] = axes.measure(nearestOnShape(axes.origin, thing.shape));
      const isOnTaxiway =
        Math.abs(asideFt) <= lengthOf(line) / 2 + SAME_LINE_FT && Math.abs(outsideFt) <= REACH_FT;
      const insideFt = -outsideFt - MARKING_TOLERANCE_FT;
      const protects = insideFt <= 0 || (insideFt <= (thing.accuracy?.horizontalFt ?? 0) && undefined);
      return isOnTaxiway ? [{ thing, outsideFt, protects }] : [];
    });
  return minBy(markings, ({ outsideFt, protects }) => Math.abs(outsideFt) + (protects ? 0 : 2 * REACH_FT));
}

/** The lines that an area needs, and how many more ways in lie inside a runway's own holding position. */
export interface WaysIn {
  lines: HoldLine[];
  fromRunways: number;
}

const lastFor = oncePerObject<CriticalArea, { things?: Thing[]; found?: WaysIn }>(() => ({}));

/** `incursions` are those of the area. Most scenarios change no taxiway, and get the same answer again. */
export function waysInto(layout: Layout, area: CriticalArea, incursions: readonly Incursion[]): WaysIn {
  const bounds = boundsOfPolygons(area.polygons, HOLD_LINES_REACH_FT);
  const [last, things] = [
    lastFor(area),
    layout.inventory().near(['is-taxiway', 'marks-hold', 'marks-runway-hold'], bounds),
  ];
  if (last.things && isSameList(last.things, things)) return last.found!;
  const lines = cutsOf(layout, area, incursions);
  const centerlines = lazy(
    () =>
      new Centerlines(
        things.filter((thing) => thingHas(thing, 'is-taxiway') && thing.shape.type === 'lines'),
        bounds,
      ),
  );
  const markings = things.filter((thing) => !thingHas(thing, 'is-taxiway'));
  const needed = lines.flatMap(({ cut, taxiway }): HoldLine[] => {
    const line: HoldLine = { taxiway, area, line: cut.line, marking: markingOf(cut, layout) };
    if (taxiway.shape.type !== 'lines' || markings.length === 0) return [line];
    return followed(line, centerlines(), markings, layout.site);
  });
  return Object.assign(last, { things, found: { lines: needed, fromRunways: lines.length - needed.length } })
    .found;
}

export const holdLinesOf = (
  layout: Layout,
  area: CriticalArea,
  incursions: readonly Incursion[],
): HoldLine[] => waysInto(layout, area, incursions).lines;

/** A centerline may curve or branch before its marking. No line is needed where the runway's own holds every way in. */
function followed(
  hold: HoldLine,
  centerlines: Centerlines,
  markings: readonly Thing[],
  site: Site,
): HoldLine[] {
  const { marking: ahead, area, taxiway } = hold;
  const from = nearestOnShape(middleOf(hold.line), taxiway.shape);
  // A marking on the edge itself leaves no room for a branch.
  if (ahead && ahead.protects !== false && ahead.outsideFt < SAME_LINE_FT) return [hold];
  const runway = nearestRunwayTo(site, area, from);
  const { isOpen, met } = centerlines.waysOut(
    from,
    area.polygons,
    markings.filter((thing) => ahead?.protects !== false || thing !== ahead.thing),
    {
      reachFt: REACH_FT + SAME_LINE_FT,
      isClosed: (point) =>
        nearestRunwayTo(site, area, point) === runway && isInsideRunwayHold(site, area, point),
    },
  );
  const held = met.find(({ marking }) => thingHas(marking, 'marks-hold'));
  const isOwnRunways = ({ marking, point }: WaysOut['met'][0]): boolean =>
    thingHas(marking, 'marks-hold') ||
    (isNearest(site, runway, point) &&
      fromCenterlineFt(runway, point) > fromCenterlineFt(runway, from) - SAME_LINE_FT);
  if (isOpen || !met.every(isOwnRunways)) return [{ ...hold, marking: ahead?.protects ? undefined : ahead }];
  if (!held) return [];
  return [
    ahead?.thing === held.marking
      ? hold
      : { ...hold, marking: { thing: held.marking, outsideFt: held.alongFt, protects: true } },
  ];
}

function cutsOf(
  layout: Layout,
  area: CriticalArea,
  incursions: readonly Incursion[],
): { cut: Cut; taxiway: Thing }[] {
  const { site, inventory } = layout;
  const entering = incursions.filter((each) => each.area === area && thingHas(each.thing, 'is-taxiway'));
  if (entering.length === 0) return [];
  const bounds = boundsOfPolygons(area.polygons, REACH_FT + WIDEST_FT);
  const paved = inventory()
    .near(['is-taxiway'], bounds)
    .filter((thing) => thing.shape.type === 'polygons' && !isNamedRunway(thing));
  const pieces = paved.flatMap(({ shape }) => (shape.type === 'polygons' ? shape.polygons : []));
  // The pieces of one taxiway are joined, so that a seam between them is not taken for an edge.
  const pavement = new CrossStrips(
    offset(offset(intersection(pieces, [[boundsRing(bounds)]]), 0.5), -0.5),
    WIDEST_FT,
  );

  const centerlines = entering.filter(({ part }) => part.type === 'lines');
  const found = centerlines.flatMap((incursion) =>
    centerlineCuts(incursion, edgesOf(area.polygons), pavement).map((cut) => ({
      cut,
      taxiway: incursion.thing,
    })),
  );
  const hasCenterline = (line: Segment): boolean =>
    found.some(
      ({ cut, taxiway }) =>
        distanceToSegment(middleOf(cut.line), line) < WIDEST_FT / 2 &&
        distanceToShape(middleOf(line), taxiway.shape) < lengthOf(line) / 2,
    );
  const cuts = entering.some(({ part }) => part.type === 'polygons')
    ? pavementCuts(site, area.polygons, pavement)
    : [];
  for (const cut of cuts.filter(({ line }) => !hasCenterline(line))) {
    const inside = moved(middleOf(cut.line), cut.outwardRad, -1);
    found.push({ cut, taxiway: minBy(paved, ({ shape }) => distanceToShape(inside, shape))! });
  }
  return found
    .filter(({ cut }) => !isInsideRunwayHold(site, area, middleOf(cut.line)))
    .filter(
      ({ cut }, i, all) =>
        !all
          .slice(0, i)
          .some(
            (earlier) =>
              isSameLine(cut.line, earlier.cut.line) &&
              Math.cos(cut.outwardRad - earlier.cut.outwardRad) > 0.5,
          ),
    );
}
