// What dropped files do to the work.
import { signal } from '@preact/signals';
import { messageOf } from '../../base/errors.js';
import { baseName, extensionOf, memoryFiles, SIDECAR } from '../../base/files.js';
import { list } from '../../base/format.js';
import { openZip } from '../../read/zip.js';
import { pathsOf } from '../../study/repath.js';
import { roleOfName } from '../../study/role-names.js';
import { page } from '../screen.js';
import { judge } from './client.js';
import { withEntry, withoutFiles, type Use } from './entries.js';
import { isMissing, usedBy } from './files.js';
import { hasRunway, isForReview, withStudyKeys, type Draft, type DroppedFile, type Plan } from './plan.js';
import {
  keptFor,
  knownName,
  replacementNotes,
  withChosen,
  withDropped,
  withNewLayers,
  type Replaced,
} from './replace.js';
import { changeWork, edit, fileSetOf, message, present, work } from './work.js';

const FEATURE_FILES = /^(zip|shp|geojson|json|kml|kmz|gpkg|dxf|csv|txt|tsv|dat|xlsx|xlsm|pts)$/;
const OTHER_FILES = /^(tiff?|la[sz]|landxml|jsonc)$/;
/** The names that Save gives. */
const [SAVED_PLAN, SAVED_OPTION] = [/^(study|airport)\.json$/, /^option-\d+\.json$/];

/** How many drops are being read. */
export const dropsUnderWay = signal(0);

export const droppedFile = (blob: Blob): DroppedFile => ({
  id: crypto.getRandomValues(new Uint32Array(4)).join('-'),
  blob,
});

export const firstPageFor = (plan: Plan): string =>
  !hasRunway(plan) ? 'Site' : isForReview(plan) ? 'Proposals' : 'Findings';

const headOf = (blob: Blob): Promise<string> => blob.slice(0, 100_000).text();

/** GeoJSON often ends in .json too. */
const isPlan = async (name: string, blob: Blob): Promise<boolean> =>
  /\.jsonc?$/i.test(name) && !/"type"\s*:\s*"(Feature|FeatureCollection)"/.test(await headOf(blob));

/** A first guess, which the list of files shows. A layer that by its name only draws a limit or paint gets none. */
async function useOf(name: string, blob: Blob): Promise<Use | undefined> {
  const extension = extensionOf(name);
  if (/^tiff?$/.test(extension)) return 'dem';
  if (extension.endsWith('xml'))
    return (await headOf(blob)).replaceAll('\0', '').includes('<LandXML') ? 'dem' : undefined;
  if (/^la[sz]$/.test(extension)) return 'lidar';
  const role = roleOfName(name);
  return FEATURE_FILES.test(extension) && role !== null ? (role ?? 'obstacle') : undefined;
}

/** Opens a zip that Save made, and tells whether it was one. */
async function openedAsWork(file: File): Promise<boolean> {
  if (extensionOf(file.name) !== 'zip') return false;
  const zip = await openZip(await memoryFiles({ [file.name]: file }).open(file.name));
  const main = zip.paths.find((path) => SAVED_PLAN.test(path));
  if (!main) return false;
  const dropped: Draft['dropped'] = {};
  for (const path of zip.paths) {
    const source = await zip.open(path);
    dropped[path] = droppedFile(
      new Blob([(await source.read(0, source.sizeBytes)) as Uint8Array<ArrayBuffer>]),
    );
  }
  const draftOf = async (path: string): Promise<Draft> => {
    const { plan } = await judge.call({ dropped }, 'readPlan', path);
    const used = usedBy(fileSetOf({ dropped }), plan);
    return withoutFiles(
      { plan, dropped, system: 0 },
      zip.paths.filter((each) => !used.includes(each)),
    );
  };
  const options = [...work.peek().options];
  for (const path of zip.paths.filter((each) => SAVED_OPTION.test(each))) {
    const draft = await draftOf(path);
    // Two studies both have an "Option 1".
    const own = draft.plan.name ?? path;
    let name = own;
    for (let n = 2; options.some((other) => other.name === name); n++) name = `${own} (${n})`;
    options.push({ name, draft });
  }
  edit(await draftOf(main));
  changeWork({ options });
  page.value = firstPageFor(present.peek().plan);
  return true;
}

/** Undefined for all but a GeoTIFF that can be read. */
async function cellSizeFt(draft: Draft, path: string): Promise<number | undefined> {
  if (!/\.tiff?$/i.test(path)) return undefined;
  return (await judge.call(draft, 'describeFile', { path }, undefined).catch(() => undefined))?.cellFt;
}

async function withGuessedUse(old: Draft, path: string, blob: Blob): Promise<Draft> {
  const use = await useOf(path, blob);
  if (!use || (use === 'runway' && hasRunway(old.plan))) return old;
  const draft = withEntry(old, { path }, use);
  if (use !== 'dem') return draft;
  // The first DEM with a value wins, so a new one goes behind those that are finer.
  const [added, ...others] = draft.plan.dem!;
  const [ownFt = 0, ...cellsFt] = await Promise.all(
    draft.plan.dem!.map((each) => cellSizeFt(draft, each.path)),
  );
  const last = cellsFt.findLastIndex((cellFt = Infinity) => cellFt < 0.9 * ownFt);
  return withStudyKeys(draft, { dem: others.toSpliced(last + 1, 0, added!) });
}

