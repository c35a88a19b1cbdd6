// One airport being edited in the workbench: its files are read once, and it is reviewed again after each change.
import { recordOf } from '../assess/decisions.js';
import type { ByteSource, Files } from '../base/files.js';
import type { LatLon } from '../geo/shapes.js';
import type { Headroom } from '../limits/height-limits.js';
import { drawnThing } from '../load/drawn-proposals.js';
import { airportKeyOf, type LoadedAirport } from '../load/load-airport.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Result } from '../results/result.js';
import { Previewer, type Preview } from '../run/preview.js';
import { hashInMemory, type Progress } from '../run/run-study.js';
import { choicesOf, type MovingFacility } from '../run/sketch.js';
import { parseAirportFile, type AirportFile } from '../study/airport-file.js';
import type { DecidedOn } from '../study/decisions.js';
import { parseStudy } from '../study/parse-study.js';
import type { DrawnProposal, Study } from '../study/schema.js';
import { OpenReview, type ReviewHost } from './open-review.js';
import type { ProposalAnswer, Review } from './review-result.js';

/** What the command learned in making the airport file, and the file cannot hold. */
export type PlanOrigin = Pick<ReviewHost, 'origin' | 'notStudied'>;

export interface SessionRun {
  review: Review;
  /** For each system of the review, its place in the file. */
  places: number[];
  /** Whether nothing but the drawn proposals differs from the run before. */
  isSameAirport: boolean;
}

/** The places in the file of the systems that could be placed. */
export const placesOf = ({ systems }: AirportFile, { unplaced }: AirportMeasurements): number[] =>
  systems.flatMap(({ runway }, i) =>
    unplaced.some(({ system }) => system === (runway.id ?? `systems[${i}]`)) ? [] : i,
  );

export class Session {
  private kept: { key: string; airport: LoadedAirport } | undefined;
  private readonly hashes = new Map<string, Promise<string | null>>();
  private last!: SessionRun & { key: string; opened: OpenReview; previewers: Previewer[] };

  /** `filesKey` changes whenever a file does. */
  constructor(
    private readonly source: () => { files: Files; filesKey: string },
    private readonly onProgress: (progress: Progress) => void = () => {},
  ) {}

  /** A run that rejects, as it does once `signal` is aborted, leaves the run before it in place. */
  async run(plan: Study | AirportFile, given: PlanOrigin = {}, signal?: AbortSignal): Promise<SessionRun> {
    const onProgress = (progress: Progress): void => {
      signal?.throwIfAborted();
      this.onProgress(progress);
    };
    const whole = parseAirportFile(plan);
    const { proposals, ...file } = whole;
    const key = JSON.stringify([this.source().filesKey, file, given]);
    const isSameAirport = key === this.last?.key;
    const opened = isSameAirport
      ? this.last.opened
      : await OpenReview.open(file, { ...given, ...this.host(), onProgress });
    const { today } = opened.baseline;
    // An airport can do without one of its systems, and a study cannot.
    if (!('systems' in plan) && today.unplaced[0]) throw today.unplaced[0].error;
    const run = {
      review: await opened.review(whole, onProgress),
      places: placesOf(file, today),
      isSameAirport,
    };
    const previewers = opened.notes.map(({ defaults }, i) => new Previewer(today, i, defaults));
    this.last = { ...run, key, opened, previewers };
    return run;
  }

  get review(): Review {
    return this.last.review;
  }

  /** What `run` gives, for a plan with one system that proposes nothing. */
  asRun(): Promise<Result> {
    return this.last.opened.asRun();
  }

  /** The edited choices go into the study to which the review added the other runways and systems. */
  preview(place: number, edited: Study, moving: readonly MovingFacility[]): Promise<Preview> {
    const index = this.last.places.indexOf(place);
    const study = { ...this.today.systems[index]!.site.study, ...choicesOf(parseStudy(edited)) };
    return this.last.previewers[index]!.preview(study, moving);
  }

  headroomAt({ lon, lat }: LatLon): Promise<Headroom> {
    return this.last.opened.headroomAt(this.today.airport.frame.toFrame(lon, lat));
  }

  /** One drawn proposal by itself, such as one that is being dragged. */
  async answer(proposal: DrawnProposal): Promise<ProposalAnswer> {
    return (await this.last.opened.baseline.answer(drawnThing(proposal, this.today.airport.frame, 0))).answer;
  }

  /** A finding as a decision records it. */
  decidedOn(system: string, id: string): DecidedOn {
    const { assessment } = this.last.opened.baseline;
    return recordOf(assessment.find((each) => each.system === system && each.finding.id === id)!);
  }

  private get today(): AirportMeasurements {
    return this.last.opened.baseline.today;
  }

  /** Reads and hashes only what the last run did not. */
  private host(): ReviewHost {
    const { files, filesKey } = this.source();
    return {
      files,
      keptAirport: async (file, load) => {
        const key = `${filesKey} ${airportKeyOf(file)}`;
        if (this.kept?.key !== key) this.kept = { key, airport: await load() };
        return this.kept.airport;
      },
      hash: (source: ByteSource) => {
        const key = `${filesKey} ${source.name}`;
        return this.hashes.set(key, this.hashes.get(key) ?? hashInMemory(source)).get(key)!;
      },
    };
  }
}
