// Both sides of the runway, every allowed offset, the range of TCH, and each type.
import { thingHas } from '../airport/traits.js';
import { feet, number, round } from '../base/format.js';
import { lazy } from '../base/tasks.js';
import { reading } from '../base/unread.js';
import { setbackOnProfileFt } from '../criteria/setback.js';
import { IMAGE_TYPES, type ImageType } from '../criteria/vocabulary.js';
import { boundsOf, boundsRing, spread } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { tanDeg } from '../geo/units.js';
import { isPoor } from '../measure/dem-caveat.js';
import type { ImageGround } from '../measure/glide-slope/image-ground.js';
import type { Measurements } from '../measure/measurements.js';
import { mastPosition, signalRings, signalSiteOf } from '../measure/signal/path.js';
import { namedIn, outcomeOf } from '../rules/evaluate.js';
import { GLIDE_SLOPE_TYPE_RULES } from '../rules/glide-slope/type.js';
import {
  predictQuickly,
  sampleSurface,
  whyUnpredictable,
  type Flight,
  type SignalSite,
} from '../signal/index.js';
import type { Site } from '../site/site.js';
import type { Study } from '../study/schema.js';
import { Quality } from '../terrain/dem.js';
import {
  about,
  bendPoints,
  earthworkMark,
  measureCandidate,
  mustsOf,
  rejectionOf,
  ruleMarks,
  trafficMark,
  type Candidate,
  type Mark,
  type Score,
} from './candidate.js';

const OFFSET_STEP_FT = 50;
const TCH_STEPS = 9;

const [GROUND, PATH, TYPE] = ['its ground', 'the predicted path', 'its type'];

const MUSTS = mustsOf('glide-slope');
const END_FIRE_POINTS = {
  'end-fire.upslope': 30,
  'end-fire.interference': 30,
  'end-fire.lateral-slope': 30,
  'end-fire.undulation': 30,
};
const SURROUNDINGS_POINTS = {
  'glide-slope.interference': 20,
  'glide-slope.water': 25,
  'glide-slope.vegetation': 3,
  'site.boundary': 5,
};
/** The order prefers 400 ft, outside the object free area (3-1b, 3-7c(2)(a)), so only far better ground outweighs that. */
const INSIDE_FREE_AREA_POINTS = 60;
/** Where all else is equal, the simpler system wins. */
const TYPE_POINTS = { 'null-reference': 0, 'capture-effect': 0.5, 'sideband-reference': 1 };

type MastChoice = NonNullable<Study['glideSlope']>;

interface MastPlace {
  point: Point;
  /** The types to try there. */
  specs: MastChoice[];
  /** The next place along the runway, whose flight stands in for this one's until it is among the leaders. */
  neighbor?: MastPlace;
}

export class GlideSlopeSearch {
  private readonly flights = new Map<MastPlace, () => Flight[]>();
  private readonly surface = lazy(() =>
    sampleSurface(
      this.base.airport.ground.elevationFt,
      this.places.map(({ point }) => mastPosition(point)),
    ),
  );

  private readonly base: Site;

  private constructor(
    private readonly standing: Measurements,
    readonly places: readonly MastPlace[],
  ) {
    this.base = standing.site;
  }

  /** Lays out the places, and reads all the ground that they need. */
  static async of(standing: Measurements): Promise<GlideSlopeSearch> {
    const base = standing.site;
    const load = (places: MastPlace[]): Promise<void> => {
      const masts = places.map(({ point }) => point);
      const [minAlong, minRight, maxAlong, maxRight] = boundsOf(masts, 350);
      const farthestFt = 1.3 * Math.max(3000, 27_000 / base.glideSlope!.angleDeg ** 2);
      return base.airport.ground.load([
        boundsRing([minAlong - farthestFt, minRight, maxAlong, maxRight]),
        ...signalRings(masts),
      ]);
    };
    await load(placesOf(base, () => 0));
    // Each line of places is set back for its own pedestal, so that it spans the allowed heights.
    const places = await reading(() =>
      placesOf(
        base,
        (point, spec) =>
          measureCandidate(standing, movedTo(base.study, point, spec)).site.glideSlope!.pedestalFt,
      ),
    );
    await load(places);
    return new GlideSlopeSearch(standing, places);
  }

