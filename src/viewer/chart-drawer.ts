import type { Markup } from '../base/markup.js';
import type { Result } from '../results/result.js';
import {
  approachChart,
  courseChart,
  gradedChart,
  groundChart,
  levelRunChart,
  typesChart,
} from '../write/charts.js';
import { button, el, fromMarkup, tabs } from './dom.js';

const HEIGHT = 190;
const NO_PREDICTION = 'A prediction needs a DEM and an image glide slope.';

const CHARTS: Record<
  string,
  [draw: (result: Result, size: { width: number; height: number }) => Markup | undefined, missing: string]
> = {
  'Ground profile': [groundChart, 'This needs a DEM and an image glide slope.'],
  Approach: [(result, size) => approachChart(result, Infinity, size), "This needs the runway's elevations."],
  'Predicted course': [courseChart, 'This needs the signal analysis, and a localizer that can be modeled.'],
  'Predicted path': [typesChart, NO_PREDICTION],
  'After grading': [gradedChart, 'There is no prediction, or grading would move no earth.'],
  'Level run': [levelRunChart, NO_PREDICTION],
};

/** The profiles and the prediction, under the map. */
export class ChartDrawer {
  readonly element: HTMLElement;
  private readonly pages = Object.fromEntries(
    Object.keys(CHARTS).map((title) => [title, el('div', { className: 'chart' })]),
  );
  private result: Result | undefined;

  constructor(opened: string | undefined) {
    const hide = button('Hide', () => show(undefined), 'hide');
    const { bar, show } = tabs(this.pages, () => {
      hide.hidden = Object.values(this.pages).every(({ hidden }) => hidden);
      this.draw();
    });
    bar.append(hide);
    this.element = el('section', { className: 'drawer' }, bar, ...Object.values(this.pages));
    show(opened);
    let width = 0;
    new ResizeObserver(
      () => width !== (width = this.element.clientWidth) && requestAnimationFrame(() => this.draw()),
    ).observe(this.element);
  }

  show(result: Result): void {
    this.result = result;
    this.draw();
  }

  private draw(): void {
    for (const [title, [draw, missing]] of Object.entries(CHARTS)) {
      const page = this.pages[title]!;
      if (page.hidden || !this.result) continue;
      const chart = draw(this.result, {
        width: Math.max(320, this.element.clientWidth - 24),
        height: HEIGHT,
      });
      page.replaceChildren(chart ? fromMarkup('div', chart) : el('p', {}, missing));
    }
  }
}
