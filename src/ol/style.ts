// The catalogue's styles, for OpenLayers.
import type { FeatureLike } from 'ol/Feature.js';
import { asArray } from 'ol/color.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import RegularShape from 'ol/style/RegularShape.js';
import Stroke from 'ol/style/Stroke.js';
import OlStyle, { type StyleFunction } from 'ol/style/Style.js';
import Text from 'ol/style/Text.js';
import { DASHES, definitionOf, featureStyle, type AnyLayerName, type Style } from '../../layers/index.js';

const HATCH_PIXELS = 8;

const faded = (colour: string, opacity: number): string =>
  `rgba(${asArray(colour).slice(0, 3).join()},${opacity})`;

function fillOf({ colour, fill, hatched }: Style): Fill | undefined {
  if (!fill) return undefined;
  // On a server there is no canvas to hatch on.
  const context =
    hatched && typeof OffscreenCanvas !== 'undefined'
      ? new OffscreenCanvas(HATCH_PIXELS, HATCH_PIXELS).getContext('2d')
      : null;
  if (!context) return new Fill({ color: faded(colour, fill) });
  context.strokeStyle = faded(colour, fill);
  context.lineWidth = 1.4;
  for (const shift of [-HATCH_PIXELS, 0, HATCH_PIXELS]) {
    context.moveTo(shift - 1, HATCH_PIXELS + 1);
    context.lineTo(shift + HATCH_PIXELS + 1, -1);
  }
  context.stroke();
  return new Fill({ color: context.createPattern(context.canvas, 'repeat')! });
}

const SHAPES = {
  square: { points: 4, angle: Math.PI / 4 },
  diamond: { points: 4 },
  triangle: { points: 3 },
  cross: { points: 4, angle: Math.PI / 4, radius2: 0 },
};

function symbolOf(style: Style, isPoint: boolean): OlStyle {
  const { colour, width = 1, dash, size: radius = 5, shape = 'circle' } = style;
  const [fill, stroke] = [
    fillOf(style),
    new Stroke({ color: colour, width, lineDash: dash && [...DASHES[dash]], lineCap: 'butt' }),
  ];
  if (!isPoint) return new OlStyle({ fill, stroke });
  // Labels give way to one another, but every symbol is drawn.
  const paint = {
    fill,
    stroke: fill ? new Stroke({ color: '#fff', width: 1 }) : stroke,
    radius,
    declutterMode: 'none' as const,
  };
  // The larger symbol matters more, so a shelter never hides its mast.
  return new OlStyle({
    zIndex: radius,
    image: shape === 'circle' ? new CircleStyle(paint) : new RegularShape({ ...paint, ...SHAPES[shape] }),
  });
}

/** With `overflow`, a polygon that is smaller than its label is still labeled, above it. */
function labelOf({ colour, size = 5 }: Style, geometry: string, overflow: boolean): OlStyle {
  const placing = { point: { offsetY: -size - 9 }, line: { placement: 'line' as const }, polygon: {} }[
    geometry
  ];
  return new OlStyle({
    text: new Text({
      ...placing,
      ...(overflow && { overflow, offsetY: -16 }),
      font: `${geometry === 'point' ? '600 12px' : '11px'} system-ui, sans-serif`,
      fill: new Fill({ color: geometry === 'point' ? '#1a1a1a' : colour }),
      stroke: new Stroke({ color: 'rgba(255,255,255,0.9)', width: 3 }),
      padding: [2, 2, 2, 2],
    }),
  });
}

/** `feetPerUnit` is the ground distance of one unit of the map's projection. */
export function styleFunctionOf(name: AnyLayerName, feetPerUnit: () => number): StyleFunction {
  const { geometry } = definitionOf(name);
  const made = new WeakMap<Style, { symbol: OlStyle; label: OlStyle }>();
  return (feature: FeatureLike, resolution) => {
    const style = featureStyle(name, (field) => feature.get(field));
    if (!made.has(style))
      made.set(style, {
        symbol: symbolOf(style, geometry === 'point'),
        label: labelOf(style, geometry, name === 'proposals'),
      });
    const { symbol, label } = made.get(style)!;
    if (resolution * feetPerUnit() >= (style.labelUnderFt ?? 0)) return symbol;
    label.getText()!.setText(feature.get('label') as string);
    return [symbol, label];
  };
}
