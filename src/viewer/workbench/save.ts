// Downloads: the study or airport file, and the zip of everything that the command would write.
import { messageOf } from '../../base/errors.js';
import { list } from '../../base/format.js';
import { readableJson } from '../../write/geojson.js';
import { el } from '../dom.js';
import type { Editor } from './editor.js';
import { isAirportFile } from './plan.js';

function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content]));
  el('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function savePlan(editor: Editor): Promise<void> {
  // An edit that the run refuses must not be saved.
  await editor.upToDate();
  const { plan, files } = editor.draft!;
  download(isAirportFile(plan) ? 'airport.json' : 'study.json', readableJson({ version: 1, ...plan }));
  editor.isDirty = false;
  const missing = files.planOrigin?.notStudied?.map(({ system }) => system) ?? [];
  if (missing.length > 0)
    editor.say(
      `The saved file has no ILS for runway ${list(missing)}. Add it before you rely on a review of that file.`,
    );
}

export async function saveOutputs(editor: Editor): Promise<void> {
  await editor.upToDate();
  const { plan, files } = editor.draft!;
  editor.status.value = 'Writing the layers and the report…';
  try {
    download(
      'ils-siting.zip',
      (await editor.client.call(files, 'zip', plan, MAP_SCRIPT)) as Uint8Array<ArrayBuffer>,
    );
  } catch (error) {
    editor.say(messageOf(error));
  } finally {
    editor.status.value = '';
  }
}