  try(place: MastPlace): Candidate[] {
    const { point, specs } = place;

    return specs.map((spec): Candidate => {
      const study = movedTo(this.base.study, point, spec);
      const measurements = measureCandidate(this.standing, study);
      const { type, tchFt } = measurements.site.glideSlope!;
      const rejection = rejectionOf(measurements, 'glide-slope', MUSTS);
      const candidate: Candidate = {
        facility: 'glide-slope',
        point,
        type,
        tchFt: round(tchFt, 1),
        study,
        rejection,
        marks: [],
        pending: [],
      };
      if (rejection) return candidate;

      const layout = measurements.image();
      if (layout) {
        const ground = measurements.imageGround();
        if (ground) {
          if (!this.flights.has(place))
            this.flights.set(place, this.flightsOver(signalSiteOf(ground.layout, ground.plane)));
          candidate.pending = this.predictionsAt(place, layout.type);
        }
        candidate.marks.push(
          ...imageMarks(ground),
          ...about(TYPE, ...(ground ? typeMarks(measurements) : [])),
          {
            topic: TYPE,
            points: TYPE_POINTS[layout.type],
            reason: '',
          },
        );
      } else candidate.marks.push(...endFireMarks(measurements));
      candidate.marks.push(
        trafficMark(measurements, measurements.glideSlopeIncursions()),
        ...ruleMarks(measurements, SURROUNDINGS_POINTS),
        ...this.placeMarks(measurements.site),
      );
      return candidate;
    });
  }

  private predictionsAt(place: MastPlace, type: ImageType): (() => Mark[])[] {
    const flightAt = (at: MastPlace): Flight | undefined =>
      this.flights
        .get(at)?.()
        .find((flight) => flight.type === type);
    const own = (): Mark[] => about(PATH, ...flightMarks(flightAt(place), this.base));
    const { neighbor } = place;
    if (!neighbor) return [own];
    const borrowed = (): Mark[] => {
      const flight = flightAt(neighbor);
      const reason = `That path was flown from a mast ${feet(Math.abs(neighbor.point[0] - place.point[0]))} away.`;
      return flight ? about(PATH, ...flightMarks(flight, this.base), { points: 0, reason }) : own();
    };
    return [borrowed, own];
  }

  private flightsOver(site: SignalSite): () => Flight[] {
    const options = { types: IMAGE_TYPES, category: this.base.category };
    return lazy(() => (whyUnpredictable(site) ? [] : predictQuickly(this.surface(), site, options)));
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
        topic: 'its TCH',
        points: 0.4 * Math.abs(tchFt - wantedFt),
        reason:
          Math.abs(tchFt - wantedFt) > dim('tch.toleranceFt')
            ? `The TCH is ${feet(Math.abs(tchFt - wantedFt))} from the wanted ${feet(wantedFt)}.`
            : '',
      },
      {
        topic: 'its offset',
        points: Math.abs(pastFt) / 100 + (pastFt < 0 ? INSIDE_FREE_AREA_POINTS - pastFt / 5 : 0),
        reason: pastFt < 0 ? 'It stands inside the object free area.' : '',
      },
    ];
  }
}

/** What belonged to the old place or the old type is left behind. */
function movedTo(study: Study, [alongFt, rightFt]: Point, spec: MastChoice): Study {
  const { angleDeg, frequencyMhz, pedestalFt } = study.glideSlope ?? {};
  return { ...study, glideSlope: { alongFt, rightFt, ...spec, angleDeg, frequencyMhz, pedestalFt } };
}

