// 2-1d to 2-1f, and 2-5f: the predicted localizer course.
import { minBy } from '../base/collections.js';
import { degrees, feet, number } from '../base/format.js';
import type { Reader } from '../criteria/dimensions.js';
import type { Category } from '../criteria/vocabulary.js';
import type { ModeledLocalizer } from '../measure/course.js';
import type { Measurements } from '../measure/measurements.js';
import { courseCaveat, courseGroundCaveat, defaultArrayCaveat } from '../measure/signal-caveat.js';
import type { CoursePrediction, CourseStructure, CourseZone } from '../signal/localizer/index.js';
import type { Site } from '../site/site.js';
import { blamedThings, blameText, thingsLeftOut } from './bends.js';
import { atLeast, atMost, notAssessed, rulesOn, type Outcome, type Verdict } from './rule.js';

interface PredictedCourse {
  course: CoursePrediction;
  localizer: ModeledLocalizer;
}

/** On ground that the model leaves out, only a bend this many times its limit is taken for a failure. */
const SURE_FAILURE_SHARE = 2;

function predictedCourseOf(measurements: Measurements): PredictedCourse | Outcome {
  const { site, inventory, reflectors, course, modeledLocalizer } = measurements;
  const hasBuildings = inventory().rolesMapped(['reflects']).includes('building');
  // Constructed feeds among no reflectors give a straight course, which tells nothing about the site.
  if (!hasBuildings && !site.study.localizer?.elements && reflectors().modeled.length === 0)
    return notAssessed('The study has no building layer, so there is nothing to predict the course from.');
  const [prediction, localizer] = [course(), modeledLocalizer()];
  if (prediction.kind === 'not-measured') return notAssessed(`There is no prediction: ${prediction.reason}.`);
  if (localizer.kind === 'not-measured') return notAssessed(`There is no prediction: ${localizer.reason}.`);
  return { course: prediction.value, localizer: localizer.value };
}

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

const CONSTRUCTED =
  "But the array's feeds are constructed, not the maker's, so only a result under half the limit can pass.";

function caveatsOf(
  share: number,
  course: CoursePrediction,
  measurements: Measurements,
  dim: Reader,
): Pick<Verdict, 'passCaveat' | 'failCaveat' | 'basis'> {
  const mostShare = passingShare(course, dim);
  return {
    passCaveat: courseCaveat(measurements) ?? (mostShare < 1 && share >= mostShare && CONSTRUCTED),
    failCaveat:
      defaultArrayCaveat(measurements) ?? (share < SURE_FAILURE_SHARE && courseGroundCaveat(measurements)),
    basis: 'unverified',
  };
}

const groundText = ({ signalSite }: ModeledLocalizer): string =>
  signalSite.plane ? '' : ' No fine DEM gives the ground at the array, so it is taken as level.';

const placeText = (distanceFt: number): string =>
  `${feet(Math.abs(distanceFt))} ${distanceFt < 0 ? 'past' : 'before'} the threshold`;

export const COURSE_RULES = rulesOn('signal', predictedCourseOf, [
  {
    id: 'signal.course-structure',
    title: 'Predicted course structure',
    paragraph: '2-1e, 2-1f, 2-5f',
    level: 'should',
    check({ course, localizer }, measurements, dim) {
      const { worst, zones, reflectorsByZone } = course;
      const { bendUa, distanceFt, limitUa } = worst.peak;
      const [reflectors, bends] = [measurements.reflectors(), reflectorsByZone[zones.indexOf(worst)]!];
      const found =
        bendUa < 0.05
          ? 'Nothing that was modeled bends the course.'
          : `The course is worst in zone ${worst.zone}, where 95% of it is within ${number(usualBendUa(worst), 1)} µA. The peak is ${number(bendUa, 1)} µA, ${placeText(distanceFt)}.${blameText(reflectors, bends)}`;
      return atMost(usualBendUa(worst), limitUa, 'uA', {
        found: found + groundText(localizer),
        remedy: 'Move, turn or screen those reflectors, or use an array with a narrower beam (2-7b).',
        ...caveatsOf(worst.shareOfLimit, course, measurements, dim),
        things: [
          ...blamedThings(reflectors, bends),
          ...(worst.shareOfLimit > 1 ? [] : thingsLeftOut(measurements.courseGaps())),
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
    check({ course, localizer }, measurements, dim) {
      const [shiftUa, limitUa] = [Math.abs(course.meanUa), alignmentLimitUa(measurements.site.category, dim)];
      const side = shiftUa < 0.05 ? '' : ` fly ${course.meanUa > 0 ? 'right' : 'left'}`;
      return atMost(shiftUa, limitUa, 'uA', {
        found: `From point A to point B, the needle on the course averages ${number(shiftUa, 1)} µA${side}.${groundText(localizer)}`,
        remedy: 'Expect to realign the course, or remove what reflects or shades one side of it.',
        ...caveatsOf(shiftUa / limitUa, course, measurements, dim),
        things: blamedThings(measurements.reflectors(), course.reflectorsByZone[1]!),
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
            "But the array's feeds are constructed, not the maker's, and less than half of their margin is left."),
        failCaveat:
          defaultArrayCaveat(measurements) ??
          (share < 1 &&
            leastUa > share * limitUa &&
            "But the array's feeds are constructed, and the maker's  may give more clearance."),
        basis: 'unverified',
      });
    },
  },
]);
