// Both sides of the runway, every allowed offset, the range of TCH, and each type.
import { feet, number, round } from '../base/format.js';
import { setbackOnProfileFt } from '../criteria/setback.js';
import { IMAGE_TYPES } from '../criteria/vocabulary.js';
import { boundsOf, boundsRing, distanceToShape, spread } from '../geo/plane.js';
import type { Point, Ring } from '../geo/shapes.js';
import { tanDeg } from '../geo/units.js';
import {
  predictQuickly,
  sampleSurface,
  whyUnpredictable,
  type Flight,
  type Surface,
} from '../signal/index.js';
import type { ImageGround } from '../measure/image-ground.js';
import { objectsNear } from '../measure/nearby.js';
import { mastPosition, signalRings, signalSiteOf } from '../measure/signal.js';
import { Assessment } from '../measure/measurements.js';
import type { Study } from '../study/schema.js';
import { resolveSite } from '../site/resolve.js';
import type { Site } from '../site/site.js';
import { earthworkMark, firstFailure, trafficMark, type Candidate, type Mark } from './candidate.js';

const OFFSET_STEP_FT = 50;
const TCH_STEPS = 9;

// prettier-ignore
const MUSTS = [
  'glide-slope.tch', 'glide-slope.gpi', 'glide-slope.offset', 'glide-slope.ofz', 'glide-slope.pocs', 'glide-slope.parking',
  'end-fire.edge-distance', 'end-fire.sight-lines',
];
const END_FIRE_SHOULDS = ['end-fire.upslope', 'end-fire.lateral-slope', 'end-fire.undulation'];
/** Where all else is equal, the simpler system wins. */
const TYPE_POINTS = { 'null-reference': 0, 'capture-effect': 0.5, 'sideband-reference': 1 };

type Spec = NonNullable<Study['glideSlope']>;

export class GlideSlopeSearch {
  /** One entry for each place, with the types to try there. */
  readonly places: { point: Point; specs: Spec[] }[] = [];
  private surface: Surface | undefined;

  constructor(private readonly base: Site) {
    const { runway, category, criteria, glideSlope } = base;
    const dim = criteria.reader();
    const lowestFt = Math.max(
      dim('glideSlope.gpi.minFt') * tanDeg(glideSlope!.angleDeg),
      category === 'I' ? 0 : dim('tch.categoryII.minFt'),
    );
    const [nearestFt, farthestFt] = [runway.safetyArea.widthFt / 2, dim('glideSlope.offset.maxFt')];
    for (const tchFt of spread(lowestFt + 0.2, dim('tch.maxFt') - 0.2, TCH_STEPS)) {
      const alongFt = Math.round(setbackOnProfileFt(glideSlope!, tchFt, runway.profile));
      for (const side of [-1, 1]) {
        for (const model of [106, 105] as const)
          this.places.push({
            point: [alongFt, side * (runway.widthFt / 2 + dim(`endFire.${model}.phaseCentreFt`))],
            specs: [{ type: 'end-fire', model }],
          });
        for (const offsetFt of spread(
          nearestFt,
          farthestFt,
          Math.ceil((farthestFt - nearestFt) / OFFSET_STEP_FT) + 1,
        ))
          this.places.push({
            point: [alongFt, side * Math.round(offsetFt)],
            specs: IMAGE_TYPES.map((type) => ({ type })),
          });
      }
    }
  }

  /** All the ground that any candidate reads. */
  rings(): Ring[] {
    const masts = this.places.map(({ point }) => point);
    const [minAlong, minRight, maxAlong, maxRight] = boundsOf(masts, 350);
    const farthestFt = 1.3 * Math.max(3000, 27_000 / this.base.glideSlope!.angleDeg ** 2);
    return [boundsRing([minAlong - farthestFt, minRight, maxAlong, maxRight]), ...signalRings(masts)];
  }

