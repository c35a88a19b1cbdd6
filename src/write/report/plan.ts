// A plan of some layers, turned so that the landing runs from left to right.
import type { Position } from 'geojson';
import {
  definitionOf,
  featureStyle,
  type LayerFeature,
  type ReviewLayerName,
  type Style,
} from '../../../layers/index.js';
import { groupBy } from '../../base/collections.js';
import { feet, number } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import { RunwayFrame } from '../../geo/frame.js';
import { boundsOf, boundsOverlap, densify, type Bounds } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Relief } from '../../results/scene.js';
import { niceStep } from '../chart.js';
import type { Sheet } from '../sheet.js';
import { drawPath, drawPoint, hatchPattern, swatch } from '../symbols.js';
import { drawDimensions, LANE_PIXELS, type DimensionLine } from './dimension-lines.js';
import { contoursIn } from './plan-contours.js';

const WIDTH = 700;
const MOST_LABELS = 60;
const CHARACTER_PIXELS = 5.4;

export interface Plan {
  description: string;
  bounds: Bounds;
  /** From the bottom up, each with the features to draw. */
  layers: Partial<Record<ReviewLayerName, readonly LayerFeature[]>>;
  labelOf(feature: LayerFeature, layer: ReviewLayerName): string | false | undefined;
  showsCenterline?: boolean;
  /** Drawn as contours, under the layers. */
  relief?: Relief;
  /** In the runway frame. */
  dimensions?: readonly DimensionLine[];
}

function pathsOf({ geometry }: LayerFeature): Position[][] {
  if (geometry.type === 'Point') return [[geometry.coordinates]];
  if (geometry.type === 'LineString') return [geometry.coordinates];
  return geometry.type === 'MultiPolygon' ? geometry.coordinates.flat() : geometry.coordinates;
}

export const frameOf = ({ runway }: Sheet): RunwayFrame => new RunwayFrame(runway, runway.bearingDeg);

export function pointsOfFeatures(frame: RunwayFrame, features: readonly LayerFeature[]): Point[] {
  return features
    .flatMap(pathsOf)
    .flat()
    .map(([lon, lat]) => frame.toFrame(lon!, lat!));
}

export function boundsOfFeatures(
  frame: RunwayFrame,
  features: readonly LayerFeature[],
  marginFt: number,
): Bounds {
  return boundsOf(pointsOfFeatures(frame, features), marginFt);
}

/** Puts each label in the first free place beside what it names, or leaves it out. */
class Labels {
  readonly drawn: Markup[] = [];
  private readonly taken: Bounds[] = [];

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {}

  /** No label will cover this. */
  keepClear(box: Bounds): void {
    this.taken.push(box);
  }

  beside([left, top, right, bottom]: Bounds, label: string): void {
    const width = CHARACTER_PIXELS * label.length;
    const middle = (left + right - width) / 2;
    const places: Point[] = [
      [right + 8, top - 5],
      [right + 8, bottom + 13],
      [left - 8 - width, top - 5],
      [left - 8 - width, bottom + 13],
      [middle, top - 9],
      [middle, bottom + 17],
    ];
    this.add(places, label);
  }

  /** On the line itself, as near as it can be to the middle of the plan's top edge. */
  along(paths: readonly Point[][], label: string, className?: string): void {
    const awayFrom = ([x, y]: Point): number =>
      Math.abs(x - this.width / 2) + (y < this.height / 2 ? 0 : this.width / 4);
    const points = paths.flatMap((path) => densify(path, 12)).sort((a, b) => awayFrom(a) - awayFrom(b));
    this.add(
      points.map(([x, y]) => [x - (CHARACTER_PIXELS * label.length) / 2, y + 3.5]),
      label,
      className,
    );
  }

  private add(places: readonly Point[], label: string, className?: string): void {
    const boxes = places.map(([x, y]): Bounds => [x, y - 9, x + CHARACTER_PIXELS * label.length, y + 2]);
    const free = boxes.find(
      (box) =>
        box[0] > 0 &&
        box[2] < this.width &&
        box[1] > 0 &&
        box[3] < this.height &&
        !this.taken.some((other) => boundsOverlap(box, other)),
    );
    if (!free || this.drawn.length >= MOST_LABELS) return;
    this.taken.push(free);
    this.drawn.push(
      markup`<text${className && markup` class="${className}"`} x="${free[0].toFixed(1)}" y="${(free[3] - 2).toFixed(1)}">${label}</text>`,
    );
  }
}

