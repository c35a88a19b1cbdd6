// 2-5e(1) and 3-6c(1): lines of sight, over the ground, the runway and all that stands.
import { nameOf } from '../../airport/thing.js';
import { STANDS_OR_CARRIES } from '../../airport/traits.js';
import { capitalized, feet } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { antennaEnds } from '../../criteria/end-fire.js';
import { labelOf } from '../../criteria/surfaces/surface.js';
import { boundsOf } from '../../geo/plane.js';
import type { Measurements } from '../../measure/measurements.js';
import type { SightLine, SightPath } from '../../measure/sight.js';
import {
  groundRemedy,
  joinCaveats,
  poorGround,
  SHIFTED_DEM,
  until,
  type Caveat,
} from '../../results/caveat.js';
import type { Site } from '../../site/site.js';
import { endFireOf } from '../glide-slope/end-fire.js';
import { DEFAULT_ARRAY_HEIGHT } from '../localizer/position.js';
import {
  atLeast,
  blaming,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rulesOn,
  worstOutcome,
  type Outcome,
  type Reach,
} from '../rule.js';
import { lookedAt, namesOf, thingsOf } from '../things.js';
import { risksNull } from '../localizer/vertical-null.js';

interface SightCase {
  path: SightPath;
  line: SightLine | undefined;
  /** Such as "the array to 50 ft over the threshold". */
  between: string;
  /** For a line that the ground blocks. */
  remedy(line: SightLine): string;
  /** Why the antenna's own height is in doubt, if it is. */
  heightCaveat?: Caveat | false;
}

function sightOutcome(
  { site, inventory }: Measurements,
  { path, line, between, remedy, heightCaveat }: SightCase,
): Outcome {
  const noDem = `No DEM covers the ground under the line from ${between}.`;
  const unknownCaveat =
    path.unknown.length > 0 &&
    until('object-survey', `But the height of ${namesOf(path.unknown)}, under the line, is not known.`);
  const isSeen = line !== undefined && !path.quality.isEmpty;
  const under = `the line from ${between}`;
  const blame = [
    ...(line?.blockers ?? []).flatMap(({ thing, throughFt, isSure }) => {
      const says = (name: string): string =>
        isSure
          ? `${name} rises ${feet(throughFt, 1)} through ${under}.`
          : `${name} is too near ${under} to tell whether it blocks it.`;
      return blaming([thing], isSure ? 'fail' : 'inconclusive', says).map((each) => ({
        ...each,
        excess: throughFt,
      }));
    }),
    ...blaming(
      path.unknown,
      'not-assessed',
      (name) => `${name} stands under ${under}, and its height is not known.`,
    ),
    ...blaming(
      line?.traffic ?? [],
      'inconclusive',
      (name) => `${name} carries traffic that would block ${under}.`,
    ),
  ];
  if (!line || (!isSeen && line.clearanceFt >= 0 && line.traffic.length === 0))
    return {
      ...notAssessed(
        unknownCaveat ? `${noDem} The height of ${namesOf(path.unknown)} there is not known.` : noDem,
        'fine-dem',
        ...(joinCaveats(unknownCaveat)?.waitsFor ?? []),
      ),
      blame,
    };
  const { clearanceFt, errorFt, source, thing, blockers, traffic } = line;
  const below = thing ? `the top of ${nameOf(thing)}` : path.quality.isEmpty ? 'the runway' : 'the ground';
  const others = thingsOf(blockers.filter((blocker) => blocker.thing !== thing && blocker.throughFt > 0));
  const also =
    others.length > 0
      ? ` ${capitalized(namesOf(others))} also ${others.length > 1 ? 'rise' : 'rises'} through it.`
      : '';
  const isShifted = site.airport.demOffsetFt !== undefined;
  const errorCaveat =
    source === 'runway'
      ? until(
          'fine-dem',
          `But ground that no DEM gives was taken as level with the runway, which may change that by ${feet(errorFt)}.`,
        )
      : isShifted
        ? SHIFTED_DEM
        : until(
            thing ? 'object-survey' : 'ground-survey',
            `That is within the data's accuracy of ${feet(errorFt, 1)}.`,
          );
  return atLeast(clearanceFt, 0, 'ft', {
    found: `The line from ${between} passes ${feet(Math.abs(clearanceFt), 1)} ${clearanceFt < 0 ? 'below' : 'above'} ${below}.${also}${clearanceFt < 0 ? '' : ` ${lookedAt(inventory(), ['stands'])}`}`,
    remedy: thing
      ? `Remove or lower ${nameOf(thing)}, or move the antenna.`
      : path.quality.isEmpty
        ? remedy(line)
        : groundRemedy(path.quality, remedy(line)),
    error: { size: errorFt, caveat: errorCaveat },
    passCaveat: [
      unknownCaveat,
      traffic.length > 0 &&
        until('engineer', `But passing traffic on ${namesOf(traffic)} would block the line.`),
      poorGround(path.quality),
      isShifted && SHIFTED_DEM,
    ],
    failCaveat: heightCaveat,
    basis: 'constructed',
    at: line.point,
    blame,
  });
}

