// Downloads. Saving the work needs no run, so it works whatever the worker is doing.
import { signal } from '@preact/signals';
import { BlobReader, BlobWriter, ZipWriter } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { unique } from '../../base/collections.js';
import { messageOf } from '../../base/errors.js';
import { baseName, isUrl } from '../../base/files.js';
import { list } from '../../base/format.js';
import { pathsOf, withPaths } from '../../study/repath.js';
import { readableJson } from '../../write/geojson.js';
import { refusal, settled, state } from './answers.js';
import { judge } from './client.js';
import { lookAtDisk } from './disk.js';
import { droppedKeyOf, filesBehind, find, namesIn, type FoundFile } from './files.js';
import { isAirportFile, type Draft, type Plan } from './plan.js';
import { changeWork, fileSetOf, message, present, work, workKeyOf } from './work.js';

/** What is being written. */
export const saving = signal('');

const stemOf = ({ name }: Plan): string =>
  name
    ?.toLowerCase()
    .match(/[\p{L}\d]+/gu)
    ?.join('-')
    .slice(0, 60) ?? 'ils-siting';
const fileNameOf = (plan: Plan): string => (isAirportFile(plan) ? 'airport.json' : 'study.json');
const textOf = (plan: Plan): Blob => new Blob([readableJson({ version: 1, ...plan })]);

function download(name: string, blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** What the user must know of a file that was just saved. */
function warningsOf({ origin }: Draft, lacking: readonly string[] = []): string | undefined {
  const systems = origin?.notStudied?.map(({ system }) => system) ?? [];
  const warnings = [
    lacking.length > 0 &&
      `Saved, but without ${list(unique(lacking.map(baseName)), 5)}, which the page cannot read now. The study names them by their old paths, so unzip it in the folder of the file that you opened.`,
    systems.length > 0 &&
      `The saved file has no ILS for runway ${list(systems)}. Add it before you rely on a review of that file.`,
  ];
  return warnings.filter(Boolean).join(' ') || undefined;
}

class Bundle {
  readonly members = new Map<string, { id: string; blob: Blob }>();
  readonly lacking: string[] = [];

  /** Adds a plan, with the very files that the page read for it. */
  async add(name: string, draft: Draft): Promise<void> {
    const moved = new Map<string, string>();
    for (const path of unique(pathsOf(draft.plan)))
      if (!isUrl(path) || droppedKeyOf(draft.dropped, path))
        await this.addFiles(draft, path).then(
          (target) => moved.set(path, target),
          () => this.lacking.push(path),
        );
    // `withPaths` leaves a URL alone, and a dropped file may have taken the place of one.
    const plan = JSON.parse(JSON.stringify(draft.plan), (key, value) =>
      key === 'path' && isUrl(String(value)) ? (moved.get(value) ?? value) : value,
    ) as Plan;
    this.members.set(name, { id: name, blob: textOf(withPaths(plan, (path) => moved.get(path) ?? path)) });
  }

  /** Gives the path in the zip. Files of one name that differ go in folders of their own. */
  private async addFiles(draft: Draft, path: string): Promise<string> {
    const set = fileSetOf(draft);
    const own = baseName(path.replace(/\/+$/, '')).replace(/^\.*$/, 'tiles');
    const files = filesBehind(set, path).map((each): [string, FoundFile | undefined] => [
      namesIn(set, path) ? `${own}/${baseName(each)}` : baseName(each),
      find(set, each),
    ]);
    if (files.length === 0 || files.some(([, file]) => !file)) throw new Error('It is missing.');
    for (let n = 1; ; n++) {
      const folder = n === 1 ? 'study-files' : `study-files-${n}`;
      // On Windows and macOS, names that differ only in case would be unzipped over one another.
      const isTaken = ([name, file]: (typeof files)[number]): boolean =>
        [...this.members].some(
          ([other, { id }]) => other.toLowerCase() === `${folder}/${name}`.toLowerCase() && id !== file!.id,
        );
      if (files.some(isTaken)) continue;
      for (const [name, file] of files)
        if (!this.members.has(`${folder}/${name}`))
          this.members.set(`${folder}/${name}`, {
            id: file!.id,
            blob: await file!.slice(0, file!.sizeBytes),
          });
      return `${folder}/${own}`;
    }
  }

  async zipped(): Promise<Blob> {
    // Terrain and point clouds are compressed already.
    const zip = new ZipWriter(new BlobWriter(), { level: 0, useWebWorkers: false });
    for (const [name, { blob }] of this.members) await zip.add(name, new BlobReader(blob));
    return zip.close();
  }
}

async function whileSaving(title: string, save: () => Promise<void>): Promise<void> {
  saving.value = title;
  await save().catch((error: unknown) => (message.value = `Nothing was saved. ${messageOf(error)}`));
  saving.value = '';
}

/** The study, each kept option and all their files, as a zip that the command runs as it stands. */
export const saveWork = (): Promise<void> =>
  whileSaving('Saving the study and its files…', async () => {
    const saved = work.peek();
    void lookAtDisk();
    const { present: draft, options } = saved;
    const bundle = new Bundle();
    await bundle.add(fileNameOf(draft.plan), draft);
    for (const [i, { name, draft: kept }] of options.entries())
      await bundle.add(`option-${i + 1}.json`, { ...kept, plan: { ...kept.plan, name } });
    download(`${stemOf(draft.plan)}.zip`, await bundle.zipped());
    changeWork({ savedKey: workKeyOf(saved) });
    message.value = warningsOf(draft, bundle.lacking);
  });

export function savePlanAlone(): void {
  const draft = present.peek();
  download(fileNameOf(draft.plan), textOf(draft.plan));
  changeWork({ savedKey: workKeyOf({ present: draft, options: [] }) });
  message.value = warningsOf(draft);
}

/** What `run` or `review` would write. It waits for the run, so that no report is of an earlier draft. */
export const saveReport = (): Promise<void> =>
  whileSaving('Writing the report and the layers…', async () => {
    await lookAtDisk();
    await settled();
    if (state.peek() !== 'current') throw refusal.peek() ?? new Error('A report needs a runway.');
    const draft = present.peek();
    download(
      `${stemOf(draft.plan)}-report.zip`,
      new Blob([await judge.call(draft, 'report', draft.plan, MAP_SCRIPT)]),
    );
  });
