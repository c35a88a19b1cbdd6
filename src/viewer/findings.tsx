// The findings by status, failures first, and then the checklist and the warnings.
import type { ComponentChildren, VNode } from 'preact';
import type { AnyLayerName } from '../../layers/index.js';
import { count } from '../base/format.js';
import { isOpen } from '../results/conclusion.js';
import type { ChecklistItem, Decision, Finding } from '../results/finding.js';
import type { Result } from '../results/result.js';
import { stepsToSettle } from '../write/next-steps.js';
import {
  decisionText,
  worksOf,
  worksText,
  facilityLines,
  gapText,
  isUnsettled,
  LEVEL_NAMES,
  STATUS_NAMES,
  withStatus,
} from '../write/verdict.js';
import { view } from './map-view.js';
import { Section } from './parts.js';
import { popup, setVisible } from './screen.js';
import type { Subject } from './subject.js';

/** The layer that shows each finding's subject, where it may be off. */
const LAYERS_FOR: [RegExp, AnyLayerName][] = [
  [/grading|interference|slope$/, 'grading-zones'],
  [/jet-blast|vegetation|clear-zone/, 'protection-areas'],
  [/^(obstructions|terrain)\.|ofz|pocs|approach-surface/, 'surfaces'],
  [/^signal\.course/, 'reflectors'],
  [/^signal/, 'bend-sources'],
];
const MOST_STEPS = 5;

function showOnMap({ id, title, message, lonLat }: Finding): void {
  const [, layer] = LAYERS_FOR.find(([pattern]) => pattern.test(id)) ?? [];
  if (layer) setVisible([layer], true);
  const coordinate = view.fromLonLat(lonLat!);
  popup.value = { coordinate, content: [<b>{title}</b>, <p>{message}</p>] };
  view.zoomTo(coordinate);
}

function DecisionLine({ decision }: { decision: Decision | undefined }): VNode | undefined {
  return (
    decision && <p class={`decision ${decision.stale ? 'inconclusive' : 'pass'}`}>{decisionText(decision)}</p>
  );
}

/** Where each facility stands, and what its ground is like. */
export function Facts({ result }: { result: Result }): VNode {
  return (
    <dl class="facts answer">
      {facilityLines(result).map(([name, text]) => [<dt>{name}</dt>, <dd>{text}</dd>])}
    </dl>
  );
}

function Steps({ findings }: Pick<Subject, 'findings'>): VNode {
  const { steps, rest } = stepsToSettle(findings, MOST_STEPS);
  return (
    <div class="answer">
      <ol>
        {steps.map((step) => (
          <li>{step}</li>
        ))}
      </ol>
      <p>{rest}</p>
    </div>
  );
}

interface FindingsProps {
  subject: Subject;
  warnings: readonly string[];
  /** How many proposals these findings leave out. */
  proposalCount: number;
  /** The ids of those that are up to date, though the rest of the page is not. */
  freshIds?: readonly string[];
  /** The way to decide on one. */
  actionsOf?(item: Finding | ChecklistItem): ComponentChildren;
}

export function Findings({ subject, warnings, proposalCount, freshIds, actionsOf }: FindingsProps): VNode {
  const { findings, result } = subject;
  const [checklist, works] = [result?.checklist ?? [], result ? worksOf(result.study) : []];
  const card = (finding: Finding): VNode => {
    const { id, status, level, title, message, paragraph, basis, decision, lonLat } = finding;
    return (
      <div
        key={id}
        data-id={id}
        class={`finding ${status} ${level} card answer ${freshIds?.includes(id) ? 'fresh' : ''}`}
      >
        <b>{title}</b>
        <p>{message}</p>
        <small>{`${LEVEL_NAMES[level]} · ${paragraph} · basis: ${basis}`}</small>
        <DecisionLine decision={decision} />
        {finding.gap && <p>{gapText(finding)}</p>}
        <div class="links">
          {lonLat && <button onClick={() => showOnMap(finding)}>Show on the map</button>}
          {actionsOf?.(finding)}
        </div>
      </div>
    );
  };
  return (
    <>
      {proposalCount > 0 && (
        <p class="note">
          These findings are of the airport as it stands. They leave out {count(proposalCount, 'proposal')}:
          see Proposals.
        </p>
      )}
      {works.length > 0 && <p class="note answer">Taken as done: {worksText(works)}.</p>}
      {warnings.length > 0 && (
        <Section id="warnings" title={`Warnings (${warnings.length})`}>
          {warnings.map((warning) => (
            <p class="note answer">{warning}</p>
          ))}
        </Section>
      )}
      {findings.some((finding) => isUnsettled(finding) && isOpen(finding)) && (
        <Section id="steps" title="What would settle the open findings">
          <Steps findings={findings} />
        </Section>
      )}
      {(['fail', 'inconclusive', 'not-assessed', 'pass'] as const).map((status, i) => {
        const own = withStatus(findings, status);
        return (
          own.length > 0 && (
            <Section
              key={status}
              id={status}
              title={`${STATUS_NAMES[status]} (${own.length})`}
              startsOpen={i < 2}
            >
              {own.map(card)}
            </Section>
          )
        );
      })}
      {checklist.length > 0 && (
        <Section
          id="checklist"
          title={`Checklist (${checklist.filter(({ decision }) => decision).length} of ${checklist.length} done)`}
        >
          {checklist.map((item) => (
            <div
              key={item.id}
              data-id={item.id}
              class={`card answer ${item.decision ? 'pass' : 'not-assessed'}`}
            >
              <p>
                {item.text} <small>{item.paragraph}</small>
              </p>
              <DecisionLine decision={item.decision} />
              <div class="links">{actionsOf?.(item)}</div>
            </div>
          ))}
        </Section>
      )}
    </>
  );
}