  try({ point, specs }: GlideSlopeSearch['places'][number]): Candidate[] {
    const { study, data } = this.base;
    // What belonged to the old place or the old type is left behind.
    const { angleDeg, frequencyMhz, pedestalFt } = study.glideSlope ?? {};
    const blocked = this.whatStandsAt(point);
    const grounds = new Map<number, ImageGround | undefined>();
    let flights: Flight[] | undefined;

    return specs.map((spec): Candidate => {
      const varied = {
        ...study,
        glideSlope: { alongFt: point[0], rightFt: point[1], ...spec, angleDeg, frequencyMhz, pedestalFt },
      };
      const assessment = new Assessment(resolveSite({ ...varied, analyses: undefined }, data));
      const { type, tchFt } = assessment.site.glideSlope!;
      const rejection = blocked ?? firstFailure(assessment, MUSTS);
      const candidate: Candidate = {
        facility: 'glide-slope',
        point,
        type,
        tchFt: round(tchFt, 1),
        study: varied,
        rejection,
        marks: [],
      };
      if (rejection) return candidate;

      const layout = assessment.image();
      if (layout) {
        // Null reference and capture effect form the path with the same antenna, so they share their ground.
        if (!grounds.has(layout.antenna.heightFt))
          grounds.set(layout.antenna.heightFt, assessment.imageGround());
        const ground = grounds.get(layout.antenna.heightFt);
        flights ??= ground && this.fly(ground);
        candidate.marks.push(
          ...imageMarks(
            ground,
            flights?.find((flight) => flight.type === type),
          ),
          { points: TYPE_POINTS[layout.type], reason: '' },
        );
      } else candidate.marks.push(endFireMark(assessment));
      candidate.marks.push(
        trafficMark(assessment, assessment.glideSlopeIncursions()),
        ...this.placeMarks(assessment.site),
      );
      return candidate;
    });
  }

  private fly(ground: ImageGround): Flight[] {
    const site = signalSiteOf(ground.layout, ground.plane);
    if (whyUnpredictable(site)) return [];
    this.surface ??= sampleSurface(
      this.base.data.ground.elevationFt,
      this.places.map(({ point }) => mastPosition(point)),
    );
    return predictQuickly(this.surface, site, { types: IMAGE_TYPES, category: this.base.category });
  }

  /** The order takes it for granted that no antenna stands on pavement or in water. */
  private whatStandsAt(point: Point): string | undefined {
    const { data, aircraft, criteria } = this.base;
    const wingFt = criteria.reader()(`wingspan.${aircraft.designGroup}Ft`) / 2;
    const found = objectsNear(
      data.objects,
      ['taxiway', 'apron', 'building', 'road', 'railroad', 'water'],
      boundsOf([point], wingFt),
    ).find(
      ({ role, shape }) =>
        distanceToShape(point, shape) <
        (role !== 'taxiway' ? 20 : shape.type === 'lines' ? wingFt : wingFt / 2),
    );
    return found && `Stands on or too near ${found.role} ${found.id}.`;
  }

  private placeMarks({ glideSlope, criteria }: Site): Mark[] {
    const { offsetFt, tchFt, endFire } = glideSlope!;
    const { study, glideSlope: own } = this.base;
    const dim = criteria.reader();
    const group = study.aircraft?.heightGroup;
    const wantedFt = study.glideSlope?.tchFt ?? (group ? dim(`tch.group${group}Ft`) : own!.tchFt);
    const pastFt = endFire ? 0 : offsetFt - dim('glideSlope.offset.preferredFt');
    return [
      {
        points: 0.4 * Math.abs(tchFt - wantedFt),
        reason:
          Math.abs(tchFt - wantedFt) > dim('tch.toleranceFt')
            ? `The TCH is ${feet(Math.abs(tchFt - wantedFt))} from the wanted ${feet(wantedFt)}.`
            : '',
      },
      {
        points: Math.abs(pastFt) / 100 + (pastFt < 0 ? 5 : 0),
        reason: pastFt < 0 ? 'Inside the object free area.' : '',
      },
    ];
  }
}

function imageMarks(ground: ImageGround | undefined, flight: Flight | undefined): Mark[] {
  if (!ground) return [{ points: 150, reason: 'The DEM gives no ground plane here.' }];
  const { extentFt, endedBy } = ground.smooth;
  const wholeFt = ground.layout.mast[0] - ground.layout.envelope().fromAlongFt;
  const smooth = {
    roughness: `Smooth for ${feet(extentFt)}.`,
    'no-data': `The DEM lacks data ${feet(extentFt)} out.`,
    envelope: 'No roughness is found in the Fresnel zone.',
  }[endedBy];
  const { worstUa = NaN, limitUa = NaN } = flight?.worst ?? {};
  return [
    { points: endedBy === 'envelope' ? 0 : 10 + 30 * Math.max(0, 1 - extentFt / wholeFt), reason: smooth },
    flight
      ? {
          points: 30 * Math.min(3, worstUa / limitUa),
          reason: `Worst bend about ${number(worstUa)} µA, against ${number(limitUa)}.`,
        }
      : { points: 60, reason: 'The path cannot be predicted.' },
    earthworkMark(ground.zones()),
  ];
}

function endFireMark(assessment: Assessment): Mark {
  if (!assessment.endFireGround()) return { points: 150, reason: 'The DEM does not cover the antennas.' };
  const failure = firstFailure(assessment, END_FIRE_SHOULDS);
  return {
    points: failure ? 90 : 60,
    reason:
      failure ??
      'An end-fire needs no ground plane, but its path is not predicted: it ranks as a poor image site would.',
  };
}
