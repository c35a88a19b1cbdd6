import { round } from '../base/format.js';
import { VERSION } from '../base/version.js';
import { drawLayers } from '../draw/index.js';
import type { Measurements } from '../measure/measurements.js';
import { figuresOf } from '../results/figures.js';
import { penetrationsOf } from '../results/penetrations.js';
import { approachProfile, groundProfile } from '../results/profiles.js';
import { RESULTS_VERSION, type Result, type Results } from '../results/result.js';
import { keepScene } from '../results/scene-cache.js';
import { sceneOf } from '../results/scene.js';
import { checklistOf } from '../rules/checklist.js';
import { evaluate } from '../rules/evaluate.js';
import { RULES } from '../rules/index.js';
import { recommendArray } from '../rules/recommend-array.js';
import { recommendType } from '../rules/recommend-type.js';
import { fillStudy } from '../study/defaults.js';

/** What reading the files adds to a result. */
export type Provenance = Pick<Results, 'inputs' | 'dems' | 'warnings' | 'defaults'>;

/** The findings, the layers and the figures of a site whose terrain has been scanned. */
export function conclude(measurements: Measurements, provenance: Provenance): Result {
  const { site } = measurements;
  const { runway, airport } = site;
  const findings = evaluate(RULES, measurements);
  const layers = drawLayers(measurements, findings);
  const defaults = [...site.defaults, ...provenance.defaults];
  const result: Result = {
    version: RESULTS_VERSION,
    generator: `ils-siting ${VERSION}`,
    name: site.name,
    category: site.category,
    study: fillStudy(site.study, defaults),
    defaults,
    inputs: provenance.inputs,
    dems: provenance.dems,
    warnings: provenance.warnings,
    runway: {
      id: runway.id,
      ...airport.frame.origin,
      bearingDeg: round(airport.frame.bearingDeg, 7),
      lengthFt: round(runway.lengthFt, 2),
      widthFt: runway.widthFt,
      profileSource: runway.source,
    },
    figures: figuresOf(measurements),
    findings,
    changeProposals: findings
      .filter(({ level, status }) => level === 'must' && status === 'fail')
      .map(({ id }) => id),
    penetrations: penetrationsOf(measurements),
    checklist: checklistOf(site),
    recommendations: {
      localizerArray: recommendArray(measurements) ?? null,
      glideSlopeType: recommendType(measurements) ?? null,
    },
    reflectors: measurements.scalloping().crossings.map(({ point, observations, structures }) => ({
      alongFt: round(point[0]),
      rightFt: round(point[1]),
      observations,
      structures: structures.map(({ id, distanceFt }) => ({ id, distanceFt: round(distanceFt) })),
    })),
    profiles: { ground: groundProfile(measurements), approach: approachProfile(measurements) },
    // Last, once everything has read what it needs.
    dimensions: site.criteria.used(),
    layers,
  };
  keepScene(result, sceneOf(measurements));
  return result;
}
