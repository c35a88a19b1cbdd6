// What the map and the panels show: the last run, with a preview laid over it while a facility moves.
import { computed } from '@preact/signals';
import type { Layer, Layers } from '../../../layers/index.js';
import { InputError } from '../../base/errors.js';
import type { Finding } from '../../results/finding.js';
import type { Review } from '../../review/review-result.js';
import { choicesOf, layersMovedBy, sketchOf, type MovingFacility } from '../../run/sketch.js';
import { crossCheck } from '../../study/checks.js';
import type { Study } from '../../study/schema.js';
import type { ShownLayers } from '../map-view.js';
import { subjectIn, subjectOf } from '../subject.js';
import { checked, following, state } from './answers.js';
import { judge } from './client.js';
import { isForReview, studyIn, withKeys } from './plan.js';
import { present, study } from './work.js';

const KEYS = { 'glide-slope': 'glideSlope', localizer: 'localizer' } as const;
const FACILITIES = Object.keys(KEYS) as MovingFacility[];

const system = computed(() => present.value.system);
const filtered = (
  layer: Layer,
  isKept: (properties: Layer['features'][number]['properties']) => boolean,
): Layer => ({
  ...layer,
  features: layer.features.filter(({ properties }) => isKept(properties)),
});

/** For a plan that `run` would take, it is without the design standards, like the report that will be saved. */
export const review = computed((): Review | undefined => {
  const run = checked.value;
  if (!run || isForReview(run.draft.plan) || studyIn(run.draft).analyses?.includes('design'))
    return run?.review;
  const isOfOrder = ({ id }: Finding): boolean => !id.startsWith('design.');
  const { systems, layers } = run.review;
  return {
    ...run.review,
    systems: systems.map((each) => ({ ...each, findings: each.findings.filter(isOfOrder) })),
    layers: { ...layers, 'design-areas': filtered(layers['design-areas'], () => false) },
  };
});

const checkedSubject = computed(
  () => review.value && subjectIn(review.value, checked.value!.places.indexOf(system.value)),
);

/** Text, so that it changes only when the list does. */
const movingKey = computed((): string => {
  const [run, now] = [checked.value, study.value];
  if (
    !run ||
    !checkedSubject.value?.result ||
    state.value !== 'checking' ||
    run.draft.dropped !== present.value.dropped
  )
    return '';
  const before = studyIn({ plan: run.draft.plan, system: system.value });
  const differ = (part: (each: Study) => unknown): boolean =>
    JSON.stringify(part(before)) !== JSON.stringify(part(now));
  if (differ((each) => withKeys(each, { ...choicesOf({}), proposals: undefined }))) return '';
  const movesBoth = differ(({ category, aircraft }) => [category, aircraft]);
  return FACILITIES.filter((facility) => movesBoth || differ((each) => each[KEYS[facility]])).join();
});

/** The facilities that were changed since the run on screen, if nothing else was. A preview is laid over that run. */
const move = computed(() =>
  movingKey.value
    ? { from: checkedSubject.value!.result!, moving: movingKey.value.split(',') as MovingFacility[] }
    : undefined,
);

const question = computed(() => move.value && { move: move.value, draft: present.value });
const previewed = following(question, ({ draft, move: { moving } }) =>
  judge.call(draft, 'preview', draft.system, studyIn(draft), moving),
);
const preview = computed(() =>
  move.value && previewed.value?.question.move === move.value ? previewed.value.answer : undefined,
);

/** The preview, unless the facility has moved on since. */
export const freshPreview = computed(() =>
  previewed.value?.question === question.value ? preview.value : undefined,
);

export const subject = computed(() => {
  if (!preview.value) return checkedSubject.value;
  const [{ from, moving }, { findings, layers, figures, ground, ...rest }] = [move.value!, preview.value];
  return subjectOf({
    ...from,
    ...rest,
    findings: from.findings.map((finding) => findings.find(({ id }) => id === finding.id) ?? finding),
    figures: moving.includes('glide-slope') ? figures : { ...from.figures, localizer: figures.localizer },
    profiles: { ...from.profiles, ground: ground ?? from.profiles.ground },
    layers: { ...from.layers, ...layers },
  });
});

export const result = computed(() => subject.value?.result);

const withoutDrawn = computed((): ShownLayers => {
  const layers = review.value?.layers;
  // The page draws those itself, where they are now.
  return layers
    ? { ...layers, proposals: filtered(layers.proposals, ({ source }) => source !== 'proposals') }
    : {};
});

/** The airport, less what is moving. It stays the same through a drag. */
export const stillLayers = computed((): ShownLayers => {
  const layers = withoutDrawn.value;
  if (!move.value) return layers;
  const { from, moving } = move.value;
  const left = layersMovedBy(moving).map((name) => [
    name,
    filtered(layers[name]!, ({ system: id, kind }) => id !== from.runway.id || kind === 'runway-end'),
  ]);
  return { ...layers, ...Object.fromEntries(left) };
});

const isOf = (moving: readonly MovingFacility[], kind: string): boolean =>
  moving.some((facility) => kind.startsWith(facility));

/** The shapes that need no terrain, which are drawn at once. */
const sketch = computed((): Partial<Layers> | undefined => {
  if (!move.value) return undefined;
  const [{ from, moving }, now] = [move.value, study.value];
  // Where a facility has no place of its own, the ground chooses one.
  if (moving.some((facility) => now[KEYS[facility]]?.alongFt === undefined) || crossCheck(now).length > 0)
    return undefined;
  try {
    const { 'critical-areas': moved, ...zones } = sketchOf(from, choicesOf(now), moving);
    const areas = [
      ...filtered(from.layers['critical-areas'], ({ kind }) => !isOf(moving, kind)).features,
      ...moved.features,
    ];
    return {
      ...(moving.includes('glide-slope') && zones),
      // The map drops a feature whose id it has already.
      'critical-areas': { ...moved, features: areas.map((each, i) => ({ ...each, id: String(i) })) },
    };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
});

const hasSketch = computed(() => sketch.value !== undefined);

/** The rest follow with each preview. A facility's symbol would trail its ring, so it is left out. */
const previewLayers = computed((): Partial<Layers> | undefined => {
  if (!move.value) return undefined;
  const [{ moving }, { layers }] = [move.value, result.value!];
  return {
    ...Object.fromEntries(layersMovedBy(moving).map((name) => [name, layers[name]])),
    ...(hasSketch.value && { facilities: filtered(layers.facilities, ({ kind }) => !isOf(moving, kind)) }),
  };
});

export const movingLayers = computed(
  () => previewLayers.value && { ...previewLayers.value, ...sketch.value },
);
