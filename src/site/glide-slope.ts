import { pointOf } from '../airport/position.js';
import { round } from '../base/format.js';
import { endFireLayout, type EndFireModel } from '../criteria/end-fire.js';
import { MID_BAND_GLIDE_SLOPE_MHZ, pairedGlideSlopeMhz, wavelengthFt } from '../criteria/frequencies.js';
import { crossingHeightFt, distanceAtHeightFt, setbackOnProfileFt } from '../criteria/setback.js';
import { innerTransitionalSection } from '../criteria/surfaces/ofz.js';
import { pocsHeightFt } from '../criteria/surfaces/pocs.js';
import { elevationOn, meanGrade } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import { tanDeg } from '../geo/units.js';
import { antennaHeightsFt } from '../signal/arrays.js';
import { angleAbovePlaneDeg } from '../signal/site.js';
import type { Study } from '../study/schema.js';
import { chooseSide } from './mast-side.js';
import { facilityAt, isProposed, propose, shelterOf, type Setting } from './placing.js';
import type { GlideSlope, Site } from './site.js';

type GlideSlopeSpec = NonNullable<Study['glideSlope']>;

const HEIGHT_GROUP_BY_SIZE = { small: 1, medium: 3, large: 4 } as const;
export const MAST_ABOVE_ANTENNA_FT = 4;

/** Whether a study says on which side the mast stands. */
export const hasSide = (spec: Study['glideSlope']): boolean =>
  (spec?.side ?? spec?.rightFt ?? spec?.lat) !== undefined;

/** The study with a mast that is free to move held to one side. */
export const heldToSide = (study: Study, side: 1 | -1 | undefined): Study =>
  side === undefined || study.glideSlope === null || hasSide(study.glideSlope)
    ? study
    : { ...study, glideSlope: { ...study.glideSlope, side: side < 0 ? 'left' : 'right' } };

export function placeGlideSlope(setting: Setting): GlideSlope | undefined {
  const { study, airport, runway, defaults } = setting;
  if (study.glideSlope === null) return undefined;
  const spec = study.glideSlope ?? {};
  const dim = setting.criteria.reader();
  const type = defaults.take(
    'glideSlope.type',
    spec.type,
    'capture-effect',
    'New glide slopes are mostly capture effect (1-10e).',
  );
  const angleDeg = defaults.take('glideSlope.angleDeg', spec.angleDeg, 3, 'The usual angle (3-4a(3)).');
  const given = pointOf(airport.frame, spec, 'glideSlope');
  // Under an end-fire the step is the antenna's own, so a surveyed elevation gives it too (3-7c(4)(a)).
  const measuredPedestalFt =
    type === 'end-fire' && given && spec.elevationFt !== undefined && runway.source !== 'none'
      ? round(elevationOn(runway.profile, given[0]) - spec.elevationFt, 1)
      : setting.survey?.pedestalFt;
  const path = { angleDeg, pedestalFt: spec.pedestalFt ?? measuredPedestalFt ?? 0 };
  const frequencyMhz = frequencyOf(setting, spec);
  const model =
    type === 'end-fire'
      ? defaults.take<EndFireModel>(
          'glideSlope.model',
          spec.model,
          105,
          'The longer antennas, which need more ground.',
        )
      : undefined;
  const alongFt =
    given?.[0] ?? setbackOnProfileFt(path, wantedTchFt(setting, spec, angleDeg), runway.profile);
  const fitted = spec.mastHeightFt === undefined ? setting.survey?.groundPlane() : undefined;
  const plane = fitted ?? { slopeAlong: meanGrade(runway.profile, alongFt), slopeRight: 0 };
  const overGroundDeg = Math.max(1, angleAbovePlaneDeg(angleDeg, plane));
  const mastHeightFt = defaults.take(
    'glideSlope.mastHeightFt',
    spec.mastHeightFt,
    type === 'end-fire'
      ? dim('endFire.antennaHeightFt')
      : round(
          antennaHeightsFt(type, wavelengthFt(frequencyMhz), overGroundDeg).at(-1)! + MAST_ABOVE_ANTENNA_FT,
          1,
        ),
    type === 'end-fire'
      ? 'Antennas on low pedestals.'
      : `${MAST_ABOVE_ANTENNA_FT} ft above the upper antenna, on ${fitted ? 'the fitted ground plane' : 'ground that slopes as the runway does'} (3-8a).`,
  );

  const proposedPoint = (): Point => {
    const chosen = hasSide(spec) ? undefined : chooseSide(setting, alongFt);
    const side = (chosen ?? spec).side === 'right' ? 1 : -1;
    const offsetFt = (): number =>
      model
        ? runway.widthFt / 2 + dim(`endFire.${model}.phaseCentreFt`)
        : leastOffsetFt(setting, [alongFt, side], mastHeightFt);
    const why = chosen ? ` It is on the ${chosen.side}, where ${chosen.reason} (3-1c, 3-4d).` : '';
    return propose(
      setting,
      'glideSlope',
      [alongFt, spec.rightFt ?? side * offsetFt()],
      `The setback for the angle and TCH, at the preferred offset (3-7c).${why}`,
      spec.rightFt,
    );
  };
  const point = given ?? proposedPoint();
  const side = point[1] < 0 ? -1 : 1;
  const tchFt = crossingHeightFt(path, point[0], runway.profile);

  const shelter = model
    ? {
        point: [point[0], side * (runway.safetyArea.widthFt / 2 + 20)] as const,
        reason: 'Between the main antennas, outside the safety area (3-8b(2)).',
      }
    : {
        point: [point[0] + dim('glideSlope.shelter.behindFt'), point[1]] as const,
        reason: 'Behind the mast (3-8b(1)).',
      };
  return {
    ...facilityAt(
      setting,
      'glideSlope',
      point,
      spec,
      isProposed(setting, 'glideSlope', spec.status, given !== undefined),
    ),
    type,
    ...path,
    pedestalSource:
      spec.pedestalFt !== undefined ? 'study' : measuredPedestalFt !== undefined ? 'ground' : 'none',
    measuredPedestalFt,
    tchFt,
    frequencyMhz,
    mastHeightFt,
    side,
    wavelengthFt: wavelengthFt(frequencyMhz),
    isHeightKnown:
      !given || spec.status === 'proposed' || spec.mastHeightFt !== undefined || spec.type !== undefined,
    offsetFt: Math.abs(point[1]),
    endFire: model && {
      model,
      antennas: endFireLayout(dim, model, point, Math.max(0, distanceAtHeightFt(angleDeg, tchFt, 100))),
    },
    shelter: shelterOf(setting, 'glideSlope.shelter', spec.shelter, shelter),
  };
}

