// AC 150/5300-13: what may lie in a runway's safety area, object free area and protection zones.
import { partInside } from '../../airport/inventory.js';
import { nameOf, type Thing } from '../../airport/thing.js';
import { thingHas } from '../../airport/traits.js';
import { capitalized } from '../../base/format.js';
import { oncePerObject } from '../../base/tasks.js';
import { weigh } from '../../base/weigh.js';
import { gapBetween } from '../../geo/cross-cuts.js';
import { offset } from '../../geo/overlay.js';
import { boundsOf, boundsOfPolygons, boundsOverlap, verticesOf, type Bounds } from '../../geo/plane.js';
import type { Shape, Vertex } from '../../geo/shapes.js';
import { ON_BOUNDARY_FT } from '../../measure/protection/incursions.js';
import { leastOf, mostOf, Tops } from '../../measure/tops.js';
import { until, type Caveat } from '../../results/caveat.js';
import { designAreasOf, type DesignArea } from '../../site/design-areas.js';
import { nearestRunwayLevel } from '../../site/ground-level.js';
import type { Site } from '../../site/site.js';
import { standardRule, type Offense } from './offenses.js';

export const CODE_UNKNOWN = until(
  'design-codes',
  'But that takes the largest size that the standard may have here.',
);
export const POSITION_UNSURE = until('object-survey', 'That is within the accuracy of its position.');
const HEIGHT_UNSURE = until('object-survey', 'But its height is not known well enough to tell.');

/** What lies on an edge, to within the rounding of its coordinates, is outside. */
const insideOf = oncePerObject(({ polygons, sure }: DesignArea) => {
  const most = offset(polygons, -ON_BOUNDARY_FT);
  return { most, sure: offset(sure, -ON_BOUNDARY_FT), box: boundsOfPolygons(most) };
});

const boundsOfKind =
  (kind: DesignArea['kind']) =>
  (site: Site): Bounds =>
    boundsOf(designAreasOf(site).flatMap((area) => (area.kind === kind ? area.polygons.flat(2) : [])));

/** Whether a thing in an area matters: yes, no, or why it may. */
type Test = (thing: Thing, part: Shape, site: Site) => boolean | Caveat;

function offensesIn(kind: DesignArea['kind'], matters: Test): (thing: Thing, site: Site) => Offense[] {
  return (thing, site) => {
    const strayFt = thing.accuracy?.horizontalFt ?? 0;
    const own = boundsOf(verticesOf(thing.shape), strayFt);
    return designAreasOf(site).flatMap((area): Offense[] => {
      if (area.kind !== kind || !boundsOverlap(insideOf(area).box, own)) return [];
      const { most, sure } = insideOf(area);
      const part = partInside(thing.shape, most);
      const mayStray =
        !part &&
        strayFt > 0 &&
        gapBetween(thing.shape, { type: 'polygons', polygons: most as Vertex[][][] }, strayFt) <= strayFt;
      const answer = (part !== undefined || mayStray) && matters(thing, part ?? thing.shape, site);
      if (!answer) return [];
      const caveat = mayStray
        ? POSITION_UNSURE
        : answer !== true
          ? answer
          : !partInside(thing.shape, sure) && CODE_UNKNOWN;
      const text = `${capitalized(nameOf(thing))} ${mayStray ? 'may lie' : 'lies'} in the ${area.label.replace(/^./, (first) => first.toLowerCase())}.`;
      return [{ thing, text, caveat, basis: area.basis }];
    });
  };
}

/** Grass may grow anywhere. */
export const isMoreThanGrass: Test = (thing, part, site) => {
  if (!thingHas(thing, 'grows')) return true;
  const rises = new Tops(site).risesAbove({ thing, part }, site.criteria.reader()('vegetation.heightFt'));
  return rises === 'doubtful' ? HEIGHT_UNSURE : rises === 'over';
};

/** Nothing new may stand there. What stands today counts where it rises above the safety area. */
const risesAboveSafetyArea: Test = (thing, part, site) => {
  if (thingHas(thing, 'is-parked-on')) return true;
  if (thing.traverseWay === 'private-road')
    return until('engineer', "The airport's own road may cross it, if its traffic is held clear.");
  const isPlant = isMoreThanGrass(thing, part, site);
  if (isPlant !== true || thing.isProposed) return isPlant;
  const tops = new Tops(site);
  const weights = verticesOf(part).map((point) => {
    const [top, runway] = [tops.at(thing, point), nearestRunwayLevel(site, point)];
    if (!top || site.runway.source === 'none') return 'doubtful';
    // The safety area falls away from the runway by up to 3%.
    const fallFt = 0.03 * Math.min(runway.awayFt, 1000);
    return weigh(
      top.elevationFt - runway.elevationFt,
      top.elevationFt - leastOf(top),
      mostOf(top) - top.elevationFt + fallFt,
    );
  });
  return weights.includes('over') || (weights.includes('doubtful') && HEIGHT_UNSURE);
};

const LAND_USE = until(
  'engineer',
  'FAA asks for a study of any building, road, fuel store or place of assembly there.',
);

const BIRDS = until('engineer', 'Open water draws birds. Ask for a study of that hazard.');

/** A pole, a tree or a crane is no use of the land. */
const usesLand: Test = ({ role, shape, isProposed }) =>
  role === 'water'
    ? !!isProposed && BIRDS
    : (['building', 'solar', 'road', 'railroad', 'apron'].includes(role) ||
        (role === 'obstacle' && shape.type === 'polygons')) &&
      LAND_USE;

export const RUNWAY_AREA_RULES = [
  standardRule({
    id: 'design.safety-area',
    title: 'Runway safety areas clear',
    traits: ['stands', 'carries-vehicles', 'is-water', 'is-parked-on'],
    needsMapped: ['standing-things', 'roads'],
    clear: 'Nothing that is mapped lies in a runway safety area.',
    remedy: 'Move it out. Only what is fixed by function may be there.',
    bounds: boundsOfKind('safety-area'),
    offensesOf: offensesIn('safety-area', isMoreThanGrass),
  }),
  standardRule({
    id: 'design.object-free-area',
    title: 'Runway object free areas clear',
    traits: ['stands', 'carries-vehicles', 'is-parked-on'],
    needsMapped: ['standing-things', 'roads'],
    clear: 'Nothing that is mapped parks in a runway object free area, or rises above the safety area there.',
    remedy: 'Move it out, or ask FAA to modify the standard.',
    bounds: boundsOfKind('object-free-area'),
    offensesOf: offensesIn('object-free-area', risesAboveSafetyArea),
  }),
  standardRule({
    id: 'design.protection-zone',
    title: 'Runway protection zones free of buildings and roads',
    traits: ['stands', 'carries-vehicles', 'is-parked-on', 'is-water'],
    needsMapped: ['standing-things', 'roads'],
    clear: 'No mapped building or road lies in a runway protection zone.',
    remedy: 'Move it out.',
    bounds: boundsOfKind('protection-zone'),
    offensesOf: offensesIn('protection-zone', usesLand),
  }),
];
