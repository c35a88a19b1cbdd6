// 2-1d to 2-1f, and 2-5f: the predicted localizer course.
import { minBy } from '../../base/collections.js';
import { degrees, feet, number } from '../../base/format.js';
import { valueOf } from '../../base/measured.js';
import type { Reader } from '../../criteria/dimensions.js';
import type { Category } from '../../criteria/vocabulary.js';
import type { ModeledLocalizer } from '../../measure/signal/course.js';
import type { Measurements } from '../../measure/measurements.js';
import { joinCaveats, until } from '../../results/caveat.js';
import {
  courseCaveat,
  courseGroundCaveat,
  defaultArrayCaveat,
  reflectorCaveats,
} from '../../results/signal-caveats.js';
import type { CoursePrediction, CourseStructure, CourseZone } from '../../signal/localizer/index.js';
import type { Site } from '../../site/site.js';
import {
  bendBlame,
  blameText,
  hollowCaveat,
  leavesAlone,
  leftOutBlame,
  NOISE_SHARE,
  signalReach,
  unpredictedBlame,
} from './bends.js';
import {
  atLeast,
  atMost,
  notAssessed,
  type Outcome,
  type Rule,
  type RuleDefinition,
  type Verdict,
} from '../rule.js';

interface PredictedCourse {
  course: CoursePrediction;
  localizer: ModeledLocalizer;
}

/** On ground that the model leaves out, only a bend this many times its limit is taken for a failure. */
const SURE_FAILURE_SHARE = 2;

function predictedCourseOf(measurements: Measurements): PredictedCourse | Outcome {
  const { site, inventory, reflectors, course, modeledLocalizer } = measurements;
  const localizer = modeledLocalizer();
  const hasBuildings = inventory().rolesMapped(['reflects']).includes('building');
  // Constructed feeds among no reflectors give a straight course, which tells nothing about the site.
  if (!hasBuildings && !site.study.localizer?.elements && reflectors().modeled.length === 0) {
    const later = localizer.kind === 'measured' && [
      reflectorCaveats(measurements, 'localizer'),
      defaultArrayCaveat(measurements),
      courseGroundCaveat(measurements),
    ];
    return notAssessed(
      'The study has no building layer, so there is nothing to predict the course from.',
      ...(joinCaveats(later)?.waitsFor ?? ['engineer' as const]),
    );
  }
  if (localizer.kind === 'not-measured')
    return notAssessed(`There is no prediction: ${localizer.reason}.`, 'engineer');
  return { course: valueOf(course())!, localizer: localizer.value };
}

/** A rule on the course. Only the one on structure blames what could not be predicted. */
function courseRule({ check, ...definition }: RuleDefinition<PredictedCourse>): Rule {
  return {
    ...definition,
    analysis: 'signal',
    reach: REACH,
    noiseShare: NOISE_SHARE,
    check(measurements, dim) {
      const predicted = predictedCourseOf(measurements);
      return 'status' in predicted
        ? { ...predicted, blame: definition.blameUnchosen?.(measurements) }
        : check(predicted, measurements, dim);
    },
  };
}

const REACH = signalReach('localizer', (most, { site, course }) => {
  const prediction = valueOf(course())!;
  const dim = site.criteria.reader();
  const [edges, limitUa] = [[passingShare(prediction, dim), 1], alignmentLimitUa(site.category, dim)];
  return (
    leavesAlone(most, prediction.worst.shareOfLimit, edges) &&
    leavesAlone({ ...most, limitUa }, Math.abs(prediction.meanUa) / limitUa, edges)
  );
});

/** The share of a limit under which a prediction may pass. */
export const passingShare = ({ feeds }: Pick<CoursePrediction, 'feeds'>, dim: Reader): number =>
  feeds === 'constructed' ? dim('course.constructedFeeds.passPercent') / 100 : 1;

const alignmentLimitUa = (category: Category, dim: Reader): number =>
  dim(`course.alignment.category${category}Ua`);

/** The bend that 95% of a zone stays within, at the limit where its peak is. */
const usualBendUa = ({ shareOfLimit, peak }: CourseZone): number => shareOfLimit * peak.limitUa;

/** The greater of the shares that the structure and the alignment use of their limits. */
export function usedCourseShare({ worst, meanUa }: CourseStructure, { category, criteria }: Site): number {
  return Math.max(worst.shareOfLimit, Math.abs(meanUa) / alignmentLimitUa(category, criteria.reader()));
}

const CONSTRUCTED = until(
  'localizer-feeds',
  "But the array's feeds are constructed, not the maker's, so only a result under half the limit can pass.",
);

/** `shareIn` gives the share of its limit that the rule's value uses. */
function caveatsOf(
  shareIn: (course: CoursePrediction) => number,
  { course, localizer }: PredictedCourse,
  measurements: Measurements,
  dim: Reader,
): Pick<Verdict, 'passCaveat' | 'failCaveat' | 'basis'> {
  const [share, mostShare] = [shareIn(course), passingShare(course, dim)];
  return {
    passCaveat: courseCaveat(measurements) ?? (mostShare < 1 && share >= mostShare && CONSTRUCTED),
    failCaveat: share > 1 && [
      defaultArrayCaveat(measurements),
      share < SURE_FAILURE_SHARE && courseGroundCaveat(measurements),
      hollowCaveat(measurements, (lowered) => shareIn(localizer.among(lowered).prediction) > 1),
    ],
    basis: 'unverified',
  };
}

