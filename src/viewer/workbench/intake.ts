// What dropped files do to the study.
import { messageOf } from '../../base/errors.js';
import { baseName, extensionOf, SIDECAR } from '../../base/files.js';
import { list } from '../../base/format.js';
import { roleOfName } from '../../study/role-names.js';
import type { DemSpec, RunwaySpec } from '../../study/schema.js';
import type { Editor } from './editor.js';
import { MISSING, type FileSet } from './files.js';
import { isAirportFile, type EditedPlan } from './plan.js';

const FEATURE_FILES = [
  'zip',
  'shp',
  'geojson',
  'json',
  'kml',
  'kmz',
  'gpkg',
  'dxf',
  'csv',
  'txt',
  'tsv',
  'dat',
  'dxf',
  'xlsx',
  'xlsm',
  'pts',
];

interface Unfinished {
  plan: Partial<EditedPlan>;
  files: FileSet;
  system: number;
}

const runwayOf = (plan: Partial<EditedPlan>): RunwaySpec | undefined =>
  'runway' in plan ? plan.runway : undefined;

const runwaysOf = (plan: Partial<EditedPlan>): RunwaySpec[] =>
  isAirportFile(plan) ? plan.systems.map(({ runway }) => runway) : [runwayOf(plan) ?? {}];

export class Intake {
  /** For DEMs that declare none; undefined lets the runway's elevations decide. */
  verticalUnit: DemSpec['verticalUnit'];
  /** What was dropped but cannot run yet, for want of a runway or of another file. */
  private waiting: Unfinished | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly served: FileSet,
  ) {}

  async take(dropped: readonly File[]): Promise<void> {
    const { editor } = this;
    const unknown = dropped.filter(
      ({ name }) =>
        !SIDECAR.test(extensionOf(name)) &&
        ![...FEATURE_FILES, 'tif', 'tiff', 'las', 'laz', 'jsonc'].includes(extensionOf(name)),
    );
    if (unknown.length > 0)
      return editor.say(
        `${list(
          unknown.map(({ name }) => name),
          3,
        )}: this is no GeoTIFF, feature file, study or airport file. Nothing was changed.`,
      );
    const base = this.base();
    const files = {
      ...base.files,
      dropped: { ...base.files.dropped, ...Object.fromEntries(dropped.map((file) => [file.name, file])) },
      version: performance.now(),
    };

    let plan = base.plan;
    const others: string[] = [];
    try {
      for (const file of dropped) {
        if (await isStudy(file)) plan = await editor.client.call(files, 'readPlan', file.name);
        else others.push(file.name);
      }
    } catch (error) {
      return editor.say(messageOf(error));
    }
    const isOpened = plan !== base.plan;
    const replacesEdits = isOpened && editor.isDirty && !this.waiting;
    if (replacesEdits && !confirm('Open this file, and lose the edits that were not saved?')) return;
    const leftOut: string[] = [];
    plan = others.reduce((each, name) => this.add(each, name, leftOut), plan);
    await this.attempt(
      isOpened ? { plan, files: { ...files, planOrigin: undefined }, system: 0 } : { ...base, plan, files },
    );
    if (leftOut.length > 0 && !this.waiting)
      editor.say(
        `Not added: ${list(leftOut, 3)}. By its name, such a layer draws a runway, a limit or paint, and the study has its runway. To give it a role all the same, rename the file.`,
      );
  }

  /** From the form, for a page that has no study yet. */
  async setRunway(runway: RunwaySpec): Promise<void> {
    const base = this.base();
    await this.attempt({
      ...base,
      plan: { ...base.plan, runway: { ...(runway.threshold ? {} : runwayOf(base.plan)), ...runway } },
    });
  }

  private base(): Unfinished {
    return this.waiting ?? this.editor.draft ?? { plan: {}, files: this.served, system: 0 };
  }

  private async attempt(next: Unfinished): Promise<void> {
    const runway = runwayOf(next.plan);
    if (!isAirportFile(next.plan) && (!runway || (runway.path && !runway.id))) {
      this.waiting = next;
      return this.editor.say(
        runway
          ? "Give the runway's landing end below."
          : 'These files are kept. Now drop a study or a runway layer, or give the runway below.',
      );
    }
    const failure = await this.editor.tryOut({ ...next, plan: next.plan as EditedPlan });
    if (failure?.includes(MISSING)) this.waiting = next;
    else if (!failure || this.editor.draft) this.waiting = undefined;
  }

  private add(plan: Partial<EditedPlan>, path: string, leftOut: string[]): Partial<EditedPlan> {
    const named = [...runwaysOf(plan), ...(plan.dem ?? []), ...(plan.lidar ?? []), ...(plan.features ?? [])];
    if (named.some((spec) => 'path' in spec && baseName(spec.path ?? '') === path)) return plan;
    const extension = extensionOf(path);
    if (extension.startsWith('tif'))
      return { ...plan, dem: [{ path, verticalUnit: this.verticalUnit }, ...(plan.dem ?? [])] };
    if (/^la[sz]$/.test(extension))
      return { ...plan, lidar: [...(plan.lidar ?? []), { path, verticalUnit: this.verticalUnit }] };
    if (!FEATURE_FILES.includes(extension)) return plan;
    const role = roleOfName(path);
    if (role === 'runway' && !isAirportFile(plan) && !runwayOf(plan)) return { ...plan, runway: { path } };
    if (role === 'runway' || role === null) {
      leftOut.push(path);
      return plan;
    }
    // A first guess, shown in the list of files where it can be changed.
    return { ...plan, features: [...(plan.features ?? []), { path, role: role ?? 'obstacle' }] };
  }
}

/** GeoJSON often ends in .json too. */
async function isStudy(file: File): Promise<boolean> {
  return (
    /\.jsonc?$/i.test(file.name) &&
    !/"type"\s*:\s*"(Feature|FeatureCollection)"/.test(await file.slice(0, 100_000).text())
  );
}
