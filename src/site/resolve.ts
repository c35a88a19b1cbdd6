import type { RunwayView } from '../airport/airport.js';
import { pointOf } from '../airport/position.js';
import { round } from '../base/format.js';
import { Criteria } from '../criteria/dimensions.js';
import { standardSafetyArea } from '../criteria/runway-areas.js';
import { AIRCRAFT_SIZES, type Aircraft } from '../criteria/vocabulary.js';
import { elevationOn } from '../geo/profile.js';
import { ANALYSES, ORDER_ANALYSES } from '../study/analysis-names.js';
import { Defaults } from '../study/defaults.js';
import type { Study } from '../study/schema.js';
import { placeGlideSlope } from './glide-slope.js';
import { isOffset, placeLocalizer } from './localizer.js';
import { distanceOnPathFt, placeMarkers, usualOuterFixFt } from './markers.js';
import type { SideGrounds } from './side-ground.js';
import { facilityAt, type Setting } from './placing.js';
import type { Facility, GroundSurvey, Guess, Runway, Site } from './site.js';

const AIRCRAFT_BY_SIZE: Record<Aircraft['size'], Aircraft> = {
  small: { size: 'small', designGroup: 'II', approachCategory: 'B' },
  medium: { size: 'medium', designGroup: 'III', approachCategory: 'C' },
  large: { size: 'large', designGroup: 'IV', approachCategory: 'C' },
};

/** A small aircraft's tail is under 20 ft high, and a medium one's under 38 ft. Few of the higher groups are so low. */
const GROUPS_BY_SIZE: Record<Aircraft['size'], Aircraft['designGroup'][]> = {
  small: ['I', 'II'],
  medium: ['I', 'II', 'III'],
  large: ['III', 'IV', 'V', 'VI'],
};

/** Makes every choice that the study leaves open, and lists each one. */
export function resolveSite(
  study: Study,
  airport: RunwayView,
  survey?: GroundSurvey,
  sideGrounds?: SideGrounds,
): Site {
  const defaults = new Defaults();
  const criteria = new Criteria(study.criteria);
  const category = defaults.take('category', study.category, 'I', 'The basic ILS.');
  const aircraft = aircraftOf(study, defaults);
  const runway = runwayOf({ study, airport, criteria, aircraft, defaults });
  const setting: Setting = {
    study,
    airport,
    criteria,
    category,
    aircraft,
    runway,
    defaults,
    survey,
    sideGrounds,
    airportElevationFt: airportElevationOf(study, runway, defaults),
  };

  const glideSlope = placeGlideSlope(setting);
  const decisionHeightFt = defaults.take(
    'approach.decisionHeightFt',
    study.approach?.decisionHeightFt,
    category !== 'I' ? 100 : isOffset(setting) || !glideSlope ? 250 : 200,
    'The lowest for this kind of approach.',
  );
  const localizer = placeLocalizer(setting, distanceOnPathFt(glideSlope, decisionHeightFt));
  const markers = placeMarkers(setting, { localizer, glideSlope, decisionHeightFt });
  const outer = markers.find(({ kind }) => kind === 'outer');
  const finalApproachFixFt = defaults.take(
    'approach.finalApproachFixFt',
    study.approach?.finalApproachFixFt,
    round(Math.max(3000, outer?.fixFt ?? usualOuterFixFt(setting, glideSlope)), 1),
    outer ? "The outer marker's fix." : 'Where an outer marker would stand.',
  );
  const beside = (key: 'dme' | 'ndb', host: Facility | undefined): Facility | undefined => {
    const given = pointOf(airport.frame, study[key], key);
    const point = given ?? host?.point;
    return study[key] && point && facilityAt(setting, key, point, study[key], !given);
  };

  const guesses: Guess[] = [];
  if (glideSlope && !glideSlope.proposed && !study.glideSlope?.type) guesses.push('glideSlope.type');
  if (!localizer.proposed && !study.localizer?.array) guesses.push('localizer.array');
  if (study.aircraft === null) guesses.push('aircraft');
  return {
    study,
    airport,
    criteria,
    category,
    aircraft,
    runway,
    airportElevationFt: setting.airportElevationFt,
    decisionHeightFt,
    finalApproachFixFt,
    localizer,
    glideSlope,
    markers,
    guesses,
    name: study.name?.trim() || `Runway ${runway.id}`,
    analyses: new Set(study.analyses ?? (airport.isReviewed ? ANALYSES : ORDER_ANALYSES)),
    dme: beside('dme', localizer.shelter),
    ndb: beside('ndb', outer),
    defaults: defaults.list,
  };
}

