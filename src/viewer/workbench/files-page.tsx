// Every file of the study, and each dropped file that it does not use.
import type { VNode } from 'preact';
import { baseName, extensionOf, SIDECAR } from '../../base/files.js';
import { entriesOf, withEntry, withoutFiles, type Entry } from './entries.js';
import { FileCard, UseField } from './file-card.js';
import { filesBehind, usedBy } from './files.js';
import { chooseFiles } from './intake.js';
import { savePlanAlone } from './save.js';
import { edit, fileSetOf, message, newWork, present, served, work } from './work.js';

const HEADINGS: Record<Entry['list'], string> = {
  runway: 'Runway',
  dem: 'Terrain: the first with a value wins',
  lidar: 'Lidar',
  features: 'Features',
};

function startOver(): void {
  if (!confirm('Erase the changes, the dropped files, the options and the history from this browser?'))
    return;
  work.value = newWork();
  message.value = undefined;
}

export function FilesPage(): VNode {
  const draft = present.value;
  const [set, entries] = [fileSetOf(draft), entriesOf(draft)];
  const used = usedBy(set, draft.plan);
  const spare = Object.keys(draft.dropped).filter((key) => !used.includes(key));
  const completing = spare.flatMap((key) =>
    filesBehind(set, key).filter((each) => each !== key && /\.(shp|tiff?|dxf|csv|la[sz])$/i.test(key)),
  );
  const unused = spare.filter((key) => !completing.includes(key));
  return (
    <>
      <div class="actions">
        <button onClick={chooseFiles}>Add files…</button>
        <small>or drop them anywhere. They stay on your computer.</small>
      </div>
      {Object.entries(HEADINGS).map(([list, heading]) => {
        const own = entries.filter((entry) => entry.list === list);
        const keyOf = ({ spec }: Entry, i: number): string =>
          `${spec.path} ${own.slice(0, i).filter((other) => other.spec.path === spec.path).length}`;
        return (
          own.length > 0 && [
            <h3>{heading}</h3>,
            own.map((entry, i) => <FileCard key={keyOf(entry, i)} entry={entry} />),
          ]
        );
      })}
      {unused.length > 0 && <h3>Dropped, but not used</h3>}
      {unused.map((path) => (
        <div key={path} class="card file not-assessed" role="group" aria-label={baseName(path)}>
          <div class="row">
            <b>{baseName(path)}</b>
            <button
              class="link"
              onClick={() =>
                edit(
                  withoutFiles(
                    draft,
                    filesBehind(set, path).filter((key) => !used.includes(key)),
                  ),
                )
              }
            >
              Remove
            </button>
          </div>
          {SIDECAR.test(extensionOf(path)) && extensionOf(path) !== 'xml' ? (
            <small>It only completes a shapefile, a table or a DEM of the same name. Drop that too.</small>
          ) : (
            <div class="fields">
              <UseField path={path} onChange={(use) => edit(withEntry(draft, { path }, use))} />
            </div>
          )}
        </div>
      ))}
      <h3>This work</h3>
      <div class="actions">
        {served && used.length === 0 && (
          <button title="Without its data. Put it beside the file that you opened." onClick={savePlanAlone}>
            Save the study file alone
          </button>
        )}
        <button onClick={startOver}>Start over</button>
      </div>
    </>
  );
}
