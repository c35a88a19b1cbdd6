// The preliminary report of 7-3.
import { Markup, markup } from '../../base/markup.js';
import type { Result } from '../../results/result.js';
import { approachChart, groundChart } from '../charts.js';
import { surveyObstacles } from '../obstacle-survey.js';
import { DISCLAIMER } from '../verdict.js';
import { earthworkSection, equipmentSection, signalSection } from './engineering.js';
import { checklistSection, findingsSection, verdictSection } from './findings.js';
import { illustration, note } from './parts.js';
import { penetrationsSection } from './penetrations.js';
import { sitePlans, surfacesPlan } from './plans.js';
import { dimensionsSection, inputsSection } from './sources.js';
import { REPORT_CSS } from './style.js';

const MOST_DRAWN_OBSTACLES = 300;

function profilesSection(result: Result): Markup {
  const ground = groundChart(result);
  return markup`${ground ? illustration(ground, "The ground in front of the mast. It is rough where it leaves both the allowance (3-3e(3)) and the DEM's accuracy.") : result.figures.glideSlope && note('There is no profile of the ground in front of the mast: it needs a DEM and an image glide slope.')}
${illustration(approachChart(result), 'The final approach. Objects are shown at their tops, wherever they stand across it; the surfaces are shown on the centreline.')}
${illustration(approachChart(result, 6000, { height: 200 }), 'Its last mile.')}`;
}

/** One self-contained page that prints well. */
export function reportHtml(result: Result): string {
  const worst = surveyObstacles(result.layers.obstacles).worst(MOST_DRAWN_OBSTACLES);
  const hasSurfaces = result.layers.surfaces.features.length > 0;
  const sections = (
    [
      ['plan', 'Site plan', sitePlans(result, worst)],
      ['profiles', 'Profiles', profilesSection(result)],
      ['findings', 'Findings', findingsSection(result)],
      [
        'penetrations',
        'Penetrations',
        hasSurfaces ? markup`${surfacesPlan(result, worst)}${penetrationsSection(result, worst)}` : undefined,
      ],
      ['earthwork', 'Earthwork', earthworkSection(result)],
      ['signal', 'Predicted glide path', signalSection(result)],
      ['equipment', 'Recommended equipment', equipmentSection(result)],
      ['checklist', 'For the engineer to confirm', checklistSection(result)],
      ['inputs', 'Inputs, defaults and data quality', inputsSection(result)],
      ['dimensions', 'Dimensions to confirm', dimensionsSection(result)],
    ] as const
  ).filter(([, , body]) => body);
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${result.name}: ILS siting report</title><link rel="icon" href="data:,"><style>${new Markup(REPORT_CSS)}</style></head>
<body><header><p>ILS siting: preliminary report under FAA Order 6750.16E, paragraph 7-3</p><h1>${result.name}</h1><p>Runway ${result.runway.id}, Category ${result.category}</p></header>
${verdictSection(result)}
<nav>${sections.map(([id, title]) => markup`<a href="#${id}">${title}</a>`)}</nav>
${sections.map(([id, title, body], i) => markup`<section id="${id}"><h2>${i + 1}. ${title}</h2>\n${body}</section>\n`)}
<footer><div class="signatures"><span>Prepared by</span><span>Date</span><span>Reviewed by</span><span>Date</span></div><p>Made by ${result.generator}. ${DISCLAIMER}</p></footer>
</body></html>
`.text;
}
