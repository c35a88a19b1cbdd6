// The report of a grading design.
import type { LayerFeature } from '../../../layers/index.js';
import { capitalized, count, feet, number } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Grading } from '../../grading/design.js';
import type { Proof } from '../../grading/proof.js';
import { pathsIn, withFileNames } from '../../results/file-names.js';
import type { Result } from '../../results/result.js';
import { gradedChart, groundChart } from '../charts.js';
import { shortReportPage } from '../report/page.js';
import { badge, figure, illustration, note, table } from '../report/parts.js';
import { groundPlan } from '../report/roughness.js';
import { gradingAnswer } from './words.js';

const MOST_WORKS = 12;

/** How many of the works, which come largest first, are numbered. */
const listedAmong = (works: Grading['works']): number =>
  Math.min(MOST_WORKS, Math.max(1, works.filter(({ cubicYards }) => cubicYards >= 1).length));

/** One plan for each facility that has work, whose outlines are drawn as the high and low ground that they mend. */
function plans({ works, before }: Grading, result: Result): Markup[] {
  const { airport } = before.measured.lead.site;
  return (['glide slope', 'localizer'] as const).map((facility) => {
    const isOwn = ({ properties }: LayerFeature): boolean =>
      properties.kind.startsWith(facility.replace(' ', '-'));
    const roughness = works.flatMap(({ kind, outline, facility: served }, i): LayerFeature[] => {
      if (served !== facility) return [];
      const coordinates = outline.map((ring) => ring.map((point) => airport.frame.toLonLat(...point)));
      const properties = {
        kind: kind === 'cut' ? 'high' : 'low',
        label: '',
        paragraph: null,
        basis: null,
        number: i + 1,
      };
      return [{ type: 'Feature', id: String(i), geometry: { type: 'Polygon', coordinates }, properties }];
    });
    const own = (name: 'grading-zones' | 'facilities'): Result['layers'][typeof name] => ({
      type: 'FeatureCollection',
      features: result.layers[name].features.filter(isOwn),
    });
    const layers = {
      ...result.layers,
      'grading-zones': own('grading-zones'),
      facilities: own('facilities'),
      roughness: { ...result.layers.roughness, features: roughness },
    };
    const listed = roughness.filter(({ properties }) => (properties.number as number) <= listedAmong(works));
    return illustration(
      roughness.length > 0 ? groundPlan({ ...result, layers }, listed) : undefined,
      `The work at the ${facility}. High ground is cut, and low ground is filled.`,
    );
  });
}

function worksPart({ works, drains }: Grading): Markup | false {
  const rows = works
    .slice(0, listedAmong(works))
    .map(({ kind, cubicYards, areaSqFt, deepest: { point, depthFt } }, i) => [
      figure(i + 1),
      capitalized(kind),
      ...[figure(cubicYards), figure(areaSqFt), figure(depthFt, 1), figure(point[0]), figure(point[1])],
    ]);
  const ponds = drains.map(({ inlet, inletElevationFt, outlet, depthFt, areaSqFt }, i) => [
    `D${i + 1}`,
    ...[
      figure(inlet[0]),
      figure(inlet[1]),
      figure(inletElevationFt, 2),
      figure(depthFt, 1),
      figure(areaSqFt),
    ],
    outlet ? `${feet(Math.hypot(outlet[0] - inlet[0], outlet[1] - inlet[1]))} away` : 'None nearby',
  ]);
  return (
    works.length > 0 &&
    markup`<h3>Earthwork</h3>${table(['#No.', 'Work', '#Cubic yards', '#Area, sq ft', '#Deepest, ft', '#Along, ft', '#Right, ft'], rows, 'tight')}
${note(`${works.length > rows.length ? `The drawing has ${count(works.length - rows.length, 'smaller one')} too. ` : ''}Volumes are bank measure, without topsoil, shrinkage or swell. Build to within 0.1 ft of the design.`)}
<h3>Drainage</h3>${ponds.length > 0 ? table(['Pipe', '#Inlet along, ft', '#Right, ft', '#Elevation, ft', '#Pond depth, ft', '#Pond, sq ft', 'Outlet'], ponds, 'tight') : markup`<p>The design was found to make no new pond.</p>`}
${note('No pipe is sized. Fill across a ditch or a creek needs a culvert even where no pond is found, and may need a permit. Property lines, utilities and the grades of the safety area were not checked.')}`
  );
}

/** `results` are the site before and after. */
export function gradingReport(
  grading: Grading,
  proof: Proof,
  [before, after]: readonly [Result, Result],
): string {
  const { status, answer, lines } = gradingAnswer(grading, proof);
  const rows = proof.findings.map((each) => [
    markup`${each.before.title} <span class="cite">${each.before.paragraph}</span>`,
    badge(each.before.status),
    badge(each.after.status),
  ]);
  const path = gradedChart(
    { ...before, figures: { ...before.figures, signal: proof.signal } },
    { height: 190 },
  );
  const tchs = [before, after].map(({ figures }) => number(figures.glideSlope?.tchFt ?? NaN, 1));
  return shortReportPage({
    ...before,
    warnings: withFileNames([...before.warnings, ...grading.warnings], pathsIn(before)),
    kind: 'Grading design',
    authority: 'FAA Order 6750.16E, paragraphs 2-5h, 3-3 and 3-4',
    body: markup`<div class="verdict ${status}"><p class="headline">${answer}</p>${lines.map((line) => markup`<p>${line}</p>`)}</div>
${plans(grading, before)}${worksPart(grading)}
<h3>Before and after</h3>${table(['Rule', 'As the ground is', 'As graded'], rows, 'tight whole')}
${tchs[0] !== tchs[1] && markup`<p>The new ground moves the threshold crossing height from ${tchs[0]} ft to ${tchs[1]} ft.</p>`}
${note('Run the graded study.json for all the other rules.')}
${illustration(path, `The predicted path, which has not been compared with flight measurements. ${proof.signal?.caveat ?? ''}`)}
${illustration(groundChart(before, { height: 190 }), 'The ground in front of the mast as it is.')}
${grading.surface && illustration(groundChart(after, { height: 190 }), 'The same ground as graded.')}`,
  });
}
