export const code = (text: string): string => `\`${text}\``;

export function table(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return [header, header.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`)
    .join('\n');
}

/** `source` is what to edit in place of the page. */
export function page(title: string, source: string, blocks: readonly string[]): string {
  return [`<!-- Made by \`npm run make:docs\` from ${source}. -->`, `# ${title}`, ...blocks].join('\n\n');
}
