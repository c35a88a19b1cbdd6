// Small SVG charts. Loading Observable Plot would add a sixth to a run without a DEM.
import { number } from '../base/format.js';
import { markup, type Markup } from '../base/markup.js';

/** A null breaks the line. */
export type Sample = readonly [x: number, y: number | null];

export type Series = { title?: string; colour: string } & (
  | { line: readonly Sample[]; width?: number; dash?: boolean }
  | { band: readonly (readonly [x: number, low: number | null, high: number | null])[]; opacity: number }
  | { marks: readonly { x: number; y: number; label?: string }[]; shape: 'triangle' | 'dot' }
);

export interface Axis {
  title: string;
  /** From left to right, or from bottom to top. */
  range: readonly [number, number];
}

export interface Chart {
  description: string;
  x: Axis;
  y: Axis;
  series: readonly Series[];
  /** Labelled upright lines. */
  stations?: readonly { x: number; label: string }[];
  width?: number;
  height?: number;
}

const MARGIN = { left: 52, right: 14, top: 10, bottom: 36 };

export function niceStep(span: number, count: number): number {
  const power = 10 ** Math.floor(Math.log10(span / count));
  return power * [1, 2, 5, 10].find((factor) => span / (power * factor) <= count)!;
}

function ticksOf({ range }: Axis, count: number): number[] {
  const [least, most] = [Math.min(...range), Math.max(...range)];
  const step = niceStep(most - least, count);
  const first = Math.ceil(least / step - 1e-9);
  return Array.from({ length: Math.floor(most / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

/** The range of some values, with a little room. */
export function rangeOf(values: readonly (number | null)[]): [number, number] {
  const known = values.filter((value) => value !== null);
  const [least, most] = [Math.min(...known), Math.max(...known)];
  const room = Math.max(0.5, 0.06 * (most - least));
  return [least - room, most + room];
}

function runsOf<T>(items: readonly T[], isKnown: (item: T) => boolean): T[][] {
  const runs: T[][] = [[]];
  for (const item of items) {
    if (isKnown(item)) runs.at(-1)!.push(item);
    else if (runs.at(-1)!.length > 0) runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

export function drawChart({
  description,
  x,
  y,
  series,
  stations = [],
  width = 700,
  height = 230,
}: Chart): Markup {
  const [innerWidth, innerHeight] = [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
  const tenth = (value: number): number => Math.round(10 * value) / 10;
  const toX = (value: number): number =>
    tenth((innerWidth * (value - x.range[0])) / (x.range[1] - x.range[0]));
  const toY = (value: number): number =>
    tenth((innerHeight * (y.range[1] - value)) / (y.range[1] - y.range[0]));
  const pathOf = (samples: readonly Sample[]): string =>
    `M${samples.map(([at, value]) => `${toX(at)} ${toY(value!)}`).join('L')}`;

  const draw = (each: Series): Markup => {
    if ('line' in each) {
      const path = runsOf(each.line, ([, value]) => value !== null)
        .map(pathOf)
        .join('');
      return markup`<path d="${path}" fill="none" stroke="${each.colour}" stroke-width="${each.width ?? 1.4}" stroke-dasharray="${each.dash ? '5 3' : 'none'}" stroke-linejoin="round"/>`;
    }
    if ('band' in each) {
      const runs = runsOf(each.band, ([, low, high]) => low !== null && high !== null);
      const path = runs.map(
        (run) =>
          `${pathOf([...run.map(([at, low]): Sample => [at, low]), ...run.map(([at, , high]): Sample => [at, high]).reverse()])}Z`,
      );
      return markup`<path d="${path.join('')}" fill="${each.colour}" fill-opacity="${each.opacity}"/>`;
    }
    return markup`${each.marks.map((mark) => {
      const [left, top] = [toX(mark.x), toY(mark.y)];
      const flips = left > innerWidth - 90;
      return markup`${markOf(each.shape, left, top, each.colour)}${mark.label && markup`<text x="${left + (flips ? -6 : 6)}" y="${Math.max(9, top - 6)}" stroke="#fff" stroke-width="2.5" paint-order="stroke" text-anchor="${flips ? 'end' : 'start'}">${mark.label}</text>`}`;
    })}`;
  };

  const svg = markup`<svg viewBox="0 0 ${width} ${height}" role="img" aria-label="${description}" font-size="10.5" fill="#374151">
<g transform="translate(${MARGIN.left} ${MARGIN.top})">
${ticksOf(y, innerHeight / 28).map((tick) => markup`<path d="M0 ${toY(tick)}H${innerWidth}" stroke="${tick === 0 ? '#9ca3af' : '#e5e7eb'}"/><text x="-6" y="${toY(tick) + 3.5}" text-anchor="end">${number(tick, 2)}</text>`)}
${ticksOf(x, innerWidth / 62).map((tick) => markup`<path d="M${toX(tick)} ${innerHeight}v4" stroke="#6b7280"/><text x="${toX(tick)}" y="${innerHeight + 15}" text-anchor="middle">${number(tick, 2)}</text>`)}
${stations.map((station) => markup`<path d="M${toX(station.x)} 0V${innerHeight}" stroke="#9ca3af" stroke-dasharray="2 3"/><text x="${toX(station.x) + (toX(station.x) > innerWidth - 130 ? -3 : 3)}" y="10" text-anchor="${toX(station.x) > innerWidth - 130 ? 'end' : 'start'}">${station.label}</text>`)}
<svg width="${innerWidth}" height="${innerHeight}">${series.map(draw)}</svg>
<path d="M0 0V${innerHeight}H${innerWidth}" fill="none" stroke="#6b7280"/>
<text x="${innerWidth / 2}" y="${innerHeight + 31}" text-anchor="middle">${x.title}</text>
<text transform="translate(${11 - MARGIN.left} ${innerHeight / 2}) rotate(-90)" text-anchor="middle">${y.title}</text>
</g></svg>`;
  return markup`${svg}<div class="legend">${series.map((each) => each.title && markup`<span><svg viewBox="0 0 22 12" width="22" height="12">${keyOf(each)}</svg>${each.title}</span>`)}</div>`;
}

function markOf(shape: 'triangle' | 'dot', left: number, top: number, colour: string): Markup {
  return shape === 'dot'
    ? markup`<circle cx="${left}" cy="${top}" r="2" fill="${colour}"/>`
    : markup`<path d="M${left} ${top - 1}l4 7h-8z" fill="${colour}"/>`;
}

function keyOf(series: Series): Markup {
  if ('band' in series)
    return markup`<rect width="22" height="12" fill="${series.colour}" fill-opacity="${series.opacity}"/>`;
  if ('marks' in series) return markOf(series.shape, 11, 5, series.colour);
  return markup`<path d="M0 6H22" stroke="${series.colour}" stroke-width="${series.width ?? 1.4}" stroke-dasharray="${series.dash ? '5 3' : 'none'}"/>`;
}
