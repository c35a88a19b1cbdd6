// Deciding on a finding or a checklist item, as `ils-siting decide` does.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { decisionFor } from '../../assess/decisions.js';
import { isOpen } from '../../results/conclusion.js';
import type { ChecklistItem, Decision, Finding } from '../../results/finding.js';
import type { DecisionEntry } from '../../study/decisions.js';
import { state } from './answers.js';
import { judge } from './client.js';
import { withKeys } from './plan.js';
import { result } from './shown.js';
import { editStudy, message, present, study } from './work.js';

const WORDS: Record<Decision['as'], { verb: string; about: string }> = {
  accepted: {
    verb: 'Accept',
    about: 'It stays as it is, and becomes a condition. If it gets worse, it is open again.',
  },
  waived: {
    verb: 'Waive',
    about:
      'A failed requirement needs an approved change proposal (1-12). If it gets worse, it is open again.',
  },
  done: { verb: 'Mark as done', about: '' },
};

/** Tells whether it was recorded. */
async function record(entry: DecisionEntry): Promise<boolean> {
  const draft = present.peek();
  const on =
    entry.as === 'done'
      ? undefined
      : await judge.call(draft, 'decidedOn', result.peek()!.runway.id, entry.id);
  const isUnchanged = present.peek() === draft;
  if (isUnchanged) editStudy({ decisions: [...(study.peek().decisions ?? []), withKeys(entry, { on })] });
  else message.value = 'The study changed meanwhile, so nothing was recorded. Read the finding again.';
  return isUnchanged;
}

function DecisionForm({ id, as, onClosed }: Pick<DecisionEntry, 'id' | 'as'> & { onClosed(): void }): VNode {
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current!.querySelector('input')!.focus(), []);
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    const given = [...new FormData(form.current!)].map(([key, text]) => [
      key,
      String(text).trim() || undefined,
    ]);
    void record({ id, as, ...Object.fromEntries(given) }).then((isRecorded) => isRecorded && onClosed());
  };
  const field = (name: string, label: string, more: object, isWide = false): VNode => (
    <div class={`field ${isWide ? 'wide' : ''}`}>
      <label for={`${id} ${name}`}>{label}</label>
      <input id={`${id} ${name}`} name={name} required pattern=".*\S.*" {...more} />
    </div>
  );
  return (
    <form ref={form} onSubmit={onSubmit}>
      <small>{WORDS[as].about}</small>
      <div class="fields">
        {field('reason', 'Reason', {}, true)}
        {field('by', 'Decided by', { defaultValue: study.value.decisions?.at(-1)?.by ?? study.value.author })}
        {field('date', 'Date', { type: 'date', defaultValue: new Date().toLocaleDateString('sv') })}
        {field(
          'reference',
          as === 'waived' ? 'Approved change proposal' : 'Reference, if any',
          { required: as === 'waived' },
          true,
        )}
      </div>
      <div class="actions">
        <button class="primary" disabled={state.value !== 'current'}>
          Record
        </button>
        <button type="button" onClick={onClosed}>
          Cancel
        </button>
      </div>
    </form>
  );
}

export function Decide({ item }: { item: Finding | ChecklistItem }): VNode {
  const [isAsking, setAsking] = useState(false);
  const { id, decision } = item;
  const as = 'status' in item ? isOpen(item) && decisionFor(item) : !decision && 'done';
  const withdraw = (): void => {
    const left = study.peek().decisions?.filter((entry) => entry.id !== id);
    editStudy({ decisions: left?.length ? left : undefined });
  };
  if (as && isAsking) return <DecisionForm id={id} as={as} onClosed={() => setAsking(false)} />;
  return (
    <>
      {as && <button onClick={() => setAsking(true)}>{WORDS[as].verb}…</button>}
      {decision && <button onClick={withdraw}>Withdraw the decision</button>}
    </>
  );
}
