// What the terminal and the report both say of a grading design.
import { count, feet, list, number, volumesText } from '../../base/format.js';
import { SQUARE_FEET_PER_ACRE } from '../../geo/units.js';
import type { Grading } from '../../grading/design.js';
import type { Proof } from '../../grading/proof.js';
import { gradingHelps, worstBendUa } from '../report/signal.js';
import type { SiteVerdict } from '../verdict.js';

/** The answer first, and then whole sentences. */
export function gradingAnswer(
  grading: Grading,
  { findings, signal }: Proof,
): Pick<SiteVerdict, 'status' | 'answer'> & { lines: string[] } {
  const { surface, works, cutCubicYards, fillCubicYards, areaSqFt, sideSlope, drains } = grading;
  const open = findings
    .filter(({ isOfGround, after }) => isOfGround && after.status !== 'pass')
    .map(({ after }) => after);
  const fails = open.some(({ status }) => status === 'fail');
  const broken = findings.filter(
    ({ isOfGround, before, after }) => !isOfGround && after.status === 'fail' && before.status !== 'fail',
  );
  const mendsSignal = findings.some(
    ({ before, after }) =>
      after.id.startsWith('signal.') && before.status === 'fail' && after.status !== 'fail',
  );
  const status = fails || broken.length > 0 ? 'fail' : open.length > 0 ? 'inconclusive' : 'pass';
  const remaining = open.map(({ title, status: own, found, caveat }) =>
    `${title} ${own === 'fail' ? 'fails' : 'is unsettled'}. ${found} ${caveat ?? ''}`.trim(),
  );
  const why = fails
    ? [
        'The design leaves pavement and buildings alone. If one is in the way, move the antenna or use another type.',
      ]
    : [];
  if (!surface) {
    const answer = fails
      ? 'Grading cannot mend this ground.'
      : open.length > 0
        ? 'Nothing is known to need grading, but not every rule is settled.'
        : 'Grading buys nothing: the ground passes as it is.';
    return { status, answer, lines: [...remaining, ...why] };
  }

  const outcome = fails
    ? 'The graded site still fails roughness or grading.'
    : open.length > 0
      ? `The graded site fails no rule on roughness or grading, but ${count(open.length, 'is', 'are')} unsettled.`
      : 'The graded site passes roughness and grading.';
  const path = works.some(({ facility }) => facility === 'glide slope') ? signal : null;
  const buysNothing = path?.graded && !gradingHelps(path) && !mendsSignal;
  const undrained = drains.filter(({ outlet }) => !outlet).length;
  const lines = [
    buysNothing && outcome,
    path?.graded &&
      `The worst predicted bend is ${number(worstBendUa(path), 1)} µA as the ground is, and ${number(worstBendUa(path.graded), 1)} µA after grading.`,
    `It takes ${volumesText(cutCubicYards, fillCubicYards)}, over ${number(areaSqFt / SQUARE_FEET_PER_ACRE, 2)} acres, with side slopes of ${sideSlope}:1.`,
    drains.length > 0 &&
      `It would hold back water in ${count(drains.length, 'place')}, up to ${feet(Math.max(...drains.map(({ depthFt }) => depthFt)), 1)} deep. ${undrained > 0 ? `No lower ground near the work can drain ${number(undrained)} of them, so an outfall must be designed.` : 'The drawing shows a pipe for each.'}`,
    broken.length > 0 &&
      `On the new ground these fail, which did not before: ${list(broken.map(({ after }) => after.title))}.`,
    ...remaining,
    ...why,
  ];
  return {
    status: buysNothing && status === 'pass' ? 'inconclusive' : status,
    answer: buysNothing ? 'Grading buys next to nothing in the predicted glide path.' : outcome,
    lines: lines.filter((line) => typeof line === 'string'),
  };
}
