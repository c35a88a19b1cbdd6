// One airport being edited in the workbench: its files are read once, and it is reviewed again after each change.
import { InputError } from '../base/errors.js';
import type { ByteSource, Files } from '../base/files.js';
import type { LatLon } from '../geo/shapes.js';
import type { Headroom } from '../limits/height-limits.js';
import { drawnThing } from '../load/drawn-proposals.js';
import type { LoadedAirport } from '../load/load-airport.js';
import { Previewer, type MovingFacility, type Preview } from '../run/preview.js';
import { hashInMemory, type Progress } from '../run/run-study.js';
import { searchSites, type SearchResult } from '../search/index.js';
import { parseAirportFile, type AirportFile } from '../study/airport-file.js';
import { parseStudy } from '../study/parse-study.js';
import type { DrawnProposal, Study } from '../study/schema.js';
import { airportWithoutUrlSecrets } from '../study/url-secrets.js';
import type { AnsweredProposal } from './draw-proposals.js';
import { OpenReview, type ReviewHost, type StudiedSystem } from './open-review.js';
import type { Review } from './review-result.js';

/** What the command learned in making the airport file, and the file cannot hold. */
type PlanOrigin = Pick<ReviewHost, 'origin' | 'notStudied'>;

export interface SessionRun {
  /** Without the drawn proposals. */
  review: Review;
  /** For each system of the review, its place in the file. */
  places: number[];
}

export class Session {
  private airports = new Map<string, Promise<LoadedAirport>>();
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
    const airports = new Map<string, Promise<LoadedAirport>>();
    const opened = await OpenReview.open(file, { ...given, ...this.host(airports) });
    const review = opened.review();
    const refusals = file.systems.map(({ runway }, i) =>
      review.notStudied.find(({ system }) => system === (runway.id ?? `systems[${i}]`)),
    );
    if (required !== undefined && refusals[required]) throw new InputError(refusals[required].reason);
    const places = refusals.flatMap((refusal, i) => (refusal ? [] : i));
    const previewers = opened.systems.map(
      ({ measurements, loaded }) => new Previewer(measurements.site.airport, loaded.defaults),
    );
    this.airports = airports;
    this.last = { opened, places, previewers };
    return { review, places };
  }

  get systems(): readonly StudiedSystem[] {
    return this.last.opened.systems;
  }

  preview(place: number, edited: Study, moving: MovingFacility): Promise<Preview> {
    const index = this.last.places.indexOf(place);
    return this.last.previewers[index]!.preview(this.amongNeighbors(index, edited), moving);
  }

  search(place: number, edited: Study): Promise<SearchResult> {
    const index = this.last.places.indexOf(place);
    return searchSites(this.amongNeighbors(index, edited), this.systems[index]!.measurements.site.airport, {
      best: 5,
      onProgress: (fraction) => this.onProgress({ stage: 'Trying sites', fraction }),
    });
  }

  headroomAt({ lon, lat }: LatLon): Promise<Headroom> {
    const { opened } = this.last;
    return opened.headroom({ type: 'points', points: [opened.frame.toFrame(lon, lat)] });
  }

  async judge(proposal: DrawnProposal): Promise<AnsweredProposal> {
    const { opened } = this.last;
    const thing = drawnThing(proposal, opened.frame);
    return { thing, answer: await opened.judge(thing) };
  }

  /** The last run, with the plan's drawn proposals. */
  async review(plan: Study | AirportFile): Promise<Review> {
    const { opened } = this.last;
    const drawn: AnsweredProposal[] = [];
    for (const proposal of plan.proposals ?? []) drawn.push(await this.judge(proposal));
    return Object.assign(opened.review([...opened.proposals, ...drawn]), {
      airportFile: airportWithoutUrlSecrets(parseAirportFile(plan)),
    });
  }

  /** The edited choices, in the study to which the review added the other runways and systems. */
  private amongNeighbors(index: number, edited: Study): Study {
    const { category, aircraft, localizer, glideSlope } = parseStudy(edited);
    return { ...this.systems[index]!.measurements.site.study, category, aircraft, localizer, glideSlope };
  }

  /** Reads and hashes only what the last run did not. `airports` collects what this run uses. */
  private host(airports: Session['airports']): ReviewHost {
    const { files, filesVersion } = this.source();
    return {
      files,
      onProgress: this.onProgress,
      keptAirport: ({ runway, otherRunways, dem, features }, load) => {
        const key = JSON.stringify([filesVersion, runway, otherRunways, dem, features]);
        return airports.set(key, this.airports.get(key) ?? load()).get(key)!;
      },
      hash: (source: ByteSource) => {
        const key = `${filesVersion} ${source.name}`;
        return this.hashes.set(key, this.hashes.get(key) ?? hashInMemory(source)).get(key)!;
      },
    };
  }
}
