// 3-6c(1): what lies between an end-fire's rear antenna and its field monitors.
import { antennaEnds } from '../../criteria/end-fire.js';
import { distanceBetween } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { assumedGround } from '../../site/ground-level.js';
import type { Layout } from '../../site/layout.js';
import type { GlideSlope, Level } from '../../site/site.js';
import { sightLineOver, sightPathOf, type SightLine, type SightPath } from '../sight.js';
import { Tops } from '../tops.js';

/** The ground under the antenna's own pedestals cannot block it. */
const OWN_GROUND_FT = 10;

export interface MonitorSight {
  /** Such as "Field monitor A". */
  label: string;
  path: SightPath;
  /** Undefined where nothing is known under it. */
  line: SightLine | undefined;
}

/** From the middle and both ends of the rear antenna, which radiates along its whole length, to each monitor. */
export function monitorSightsOf(layout: Layout, { endFire, mastHeightFt }: GlideSlope): MonitorSight[] {
  const { antennas } = endFire!;
  const rear = antennas.find(({ kind }) => kind === 'end-fire-rear')!;
  const topOver = (point: Point): Level => {
    const found = new Tops(layout.site).groundAt(point);
    const ground = found.source === 'dem' ? found : assumedGround(layout.site, point);
    return { ...ground, elevationFt: ground.elevationFt + mastHeightFt };
  };
  return antennas
    .filter(({ kind }) => kind === 'end-fire-monitor')
    .flatMap(({ centre, label }) =>
      [rear.centre, ...antennaEnds(rear)].map((from) => {
        const path = sightPathOf(layout, from, centre, OWN_GROUND_FT);
        return {
          label,
          path,
          line: sightLineOver(
            path,
            topOver(from),
            distanceBetween(from, centre),
            topOver(centre).elevationFt,
          ),
        };
      }),
    );
}
