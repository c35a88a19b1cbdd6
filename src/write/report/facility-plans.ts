// A dimensioned plan of each facility (7-3a). Every dimension is measured from what is drawn.
import type { LayerFeature, LayerName } from '../../../layers/index.js';
import { feet } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import { boundsOf, type Bounds } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Result } from '../../results/result.js';
import { placeOf, positionOf } from '../places.js';
import { isStudied } from '../verdict.js';
import type { DimensionLine } from './dimension-lines.js';
import { illustration } from './parts.js';
import { drawPlan, frameOf, pointsOfFeatures } from './plan.js';
import { shaped } from './plans.js';
import type { ReportExtras } from './positions.js';

/** A dimension that would round to nothing is left out. */
function dimension(axis: DimensionLine['axis'], name: string, from: Point, to: Point): DimensionLine[] {
  const sizeFt = Math.abs(axis === 'along' ? to[0] - from[0] : to[1] - from[1]);
  return sizeFt < 0.5 ? [] : [{ axis, from, to, label: `${name} ${feet(sizeFt)}` }];
}

const startingWith = ({ layers }: Result, layer: LayerName, ...prefixes: string[]): LayerFeature[] =>
  layers[layer].features.filter(({ properties }) =>
    prefixes.some((prefix) => properties.kind.startsWith(prefix)),
  );

/** The corners of an area's side toward the approach. Undefined for an area that is not square to the runway. */
function approachSideOf(points: readonly Point[]): [Point, Point] | undefined {
  const [alongFt] = boundsOf(points);
  const [, leftFt, , rightFt] = boundsOf(points.filter((point) => point[0] - alongFt < 0.1));
  return rightFt - leftFt < 20
    ? undefined
    : [
        [alongFt, leftFt],
        [alongFt, rightFt],
      ];
}

/** The critical area's reach from the antenna and its width, and the length of each grading area. */
function areaDimensions(result: Result, kind: string, antenna: Point): DimensionLine[] {
  const pointsOf = (features: LayerFeature[]): Point[] => pointsOfFeatures(frameOf(result), features);
  const critical = startingWith(result, 'critical-areas', kind).slice(0, 1);
  const side = approachSideOf(pointsOf(critical));
  const zones = startingWith(result, 'grading-zones', kind).flatMap((zone) => {
    const points = pointsOf([zone]);
    const end = approachSideOf(points);
    const name = `Area ${zone.properties.kind.at(-1)!.toUpperCase()}`;
    const backFt = boundsOf(points)[2];
    const back: Point = [backFt, boundsOf(points.filter((point) => backFt - point[0] < 0.1))[3]];
    return end
      ? [
          ...dimension('along', name, end[1], back),
          ...(name === 'Area A' ? dimension('across', name, ...end) : []),
        ]
      : [];
  });
  return side
    ? [
        ...dimension('along', 'Critical area', side[1], antenna),
        ...dimension('across', 'Critical area', ...side),
        ...zones,
      ]
    : zones;
}

function criticalAreaNote(result: Result, kind: string): string {
  const area = startingWith(result, 'critical-areas', kind)[0]?.properties;
  if (!area) return '';
  const source =
    area.basis === 'user' ? 'as the study sets it' : 'which is not confirmed against the printed order';
  return ` Its critical area is ${feet(area.lengthFt as number)} by ${feet(area.widthFt as number)}, ${source}.`;
}

const partLabel = ({ properties: { kind, label } }: LayerFeature, layer: string): string | false =>
  layer === 'grading-zones'
    ? `Area ${kind.at(-1)!.toUpperCase()}`
    : layer === 'facilities' && (kind.endsWith('shelter') ? 'Shelter' : label);

