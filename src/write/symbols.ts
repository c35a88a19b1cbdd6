// The catalogue's styles as SVG, for plans and legends.
import { DASHES, type Style } from '../../layers/index.js';
import { markup, type Markup } from '../base/markup.js';

const hatchId = ({ colour }: Style): string => `hatch-${colour.slice(1)}`;

export function hatchPattern(style: Style): Markup {
  return markup`<pattern id="${hatchId(style)}" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M2 0V5" stroke="${style.colour}" stroke-width="1.3"/></pattern>`;
}

export function drawPath(path: string, style: Style, isClosed: boolean): Markup {
  const fill = !isClosed || !style.fill ? 'none' : style.hatched ? `url(#${hatchId(style)})` : style.colour;
  const dashes = style.dash ? DASHES[style.dash].join(' ') : 'none';
  return markup`<path d="${path}" fill="${fill}" fill-opacity="${style.fill ?? 0}" fill-rule="evenodd" stroke="${style.colour}" stroke-width="${0.8 * (style.width ?? 1)}" stroke-dasharray="${dashes}" stroke-linejoin="round"/>`;
}

export function drawPoint(x: number, y: number, style: Style, scale = 0.8): Markup {
  const r = Math.round(10 * scale * (style.size ?? 5)) / 10;
  const paths = {
    circle: `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`,
    square: `m${-0.75 * r} ${-0.75 * r}h${1.5 * r}v${1.5 * r}h${-1.5 * r}z`,
    triangle: `m0 ${-r}l${r} ${1.7 * r}h${-2 * r}z`,
    diamond: `m0 ${-r}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`,
    cross: `m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`,
  };
  const paint = style.fill
    ? markup`fill="${style.colour}" fill-opacity="${style.fill}" stroke="#fff" stroke-width="0.7"`
    : markup`fill="none" stroke="${style.colour}" stroke-width="${style.width ?? 1}"`;
  return markup`<path d="M${x} ${y}${paths[style.shape ?? 'circle']}" ${paint}/>`;
}

/** A legend's sample. Its hatching is drawn as lines, since a pattern in a hidden element does not paint. */
export function swatch(style: Style, geometry: 'point' | 'line' | 'polygon'): Markup {
  const hatching =
    style.hatched &&
    markup`<path d="M2 12L9 2M7 12L14 2M12 12L19 2" stroke="${style.colour}" stroke-opacity="0.7"/>`;
  const sample =
    geometry === 'point'
      ? drawPoint(11, 7, style)
      : drawPath(
          geometry === 'line' ? 'M1 7H21' : 'M1 2H21V12H1Z',
          style.hatched ? { ...style, fill: 0 } : style,
          geometry === 'polygon',
        );
  return markup`<svg viewBox="0 0 22 14" width="22" height="14" aria-hidden="true">${sample}${hatching}</svg>`;
}