function placesOf(
  { runway, category, criteria, glideSlope }: Site,
  pedestalAt: (point: Point, spec: MastChoice) => number,
): MastPlace[] {
  const dim = criteria.reader();
  const { angleDeg } = glideSlope!;
  const lowestFt = Math.max(
    dim('glideSlope.gpi.minFt') * tanDeg(angleDeg),
    category === 'I' ? 0 : dim('tch.categoryII.minFt'),
  );
  const heightsFt = spread(lowestFt + 0.2, dim('tch.maxFt') - 0.2, TCH_STEPS);
  const [nearestFt, farthestFt] = [runway.safetyArea.widthFt / 2, dim('glideSlope.offset.maxFt')];
  // Counted from the preferred offset, so that it is always among them.
  const preferredFt = dim('glideSlope.offset.preferredFt');
  const firstFt = preferredFt - OFFSET_STEP_FT * Math.floor((preferredFt - nearestFt) / OFFSET_STEP_FT);
  const offsetsFt = Array.from(
    { length: Math.floor((farthestFt - firstFt) / OFFSET_STEP_FT) + 1 },
    (_, i) => firstFt + i * OFFSET_STEP_FT,
  );
  const lines: { offsetFt: number; specs: MastChoice[] }[] = [
    ...([106, 105] as const).map((model) => ({
      offsetFt: runway.widthFt / 2 + dim(`endFire.${model}.phaseCentreFt`),
      specs: [{ type: 'end-fire' as const, model }],
    })),
    ...offsetsFt.map((offsetFt) => ({ offsetFt, specs: IMAGE_TYPES.map((type) => ({ type })) })),
  ];
  const setbackFt = (tchFt: number, pedestalFt: number): number =>
    Math.round(setbackOnProfileFt({ angleDeg, pedestalFt }, tchFt, runway.profile));
  return [-1, 1].flatMap((side) =>
    lines.flatMap(({ offsetFt, specs }) => {
      const pedestalFt = pedestalAt([setbackFt(heightsFt[TCH_STEPS >> 1]!, 0), side * offsetFt], specs[0]!);
      const line = heightsFt.map((tchFt): MastPlace => ({
        point: [setbackFt(tchFt, pedestalFt), side * offsetFt],
        specs,
      }));
      // The middle one of every three is the neighbor of the other two.
      line.forEach((place, i) => {
        if (i % 3 !== 1) place.neighbor = line[i - (i % 3) + 1];
      });
      return line;
    }),
  );
}

/** Points for a type that does not suit its place. Reflectors have marks of their own, so these only choose between the types. */
function typeMarks(measurements: Measurements): Score[] {
  const outcome = outcomeOf(GLIDE_SLOPE_TYPE_RULES[0]!, measurements);
  if (outcome.status === 'fail') return [{ points: 30, reason: outcome.found }];
  return namedIn(outcome).some((thing) => thingHas(thing, 'stands')) ? [{ points: 3, reason: '' }] : [];
}

function imageMarks(ground: ImageGround | undefined): Mark[] {
  if (!ground) return [{ topic: GROUND, points: 150, reason: 'The DEM gives no ground plane here.' }];
  const { extentFt, endedBy } = ground.smooth;
  const wholeFt = ground.layout.mast[0] - ground.layout.envelope().fromAlongFt;
  const smooth = {
    roughness: `Roughness begins ${feet(extentFt)} from the mast.`,
    'no-data': `The DEM lacks data ${feet(extentFt)} out.`,
    envelope: isPoor(ground.quality)
      ? 'The DEM shows no roughness in the Fresnel zone, but is too coarse to rule it out.'
      : 'No roughness is found in the Fresnel zone.',
  }[endedBy];
  return [
    {
      topic: GROUND,
      points: endedBy === 'envelope' ? 0 : 10 + 30 * Math.max(0, 1 - extentFt / wholeFt),
      reason: smooth,
    },
    earthworkMark(ground.zones()),
  ];
}

function flightMarks(flight: Flight | undefined, { criteria, airport }: Site): Score[] {
  if (!flight) return [{ points: 60, reason: 'The path cannot be predicted.' }];
  const { worst, validity } = flight;
  const isCoarse = isPoor(new Quality().add(airport.ground.demAt(0, 0)));
  const bend = {
    points: bendPoints(worst.worstUa / worst.limitUa),
    // A coarse DEM can rank two places, but cannot give a figure for either.
    reason: isCoarse
      ? ''
      : `The ground bends the path by up to ${number(worst.worstUa)} µA, against a limit of ${number(worst.limitUa)}.`,
  };
  return validity.kind === 'checked'
    ? [bend]
    : [
        bend,
        {
          points: bendPoints(criteria.reader()('signal.unchecked.errorUa') / worst.limitUa),
          reason: `The predicted bends may read low. ${validity.reason}`,
        },
      ];
}

function endFireMarks(measurements: Measurements): Mark[] {
  if (!measurements.endFireGround())
    return [{ topic: GROUND, points: 150, reason: 'The DEM does not cover the antennas.' }];
  return [
    {
      topic: TYPE,
      points: 75,
      reason:
        'An end-fire needs no ground plane, but its path is not predicted, so it ranks as a poor image site would.',
    },
    ...ruleMarks(measurements, END_FIRE_POINTS),
  ];
}
