// One study being edited: its files are read once, and it is run again after each change.
import type { Layers } from '../../layers/index.js';
import type { Files } from '../base/files.js';
import { drawLayers } from '../draw/index.js';
import type { Point } from '../geo/shapes.js';
import { HeightLimits, type Headroom } from '../limits/height-limits.js';
import type { LoadedAirport } from '../load/load-airport.js';
import { measureFacilities } from '../measure/measure.js';
import type { Measurements } from '../measure/measurements.js';
import { figuresOf } from '../results/figures.js';
import { groundProfile } from '../results/profiles.js';
import type { Result, Results } from '../results/result.js';
import { evaluate } from '../rules/evaluate.js';
import { RULES } from '../rules/index.js';
import { searchSites, type SearchResult } from '../search/index.js';
import { fillStudy } from '../study/defaults.js';
import { parseStudy } from '../study/parse-study.js';
import type { Analysis, Study } from '../study/schema.js';
import { conclude } from './conclude.js';
import { assess, describeInputs, openAirport, type Progress } from './run-study.js';

export type Facility = 'glide-slope' | 'localizer';

/** The part of a result that follows a facility at once. The terrain scan and the prediction come later. */
export interface Preview extends Pick<Results, 'findings' | 'figures' | 'study' | 'defaults' | 'category'> {
  layers: Partial<Layers>;
  /** Left out when the glide slope did not move. */
  ground?: Results['profiles']['ground'];
}

const OWN_LAYERS = {
  'glide-slope': ['facilities', 'fresnel-zones', 'reflection-points', 'roughness'],
  localizer: ['facilities', 'course', 'check-points'],
} as const;
const SHARED_LAYERS = [
  'critical-areas',
  'protection-areas',
  'grading-zones',
  'incursions',
  'hold-lines',
  'coverage',
] as const;

export class Session {
  private opened:
    { key: string; site: Promise<LoadedAirport>; inputs?: Promise<Result['inputs']> } | undefined;
  /** The shared layers of whatever is standing still. */
  private still: { key: string; layers: Layers } | undefined;
  private last: { measurements: Measurements; result: Result } | undefined;

  /** `filesVersion` changes whenever a file does. */
  constructor(private readonly source: () => { files: Files; filesVersion: number }) {}

  get result(): Result | undefined {
    return this.last?.result;
  }

  async run(given: Study, onProgress: (progress: Progress) => void): Promise<Result> {
    const study = parseStudy(given);
    const { files } = this.source();
    const opened = this.open(study, onProgress);
    const site = await opened.site;
    const measurements = await assess(study, site, { onProgress });
    const inputs = await (opened.inputs ??= describeInputs(site.files, { files }));
    this.last = { measurements, result: conclude(measurements, { ...site, inputs }) };
    return this.last.result;
  }

  async preview(given: Study, moving: Facility): Promise<Preview> {
    const study = parseStudy(given);
    const site = await this.open(study).site;
    const chosen = (analyses: Analysis[]): Study => ({
      ...study,
      analyses: analyses.filter((name) => study.analyses?.includes(name) ?? true),
    });
    const draw = async (
      analyses: Analysis[],
    ): Promise<Pick<Preview, 'findings'> & { measurements: Measurements; layers: Layers }> => {
      const measurements = await measureFacilities(chosen(analyses), site.airport);
      const findings = evaluate(
        RULES.filter(({ analysis }) => analyses.includes(analysis)),
        measurements,
      );
      return { measurements, findings, layers: drawLayers(measurements, findings) };
    };
    const key = JSON.stringify([
      this.opened!.key,
      moving,
      { ...study, [moving === 'localizer' ? 'localizer' : 'glideSlope']: undefined },
    ]);
    if (this.still?.key !== key)
      this.still = {
        key,
        layers: (await draw([moving === 'localizer' ? 'glide-slope' : 'localizer', 'markers'])).layers,
      };

    const { measurements, findings, layers: fresh } = await draw([moving]);
    const layers: Partial<Layers> = Object.fromEntries(OWN_LAYERS[moving].map((name) => [name, fresh[name]]));
    for (const name of SHARED_LAYERS) {
      const features = [...this.still.layers[name].features, ...fresh[name].features].map((feature, i) => ({
        ...feature,
        id: `${name}.${i + 1}`,
      }));
      layers[name] = { type: 'FeatureCollection', features };
    }
    const defaults = [...measurements.site.defaults, ...site.defaults];
    return {
      findings,
      layers,
      defaults,
      category: measurements.site.category,
      study: fillStudy(study, defaults),
      figures: figuresOf(measurements),
      ...(moving === 'glide-slope' && { ground: groundProfile(measurements) }),
    };
  }

  headroomAt(point: Point): Promise<Headroom> {
    const limits = new HeightLimits([{ layout: this.last!.measurements, hasIls: true }]);
    return limits.over({ type: 'points', points: [point] });
  }

  async search(given: Study, onProgress: (progress: Progress) => void): Promise<SearchResult> {
    const study = parseStudy(given);
    return searchSites(study, (await this.open(study).site).airport, {
      best: 5,
      onProgress: (fraction) => onProgress({ stage: 'Trying sites', fraction }),
    });
  }

  private open(study: Study, onProgress?: (progress: Progress) => void): NonNullable<Session['opened']> {
    const { files, filesVersion } = this.source();
    const key = JSON.stringify([filesVersion, study.runway, study.otherRunways, study.dem, study.features]);
    if (this.opened?.key !== key) this.opened = { key, site: openAirport(study, { files, onProgress }) };
    return this.opened;
  }
}
