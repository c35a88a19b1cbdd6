// The proposals on screen with their answers, and the edits to the drawn ones.
import { computed } from '@preact/signals';
import { boundsOf, signedArea } from '../../geo/plane.js';
import type { LatLon, Point } from '../../geo/shapes.js';
import type { DrawnProposal } from '../../study/schema.js';
import { mostSeriousFirst, shownAnswers, type ShownProposal } from '../proposal-list.js';
import { selected, selectProposal } from '../screen.js';
import { checked, following, isAirportCurrent, state } from './answers.js';
import { judge } from './client.js';
import { withKeys } from './plan.js';
import { editStudy, message, present } from './work.js';

export const TOOL_NAMES = { crane: 'Crane', building: 'Building' };
export type Tool = keyof typeof TOOL_NAMES;

const NONE: readonly DrawnProposal[] = [];
const keyAt = (index: number): string => `drawn ${index}`;
const drawn = computed(() => present.value.plan.proposals ?? NONE);
const pointsOf = (places: readonly LatLon[]): Point[] => places.map(({ lon, lat }) => [lon, lat]);

/** The drawn ones come last in a review. */
const reviewed = computed(() => {
  const [answers, entries] = [
    checked.value?.review.proposals ?? [],
    checked.value?.draft.plan.proposals ?? NONE,
  ];
  const first = answers.length - entries.length;
  return { fromFiles: shownAnswers(answers.slice(0, first)), entries, answers: answers.slice(first) };
});

/** The selected proposal is judged by itself as it changes, which is much quicker than the whole plan. */
const question = computed(() => {
  const index = drawn.value.findIndex((_, i) => keyAt(i) === selected.value);
  const proposal = drawn.value[index];
  const isNeeded =
    proposal &&
    state.value === 'checking' &&
    isAirportCurrent.value &&
    !reviewed.value.entries.includes(proposal);
  return isNeeded ? { proposal, index, run: checked.value } : undefined;
});
const alone = following(question, ({ proposal }) => judge.call(present.peek(), 'answer', proposal));

function shownOf(proposal: DrawnProposal, index: number): ShownProposal {
  const { entries, answers } = reviewed.value;
  const [west, south, east, north] = boundsOf(pointsOf(proposal.points));
  const place = state.value === 'current' ? index : entries.findIndex(({ name }) => name === proposal.name);
  const asked = question.value?.index === index ? alone.value : undefined;
  const quick = asked?.question.index === index && asked.question.run === checked.value ? asked : undefined;
  return {
    key: keyAt(index),
    name: proposal.name,
    lonLat: [(west + east) / 2, (south + north) / 2],
    answer: quick?.answer ?? answers[place],
    isFresh: quick?.answer !== undefined && quick.question.proposal === proposal,
    drawn: { proposal, index },
  };
}

/** The drawn ones keep their order, so that the list stands still during a drag. */
export const proposals = computed(() => [
  ...drawn.value.map(shownOf),
  ...mostSeriousFirst(reviewed.value.fromFiles),
]);

export const isNameTaken = (name: string, ownKey?: string): boolean =>
  proposals.peek().some((other) => other.key !== ownKey && other.name.toLowerCase() === name.toLowerCase());

function crossesItself(places: readonly LatLon[]): boolean {
  const points = pointsOf(places).map(([x, y]): Point => [x - places[0]!.lon, y - places[0]!.lat]);
  const walls = points.map((point, i) => [point, points.at(i - 1)!] as const);
  const parts = ([a, b]: readonly [Point, Point], [c, d]: readonly [Point, Point]): boolean =>
    ![a, b].some((end) => end === c || end === d) && signedArea([a, b, c]) * signedArea([a, b, d]) < 0;
  return walls.some((one) => walls.some((other) => parts(one, other) && parts(other, one)));
}

function refusesOutline(points: readonly LatLon[] | undefined): boolean {
  if (!points || !crossesItself(points)) return false;
  message.value =
    'That outline crosses itself, so it was not taken. Go around the building in one direction.';
  return true;
}

/** It starts with no height, since any height that we chose would get a verdict of its own. */
export function addProposal(role: Tool, points: LatLon[]): boolean {
  if (refusesOutline(points)) return false;
  let number = 1;
  while (isNameTaken(`${TOOL_NAMES[role]} ${number}`)) number++;
  editStudy({ proposals: [...drawn.peek(), { name: `${TOOL_NAMES[role]} ${number}`, role, points }] });
  selectProposal(keyAt(drawn.peek().length - 1));
  return true;
}

export function changeProposal(index: number, changes: Partial<DrawnProposal>, gesture?: object): void {
  const old = drawn.peek()[index];
  if (old && !refusesOutline(changes.points))
    editStudy({ proposals: drawn.peek().with(index, withKeys(old, changes)) }, gesture);
}

export function deleteSelected(): void {
  const left = drawn.peek().filter((_, i) => keyAt(i) !== selected.peek());
  if (left.length === drawn.peek().length) return;
  selected.value = undefined;
  editStudy({ proposals: left.length > 0 ? left : undefined });
}
