// What rises through each surface: objects, parts that are fixed by function, and terrain.
import { rowsOf, styleOf, type LayerFeature } from '../../../layers/index.js';
import { groupBy } from '../../base/collections.js';
import { count, list, number } from '../../base/format.js';
import { markup, type Markup, type MarkupValue } from '../../base/markup.js';
import { boundsOf, distanceBetween } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Result, SurfacePenetration } from '../../results/result.js';
import { surveyObstacles } from '../obstacle-survey.js';
import { placeOf, positionOf } from '../places.js';
import { figure, illustration, note, table } from './parts.js';
import { drawPlan } from './plan.js';
import { obstructionsAmong, shaped } from './plans.js';
import { positionsIn, type ReportExtras } from './positions.js';

const MOST_UNKNOWN = 12;
const COLUMNS = ['#Above it', '#Accuracy', '#Top', '#From threshold', '#From glide slope', '#From localizer'];

const surfaceName = (kind: string, runway: unknown): string =>
  `${styleOf('surfaces', kind).title}${runway ? `, runway ${runway as string}` : ''}`;

const plusOrMinus = (accuracyFt: unknown): string =>
  typeof accuracyFt === 'number' ? `±${number(accuracyFt, 1)}` : '–';

function distancesTo({ layers: { facilities } }: Result, point: Point): string[] {
  const origins = [
    [0, 0] as const,
    positionOf(facilities, 'glide-slope'),
    positionOf(facilities, 'localizer'),
  ];
  return origins.map((origin) => figure(origin && distanceBetween(origin, point)));
}

/** One row for each surface that is penetrated, with the rows of one object together and the nearest object first. */
function penetrationRows(result: Result, penetrations: readonly SurfacePenetration[]): MarkupValue[][] {
  const nearestFirst = penetrations.toSorted(
    (a, b) => Math.hypot(a.alongFt, a.rightFt) - Math.hypot(b.alongFt, b.rightFt),
  );
  return [...groupBy(nearestFirst, ({ sourceId }) => sourceId).values()]
    .flat()
    .map((each) => [
      markup`${each.sourceId}<br><span class="cite">${each.description}</span>`,
      surfaceName(each.surface, each.runway),
      figure(each.penetrationFt, 1),
      plusOrMinus(each.accuracyFt),
      figure(each.topElevationFt, 1),
      ...distancesTo(result, [each.alongFt, each.rightFt]),
    ]);
}

const MOST_NUMBERED = 40;

/** A plan that holds the penetrations and little else, and a list with the same numbers. */
function numberedPart(result: Result & ReportExtras, worst: readonly LayerFeature[]): Markup | false {
  const numbered = obstructionsAmong(worst).reverse().slice(0, MOST_NUMBERED);
  if (numbered.length === 0) return false;
  const positions = positionsIn(result);
  const plan = drawPlan(result, {
    description: 'Plan of the penetrations',
    bounds: shaped(boundsOf([[0, 0], ...numbered.map(placeOf)], 600), 0.3, 0.6),
    layers: {
      surfaces: result.layers.surfaces.features.filter(({ properties }) =>
        /part77|terps-w/.test(properties.kind),
      ),
      runway: result.layers.runway.features.filter(({ properties }) =>
        /pavement|other/.test(properties.kind),
      ),
      obstacles: numbered,
    },
    labelOf: (feature) => numbered.includes(feature) && String(numbered.indexOf(feature) + 1),
    showsCenterline: true,
  });
  const rows = numbered.map((feature, i) => [
    number(i + 1),
    feature.properties.label,
    ...positions.cells(placeOf(feature)),
  ]);
  return markup`${illustration(plan, 'The objects that penetrate, numbered from the worst.')}
${table(['#No.', 'Object', ...positions.headings], rows, 'tight')}${positions.note}`;
}

function terrainPart(result: Result & ReportExtras): Markup | false {
  const bySurface = groupBy(result.layers['terrain-penetrations'].features, ({ properties }) =>
    surfaceName(properties.kind, properties.runway),
  );
  const rows = [...bySurface].map(([name, places]) => {
    const { penetrationFt, accuracyFt, elevationFt, withinAccuracy } = places[0]!.properties;
    return [
      markup`${name}${withinAccuracy === true && markup` <span class="cite">within the DEM's accuracy</span>`}`,
      number(places.length),
      figure(penetrationFt, 1),
      plusOrMinus(accuracyFt),
      figure(elevationFt, 1),
      ...distancesTo(result, placeOf(places[0]!)),
    ];
  });
  const { headings, cells, note: key } = positionsIn(result);
  const places = [...bySurface].map(([name, [worst]]) => [name, ...cells(placeOf(worst!))]);
  return (
    rows.length > 0 &&
    markup`<h3>Terrain, at the worst place under each surface</h3>${table(['Surface', '#Places', ...COLUMNS], rows)}${table(['Surface', ...headings], places, 'tight')}${key}`
  );
}

/** `worst` are the worst obstacles, worst first. */
export function penetrationsSection(result: Result & ReportExtras, worst: readonly LayerFeature[]): Markup {
  const { layers, penetrations } = result;
  const { length } = rowsOf(layers.obstacles);
  const { counts } = surveyObstacles(layers.obstacles);
  const objects = penetrations.filter(({ fixedByFunction }) => !fixedByFunction);
  const fixed = penetrations.filter(({ fixedByFunction }) => fixedByFunction);
  const unknown = worst
    .filter(({ properties }) => properties.kind === 'not-assessed')
    .slice(0, MOST_UNKNOWN)
    .map(({ properties }) => properties.label);
  const moreUnknown =
    counts['not-assessed'] > unknown.length
      ? [`${number(counts['not-assessed'] - unknown.length)} more`]
      : [];
  return markup`<h3>Objects</h3>
<p>${length === 0 ? 'The study has no objects to test.' : counts.clear === length ? `No object penetrates a surface, of the ${number(length)} in the study.` : `Of ${count(length, 'object')}, ${count(counts.penetration, 'penetrates', 'penetrate')} a surface, ${count(counts.clear, 'is', 'are')} clear and ${count(counts['not-assessed'], 'is', 'are')} not assessed. An object is listed once for each standard whose surface it penetrates.`}
${counts.penetration > new Set(penetrations.map(({ sourceId }) => sourceId)).size && ' Not all of them are listed here, and obstacles.csv has every object.'} All figures are in feet, and tops are above mean sea level.</p>
${objects.length > 0 && table(['Object', 'Surface', ...COLUMNS], penetrationRows(result, objects), 'penetrations')}
${numberedPart(result, worst)}
${unknown.length > 0 && note(`The height, or the ground beneath, is not known for ${list([...unknown, ...moreUnknown])}.`)}
${fixed.length > 0 && markup`<h3>Parts that are fixed by function</h3><p>These are navigation aids and lights, not obstacles to remove. Each penetration goes to the airspace review (1-11). Only a frangible part may penetrate the OFZ or the POCS.</p>${table(['Part', 'Surface', ...COLUMNS], penetrationRows(result, fixed), 'penetrations')}`}
${terrainPart(result)}`;
}
