import { computed } from '@preact/signals';
import type { VNode } from 'preact';
import { count } from '../../base/format.js';
import type { FacilitySearch, RankedSite } from '../../search/index.js';
import { describeSite } from '../../write/verdict.js';
import { view } from '../map-view.js';
import { airportKeyOf, type Draft } from './plan.js';
import { result } from './shown.js';
import { Task, TaskPanel } from './task.js';
import { editStudy, present } from './work.js';

type Facility = 'glideSlope' | 'localizer';

export const systemKeyOf = (draft: Draft): string => `${draft.system} ${airportKeyOf(draft)}`;

const task = new Task(
  () => systemKeyOf(present.value),
  (client) => client.call(present.peek(), 'search', present.peek().plan, present.peek().system),
);

/** The map shows it only while it is true. */
export const suitability = computed(() =>
  task.isCurrent.value ? task.job.value?.answer?.suitability : undefined,
);

function goTo(facility: Facility, { study, alongFt, rightFt }: RankedSite): void {
  editStudy({ [facility]: { ...study[facility], status: 'proposed' } });
  // The search tried the facility everywhere, so its list does not depend on which candidate was taken.
  task.stillHolds();
  view.zoomTo(view.fromFrame([alongFt, rightFt]));
}

function Candidates({
  facility,
  found,
  isCurrent,
}: {
  facility: Facility;
  found: FacilitySearch;
  isCurrent: boolean;
}): VNode {
  const { tried, best, rejected } = found;
  return (
    <>
      <h3>{`${facility === 'localizer' ? 'Localizer' : 'Glide slope'}, of ${count(tried, 'candidate')}`}</h3>
      {best.map((site) => (
        <div key={site.rank} class="card candidate">
          <b>{`${site.rank}. ${describeSite(site, result.value?.runway.lengthFt ?? NaN)}`}</b>
          <p>{site.reasons.join(' ')}</p>
          <div class="row">
            <small>Score {site.score}; lower is better</small>
            <button disabled={!isCurrent} onClick={() => goTo(facility, site)}>
              Move it here
            </button>
          </div>
        </div>
      ))}
      {best.length === 0 &&
        rejected.map(({ reason, count: dropped }) => <p>{`${dropped} dropped: ${reason}`}</p>)}
    </>
  );
}

export function Search({ canStart }: { canStart: boolean }): VNode {
  return (
    <>
      <small>Tries both sides, every allowed offset, the TCH range and each type, on the DEM.</small>
      <TaskPanel task={task} title="Find the best sites" canStart={canStart}>
        {({ glideSlope, localizer, warnings }, isCurrent) =>
          result.value && [
            warnings.map((text) => <p class="note">{text}</p>),
            glideSlope && <Candidates facility="glideSlope" found={glideSlope} isCurrent={isCurrent} />,
            <Candidates facility="localizer" found={localizer} isCurrent={isCurrent} />,
          ]
        }
      </TaskPanel>
    </>
  );
}
