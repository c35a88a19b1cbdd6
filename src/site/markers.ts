import { pointOf } from '../airport/position.js';
import { round } from '../base/format.js';
import { typicalDistancesFt } from '../criteria/markers.js';
import { distanceAtHeightFt } from '../criteria/setback.js';
import { MARKER_KINDS, type MarkerKind } from '../criteria/vocabulary.js';
import { Axes, clamp } from '../geo/plane.js';
import { facilityAt, type Setting } from './placing.js';
import type { GlideSlope, Localizer, Marker } from './site.js';

const INTERCEPT_HEIGHT_FT = 1600;
const CATEGORY_II_HEIGHT_FT = 100;

/** How far before the threshold the path stands at a height. A localizer-only approach descends at the usual 3°. */
export function distanceOnPathFt(glideSlope: GlideSlope | undefined, heightFt: number): number {
  return Math.max(0, distanceAtHeightFt(glideSlope?.angleDeg ?? 3, glideSlope?.tchFt ?? 50, heightFt));
}

export function usualOuterFixFt({ criteria }: Setting, glideSlope: GlideSlope | undefined): number {
  return clamp(
    distanceOnPathFt(glideSlope, INTERCEPT_HEIGHT_FT),
    ...typicalDistancesFt(criteria.reader(), 'outer'),
  );
}

interface Approach {
  localizer: Localizer;
  glideSlope: GlideSlope | undefined;
  decisionHeightFt: number;
}

export function placeMarkers(
  setting: Setting,
  { localizer, glideSlope, decisionHeightFt }: Approach,
): Marker[] {
  const { study, category, runway, defaults } = setting;
  const usual: Record<MarkerKind, { wanted: boolean; fixFt: () => number; reason: string }> = {
    outer: {
      wanted: true,
      fixFt: () => usualOuterFixFt(setting, glideSlope),
      reason: `Where the glide path is ${INTERCEPT_HEIGHT_FT} ft above the threshold, kept within 4 to 7 NM (Table 4-1).`,
    },
    middle: {
      wanted: glideSlope !== undefined,
      fixFt: () => distanceOnPathFt(glideSlope, category === 'I' ? decisionHeightFt : 200),
      reason: 'Where the glide path reaches the Category I decision height (Table 4-1).',
    },
    inner: {
      wanted: category !== 'I',
      fixFt: () => distanceOnPathFt(glideSlope, category === 'I' ? CATEGORY_II_HEIGHT_FT : decisionHeightFt),
      reason: 'Where the glide path reaches the Category II decision height (Table 4-1).',
    },
  };
  return MARKER_KINDS.flatMap((kind): Marker[] => {
    const spec = study.markers?.[kind];
    if (spec === null || (spec === undefined && !usual[kind].wanted)) return [];
    const { course, thresholdDistanceFt } = localizer;
    const given = pointOf(setting.airport.frame, spec, `markers.${kind}`);
    const wantedFt = spec?.distanceFt ?? (kind === 'outer' ? study.approach?.finalApproachFixFt : undefined);
    // The outer fix depends on the procedure's altitude, which no geometry gives.
    const fixSource = wantedFt !== undefined ? 'study' : given && kind === 'outer' ? 'beacon' : 'glide-path';
    const fixFt =
      fixSource === 'beacon'
        ? course.measure(given!)[0] - thresholdDistanceFt
        : defaults.take(
            `markers.${kind}.distanceFt`,
            wantedFt,
            round(usual[kind].fixFt(), 1),
            usual[kind].reason,
          );
    const fix = new Axes(course.place([thresholdDistanceFt + fixFt, 0]), course.angleRad);
    const antennaHeightFt = defaults.take(
      `markers.${kind}.antennaHeightFt`,
      spec?.antennaHeightFt,
      kind === 'inner' ? 3 : 10,
      'A usual mounting.',
    );
    // 4-3c(2): behind a displaced threshold the fix lies on the pavement, so the beacon goes beside it.
    const asideFt =
      fixFt <= runway.displacedFt ? runway.widthFt / 2 + setting.criteria.reader()('marker.inner.edgeFt') : 0;
    return [
      {
        ...facilityAt(setting, `markers.${kind}`, given ?? fix.place([0, asideFt]), spec, !given),
        kind,
        fixFt,
        fixSource,
        fix,
        antennaHeightFt,
      },
    ];
  });
}
