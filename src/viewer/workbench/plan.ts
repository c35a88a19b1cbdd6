// The file being edited, which is a study or an airport file. It may be unfinished or wrong: only a run checks it.
import { oncePerObject } from '../../base/tasks.js';
import type { PlanOrigin } from '../../review/session.js';
import { airportFileSchema, type AirportFile } from '../../study/airport-file.js';
import type { RunwaySpec, Study } from '../../study/schema.js';

export type Plan = Study | AirportFile;

export interface DroppedFile {
  /** Differs between two files of one name. */
  id: string;
  blob: Blob;
}

/** One state of the work. Drafts never change, so undoing is going back to an earlier one. */
export interface Draft {
  plan: Plan;
  /** By name alone, since a drop loses the folders. Those from a saved zip have their paths in it. */
  dropped: Record<string, DroppedFile>;
  /** Of the served plan. It goes when another is opened. */
  origin?: PlanOrigin;
  /** The system on screen, by its place in the file. */
  system: number;
}

export const isAirportFile = (plan: object): plan is AirportFile => 'systems' in plan;

export const runwaysOf = (plan: Plan): RunwaySpec[] =>
  (isAirportFile(plan) ? plan.systems : [plan]).map(({ runway }) => runway);

/** Until it has this, there is nothing to run. */
export const hasRunway = (plan: Plan): boolean =>
  isAirportFile(plan) ||
  plan.runway.path !== undefined ||
  [plan.runway.threshold, plan.runway.stopEnd].every(
    (end) => end?.lat !== undefined && end.lon !== undefined,
  );

/** Whether it is for `review`, and not for `run`. */
export const isForReview = (plan: Plan): boolean =>
  isAirportFile(plan) ||
  Boolean(plan.proposals?.length) ||
  (plan.features ?? []).some(({ status = 'existing' }) => status !== 'existing');

/** A copy with these keys changed. One that is set to undefined is left out. */
export function withKeys<Fields extends object>(
  old: Fields | null | undefined,
  changes: Partial<Fields>,
): Fields {
  return Object.fromEntries(
    Object.entries({ ...old, ...changes }).filter(([, value]) => value !== undefined),
  ) as Fields;
}

/** The system on screen, as a study. Of an airport with no system, it has no runway. */
export function studyIn({ plan, system }: Pick<Draft, 'plan' | 'system'>): Study {
  if (!isAirportFile(plan)) return plan;
  const { systems, ...shared } = plan;
  return { ...shared, ...systems[system]! };
}

/** In an airport file, each key goes to the airport or to the system on screen, whichever holds it. */
export function withStudyKeys(draft: Draft, changes: Partial<Study>): Draft {
  const { plan, system } = draft;
  const own = isAirportFile(plan) && plan.systems[system];
  if (!own) return { ...draft, plan: withKeys<Plan>(plan, changes) };
  const isOwn = (key: string): boolean =>
    key in own || key === 'aircraft' || !(key in airportFileSchema.shape);
  const [ofSystem, ofAirport] = [true, false].map((wanted) =>
    Object.fromEntries(Object.entries(changes).filter(([key]) => isOwn(key) === wanted)),
  );
  const systems = plan.systems.with(system, withKeys(own, ofSystem!));
  return { ...draft, plan: withKeys(plan, { ...ofAirport, systems }) };
}

export const filesKeyOf = (dropped: Draft['dropped']): string =>
  JSON.stringify(Object.entries(dropped).map(([path, { id }]) => [path, id]));

/** Drafts with one key share what stands today. Drawn proposals change nothing of that. */
export const airportKeyOf = oncePerObject(({ plan, dropped }: Draft) =>
  JSON.stringify([filesKeyOf(dropped), { ...plan, proposals: undefined }]),
);

/** Drafts with one key have the same answers. */
export const keyOf = oncePerObject(
  (draft: Draft) => airportKeyOf(draft) + JSON.stringify(draft.plan.proposals),
);

/** Drafts with one key have the same runway ends. */
export const runwaysKeyOf = ({ plan }: Draft): string =>
  JSON.stringify(
    runwaysOf(plan).map(({ path, threshold, stopEnd }) => [
      path,
      [threshold, stopEnd].map((end) => [end?.lat, end?.lon]),
    ]),
  );
