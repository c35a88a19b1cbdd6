// The preliminary report of 7-3.
import { markup, type Markup } from '../../base/markup.js';
import { forReport } from '../../results/file-names.js';
import type { Result } from '../../results/result.js';
import { approachChart, groundChart } from '../charts.js';
import { surveyObstacles } from '../obstacle-survey.js';
import { facilityLines } from '../verdict.js';
import { clearingSection } from './clearing.js';
import { earthworkSection, equipmentSection, worksSection } from './engineering.js';
import { facilityPlans } from './facility-plans.js';
import { checklistSection, findingsSection } from './findings.js';
import { openingOf, verdictBox } from './first-page.js';
import { needsSection } from './needs.js';
import { reportPage } from './page.js';
import { facts, illustration, note } from './parts.js';
import { penetrationsSection } from './penetrations.js';
import { airfieldPlan, reliefBounds, surfacesPlan } from './plans.js';
import type { ReportExtras } from './positions.js';
import { courseSection, signalSection } from './signal.js';
import { dimensionsSection, inputsSection } from './sources.js';

const MOST_DRAWN_OBSTACLES = 300;

function profilesSection(result: Result): Markup | undefined {
  const [ground, approach] = [groundChart(result), approachChart(result)];
  if (!ground && !approach) return undefined;
  const coarse = result.figures.glideSlope?.coarseDem
    ? ' This DEM is coarse, and shows only the largest features.'
    : '';
  return markup`${ground ? illustration(ground, `The ground in front of the mast. It is rough where it leaves both the allowance (3-3e(3)) and the DEM's accuracy.${coarse}`) : result.figures.glideSlope && result.study.analyses?.includes('glide-slope') !== false && note('There is no profile of the ground in front of the mast: it needs a DEM and an image glide slope.')}
${illustration(approach, 'The final approach. Objects are shown at their tops, wherever they stand across it. The surfaces are shown on the centerline.')}
${illustration(approachChart(result, 6000, { height: 200 }), 'The last mile of the final approach.')}`;
}

/** One self-contained page that prints well. `choice` tells why a search chose this design. */
export function reportHtml(result: Result & ReportExtras, choice?: Markup): string {
  const worst = surveyObstacles(result.layers.obstacles).worst(MOST_DRAWN_OBSTACLES);
  const hasSurfaces = result.layers.surfaces.features.length > 0;
  return reportPage({
    ...result,
    kind: 'Preliminary ILS siting report',
    authority: 'FAA Order 6750.16E, paragraph 7-3',
    runway: ['Runway', `${result.runway.id}, Category ${result.category}`],
    verdict: verdictBox(result),
    opening: openingOf(result),
    sections: [
      [
        'plan',
        'Site plans',
        markup`${facts(facilityLines(result))}${airfieldPlan(result, worst)}${facilityPlans(result)}`,
      ],
      ['works', 'Work to be done first', worksSection(result)],
      ['choice', 'Why this design', choice],
      ['findings', 'Findings', findingsSection(result)],
      ['profiles', 'Profiles', profilesSection(result)],
      [
        'penetrations',
        'Penetrations',
        hasSurfaces ? markup`${penetrationsSection(result, worst)}${surfacesPlan(result, worst)}` : undefined,
      ],
      ['clearing', 'Clearing plan', clearingSection(result, result.lidar)],
      ['earthwork', 'Grading', earthworkSection(result)],
      ['course', 'Predicted localizer course', courseSection(result)],
      ['signal', 'Predicted glide path', signalSection(result)],
      ['equipment', 'Recommended equipment', equipmentSection(result)],
      ['checklist', 'For the engineer to confirm', checklistSection(result)],
    ],
    appendixes: [
      ['needs', 'What the unsettled findings wait for', needsSection(result.findings)],
      ['inputs', 'Inputs, defaults and data quality', inputsSection(result)],
      ['dimensions', 'Dimensions to confirm', dimensionsSection(result)],
    ],
  });
}

/** As it is handed out: with contours, and with no folder in any path. */
export async function fullReport(
  result: Result,
  grid?: ReportExtras['grid'],
  choice?: Markup,
): Promise<string> {
  const relief = result.dems.length > 0 ? await result.scene?.relief(reliefBounds(result)) : undefined;
  return reportHtml({ ...forReport(result), grid, relief }, choice);
}