/** Raising the array must not put its first null in the service volume (2-5e(2)), or its top through a surface (2-5b). */
function raisingRemedy(measurements: Measurements, { raiseFt }: SightLine, dim: Reader): string {
  const { site, surfaces } = measurements;
  const { ground, antennaHeightFt, point } = site.localizer;
  const byFt = Math.ceil(raiseFt);
  const needed = `The array would have to be ${feet(byFt)} higher`;
  const instead = 'Lower the ground under the line, or move the array to higher ground.';
  if (risksNull(measurements, antennaHeightFt + byFt, dim))
    return `${needed}, which could put its first null inside the service volume (2-5e(2)). ${instead}`;
  const limit = surfaces.limitAt(point);
  if (limit && ground.elevationFt + antennaHeightFt + byFt > limit.elevationFt)
    return `${needed}, which would take it through the ${labelOf(limit.surface)} (2-5b). ${instead}`;
  return `Raise the array by ${feet(byFt)}, on fill or a platform.`;
}

function fromArray(
  measurements: Measurements,
  line: SightLine | undefined,
  target: string,
  dim: Reader,
  fallback = '',
): Outcome {
  const { localizer } = measurements.site;
  return sightOutcome(measurements, {
    path: measurements.localizerSight().path,
    line,
    between: `the array to ${target}`,
    remedy: (blocked) => raisingRemedy(measurements, blocked, dim) + fallback,
    heightCaveat: !localizer.isHeightKnown && DEFAULT_ARRAY_HEIGHT,
  });
}

const UNDER_COURSE: Reach<Site> = {
  traits: STANDS_OR_CARRIES,
  bounds: ({ localizer, criteria }) =>
    boundsOf([localizer.point, [0, 0]], criteria.reader()('sightLine.halfWidthFt')),
};

export const LOCALIZER_SIGHT_RULES = rulesOn('localizer', ({ site }) => site, [
  {
    id: 'localizer.line-of-sight',
    title: 'Line of sight to the threshold crossing height',
    paragraph: '2-5e(1)',
    level: 'should',
    needsMapped: ['standing-things'],
    reach: UNDER_COURSE,
    check(site, measurements, dim) {
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const sight = measurements.localizerSight();
      const heightFt = site.glideSlope?.tchFt ?? 50;
      const relaxedFt = dim('localizer.sight.relaxedHeightFt');
      const higher =
        site.category === 'I' && !sight.path.quality.isEmpty ? sight.overThreshold(relaxedFt) : undefined;
      const fallback =
        higher && higher.clearanceFt > higher.errorFt && sight.path.unknown.length === 0
          ? ` The array does see a point ${feet(relaxedFt)} up, which may serve where no upgrade is planned.`
          : '';
      return fromArray(
        measurements,
        sight.overThreshold(heightFt),
        `${feet(heightFt, 1)} over the threshold`,
        dim,
        fallback,
      );
    },
  },
  {
    id: 'localizer.rollout',
    title: 'Line of sight along the rollout',
    paragraph: '2-5e(1)',
    level: 'must',
    needsMapped: ['standing-things'],
    reach: UNDER_COURSE,
    check(site, measurements, dim) {
      if (site.category !== 'III') return notApplicable('Only Category III gives rollout guidance.');
      if (site.runway.source === 'none') return NO_ELEVATIONS;
      const heightFt = dim('localizer.rollout.heightFt');
      const line = measurements.localizerSight().alongRollout(heightFt, dim('localizer.rollout.endFt'));
      return fromArray(measurements, line, `an aircraft ${feet(heightFt)} over the runway`, dim);
    },
  },
]);

export const MONITOR_SIGHT_RULES = rulesOn('glide-slope', endFireOf, [
  {
    id: 'end-fire.sight-lines',
    title: 'Line of sight to the field monitors',
    paragraph: '3-6c(1)',
    level: 'must',
    turnsOn: ['glideSlope.type'],
    needsMapped: ['standing-things'],
    reach: {
      traits: STANDS_OR_CARRIES,
      bounds: ({ endFire }, { site }) =>
        boundsOf(endFire!.antennas.flatMap(antennaEnds), site.criteria.reader()('sightLine.halfWidthFt')),
    },
    check(_, measurements) {
      const sights = measurements
        .monitorSights()
        .toSorted((a, b) => (a.line?.clearanceFt ?? Infinity) - (b.line?.clearanceFt ?? Infinity));
      return worstOutcome(
        sights.map(({ label, path, line }) =>
          sightOutcome(measurements, {
            path,
            line,
            between: `the rear antenna to ${label.replace('Field', 'field')}`,
            remedy: () => 'Cut the ground between them, or raise the monitor.',
          }),
        ),
      );
    },
  },
]);
