// 4-3: where the marker beacons stand.
import { nameOf } from '../../airport/thing.js';
import { UNDER_SURFACES } from '../../airport/traits.js';
import { maxBy } from '../../base/collections.js';
import { degrees, feet, sentenceCase } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { typicalDistancesFt } from '../../criteria/markers.js';
import { MARKER_KINDS, type MarkerKind } from '../../criteria/vocabulary.js';
import { boundsOf } from '../../geo/plane.js';
import { elevationOn } from '../../geo/profile.js';
import { clearZoneOf, hillBeside } from '../../measure/markers/zones.js';
import type { Measurements } from '../../measure/measurements.js';
import { until } from '../../results/caveat.js';
import { boxFit } from '../../site/marker-boxes.js';
import type { Marker } from '../../site/site.js';
import { defaultCourseCaveat } from '../localizer/offset.js';
import {
  atLeast,
  atMost,
  blaming,
  eachThing,
  judge,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rulesOn,
  within,
  worstOutcome,
  type Outcome,
  type Rule,
} from '../rule.js';
import { namesOf } from '../things.js';

/** A layer's edge is not known, so an object this near is taken to show that it covers the beacon. */
const MAPPED_WITHIN_FT = 6000;

const markerOf =
  (kind: MarkerKind) =>
  ({ site }: Measurements): Marker | Outcome =>
    site.markers.find((marker) => marker.kind === kind) ?? notApplicable(`The study has no ${kind} marker.`);

