// What the page has to say. It lies over the map, so that nothing moves when it comes or goes.
import type { VNode } from 'preact';
import { unique } from '../../base/collections.js';
import { baseName, isUrl } from '../../base/files.js';
import { list } from '../../base/format.js';
import { page } from '../screen.js';
import { checked, refusal, state } from './answers.js';
import { judge } from './client.js';
import { changedStudyFile, diskRefusal } from './disk.js';
import { HINTS, tool } from './drawing-tool.js';
import { entriesOf } from './entries.js';
import { isOutOfReach, isRefused } from './file-card.js';
import { isMissing } from './files.js';
import { chooseFiles, dropsUnderWay } from './intake.js';
import { saving } from './save.js';
import { movingLayers } from './shown.js';
import { reload, storageProblem } from './storage.js';
import { fileSetOf, isHeld, message, present, work } from './work.js';

function Alert({ text, goesTo }: { text: string; goesTo?: string | false }): VNode {
  return (
    <p class="note fail" role="alert">
      {text}{' '}
      {goesTo && page.value !== goesTo && (
        <button class="link" onClick={() => (page.value = goesTo)}>
          Go to {goesTo}
        </button>
      )}
    </p>
  );
}

function Welcome(): VNode {
  const hasFiles = Object.keys(present.value.dropped).length > 0;
  return (
    <div class="welcome">
      <div>
        <h2>{hasFiles ? 'Now give the runway' : 'Can an ILS go here? May that be built?'}</h2>
        <ol>
          <li>
            <b>Drop your files on this page:</b> a DEM, obstacles, buildings, taxiways, a drawing or a point
            cloud. Or drop a study, or a zip that you saved. They stay on your computer.
          </li>
          <li>
            <b>Give the runway's two ends</b> under Site. The findings appear as soon as it has both.
          </li>
          <li>
            <b>Save</b> the study and the report.
          </li>
        </ol>
        <div class="actions">
          <button class={hasFiles ? '' : 'primary'} onClick={chooseFiles}>
            Choose files…
          </button>
          {page.value !== 'Site' && (
            <button class={hasFiles ? 'primary' : ''} onClick={() => (page.value = 'Site')}>
              Give the runway
            </button>
          )}
        </div>
      </div>
    </div>
  );
}

function Status(): VNode {
  const checking = isHeld.value
    ? movingLayers.value && 'A preview. The surfaces and the prediction follow when you let go.'
    : `${checked.value ? 'The map is out of date. ' : ''}${judge.progress.value || 'Checking…'}`;
  const text =
    saving.value || (dropsUnderWay.value > 0 ? 'Reading the files…' : state.value === 'checking' && checking);
  return <output class="status">{text}</output>;
}

export function Notices(): VNode {
  const entries = entriesOf(present.value);
  const refused = entries.find(isRefused);
  const set = fileSetOf(present.value);
  const missing = unique(
    entries.flatMap(({ spec: { path } }) => (isMissing(set, path) && !isUrl(path) ? baseName(path) : [])),
  );
  const wayBack = work.value.past.length > 0 ? ' Correct it, or choose Undo.' : '';
  return (
    <>
      {state.value === 'empty' && <Welcome />}
      <div class="notices">
        {storageProblem.value && (
          <Alert
            text={`This browser is not keeping your work, so save it before you leave. ${storageProblem.value}`}
          />
        )}
        {diskRefusal.value && (
          <p class="note fail" role="alert">
            {baseName(diskRefusal.value.file!)} has changed on disk, so these answers are out of date.{' '}
            <button class="link" onClick={reload}>
              Read it again
            </button>
          </p>
        )}
        {changedStudyFile.value && (
          <p class="note inconclusive" role="alert">
            {changedStudyFile.value} has changed on disk since it was opened here. To see it as it is now,
            drop it on the page.
          </p>
        )}
        {refusal.value && !diskRefusal.value && (
          <Alert
            text={
              missing.length > 0
                ? `Nothing can be checked until you drop ${list(missing, 8)} on the page too.`
                : refused && page.value === 'Files'
                  ? `Nothing can be checked until ${baseName(refused.spec.path)} is corrected or removed.`
                  : `This cannot be checked. ${refusal.value.message}${wayBack}`
            }
            goesTo={refusal.value.file ? 'Files' : 'Site'}
          />
        )}
        {entries.filter(isOutOfReach).map(({ spec }) => (
          <Alert
            text={`${baseName(spec.path)} does not reach this airport, so it is not used.`}
            goesTo="Files"
          />
        ))}
        {message.value && (
          <p class="note" role="alert">
            <button class="close" aria-label="Dismiss" onClick={() => (message.value = undefined)}>
              ×
            </button>
            {message.value}
          </p>
        )}
        {tool.value && <p class="note hint">{HINTS[tool.value]}</p>}
      </div>
      <Status />
    </>
  );
}
