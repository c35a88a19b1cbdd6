// Earthwork, and the equipment to use.
import type { Properties } from '../../../layers/index.js';
import { sumBy } from '../../base/collections.js';
import { capitalized, feet, list } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Finding } from '../../results/finding.js';
import type { Result } from '../../results/result.js';
import { placeOf } from '../places.js';
import { spaced, worksOf } from '../verdict.js';
import { badge, figure, note, table } from './parts.js';
import { positionsIn, type ReportExtras } from './positions.js';

export function worksSection({ study }: Result): Markup | undefined {
  const works = worksOf(study);
  if (works.length === 0) return undefined;
  return markup`<p>Every finding, plan and volume in this report is of the site once this work is done.</p><ol>${works.map((work) => markup`<li>${capitalized(work)}.</li>`)}</ol>`;
}

export function earthworkSection({ layers, study }: Result): Markup | undefined {
  const zones = layers['grading-zones'].features.map(({ properties }) => properties);
  if (zones.length === 0) return undefined;
  const measured = zones.filter((zone) => !zone.coarseDem && zone.cutCubicYards !== null);
  const coarse =
    zones.some((zone) => zone.coarseDem) &&
    note(
      'No slopes or volumes are given where the DEM is too coarse to design from. Survey that ground first.',
    );
  const describe = (zone: Properties): Markup[] => [
    markup`<b>${zone.label}</b><br>${zone.requirement as string}`,
    badge(zone.status as Finding['status']),
  ];
  if (measured.length === 0)
    return markup`${table(['Area and requirement', 'Status'], zones.map(describe), 'whole')}${coarse}`;
  const rows = zones.map((zone) => {
    const shown = (field: string, digits = 0): string => figure(zone.coarseDem ? null : zone[field], digits);
    return [
      ...describe(zone),
      shown('slopeAlongPercent', 2),
      shown('fallAcrossPercent', 2),
      shown('cutCubicYards'),
      shown('fillCubicYards'),
    ];
  });
  const total = (field: string): string => figure(sumBy(measured, (zone) => zone[field] as number));
  if (measured.length > 1)
    rows.push([markup`<b>Total</b>`, '', '', '', total('cutCubicYards'), total('fillCubicYards')]);
  return markup`${table(['Area and requirement', 'Status', '#Rise along, %', '#Fall across, %', '#Cut, cu\u00a0yd', '#Fill, cu\u00a0yd'], rows, 'whole')}
${note("These are bank volumes, without side slopes, shrinkage or swell. Ground within the DEM's accuracy of its design grade is left as it is.")}${study.works && note(markup`They are what is left after <a href="#works">the work to be done first</a>.`)}${coarse}`;
}

export function equipmentSection(result: Result & ReportExtras): Markup {
  const { localizerArray, glideSlopeType } = result.recommendations;
  const { glideSlope } = result.figures;
  const positions = positionsIn(result, 1);
  const advice = (
    name: string,
    choice: string,
    { confidence, reasons }: { confidence: string; reasons: string[] },
  ): Markup =>
    markup`<h3>${name}: ${choice} <span class="cite">${confidence} confidence</span></h3><ul>${reasons.map((reason) => markup`<li>${reason}</li>`)}</ul>`;
  const places = result.layers.facilities.features.map((feature) => {
    const { label, proposed, elevationFt, heightFt } = feature.properties;
    return [
      `${label}${proposed ? ' (proposed)' : ''}`,
      ...positions.cells(placeOf(feature)),
      figure(elevationFt, 1),
      figure(heightFt, 1),
    ];
  });
  return markup`${localizerArray && advice('Localizer array', localizerArray.choice, localizerArray)}
${glideSlopeType && advice('Glide slope', spaced(glideSlopeType.choice), glideSlopeType)}
${glideSlopeType && glideSlope && glideSlopeType.choice !== glideSlope.type && note(`This report is of the study's ${spaced(glideSlope.type)} system. The command "ils-siting remedies" assesses the recommended type against every rule, and writes its study.`)}
${glideSlope?.antennaHeightsFt && !glideSlope.coarseDem && markup`<p>For the study's ${spaced(glideSlope.type)} system, the antennas belong ${list(glideSlope.antennaHeightsFt.map((heightFt) => feet(heightFt, 1)))} above the ground plane.</p>`}
<h3>Positions</h3>${table(['Facility', ...positions.headings, '#Ground, ft', '#Height, ft'], places, 'whole tight')}
${positions.note}`;
}
