// Dimension lines for a plan. Each has a lane of its own in the margin, so none can hide another or the drawing.
import { markup, type Markup } from '../../base/markup.js';
import { clamp } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';

export interface DimensionLine {
  /** Those along the runway are drawn under the plan, and those across it to its right. */
  axis: 'along' | 'across';
  from: Point;
  to: Point;
  label: string;
}

export const LANE_PIXELS = 17;
const CHARACTER_PIXELS = 5.2;

/** The dimensions' ends are in the pixels of a plan of this size. */
export function drawDimensions(dimensions: readonly DimensionLine[], width: number, height: number): Markup {
  const lanes = (['along', 'across'] as const).flatMap((axis) => {
    const [measured, other] = axis === 'along' ? ([0, 1] as const) : ([1, 0] as const);
    const [length, edge] = axis === 'along' ? [width, height] : [height, width];
    const at = (place: number, out: number): string =>
      (axis === 'along' ? [place, out] : [out, place]).map((value) => value.toFixed(1)).join(' ');
    const sizeOf = ({ from, to }: DimensionLine): number => Math.abs(to[measured] - from[measured]);
    return dimensions
      .filter((each) => each.axis === axis)
      .sort((a, b) => sizeOf(a) - sizeOf(b))
      .map(({ from, to, label }, i) => {
        const lane = edge + LANE_PIXELS * (i + 1);
        const ends = [from, to];
        const half = (CHARACTER_PIXELS * label.length) / 2;
        const middle = clamp((from[measured] + to[measured]) / 2, half, length - half);
        const extensions = ends.map(
          (end) => `M${at(end[measured], end[other])}L${at(end[measured], lane + 3)}`,
        );
        const ticks = ends.map(
          (end) => `M${at(end[measured] - 3, lane + 3)}L${at(end[measured] + 3, lane - 3)}`,
        );
        return {
          lines: markup`<path d="${extensions.join('')}" stroke="#6b7280" stroke-width="0.5"/><path d="M${at(from[measured], lane)}L${at(to[measured], lane)}${ticks.join('')}" stroke="#111" stroke-width="0.9"/>`,
          text: markup`<text transform="translate(${at(middle, lane - 4)})${axis === 'across' && ' rotate(-90)'}">${label}</text>`,
        };
      });
  });
  return markup`<g fill="none">${lanes.map(({ lines }) => lines)}</g><g text-anchor="middle" stroke="#fff" stroke-width="3" paint-order="stroke">${lanes.map(({ text }) => text)}</g>`;
}
