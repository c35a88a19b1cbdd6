// The small pieces that every panel is built from.
import { signal } from '@preact/signals';
import type { ComponentChildren, VNode } from 'preact';
import type { Markup } from '../base/markup.js';

/** For what the `markup` template made, and so has escaped. */
export function Drawn({ markup }: { markup: Markup }): VNode {
  return <span class="drawn" dangerouslySetInnerHTML={{ __html: markup.text }} />;
}

/** By id, so that a section is as the user left it when its page comes back. */
const toggled = signal<Record<string, boolean>>({});

export function setOpen(id: string, isOpen: boolean): void {
  toggled.value = { ...toggled.peek(), [id]: isOpen };
}

interface SectionProps {
  id: string;
  title: ComponentChildren;
  startsOpen?: boolean;
  children: ComponentChildren;
}

/** What is in it is made only while it is open. */
export function Section({ id, title, startsOpen = false, children }: SectionProps): VNode {
  const isOpen = toggled.value[id] ?? startsOpen;
  const toggle = (event: Event): void => {
    event.preventDefault();
    setOpen(id, !isOpen);
  };
  return (
    <details class="section" open={isOpen} data-section={id}>
      <summary onClick={toggle}>{title}</summary>
      {isOpen && children}
    </details>
  );
}

interface TabsProps {
  label: string;
  titles: readonly string[];
  chosen: string | undefined;
  onChosen(title: string): void;
}

export function Tabs({ label, titles, chosen, onChosen }: TabsProps): VNode {
  const onKeyDown = ({ key, target }: KeyboardEvent): void => {
    const { previousElementSibling, nextElementSibling } = target as HTMLElement;
    const next = { ArrowLeft: previousElementSibling, ArrowRight: nextElementSibling }[key];
    if (!(next instanceof HTMLElement)) return;
    next.focus();
    next.click();
  };
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {titles.map((title) => (
        <button key={title} role="tab" aria-selected={title === chosen} onClick={() => onChosen(title)}>
          {title}
        </button>
      ))}
    </div>
  );
}
