// The script of map.html.
import { computed, signal } from '@preact/signals';
import type { VNode } from 'preact';
import type { Result } from '../results/result.js';
import type { Review } from '../review/review-result.js';
import type { MapData } from '../write/map-page.js';
import { Facts, Findings } from './findings.js';
import { MapArea } from './map-area.js';
import { Pins } from './pins.js';
import { mostSeriousFirst, ProposalList, shownAnswers } from './proposal-list.js';
import { page } from './screen.js';
import { NotStudied, Shell, showPage, SystemPicker } from './shell.js';
import { subjectIn, subjectOf } from './subject.js';

const data = JSON.parse(document.getElementById('map-data')!.textContent) as MapData<Result | Review>;
const { name, layers, warnings } = data.result;
const review = 'proposals' in data.result ? data.result : undefined;
const proposals = mostSeriousFirst(shownAnswers(review?.proposals ?? []));
const hasPlan = proposals.length + (review?.removals.length ?? 0) > 0;

const system = signal(0);
const shown = computed(() => (review ? subjectIn(review, system.value)! : subjectOf(data.result as Result)));

function MapPage(): VNode {
  const subject = shown.value;
  const notes = [data.notices.map((notice) => <p class="note">{notice}</p>), <NotStudied review={review} />];
  return (
    <Shell
      {...{ name, subject, review, layers }}
      tools={
        <SystemPicker
          names={review?.systems.map((each) => each.system) ?? []}
          chosen={system.value}
          onChosen={(index) => (system.value = index)}
        />
      }
      pages={{
        ...(hasPlan && { Proposals: [notes, <ProposalList proposals={proposals} review={review} />] }),
        Findings: [
          notes,
          subject.result && <Facts result={subject.result} />,
          <Findings subject={subject} warnings={warnings} proposalCount={proposals.length} />,
        ],
      }}
      map={
        <MapArea
          {...{ layers, proposals }}
          hillshades={data.hillshades}
          runway={subject.runway}
          airportKey=""
          overlay={<Pins proposals={proposals} />}
        />
      }
    />
  );
}

if (hasPlan) page.value = 'Proposals';
showPage(<MapPage />);
