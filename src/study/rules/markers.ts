// Chapter 4: marker beacons, DME and NDB.
import { maxBy } from '../../base/collections.js';
import { degrees, feet, sentenceCase } from '../../base/format.js';
import { clearSectors, markerBox, typicalDistancesFt } from '../../criteria/markers.js';
import { MARKER_KINDS, type MarkerKind } from '../../criteria/vocabulary.js';
import { Axes, distanceBetween, nearestOnShape, verticesOf } from '../../geo/plane.js';
import { elevationOn } from '../../geo/profile.js';
import { toDegrees } from '../../geo/units.js';
import { objectsIn } from '../analyses/nearby.js';
import type { Assessment } from '../assessment.js';
import type { Marker, Site } from '../site/site.js';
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
import { facingIls, sameChannelIls } from './system.js';

const STANDING = ['obstacle', 'building', 'fence', 'power-line', 'vegetation'] as const;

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
      check(marker, { site }) {
        const { box, alongFt, acrossFt, isInside } = boxFit(site, marker);
        const isAcross =
          acrossFt > box.acrossToleranceFt ||
          (alongFt <= box.alongToleranceFt &&
            acrossFt / box.acrossToleranceFt > alongFt / box.alongToleranceFt);
        const unknown = `Give markers.${kind}.distanceFt, the fix that the procedure wants.`;
        return judge(isInside, {
          ...{
            value: isAcross ? acrossFt : alongFt,
            limit: isAcross ? box.acrossToleranceFt : box.alongToleranceFt,
            unit: 'ft',
            basis: box.basis,
            at: marker.point,
          },
          found:
            marker.fixSource === 'beacon'
              ? `The beacon is ${feet(acrossFt)} across the course (±${feet(box.acrossToleranceFt)}).`
              : `The beacon is ${feet(alongFt)} along the course from its fix (±${feet(box.alongToleranceFt)}) and ${feet(acrossFt)} across (±${feet(box.acrossToleranceFt)}).`,
          remedy: 'Move it into the box.',
          doubt: marker.fixSource === 'beacon' && unknown,
          excuse:
            marker.fixSource !== 'study' &&
            !isAcross &&
            `But the fix is only where the glide path would put it. ${unknown}`,
        });
      },
    },
    {
      id: `markers.${kind}.distance`,
      title: `${name} at a typical distance`,
      paragraph: 'Table 4-1',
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
            doubt,
            at: marker.point,
          });
        return atMost(worst.angleDeg, worst.maxAngleDeg, 'deg', {
          found: `${worst.object.id} stands ${degrees(worst.angleDeg, 0)} above the lower antenna element, in a ${worst.maxAngleDeg}° sector.`,
          remedy: 'Remove or lower it.',
          ...{ doubt, at: worst.at },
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

const AIDS = rulesOn('markers', ({ site }) => site, [
  {
    id: 'markers.final-fix',
    title: 'A means to fix the final approach',
    paragraph: '4-1a, 4-2b, 4-3d',
    level: 'should',
    check({ markers, dme, ndb }) {
      const means = [
        markers.some(({ kind }) => kind === 'outer') && 'an outer marker',
        dme && 'a DME',
        ndb && 'an NDB',
      ].find(Boolean);
      return judge(Boolean(means), {
        found: `The study has ${means ?? 'no outer marker, DME or NDB'}.`,
        remedy: '',
        excuse: 'Confirm that radar or another aid gives the fix; otherwise add a DME.',
      });
    },
  },
  {
    id: 'markers.inner.required',
    title: 'Inner marker where a radar altimeter will not serve',
    paragraph: '4-3b',
    level: 'must',
    check({ category, markers, study }) {
      if (category === 'I') return notApplicable('This is Category I.');
      if (markers.some(({ kind }) => kind === 'inner'))
        return { status: 'pass', message: 'The study has an inner marker.' };
      const { radarAltimeter } = study.approach ?? {};
      return judge(radarAltimeter === true, {
        found: radarAltimeter
          ? 'A radar altimeter confirms the decision height.'
          : 'There is no inner marker.',
        remedy: 'Add one: no radar altimeter can confirm the decision height here.',
        excuse:
          radarAltimeter === undefined &&
          'Confirm that a radar altimeter gives the decision height, and set approach.radarAltimeter.',
      });
    },
  },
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
        ...{ excuse: guessed, at: worst.point },
      });
    },
  },
  {
    id: 'dme.sharing',
    title: 'One DME for both ends',
    paragraph: '4-2b',
    level: 'must',
    check(site) {
      if (!site.study.dme?.sharedWith) return notApplicable('No DME is shared.');
      const facing = facingIls(site);
      if (facing?.frequencyMhz === undefined || site.study.localizer?.frequencyMhz === undefined)
        return notAssessed('Give the frequencies of both localizers, the other in "otherIls".');
      return judge(sameChannelIls(site).includes(facing), {
        ...{
          value: facing.frequencyMhz,
          limit: site.localizer.frequencyMhz,
          unit: 'MHz',
          at: site.dme?.point,
        },
        found: `The localizers are on ${site.localizer.frequencyMhz} and ${facing.frequencyMhz} MHz.`,
        remedy: 'Put them on one frequency, or give each its own DME.',
      });
    },
  },
  {
    id: 'ndb.power',
    title: 'NDB power for its class',
    paragraph: '4-4b',
    level: 'must',
    check({ study: { ndb } }, _, dim) {
      if (!ndb) return notApplicable('The study has no NDB.');
      if (ndb.powerW === undefined) return notAssessed('Give ndb.powerW.');
      const limits = {
        'compass-locator': dim('ndb.locator.maxWatts'),
        MH: dim('ndb.mediumHoming.maxWatts'),
        H: Infinity,
      };
      const fitting = (['compass-locator', 'MH', 'H'] as const).find((name) => ndb.powerW! <= limits[name])!;
      const limit = limits[ndb.class ?? fitting];
      return judge(ndb.powerW <= limit, {
        ...{ value: ndb.powerW, limit: limit === Infinity ? undefined : limit, unit: 'W' },
        found: `${ndb.powerW} W is the power of ${fitting === 'compass-locator' ? 'a compass locator' : `class ${fitting}`}.`,
        remedy: 'Reduce it, or have Spectrum Management approve the change of class.',
      });
    },
  },
]);

export const MARKER_RULES: Rule[] = [...MARKER_KINDS.flatMap(beaconRules), ...INNER, ...AIDS];
