// The catalogue's styles as QGIS symbols.
import { DASHES, type LayerDefinition, type Style } from '../../../layers/index.js';
import { round } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';

type Options = Record<string, string | number>;

/** QGIS's own pixels shrink on paper and on dense screens. A point is the same size on all of them. */
export const points = (pixels: number): number => round(0.75 * pixels, 3);

export function rgba(colour: string, opacity = 1): string {
  const channels = [1, 3, 5].map((i) => parseInt(colour.slice(i, i + 2), 16));
  return [...channels, Math.round(255 * opacity)].join();
}

function optionMap(options: Options): Markup {
  return markup`<Option type="Map">${Object.entries(options).map(
    ([name, value]) => markup`<Option name="${name}" type="QString" value="${value}"/>`,
  )}</Option>`;
}

function symbolLayer(
  type: string,
  options: Options,
  { pass = 0, inner }: { pass?: number; inner?: Markup } = {},
): Markup {
  return markup`<layer class="${type}" enabled="1" locked="0" pass="${pass}">${optionMap(options)}${inner}</layer>`;
}

function stroke({ colour, width = 1, dash }: Omit<Style, 'title'>, opacity = 1): Markup {
  return symbolLayer('SimpleLine', {
    line_color: rgba(colour, opacity),
    line_width: points(width),
    line_width_unit: 'Point',
    capstyle: 'flat',
    joinstyle: 'round',
    ...(dash && {
      use_custom_dash: 1,
      customdash: DASHES[dash].map(points).join(';'),
      customdash_unit: 'Point',
    }),
  });
}

function interior(name: string, { colour, fill, hatched }: Style): Markup | undefined {
  if (!fill) return undefined;
  if (!hatched) return symbolLayer('SimpleFill', { color: rgba(colour, fill), outline_style: 'no' });
  const inner = markup`<symbol name="@${name}@0" type="line" alpha="1">${stroke({ colour, width: 1.2 }, fill)}</symbol>`;
  return symbolLayer(
    'LinePatternFill',
    { angle: 45, distance: points(6), distance_unit: 'Point' },
    { inner },
  );
}

/** QGIS sizes a shape by its width, and the catalogue by the circle through its corners. */
const SHAPES = {
  circle: { name: 'circle', widthInRadii: 2 },
  square: { name: 'square', widthInRadii: Math.SQRT2 },
  triangle: { name: 'equilateral_triangle', widthInRadii: 2 },
  diamond: { name: 'diamond', widthInRadii: 2 },
  cross: { name: 'cross2', widthInRadii: Math.SQRT2 },
};

function marker({ colour, fill, width = 1, shape = 'circle', size = 5 }: Style): Markup {
  const { name, widthInRadii } = SHAPES[shape];
  const options = {
    name,
    color: rgba(colour, fill ?? 0),
    outline_color: rgba(fill ? '#ffffff' : colour),
    outline_width: points(fill ? 1 : width),
    outline_width_unit: 'Point',
    joinstyle: 'miter',
    size: points(size * widthInRadii),
    size_unit: 'Point',
  };
  // The larger symbol is drawn in a later pass, so a shelter never hides its mast.
  return symbolLayer('SimpleMarker', options, { pass: Math.round(size) });
}

export function symbol(name: string, geometry: LayerDefinition['geometry'], style: Style): Markup {
  const type = { point: 'marker', line: 'line', polygon: 'fill' }[geometry];
  const layers =
    geometry === 'point' ? marker(style) : [geometry === 'polygon' && interior(name, style), stroke(style)];
  return markup`<symbol name="${name}" type="${type}" alpha="1" clip_to_extent="1">${layers}</symbol>\n`;
}
