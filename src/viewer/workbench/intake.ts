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
    const name = draft.plan.name ?? path;
    if (options.every((other) => other.name !== name)) options.push({ name, draft });
  }
  edit(await draftOf(main));
  changeWork({ options });
  page.value = firstPageFor(present.peek().plan);
  return true;
}

/** A file takes the place of any that has its name. */
function withDropped(draft: Draft, files: Draft['dropped']): Draft {
  const replaced = Object.entries(draft.dropped).map(([key, old]) => [
    key,
    Object.hasOwn(files, baseName(key)) ? files[baseName(key)] : old,
  ]);
  const known = Object.keys(draft.dropped).map(baseName);
  const added = Object.entries(files).filter(([name]) => !known.includes(name));
  return { ...draft, dropped: Object.fromEntries([...replaced, ...added]) };
}

/** Of each GeoTIFF among these paths that can be read. */
async function cellSizesFt(
  dropped: Draft['dropped'],
  paths: readonly string[],
): Promise<Map<string, number | undefined>> {
  const sizes = new Map<string, number | undefined>();
  for (const path of paths.filter((each) => /\.tiff?$/i.test(each)))
    sizes.set(
      path,
      (await judge.call({ dropped }, 'describeFile', { path }, undefined).catch(() => undefined))?.cellFt,
    );
  return sizes;
}

/** The first DEM with a value wins, so a new one goes behind those that are finer. */
function withNewDemInPlace(draft: Draft, cellsFt: Map<string, number | undefined>): Draft {
  const [added, ...others] = draft.plan.dem!;
  const last = others.findLastIndex(
    ({ path }) => (cellsFt.get(path) ?? Infinity) < 0.9 * (cellsFt.get(added!.path) ?? 0),
  );
  return withStudyKeys(draft, { dem: others.toSpliced(last + 1, 0, added!) });
}

async function takeIn(given: readonly File[]): Promise<void> {
  const files: Draft['dropped'] = {};
  const plans: Draft['dropped'] = {};
  const uses = new Map<string, Use | undefined>();
  const unknown: string[] = [];
  for (const file of given) {
    const { name } = file;
    if (![FEATURE_FILES, OTHER_FILES, SIDECAR].some((kind) => kind.test(extensionOf(name))))
      unknown.push(name);
    else if (!(await openedAsWork(file))) {
      // A copy, since a file can no longer be read once it has changed on disk.
      const blob = await new Response(file.stream()).blob();
      if (await isPlan(name, blob)) plans[name] = droppedFile(blob);
      else {
        files[name] = droppedFile(blob);
        uses.set(name, await useOf(name, blob));
      }
    }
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

  const cellsFt = await cellSizesFt(
    withDropped(present.peek(), files).dropped,
    [...uses.values()].includes('dem')
      ? [...uses.keys(), ...(present.peek().plan.dem ?? []).map(({ path }) => path)]
      : [],
  );

  const old = present.peek();
  let draft = withDropped(opened ? { plan: opened.plan, dropped: old.dropped, system: 0 } : old, files);
  // What comes with a study, or to complete one, is not added to it unasked.
  if (!opened && !pathsOf(old.plan).some((path) => isMissing(fileSetOf(old), path))) {
    const used = usedBy(fileSetOf(draft), draft.plan).map(baseName);
    for (const [path, use] of uses) {
      if (!use || used.includes(path) || (use === 'runway' && hasRunway(draft.plan))) continue;
      draft = withEntry(draft, { path }, use);
      if (use === 'dem') draft = withNewDemInPlace(draft, cellsFt);
    }
  }
  edit(draft);
  if (opened) page.value = firstPageFor(opened.plan);
  else if (uses.size > 0) page.value = 'Files';
  message.value =
    [
      unknown.length > 0 &&
        `Not taken: ${list(unknown, 5)}. The page reads studies, GeoTIFFs, point clouds, feature files and DXF drawings.`,
      others.length > 0 &&
        `${opened!.name} was opened. Drop ${list(
          others.map(({ name }) => name),
          5,
        )} one at a time.`,
    ]
      .filter(Boolean)
      .join(' ') || undefined;
}

export async function take(files: readonly File[]): Promise<void> {
  dropsUnderWay.value++;
  await takeIn(files).catch((error: unknown) => (message.value = `Nothing was added. ${messageOf(error)}`));
  dropsUnderWay.value--;
}

export function chooseFiles(): void {
  const picker = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  picker.onchange = () => void take([...picker.files!]);
  picker.click();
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
