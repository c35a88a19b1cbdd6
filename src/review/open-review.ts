// An airport whose files have been read and whose terrain has been scanned. It can then judge any proposal quickly.
import type { Thing } from '../airport/thing.js';
import { unique } from '../base/collections.js';
import { memoryFiles } from '../base/files.js';
import { lazy } from '../base/tasks.js';
import { VERSION } from '../base/version.js';
import { DIMENSIONS } from '../criteria/dimensions.js';
import type { RunwayFrame } from '../geo/frame.js';
import type { Shape } from '../geo/shapes.js';
import { drawHeightLimits } from '../limits/bands.js';
import { groundReaderOf } from '../limits/ground-under.js';
import { HeightLimits, type Headroom } from '../limits/height-limits.js';
import { withScan } from '../measure/measure.js';
import type { Result } from '../results/result.js';
import { keepScene } from '../results/scene-cache.js';
import { conclude } from '../run/conclude.js';
import { describeInputs, namingStudyFileInErrors, type Host } from '../run/run-study.js';
import type { AirportFile } from '../study/airport-file.js';
import { airportWithoutUrlSecrets, PublicNames } from '../study/url-secrets.js';
import { drawProposals, type AnsweredProposal } from './draw-proposals.js';
import { measureProposal, ProposalJudge, type JudgingSystem } from './judge.js';
import { loadProposals } from './load-proposals.js';
import { mergeLayers, withoutIls } from './merge-layers.js';
import { withProposedHoldLines } from './proposed-hold-lines.js';
import {
  judgeRemovals,
  measureRemovals,
  planChanges,
  removedThings,
  type MeasuredRemoval,
} from './removals.js';
import {
  REVIEW_VERSION,
  type ProposalAnswer,
  type Review,
  type SystemResults,
  type UnstudiedSystem,
} from './review-result.js';
import { reviewScene } from './review-scene.js';
import { runwayEndFeatures } from './runway-labels.js';
import { sharingBlocks } from './shared-blocks.js';
import { SharedPass } from './shared-pass.js';
import { openSystems, rulesOf } from './systems.js';

export interface ReviewHost extends Host {
  /** Systems that whatever made the airport file had to leave out. */
  notStudied?: readonly UnstudiedSystem[];
}

export interface StudiedSystem extends JudgingSystem {
  /** What `run` would give for this system among what exists today. */
  result: Result;
}

interface ReviewParts extends Pick<Review, 'inputs' | 'notStudied'> {
  file: AirportFile;
  systems: StudiedSystem[];
  limits: HeightLimits;
  judge: () => ProposalJudge;
  proposals: AnsweredProposal[];
  removals: MeasuredRemoval[];
  /** From making the airport file and reading the proposals. */
  warnings: string[];
}

/** Shapes and things are in `frame`, the first system's. */
export class OpenReview {
  private constructor(private readonly parts: ReviewParts) {}

  /** `parsed` has been through `parseAirportFile`. */
  static open(parsed: AirportFile, given: ReviewHost): Promise<OpenReview> {
    const names = new PublicNames();
    const file = airportWithoutUrlSecrets(parsed, names);
    const files = names.filesOf(given.files ?? memoryFiles({}));
    const host = { ...given, files, workers: sharingBlocks(given.workers) };
    return namingStudyFileInErrors(host, async () => {
      const opened = await openSystems(file, host);
      const notStudied = [...(host.notStudied ?? []), ...opened.notStudied];
      const limits = new HeightLimits(
        opened.systems.map(({ measurements, hasIls }) => ({ layout: measurements, hasIls })),
      );
      const proposed = await loadProposals(file, limits.site, files);
      const listed = [...opened.systems.flatMap(({ loaded }) => loaded.files), ...proposed.files];

      const pass = new SharedPass(limits.site.airport);
      const waiting = Promise.all([
        Promise.all(
          opened.systems.map(({ measurements, axes }) =>
            withScan(measurements, undefined, (request, surfaces) =>
              pass.readTerrain(axes, request, surfaces),
            ),
          ),
        ),
        Promise.all(
          proposed.things.map((thing) => measureProposal(thing, opened.systems, limits, pass.readGround)),
        ),
        measureRemovals(opened.systems, pass.readGround),
        describeInputs(listed, host),
      ]);
      pass.run((done, total) => host.onProgress?.({ stage: 'Scanning terrain', fraction: done / total }));
      const [scanned, proposals, removals, inputs] = await waiting;

      host.onProgress?.({ stage: 'Checking the airport' });
      const systems = opened.systems.map((system, i): StudiedSystem => {
        const result = conclude(scanned[i]!, { ...system.loaded, inputs });
        const ids = new Set(rulesOf(system).map(({ id }) => id));
        const findings = new Map(
          result.findings.filter(({ id }) => ids.has(id)).map((each) => [each.id, each]),
        );
        return { ...system, measurements: scanned[i]!, result, findings };
      });
      const judge = lazy(() => new ProposalJudge(systems, limits, { notStudied, doubts: proposed.doubts }));
      return new OpenReview({
        file,
        systems,
        limits,
        judge,
        notStudied,
        removals,
        proposals:
          proposals.length === 0
            ? []
            : judge()
                .answers(proposals, 'review')
                .map((answer, i) => ({ thing: proposals[i]!.thing, answer })),
        inputs: [...(host.origin?.inputs ?? []), ...inputs],
        warnings: [...(host.origin?.warnings ?? []), ...proposed.warnings],
      });
    });
  }

