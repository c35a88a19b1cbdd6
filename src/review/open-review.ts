// An airport whose files have been read and whose terrain has been scanned. It can then answer any proposal quickly.
import type { ReviewLayers } from '../../layers/index.js';
import type { Thing } from '../airport/thing.js';
import { assess, findingsOf } from '../assess/assess.js';
import { unique } from '../base/collections.js';
import { InputError, withoutLookedFor } from '../base/errors.js';
import { lazy } from '../base/tasks.js';
import { reading } from '../base/unread.js';
import { VERSION } from '../base/version.js';
import { DIMENSIONS, type DimensionName } from '../criteria/dimensions.js';
import { drawLayers } from '../draw/index.js';
import type { Point } from '../geo/shapes.js';
import { drawHeightLimits } from '../limits/bands.js';
import type { Headroom } from '../limits/height-limits.js';
import type { LoadedAirport } from '../load/load-airport.js';
import type { LoadedLayer } from '../load/load-features.js';
import { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Result } from '../results/result.js';
import { sceneOf, withScene } from '../results/scene.js';
import { conclude, concludeLidar, filesOf, notesOf, resultsOf, type SystemNotes } from '../run/conclude.js';
import {
  describeInputs,
  namingStudyFileInErrors,
  openAirport,
  proposalsOf,
  scanProgress,
  type Host,
} from '../run/run-study.js';
import { neighborWarnings } from '../site/neighbors.js';
import type { AirportFile } from '../study/airport-file.js';
import type { FeatureSpec } from '../study/schema.js';
import { airportWithoutUrlSecrets } from '../study/url-secrets.js';
import { Baseline, type AnsweredProposal } from './answer.js';
import { drawProposals, labelFacilities, withProposedHoldLines } from './draw-review.js';
import { answerPlan, removalAnswers } from './plan.js';
import { REVIEW_VERSION, type Review, type SystemResults, type UnstudiedSystem } from './review-result.js';

export interface ReviewHost extends Host {
  /** Systems that whatever made the airport file had to leave out. */
  notStudied?: readonly UnstudiedSystem[];
}

const isProposed = ({ status }: FeatureSpec): boolean => status === 'proposed';

/** Places every system among what stands today, and leaves out the scan. */
export function placeToday(
  airport: LoadedAirport,
  { features, proposals, ...file }: AirportFile,
): Promise<AirportMeasurements> {
  const choices = { ...file, ...(features && { features: features.filter((spec) => !isProposed(spec)) }) };
  return AirportMeasurements.of(airport, { choices }, true);
}

function proposalWarnings({ spec, isEmpty, warnings, defaults }: LoadedLayer): string[] {
  // A review that lost its proposals would end by saying that nothing conflicts.
  if (isEmpty)
    throw new InputError(
      [
        'it gives no proposal within reach of the airport. Check its coordinates, "crs", "layer" and "where".',
        ...warnings,
      ].join(' '),
      { file: spec.path },
    );
  // How a proposal's height was read decides its verdict, so those guesses are shown.
  const guesses = defaults.filter(({ key }) => key !== 'idField');
  return [
    ...warnings,
    ...guesses.map(
      ({ key, value, reason }) => `${spec.path}: "${key}" was taken to be "${value}". ${reason}`,
    ),
  ];
}

export class OpenReview {
  /** For each system, what reading the files adds to its results. */
  readonly notes: SystemNotes[];
  private readonly answers = new WeakMap<Thing, AnsweredProposal>();
  private existing!: Omit<Review, 'proposals' | 'plan' | 'changes' | 'airportFile' | 'layers'> & {
    layers: Omit<ReviewLayers, 'proposals'>;
  };

  private constructor(
    private readonly airport: LoadedAirport,
    readonly baseline: Baseline,
    private readonly host: Host,
  ) {
    const { systems, neighborParts } = baseline.today;
    const layers = airport.layers.filter(({ spec }) => !isProposed(spec));
    this.notes = systems.map((system) => {
      const notes = notesOf(airport, layers, system.site);
      return { ...notes, warnings: [...notes.warnings, ...neighborWarnings(system, neighborParts)] };
    });
  }

  /** `file` has been through `parseAirportFile`. */
  static open(file: AirportFile, host: ReviewHost): Promise<OpenReview> {
    return namingStudyFileInErrors(host, async () => {
      const airport = await openAirport(file, host);
      const warnings = [
        ...(host.origin?.warnings ?? []),
        ...airport.layers.filter(({ spec }) => isProposed(spec)).flatMap(proposalWarnings),
      ];
      const placed = await placeToday(airport, file);
      const listed = placed.systems.flatMap(({ site }) => filesOf(airport, airport.layers, site.airport));
      const [today, inputs] = await Promise.all([
        placed.scanned({ later: airport.proposals, worksAhead: true, onProgress: scanProgress(host) }),
        describeInputs(listed, host),
      ]);
      host.onProgress?.({ stage: 'Checking the airport' });
      const notStudied = [
        ...(host.notStudied ?? []),
        ...today.unplaced.map(({ system, error }) => ({ system, reason: withoutLookedFor(error.message) })),
      ];
      const opened = new OpenReview(airport, new Baseline(today, await assess(today), notStudied), host);
      await opened.conclude(file, {
        inputs: [...(host.origin?.inputs ?? []), ...inputs],
        warnings,
        notStudied,
      });
      return opened;
    });
  }

