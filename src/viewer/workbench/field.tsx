// One labeled value. What cannot be used gets a message at the field, and never reaches the study.
import type { VNode } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { number, quote } from '../../base/format.js';
import { fullStop, parseAngle } from '../../read/angles.js';
import { decimalMarkOf, parseNumber } from '../../read/numbers.js';
import type { Shape } from './shapes.js';

export interface FieldProps<Value> {
  label: string;
  /** Its key in the study, such as `runway.threshold.lat`. */
  name: string;
  shape: Shape;
  value: Value | undefined;
  /** What the run takes while the field is empty. */
  assumed?: unknown;
  /** Messages name a field by its key. */
  showsKey?: boolean;
  isWide?: boolean;
  /** Each key that is typed is an edit. Text that cannot be used then empties the value, so that no answer stands beside it. */
  isLive?: boolean;
  /** The text of each choice, where it is not the value itself. */
  titles?: Record<string, string>;
  /** What is wrong with a text that the shape allows. */
  check?(text: string): string | false;
  onChange(value: Value | undefined, gesture?: object): void;
}

type Reading = { value: unknown; problem?: undefined } | { value?: undefined; problem: string };

const keyIn = (name: string): string => name.split('.').at(-1)!;

function readNumber(text: string, { minimum = -Infinity, maximum = Infinity }: Shape, key: string): Reading {
  if (key === 'lat' || key === 'lon') {
    const angle = parseAngle(text, key);
    return typeof angle === 'number'
      ? { value: angle }
      : { problem: fullStop(`${quote(text)} ${angle.problem}`) };
  }
  const unit = key.endsWith('Ft') ? /\s*(ft\.?|feet|['’′])$/i : key.endsWith('Deg') ? /°$/ : '';
  // A file may have decimal commas. Here "1,20" is more likely 1,200 or 120 mistyped, and as 1.2 it would clear a crane.
  const digits = text.replace(unit, '');
  if (decimalMarkOf(digits) === ',')
    return {
      problem: `${quote(text)} is not clear. Use a point for decimals, and a comma only for thousands.`,
    };
  const value = parseNumber(digits, '.');
  if (!Number.isFinite(value)) return { problem: `${quote(text)} is not a number.` };
  if (value >= minimum && value <= maximum) return { value };
  return {
    problem: `${number(value, 6)} is out of range. Give from ${number(minimum, 2)} to ${number(maximum, 2)}.`,
  };
}

const textOf = (value: unknown, key: string): string =>
  typeof value === 'number' && key.endsWith('Ft') ? number(value, 6) : String(value ?? '');

function Input(props: FieldProps<unknown> & { id: string }): VNode {
  const { id, label, name, shape, value, assumed, isLive, check, onChange } = props;
  const key = keyIn(name);
  const shown = textOf(value, key);
  // It is shown only for as long as the study holds the value that it was typed over.
  const [typed, setTyped] = useState<{ text: string; over: string; problem?: string }>();
  if (typed && typed.over !== shown) setTyped(undefined);
  const gesture = useRef({});

  function take(text: string, isFinished: boolean): void {
    if (!isFinished && !isLive) return setTyped({ text, over: shown });
    const trimmed = text.trim();
    const refusal = check?.(trimmed);
    const { value: read, problem }: Reading = refusal
      ? { problem: refusal }
      : trimmed === '' || shape.type !== 'number'
        ? { value: trimmed || undefined }
        : readNumber(trimmed, shape, key);
    const isTaken = !problem || isLive;
    if (isTaken) onChange(read, isLive ? gesture.current : undefined);
    const isMidThousand = !isFinished && /^[\d,]+,\d{0,2}$/.test(trimmed);
    const over = isTaken ? textOf(read, key) : shown;
    setTyped(
      isFinished && !problem ? undefined : { text, over, problem: isMidThousand ? undefined : problem },
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    const isUndo = event.key.toLowerCase() === 'z' && (event.ctrlKey || event.metaKey);
    if (!typed || isLive || !(isUndo || event.key === 'Escape')) return;
    event.preventDefault();
    setTyped(undefined);
  }

  return (
    <>
      <input
        {...{ id, name, onKeyDown }}
        autocomplete="off"
        spellcheck={false}
        value={typed?.text ?? shown}
        placeholder={textOf(assumed, key)}
        aria-invalid={typed?.problem !== undefined}
        aria-describedby={`${id}-problem`}
        onFocus={() => (gesture.current = {})}
        onInput={({ currentTarget }) => take(currentTarget.value, false)}
        onChange={({ currentTarget }) => take(currentTarget.value, true)}
      />
      {typed?.problem && (
        <p class="problem" id={`${id}-problem`} role="alert">
          {`${label}: ${typed.problem}${shown && ` It is still ${shown}.`}`}
        </p>
      )}
    </>
  );
}

function Select({
  id,
  name,
  shape,
  value,
  assumed,
  titles,
  onChange,
}: FieldProps<unknown> & { id: string }): VNode {
  const offered = shape.enum ?? (shape.const ? [true] : [true, false]);
  const choices = value === undefined || offered.includes(value) ? offered : [value, ...offered];
  const titleOf = (choice: unknown): string =>
    titles?.[String(choice)] ?? (typeof choice === 'boolean' ? (choice ? 'yes' : 'no') : String(choice));
  return (
    <select
      {...{ id, name }}
      class={value === undefined ? 'unset' : ''}
      value={String(value ?? '')}
      onChange={({ currentTarget }) =>
        onChange(choices.find((choice) => String(choice) === currentTarget.value))
      }
    >
      {value === undefined && assumed !== undefined ? (
        <optgroup label="Assumed">
          <option value="">{titleOf(assumed)}</option>
        </optgroup>
      ) : (
        (!shape.isRequired || value === undefined) && <option value="">not given</option>
      )}
      {choices.map((choice) => (
        <option key={String(choice)} value={String(choice)}>
          {titleOf(choice)}
        </option>
      ))}
    </select>
  );
}

/** Nothing, where the label says it. */
export function KeyName({ label, name }: { label: string; name: string }): VNode | undefined {
  return keyIn(name) === label.toLowerCase() ? undefined : <code>{keyIn(name)}</code>;
}

export function Field<Value>(props: FieldProps<Value>): VNode {
  const { label, name, shape, showsKey, isWide } = props;
  const id = useId();
  const Control = shape.enum || shape.type === 'boolean' ? Select : Input;
  return (
    <div class={`field ${isWide ? 'wide' : ''}`} title={shape.description}>
      <span>
        <label for={id}>{label}</label> {showsKey && <KeyName {...{ label, name }} />}
      </span>
      <Control {...(props as FieldProps<unknown>)} id={id} />
    </div>
  );
}
