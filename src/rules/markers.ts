// 4-3: where the marker beacons stand.
import { maxBy } from '../base/collections.js';
import { degrees, feet, sentenceCase } from '../base/format.js';
import { clearSectors, markerBox, typicalDistancesFt } from '../criteria/markers.js';
import { MARKER_KINDS, type MarkerKind } from '../criteria/vocabulary.js';
import { Axes, boundsOf, distanceBetween, nearestOnShape, verticesOf } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import { toDegrees } from '../geo/units.js';
import { objectsIn, objectsNear } from '../measure/nearby.js';
import type { Assessment } from '../measure/measurements.js';
import { STANDING } from '../airport/thing.js';
import type { Marker, Site } from '../site/site.js';
import { aimedByUs } from './localizer-offset.js';
import {
  atLeast,
  atMost,
  judge,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rounded,
  rulesOn,
  within,
  type Outcome,
  type Rule,
} from './rule.js';

/** A layer's edge is not known, so an object this near is taken to show that it covers the beacon. */
const MAPPED_WITHIN_FT = 6000;

const markerOf =
  (kind: MarkerKind) =>
  ({ site }: Assessment): Marker | Outcome =>
    site.markers.find((marker) => marker.kind === kind) ?? notApplicable(`The study has no ${kind} marker.`);

export function boxFit(
  { criteria, runway }: Site,
  marker: Marker,
): { box: ReturnType<typeof markerBox>; alongFt: number; acrossFt: number; isInside: boolean } {
  const box = markerBox(criteria.reader(), marker.kind, marker.fix, runway.displacedFt > 0);
  const [alongFt, acrossFt] = marker.fix
    .measure(marker.point)
    .map((offsetFt) => rounded(Math.abs(offsetFt), 'ft')) as [number, number];
  return {
    box,
    alongFt,
    acrossFt,
    isInside: alongFt <= box.alongToleranceFt && acrossFt <= box.acrossToleranceFt,
  };
}

export const beaconAxes = ({ point, fix }: Marker): Axes => new Axes(point, fix.angleRad);

function beaconRules(kind: MarkerKind): Rule[] {
  const name = `${sentenceCase(kind)} marker`;
  return rulesOn('markers', markerOf(kind), [
    {
      id: `markers.${kind}.tolerance`,
      title: `${name} inside its box`,
      paragraph: '4-3c, Table 4-2',
      level: 'must',
      check(marker, { site }, dim) {
        const { box, alongFt, acrossFt, isInside } = boxFit(site, marker);
        const isAcross =
          acrossFt > box.acrossToleranceFt ||
          (alongFt <= box.alongToleranceFt &&
            acrossFt / box.acrossToleranceFt > alongFt / box.alongToleranceFt);
        const unknown = `Give markers.${kind}.distanceFt, the fix that the procedure wants.`;
        const derived =
          marker.fixSource !== 'study' && `But the fix is only where the glide path would put it. ${unknown}`;
        // 4-3c(2): a fix beyond the pavement leaves the usual box free.
        const isWidenedInVain =
          kind === 'inner' &&
          acrossFt > dim('marker.inner.acrossFt') &&
          marker.fixFt > site.runway.displacedFt;
        return judge(isInside, {
          value: isAcross ? acrossFt : alongFt,
          limit: isAcross ? box.acrossToleranceFt : box.alongToleranceFt,
          unit: 'ft',
          basis: box.basis,
          at: marker.point,
          found:
            marker.fixSource === 'beacon'
              ? `The beacon is ${feet(acrossFt)} across the course (±${feet(box.acrossToleranceFt)}).`
              : `The beacon is ${feet(alongFt)} along the course from its fix (±${feet(box.alongToleranceFt)}) and ${feet(acrossFt)} across (±${feet(box.acrossToleranceFt)}).`,
          remedy: 'Move it into the box.',
          doubt:
            (marker.fixSource === 'beacon' && unknown) ||
            (!marker.proposed &&
              (aimedByUs(site) || (site.study.approach?.decisionHeightFt === undefined && derived))) ||
            (isWidenedInVain &&
              'But the wider box is only for a beacon that the displaced threshold keeps out of the usual one.'),
          excuse: isAcross ? aimedByUs(site) : derived,
        });
      },
    },
    {
      id: `markers.${kind}.distance`,
      title: `${name} at a typical distance`,
      paragraph: '4-3a, Table 4-1',
      level: 'should',
      check({ point }, { site: { localizer } }, dim) {
        const distanceFt = localizer.course.measure(point)[0] - localizer.thresholdDistanceFt;
        const range = typicalDistancesFt(dim, kind);
        return within(distanceFt, range, 'ft', {
          found: `The beacon is ${feet(distanceFt)} before the threshold; ${feet(range[0])} to ${feet(range[1])} is typical.`,
          remedy: 'Confirm the fix with the Flight Procedures Team.',
          at: point,
        });
      },
    },
    {
      id: `markers.${kind}.clear-zone`,
      title: `${name} clear zones`,
      paragraph: '4-3h, Figure 4-1',
      reads: STANDING,
      level: 'should',
      check(marker, { site: { data, study } }, dim) {
        if (!STANDING.some((role) => data.roles.has(role)))
          return notAssessed('The study has no layer of standing objects.');
        const groundFt = data.ground.elevationFt(...marker.point);
        const sectors = clearSectors(dim, kind, beaconAxes(marker));
        const sights = sectors.flatMap(({ polygons, maxAngleDeg }) =>
          objectsIn(data.objects, STANDING, polygons).map(({ object, part }) => {
            const at = nearestOnShape(marker.point, part);
            const topFt =
              object.elevationFt ??
              verticesOf(object.shape).reduce((z, vertex) => Math.max(z, vertex[2] ?? NaN), -Infinity);
            // A top above sea level needs the beacon's own elevation, which the runway's is no guide to.
            const baseFt = study.markers?.[kind]?.elevationFt ?? groundFt;
            const heightFt = Number.isNaN(topFt)
              ? (object.heightFt ?? NaN) + (data.ground.elevationFt(...at) - groundFt || 0)
              : topFt - baseFt;
            return {
              object,
              at,
              maxAngleDeg,
              angleDeg: toDegrees(
                Math.atan2(heightFt - marker.antennaHeightFt, distanceBetween(at, marker.point)),
              ),
            };
          }),
        );
        const known = sights.filter(({ angleDeg }) => !Number.isNaN(angleDeg));
        const worst = maxBy(known, ({ angleDeg, maxAngleDeg }) => angleDeg - maxAngleDeg);
        const doubt =
          known.length < sights.length &&
          'But the height of an object there, above the beacon, is not known.';
        if (!worst)
          return judge(true, {
            found: `No object is known to rise within ${feet(dim('marker.clear.radiusFt'))} of the beacon.`,
            remedy: '',
            doubt:
              doubt ||
              (objectsNear(data.objects, STANDING, boundsOf([marker.point], MAPPED_WITHIN_FT)).length === 0 &&
                `But no layer has an object within ${feet(MAPPED_WITHIN_FT)}, so they may not reach this far.`),
            at: marker.point,
          });
        return atMost(worst.angleDeg, worst.maxAngleDeg, 'deg', {
          found: `${worst.object.id} stands ${degrees(worst.angleDeg, 0)} above the lower antenna element, in a ${worst.maxAngleDeg}° sector.`,
          remedy: `Remove it, or lower it to under ${worst.maxAngleDeg}°.`,
          doubt,
          at: worst.at,
        });
      },
    },
  ]);
}