  get frame(): RunwayFrame {
    return this.parts.limits.site.airport.frame;
  }

  get systems(): readonly StudiedSystem[] {
    return this.parts.systems;
  }

  /** Those of the airport file. */
  get proposals(): readonly AnsweredProposal[] {
    return this.parts.proposals;
  }

  /** Judges one proposal, such as one that is being dragged. It leaves the review as it was. */
  async judge(thing: Thing): Promise<ProposalAnswer> {
    const { systems, limits, judge } = this.parts;
    const proposal = await measureProposal(thing, systems, limits, groundReaderOf(limits.site.airport));
    return judge().answers([proposal], 'drag')[0]!;
  }

  /** How tall something may be at a point or on a footprint. */
  headroom(shape: Shape): Promise<Headroom> {
    return this.parts.limits.over(shape);
  }

  /** The whole review, of the file's proposals or of others in their place. */
  review(proposals: readonly AnsweredProposal[] = this.parts.proposals): Review {
    const { file, systems, limits, notStudied, inputs } = this.parts;
    const first = systems[0]!;
    const answers = proposals.map(({ answer }) => answer);
    const { removals, together } = this.removals();
    const used = new Map(
      systems
        .flatMap(({ measurements }) => measurements.site.criteria.used())
        .map((each) => [each.name, each]),
    );
    const review: Review = {
      version: REVIEW_VERSION,
      generator: `ils-siting ${VERSION}`,
      name: file.name?.trim() || file.airport?.id || (systems.length > 1 ? 'The airport' : first.result.name),
      notStudied,
      proposals: answers,
      removals,
      changes: planChanges(together, answers),
      systems: systems.filter(({ hasIls }) => hasIls).map(systemResults),
      runwaysOnly: first.hasIls
        ? null
        : { system: first.id, runway: first.result.runway, findings: [...first.findings.values()] },
      warnings: unique([...this.parts.warnings, ...warningsOf(systems)]),
      airportFile: file,
      inputs,
      dems: first.result.dems,
      dimensions: Object.keys(DIMENSIONS).flatMap((name) => used.get(name) ?? []),
      layers: {
        ...this.layers(),
        'hold-lines': withProposedHoldLines(this.layers()['hold-lines'], systems, proposals),
        proposals: drawProposals(limits.site, proposals, removedThings(first)),
      },
    };
    keepScene(review, reviewScene(systems, limits));
    return review;
  }

  private readonly removals = lazy(() => judgeRemovals(this.parts.systems, this.parts.removals));

  private readonly layers = lazy(() => {
    const { systems, limits } = this.parts;
    const merged = mergeLayers(
      systems.map(({ id, hasIls, result }) => ({
        id,
        layers: hasIls ? result.layers : withoutIls(result.layers),
      })),
    );
    merged.facilities.features.push(...runwayEndFeatures(limits));
    return { ...merged, ...drawHeightLimits(limits) };
  });
}

function systemResults({ id, result }: StudiedSystem): SystemResults {
  const { version, generator, inputs, dems, layers, ...results } = result;
  return { system: id, ...results };
}

/** A warning that not every system gave is led by its system. */
function warningsOf(systems: readonly StudiedSystem[]): string[] {
  return systems.flatMap(({ id, result }) =>
    result.warnings.map((warning) =>
      systems.every((other) => other.result.warnings.includes(warning))
        ? warning
        : `Runway ${id}: ${warning}`,
    ),
  );
}
