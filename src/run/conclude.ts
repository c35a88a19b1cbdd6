// From a scenario and its assessment to what is stored.
import type { Layers } from '../../layers/index.js';
import type { DemSummary, ReadingNotes, RunwayView } from '../airport/airport.js';
import { findingsOf, type Assessment } from '../assess/assess.js';
import { shownDecision } from '../assess/decisions.js';
import { round } from '../base/format.js';
import { reading } from '../base/unread.js';
import { VERSION } from '../base/version.js';
import { drawLayers } from '../draw/index.js';
import type { LoadedAirport } from '../load/load-airport.js';
import type { LoadedLayer } from '../load/load-features.js';
import { studyWarnings } from '../load/plausibility.js';
import type { AirportMeasurements } from '../measure/airport-measurements.js';
import type { Measurements } from '../measure/measurements.js';
import { conclusionOf } from '../results/conclusion.js';
import { facilityFigures, figuresOf } from '../results/figures.js';
import type { Finding } from '../results/finding.js';
import { penetrationsOf } from '../results/penetrations.js';
import { approachProfile, groundProfile } from '../results/profiles.js';
import { RESULTS_VERSION, type LidarFigures, type Result, type Results } from '../results/result.js';
import { sceneOf, withScene } from '../results/scene.js';
import { checklistOf } from '../rules/checklist.js';
import { recommendArray } from '../rules/localizer/recommend-array.js';
import { recommendType } from '../rules/glide-slope/recommend-type.js';
import type { Site } from '../site/site.js';
import { fillStudy } from '../study/fill.js';

/** What reading the files adds to one system's results. */
export interface SystemNotes extends ReadingNotes {
  dems: DemSummary[];
}

export const filesOf = (
  airport: LoadedAirport,
  layers: readonly LoadedLayer[],
  view: RunwayView,
): ReadingNotes['files'] => [view.notes, airport.terrainNotes, ...layers].flatMap(({ files }) => files);

/** `layers` are the entries that the site's study lists. */
export function notesOf(airport: LoadedAirport, layers: readonly LoadedLayer[], site: Site): SystemNotes {
  const view = site.airport;
  const { dems, terrainNotes } = airport;
  return {
    dems,
    files: filesOf(airport, layers, view),
    warnings: [
      ...[terrainNotes, view.notes, ...layers].flatMap(({ warnings }) => warnings),
      ...studyWarnings(site),
    ],
    defaults: [
      ...terrainNotes.defaults,
      ...view.notes.defaults,
      ...layers.flatMap(({ defaults }, i) =>
        defaults.map((each) => ({ ...each, key: `features[${i}].${each.key}` })),
      ),
    ],
  };
}

export type SystemOutcome = Omit<Results, 'version' | 'generator' | 'inputs' | 'dems'>;

/**
 * It may throw `Unread`. Its dimensions are all that have been read, so the layers must be drawn first.
 * `isBrief` leaves out the predictions and the recommendations.
 */
export function resultsOf(
  measurements: Measurements,
  findings: Finding[],
  notes: SystemNotes,
  { isBrief = false } = {},
): SystemOutcome {
  const { site } = measurements;
  const { runway, airport } = site;
  const defaults = [...site.defaults, ...notes.defaults];
  return {
    name: site.name,
    category: site.category,
    study: fillStudy(site.study, defaults),
    defaults,
    warnings: notes.warnings,
    runway: {
      id: runway.id,
      ...airport.frame.origin,
      bearingDeg: round(airport.frame.bearingDeg, 7),
      lengthFt: round(runway.lengthFt, 2),
      widthFt: runway.widthFt,
      profileSource: runway.source,
    },
    figures: isBrief
      ? { ...facilityFigures(measurements), signal: null, course: null }
      : figuresOf(measurements),
    findings,
    conclusion: conclusionOf(findings),
    changeProposals: findings
      .filter(({ level, status }) => level === 'must' && status === 'fail')
      .map(({ id }) => id),
    penetrations: penetrationsOf(measurements),
    checklist: checklistOf(site).map((item) => {
      const entry = site.study.decisions?.findLast(({ id, as }) => id === item.id && as === 'done');
      return entry ? { ...item, decision: shownDecision(entry, false) } : item;
    }),
    recommendations: {
      localizerArray: (!isBrief && recommendArray(measurements)) || null,
      glideSlopeType: (!isBrief && recommendType(measurements)) || null,
    },
    reflectors: measurements.scalloping().crossings.map(({ point, observations, structures }) => ({
      alongFt: round(point[0]),
      rightFt: round(point[1]),
      observations,
      structures: structures.map(({ id, distanceFt }) => ({ id, distanceFt: round(distanceFt) })),
    })),
    profiles: { ground: groundProfile(measurements), approach: approachProfile(measurements) },
    dimensions: site.criteria.used(),
  };
}

/** Where the study has lidar, it draws the clearing plan in `layers`, and gives what the results say of it. */
export async function concludeLidar(
  measured: AirportMeasurements,
  layers: Layers,
  isReview = false,
): Promise<{ lidar?: LidarFigures; warnings: string[] }> {
  if (!measured.airport.inventory.lidar) return { warnings: [] };
  const { drawClearing } = await import('../draw/clearing.js');
  return reading(() => drawClearing(measured, layers, isReview));
}

/** The result of a run, whose terrain has been scanned. The caller adds its inputs. */
export async function conclude(
  measured: AirportMeasurements,
  assessment: Assessment,
  notes: SystemNotes,
): Promise<Result> {
  const findings = findingsOf(assessment);
  const layers = await reading(() => drawLayers(measured, () => findings));
  const { warnings, ...lidar } = await concludeLidar(measured, layers);
  const { name, category, study, defaults, ...rest } = await reading(() =>
    resultsOf(measured.lead, findings, { ...notes, warnings: [...notes.warnings, ...warnings] }),
  );
  const head = {
    version: RESULTS_VERSION,
    generator: `ils-siting ${VERSION}`,
    name,
    category,
    study,
    defaults,
  } as const;
  return withScene({ ...head, inputs: [], dems: notes.dems, ...lidar, ...rest, layers }, sceneOf(measured));
}
