// 7-3a: the antenna systems that the report recommends, with reasons.
import { minBy } from '../base/collections.js';
import { count, degrees, feet, number } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import type { Reader } from '../criteria/dimensions.js';
import type { GlideSlopeType, ImageType, LocalizerArray } from '../criteria/vocabulary.js';
import { arc } from '../geo/plane.js';
import { toRadians } from '../geo/units.js';
import type { Measurements } from '../measure/measurements.js';
import type { Recommendation } from '../results/finding.js';

export function typeName(type: GlideSlopeType): string {
  return type === 'end-fire' ? type : type.replace('-', ' ');
}

/** 3-2a and 3-4b. */
export function suitsGround(
  dim: Reader,
  type: ImageType,
  smoothFt: number,
  risingDeg: number,
): { suits: boolean; neededFt: number; isRising: boolean } {
  const neededFt = dim(
    type === 'null-reference' ? 'glideSlope.type.smoothFt' : 'glideSlope.type.shortSmoothFt',
  );
  const isRising = risingDeg > dim('glideSlope.type.risingDeg');
  return { suits: smoothFt >= neededFt && (!isRising || type === 'capture-effect'), neededFt, isRising };
}

export function recommendType(measurements: Measurements): Recommendation<GlideSlopeType> | undefined {
  const { site } = measurements;
  if (!site.glideSlope || !site.analyses.has('glide-slope')) return undefined;
  if (site.glideSlope.endFire)
    return {
      choice: 'end-fire',
      confidence: 'low',
      reasons: ['The study chose it. To weigh the image types, run it with a mast position as well.'],
    };
  const ground = measurements.imageGround();
  if (!ground)
    return {
      choice: 'capture-effect',
      confidence: 'low',
      reasons: ['No DEM shows the ground, and capture effect tolerates the most (3-2a(3)).'],
    };

  const dim = site.criteria.reader();
  const far = measurements.farField()!;
  const { extentFt, endedBy } = ground.smooth;
  const smoothFt = endedBy === 'envelope' ? Infinity : extentFt;
  const suits = (type: ImageType): boolean => suitsGround(dim, type, smoothFt, far.risingDeg).suits;
  const ending = {
    roughness: 'where roughness begins',
    'no-data': 'where the DEM first lacks data',
    envelope: 'the whole Fresnel zone',
  }[endedBy];
  const reasons = [
    `Smooth ground runs ${feet(extentFt)}: ${ending}.`,
    suitsGround(dim, 'null-reference', smoothFt, far.risingDeg).isRising
      ? `Ground ${feet(far.distanceFt)} out rises ${degrees(far.risingDeg)} above the plane, which capture effect tolerates best (3-2a(3)).`
      : far.quality.isEmpty
        ? 'The DEM does not show whether the ground beyond rises.'
        : 'The ground beyond, as far as the DEM shows it, does not rise.',
  ];
  let choice: GlideSlopeType =
    (['null-reference', 'sideband-reference', 'capture-effect'] as const).find(suits) ??
    (endedBy === 'no-data' ? 'capture-effect' : 'end-fire');
  reasons.push(
    {
      'null-reference':
        'That is enough for the simplest system (3-2a(1)); weigh capture effect if the airport will grow (1-10e).',
      'sideband-reference': 'Its lower antennas need the least smooth ground (3-2a(2), 3-4b).',
      'capture-effect': 'It is the system of choice for difficult sites (3-2a(3)).',
      'end-fire': 'That is too little for an image system unless it is graded (3-4b).',
    }[choice],
  );

  const signal = valueOf(measurements.signal());
  if (signal) {
    const shareOf = ({ worst }: (typeof signal.predictions)[number]): number => worst.worstUa / worst.limitUa;
    const best = minBy(signal.predictions, shareOf)!;
    const own = signal.predictions.find(({ type }) => type === choice);
    reasons.push(
      `The worst predicted bends are ${signal.predictions.map(({ type, worst }) => `${number(worst.worstUa, 1)} µA for ${typeName(type)}`).join(', ')}.`,
    );
    // Half the limit leaves room for what the model leaves out.
    if (own ? shareOf(own) > 0.5 && shareOf(best) < 0.75 * shareOf(own) : shareOf(best) <= 0.5) {
      choice = best.type;
      reasons.push(`So the prediction favours ${typeName(choice)} after all.`);
    }
  }
  // Only capture effect is safe to choose without seeing whether the ground beyond rises.
  const isUnseen =
    ground.quality.isCoarse ||
    ground.quality.voidCells > 0 ||
    (choice !== 'capture-effect' && far.quality.voidCells > 0);
  return {
    choice,
    confidence: isUnseen ? 'low' : 'moderate',
    reasons,
  };
}

const REFLECTOR_RANGE_FT = 6000;

export function recommendArray({
  site,
  inventory,
}: Measurements): Recommendation<LocalizerArray> | undefined {
  if (!site.analyses.has('localizer')) return undefined;
  const { localizer, category, criteria } = site;
  const dim = criteria.reader();
  const halfRad = toRadians(dim('localizer.sector2.halfAngleDeg'));
  const beam = [[0, 0] as const, ...arc([0, 0], REFLECTOR_RANGE_FT, -halfRad, halfRad)].map(
    localizer.course.place,
  );
  const buildings = inventory()
    .inside(['reflects'], [[beam]])
    .filter(({ thing }) => thing.role === 'building').length;
  const isLong = localizer.thresholdDistanceFt > dim('localizer.singleFrequency.maxDistanceFt');
  const reasons = [
    category !== 'I' && `Category ${category} needs a dual-frequency array (1-16c(3)).`,
    isLong &&
      `At ${feet(localizer.thresholdDistanceFt)} from the threshold, a narrow single-frequency array is barred (2-7b(4)).`,
    buildings > 0 &&
      `${count(buildings, 'building')} within ${feet(REFLECTOR_RANGE_FT)} in the clearance sectors may reflect, which a narrow course beam avoids (2-7b(2)).`,
  ].filter((reason) => reason !== false);
  const confidence = inventory().rolesMapped(['reflects']).includes('building') ? 'moderate' : 'low';
  const unmapped = inventory().rolesMapped(['reflects']).includes('building')
    ? []
    : ['The study has no building layer, so reflectors were not weighed.'];
  if (category === 'III' || (category === 'II' && buildings > 0))
    return {
      choice: '20/10',
      confidence,
      reasons: [
        ...reasons,
        'The widest aperture puts the least signal on reflectors (2-7b(2)).',
        ...unmapped,
      ],
    };
  if (reasons.length > 0) return { choice: '14/10', confidence, reasons: [...reasons, ...unmapped] };
  return {
    choice: '14-wide',
    confidence,
    reasons: [
      'Nothing known here needs dual frequency; weigh a 14/10 if the airport will grow (1-10e).',
      ...unmapped,
    ],
  };
}
