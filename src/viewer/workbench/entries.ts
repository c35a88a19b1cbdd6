// The entries of a plan that name files, and the edits that add, change and remove them.
import { baseName, extensionOf } from '../../base/files.js';
import type { DemSpec, FeatureSpec, LidarSpec, Role } from '../../study/schema.js';
import { usedBy } from './files.js';
import { studyIn, withKeys, withStudyKeys, type Draft } from './plan.js';
import { fileSetOf } from './work.js';

/** What a file is taken for. */
export type Use = 'dem' | 'lidar' | 'runway' | Role;
export type EntrySpec = DemSpec & LidarSpec & Partial<Omit<FeatureSpec, 'layer'>>;

export interface Entry {
  list: 'dem' | 'lidar' | 'features' | 'runway';
  index: number;
  spec: EntrySpec;
}

export function entriesOf(draft: Draft): Entry[] {
  const study = studyIn(draft);
  return [
    ...(study.runway?.path ? [{ list: 'runway' as const, index: 0, spec: study.runway as EntrySpec }] : []),
    ...(['dem', 'lidar', 'features'] as const).flatMap((list) =>
      (study[list] ?? []).map((spec, index) => ({ list, index, spec: spec as EntrySpec })),
    ),
  ];
}

const NO_FILE = {
  path: undefined,
  crs: undefined,
  layer: undefined,
  encoding: undefined,
  idField: undefined,
  where: undefined,
  unit: undefined,
};

/** With no `changes`, the entry is taken out. */
export function withEntryChanged(draft: Draft, { list, index, spec }: Entry, changes?: object): Draft {
  if (list === 'runway')
    return withStudyKeys(draft, { runway: withKeys(studyIn(draft).runway, changes ?? NO_FILE) });
  const old = draft.plan[list] as object[];
  const next = changes ? old.with(index, withKeys(spec, changes)) : old.toSpliced(index, 1);
  return withStudyKeys(draft, { [list]: next.length > 0 ? next : undefined });
}

export function withEntry(draft: Draft, { path, crs }: Pick<EntrySpec, 'path' | 'crs'>, use: Use): Draft {
  const { dem = [], lidar = [], features = [], runway = {} } = studyIn(draft);
  const spec = withKeys({ path, crs }, {});
  if (use === 'dem') return withStudyKeys(draft, { dem: [spec, ...dem] });
  if (use === 'lidar') return withStudyKeys(draft, { lidar: [...lidar, spec] });
  if (use === 'runway') {
    const [threshold, stopEnd] = [runway.threshold, runway.stopEnd].map(
      (end) => end && withKeys(end, { lat: undefined, lon: undefined }),
    );
    return withStudyKeys(draft, { runway: withKeys(runway, { ...spec, threshold, stopEnd }) });
  }
  const feature = withKeys<FeatureSpec>(
    { ...spec, role: use },
    {
      status: /propos/i.test(baseName(path)) ? 'proposed' : undefined,
      // An entity has no name, and its layer is the nearest thing to one.
      idField: extensionOf(path) === 'dxf' ? 'Layer' : undefined,
    },
  );
  return withStudyKeys(draft, { features: [...features, feature] });
}

export const withoutFiles = (draft: Draft, keys: readonly string[]): Draft => ({
  ...draft,
  dropped: Object.fromEntries(Object.entries(draft.dropped).filter(([key]) => !keys.includes(key))),
});

/** The dropped files that only this entry read go with it. */
export const withoutEntry = (draft: Draft, entry: Entry): Draft =>
  withoutFreedFiles(draft, withEntryChanged(draft, entry));

/** `next`, less the dropped files that `draft` read and it does not. */
export function withoutFreedFiles(draft: Draft, next: Draft): Draft {
  const [before, after] = [draft, next].map((each) => usedBy(fileSetOf(each), each.plan));
  return withoutFiles(
    next,
    before!.filter((key) => !after!.includes(key)),
  );
}

export function withFirstDem(draft: Draft, index: number): Draft {
  const dem = draft.plan.dem!;
  return withStudyKeys(draft, { dem: [dem[index]!, ...dem.toSpliced(index, 1)] });
}
