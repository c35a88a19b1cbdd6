// The profiles and the prediction, under the map. Its height never depends on what it shows, or the map would move.
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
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
import { Drawn, Tabs } from './parts.js';
import { openChart } from './screen.js';

const HEIGHT_PX = 180;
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

/** `isGroundFresh` says that the ground profile is up to date, though the other charts are not. */
export function ChartDrawer({ result, isGroundFresh }: { result?: Result; isGroundFresh?: boolean }): VNode {
  const drawer = useRef<HTMLElement>(null);
  const [widthPx, setWidthPx] = useState(0);
  useLayoutEffect(() => {
    new ResizeObserver(() => setWidthPx(drawer.current!.clientWidth)).observe(drawer.current!);
  }, []);
  const title = openChart.value;
  const [draw, missing] = CHARTS[title ?? ''] ?? [];
  const chart = useMemo(
    () => result && draw?.(result, { width: Math.max(320, widthPx - 24), height: HEIGHT_PX }),
    [result, draw, widthPx],
  );
  return (
    <section class="drawer" ref={drawer}>
      <div class="drawer-bar">
        <Tabs
          label="Charts"
          titles={Object.keys(CHARTS)}
          chosen={title}
          onChosen={(each) => (openChart.value = each)}
        />
        {title && <button onClick={() => (openChart.value = undefined)}>Hide</button>}
      </div>
      {title && (
        <div class="chart paper">
          <div class={`answer ${isGroundFresh && draw === groundChart ? 'fresh' : ''}`}>
            {chart ? <Drawn markup={chart} /> : <p>{result ? missing : 'There is no ILS to chart.'}</p>}
          </div>
        </div>
      )}
    </section>
  );
}
