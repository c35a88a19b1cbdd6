// Where one aircraft would put a site's signals out of tolerance.
import { measured, notMeasured, valueOf, type Measured } from '../base/measured.js';
import type { Measurements } from '../measure/measurements.js';
import { pathShare } from '../measure/signal/path.js';
import { glideSlopeArea, localizerArea, type AreaOptions, type ModeledArea } from '../signal/areas/index.js';
import type { AircraftType } from '../signal/reflectors/index.js';
import { courseCaveat, pathCaveat } from './signal-caveats.js';

export interface FacilityArea extends Extract<ModeledArea, { outcome: 'outlined' }> {
  /** The array or the type. */
  antenna: string;
  /** What is known of the share of the limit that the ground and the standing reflectors use. */
  standing: 'predicted' | 'unknown' | 'whole-limit';
}

export type FacilityAreas = Record<'localizer' | 'glide-slope', Measured<FacilityArea> | undefined>;

/** The localizer takes about this share of the time. */
const LOCALIZER_SHARE = 1 / 3;

export function modeledAreasOf(
  measurements: Measurements,
  aircraft: AircraftType,
  onProgress?: (share: number) => void,
): FacilityAreas {
  const { site, modeledLocalizer, modeledGlideSlope, course, signal, reflectedPath } = measurements;
  const assumedShare = site.criteria.reader()('signal.areas.standingPercent') / 100;
  const outline = (
    search: (options: AreaOptions) => ModeledArea,
    { antenna, share, isKnown }: { antenna: string; share: number; isKnown: boolean },
    [from, to]: readonly [number, number],
  ): Measured<FacilityArea> => {
    // Where nothing is left, the outline is still worth seeing, as it would be once the site was mended.
    const standing = share >= 1 ? 'whole-limit' : isKnown ? 'predicted' : 'unknown';
    const standingShare = {
      'whole-limit': assumedShare,
      predicted: share,
      unknown: Math.max(share, assumedShare),
    }[standing];
    const area = search({
      aircraft,
      standingShare,
      onProgress: (done) => onProgress?.(from + done * (to - from)),
    });
    return area.outcome === 'outlined'
      ? measured({ ...area, antenna, standing })
      : notMeasured('the standing reflectors are taken to use the whole limit');
  };

  const [localizer, glideSlope] = [modeledLocalizer(), modeledGlideSlope()];
  const split = glideSlope.kind === 'measured' ? LOCALIZER_SHARE : 1;
  const path = valueOf(signal());
  const worst = (path?.own ?? reflectedPath())?.worst;
  return {
    localizer:
      localizer.kind === 'not-measured'
        ? localizer
        : outline(
            (options) => localizerArea(localizer.value.signalSite, options),
            {
              antenna: site.localizer.array,
              share: valueOf(course())!.worst.shareOfLimit,
              isKnown: !courseCaveat(measurements),
            },
            [0, split],
          ),
    'glide-slope':
      site.glideSlope &&
      (glideSlope.kind === 'not-measured'
        ? glideSlope
        : outline(
            (options) => glideSlopeArea(glideSlope.value.setup, options),
            {
              antenna: site.glideSlope.type,
              share: worst ? pathShare({ worst }) : 0,
              isKnown: path !== undefined && !pathCaveat(measurements, path),
            },
            [split, 1],
          )),
  };
}