const INNER = rulesOn('markers', markerOf('inner'), [
  {
    id: 'markers.inner.edge-distance',
    title: 'Inner marker from the runway edge',
    paragraph: '4-3c(2)',
    level: 'must',
    check({ point }, { site: { runway } }, dim) {
      if (point[0] < -runway.displacedFt) return notApplicable('The beacon is not beside the pavement.');
      const gapFt = Math.abs(point[1]) - runway.widthFt / 2;
      return atLeast(gapFt, dim('marker.inner.edgeFt'), 'ft', {
        found:
          gapFt < 0 ? 'The beacon is on the pavement.' : `The beacon is ${feet(gapFt)} from the runway edge.`,
        remedy: `Move it out to ${feet(runway.widthFt / 2 + dim('marker.inner.edgeFt'))} from the centreline, on frangible couplings.`,
        at: point,
      });
    },
  },
]);

const LIGHT_PLANE = rulesOn('markers', ({ site }) => site, [
  {
    id: 'markers.light-plane',
    title: 'Markers under the approach light plane',
    paragraph: '4-3b',
    level: 'must',
    check({ category, markers, runway, study, data }, _, dim) {
      if (category === 'I') return notApplicable('This is Category I.');
      const under = markers.filter(
        ({ point }) =>
          point[0] < 0 &&
          -point[0] <= runway.approachLightsFt + dim('ofz.pastEndFt') &&
          Math.abs(point[1]) <= dim('lightPlane.halfWidthFt'),
      );
      if (under.length === 0) return notApplicable('No marker stands among the approach lights.');
      if (runway.source === 'none') return NO_ELEVATIONS;
      const topOf = ({ elevationFt, antennaHeightFt }: Marker): number =>
        elevationFt + antennaHeightFt - elevationOn(runway.profile, 0);
      const highestPlaneFt = ({ point }: Marker): number =>
        Math.max(0, -point[0] - dim('ofz.pastEndFt')) / dim('ofz.approach.run');
      const worst = maxBy(under, (marker) => topOf(marker) - highestPlaneFt(marker))!;
      const spec = study.markers?.[worst.kind];
      const assumed =
        (spec?.elevationFt === undefined && !data.ground.demAt(...worst.point)) ||
        (!worst.proposed && spec?.antennaHeightFt === undefined);
      const guessed =
        assumed &&
        `But that rests on defaults: give markers.${worst.kind} an elevationFt and an antennaHeightFt.`;
      return atMost(topOf(worst), highestPlaneFt(worst), 'ft', {
        found: `The ${worst.kind} marker's antenna is ${feet(Math.abs(topOf(worst)), 1)} ${topOf(worst) < 0 ? 'below' : 'above'} the threshold, where the light plane can be at most ${feet(highestPlaneFt(worst), 1)} above it.`,
        remedy: 'Lower it, or move it aside.',
        doubt:
          guessed || (topOf(worst) > 0 && 'Check it against the lights as built: their plane may be level.'),
        excuse: guessed,
        at: worst.point,
      });
    },
  },
]);

export const MARKER_RULES: Rule[] = [...MARKER_KINDS.flatMap(beaconRules), ...INNER, ...LIGHT_PLANE];
