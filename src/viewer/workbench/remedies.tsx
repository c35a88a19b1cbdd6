import type { VNode } from 'preact';
import type { Outcome } from '../../remedies/option.js';
import { OUTCOME_NAMES, standing } from '../../write/report/options.js';
import { verdictOf } from '../../write/verdict.js';
import { find } from './files.js';
import { droppedFile } from './intake.js';
import { isAirportFile, withKeys, withStudyKeys, type Draft } from './plan.js';
import { systemKeyOf } from './search.js';
import { result } from './shown.js';
import { Task, TaskPanel } from './task.js';
import type { FoundRemedy } from './trials.js';
import { edit, fileSetOf, message, present, study } from './work.js';

const task = new Task(
  () => systemKeyOf(present.value),
  (client) => {
    // In an airport file, the other systems give the other runways.
    const { otherRunways } = isAirportFile(present.peek().plan) ? result.peek()!.study : study.peek();
    return client.call(present.peek(), 'remedies', withKeys(study.peek(), { otherRunways }));
  },
);

function withSurface(draft: Draft, { entry, files }: NonNullable<FoundRemedy['surface']>): Draft {
  let n = 1;
  const renamed = (name: string): string => name.replace('.', `-${n}.`);
  while (find(fileSetOf(draft), renamed(entry.path))) n++;
  const added = Object.entries(files).map(([name, bytes]) => [
    renamed(name),
    droppedFile(new Blob([bytes as Uint8Array<ArrayBuffer>])),
  ]);
  return withStudyKeys(
    { ...draft, dropped: { ...draft.dropped, ...Object.fromEntries(added) } },
    { dem: [{ ...entry, path: renamed(entry.path) }, ...(draft.plan.dem ?? [])] },
  );
}

function apply({ title, changes, surface }: FoundRemedy): void {
  const changed = withStudyKeys(present.peek(), changes);
  edit(surface ? withSurface(changed, surface) : changed);
  message.value = `Applied: ${title}. Undo takes it back, and lets you try another.`;
}

function RemedyCard({ remedy, isCurrent }: { remedy: FoundRemedy; isCurrent: boolean }): VNode {
  const { title, findings } = remedy;
  return (
    <div class={`card remedy ${verdictOf(findings).status}`}>
      <b>{title}</b>
      {(Object.entries(OUTCOME_NAMES) as [keyof Outcome, string][]).map(([key, name]) => {
        const titles = findings.flatMap((finding) => (remedy[key].includes(finding.id) ? finding.title : []));
        return (
          titles.length > 0 && (
            <p>
              <small>{name}:</small> {titles.join('; ')}
            </p>
          )
        );
      })}
      <div class="row">
        <small>{standing(findings)}</small>
        <button disabled={!isCurrent} onClick={() => apply(remedy)}>
          Apply
        </button>
      </div>
    </div>
  );
}

export function Remedies({ canStart }: { canStart: boolean }): VNode {
  return (
    <>
      <small>
        Tries what 3-10 suggests for each open failure. The one that leaves the fewest comes first. Cost is
        not weighed.
      </small>
      <TaskPanel task={task} title="Find remedies" canStart={canStart}>
        {(remedies, isCurrent) =>
          remedies.length === 0 ? (
            <p>No remedy was found.</p>
          ) : (
            remedies.map((remedy) => <RemedyCard {...{ remedy, isCurrent }} />)
          )
        }
      </TaskPanel>
    </>
  );
}