  headroomAt(point: Point): Promise<Headroom> {
    return this.baseline.limits.at(point);
  }

  /** What `run` gives for an airport with one system, and with nothing proposed. */
  async asRun(): Promise<Result> {
    const { today, assessment } = this.baseline;
    // A run has the design analysis only where its study names it.
    const isAsked = today.lead.site.study.analyses?.includes('design') === true;
    const asked = assessment.filter(({ finding }) => isAsked || !finding.id.startsWith('design.'));
    const result = await conclude(today, asked, this.notes[0]!);
    if (!isAsked) result.layers['design-areas'].features = [];
    return Object.assign(result, {
      inputs: this.existing.inputs,
      dimensions: this.existing.systems[0]!.dimensions.filter(
        ({ name }) => isAsked || !/^design\.(?!.*hold)/i.test(name),
      ),
    });
  }

  /** The whole review. `file` is the one that was opened, but may have other drawn proposals. */
  async review(file: AirportFile, onProgress?: Host['onProgress']): Promise<Review> {
    const { baseline, airport, existing } = this;
    const { today, limits } = baseline;
    const things = await namingStudyFileInErrors(this.host, async () => proposalsOf(airport, file));
    const alone: AnsweredProposal[] = [];
    for (const thing of things) {
      onProgress?.({ stage: 'Checking the proposals', fraction: alone.length / things.length });
      if (!this.answers.has(thing)) this.answers.set(thing, await baseline.answer(thing));
      alone.push(this.answers.get(thing)!);
    }
    const { built, proposals, plan, changes } = await answerPlan(baseline, alone, this.removed());
    const { layers, removals, ...rest } = existing;
    const review: Review = {
      ...rest,
      proposals: proposals.map(({ answer }) => answer),
      removals,
      plan,
      changes,
      airportFile: airportWithoutUrlSecrets(file),
      layers: {
        ...layers,
        'hold-lines': await reading(() => withProposedHoldLines(layers['hold-lines'], built)),
        proposals: drawProposals(today, proposals, this.removed()),
      },
    };
    return withScene(review, sceneOf(today, limits.topAt));
  }

  private readonly removed = lazy(() => this.airport.inventory.where(({ isRemoved }) => isRemoved === true));

  /** All that the proposals do not change. It comes before any question, so that its list of dimensions depends on none. */
  private async conclude(
    file: AirportFile,
    given: Pick<Review, 'inputs' | 'warnings' | 'notStudied'>,
  ): Promise<void> {
    const { baseline, airport, notes } = this;
    const { today, assessment, limits } = baseline;
    const drawn = await reading(() => drawLayers(today, (system) => findingsOf(assessment, system), true));
    labelFacilities(today, drawn.facilities);
    const { warnings: ofLidar, ...lidar } = await concludeLidar(today, drawn, true);
    const systems: SystemResults[] = [];
    for (const [i, measurements] of today.systems.entries()) {
      const system = measurements.site.runway.id;
      systems.push({
        system,
        ...(await reading(() => resultsOf(measurements, findingsOf(assessment, system), notes[i]!))),
      });
    }
    const { system, name, runway, findings } = systems[0]!;
    const hasIls = !today.lead.site.airport.standIn;
    const dim = limits.site.criteria.reader();
    for (const each of Object.keys(DIMENSIONS) as DimensionName[]) if (each.startsWith('notice.')) dim(each);
    const used = new Map(
      today.systems.flatMap(({ site }) => site.criteria.used()).map((each) => [each.name, each]),
    );
    // A warning that not every system gave is led by its system.
    const warnings = systems.flatMap((own) =>
      own.warnings.map((text) =>
        systems.every((other) => other.warnings.includes(text)) ? text : `Runway ${own.system}: ${text}`,
      ),
    );
    this.existing = {
      version: REVIEW_VERSION,
      generator: `ils-siting ${VERSION}`,
      name: file.name?.trim() || file.airport?.id || (systems.length > 1 ? 'The airport' : name),
      ...given,
      systems: hasIls ? systems : [],
      notChecked: baseline.notChecked,
      runwaysOnly: hasIls ? null : { system, runway, findings },
      warnings: unique([...given.warnings, ...warnings, ...ofLidar]),
      dems: airport.dems,
      ...lidar,
      dimensions: Object.keys(DIMENSIONS).flatMap((each) => used.get(each) ?? []),
      removals: await removalAnswers(baseline, this.removed()),
      layers: { ...drawn, ...drawHeightLimits(limits, airport.frame) },
    };
  }
}
