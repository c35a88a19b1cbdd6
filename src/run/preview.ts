// What can be shown at once while a facility is being moved.
import type { Layers } from '../../layers/index.js';
import { assess, findingsOf } from '../assess/assess.js';
import { reading } from '../base/unread.js';
import { emptyDrawings } from '../draw/draw.js';
import { drawSystem, emptyLayers } from '../draw/index.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Measurements } from '../measure/measurements.js';
import { figuresOf } from '../results/figures.js';
import { groundProfile } from '../results/profiles.js';
import type { Results } from '../results/result.js';
import type { Default } from '../study/defaults.js';
import { fillStudy } from '../study/fill.js';
import type { Analysis, Study } from '../study/schema.js';
import { layersMovedBy, SHARED_LAYERS, type MovingFacility } from './sketch.js';

/** The part of a result that follows a facility at once. The terrain scan and the prediction come later. */
export interface Preview extends Pick<Results, 'findings' | 'figures' | 'study' | 'defaults' | 'category'> {
  layers: Partial<Layers>;
  /** Left out when the glide slope did not move. */
  ground?: Results['profiles']['ground'];
}

export class Previewer {
  /** The shared layers of whatever is standing still. */
  private still: { key: string; layers: Layers } | undefined;

  /** `system` is the place of the one that moves. `fileDefaults` were taken in reading the airport's files. */
  constructor(
    private readonly today: AirportMeasurements,
    private readonly system: number,
    private readonly fileDefaults: readonly Default[],
  ) {}

  async preview(study: Study, moving: readonly MovingFacility[]): Promise<Preview> {
    const { today, system, fileDefaults } = this;
    const chosen = (analyses: Analysis[]): Study => ({
      ...study,
      analyses: analyses.filter((name) => study.analyses?.includes(name) ?? true),
    });
    const draw = async (
      analyses: Analysis[],
    ): Promise<Pick<Preview, 'findings'> & { measurements: Measurements; layers: Layers }> => {
      const moved = await today.withSystem(system, chosen(analyses));
      const findings = findingsOf(
        await assess(moved, { asks: ({ analysis }, i) => i === system && analyses.includes(analysis) }),
      );
      const measurements = moved.systems[system]!;
      return reading(() => {
        const layers = emptyLayers();
        drawSystem(measurements, findings, emptyDrawings(measurements.site.airport.frame, layers));
        return { measurements, findings, layers };
      });
    };
    const [isMast, isArray] = [moving.includes('glide-slope'), moving.includes('localizer')];
    const key = JSON.stringify([
      moving,
      { ...study, ...(isMast && { glideSlope: 0 }), ...(isArray && { localizer: 0 }) },
    ]);
    const standing = (['glide-slope', 'localizer'] as const).filter((facility) => !moving.includes(facility));
    if (this.still?.key !== key) this.still = { key, layers: (await draw([...standing, 'markers'])).layers };

    const { measurements, findings, layers: fresh } = await draw([...moving]);
    const layers: Partial<Layers> = Object.fromEntries(
      layersMovedBy(moving).map((name) => [name, fresh[name]]),
    );
    for (const name of SHARED_LAYERS) {
      const features = [...this.still.layers[name].features, ...fresh[name].features].map((feature, i) => ({
        ...feature,
        id: `${name}.${i + 1}`,
      }));
      layers[name] = { type: 'FeatureCollection', features };
    }
    const defaults = [...measurements.site.defaults, ...fileDefaults];
    return reading(() => ({
      findings,
      layers,
      defaults,
      category: measurements.site.category,
      study: fillStudy(study, defaults),
      figures: figuresOf(measurements),
      ...(isMast && { ground: groundProfile(measurements) }),
    }));
  }
}
