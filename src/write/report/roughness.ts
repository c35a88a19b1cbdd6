// The report of a roughness screening: a page or two.
import type { LayerFeature } from '../../../layers/index.js';
import { capitalized, count } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import { pathsIn, withFileNames } from '../../results/file-names.js';
import type { Result } from '../../results/result.js';
import type { Screening } from '../../run/screen-roughness.js';
import { groundChart } from '../charts.js';
import { glideSlopeText, screeningAnswer, sideLines } from '../roughness-words.js';
import { shortReportPage } from './page.js';
import { facts, figure, illustration, note, table } from './parts.js';
import { boundsOfFeatures, drawPlan, frameOf } from './plan.js';
import { shaped } from './plans.js';

const MOST_PATCHES = 12;

const excessFt = ({ properties }: LayerFeature): number =>
  Math.abs(properties.deviationFt as number) - (properties.allowedFt as number);

/** The grading zones and the rough patches, of which those in `listed` are numbered. */
export function groundPlan(result: Result, listed: readonly LayerFeature[]): Markup {
  const { layers } = result;
  const zones = layers['grading-zones'].features;
  const ofKind = (name: 'runway' | 'fresnel-zones', kind: string): LayerFeature[] =>
    layers[name].features.filter(({ properties }) => properties.kind === kind);
  return drawPlan(result, {
    description: 'Plan of the ground in front of the glide slope',
    bounds: shaped(
      boundsOfFeatures(frameOf(result), [...zones, ...layers.facilities.features], 120),
      0.25,
      0.42,
    ),
    layers: {
      'data-gaps': layers['data-gaps'].features,
      runway: ofKind('runway', 'pavement'),
      'grading-zones': zones,
      'fresnel-zones': ofKind('fresnel-zones', 'envelope'),
      roughness: layers.roughness.features,
      facilities: layers.facilities.features,
    },
    labelOf: (feature, layer) =>
      layer === 'facilities'
        ? feature.properties.label
        : listed.includes(feature) && `${feature.properties.number}`,
    showsCenterline: true,
  });
}

function patchesPart(all: readonly LayerFeature[], listed: readonly LayerFeature[]): Markup | false {
  const rows = listed.map(({ properties: patch }) => [
    figure(patch.number),
    capitalized(patch.side as string),
    patch.inFresnelZone ? 'Fresnel zone' : 'Area B or C',
    figure(patch.distanceFt),
    figure(patch.deviationFt, 1),
    figure(patch.allowedFt, 1),
    figure(patch.areaSqFt),
  ]);
  const headings = [
    '#Patch',
    'Side',
    'Where',
    '#From the mast, ft',
    '#Departure, ft',
    '#Allowed, ft',
    '#Area, sq ft',
  ];
  return (
    all.length > 0 &&
    markup`<h3>Rough patches</h3>${table(headings, rows, 'tight')}${all.length > listed.length && note(`These are the worst. roughness.geojson has ${count(all.length - listed.length, 'more patch', 'more patches')}.`)}`
  );
}

export function roughnessReport(screening: Screening): string {
  const { sides, both } = screening;
  const { status, answer, headline } = screeningAnswer(screening);
  const patches = both.layers.roughness.features;
  const inZone = ({ properties }: LayerFeature): number => Number(properties.inFresnelZone);
  const worst = patches
    .toSorted((a, b) => inZone(b) - inZone(a) || excessFt(b) - excessFt(a))
    .slice(0, MOST_PATCHES);
  const listed = patches.filter((patch) => worst.includes(patch));
  return shortReportPage({
    ...both,
    warnings: withFileNames(both.warnings, pathsIn(both)),
    kind: 'Roughness screening',
    authority: 'FAA Order 6750.16E, paragraphs 3-3 and 3-4',
    body: markup`<div class="verdict ${status}"><p class="headline">Is the ground smooth enough? ${answer}</p><p>${headline} The glide slope is ${glideSlopeText(both)}.</p></div>
${illustration(groundPlan(both, listed), 'Left and right are as the landing pilot sees them.')}
${sides.map((side) => markup`<h3>${capitalized(side.answer.side)} side</h3>${facts(sideLines(side))}${illustration(groundChart(side.result, { height: 190 }), "The ground is rough where it leaves both the allowance (3-3e(3)) and the DEM's accuracy.")}`)}
${patchesPart(patches, listed)}
${note('Volumes are bank measure for Areas A, B and C, without side slopes, shrinkage or swell.')}`,
  });
}
