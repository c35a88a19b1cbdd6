// A line of sight over the ground, the runway and whatever stands between.
import type { Thing } from '../airport/thing.js';
import { thingHas } from '../airport/traits.js';
import { groupBy, maxBy, unique } from '../base/collections.js';
import { round } from '../base/format.js';
import { oncePerObject, oncePerValue } from '../base/tasks.js';
import { weigh } from '../base/weigh.js';
import { clipLine, difference, offset } from '../geo/overlay.js';
import { Axes, densify, distanceBetween, pathsOf, rectangle, verticesOf } from '../geo/plane.js';
import { breaksBetween, elevationOn } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import { EARTH_RADIUS_FT } from '../geo/units.js';
import { pavementRing } from '../site/areas.js';
import type { Layout } from '../site/layout.js';
import type { Level, Site } from '../site/site.js';
import { Quality } from '../terrain/dem.js';
import { resolutionFt } from '../terrain/noise.js';
import { denoisedSectionThrough } from '../terrain/sight-line.js';
import { Tops, type Top } from './tops.js';

/** One place under a line, measured from its start. */
interface Crest {
  distanceFt: number;
  top: Level & Partial<Pick<Top, 'dropFt' | 'unseenFt' | 'lessFt' | 'moreFt'>>;
  /** Undefined for the ground and the runway. */
  thing?: Thing;
}

/** What lies under one line on the map. Lines at any height may then be tried over it. */
export interface SightPath {
  from: Point;
  to: Point;
  /** Of the DEM under it. */
  quality: Quality;
  crests: Crest[];
  /** Roads, railroads and taxiways: their traffic blocks the line only as it passes. */
  traffic: Crest[];
  /** What stands under it with no known top. */
  unknown: Thing[];
}

export interface Blocker {
  thing: Thing;
  /** Negative where it stays under the line by less than the error. */
  throughFt: number;
  isSure: boolean;
}

export interface SightLine {
  /** The least height of the line above what is under it; negative where it is blocked. */
  clearanceFt: number;
  /** How far that may be out, and the least certain source behind it. */
  errorFt: number;
  source: Level['source'];
  point: Point;
  /** What comes nearest to the line, where that is not the ground. */
  thing: Thing | undefined;
  /** How much higher the start must be to clear everything. */
  raiseFt: number;
  /** Every thing that rises through the line, or may. */
  blockers: Blocker[];
  /** The ways whose traffic would. */
  traffic: Thing[];
}

/** The taller of the tails in design groups I and II: no aircraft that uses an ILS runway is much lower. */
const LOW_TAIL_FT = 20;

/** `skipFt` of ground at the start cannot block the line, since the antenna's height is measured from it. */
function groundPathOf(
  site: Site,
  from: Point,
  to: Point,
  skipFt: number,
): Pick<SightPath, 'quality' | 'crests'> {
  const { airport, runway } = site;
  const lengthFt = distanceBetween(from, to);
  const { samples, quality } =
    airport.ground.dems.length > 0
      ? denoisedSectionThrough(airport.ground, from, to)
      : { samples: [], quality: new Quality().add(undefined) };
  const errorFt = resolutionFt(quality) + Math.abs(airport.demOffsetFt ?? 0);
  const crests: Crest[] = samples
    .filter(({ distanceFt, elevationFt }) => distanceFt >= skipFt && !Number.isNaN(elevationFt))
    .map(({ distanceFt, elevationFt }) => ({ distanceFt, top: { elevationFt, errorFt, source: 'dem' } }));
  const pavement = [[pavementRing(site)]];
  for (const [start, end] of runway.source === 'none' ? [] : clipLine([from, to], pavement)) {
    for (const alongFt of breaksBetween(
      runway.profile,
      Math.min(start![0], end![0]),
      Math.max(start![0], end![0]),
    )) {
      const top: Level = { elevationFt: elevationOn(runway.profile, alongFt), errorFt: 0, source: 'survey' };
      crests.push({ distanceFt: (lengthFt * (alongFt - from[0])) / (to[0] - from[0]), top });
    }
  }

  return { quality, crests };
}

/** Every scenario with a site has the same ground. */
const groundPathsOf = oncePerObject((site: Site) =>
  oncePerValue((line: [Point, Point, number]) => groundPathOf(site, ...line)),
);

