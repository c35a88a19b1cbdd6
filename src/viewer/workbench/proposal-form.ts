// The name and the height of the selected proposal. Each key typed is judged at once.
import { feet } from '../../base/format.js';
import type { DrawnProposal } from '../../study/schema.js';
import { button, choice, el } from '../dom.js';
import type { Proposals } from './proposals.js';

/** The ranges are those of the study file. */
const MEASURES = {
  heightFt: { title: 'ft above the ground', leastFt: 0, mostFt: 3000 },
  topElevationFt: { title: 'ft above sea level', leastFt: -1500, mostFt: 20_000 },
};
type Measure = keyof typeof MEASURES;

export class ProposalForm {
  private readonly name = el('input', { id: 'proposal-name', className: 'double', autocomplete: 'off' });
  private readonly height = el('input', { id: 'proposal-height', type: 'number', step: 'any' });
  private readonly swing = el('input', {
    id: 'proposal-swing',
    type: 'number',
    min: '0',
    max: '1000',
    step: 'any',
  });
  private readonly swingRow = [
    el('label', { htmlFor: this.swing.id }, 'Jib'),
    this.swing,
    el('span', {}, 'ft of swing'),
  ];
  private readonly measure = choice(
    Object.fromEntries(Object.entries(MEASURES).map(([key, { title }]) => [key, title])),
    () => this.setHeight(),
  );
  private readonly problem = el('p', { className: 'warning', hidden: true });
  readonly element: HTMLElement;
  /** What is typed in one visit to a field is undone in one step. */
  private gesture = {};
  /** The proposal as the fields have it. */
  private shown: DrawnProposal | undefined;
  private isWriting = false;

  constructor(private readonly proposals: Proposals) {
    const { name, height, measure, swing } = this;
    Object.assign(measure, { ariaLabel: 'Measured from', className: 'double' });
    name.oninput = () => name.value.trim() && this.write({ name: name.value.trim() });
    name.onblur = () => (name.value = proposals.selectedDrawn?.name ?? '');
    height.oninput = () => this.setHeight();
    swing.oninput = () =>
      this.write({
        role: 'crane',
        radiusFt: swing.value && swing.validity.valid ? swing.valueAsNumber : undefined,
      });
    for (const field of [name, height, measure, swing]) field.onfocus = () => (this.gesture = {});
    const fields = el(
      'div',
      { className: 'proposal-form' },
      el('label', { htmlFor: name.id }, 'Name'),
      name,
      button('Delete', () => proposals.deleteSelected()),
      el('label', { htmlFor: height.id }, 'Height'),
      height,
      measure,
      ...this.swingRow,
    );
    this.element = el('div', {}, fields, this.problem);
  }

  askForHeight(): void {
    this.height.focus();
  }

  follow(): void {
    const proposal = this.proposals.selectedDrawn;
    this.element.hidden = !proposal;
    const isNew = proposal !== this.shown && !this.isWriting;
    this.shown = proposal;
    if (!proposal || !isNew) return;
    this.name.value = proposal.name;
    this.swing.value = String(proposal.radiusFt ?? '');
    for (const each of this.swingRow) each.hidden = proposal.role === 'building';
    this.height.value = String(proposal.topElevationFt ?? proposal.heightFt ?? '');
    this.measure.value = proposal.topElevationFt === undefined ? 'heightFt' : 'topElevationFt';
    this.problem.hidden = true;
  }

  /** A height that cannot be used leaves the proposal with none, so that no verdict stands beside the wrong number. */
  private setHeight(): void {
    const measure = this.measure.value as Measure;
    const { title, leastFt, mostFt } = MEASURES[measure];
    const valueFt = this.height.valueAsNumber;
    const isUsable = valueFt >= leastFt && valueFt <= mostFt;
    this.problem.hidden = isUsable || Number.isNaN(valueFt);
    this.problem.textContent = `Give from ${feet(leastFt)} to ${mostFt.toLocaleString('en-US')} ${title}.`;
    this.write({ heightFt: undefined, topElevationFt: undefined, ...(isUsable && { [measure]: valueFt }) });
  }

  private write(change: Partial<DrawnProposal>): void {
    this.isWriting = true;
    this.proposals.changeSelected(change, this.gesture);
    this.isWriting = false;
  }
}
