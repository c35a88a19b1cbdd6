// Tries what 3-10 suggests for each failure. It only makes studies: every remedy is assessed whole, as any other.
import type { Judgment } from '../assess/assess.js';
import { InputError, orInputError } from '../base/errors.js';
import { capitalized } from '../base/format.js';
import { reading } from '../base/unread.js';
import { designGrading } from '../grading/design.js';
import { isOpenFailure } from '../results/conclusion.js';
import { recommendType } from '../rules/glide-slope/recommend-type.js';
import type { Host } from '../run/run-study.js';
import type { Study } from '../study/schema.js';
import { withWork } from '../study/works.js';
import {
  angles,
  arrayPlaces,
  crossingHeights,
  displacements,
  higherCrossings,
  mastPlaces,
  otherArrays,
  otherTypes,
} from './facilities.js';
import { clearing, lowering, removing, titleOf } from './objects.js';
import {
  assessed,
  clears,
  KINDS,
  outcomeBetween,
  type Assessed,
  type Kind,
  type Option,
  type Outcome,
} from './option.js';

export interface Remedy extends Pick<Assessed, 'title' | 'study' | 'surface' | 'assessment'>, Outcome {
  kind: Kind | 'combined';
}

const GROUND = /\.(roughness|grading-.|transverse-slope)$|^glide-slope\.type$|^signal\.structure$/;
const APPROACH = /^(obstructions|terrain)\.terps$/;
const PATH = /^glide-slope\.(tch|wanted-tch|gpi|wheel-crossing)$/;
const OF_MAST = /^(glide-slope\.|end-fire\.|signal\.(structure|angle|datum-height|clearance))/;
const OF_ARRAY = /^(localizer\.|signal\.course)/;
/** No place of the antenna changes these. */
const NOT_OF_PLACE =
  /\.(frequency|channel|angle.*|terrain-shadow|mast-height|bidirectional|shelter-bearing)$/;
/** Quick rules that a moved antenna must not come to fail. */
const PLACE_GUARDS =
  /^(glide-slope\.(tch|gpi|offset|ofz|placement|taxiway)|localizer\.(safety-area|stop-end-distance|placement|approach-surface))$/;

type Ladder = [options: (from: Assessed) => Option[], helps: RegExp, isMonotone?: boolean];

const LADDERS: Partial<Record<Kind, Ladder[]>> = {
  antenna: [
    [
      otherTypes,
      /^(glide-slope\.(type|roughness|grading|ofz|pocs|water|critical|interference|mast-height)|signal\.(structure|clearance))/,
    ],
    [otherArrays, /^(localizer\.(critical|bidirectional|parking)|signal\.course)/],
  ],
  move: [
    [mastPlaces, OF_MAST],
    [arrayPlaces, OF_ARRAY],
  ],
  tch: [
    [crossingHeights, PATH],
    [higherCrossings, APPROACH, true],
  ],
  angle: [
    [angles, /^glide-slope\.angle/],
    [angles, APPROACH, true],
  ],
  'displace-threshold': [[displacements, APPROACH, true]],
};

const failuresOf = ({ assessment }: Pick<Assessed, 'assessment'>): Judgment[] =>
  assessment.filter(({ finding }) => isOpenFailure(finding));

/** The first that works. Where all after it work too, halving finds it. */
async function least(
  options: readonly Option[],
  works: (option: Option) => Promise<boolean>,
  isMonotone = false,
): Promise<Option | undefined> {
  if (!isMonotone) {
    for (const option of options) if (await works(option)) return option;
    return undefined;
  }
  let [low, high] = [0, options.length];
  while (low < high) {
    const middle = high === options.length ? high - 1 : (low + high) >> 1;
    if (await works(options[middle]!)) high = middle;
    else low = middle + 1;
  }
  return options[high];
}

async function grading(from: Assessed, host: Host): Promise<Option[]> {
  const design = await orInputError(() => designGrading(from.study, host));
  if (design instanceof InputError || !design.surface) return [];
  const { study, surface } = design;
  return [{ title: study.works!.at(-1)!, study, surface }];
}

