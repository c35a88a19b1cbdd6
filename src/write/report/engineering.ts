// Earthwork, the predicted path, and the equipment to use.
import { sumBy } from '../../base/collections.js';
import { feet, list, sentenceCase } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import type { Finding } from '../../results/finding.js';
import type { PathFigures, Result } from '../../results/result.js';
import { gradedChart, levelRunChart, typesChart } from '../charts.js';
import { spaced } from '../verdict.js';
import { badge, figure, illustration, note, table } from './parts.js';

export function earthworkSection({ layers, dems }: Result): Markup | undefined {
  const zones = layers['grading-zones'].features.map(({ properties }) => properties);
  if (zones.length === 0) return undefined;
  const rows = zones.map((zone) => [
    markup`<b>${zone.label}</b><br>${zone.requirement as string}`,
    badge(zone.status as Finding['status']),
    ...[
      figure(zone.slopeAlongPercent, 2),
      figure(zone.fallAcrossPercent, 2),
      figure(zone.cutCubicYards),
      figure(zone.fillCubicYards),
    ],
  ]);
  const measured = zones.filter((zone) => zone.cutCubicYards !== null);
  const total = (field: string): string => figure(sumBy(measured, (zone) => zone[field] as number));
  if (measured.length > 1)
    rows.push([markup`<b>Total</b>`, '', '', '', total('cutCubicYards'), total('fillCubicYards')]);
  return markup`${table(['Zone and requirement', 'Status', '#Rise along, %', '#Fall across, %', '#Cut, cu yd', '#Fill, cu yd'], rows)}
${measured.length > 0 && note(`Bank volumes, without side slopes, shrinkage or swell. Ground within the DEM's accuracy of its design grade is left as it is.${dems.some(({ coarse }) => coarse) ? ' On a coarse DEM they show only the order of size.' : ''}`)}`;
}

export function signalSection(result: Result): Markup | undefined {
  const { signal } = result.figures;
  if (!signal) return undefined;
  const row = (name: string, path: PathFigures): string[] => [
    name,
    ...[figure(path.angleDeg, 2), figure(path.widthDeg, 2), figure(path.rdhFt, 1), figure(path.ardhFt, 1)],
    ...path.structure.map(({ worstUa, limitUa }) => `${figure(worstUa, 1)} / ${figure(limitUa)}`),
    figure(path.clearanceUa),
  ];
  const rows = [
    ...signal.types.map((path) => row(sentenceCase(path.type), path)),
    ...(signal.graded ? [row(`${sentenceCase(signal.type)}, graded`, signal.graded)] : []),
  ];
  return markup`${signal.caveat && markup`<p><b>This prediction is inconclusive.</b> ${signal.caveat.replace(/^But (\w)/, (_, first: string) => first.toUpperCase())}</p>`}
${illustration(typesChart(result), 'What an aircraft on the straight design path would see. The heavy line is the type in the study.')}
${table(['Type', '#Angle, °', '#Width, °', '#RDH, ft', '#ARDH, ft', '#Zone 1', '#Zone 2', '#Zone 3', '#Below path, µA'], rows)}
${note("Each zone shows its worst bend and the category's limit there, in µA.")}
${illustration(gradedChart(result, { height: 190 }), `What the earthwork buys, for ${spaced(signal.type)}.`)}
${illustration(levelRunChart(result, { height: 190 }), 'A level run at 1,000 ft.')}
${note('The prediction follows reflection and diffraction over the DEM. It leaves out buildings, aircraft, vegetation, snow, the clearance transmitter and end-fire arrays, and has not been compared with flight measurements.')}`;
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
${glideSlope?.antennaHeightsFt && markup`<p>For the study's ${spaced(glideSlope.type)} system, the antennas belong ${list(glideSlope.antennaHeightsFt.map((heightFt) => feet(heightFt, 1)))} above the ground plane.</p>`}
<h3>Positions</h3>${table(['Facility', '#Along, ft', '#Right, ft', '#Latitude', '#Longitude', '#Ground, ft', '#Height, ft'], places)}`;
}