function antennaPlan(
  result: Result & ReportExtras,
  kind: 'localizer' | 'glide-slope',
  own: DimensionLine[],
): Markup {
  const { layers } = result;
  const isGlideSlope = kind === 'glide-slope';
  const facilities = startingWith(
    result,
    'facilities',
    kind,
    ...(isGlideSlope ? ['threshold', 'end-fire'] : ['stop-end']),
  );
  const [areas, zones] = [
    startingWith(result, 'critical-areas', kind),
    startingWith(result, 'grading-zones', kind),
  ];
  const fresnel = isGlideSlope ? startingWith(result, 'fresnel-zones', 'envelope') : [];
  const framed = pointsOfFeatures(frameOf(result), [...facilities, ...areas, ...zones, ...fresnel]);
  return drawPlan(result, {
    description: `Dimensioned plan of the ${kind.replace('-', ' ')}`,
    bounds: shaped(boundsOf(framed, 150), 0.34, 0.5),
    layers: {
      'data-gaps': layers['data-gaps'].features,
      'airport-areas': layers['airport-areas'].features,
      'airport-lines': layers['airport-lines'].features,
      runway: startingWith(result, 'runway', 'pavement', 'other', 'safety'),
      'grading-zones': zones,
      'critical-areas': areas,
      'fresnel-zones': fresnel,
      roughness: isGlideSlope ? layers.roughness.features : [],
      'hold-lines': layers['hold-lines'].features,
      facilities,
    },
    labelOf: partLabel,
    showsCenterline: true,
    relief: result.relief,
    dimensions: [...own, ...areaDimensions(result, kind, positionOf(layers.facilities, kind)!)],
  });
}

function localizerPlan(result: Result): Markup {
  const array = positionOf(result.layers.facilities, 'localizer')!;
  const shelter = positionOf(result.layers.facilities, 'localizer-shelter')!;
  const plan = antennaPlan(result, 'localizer', [
    ...dimension('along', 'From the stop end', [result.runway.lengthFt, 0], array),
    ...dimension('across', 'Offset', [array[0], 0], array),
    ...dimension('across', 'Shelter', [shelter[0], 0], shelter),
  ]);
  return illustration(plan, `The localizer.${criticalAreaNote(result, 'localizer')}`);
}

function glideSlopePlan(result: Result): Markup | undefined {
  const mast = positionOf(result.layers.facilities, 'glide-slope');
  if (!mast) return undefined;
  const plan = antennaPlan(result, 'glide-slope', [
    ...dimension('along', 'Setback', [0, 0], mast),
    ...dimension('across', 'Offset', [mast[0], 0], mast),
  ]);
  return illustration(plan, `The glide slope.${criticalAreaNote(result, 'glide-slope')}`);
}

function markerPlan(result: Result, beacon: LayerFeature): Markup | undefined {
  const { kind, label } = beacon.properties;
  const boxes = startingWith(result, 'marker-boxes', kind.replace('-marker', ''));
  if (boxes.length === 0) return undefined;
  const point = placeOf(beacon);
  const corners = pointsOfFeatures(frameOf(result), boxes);
  const side = approachSideOf(corners);
  const bounds: Bounds = boundsOf([...corners, point, [point[0], 0]]);
  const marginFt = 0.15 * (bounds[3] - bounds[1]);
  const plan = drawPlan(result, {
    description: `Dimensioned plan of the ${label.toLowerCase()}`,
    bounds: shaped(
      boundsOf(
        [
          [bounds[0], bounds[1]],
          [bounds[2], bounds[3]],
        ],
        marginFt,
      ),
      0.16,
      0.16,
    ),
    layers: {
      runway: startingWith(result, 'runway', 'pavement'),
      'marker-boxes': boxes,
      facilities: [beacon],
    },
    labelOf: partLabel,
    showsCenterline: true,
    dimensions: [
      ...dimension('across', 'Offset', [point[0], 0], point),
      ...(side
        ? [
            ...dimension('along', 'Box', side[1], [boundsOf(corners)[2], side[1][1]]),
            ...dimension('across', 'Box', ...side),
          ]
        : []),
    ],
  });
  const place = `${feet(Math.abs(point[0]))} ${point[0] > 0 ? 'past' : 'before'} the threshold`;
  return illustration(
    plan,
    `The ${label.toLowerCase()}, ${place}, and the box in which it may stand (Table 4-2).`,
  );
}

export function facilityPlans(result: Result): Markup {
  const beacons = startingWith(result, 'facilities', 'outer-marker', 'middle-marker', 'inner-marker');
  return markup`${isStudied(result.study, 'localizer') && localizerPlan(result)}${isStudied(result.study, 'glide-slope') && glideSlopePlan(result)}${beacons.map((beacon) => markerPlan(result, beacon))}`;
}