const groundText = ({ signalSite }: ModeledLocalizer): string =>
  signalSite.plane ? '' : ' No fine DEM gives the ground at the array, so it is taken as level.';

const placeText = (distanceFt: number): string =>
  `${feet(Math.abs(distanceFt))} ${distanceFt < 0 ? 'past' : 'before'} the threshold`;

const DEFINITIONS: RuleDefinition<PredictedCourse>[] = [
  {
    id: 'signal.course-structure',
    title: 'Predicted course structure',
    paragraph: '2-1e, 2-1f, 2-5f',
    level: 'should',
    blameUnchosen: (measurements) => unpredictedBlame(measurements, 'localizer'),
    check(predicted, measurements, dim) {
      const { course, localizer } = predicted;
      const { worst, zones, reflectorsByZone } = course;
      const { bendUa, distanceFt, limitUa } = worst.peak;
      const bends = reflectorsByZone[zones.indexOf(worst)]!;
      const found =
        bendUa < 0.05
          ? 'Nothing that was modeled bends the course.'
          : `The course is worst in zone ${worst.zone}, where 95% of it is within ${number(usualBendUa(worst), 1)} µA. The peak is ${number(bendUa, 1)} µA, ${placeText(distanceFt)}.${blameText(measurements, 'localizer', bends)}`;
      return atMost(usualBendUa(worst), limitUa, 'uA', {
        found: found + groundText(localizer),
        remedy: 'Move, turn or screen those reflectors, or use an array with a narrower beam (2-7b).',
        ...caveatsOf((each) => each.worst.shareOfLimit, predicted, measurements, dim),
        blame: [
          ...bendBlame(measurements, 'localizer', course.reflectors),
          ...leftOutBlame(measurements, 'localizer'),
        ],
        at: [-distanceFt, 0],
      });
    },
  },
  {
    id: 'signal.course-alignment',
    title: 'Predicted course alignment',
    paragraph: '2-1e, Order 8200.1',
    level: 'should',
    check(predicted, measurements, dim) {
      const { course, localizer } = predicted;
      const [shiftUa, limitUa] = [Math.abs(course.meanUa), alignmentLimitUa(measurements.site.category, dim)];
      const side = shiftUa < 0.05 ? '' : ` fly ${course.meanUa > 0 ? 'right' : 'left'}`;
      return atMost(shiftUa, limitUa, 'uA', {
        found: `From point A to point B, the needle on the course averages ${number(shiftUa, 1)} µA${side}.${groundText(localizer)}`,
        remedy: 'Expect to realign the course, or remove what reflects or shades one side of it.',
        ...caveatsOf(({ meanUa }) => Math.abs(meanUa) / limitUa, predicted, measurements, dim),
        blame: bendBlame(measurements, 'localizer', course.reflectorsByZone[1]!, false),
      });
    },
  },
  {
    id: 'signal.course-clearance',
    title: 'Predicted clearance beside the course',
    paragraph: '2-1d',
    level: 'must',
    check({ course, localizer }, measurements, dim) {
      const { sector, leastUa, angleDeg, limitUa } = minBy(
        course.clearances,
        (each) => each.leastUa / each.limitUa,
      )!;
      const share = passingShare(course, dim);
      // Constructed feeds were made to meet the limits, so what counts is how much of their margin the site takes.
      const keepsMargin =
        share === 1 ||
        course.clearances.every((each, i) => {
          const clearUa = localizer.clear().clearances[i]!.leastUa;
          return clearUa - each.leastUa < share * (clearUa - each.limitUa);
        });
      return atLeast(leastUa, limitUa, 'uA', {
        found: `The clearance is nearest to its limit in sector ${sector}: ${number(leastUa)} µA, ${degrees(Math.abs(angleDeg), 1)} ${angleDeg > 0 ? 'right' : 'left'} of the course.${groundText(localizer)}`,
        remedy: 'Remove what reflects or shades the signal there, or change the array or its course width.',
        passCaveat:
          courseCaveat(measurements) ??
          (!keepsMargin &&
            until(
              'localizer-feeds',
              "But the array's feeds are constructed, not the maker's, and less than half of their margin is left.",
            )),
        failCaveat: leastUa < limitUa && [
          defaultArrayCaveat(measurements),
          share < 1 &&
            leastUa > share * limitUa &&
            until(
              'localizer-feeds',
              "But the array's feeds are constructed, and the maker's may give more clearance.",
            ),
          hollowCaveat(measurements, (lowered) =>
            localizer.among(lowered).prediction.clearances.some((each) => each.leastUa < each.limitUa),
          ),
        ],
        basis: 'unverified',
      });
    },
  },
];

export const COURSE_RULES = DEFINITIONS.map(courseRule);
