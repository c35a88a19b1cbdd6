// map.html for a review: the proposals first, and the findings of one system at a time.
import type { ProposalAnswer, RemovalAnswer, Review } from '../review/review-result.js';
import {
  effectLines,
  limitText,
  noticeText,
  removalText,
  reviewHeadline,
  VERDICT_LOOKS,
  VERDICT_NAMES,
  worstFirst,
} from '../write/review-words.js';
import { subjectsOf } from '../write/sheet.js';
import { verdictOf } from '../write/verdict.js';
import { choice, el } from './dom.js';
import { Shell } from './shell.js';

const MOST_LISTED = 300;

export function describeProposal(proposal: ProposalAnswer): HTMLElement[] {
  return [
    el('b', {}, `${proposal.sourceId}: ${VERDICT_NAMES[proposal.verdict].toLowerCase()}`),
    el('p', {}, proposal.summary),
    el('p', {}, `Highest top allowed: ${limitText(proposal)}`),
    el('small', {}, `Notice on Form 7460-1: ${noticeText(proposal)}`),
  ];
}

export function describeRemoval(removal: RemovalAnswer): HTMLElement {
  return el(
    'div',
    { className: 'finding' },
    el('b', {}, removalText(removal)),
    ...effectLines(removal.effects).map(({ systems, effect, change }) =>
      el('p', {}, `${systems}, ${effect.title}: ${change}.`),
    ),
  );
}

export function showReview(review: Review, notice: HTMLElement | undefined): Shell {
  const subjects = subjectsOf(review);
  const page = el('div', { className: 'page findings' });
  const today = el('small');
  const systems = Object.fromEntries(
    subjects.map(({ system }, i) => [`#${i}`, `Findings today: runway ${system}`]),
  );
  const tools = el(
    'div',
    { className: 'page' },
    notice,
    choice(systems, (key) => showSystem(Number(key.slice(1)))),
    ' ',
    today,
  );
  tools.style.flex = 'none';
  const shell = new Shell({ tools, pages: { Proposals: page } });

  function showSystem(index: number): void {
    const { findings, runway } = subjects[index]!;
    const results = review.systems[index];
    today.textContent = verdictOf(findings).headline;
    shell.findings.show(findings, review.warnings);
    shell.view.setRunway(runway);
    if (results) shell.charts.show({ ...review, ...results, layers: layersOfSystem(review, results.system) });
  }

  function item(proposal: ProposalAnswer): HTMLElement {
    const onclick = (): void => {
      const coordinate = shell.view.fromLonLat(proposal.lonLat);
      shell.popup.show(coordinate, describeProposal(proposal), { pan: false });
      shell.view.zoomTo(coordinate);
    };
    const className = `finding ${VERDICT_LOOKS[proposal.verdict]}`;
    return el(
      'button',
      { type: 'button', title: 'Show on the map', className, onclick },
      ...describeProposal(proposal),
    );
  }

  const { status, headline } = reviewHeadline(review);
  shell.header.replaceChildren(
    el('h1', {}, review.name),
    el('small', {}, 'Layout plan review under FAA Order 6750.16E and 14 CFR Part 77'),
    el('p', { className: `verdict ${status}` }, headline),
    ...review.notStudied.map(({ system, reason }) =>
      el('p', { className: 'warning' }, `Runway ${system} was not studied: ${reason}`),
    ),
  );
  page.append(
    ...worstFirst(review.proposals).slice(0, MOST_LISTED).map(item),
    ...review.removals.map(describeRemoval),
  );
  shell.showLayers(review.layers);
  showSystem(0);
  if (page.childElementCount > 0) shell.showPage('Proposals');
  shell.view.fit(
    shell.view.layers.extentOf(['runway', 'critical-areas'], () => true),
    0,
  );
  return shell;
}

/** The charts place things by their distances in one system's frame. */
export function layersOfSystem({ layers }: Review, system: string): Review['layers'] {
  const own = Object.entries(layers).map(([name, layer]) => [
    name,
    { ...layer, features: layer.features.filter(({ properties }) => properties.system === system) },
  ]);
  return Object.fromEntries(own) as Review['layers'];
}
