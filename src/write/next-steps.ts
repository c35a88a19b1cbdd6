// Which inputs would settle the most findings, in the order in which to get them.
import { maxBy, unique } from '../base/collections.js';
import { capitalized, count, list } from '../base/format.js';
import { isOpen } from '../results/conclusion.js';
import type { Finding } from '../results/finding.js';
import { needOf, type Need } from '../results/needs.js';
import { isUnsettled } from './verdict.js';

export interface InputStep {
  needs: Need[];
  /** The findings that wait for nothing but these inputs and those of the earlier steps. */
  settled: Finding[];
  /** Whether some of those findings need an earlier step too. */
  buildsOnEarlier: boolean;
}

export const waitsForPerson = ({ waitsFor }: Finding): boolean => waitsFor.includes('engineer');

/** Each step is the input, or the few that work only together, that settles the most findings for each input. */
export function inputSteps(findings: readonly Finding[]): InputStep[] {
  let open = findings.filter(
    (each) => isUnsettled(each) && each.waitsFor.length > 0 && !waitsForPerson(each),
  );
  const given = new Set<Need>();
  const steps: InputStep[] = [];
  const missing = ({ waitsFor }: Finding): Need[] => waitsFor.filter((need) => !given.has(need));
  while (open.length > 0) {
    const choices = open.map(missing).map((needs) => ({
      needs,
      settled: open.filter((finding) => missing(finding).every((need) => needs.includes(need))),
    }));
    const best = maxBy(choices, ({ needs, settled }) => settled.length / needs.length)!;
    const buildsOnEarlier = best.settled.some(({ waitsFor }) => waitsFor.some((need) => given.has(need)));
    steps.push({ ...best, buildsOnEarlier });
    for (const need of best.needs) given.add(need);
    open = open.filter((finding) => !best.settled.includes(finding));
  }
  return steps;
}

function stepText({ needs, settled, buildsOnEarlier }: InputStep): string {
  const [first, ...others] = needs.map((need) => needOf(need).words);
  const inputs = others.length > 0 ? `${first}, together with ${list(others)},` : first;
  const findings = count(settled.length, buildsOnEarlier ? 'more finding' : 'finding');
  const hidesOthers = settled.some(({ waitsFor }) => waitsFor.some((need) => needOf(need).comesFirst));
  const gain = hidesOthers ? `would let ${findings} be checked` : `would settle ${findings}`;
  return capitalized(`${buildsOnEarlier ? 'with the above, ' : ''}${inputs} ${gain}.`);
}

/** Whole sentences: the `most` best steps, then what is left after them. */
export function stepsToSettle(all: readonly Finding[], most: number): { steps: string[]; rest: string } {
  const findings = all.filter(isOpen);

  const steps = inputSteps(findings);
  const later = steps.slice(most);
  const laterCount = later.flatMap(({ settled }) => settled).length;
  const laterNeeds = unique(later.flatMap(({ needs }) => needs)).length;
  const personal = findings.filter(waitsForPerson).length;
  const rest = [
    laterCount > 0 &&
      `${count(laterCount, 'other finding waits', 'other findings wait')} for ${count(laterNeeds, 'more input')}.`,
    personal > 0 &&
      `${count(personal, 'finding needs, or may need,', 'findings need, or may need,')} an engineer's judgment.`,
  ];
  return { steps: steps.slice(0, most).map(stepText), rest: rest.filter(Boolean).join(' ') };
}

const PREDICTIONS = { 'signal.structure': 'glide slope', 'signal.course-structure': 'localizer' };

/** 7-3a and 7-5: for a prediction that no further input would settle, or that leaves little room. */
export function siteTestAdvice(findings: readonly Finding[]): string | false {
  const weak = Object.entries(PREDICTIONS).flatMap(([id, facility]) => {
    const finding = findings.find((each) => each.id === id);
    if (!finding) return [];
    const { value, limit, status } = finding;
    const isTight = status !== 'fail' && value !== null && limit !== null && value > limit / 2;
    return isTight || waitsForPerson(finding) ? `the ${facility}` : [];
  });
  return (
    weak.length > 0 &&
    `A site test is advised for ${list(weak)}, where the prediction is weak. Make it after the grading and the removals (7-3a, 7-5).`
  );
}
