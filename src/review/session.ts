// One airport being edited in the workbench: its files are read once, and it is reviewed again after each change.
import { InputError } from '../base/errors.js';
import type { ByteSource, Files } from '../base/files.js';
import type { LatLon } from '../geo/shapes.js';
import type { Headroom } from '../limits/height-limits.js';
import { drawnThing } from '../load/drawn-proposals.js';
import { airportKeyOf, type LoadedAirport } from '../load/load-airport.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Result } from '../results/result.js';
import { Previewer, type MovingFacility, type Preview } from '../run/preview.js';
import { hashInMemory, type Progress } from '../run/run-study.js';
import { searchSites, type SearchResult } from '../search/index.js';
import { parseAirportFile, type AirportFile } from '../study/airport-file.js';
import { parseStudy } from '../study/parse-study.js';
import type { DrawnProposal, Study } from '../study/schema.js';
import { OpenReview, type ReviewHost } from './open-review.js';
import type { ProposalAnswer, Review } from './review-result.js';

/** What the command learned in making the airport file, and the file cannot hold. */
type PlanOrigin = Pick<ReviewHost, 'origin' | 'notStudied'>;

export interface SessionRun {
  /** Without the drawn proposals. */
  review: Review;
  /** For each system of the review, its place in the file. */
  places: number[];
}

export class Session {
  private kept: { key: string; airport: LoadedAirport } | undefined;
  private readonly hashes = new Map<string, Promise<string | null>>();
  private last!: { opened: OpenReview; places: number[]; previewers: Previewer[] };

  /** `filesVersion` changes whenever a file does. */
  constructor(
    private readonly source: () => { files: Files; filesVersion: number },
    private readonly onProgress: (progress: Progress) => void = () => {},
  ) {}

  /** Rejects, and keeps the run before, if the system at the place `required` cannot be studied. */
  async run(plan: Study | AirportFile, given: PlanOrigin = {}, required?: number): Promise<SessionRun> {
    const { proposals, ...file } = parseAirportFile(plan);
    const opened = await OpenReview.open(file, { ...given, ...this.host() });
    const review = await opened.review(file);
    const refusals = file.systems.map(({ runway }, i) =>
      review.notStudied.find(({ system }) => system === (runway.id ?? `systems[${i}]`)),
    );
    if (required !== undefined && refusals[required]) throw new InputError(refusals[required].reason);
    const places = refusals.flatMap((refusal, i) => (refusal ? [] : i));
    const previewers = opened.notes.map(
      ({ defaults }, i) => new Previewer(opened.baseline.today, i, defaults),
    );
    this.last = { opened, places, previewers };
    return { review, places };
  }

  /** What `run` gives, for a plan with one system that proposes nothing. */
  asRun(): Promise<Result> {
    return this.last.opened.asRun();
  }

  preview(place: number, edited: Study, moving: MovingFacility): Promise<Preview> {
    const index = this.last.places.indexOf(place);
    return this.last.previewers[index]!.preview(this.amongNeighbors(index, edited), moving);
  }

  async search(place: number, edited: Study): Promise<SearchResult> {
    const index = this.last.places.indexOf(place);
    return searchSites(await this.today.withSystem(index, this.amongNeighbors(index, edited)), {
      system: index,
      best: 5,
      onProgress: (fraction) => this.onProgress({ stage: 'Trying sites', fraction }),
    });
  }

  headroomAt({ lon, lat }: LatLon): Promise<Headroom> {
    return this.last.opened.headroomAt(this.today.airport.frame.toFrame(lon, lat));
  }

  /** One drawn proposal by itself, such as one that is being dragged. */
  async answer(proposal: DrawnProposal): Promise<ProposalAnswer> {
    return (await this.last.opened.baseline.answer(drawnThing(proposal, this.today.airport.frame, 0))).answer;
  }

  /** The last run, with the plan's drawn proposals. */
  review(plan: Study | AirportFile): Promise<Review> {
    return this.last.opened.review(parseAirportFile(plan));
  }

  private get today(): AirportMeasurements {
    return this.last.opened.baseline.today;
  }

  /** The edited choices, in the study to which the review added the other runways and systems. */
  private amongNeighbors(index: number, edited: Study): Study {
    const { category, aircraft, localizer, glideSlope } = parseStudy(edited);
    return { ...this.today.systems[index]!.site.study, category, aircraft, localizer, glideSlope };
  }

  /** Reads and hashes only what the last run did not. */
  private host(): ReviewHost {
    const { files, filesVersion } = this.source();
    return {
      files,
      onProgress: this.onProgress,
      keptAirport: async (file, load) => {
        const key = `${filesVersion} ${airportKeyOf(file)}`;
        if (this.kept?.key !== key) this.kept = { key, airport: await load() };
        return this.kept.airport;
      },
      hash: (source: ByteSource) => {
        const key = `${filesVersion} ${source.name}`;
        return this.hashes.set(key, this.hashes.get(key) ?? hashInMemory(source)).get(key)!;
      },
    };
  }
}
