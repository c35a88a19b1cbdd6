import type { Finding } from '../results/finding.js';
import { decisionText, STATUS_NAMES, withStatus } from '../write/verdict.js';
import { el } from './dom.js';

const citationOf = ({ level, paragraph, basis }: Finding): string =>
  `${level.toUpperCase()} · ${paragraph} · basis: ${basis}`;

export function describeFinding(finding: Finding): HTMLElement[] {
  return [
    el('b', {}, finding.title),
    el('p', {}, finding.message),
    ...(finding.decision ? [el('p', {}, decisionText(finding.decision))] : []),
    el('small', {}, citationOf(finding)),
  ];
}

/** The findings by status, failures first. */
export class FindingsPanel {
  readonly element = el('div', { className: 'page findings' });
  private readonly opened = new Set<string>(['fail', 'inconclusive']);

  constructor(private readonly onChosen: (finding: Finding) => void) {}

  show(findings: readonly Finding[], warnings: readonly string[]): void {
    const groups = (['fail', 'inconclusive', 'not-assessed', 'pass'] as const).map((status) => {
      const items = withStatus(findings, status).map((finding) => this.item(finding));
      return this.group(status, STATUS_NAMES[status], items);
    });
    this.element.replaceChildren(
      ...groups,
      this.group(
        'warnings',
        'Warnings',
        warnings.map((warning) => el('p', { className: 'warning' }, warning)),
      ),
    );
  }

  private group(key: string, title: string, items: HTMLElement[]): HTMLElement {
    const ontoggle = (): void => void (details.open ? this.opened.add(key) : this.opened.delete(key));
    const details = el(
      'details',
      { open: this.opened.has(key), hidden: items.length === 0, ontoggle },
      el('summary', {}, `${title} (${items.length})`),
      ...items,
    );
    return details;
  }

  private item(finding: Finding): HTMLElement {
    const item = finding.lonLat
      ? el('button', { type: 'button', title: 'Show on the map', onclick: () => this.onChosen(finding) })
      : el('div');
    item.className = `finding ${finding.status} ${finding.level}`;
    item.dataset.id = finding.id;
    item.append(...describeFinding(finding));
    return item;
  }
}
