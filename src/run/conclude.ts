import { round } from '../base/format.js';
import { VERSION } from '../base/version.js';
import type { Assessment } from '../measure/measurements.js';
import { checklistOf } from '../rules/checklist.js';
import { figuresOf } from '../results/figures.js';
import { drawLayers } from '../draw/index.js';
import { approachProfile, groundProfile } from '../results/profiles.js';
import { recommendArray, recommendType } from '../rules/recommend.js';
import { RESULTS_VERSION, type Result, type Results } from '../results/result.js';
import { evaluate } from '../rules/evaluate.js';
import { RULES } from '../rules/index.js';
import { sceneOf } from '../results/scene.js';
import { fillStudy } from '../study/defaults.js';

/** What reading the files adds to a result. */
export type Provenance = Pick<Results, 'inputs' | 'dems' | 'warnings' | 'defaults'>;

/** The findings, the layers and the figures of an assessment whose terrain has been scanned. */
export function conclude(assessment: Assessment, provenance: Provenance): Result {
  const { site } = assessment;
  const { runway, data } = site;
  const findings = evaluate(RULES, assessment);
  const layers = drawLayers(assessment, findings);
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
      ...data.frame.origin,
      bearingDeg: round(data.frame.bearingDeg, 7),
      lengthFt: round(runway.lengthFt, 2),
      widthFt: runway.widthFt,
      profileSource: runway.source,
    },
    figures: figuresOf(assessment),
    findings,
    changeProposals: findings
      .filter(({ level, status }) => level === 'must' && status === 'fail')
      .map(({ id }) => id),
    checklist: checklistOf(site),
    recommendations: {
      localizerArray: recommendArray(assessment) ?? null,
      glideSlopeType: recommendType(assessment) ?? null,
    },
    reflectors: assessment.scalloping().crossings.map(({ point, observations, structures }) => ({
      alongFt: round(point[0]),
      rightFt: round(point[1]),
      observations,
      structures: structures.map(({ id, distanceFt }) => ({ id, distanceFt: round(distanceFt) })),
    })),
    profiles: { ground: groundProfile(assessment), approach: approachProfile(assessment) },
    // Last, once everything has read what it needs.
    dimensions: site.criteria.used(),
    layers,
  };
  return Object.defineProperty(result, 'scene', { value: sceneOf(assessment) });
}