export function sightPathOf({ site, inventory }: Layout, from: Point, to: Point, skipFt: number): SightPath {
  const { runway, criteria } = site;
  const [axes, lengthFt, pavement] = [
    Axes.toward(from, to),
    distanceBetween(from, to),
    [[pavementRing(site)]],
  ];
  const { quality, crests } = groundPathsOf(site)([from, to, skipFt]);
  const path: SightPath = { from, to, quality, crests: [...crests], traffic: [], unknown: [] };
  const heights = new Tops(site);
  const halfFt = criteria.reader()('sightLine.halfWidthFt');
  const strip = [[rectangle([0, lengthFt], [-halfFt, halfFt]).map(axes.place)]];
  const shelters = inventory()
    .inside(['is-fixed'], strip)
    .filter(({ thing }) => thing.role === 'ils-part' && thing.id.endsWith('shelter'));
  const offRunway = difference(strip, offset(pavement, runway.widthFt / 2));
  const entries = [
    ...inventory().inside(['stands', 'carries-vehicles'], strip),
    ...inventory().inside(['carries-aircraft'], offRunway),
    // 2-3c lets a shelter stand under an elevated array.
    ...shelters.filter(({ part }) => axes.measure(verticesOf(part)[0]!)[0] > skipFt),
  ];
  for (const { thing, part } of entries) {
    const isTraffic = thingHas(thing, 'carries-vehicles') || thingHas(thing, 'carries-aircraft');
    const addedFt = thingHas(thing, 'carries-aircraft') ? LOW_TAIL_FT : 0;
    const points = pathsOf(part).flatMap((line) => (line.length > 1 ? densify(line, 50) : [line[0]!]));
    const tops = points.map((point) => heights.at(thing, point));
    if (tops.includes(undefined)) path.unknown.push(thing);
    tops.forEach((top, i) => {
      if (!top) return;
      const crest = {
        distanceFt: axes.measure(points[i]!)[0],
        top: { ...top, elevationFt: top.elevationFt + addedFt },
        thing,
      };
      (isTraffic ? path.traffic : path.crests).push(crest);
    });
  }
  return path;
}

/** The line from `start`, over the path's first point, to a target `lengthFt` along it. Undefined where nothing is known under it. */
export function sightLineOver(
  path: SightPath,
  start: Level,
  lengthFt: number,
  targetFt: number,
): SightLine | undefined {
  const roomOver = ({ distanceFt, top }: Crest): number =>
    start.elevationFt +
    ((targetFt - start.elevationFt) * distanceFt) / lengthFt -
    (distanceFt * (lengthFt - distanceFt)) / (2 * EARTH_RADIUS_FT) -
    top.elevationFt;
  // An error in the start's height counts for less toward the target. One DEM's bias is not counted twice.
  const errorAt = ({ distanceFt, top }: Crest): number => {
    const startErrorFt = start.errorFt * (1 - distanceFt / lengthFt);
    return start.source === top.source ? Math.max(top.errorFt, startErrorFt) : top.errorFt + startErrorFt;
  };
  const lowerBy = ({ top }: Crest): number => (top.dropFt ?? 0) + (top.lessFt ?? 0);
  let surest: Crest | undefined;
  let nearest: Crest | undefined;
  let [surestFt, nearestFt, raiseFt] = [0, Infinity, 0];
  const blockers: Blocker[] = [];
  for (const crest of path.crests) {
    if (crest.distanceFt > lengthFt) continue;
    const roomFt = roomOver(crest);
    const errorFt = errorAt(crest);
    const lowerFt = errorFt + lowerBy(crest);
    const higherFt = errorFt + (crest.top.unseenFt ?? 0) + (crest.top.moreFt ?? 0);
    if (roomFt + lowerFt < surestFt) [surest, surestFt] = [crest, roomFt + lowerFt];
    if (roomFt - higherFt < nearestFt) {
      nearest = crest;
      nearestFt = roomFt - higherFt;
    }
    const weight = crest.thing ? weigh(-round(roomFt, 1), round(lowerFt, 1), higherFt) : 'clear';
    if (weight !== 'clear')
      blockers.push({ thing: crest.thing!, throughFt: -roomFt, isSure: weight === 'over' });
    if (roomFt < 0) raiseFt = Math.max(raiseFt, -roomFt / Math.max(0.01, 1 - crest.distanceFt / lengthFt));
  }
  // What surely blocks the line decides; failing that, whatever might.
  const crest = surest ?? nearest;
  if (!crest) return undefined;
  return {
    clearanceFt: roomOver(crest),
    errorFt: round(errorAt(crest) + (roomOver(crest) < 0 ? lowerBy(crest) : (crest.top.moreFt ?? 0)), 1),
    source: start.source === 'runway' || crest.top.source === 'survey' ? start.source : crest.top.source,
    point: Axes.toward(path.from, path.to).place([crest.distanceFt, 0]),
    thing: crest.thing,
    raiseFt,
    blockers: worstOfEach(blockers),
    traffic: unique(
      path.traffic
        .filter((each) => each.distanceFt <= lengthFt && roomOver(each) < 0)
        .map(({ thing }) => thing!),
    ),
  };
}

export function worstOfEach(blockers: readonly Blocker[]): Blocker[] {
  const rank = ({ throughFt, isSure }: Blocker): number => throughFt + (isSure ? 1e6 : 0);
  return [...groupBy(blockers, ({ thing }) => thing).values()].map((spots) => maxBy(spots, rank)!);
}
