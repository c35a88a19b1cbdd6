// The clearing plan: a numbered map, the acres on each parcel, and what to lower.
import { styleOf, type LayerFeature } from '../../../layers/index.js';
import { groupBy, sumBy } from '../../base/collections.js';
import { count, feet, number } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import { SQUARE_FEET_PER_ACRE } from '../../geo/units.js';
import type { LidarFigures } from '../../results/result.js';
import type { Sheet } from '../sheet.js';
import { figure, illustration, note, table } from './parts.js';
import { boundsOfFeatures, drawPlan, frameOf } from './plan.js';
import { shaped } from './plans.js';

/** As many as one plan has room to number, and as many as the report lists. */
const [MOST_ON_A_PLAN, MOST_LISTED] = [50, 200];
const MOST_DRAWN = 2000;

const ofKind = (features: readonly LayerFeature[], kind: string): LayerFeature[] =>
  features.filter(({ properties }) => properties.kind === kind);

const acres = (features: readonly LayerFeature[]): string =>
  figure(sumBy(features, ({ properties }) => Number(properties.areaSqFt)) / SQUARE_FEET_PER_ACRE, 2);

function sourcesText({ entries, note: misses, gapAcres, penetratingNoise }: LidarFigures): string {
  const grown = entries.find(({ growthFtPerYear, years }) => growthFtPerYear * years > 0);
  const noisePoints = sumBy(entries, (entry) => entry.noisePoints);
  return [
    misses,
    grown
      ? `Trees are taken to grow ${feet(grown.growthFtPerYear, 1)} a year for ${count(grown.years, 'year')} from the flight.`
      : 'No growth is allowed for.',
    'Lidar reads treetops low, by up to 6 ft, and the figures below do not add that.',
    gapAcres > 0 && `It does not cover ${count(gapAcres, 'acre')} under the Part 77 surfaces.`,
    noisePoints > 0 &&
      `${count(noisePoints, 'return is', 'returns are')} marked as noise or withheld, and left out. Such returns would have penetrated in ${count(penetratingNoise, 'place')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Halved along their longer side, until each part fits on a plan. */
function partsOf(sheet: Sheet, features: readonly LayerFeature[]): (readonly LayerFeature[])[] {
  if (features.length <= MOST_ON_A_PLAN) return [features];
  const frame = frameOf(sheet);
  const [left, bottom, right, top] = boundsOfFeatures(frame, features, 0);
  const axis = right - left >= top - bottom ? 0 : 1;
  const placesFt = new Map(features.map((feature) => [feature, boundsOfFeatures(frame, [feature], 0)[axis]]));
  const sorted = features.toSorted((a, b) => placesFt.get(a)! - placesFt.get(b)!);
  const half = sorted.length >> 1;
  return [sorted.slice(0, half), sorted.slice(half)].flatMap((each) => partsOf(sheet, each));
}

function clearingPlan(
  sheet: Sheet,
  framed: readonly LayerFeature[],
  numbered: readonly LayerFeature[],
): Markup {
  const { layers } = sheet;
  return drawPlan(sheet, {
    description: 'Plan of the clearing',
    bounds: shaped(boundsOfFeatures(frameOf(sheet), framed, 100), 0.4, 0.7),
    layers: {
      'airport-areas': layers['airport-areas'].features,
      'airport-lines': layers['airport-lines'].features,
      runway: layers.runway.features.filter(({ properties }) => /pavement|other/.test(properties.kind)),
      surfaces: layers.surfaces.features.filter(({ properties }) =>
        /part77-(primary|approach)/.test(properties.kind),
      ),
      clearing: layers.clearing.features.slice(0, MOST_DRAWN).reverse(),
    },
    labelOf: (feature) => numbered.includes(feature) && String(feature.properties.number),
  });
}

export function clearingSection(sheet: Sheet, lidar: LidarFigures | undefined): Markup | undefined {
  if (!lidar) return undefined;
  const { features } = sheet.layers.clearing;
  if (features.length === 0) return markup`<p>The plan lists nothing to lower. ${sourcesText(lidar)}</p>`;
  const listed = features.slice(0, MOST_LISTED);
  const parts = partsOf(sheet, listed);
  const plans = parts.map((part, i) =>
    illustration(
      clearingPlan(sheet, part, part),
      parts.length > 1
        ? `Part ${i + 1} of ${parts.length}, numbered as in the table.`
        : 'What to lower, numbered as in the table.',
    ),
  );
  const drawn = features.slice(0, MOST_DRAWN);
  if (parts.length > 1) plans.unshift(illustration(clearingPlan(sheet, drawn, []), 'The whole clearing.'));
  const parcels = [...groupBy(features, ({ properties }) => properties.parcel)].map(([parcel, own]) => [
    String(parcel ?? 'No parcel is mapped'),
    number(own.length),
    acres(ofKind(own, 'penetration')),
    acres(ofKind(own, 'growth')),
  ]);
  const rows = listed.map(({ properties: each }) => [
    figure(each.number),
    markup`${String(each.sourceId)} <span class="cite">${!String(each.sourceId).startsWith(`${each.description} `) && String(each.description)}</span>`,
    styleOf('surfaces', String(each.surface)).title,
    ...[each.topElevationFt, each.heightFt, each.penetrationFt, each.lowerByFt].map((value) =>
      figure(value, 1),
    ),
    String(each.parcel ?? '–'),
  ]);
  return markup`<p>Of the trees, stands and structures in the lidar, ${count(ofKind(features, 'penetration').length, 'penetrates', 'penetrate')} a surface, and ${number(ofKind(features, 'growth').length)} will grow through one. This plan leaves out objects that the lidar did not see. ${sourcesText(lidar)}</p>
${plans}
<h3>By parcel</h3>${table(['Parcel', '#Items', '#Acres that penetrate', '#Acres that will'], parcels)}
<h3>What to lower, in feet</h3>${table(['#No.', 'Item', 'Surface', '#Top', '#Height', '#Above it', '#Lower by', 'Parcel'], rows)}
${features.length > listed.length && note(`clearing.csv lists ${count(features.length - listed.length, 'more item')}.`)}`;
}
