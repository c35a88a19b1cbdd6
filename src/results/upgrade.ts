// Earlier releases stored results with fewer keys and layers. Each one that was added later is filled in here.
import { LAYER_NAMES, type Layers } from '../../layers/index.js';
import { conclusionOf } from './conclusion.js';
import type { Finding } from './finding.js';
import type { PathFigures, Result, SurfacePenetration } from './result.js';

function upgradeFinding(finding: Finding): Finding {
  const { status, value, limit, message } = finding;
  // A verdict shows which side of its limit complies, unless the value is the limit.
  const isTold =
    value !== null && limit !== null && value !== limit && (status === 'pass' || status === 'fail');
  const limitIs = !isTold ? null : value > limit === (status === 'pass') ? 'minimum' : 'maximum';
  return { ...finding, limitIs, found: message, remedy: null, caveat: null, sourceIds: [], waitsFor: [] };
}

function upgradePath<T extends PathFigures>(path: T): T {
  return {
    ...path,
    unchecked: null,
    structure: path.structure.map((zone) => ({ ...zone, reflectors: [] })),
  };
}

function penetrationsOf({ layers }: Result): SurfacePenetration[] {
  return layers.obstacles.features
    .map(({ properties }) => properties)
    .filter(({ kind }) => kind === 'penetration')
    .map(
      ({ sourceId, description, surface, penetrationFt, topElevationFt, accuracyFt, alongFt, rightFt }) =>
        ({
          sourceId,
          description: description ?? '',
          surface,
          runway: null,
          penetrationFt,
          topElevationFt,
          accuracyFt,
          fixedByFunction: false,
          alongFt,
          rightFt,
        }) as SurfacePenetration,
    )
    .sort((a, b) => b.penetrationFt - a.penetrationFt);
}

/** For one system of a result or a review. */
export function withConclusion<T extends Pick<Result, 'findings' | 'figures'>>(stored: T): T {
  if ('conclusion' in stored) return stored;
  const { findings, figures } = stored;
  const glideSlope = figures.glideSlope && { ...figures.glideSlope, rpiFt: null, wchFt: null };
  return { ...stored, figures: { ...figures, glideSlope }, conclusion: conclusionOf(findings) };
}

/** A result of this release is given back as it is. Nothing that an earlier one holds is changed or dropped. */
export const upgradeResult = (result: Result): Result => withConclusion(withLaterKeys(result));

function withLaterKeys(result: Result): Result {
  const missing = LAYER_NAMES.filter((name) => !(result.layers as Partial<Layers>)[name]);
  const layers = { ...result.layers };
  for (const name of missing) layers[name] = { type: 'FeatureCollection', features: [] };
  if ((result as Partial<Result>).penetrations) return missing.length > 0 ? { ...result, layers } : result;
  const { glideSlope, signal } = result.figures;
  return {
    ...result,
    figures: {
      ...result.figures,
      glideSlope: glideSlope && {
        ...glideSlope,
        pedestalFt: result.study.glideSlope?.pedestalFt ?? 0,
        coarseDem: result.dems.length > 0 && result.dems.every(({ coarse }) => coarse),
      },
      signal: signal && {
        ...upgradePath(signal),
        reflectors: [],
        types: signal.types.map(upgradePath),
        graded: signal.graded && upgradePath(signal.graded),
      },
      course: null,
    },
    findings: result.findings.map(upgradeFinding),
    penetrations: penetrationsOf(result),
    layers,
  };
}
