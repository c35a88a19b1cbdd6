// Why a prediction cannot be trusted, in words.
import { nameOf, type Thing } from '../airport/thing.js';
import { unique } from '../base/collections.js';
import { feet, list } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { hillOf } from './course-ground.js';
import { demCaveat } from './dem-caveat.js';
import type { ImageGround } from './image-ground.js';
import type { Measurements } from './measurements.js';
import type { ReflectorGaps } from './reflectors.js';
import type { Signal } from './signal.js';

export const DEFAULT_TYPE = 'But the type of glide slope is assumed.';

/** Why a glide path prediction settles nothing, either way. */
export function reasonToDistrust(
  { quality, layout }: ImageGround,
  { own: { coverage } }: Signal,
): string | undefined {
  if (layout.site.guesses.includes('glideSlope.type')) return DEFAULT_TYPE;
  if (quality.isCoarse) return 'But the DEM is too coarse for the prediction to be trusted.';
  return demCaveat(
    quality,
    Math.max(
      quality.voidCells / quality.cells,
      coverage.nearFraction > 0.999 ? 0 : 1 - coverage.nearFraction,
    ),
  );
}

export function uncheckedCaveat({ own: { validity } }: Signal): string | undefined {
  return validity.kind === 'unchecked'
    ? `But the model has not been checked on such ground. ${validity.reason}`
    : undefined;
}

function gapBeyond({ own: { coverage } }: Signal): string | undefined {
  const { farFraction, dataEndsFt } = coverage;
  if (farFraction >= 0.99) return undefined;
  return `But the DEM ${dataEndsFt === null ? 'has gaps before' : `ends ${feet(dataEndsFt)} before the threshold, short of`} 4 NM, and rising ground there would bend the path.`;
}

const named = (things: readonly Thing[]): string => list(unique(things.map(nameOf)), 4);

/** Why the reflectors that were summed may not be all that matter. */
export function reflectorCaveat({
  hasBuildingLayer,
  doubt,
  unknownHeight,
  unmodeled,
  tooMany,
}: ReflectorGaps): string | undefined {
  if (!hasBuildingLayer) return 'But the study has no building layer, and buildings may bend the signal.';
  if (unknownHeight.length > 0)
    return `But the prediction leaves out ${named(unknownHeight)}, whose height is not known.`;
  if (tooMany.length > 0)
    return `But there are too many walls to sum, so the prediction leaves out ${named(tooMany)}.`;
  if (doubt) return `But ${doubt}.`;
  return unmodeled.length > 0
    ? `But the prediction leaves out ${named(unmodeled)}: plants, and structures with no outline, are not modeled.`
    : undefined;
}

/** Why a good glide path prediction cannot be trusted. */
export function signalCaveat({ imageGround, pathGaps }: Measurements, signal: Signal): string | undefined {
  const [distrust, unchecked] = [reasonToDistrust(imageGround()!, signal), uncheckedCaveat(signal)];
  if (distrust && unchecked) return `${distrust} ${unchecked}`;
  return distrust ?? unchecked ?? gapBeyond(signal) ?? reflectorCaveat(pathGaps());
}

export function defaultArrayCaveat({ site }: Measurements): string | undefined {
  return site.guesses.includes('localizer.array') && !site.study.localizer?.elements
    ? 'But the type of localizer array is assumed.'
    : undefined;
}

/** Why the one plane of the localizer's model does not stand for the ground. */
export function courseGroundCaveat(measurements: Measurements): string | undefined {
  const { site, localizerSight, modeledLocalizer, scan } = measurements;
  const { tchFt, limits } = valueOf(modeledLocalizer())!.signalSite;
  const lines = [
    localizerSight().overThreshold(tchFt),
    site.category === 'III' &&
      localizerSight().alongRollout(limits.rolloutHeightFt, limits.pointEFromStopEndFt),
  ];
  // The error of assumed ground is no evidence of a hump, so only what surely blocks a line counts there.
  if (lines.some((line) => line && line.clearanceFt < (line.source === 'runway' ? -line.errorFt : 0)))
    return "But the array's line of sight is blocked, and the model does not follow the signal over a hump.";
  const hill = hillOf(site, valueOf(scan)?.far);
  return (
    hill &&
    `But the ground ${feet(hill.distanceFt)} from the array rises ${feet(hill.riseFt)} above the airfield, and hills are not modeled for the localizer.`
  );
}

/** Why a good prediction of the course cannot be trusted, whatever its feeds. */
export function courseCaveat(measurements: Measurements): string | undefined {
  return (
    reflectorCaveat(measurements.courseGaps()) ??
    defaultArrayCaveat(measurements) ??
    courseGroundCaveat(measurements)
  );
}
