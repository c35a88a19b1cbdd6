// Ways to a better site: remedies, the search, and keeping options to compare.
import type { VNode } from 'preact';
import { standing } from '../../write/report/options.js';
import { STATUS_NAMES, verdictOf } from '../../write/verdict.js';
import { Section } from '../parts.js';
import { state } from './answers.js';
import { Field } from './field.js';
import { keyOf } from './plan.js';
import { Remedies } from './remedies.js';
import { Search } from './search.js';
import { result } from './shown.js';
import { Task, TaskPanel } from './task.js';
import type { Comparison } from './trials.js';
import { changeWork, edit, present, work, type KeptOption } from './work.js';

const isOnScreen = ({ draft }: KeptOption): boolean => keyOf(draft) === keyOf(present.value);

function compared(): KeptOption[] {
  const { options } = work.value;
  return options.some(isOnScreen) ? options : [...options, { name: 'On screen', draft: present.value }];
}

const task = new Task(
  () => JSON.stringify(compared().map(({ name, draft }) => [name, keyOf(draft)])),
  async (client) => {
    const options = compared();
    const comparison = await client.call(
      present.peek(),
      'compare',
      options.map(({ draft }) => draft),
    );
    return { ...comparison, names: options.map(({ name }) => name) };
  },
);

function keep(): void {
  const { options } = work.peek();
  let number = options.length + 1;
  while (options.some(({ name }) => name === `Option ${number}`)) number++;
  changeWork({ options: [...options, { name: `Option ${number}`, draft: present.peek() }] });
}

function OptionCard({ option, index }: { option: KeptOption; index: number }): VNode {
  const { options } = work.value;
  const { name, draft } = option;
  const check = (text: string): string | false =>
    text === ''
      ? 'It needs one.'
      : options.some((other) => other !== option && other.name === text) && 'Another option has this name.';
  return (
    <div class="card option" aria-current={isOnScreen(option)}>
      <Field
        label={`Name of option ${index + 1}`}
        name="option-name"
        shape={{}}
        value={name}
        check={check}
        onChange={(text) => changeWork({ options: options.with(index, { name: text!, draft }) })}
      />
      <div class="links">
        <button disabled={isOnScreen(option)} onClick={() => edit(draft)}>
          {isOnScreen(option) ? 'It is on screen' : 'Open it'}
        </button>
        <button
          onClick={() =>
            confirm(`Forget "${name}"? Undo will not bring it back.`) &&
            changeWork({ options: options.toSpliced(index, 1) })
          }
        >
          Forget it
        </button>
      </div>
    </div>
  );
}

function Differences({ names, findings, differences }: Comparison & { names: string[] }): VNode {
  const hasSeveralSystems = new Set(differences.map(({ system }) => system)).size > 1;
  return (
    <>
      {names.map((name, i) => (
        <div class={`card ${verdictOf(findings[i]!).status}`}>
          <b>{`${i + 1}. ${name}`}</b>
          <p>{standing(findings[i]!)}</p>
        </div>
      ))}
      <table class="differences">
        <tr>
          <th>
            {differences.length > 0 ? 'Where they differ' : 'Every finding has the same status in each.'}
          </th>
          {differences.length > 0 && names.map((name, i) => <th title={name}>{i + 1}</th>)}
        </tr>
        {differences.map(({ system, findings: own }) => (
          <tr>
            <td>
              {own.find(Boolean)!.title} {hasSeveralSystems && <small>runway {system}</small>}
            </td>
            {own.map((each) => (
              <td title={each?.found}>
                <span class={`badge ${each?.status ?? 'not-assessed'}`}>
                  {each ? STATUS_NAMES[each.status] : 'Not studied'}
                </span>
              </td>
            ))}
          </tr>
        ))}
      </table>
    </>
  );
}

export function OptionsPage(): VNode {
  const { options } = work.value;
  const canRun = state.value === 'current' || state.value === 'checking';
  const canStart = state.value === 'current' && result.value !== undefined;
  return (
    <>
      <Section id="kept" title={`Kept options (${options.length})`} startsOpen>
        <small>
          Keep the study as it is, change it, and compare. Any proposals are taken as built. Save writes each
          option too.
        </small>
        {options.map((option, index) => (
          <OptionCard key={index} {...{ option, index }} />
        ))}
        <div class="actions">
          <button disabled={!canRun || options.some(isOnScreen)} onClick={keep}>
            Keep this as an option
          </button>
        </div>
        {options.length > 0 && (
          <TaskPanel task={task} title="Compare" canStart={canRun && compared().length > 1}>
            {(comparison) => <Differences {...comparison} />}
          </TaskPanel>
        )}
      </Section>
      <Section id="remedies" title="Remedies" startsOpen>
        <Remedies canStart={canStart} />
      </Section>
      <Section id="search" title="Search for a better site" startsOpen>
        <Search canStart={canStart} />
      </Section>
    </>
  );
}
