// 2-1, 2-4 and 2-7: the localizer's channel, course and array.
import { degrees, feet } from '../../base/format.js';
import { pairedGlideSlopeMhz } from '../../criteria/frequencies.js';
import { ARRAY_FACTS, courseWidthFt, tailoredCourseWidthDeg } from '../../criteria/localizer.js';
import { until } from '../../results/caveat.js';
import { atLeast, atMost, judge, notApplicable, notAssessed, rounded, rulesOn, within } from '../rule.js';
import { verticalNullOutcome } from './vertical-null.js';

export const LOCALIZER_SIGNAL_RULES = rulesOn('localizer', ({ site }) => site.localizer, [
  {
    id: 'localizer.channel',
    title: 'Localizer channel',
    paragraph: '2-1a',
    level: 'must',
    check({ frequencyMhz }, { site }) {
      if (site.study.localizer?.frequencyMhz === undefined)
        return notAssessed("The study does not give the localizer's frequency.", 'localizer-frequency');
      const isChannel = pairedGlideSlopeMhz(frequencyMhz) !== undefined;
      return judge(isChannel, {
        value: frequencyMhz,
        unit: 'MHz',
        found: `The frequency of ${frequencyMhz} MHz is ${isChannel ? 'one' : 'not one'} of the 40 localizer channels.`,
        remedy:
          'Use one of those channels, which run from 108.10 to 111.95 MHz, on the odd tenths and 0.05 above them.',
      });
    },
  },
  {
    id: 'localizer.course-width',
    title: 'Course width',
    paragraph: '2-1c',
    level: 'must',
    check({ courseWidthDeg, thresholdDistanceFt, proposed, alignment }, { site }, dim) {
      const tailoredDeg = tailoredCourseWidthDeg(dim, thresholdDistanceFt);
      const [maxDeg, minFt] = [dim('localizer.course.maxWidthDeg'), dim('localizer.course.minWidthFt')];
      const widthFt = courseWidthFt(courseWidthDeg, thresholdDistanceFt);
      const found = `The course is ${degrees(courseWidthDeg)} wide, or ${feet(widthFt)} at the threshold.`;
      if (rounded(courseWidthDeg, 'deg') > maxDeg)
        return atMost(courseWidthDeg, maxDeg, 'deg', {
          found,
          remedy: `Narrow the course to ${degrees(tailoredDeg)}.`,
        });
      if (alignment === 'lda' && rounded(widthFt, 'ft') < minFt)
        return notApplicable('An LDA this near the threshold has no width there to tailor.');
      const passCaveat =
        !proposed &&
        site.study.localizer?.courseWidthDeg === undefined &&
        until('course-width', 'But that is the tailored width, and the commissioned width is not given.');
      if (site.category === 'I' || rounded(widthFt, 'ft') < minFt) {
        // 2-1c sets the least width for a course that is not tailored, and a capped one is tailored.
        const farFt = Math.ceil(minFt / courseWidthFt(maxDeg, 1));
        return atLeast(widthFt, minFt, 'ft', {
          found,
          passCaveat,
          remedy: `Widen the course to ${degrees(tailoredDeg)}.`,
          failCaveat:
            rounded(courseWidthDeg, 'deg') === maxDeg &&
            until(
              'engineer',
              `That is the widest course allowed, and it is still under ${feet(minFt)}. Move the array to ${feet(farFt)} from the threshold, or confirm that the limit on the angle governs.`,
            ),
        });
      }
      const toleranceDeg = dim('localizer.course.tailoredToleranceDeg');
      return within(
        courseWidthDeg,
        [tailoredDeg - toleranceDeg, Math.min(maxDeg, tailoredDeg + toleranceDeg)],
        'deg',
        {
          found,
          passCaveat,
          remedy: `A Category ${site.category} course must be tailored. Set its width to ${degrees(tailoredDeg)}.`,
        },
      );
    },
  },
  {
    id: 'localizer.single-frequency',
    title: 'Limits on single-frequency arrays',
    paragraph: '1-16c(3), 2-4a, 2-7b(4)',
    level: 'must',
    turnsOn: ['localizer.array'],
    check({ array, thresholdDistanceFt, courseWidthDeg }, { site }, dim) {
      const { dualFrequency, conventional, elements } = ARRAY_FACTS[array];
      if (dualFrequency) return notApplicable(`The ${array} array is dual frequency.`);
      if (site.category !== 'I')
        return judge(false, {
          found: `The ${array} array is single frequency, which serves only Category I.`,
          remedy: 'Use a dual-frequency array.',
        });
      if (!conventional)
        return { status: 'pass', found: `The ${array} array may serve Category I at any distance.` };
      const remedy = 'Use a wide-aperture or a dual-frequency array.';
      const maxFt = dim('localizer.singleFrequency.maxDistanceFt');
      const minDeg = dim(`localizer.singleFrequency.${elements === 8 ? 8 : 14}.minWidthDeg`);
      const found = `The ${array} array is ${feet(thresholdDistanceFt)} from the threshold (at most ${feet(maxFt)}), with a ${degrees(courseWidthDeg)} course (at least ${degrees(minDeg)}, Table 2-2).`;
      const distance = atMost(thresholdDistanceFt, maxFt, 'ft', { found, remedy });
      return distance.status === 'pass' && rounded(courseWidthDeg, 'deg') < minDeg
        ? atLeast(courseWidthDeg, minDeg, 'deg', {
            found,
            remedy: 'Widen the course, or use a wide-aperture or a dual-frequency array.',
          })
        : distance;
    },
  },
  {
    id: 'localizer.bidirectional',
    title: 'No new bidirectional arrays',
    paragraph: '1-10d, 2-1b, 2-4d',
    level: 'must',
    turnsOn: ['localizer.array'],
    check({ array, proposed }) {
      const { bidirectional } = ARRAY_FACTS[array];
      return judge(!bidirectional, {
        found: `The ${array} array is ${bidirectional ? 'bidirectional' : 'unidirectional'}.`,
        remedy:
          'New bidirectional arrays are not authorized. Use a log-periodic array, and a facing localizer for the other end.',
        failCaveat:
          !proposed &&
          until(
            'engineer',
            'It may stay if its back course is kept, but a new establishment may not use one.',
          ),
      });
    },
  },
  {
    id: 'localizer.vertical-null',
    title: 'First vertical null above the service volume',
    paragraph: '2-5e(2)',
    level: 'must',
    check: (_, measurements, dim) => verticalNullOutcome(measurements, dim),
  },
]);
