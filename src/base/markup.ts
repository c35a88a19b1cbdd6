const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
};

/** Makes text safe in HTML and XML, in content and in quoted attributes. */
export function escapeMarkup(text: string): string {
  return (
    text
      .replace(/[&<>"']/g, (character) => ENTITIES[character]!)
      // eslint-disable-next-line no-control-regex -- XML 1.0 has no way to write these
      .replace(/[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, '\ufffd')
  );
}

/** Text that is already markup. */
export class Markup {
  constructor(readonly text: string) {}
}

export type MarkupValue = Markup | string | number | false | null | undefined | readonly MarkupValue[];

function render(value: MarkupValue): string {
  if (value instanceof Markup) return value.text;
  if (value === false || value === null || value === undefined) return '';
  return typeof value === 'object' ? value.map(render).join('') : escapeMarkup(String(value));
}

/** A template for HTML, SVG and XML in which every value is escaped unless it is itself Markup. */
export function markup(parts: TemplateStringsArray, ...values: MarkupValue[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + render(values[i - 1]) + part));
}