function aircraftOf({ aircraft }: Study, defaults: Defaults): Aircraft {
  const given = defaults.take('aircraft.size', aircraft?.size, 'large', 'The largest critical areas.');
  const usual = AIRCRAFT_BY_SIZE[given];
  const reason = `Usual for ${given} aircraft.`;
  const group = defaults.take('aircraft.designGroup', aircraft?.designGroup, usual.designGroup, reason);
  // Where the two cannot both be so, the larger is taken.
  const fits = AIRCRAFT_SIZES.filter((size) => GROUPS_BY_SIZE[size].includes(group));
  const isTooSmall = AIRCRAFT_SIZES.indexOf(given) < AIRCRAFT_SIZES.indexOf(fits[0]!);
  return {
    size: isTooSmall ? fits[0]! : given,
    designGroup: aircraft?.size && !isTooSmall && !fits.includes(given) ? GROUPS_BY_SIZE[given][0]! : group,
    approachCategory: defaults.take(
      'aircraft.approachCategory',
      aircraft?.approachCategory,
      usual.approachCategory,
      reason,
    ),
  };
}

/** 14 CFR 77.3: a runway with an ILS, or one planned, is a precision runway. One with a localizer is not a visual runway. */
function fitsIls({ runway: { approach }, glideSlope, localizer }: Study): boolean {
  const isIls = glideSlope !== null && !(localizer?.lda ?? Math.abs(localizer?.courseOffsetDeg ?? 0) > 3);
  return isIls ? approach === 'precision' : !approach?.endsWith('visual');
}

function runwayOf({
  study,
  airport,
  criteria,
  aircraft,
  defaults,
}: Pick<Setting, 'study' | 'airport' | 'criteria' | 'aircraft' | 'defaults'>): Runway {
  const spec = study.runway;
  const numberOf = (tens: number): string => String(((tens + 35) % 36) + 1).padStart(2, '0');
  const id = defaults.take(
    'runway.id',
    spec.id,
    numberOf(Math.round(airport.frame.bearingDeg / 10)),
    'From the true bearing.',
  );
  const [, heading, side = ''] = /(\d{1,2})\s*([LRC])?$/i.exec(id) ?? [];
  const dim = criteria.reader();
  const standard = standardSafetyArea(dim, aircraft);
  return {
    ...airport.centerline,
    id,
    oppositeId: heading
      ? numberOf(Number(heading) + 18) + ({ L: 'R', R: 'L' }[side.toUpperCase()] ?? side)
      : `opposite ${id}`,
    widthFt: defaults.take(
      'runway.widthFt',
      spec.widthFt,
      airport.widthFt ?? 150,
      airport.widthFt ? 'Measured from the pavement.' : 'The usual width.',
    ),
    displacedFt: defaults.take(
      'runway.displacedFt',
      spec.displacedFt,
      airport.displacedFt ?? 0,
      airport.displacedFt ? "The runway's layer marks it as displaced." : 'No pavement before the threshold.',
    ),
    paved: defaults.take('runway.paved', spec.paved, true, 'Nearly every instrument runway is paved.'),
    approachLightsFt: defaults.take(
      'runway.approachLightsFt',
      spec.approachLightsFt,
      2400,
      'A MALSR or ALSF.',
    ),
    approach: defaults.take(
      'runway.approach',
      fitsIls(study) ? spec.approach : undefined,
      study.glideSlope === null ? 'non-precision-low-visibility' : 'precision',
      study.glideSlope === null ? 'A localizer-only approach.' : 'An ILS is a precision approach.',
    ),
    oppositeApproach: defaults.take(
      'runway.oppositeApproach',
      spec.oppositeApproach,
      'non-precision',
      'It is drawn as the usual class, and judged as any.',
    ),
    standardSafetyArea: standard,
    safetyArea: { ...standard, ...spec.safetyArea, basis: spec.safetyArea ? 'user' : dim.basis() },
  };
}

function airportElevationOf(study: Study, runway: Runway, defaults: Defaults): number {
  const elevationsFt = [
    ...[-runway.displacedFt, ...runway.profile.map(([alongFt]) => alongFt)].map((alongFt) =>
      elevationOn(runway.profile, alongFt),
    ),
    ...(study.otherRunways ?? []).flatMap(({ ends }) => ends.flatMap(({ elevationFt }) => elevationFt ?? [])),
  ];
  if (runway.source === 'none') return 0;
  return defaults.take(
    'airport.elevationFt',
    study.airport?.elevationFt,
    round(Math.max(...elevationsFt), 2),
    'The highest point of the runways.',
  );
}
