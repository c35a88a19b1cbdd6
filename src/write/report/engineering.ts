// Earthwork, and the equipment to use.
import type { Properties } from '../../../layers/index.js';
import { sumBy } from '../../base/collections.js';
import { feet, list } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Finding } from '../../results/finding.js';
import type { Result } from '../../results/result.js';
import { spaced } from '../verdict.js';
import { badge, figure, note, table } from './parts.js';

export function earthworkSection({ layers }: Result): Markup | undefined {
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
${note("These are bank volumes, without side slopes, shrinkage or swell. Ground within the DEM's accuracy of its design grade is left as it is.")}${coarse}`;
}

export function equipmentSection({
  recommendations: { localizerArray, glideSlopeType },
  figures: { glideSlope },
  layers,
}: Result): Markup {
  const advice = (
    name: string,
    choice: string,
    { confidence, reasons }: { confidence: string; reasons: string[] },
  ): Markup =>
    markup`<h3>${name}: ${choice} <span class="cite">${confidence} confidence</span></h3><ul>${reasons.map((reason) => markup`<li>${reason}</li>`)}</ul>`;
  const places = layers.facilities.features.map(({ geometry, properties: p }) => {
    const [lon, lat] = geometry.coordinates as [number, number];
    return [
      `${p.label}${p.proposed ? ' (proposed)' : ''}`,
      figure(p.alongFt, 1),
      figure(p.rightFt, 1),
      figure(lat, 7),
      figure(lon, 7),
      figure(p.elevationFt, 1),
      figure(p.heightFt, 1),
    ];
  });
  return markup`${localizerArray && advice('Localizer array', localizerArray.choice, localizerArray)}
${glideSlopeType && advice('Glide slope', spaced(glideSlopeType.choice), glideSlopeType)}
${glideSlopeType && glideSlope && glideSlopeType.choice !== glideSlope.type && note(`This report is of the study's ${spaced(glideSlope.type)} system. The command "ils-siting remedies" assesses the recommended type against every rule, and writes its study.`)}
${glideSlope?.antennaHeightsFt && !glideSlope.coarseDem && markup`<p>For the study's ${spaced(glideSlope.type)} system, the antennas belong ${list(glideSlope.antennaHeightsFt.map((heightFt) => feet(heightFt, 1)))} above the ground plane.</p>`}
<h3>Positions</h3>${table(['Facility', '#Along, ft', '#Right, ft', '#Latitude', '#Longitude', '#Ground, ft', '#Height, ft'], places, 'whole tight')}
${note('Along is measured from the threshold toward the stop end, and right is as the landing pilot sees it.')}`;
}
