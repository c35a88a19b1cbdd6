// Fields for any part of a study, made from its schema.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { spaced } from '../../write/verdict.js';
import { Section, setOpen } from '../parts.js';
import { Field, KeyName, type FieldProps } from './field.js';
import { withKeys } from './plan.js';
import { labelOf, type Shape } from './shapes.js';
import { lastGiven } from './work.js';

type Fields = Record<string, unknown>;
type PartProps<Value> = Pick<
  FieldProps<Value>,
  'label' | 'name' | 'shape' | 'value' | 'assumed' | 'onChange'
>;

const unlessEmpty = <Value extends object>(value: Value): Value | undefined =>
  Object.keys(value).length > 0 ? value : undefined;

interface KeyFieldsProps {
  /** Of the object. It is empty for the study itself. */
  name: string;
  shapes: Record<string, Shape>;
  /** Default: all. */
  keys?: readonly string[];
  value: object | undefined;
  assumed?: unknown;
  onChange(changes: Fields): void;
}

export function KeyFields({
  name,
  shapes,
  keys = Object.keys(shapes),
  value,
  assumed,
  onChange,
}: KeyFieldsProps): VNode {
  const isGroup = (key: string): number => Number(partFor(shapes[key]!) !== Leaf);
  return (
    <div class="fields">
      {keys
        .toSorted((a, b) => isGroup(a) - isGroup(b))
        .map((key) => (
          <Part
            key={key}
            label={labelOf(key)}
            name={name ? `${name}.${key}` : key}
            shape={shapes[key]!}
            value={(value as Fields | undefined)?.[key]}
            assumed={(assumed as Fields | undefined)?.[key]}
            onChange={(changed) => onChange({ [key]: changed })}
          />
        ))}
    </div>
  );
}

/** A key that takes one text or several, as `layer` does, has them parted by semicolons. */
function Leaf({ shape, value, onChange, ...rest }: PartProps<unknown>): VNode {
  if (!shape.anyOf) return <Field {...{ shape, value, onChange, ...rest }} showsKey />;
  const split = (text: string | undefined): unknown =>
    text?.includes(';') ? unlessEmpty(text.split(';').flatMap((part) => part.trim() || [])) : text;
  const text = value === undefined ? undefined : [value].flat().join('; ');
  return (
    <Field {...rest} shape={shape} value={text} onChange={(changed) => onChange(split(changed))} showsKey />
  );
}

function Group({ label, name, shape, value, assumed, onChange }: PartProps<Fields | null>): VNode {
  const isNone = value === null;
  return (
    <>
      {shape.anyOf && (
        <label class="check">
          <input
            type="checkbox"
            checked={isNone}
            onChange={() => onChange(isNone ? (lastGiven(name) as Fields) : null)}
          />
          {name === 'aircraft' ? 'It is not known' : `No ${label.toLowerCase()}`}
        </label>
      )}
      {!isNone && (
        <KeyFields
          {...{ name, value, assumed }}
          shapes={(shape.anyOf?.[0] ?? shape).properties!}
          onChange={(changes) =>
            onChange(unlessEmpty(withKeys(value, changes)) ?? (name === 'runway' ? {} : undefined))
          }
        />
      )}
    </>
  );
}

function Choices({ shape, value = [], onChange }: PartProps<unknown[]>): VNode {
  const all = shape.items!.enum!;
  const toggle = (choice: unknown): void =>
    onChange(unlessEmpty(all.filter((each) => value.includes(each) !== (each === choice))));
  return (
    <div class="checks">
      {all.map((choice) => (
        <label class="check">
          <input type="checkbox" checked={value.includes(choice)} onChange={() => toggle(choice)} />
          {spaced(String(choice))}
        </label>
      ))}
    </div>
  );
}

/** An emptied line goes, and the last is there to be filled. */
function Lines({ name, value = [], onChange }: PartProps<string[]>): VNode {
  return (
    <div class="fields">
      {[...value, undefined].map((text, i) => (
        <Field
          key={i}
          label={text ? `No. ${i + 1}` : 'Add one'}
          name={`${name}.${i}`}
          shape={{}}
          value={text}
          isWide
          onChange={(changed) => onChange(unlessEmpty(value.toSpliced(i, 1, ...(changed ? [changed] : []))))}
        />
      ))}
    </div>
  );
}

/** A list, or a pair such as a runway's two ends. */
function List({ name, shape, value, onChange }: PartProps<Fields[]>): VNode {
  const items = value ?? shape.prefixItems?.map((): Fields => ({})) ?? [];
  const add = (): void => {
    onChange([...items, {}]);
    setOpen(`${name}.${items.length}`, true);
  };
  return (
    <>
      {items.map((item, i) => (
        <Section
          key={i}
          id={`${name}.${i}`}
          title={`${i + 1}. ${String(item.sourceId ?? item.id ?? item.runway ?? '')}`}
        >
          <KeyFields
            name={`${name}.${i}`}
            shapes={(shape.prefixItems?.[i] ?? shape.items!).properties!}
            value={item}
            onChange={(changes) => onChange(items.with(i, withKeys(item, changes)))}
          />
          {!shape.prefixItems && (
            <button class="link" onClick={() => onChange(unlessEmpty(items.toSpliced(i, 1)))}>
              Remove this entry
            </button>
          )}
        </Section>
      ))}
      {name === 'otherIls' && items.length === 0 && (
        <label class="check">
          <input
            type="checkbox"
            checked={value !== undefined}
            onChange={() => onChange(value ? undefined : [])}
          />
          There is no other ILS
        </label>
      )}
      {!shape.prefixItems && (
        <button class="link" onClick={add}>
          Add an entry
        </button>
      )}
    </>
  );
}

/** Keys that are the user's own. A new one joins the study once it has a value. */
function Table({ name, shape, value, onChange }: PartProps<Fields>): VNode {
  const [added, setAdded] = useState<string>();
  const keys = new Set([...Object.keys(value ?? {}), ...(added ? [added] : [])]);
  return (
    <div class="fields">
      {[...keys].map((key) => (
        <Leaf
          key={key}
          label={key}
          name={`${name}.${key}`}
          shape={shape.additionalProperties as Shape}
          value={value?.[key]}
          onChange={(changed) => onChange(unlessEmpty(withKeys(value, { [key]: changed })))}
        />
      ))}
      <Field<string>
        label="Add one, by its name"
        name={`${name}.`}
        shape={{}}
        value={undefined}
        onChange={setAdded}
      />
    </div>
  );
}

function partFor(shape: Shape): (props: PartProps<never>) => VNode {
  if (shape.type === 'array')
    return shape.items?.enum ? Choices : shape.items?.type === 'string' ? Lines : List;
  if (shape.properties ?? shape.anyOf?.[0]?.properties) return Group;
  return shape.type === 'object' ? Table : Leaf;
}

function Part(props: PartProps<unknown>): VNode {
  const { label, name, shape, value } = props;
  const Inner = partFor(shape);
  const inner = <Inner {...(props as PartProps<never>)} />;
  if (Inner === Leaf) return inner;
  const title = [label, Array.isArray(value) && ` (${value.length})`, ' ', <KeyName {...{ label, name }} />];
  return (
    <Section id={name} title={title}>
      {!shape.anyOf && <small>{shape.description}</small>}
      {inner}
    </Section>
  );
}
