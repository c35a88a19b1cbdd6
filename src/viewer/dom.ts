import type { Markup } from '../base/markup.js';

type Child = Node | string | false | null | undefined;

/** An element. Strings become text, never markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

/** For what the `markup` template made, and so has escaped. */
export function fromMarkup(tag: 'span' | 'div', content: Markup, className = ''): HTMLElement {
  return el(tag, { className, innerHTML: content.text });
}

export function button(text: string, onclick: () => void, className = ''): HTMLButtonElement {
  return el('button', { type: 'button', className, onclick }, text);
}

export function choice(
  options: Readonly<Record<string, string>>,
  onChosen: (value: string) => void,
  value?: string,
): HTMLSelectElement {
  const select = el(
    'select',
    { onchange: () => onChosen(select.value) },
    ...Object.entries(options).map(([key, text]) => el('option', { value: key }, text)),
  );
  if (value !== undefined) select.value = value;
  return select;
}

/** Buttons that show one page at a time. */
export function tabs(
  pages: Readonly<Record<string, HTMLElement>>,
  onShown?: () => void,
): { bar: HTMLElement; show(title: string | undefined): void } {
  const show = (chosen: string | undefined): void => {
    for (const tab of buttons) {
      tab.ariaSelected = String(tab.textContent === chosen);
      pages[tab.textContent]!.hidden = tab.textContent !== chosen;
    }
    onShown?.();
  };
  const buttons = Object.keys(pages).map((title) =>
    Object.assign(
      button(title, () => show(title)),
      { role: 'tab' },
    ),
  );
  return { bar: el('div', { className: 'tabs', role: 'tablist' }, ...buttons), show };
}
