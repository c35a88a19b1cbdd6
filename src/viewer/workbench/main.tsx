// The script of the workbench.
import { computed, effect } from '@preact/signals';
import type { VNode } from 'preact';
import { Findings } from '../findings.js';
import { MapArea } from '../map-area.js';
import { openChart, page, setVisible } from '../screen.js';
import { NotStudied, Shell, showPage } from '../shell.js';
import { checked, startChecking, state } from './answers.js';
import { Decide } from './decide.js';
import { startDrawingTool } from './drawing-tool.js';
import { FilesPage } from './files-page.js';
import { HeadroomAt } from './headroom.js';
import { acceptDrops, firstPageFor } from './intake.js';
import { Notices } from './notices.js';
import { OptionsPage } from './options-page.js';
import { Overlay } from './overlay.js';
import { isForReview, runwaysKeyOf } from './plan.js';
import { ProposalsPage } from './proposals-page.js';
import { proposals } from './proposals.js';
import { suitability } from './search.js';
import { freshPreview, movingLayers, result, review, stillLayers, subject } from './shown.js';
import { SitePage } from './site-page.js';
import { keepWork } from './storage.js';
import { listenToKeys, Toolbar } from './toolbar.js';
import { present } from './work.js';

const HEIGHT_LAYERS = ['height-limits', 'height-contours'] as const;

const mapLayers = computed(() => ({ ...stillLayers.value, suitability: suitability.value }));
/** With those that are moving, so that the legend stands still. */
const allLayers = computed(() => ({ ...review.value?.layers, suitability: suitability.value }));
const name = computed(() => present.value.plan.name ?? review.value?.name ?? 'ILS siting workbench');
const system = computed(() => present.value.system);
/** The height limits would crowd the siting of a mast. */
const isReviewing = computed(() => page.value === 'Proposals' || isForReview(present.value.plan));
const isGroundFresh = computed(() => freshPreview.value?.ground !== undefined);

function FindingsPage(): VNode {
  const run = checked.value;
  return (
    <>
      <NotStudied review={review.value} />
      {subject.value ? (
        <Findings
          subject={subject.value}
          warnings={[...run!.notices, ...run!.review.warnings]}
          proposalCount={proposals.value.length}
          freshIds={freshPreview.value?.findings.map(({ id }) => id)}
          actionsOf={(item) => result.value && <Decide item={item} />}
        />
      ) : (
        <p class="note">There are no findings yet.</p>
      )}
    </>
  );
}

function MapOfWork(): VNode {
  const run = checked.value;
  return (
    <MapArea
      layers={mapLayers.value}
      movingLayers={movingLayers.value}
      hillshades={run?.hillshades}
      runway={subject.value?.runway}
      proposals={proposals.value}
      airportKey={run ? runwaysKeyOf(run.draft) : ''}
      overlay={run && <Overlay />}
      placeFacts={run && ((coordinate) => <HeadroomAt coordinate={coordinate} />)}
    >
      <Notices />
    </MapArea>
  );
}

function Workbench(): VNode {
  return (
    <Shell
      name={name.value}
      subject={subject.value}
      review={review.value}
      layers={allLayers.value}
      state={state.value}
      isGroundFresh={isGroundFresh.value}
      tools={<Toolbar />}
      // What is half typed for one system must not be offered to another.
      pages={{
        Site: <SitePage key={system.value} />,
        Files: <FilesPage />,
        Findings: <FindingsPage key={system.value} />,
        Proposals: <ProposalsPage />,
        Options: <OptionsPage />,
      }}
      map={<MapOfWork />}
    />
  );
}

async function start(): Promise<void> {
  await keepWork();
  const { plan } = present.value;
  page.value = firstPageFor(plan);
  // The charts are of one ILS, and a proposal needs the map more.
  if (!isForReview(plan)) openChart.value = 'Ground profile';
  effect(() => setVisible(HEIGHT_LAYERS, isReviewing.value));
  effect(() => void (document.title = name.value));
  showPage(<Workbench />);
  startChecking();
  startDrawingTool();
  acceptDrops();
  listenToKeys();
}

void start();
