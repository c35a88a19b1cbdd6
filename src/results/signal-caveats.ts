// Why a prediction cannot be trusted, and what it waits for.
import { nameOf, type Thing } from '../airport/thing.js';
import { unique } from '../base/collections.js';
import { feet, list } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { oncePerObject } from '../base/tasks.js';
import { hillOf } from '../measure/signal/course-ground.js';
import type { Measurements } from '../measure/measurements.js';
import type { Signal } from '../measure/signal/path.js';
import type { SignalFacility } from '../measure/signal/unmodeled.js';
import type { Site } from '../site/site.js';
import { joinCaveats, poorGround, until, type Caveat, type Caveats } from './caveat.js';

export const defaultTypeCaveat = ({ site }: Measurements): Caveat | false =>
  site.guesses.includes('glideSlope.type') &&
  until('glide-slope-type', 'But the type of glide slope is assumed.');

/** Why a glide path prediction settles nothing, either way. */
export function reasonsToDistrust(measurements: Measurements, { own: { coverage } }: Signal): Caveats {
  const { quality } = measurements.imageGround()!;
  const missingShare = Math.max(
    quality.voidCells / quality.cells,
    coverage.nearFraction > 0.999 ? 0 : 1 - coverage.nearFraction,
  );
  return [
    defaultTypeCaveat(measurements),
    quality.isCoarse && until('fine-dem', 'But the DEM is too coarse for the prediction to be trusted.'),
    poorGround(quality, missingShare),
  ];
}

/** No input makes the model follow ground that it was not checked on, unless a poor DEM only made it seem so. */
export function uncheckedCaveat(
  { imageGround }: Measurements,
  { own: { validity } }: Signal,
): Caveat | false {
  const need = poorGround(imageGround()!.quality) ? 'fine-dem' : 'engineer';
  return (
    validity.kind === 'unchecked' &&
    until(need, `But the model has not been checked on such ground. ${validity.reason}`)
  );
}

function gapBeyond({ own: { coverage } }: Signal): Caveat | false {
  const { farFraction, dataEndsFt } = coverage;
  const gap =
    dataEndsFt === null ? 'has gaps before' : `ends ${feet(dataEndsFt)} before the threshold, short of`;
  return (
    farFraction < 0.99 &&
    until('fine-dem', `But the DEM ${gap} 4 NM, and rising ground there would bend the path.`)
  );
}

const named = (things: readonly Thing[]): string => list(unique(things.map(nameOf)), 4);

/** Why the reflectors that were summed may not be all that matter. */
export function reflectorCaveats({ gaps }: Measurements, facility: SignalFacility): Caveats {
  const { hasBuildingLayer, doubt, unknownHeight, unmodeled } = gaps(facility);
  return [
    !hasBuildingLayer &&
      until('buildings', 'But the study has no building layer, and buildings may bend the signal.'),
    unknownHeight.length > 0 &&
      until(
        'object-survey',
        `But the prediction leaves out ${named(unknownHeight)}, whose height is not known.`,
      ),
    doubt !== undefined && until('mended-layer', `But ${doubt}.`),
    unmodeled.length > 0 &&
      until(
        'engineer',
        `But the prediction leaves out ${named(unmodeled)}: plants, and structures with no outline, are not modeled.`,
      ),
  ];
}

const partialSumCaveat = ({ summed, reflectors }: Measurements, facility: SignalFacility): Caveat | false =>
  summed(facility).length < reflectors().modeled.length &&
  until(
    'engineer',
    'But only the strongest reflectors were summed, since they alone put the structure far out of tolerance.',
  );

/** Why a good glide path prediction cannot be trusted. */
export function pathCaveat(measurements: Measurements, signal: Signal): Caveat | undefined {
  const [distrust, unchecked] = [
    joinCaveats(reasonsToDistrust(measurements, signal)),
    uncheckedCaveat(measurements, signal),
  ];
  return joinCaveats([
    distrust && unchecked ? { ...distrust, text: `${distrust.text} ${unchecked.text}` } : distrust,
    unchecked,
    gapBeyond(signal),
    reflectorCaveats(measurements, 'glide-slope'),
    partialSumCaveat(measurements, 'glide-slope'),
  ]);
}

export const defaultArrayCaveat = ({ site }: Measurements): Caveat | false =>
  site.guesses.includes('localizer.array') &&
  !site.study.localizer?.elements &&
  until('localizer-array', 'But the type of localizer array is assumed.');

const NO_FAR_TERRAIN = { points: [], groundFt: [], accuracyFt: [] };
const hillsOf = oncePerObject((site: Site) =>
  oncePerObject((far: Parameters<typeof hillOf>[1]) => hillOf(site, far)),
);

/** Why the one plane of the localizer's model does not stand for the ground. */
export function courseGroundCaveat(measurements: Measurements): Caveat | false {
  const { site, localizerSight, modeledLocalizer, scan } = measurements;
  const { tchFt, limits } = valueOf(modeledLocalizer())!.signalSite;
  const lines = [
    localizerSight().overThreshold(tchFt),
    site.category === 'III' &&
      localizerSight().alongRollout(limits.rolloutHeightFt, limits.pointEFromStopEndFt),
  ];
  // The error of assumed ground is no evidence of a hump, so only what surely blocks a line counts there.
  if (lines.some((line) => line && line.clearanceFt < (line.source === 'runway' ? -line.errorFt : 0)))
    return until(
      'engineer',
      "But the array's line of sight is blocked, and the model does not follow the signal over a hump.",
    );
  const hill = hillsOf(site)(valueOf(scan)?.far ?? NO_FAR_TERRAIN);
  return until(
    'engineer',
    hill &&
      `But the ground ${feet(hill.distanceFt)} from the array rises ${feet(hill.riseFt)} above the airfield, and hills are not modeled for the localizer.`,
  );
}

/** The runway's own profile bridges a smaller share of the course than this. */
const BRIDGED_SHARE = 0.1;

function assumedGroundCaveat({ localizerSight }: Measurements): Caveat | false {
  const { isEmpty, voidCells, cells } = localizerSight().path.quality;
  return (
    (isEmpty || voidCells > BRIDGED_SHARE * cells) &&
    until('fine-dem', 'But no DEM covers the ground from the array to the threshold, so it is only assumed.')
  );
}

/** Why a good prediction of the course cannot be trusted, whatever its feeds. */
export function courseCaveat(measurements: Measurements): Caveat | undefined {
  return joinCaveats([
    reflectorCaveats(measurements, 'localizer'),
    defaultArrayCaveat(measurements),
    courseGroundCaveat(measurements),
    assumedGroundCaveat(measurements),
    partialSumCaveat(measurements, 'localizer'),
  ]);
}