function clearOfThings(marker: Marker, measurements: Measurements, dim: Reader): Outcome {
  const inventory = measurements.inventory();
  const noLayer = notAssessed('The study has no layer of standing objects.', 'obstacles', 'marker-obstacles');
  if (!inventory.holds(...UNDER_SURFACES)) return noLayer;
  const { sights, unknown } = clearZoneOf(measurements, marker, dim);
  const [worst, ...rest] = eachThing(sights, ({ thing, at, angleDeg, errorDeg, maxAngleDeg }) =>
    atMost(angleDeg, maxAngleDeg, 'deg', {
      found: `The top of ${nameOf(thing)} is ${degrees(angleDeg, 0)} above the lower antenna element, in a sector of the ${marker.kind} marker that must be clear above ${maxAngleDeg}°.`,
      remedy: `Remove that object, or lower it to under ${maxAngleDeg}°.`,
      error: { size: errorDeg, caveat: until('object-survey', 'That is within the accuracy of its height.') },
      at,
    }),
  );
  const { status, caveat, waitsFor, ...nearest } =
    worst ??
    ({
      found: `No object is known to rise within ${feet(dim('marker.clear.radiusFt'))} of the beacon.`,
      at: marker.point,
    } as Outcome);
  const unseen = judge(true, {
    ...nearest,
    remedy: '',
    blame: blaming(
      unknown,
      'not-assessed',
      (thing) => `${thing} is near the ${marker.kind} marker, at a height above it that is not known.`,
    ),
    passCaveat: [
      unknown.length > 0 &&
        until('object-survey', `But the height of ${namesOf(unknown)} above the beacon is not known.`),
      !inventory.isMappedNear(['stands'], boundsOf([marker.point], MAPPED_WITHIN_FT)) &&
        until(
          'marker-obstacles',
          `But nothing at all is mapped as standing within ${feet(MAPPED_WITHIN_FT)}, so the layers may not reach this far.`,
        ),
    ],
  });
  const outcome = worstOutcome([...(worst ? [worst, ...rest] : []), unseen]);
  return outcome.blame!.length === 0 && !inventory.maps(...UNDER_SURFACES) ? noLayer : outcome;
}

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
        const unknown = until(
          'marker-fixes',
          'But the study does not give the fix that the procedure needs.',
        );
        const derived =
          marker.fixSource !== 'study' &&
          until('marker-fixes', 'But the fix is assumed to be where the glide path would put it.');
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
              ? `The beacon is ${feet(acrossFt)} from the course, where ${feet(box.acrossToleranceFt)} is allowed.`
              : `The beacon is ${feet(alongFt)} from its fix along the course and ${feet(acrossFt)} across it, where ${feet(box.alongToleranceFt)} and ${feet(box.acrossToleranceFt)} are allowed.`,
          remedy: 'Move the beacon to within those tolerances.',
          passCaveat: [
            marker.fixSource === 'beacon' && unknown,
            !marker.proposed && [
              defaultCourseCaveat(site),
              site.study.approach?.decisionHeightFt === undefined && derived,
            ],
            isWidenedInVain &&
              until(
                'engineer',
                'But the wider box is only for a beacon that the displaced threshold keeps out of the usual one.',
              ),
          ],
          failCaveat: isAcross ? defaultCourseCaveat(site) : derived,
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
      reach: {
        traits: UNDER_SURFACES,
        bounds: ({ point }, { site }) => boundsOf([point], site.criteria.reader()('marker.clear.radiusFt')),
      },
      level: 'should',
      check(marker, measurements, dim) {
        const hill = hillBeside(measurements.site, marker, dim);
        const things = clearOfThings(marker, measurements, dim);
        if (!hill) return things;
        const ground = atMost(hill.angleDeg, hill.maxAngleDeg, 'deg', {
          found: `The ground rises ${degrees(hill.angleDeg, 0)} above the lower antenna element, in a ${hill.maxAngleDeg}° sector.`,
          remedy: 'Raise the antenna, or move it away from the slope.',
          at: hill.at,
        });
        return worstOutcome([ground, things]);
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
        remedy: `Move the beacon out to ${feet(runway.widthFt / 2 + dim('marker.inner.edgeFt'))} from the centerline, on frangible couplings.`,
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
    check({ category, markers, runway, study }, _, dim) {
      if (category === 'I') return notApplicable('This rule is for Category II and III.');
      const under = markers.filter(
        ({ point }) =>
          point[0] < 0 &&
          -point[0] <= runway.approachLightsFt + dim('ofz.pastEndFt') &&
          Math.abs(point[1]) <= dim('lightPlane.halfWidthFt'),
      );
      if (under.length === 0) return notApplicable('No marker stands among the approach lights.');
      if (runway.source === 'none') return NO_ELEVATIONS;
      const topOf = ({ ground, antennaHeightFt }: Marker): number =>
        ground.elevationFt + antennaHeightFt - elevationOn(runway.profile, 0);
      const percent = study.runway.lightPlanePercent;
      const highestPlaneFt = ({ point }: Marker): number =>
        Math.max(0, -point[0] - dim('ofz.pastEndFt')) *
        (percent === undefined ? 1 / dim('ofz.approach.run') : percent / 100);
      const worst = maxBy(under, (marker) => topOf(marker) - highestPlaneFt(marker))!;
      const spec = study.markers?.[worst.kind];
      const assumed =
        worst.ground.source === 'runway' || (!worst.proposed && spec?.antennaHeightFt === undefined);
      const guessed =
        assumed && until('marker-heights', "But the antenna's height, or the ground under it, is assumed.");
      const planeFt = highestPlaneFt(worst);
      return atMost(topOf(worst), planeFt, 'ft', {
        found: `The ${worst.kind} marker's antenna is ${feet(Math.abs(topOf(worst)), 1)} ${topOf(worst) < 0 ? 'below' : 'above'} the threshold, where the light plane ${percent === undefined ? 'can be at most' : 'is'} ${feet(Math.abs(planeFt), 1)} ${planeFt < 0 ? 'below' : 'above'} it.`,
        remedy: 'Lower the antenna, or move it aside.',
        passCaveat: [
          guessed,
          percent === undefined &&
            under.some((marker) => topOf(marker) > 0) &&
            until('light-plane', 'But that plane may be level.'),
        ],
        failCaveat: guessed,
        at: worst.point,
      });
    },
  },
]);

export const MARKER_RULES: Rule[] = [...MARKER_KINDS.flatMap(beaconRules), ...INNER, ...LIGHT_PLANE];
