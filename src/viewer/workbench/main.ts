// The script of the workbench.
import type { ServedStudy } from '../../node/view-server.js';
import { el } from '../dom.js';
import { Shell } from '../shell.js';
import { Controls } from './controls.js';
import { DrawingTool } from './drawing-tool.js';
import { Editor } from './editor.js';
import { FilesPage } from './files-page.js';
import type { FileSet } from './files.js';
import { Handles } from './handles.js';
import { headroomAt } from './headroom.js';
import { Intake } from './intake.js';
import { isAirportFile } from './plan.js';
import { ProposalLayer } from './proposal-layer.js';
import { ProposalsPage } from './proposals-page.js';
import { Proposals } from './proposals.js';
import { SearchPage } from './search-page.js';
import { Toolbar } from './toolbar.js';

const served = JSON.parse(document.getElementById('served-study')!.textContent) as ServedStudy | null;
const files: FileSet = {
  dropped: {},
  served: served?.files ?? [],
  planOrigin: served?.planOrigin,
  address: location.href,
  version: 0,
};

const followAll = (...parts: { follow(): void }[]): void => parts.forEach((part) => part.follow());

const editor: Editor = new Editor(() => shell, {
  onShown: () => followAll(controls, handles, filesPage, searchPage),
  onEdited: () => followAll(toolbar, proposals),
});
const proposals: Proposals = new Proposals(editor, () => followAll(proposalsPage, proposalLayer));
const toolbar = new Toolbar(editor);
const controls = new Controls(editor);
const filesPage = new FilesPage(editor, new Intake(editor, files));
const searchPage = new SearchPage(editor, () => shell);
const proposalsPage = new ProposalsPage(editor, proposals, {
  toggleTool: (role) =>
    editor.draft ? drawingTool.toggle(role) : editor.say('Open a study or an airport file first.'),
  showOnMap: (place) => proposalLayer.bringIntoView(place),
});
const shell: Shell = new Shell({
  firstPages: { Proposals: proposalsPage.element },
  pages: { Files: filesPage.element, Search: searchPage.element },
  tools: el('div', { className: 'tools' }, toolbar.element, editor.message),
  fields: controls.element,
  openChart: 'Ground profile',
  takesClick: (pixel) => proposalLayer.selectAt(pixel),
  onClick: (coordinate) =>
    editor.draft && headroomAt(editor, shell.view.frame!, shell.view.toFrame(coordinate)),
});
const handles = new Handles(shell.view, editor);
const proposalLayer: ProposalLayer = new ProposalLayer(shell.view, proposals, () =>
  shell.showPage('Proposals'),
);
const drawingTool = new DrawingTool(shell.view, {
  onTool(role) {
    shell.popup.close();
    proposalsPage.showTool(role);
  },
  onDrawn(role, points) {
    proposals.add(role, points);
    shell.showPage('Proposals');
    proposalsPage.form.askForHeight();
  },
});

/** The height limits would crowd the siting of a mast, so they come on when the proposals are first in view. */
function showHeightLimits(isShown: boolean): void {
  for (const name of ['height-limits', 'height-contours'] as const)
    shell.view.layers.byName[name].setVisible(isShown);
}
showHeightLimits(false);
const watcher = new MutationObserver(() => {
  if (proposalsPage.element.hidden) return;
  showHeightLimits(true);
  watcher.disconnect();
});
watcher.observe(proposalsPage.element, { attributeFilter: ['hidden'] });

shell.view.element.append(editor.status);
addEventListener('beforeunload', (event) => editor.isDirty && event.preventDefault());
addEventListener('keydown', ({ key, target }) => {
  const isTyping = target instanceof HTMLInputElement || target instanceof HTMLSelectElement;
  if (['Delete', 'Backspace'].includes(key) && !isTyping && !proposalsPage.element.hidden)
    proposals.deleteSelected();
});

if (served) {
  const { study: plan } = served;
  if (isAirportFile(plan) || plan.proposals || plan.features?.some(({ status }) => status === 'proposed'))
    shell.showPage('Proposals');
  void editor.tryOut({ plan, files, system: 0 });
} else shell.showPage('Files');
