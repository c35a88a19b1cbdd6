/** For a phone, from the headings that `table` gives. */
const CELL_LABELS = Array.from(
  { length: 12 },
  (_, i) => `td:nth-child(${i + 1})::before { content: var(--h${i + 1}); }`,
).join(' ');

export const REPORT_CSS = `
@page { size: letter; margin: 0.7in 0.7in 0.75in; @bottom-right { content: counter(page) " of " counter(pages); font: 8pt sans-serif; color: #6b7280; } }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
body { font: 14px/1.45 Arial, "Liberation Sans", Helvetica, sans-serif; color: #1a1a1a; background: #fff; max-width: 54rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
h1 { font-size: 1.9em; line-height: 1.15; margin: 0.1em 0 0.15em; }
h2 { font-size: 1.3em; margin: 1.7em 0 0.6em; padding-bottom: 0.15em; border-bottom: 2px solid #0072b2; break-after: avoid; }
h3 { font-size: 1.02em; margin: 1.2em 0 0.35em; break-after: avoid; }
p { margin: 0.45em 0; break-inside: avoid; }
a { color: inherit; text-decoration: none; }
nav { margin: 0.8em 0; display: flex; flex-wrap: wrap; gap: 0.1em 1em; }
nav a, .first-page p a, .first-page ol a { color: #0072b2; text-decoration: underline; }
header p, .cite, .note, figcaption, footer { color: #565d69; }
.cite, .note, figcaption, footer, .legend { font-size: 0.86em; font-weight: normal; }
.verdict { margin: 0.7em 0; padding: 0.5em 1em; border-left: 6px solid; background: #f5f6f8; }
.verdict.fail { border-color: #d55e00; } .verdict.inconclusive { border-color: #e69f00; } .verdict.pass { border-color: #009e73; }
.headline { font-size: 1.3em; font-weight: bold; }
.notice { padding: 0.35em 0.7em; border: 1px solid #374151; font-weight: bold; }
.title-block { display: grid; grid-template-columns: 1fr 1.4fr 1.3fr 1fr; margin: 0.5em 0; border: solid #374151; border-width: 1px 0 0 1px; font-size: 0.9em; line-height: 1.25; }
.title-block div { min-width: 0; padding: 0.25em 0.5em; border: solid #374151; border-width: 0 1px 1px 0; }
.title-block div:last-child { grid-column: 1 / -1; display: flex; gap: 0.6em; align-items: baseline; }
.title-block dt { font-size: 0.85em; font-weight: normal; color: #565d69; }
.first-page h3 { font-size: 1.15em; margin-top: 0.8em; }
.first-page .abbreviations { border-top: 1px solid #d1d5db; padding-top: 0.3em; }
.abbreviations, h2 + p, h3 + p, .abbreviations + p, h3 + ul > :first-child { break-after: avoid; }
.whole, .facts { break-inside: avoid; } thead { break-after: avoid; } .penetrations th:first-child { width: 17%; } .needs th:first-child { width: 40%; }
.facts { display: grid; grid-template-columns: max-content 1fr; gap: 0.1em 1em; margin: 0.6em 0; }
dt { font-weight: bold; } dd { margin: 0; }
ol, ul { margin: 0.3em 0; padding-left: 1.6em; } li { margin: 0.3em 0; break-inside: avoid; }
.checklist .cite, .tight code { white-space: nowrap; }
.checklist { list-style: "☐  "; } .checklist .done { list-style: "☑  "; }
table { width: 100%; border-collapse: collapse; font-size: 0.93em; margin: 0.4em 0; }
th { text-align: left; vertical-align: bottom; border-bottom: 1px solid #374151; font-size: 0.92em; }
td { vertical-align: top; border-bottom: 1px solid #e5e7eb; }
th, td { padding: 0.3em 0.45em; } tr { break-inside: avoid; }
.tight td { padding: 0.12em 0.45em; }
.number { text-align: right; font-variant-numeric: tabular-nums; } td.number { white-space: nowrap; }
.findings th:first-child { width: 7.6em; } .findings th.number { width: 6em; }
.badge { display: inline-block; padding: 0 0.45em; border: 1px solid; border-radius: 3px; font-size: 0.86em; font-weight: bold; white-space: nowrap; }
.badge.fail { background: #b34700; border-color: #b34700; color: #fff; } .badge.inconclusive { background: #fdeec8; border-color: #e69f00; }
.badge.pass { color: #00704f; } .badge.not-assessed, .badge.not-applicable { color: #565d69; border-style: dashed; font-weight: normal; }
code { font-size: 0.88em; overflow-wrap: anywhere; }
figure { margin: 0.9em 0 1.2em; break-inside: avoid; } figure > svg { display: block; width: 100%; }
.contour { font-size: 8px; fill: #7a6244; }
.legend { display: flex; flex-wrap: wrap; gap: 0.1em 1.1em; margin: 0.25em 0; } .legend span { display: inline-flex; align-items: center; gap: 0.4em; }
footer { margin-top: 1em; break-inside: avoid; }
.signatures { display: grid; grid-template-columns: 2fr 1fr; gap: 2.6em 2em; margin: 3em 0 1.5em; } .signatures span { border-top: 1px solid #374151; }
@media screen and (max-width: 640px) { thead { display: none; } table, tbody, tr, td { display: block; } tr { padding: 0.35em 0; border-bottom: 1px solid #e5e7eb; } td, .tight td, td.number { padding: 0.1em 0; border: 0; text-align: left; white-space: normal; } td:empty { display: none; } td::before { margin-right: 0.6em; font-size: 0.86em; color: #565d69; } ${CELL_LABELS} .title-block { grid-template-columns: 1fr 1fr; } .facts { grid-template-columns: minmax(0, 1fr); } .checklist .cite { white-space: normal; } }
@media print { #findings, #needs { break-before: page; } body { font-size: 9.5pt; line-height: 1.38; margin: 0; padding: 0; max-width: none; } nav, details { display: none; } .first-page { font-size: 9pt; } .first-page .abbreviations { break-after: auto; } #plan .facts { break-after: avoid; } .first-page a { color: inherit !important; text-decoration: none !important; } }
`;