function frequencyOf({ study, defaults }: Setting, spec: GlideSlopeSpec): number {
  const localizerMhz = study.localizer?.frequencyMhz;
  const pairedMhz = localizerMhz === undefined ? undefined : pairedGlideSlopeMhz(localizerMhz);
  const reason = pairedMhz ? 'Paired with the localizer.' : 'The middle of the band, as in Appendix 3.';
  return defaults.take(
    'glideSlope.frequencyMhz',
    spec.frequencyMhz,
    pairedMhz ?? MID_BAND_GLIDE_SLOPE_MHZ,
    reason,
  );
}

function wantedTchFt(
  { study, aircraft, category, criteria, defaults }: Setting,
  spec: GlideSlopeSpec,
  angleDeg: number,
): number {
  if (spec.tchFt !== undefined) return spec.tchFt;
  const dim = criteria.reader();
  const group = study.aircraft?.heightGroup ?? HEIGHT_GROUP_BY_SIZE[aircraft.size];
  const recommendedFt = Math.max(
    dim(`tch.group${group}Ft`),
    category === 'I' ? 0 : dim('tch.categoryII.minFt'),
  );
  const leastFt = Math.ceil(dim('glideSlope.gpi.minFt') * tanDeg(angleDeg));
  return defaults.take(
    'glideSlope.tchFt',
    undefined,
    Math.max(recommendedFt, leastFt),
    leastFt > recommendedFt
      ? 'The lowest that keeps the ground point of intercept far enough down the runway (3-7a).'
      : `Recommended for height group ${group} (Order 8260.3E).`,
  );
}

/** The preferred offset, or as much more as keeps the mast under the OFZ and the POCS, as on a high airfield. */
function leastOffsetFt(setting: Setting, [alongFt, side]: [number, number], mastHeightFt: number): number {
  const dim = setting.criteria.reader();
  const centrelineFt = elevationOn(setting.runway.profile, alongFt);
  const ofz = innerTransitionalSection(dim, { ...setting, hasGlideSlope: true });
  const clears = (offsetFt: number): boolean => {
    const { ground } = facilityAt(
      setting,
      'glideSlope',
      [alongFt, side * offsetFt],
      setting.study.glideSlope ?? undefined,
      true,
    );
    // It must clear by more than its ground may be out, or the rules could not pass it.
    const topFt =
      ground.elevationFt + ground.errorFt + mastHeightFt - centrelineFt + (ground.errorFt > 0 ? 0.1 : 0);
    return (
      topFt <= elevationOn(ofz, offsetFt) &&
      (setting.category === 'I' || topFt <= pocsHeightFt(dim, offsetFt, centrelineFt))
    );
  };
  const preferredFt = dim('glideSlope.offset.preferredFt');
  for (let offsetFt = preferredFt; offsetFt <= dim('glideSlope.offset.maxFt'); offsetFt += 5)
    if (clears(offsetFt)) return offsetFt;
  return preferredFt;
}

/** A design gives the height of its mast, which is the default of the site that it makes. */
export const withMastHeight = (study: Study, { glideSlope }: Site): Study =>
  !glideSlope || glideSlope.endFire
    ? study
    : { ...study, glideSlope: { ...study.glideSlope, mastHeightFt: glideSlope.mastHeightFt } };