/** A copy, since a file can no longer be read once it has changed on disk. */
const copyOf = async (file: File): Promise<DroppedFile> =>
  droppedFile(await new Response(file.stream()).blob());

const lacksFiles = (draft: Draft): boolean =>
  pathsOf(draft.plan).some((path) => isMissing(fileSetOf(draft), path));

async function takeIn(given: readonly File[]): Promise<void> {
  const copies: Draft['dropped'] = {};
  const plans: Draft['dropped'] = {};
  const unknown: string[] = [];
  for (const file of given) {
    const { name } = file;
    if (![FEATURE_FILES, OTHER_FILES, SIDECAR].some((kind) => kind.test(extensionOf(name))))
      unknown.push(name);
    else if (!(await openedAsWork(file)))
      ((await isPlan(name, file)) ? plans : copies)[name] = await copyOf(file);
  }
  const read = await Promise.all(
    Object.keys(plans).map(async (name) => ({
      name,
      ...(await judge.call({ dropped: plans }, 'readPlan', name)),
    })),
  );
  const [opened, ...others] = read.filter(
    ({ name }) => !read.some(({ bases }) => bases.map(baseName).includes(name)),
  );

  await editOnceRead(async (old) => {
    const base = opened ? { plan: opened.plan, dropped: keptFor(opened.plan, old.dropped), system: 0 } : old;
    const files = Object.fromEntries(
      Object.entries(copies).map(([name, file]) => [knownName(base, name, Object.keys(copies)), file]),
    );
    const dropped = withDropped(base, files);
    const revised = await withNewLayers(base, dropped.draft);
    const used = usedBy(fileSetOf(revised.draft), revised.draft.plan).map(baseName);
    const spare = Object.entries(files).filter(
      ([name]) => !used.includes(name) && !dropped.refused.includes(name),
    );
    let { draft } = revised;
    // What comes with a study, or to complete one, is not added to it unasked.
    if (!opened && !lacksFiles(old))
      for (const [path, { blob }] of spare) draft = await withGuessedUse(draft, path, blob);
    const named = pathsOf(draft.plan);
    const unused = spare.flatMap(([name]) =>
      named.includes(name) || SIDECAR.test(extensionOf(name)) ? [] : name,
    );
    const notes = [
      unknown.length > 0 &&
        `Not taken: ${list(unknown, 5)}. The page reads studies, GeoTIFFs, point clouds, feature files and DXF drawings.`,
      others.length > 0 &&
        `${opened!.name} was opened. Drop ${list(
          others.map(({ name }) => name),
          5,
        )} one at a time.`,
      ...dropped.notes,
      ...(opened ? [] : replacementNotes(old, draft)),
      ...revised.notes,
      unused.length > 0 && `Not used until you give it a use, under Files: ${list(unused, 5)}.`,
    ];
    return { draft, notes: notes.filter((note) => note !== false) };
  });
  if (opened) page.value = lacksFiles(present.peek()) ? 'Files' : firstPageFor(opened.plan);
  else if (Object.keys(copies).length > 0) page.value = 'Files';
}

/** Reading takes time, so it starts again if the user has made an edit meanwhile. */
async function editOnceRead(change: (old: Draft) => Promise<Replaced>): Promise<void> {
  const old = present.peek();
  const { draft, notes } = await change(old);
  if (present.peek() !== old) return editOnceRead(change);
  edit(draft);
  message.value = notes.join('\n') || undefined;
}

async function whileReading(read: () => Promise<void>): Promise<void> {
  dropsUnderWay.value++;
  await read().catch((error: unknown) => (message.value = `Nothing was added. ${messageOf(error)}`));
  dropsUnderWay.value--;
}

const take = (files: readonly File[]): Promise<void> => whileReading(() => takeIn(files));

function pickFiles(onPicked: (files: File[]) => Promise<void>): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  picker.onchange = () => void onPicked([...picker.files!]);
  picker.click();
}

export const chooseFiles = (): void => pickFiles(take);

export function chooseInPlaceOf(path: string): void {
  pickFiles((given) =>
    whileReading(async () => {
      const files: Draft['dropped'] = {};
      for (const file of given) files[file.name] = await copyOf(file);
      await editOnceRead((old) => withNewLayers(old, withChosen(old, path, files)));
    }),
  );
}

export function acceptDrops(): void {
  const { classList } = document.body;
  addEventListener('dragover', (event) => {
    event.preventDefault();
    classList.toggle('dropping', event.dataTransfer?.types.includes('Files'));
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? classList.remove('dropping'));
  addEventListener('drop', (event) => {
    event.preventDefault();
    classList.remove('dropping');
    if (event.dataTransfer?.files.length) void take([...event.dataTransfer.files]);
  });
}
