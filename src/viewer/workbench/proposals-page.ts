// The page of the side panel that adds proposals, lists them, and gives the selected one's answer.
import { baseName } from '../../base/files.js';
import { count } from '../../base/format.js';
import { VERDICT_LOOKS, VERDICT_NAMES } from '../../write/review-words.js';
import { button, el } from '../dom.js';
import { describeRemoval } from '../review-map.js';
import type { Editor } from './editor.js';
import { describeJudgment, verdictIn, verdictName } from './proposal-answer.js';
import { ProposalForm } from './proposal-form.js';
import type { ProposalPlace, Proposals, ToolRole } from './proposals.js';

const MOST_LISTED = 200;

export interface ProposalActions {
  /** Starts drawing, or stops if that tool is in use. */
  toggleTool(role: ToolRole): void;
  showOnMap(place: ProposalPlace): void;
}

export class ProposalsPage {
  readonly element: HTMLElement;
  readonly form: ProposalForm;
  private readonly tools: Record<ToolRole, HTMLButtonElement>;
  private readonly about = el('p');
  private readonly title = el('div');
  private readonly answer = el('div', { className: 'answer', role: 'status' });
  private readonly card: HTMLElement;
  private readonly drawnList = el('div');
  private readonly fileList = el('div');
  private listedFiles: unknown[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly proposals: Proposals,
    private readonly actions: ProposalActions,
  ) {
    this.form = new ProposalForm(proposals);
    this.tools = {
      obstacle: button('+ Place a crane', () => actions.toggleTool('obstacle')),
      building: button('+ Draw a building', () => actions.toggleTool('building')),
    };
    this.card = el(
      'div',
      { className: 'selected-proposal', hidden: true },
      this.title,
      this.form.element,
      this.answer,
    );
    this.element = el(
      'div',
      { className: 'page proposals' },
      el('div', { className: 'actions' }, ...Object.values(this.tools)),
      ...[this.about, this.card, this.drawnList, this.fileList],
    );
  }

  showTool(active: ToolRole | undefined): void {
    for (const [role, tool] of Object.entries(this.tools)) tool.ariaPressed = String(role === active);
  }

  follow(): void {
    const { selected, selectedDrawn, drawn } = this.proposals;
    this.element.classList.toggle('behind', this.editor.isBehind || !this.proposals.isUpToDate);
    this.about.textContent = selectedDrawn
      ? 'Drag it on the map to try another place.'
      : selected
        ? ''
        : 'May it be built here, and how tall? Add a proposal to check it against every runway and ILS, or click the map for the height limit there.';
    this.card.hidden = !selected;
    this.form.follow();
    if (selected) this.showSelected(selected);
    this.drawnList.replaceChildren(
      ...(drawn.length > 0 ? [el('h3', {}, 'Drawn here')] : []),
      ...drawn.map(({ name }, index) => this.row(name, { list: 'drawn', index })),
    );
    this.listFiles();
  }

  private showSelected(place: ProposalPlace): void {
    const { selectedDrawn, fromFiles } = this.proposals;
    this.answer.replaceChildren(...describeJudgment(this.proposals.judgmentOf(place), selectedDrawn));
    this.title.hidden = place.list === 'drawn';
    if (place.list === 'drawn') return;
    const { sourceId, source } = fromFiles[place.index]!;
    this.title.replaceChildren(
      el('b', {}, sourceId),
      el(
        'div',
        {},
        el('small', {}, `From ${baseName(source)}. To move it, change that file and drop it on this page.`),
      ),
    );
  }

  /** A file may hold thousands, so this list is not made again at each step of a drag. */
  private listFiles(): void {
    const { fromFiles, selected } = this.proposals;
    const { review } = this.editor.display;
    const listed = [review, selected?.list === 'file' && selected.index];
    if (listed.every((value, i) => value === this.listedFiles[i])) return;
    this.listedFiles = listed;
    const worstFirst = Object.keys(VERDICT_NAMES).flatMap((verdict) =>
      fromFiles.flatMap((answer, index) => (answer.verdict === verdict ? index : [])),
    );
    const leftOut = worstFirst.length - MOST_LISTED;
    this.fileList.replaceChildren(
      ...(fromFiles.length + review!.removals.length > 0 ? [el('h3', {}, 'From files')] : []),
      ...worstFirst
        .slice(0, MOST_LISTED)
        .map((index) => this.row(fromFiles[index]!.sourceId, { list: 'file', index })),
      ...(leftOut > 0
        ? [el('p', {}, `The map and the saved report give the other ${count(leftOut, 'proposal')}.`)]
        : []),
      ...review!.removals.map(describeRemoval),
      ...review!.notStudied.map(({ system, reason }) =>
        el('p', { className: 'warning' }, `Runway ${system} was not studied: ${reason}`),
      ),
    );
  }

  private row(name: string, place: ProposalPlace): HTMLElement {
    const { selected } = this.proposals;
    const judgment = this.proposals.judgmentOf(place);
    const onclick = (): void => {
      this.proposals.select(place);
      this.actions.showOnMap(place);
      this.element.scrollTop = 0;
    };
    return el(
      'button',
      {
        type: 'button',
        className: `finding ${VERDICT_LOOKS[verdictIn(judgment)]}`,
        ariaCurrent: String(selected?.list === place.list && selected.index === place.index),
        onclick,
      },
      el('b', {}, name),
      `: ${verdictName(judgment).toLowerCase()}`,
    );
  }
}
