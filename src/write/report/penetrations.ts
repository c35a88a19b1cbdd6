import { rowsOf, styleOf, type LayerFeature } from '../../../layers/index.js';
import { groupBy } from '../../base/collections.js';
import { count, number } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import { distanceBetween } from '../../geo/plane.js';
import type { Result } from '../../results/result.js';
import { surveyObstacles } from '../obstacle-survey.js';
import { placeOf, positionOf } from '../places.js';
import { figure, note, table } from './parts.js';

const MOST_ROWS = 40;

const surfaceName = (kind: unknown): string =>
  typeof kind === 'string' ? styleOf('surfaces', kind).title : 'None';

/** `worst` are the worst obstacles, worst first. */
export function penetrationsSection({ layers }: Result, worst: readonly LayerFeature[]): Markup {
  const mast = positionOf(layers.facilities, 'glide-slope');
  const array = positionOf(layers.facilities, 'localizer');
  const distances = (feature: LayerFeature): string[] =>
    [[0, 0] as const, mast, array].map((origin) =>
      figure(origin && distanceBetween(origin, placeOf(feature))),
    );
  const FROM = ['#From threshold', '#From glide slope', '#From localizer'];

  const all = rowsOf(layers.obstacles);
  const { counts } = surveyObstacles(layers.obstacles);
  const listed = worst.filter(({ properties }) => properties.kind === 'penetration').slice(0, MOST_ROWS);
  const objectRows = listed
    .toSorted((a, b) => Math.hypot(...placeOf(a)) - Math.hypot(...placeOf(b)))
    .map((feature) => {
      const {
        sourceId,
        description,
        role,
        surface,
        penetrationFt,
        topElevationFt,
        accuracyCode,
        accuracyFt,
      } = feature.properties;
      const accuracy = [accuracyCode, accuracyFt !== null && `±${number(accuracyFt as number, 1)}`]
        .filter(Boolean)
        .join(' ');
      return [
        markup`${sourceId as string} <span class="cite">${(description ?? role) as string}</span>`,
        surfaceName(surface),
        figure(penetrationFt, 1),
        accuracy || '–',
        figure(topElevationFt, 1),
        ...distances(feature),
      ];
    });
  const unknown = worst.filter(({ properties }) => properties.kind === 'not-assessed').slice(0, 12);

  const terrain = groupBy(
    layers['terrain-penetrations'].features,
    ({ properties }) => `${surfaceName(properties.kind)}${properties.runway ? `, ${properties.runway}` : ''}`,
  );
  const terrainRows = [...terrain].map(([name, places]) => {
    const { penetrationFt, accuracyFt, elevationFt } = places[0]!.properties;
    return [
      name,
      number(places.length),
      figure(penetrationFt, 1),
      `±${number(accuracyFt as number, 1)}`,
      figure(elevationFt, 1),
      ...distances(places[0]!),
    ];
  });
  const componentRows = layers.facilities.features
    .filter(({ properties }) => properties.surface !== null)
    .map(({ properties: { label, proposed, surface, penetrationFt, topElevationFt } }) => [
      `${label}${proposed ? ' (proposed)' : ''}`,
      surfaceName(surface),
      figure(penetrationFt, 1),
      figure(topElevationFt, 1),
    ]);

  return markup`<h3>Objects</h3>
<p>${all.length === 0 ? 'The study has no objects to test.' : `Of ${count(all.length, 'object')}, ${count(counts.penetration, 'penetrates', 'penetrate')} a surface, ${count(counts.clear, 'is', 'are')} clear and ${count(counts['not-assessed'], 'is', 'are')} not assessed.`}
${counts.penetration > listed.length && ` The worst ${listed.length} are listed, and obstacles.csv has them all.`}</p>
${objectRows.length > 0 && table(['Object', 'Controlling surface', '#Above it', '#Accuracy', '#Top', ...FROM], objectRows)}
${unknown.length > 0 && note(`Not assessed, for want of a height or of the ground under it: ${unknown.map(({ properties }) => properties.label).join(', ')}${counts['not-assessed'] > unknown.length ? ', and more' : ''}.`)}
${terrainRows.length > 0 && markup`<h3>Terrain, at the worst place under each surface</h3>${table(['Surface', '#Places', '#Above it', '#Accuracy', '#Elevation', ...FROM], terrainRows)}`}
${componentRows.length > 0 && markup`<h3>The ILS's own components</h3>${table(['Component', 'Lowest surface', '#Above it', '#Top'], componentRows)}${note('Components are fixed by function: they are reported against Part 77, and judged by the OFZ and the POCS.')}`}
${note('All figures are in feet. Elevations are above mean sea level.')}`;
}