export function drawPlan(result: Sheet, plan: Plan): Markup {
  const { description, bounds, layers, labelOf, dimensions = [] } = plan;
  const frame = frameOf(result);
  const marginFor = (axis: DimensionLine['axis']): number => {
    const lanes = dimensions.filter((each) => each.axis === axis).length;
    return lanes > 0 ? LANE_PIXELS * lanes + 5 : 0;
  };
  const width = WIDTH - marginFor('across');
  const perFoot = width / (bounds[2] - bounds[0]);
  const height = Math.round(perFoot * (bounds[3] - bounds[1]));
  const inPixels = ([alongFt, rightFt]: Point): Point => [
    Math.round(4 * perFoot * (alongFt - bounds[0])) / 4,
    Math.round(4 * perFoot * (rightFt - bounds[1])) / 4,
  ];
  const toPixel = ([lon, lat]: Position): Point => inPixels(frame.toFrame(lon!, lat!));
  const keys = new Map<string, Markup>();
  const hatches = new Map<string, Style>();
  const labels = new Labels(width, height);
  const toLabel: (() => void)[] = [];

  const drawn = Object.entries(layers).flatMap(([name, features]) => {
    const { geometry, title } = definitionOf(name as ReviewLayerName);
    return features.map((feature) => {
      const paths = pathsOf(feature).map((path) => path.map(toPixel));
      const box = boundsOf(paths.flat());
      if (!boundsOverlap(box, [0, 0, width, height])) return undefined;
      const style = featureStyle(name as ReviewLayerName, (field) => feature.properties[field]);
      const key = ['critical-areas', 'fresnel-zones', 'grading-zones', 'obstacles'].includes(name)
        ? `${title.replace(/s$/, '')}: ${style.title.replace(/^[A-Z]/, (first) => first.toLowerCase())}`
        : style.title;
      if (name !== 'facilities') keys.set(key, swatch(style, geometry));
      if (style.hatched) hatches.set(style.colour, style);
      const label = labelOf(feature, name as ReviewLayerName);
      // A name goes beside a small shape, and into the corner of one that fills much of the plan.
      const isSmall = box[2] - box[0] < width / 3 && box[3] - box[1] < height / 3;
      if (label && name === 'height-contours') toLabel.unshift(() => labels.along(paths, label));
      else if (label && name === 'clearing') {
        const worst = boundsOf([toPixel([Number(feature.properties.lon), Number(feature.properties.lat)])]);
        toLabel.unshift(() => labels.beside(worst, label));
      } else if (label)
        toLabel.unshift(() => labels.beside(isSmall ? box : [box[0] - 4, box[3], box[0] - 4, box[3]], label));
      if (name === 'proposals' && isSmall) labels.keepClear(box);
      if (geometry === 'point') return drawPoint(box[0], box[1], style);
      const moved = (path: Point[]): Point[] =>
        path.filter(([x, y], i) => i === 0 || x !== path[i - 1]![0] || y !== path[i - 1]![1]);
      return drawPath(
        paths.map((path) => `M${moved(path).join(' ')}`).join(''),
        style,
        geometry === 'polygon',
      );
    });
  });
  for (const add of toLabel) add();

  const contours = plan.relief && contoursIn(plan.relief, bounds);
  const ground = [...groupBy(contours?.lines ?? [], ({ levelFt }) => levelFt)].map(([levelFt, own]) => {
    const paths = own.map(({ line }) => line.map(inPixels));
    keys.set(contours!.style.title, swatch(contours!.style, 'line'));
    labels.along(paths, number(levelFt), 'contour');
    return drawPath(paths.map((path) => `M${path.join(' ')}`).join(''), contours!.style, false);
  });

  const footTop = height + marginFor('along');
  const barFt = niceStep(bounds[2] - bounds[0], 9);
  return markup`<svg class="plan" viewBox="0 0 ${WIDTH} ${footTop + 30}" role="img" aria-label="${description}" font-size="10">
<defs>${[...hatches.values()].map(hatchPattern)}</defs>
<svg width="${width}" height="${height}">${ground}${drawn}${plan.showsCenterline && markup`<path d="M0 ${inPixels([0, 0])[1]}H${width}" stroke="#111" stroke-width="0.7" stroke-dasharray="14 3 3 3"/>`}<g stroke="#fff" stroke-width="2.5" paint-order="stroke" stroke-linejoin="round">${labels.drawn}</g></svg>
<rect x="0.5" y="0.5" width="${width - 1}" height="${height}" fill="none" stroke="#6b7280"/>
${drawDimensions(
  dimensions.map((each) => ({ ...each, from: inPixels(each.from), to: inPixels(each.to) })),
  width,
  height,
)}
<g transform="translate(1 ${footTop + 18})" fill="#374151">
<path d="M0 -4v4h${(barFt * perFoot).toFixed(1)}v-4" fill="none" stroke="#374151"/><text x="${(barFt * perFoot + 6).toFixed(1)}" y="1">${feet(barFt)}</text>
<text x="${WIDTH / 2}" y="1" text-anchor="middle">Landing on runway ${result.runway.id} →</text>
<text x="${WIDTH - 28}" y="1" text-anchor="end">True north</text><path d="M0 -10l4 19l-4 -4l-4 4z" transform="translate(${WIDTH - 13} -1) rotate(${(90 - result.runway.bearingDeg).toFixed(1)})"/>
</g></svg><div class="legend">${[...keys].map(([title, sample]) => markup`<span>${sample}${title}</span>`)}</div>`;
}