/** The least changes of one kind that may end a failure. */
async function optionsOf(kind: Kind, from: Assessed, host: Host): Promise<Option[]> {
  const failures = failuresOf(from);
  const failed = failures.map(({ finding }) => finding.id);
  if (kind === 'grade') return failed.some((id) => GROUND.test(id)) ? grading(from, host) : [];
  const options = kind === 'lower' ? await clearing(from, failures) : [];
  for (const failure of kind === 'lower' || kind === 'remove' ? failures : [])
    options.push(...(kind === 'lower' ? await lowering(from, failure) : removing(from, failure)));
  const guards = from.assessment.flatMap(({ finding: { id, status } }) =>
    status !== 'fail' && PLACE_GUARDS.test(id) ? id : [],
  );
  for (const [ladder, helps, isMonotone] of LADDERS[kind] ?? []) {
    const ids = failed.filter(
      (id) => helps.test(id) && (kind !== 'move' || !(NOT_OF_PLACE.test(id) || PATH.test(id))),
    );
    const works = (wanted: string[]) => async (option: Option) =>
      (kind !== 'move' || (await clears(option, guards, from, host))) && clears(option, wanted, from, host);
    // One change may end them all. If none does, each is tried alone.
    const forAll = ids.length > 0 && (await least(ladder(from), works(ids), isMonotone));
    if (forAll) options.push(forAll);
    for (const id of forAll || ids.length < 2 ? [] : ids)
      options.push(...[(await least(ladder(from), works([id]), isMonotone)) ?? []].flat());
  }
  return options.filter(({ title }, i) => options.findIndex((each) => each.title === title) === i);
}

/** Lower is better: the requirements that still fail, and then the recommendations. */
const faultsOf = (option: Pick<Assessed, 'assessment'>): number =>
  failuresOf(option).reduce((sum, { finding }) => sum + (finding.level === 'must' ? 1000 : 1), 0);

/** The last of some steps, under the titles of them all. What a later step edits again is told only once. */
function asOne(steps: readonly Assessed[]): Assessed {
  const last = steps.at(-1)!;
  const changes = steps.flatMap((step) => step.changes ?? []);
  const latest = [...new Map(changes.map((change) => [change.thing.key, change])).values()];
  const others = steps.flatMap((step) => (step.changes ? [] : step.title));
  const title =
    latest.length < changes.length ? [titleOf(latest), ...others] : steps.map((step) => step.title);
  return { ...last, title: title.join('; ') };
}

/** Best first. Each is applied to the study as it stands. */
export async function findRemedies(
  study: Study,
  given: Host,
): Promise<{ today: Assessed; remedies: Remedy[] }> {
  const host = { ...given, onProgress: undefined };
  const report = (stage: string, fraction: number): void => given.onProgress?.({ stage, fraction });
  const today = await assessed({ title: '', study }, given);
  const tried = async (kind: Kind, from: Assessed, also: Option[] = []): Promise<Assessed[]> => {
    const all: Assessed[] = [];
    const found = (await optionsOf(kind, from, host)).filter(({ title }) => title !== also[0]?.title);
    for (const option of [...also, ...found]) {
      // Edits and graded ground are on record already.
      const changed = LADDERS[kind] ? withWork(option.study, option.title) : option.study;
      const each = await orInputError(() => assessed({ ...option, study: changed }, host, from));
      if (!(each instanceof InputError)) all.push(each);
    }
    return all;
  };
  const remedyOf = (kind: Remedy['kind'], { title, study: own, surface, assessment }: Assessed): Remedy => ({
    kind,
    title: capitalized(title),
    study: own,
    surface,
    assessment,
    ...outcomeBetween(today.assessment, assessment),
  });

  const choice = (await reading(() => recommendType(today.measured.lead)))?.choice;
  const recommended = otherTypes(today).filter((option) => option.study.glideSlope?.type === choice);
  const remedies: Remedy[] = [];
  const singles = new Map<Kind, Assessed[]>();
  for (const [i, kind] of KINDS.entries()) {
    report('Trying remedies', i / KINDS.length);
    singles.set(kind, await tried(kind, today, kind === 'antenna' ? recommended : []));
    for (const option of singles.get(kind)!) {
      const remedy = remedyOf(kind, option);
      if (remedy.fixes.length + remedy.eases.length > 0 || option.title === recommended[0]?.title)
        remedies.push(remedy);
    }
  }

  // The least drastic step that helps is kept, and the next is sought from there. A second round mends what one broke.
  let combined = today;
  const steps: Assessed[] = [];
  const rounds = remedies.some((each) => faultsOf(each) === 0) ? [] : [...KINDS, ...KINDS];
  const triedFrom = new Map<Kind, Assessed>();
  for (const [i, kind] of rounds.entries()) {
    if (faultsOf(combined) === 0 || triedFrom.get(kind) === combined) continue;
    report('Combining remedies', i / rounds.length);
    const options = combined === today ? singles.get(kind)! : await tried(kind, combined);
    const best = options.toSorted((a, b) => faultsOf(a) - faultsOf(b))[0];
    if (best && faultsOf(best) < faultsOf(combined)) {
      combined = best;
      steps.push(best);
    }
    triedFrom.set(kind, combined);
  }
  if (steps.length > 1) remedies.push(remedyOf('combined', asOne(steps)));
  remedies.sort((a, b) => faultsOf(a) - faultsOf(b));
  return { today, remedies };
}
