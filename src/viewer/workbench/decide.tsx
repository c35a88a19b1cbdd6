// Deciding on a finding or a checklist item, as `ils-siting decide` does.
import { signal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { decisionFor } from '../../assess/decisions.js';
import { isOpen } from '../../results/conclusion.js';
import type { ChecklistItem, Decision, Finding } from '../../results/finding.js';
import type { DecisionEntry } from '../../study/decisions.js';
import { state } from './answers.js';
import { judge } from './client.js';
import { runwaysKeyOf, withKeys } from './plan.js';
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

type Texts = Record<string, string>;

/** What is typed in each open form, so that a look at another panel does not lose a reason that is half written. */
const openForms = signal<Record<string, Texts | undefined>>({});

const formKeyOf = (id: string): string => `${runwaysKeyOf(present.value)} ${present.value.system} ${id}`;

function setForm(key: string, texts: Texts | undefined): void {
  openForms.value = { ...openForms.peek(), [key]: texts };
}

addEventListener('beforeunload', (event) => {
  if (Object.values(openForms.peek()).some((texts) => texts?.reason)) event.preventDefault();
});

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

function DecisionForm({ id, as }: Pick<DecisionEntry, 'id' | 'as'>): VNode {
  const formKey = formKeyOf(id);
  const texts = openForms.value[formKey] ?? {};
  const onClosed = (): void => setForm(formKey, undefined);
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => void (texts.reason ?? form.current!.querySelector('input')!.focus()), []);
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
      <input
        id={`${id} ${name}`}
        name={name}
        required
        pattern=".*\S.*"
        value={texts[name] ?? ''}
        onInput={({ currentTarget }) => setForm(formKey, { ...texts, [name]: currentTarget.value })}
        {...more}
      />
    </div>
  );
  return (
    <form ref={form} onSubmit={onSubmit}>
      <small>{WORDS[as].about}</small>
      <div class="fields">
        {field('reason', 'Reason', {}, true)}
        {field('by', 'Decided by', {})}
        {field('date', 'Date', { type: 'date' })}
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
  const { id, decision } = item;
  const as = 'status' in item ? isOpen(item) && decisionFor(item) : !decision && 'done';
  const withdraw = (): void => {
    const left = study.peek().decisions?.filter((entry) => entry.id !== id);
    editStudy({ decisions: left?.length ? left : undefined });
  };
  const ask = (): void => {
    const { decisions, author = '' } = study.peek();
    setForm(formKeyOf(id), {
      by: decisions?.at(-1)?.by ?? author,
      date: new Date().toLocaleDateString('sv'),
    });
  };
  if (as && openForms.value[formKeyOf(id)]) return <DecisionForm id={id} as={as} />;
  return (
    <>
      {as && <button onClick={ask}>{WORDS[as].verb}…</button>}
      {decision && <button onClick={withdraw}>Withdraw the decision</button>}
    </>
  );
}
