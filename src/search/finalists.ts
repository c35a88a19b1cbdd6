// The best few candidates are checked against every MUST, as a run of their studies would check them.
import type { Airport } from '../airport/airport.js';
import { measured } from '../base/measured.js';
import { lazy } from '../base/tasks.js';
import type { Family } from '../criteria/surfaces/surface.js';
import { measureFacilities } from '../measure/measure.js';
import type { Measurements } from '../measure/measurements.js';
import { scanSite } from '../measure/scan.js';
import { outcomeOf } from '../rules/evaluate.js';
import { RULES } from '../rules/index.js';
import type { Rule } from '../rules/rule.js';
import type { Site } from '../site/site.js';
import type { Study } from '../study/schema.js';
import { failureText, type Candidate } from './candidate.js';

const MOVING_SURFACES: readonly Family[] = ['terps'];
const isOfMovingSurface = ({ id }: Rule): boolean => id.endsWith('.terps');
const MUSTS = RULES.filter(({ level }) => level === 'must');

export class Finalists {
  /** The MUSTs that fail wherever the facility stands. */
  private readonly unavoidable = new Map<string, Rule>();
  /** A path this low or lower is known to be penetrated. */
  private penetratedTchFt = -Infinity;

  constructor(
    private readonly base: Site,
    private readonly airport: Airport,
  ) {}

  get warnings(): string[] {
    return [...this.unavoidable.values()].map(
      ({ title, paragraph }) =>
        `"${title}" (${paragraph}) fails as the study stands, and in the best sites' studies that do not move what it concerns.`,
    );
  }

  /** `highest` is the candidate with the greatest TCH: what penetrates under its path penetrates under them all. */
  async rejectionOf(candidate: Candidate, highest: Candidate): Promise<string | undefined> {
    const near = await this.measure(candidate.study);
    for (const rule of MUSTS) {
      // It costs a whole prediction, which the localizer does not change and which cannot fail a capture effect system.
      if (
        rule.id === 'signal.clearance' &&
        (candidate.facility === 'localizer' || candidate.type === 'capture-effect')
      )
        continue;
      if (rule.id === 'signal.course-clearance' && candidate.facility !== 'localizer') continue;
      if (outcomeOf(rule, near).status !== 'fail') continue;
      if (outcomeOf(rule, await this.asItStands()).status !== 'fail' || rule.id === 'signal.clearance')
        return failureText(rule);
      this.unavoidable.set(rule.id, rule);
    }
    // Only the TERPS surfaces move with a facility, and then only with the glide slope.
    if (candidate.tchFt === undefined || !this.base.analyses.has('obstructions')) return undefined;
    if (candidate.tchFt <= this.penetratedTchFt) return this.surfaceFailure;
    for (const rule of await this.penetrated(near)) {
      this.underHighest ??= this.measure(highest.study).then((measurements) => this.penetrated(measurements));
      if ((await this.underHighest).includes(rule)) this.unavoidable.set(rule.id, rule);
      else {
        this.penetratedTchFt = candidate.tchFt;
        return (this.surfaceFailure = failureText(rule));
      }
    }
    return undefined;
  }

  private surfaceFailure: string | undefined;
  private underHighest: Promise<Rule[]> | undefined;
  private readonly asItStands = lazy(() => this.measure(this.base.study));

  private measure(study: Study): Promise<Measurements> {
    return measureFacilities(study, this.airport);
  }

  private async penetrated(near: Measurements): Promise<Rule[]> {
    const scanned = {
      ...near,
      scan: measured(await scanSite(near, { families: MOVING_SURFACES, nearRings: [] })),
    };
    return MUSTS.filter((rule) => isOfMovingSurface(rule) && outcomeOf(rule, scanned).status === 'fail');
  }
}
