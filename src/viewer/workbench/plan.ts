// The file being edited, which is a study or an airport file. It is saved as the kind that it was opened as.
import type { AirportFile } from '../../study/airport-file.js';
import type { Study } from '../../study/schema.js';
import type { FileSet } from './files.js';

export type EditedPlan = Study | AirportFile;

/** One state of the work. Drafts never change, so undoing is going back to an earlier one. */
export interface Draft {
  plan: EditedPlan;
  files: FileSet;
  /** The system on screen, by its place in the file. */
  system: number;
}

export const isAirportFile = (plan: Partial<EditedPlan>): plan is AirportFile => 'systems' in plan;

/** The system on screen, as a study. */
export function studyIn({ plan, system }: Draft): Study {
  if (!isAirportFile(plan)) return plan;
  const { systems, ...shared } = plan;
  return { ...shared, ...systems[system]! };
}

/** Changes the system on screen, and no other. */
export function withStudyChanged(draft: Draft, change: (study: Study) => Study): Draft {
  const { plan, system } = draft;
  const before = studyIn(draft);
  const after = change(before);
  if (!isAirportFile(plan)) return { ...draft, plan: after };
  const changed = Object.entries(after).filter(([key, value]) => value !== before[key as keyof Study]);
  const spec = { ...plan.systems[system]!, ...Object.fromEntries(changed) };
  return { ...draft, plan: { ...plan, systems: plan.systems.with(system, spec) } };
}

/** Drafts with one key share a run. Drawn proposals are judged apart from it, since they change nothing that exists. */
export function runKeyOf({ plan, files }: Draft): string {
  return JSON.stringify([files.version, { ...plan, proposals: undefined }]);
}
