// The changes to the facilities and the runway that may be tried. Each list starts with the least change.
import { degrees, feet, round } from '../base/format.js';
import { isRecord } from '../base/records.js';
import { setbackOnProfileFt } from '../criteria/setback.js';
import { IMAGE_TYPES, LOCALIZER_ARRAYS } from '../criteria/vocabulary.js';
import { elevationOn } from '../geo/profile.js';
import type { Point } from '../geo/shapes.js';
import type { Study } from '../study/schema.js';
import type { Assessed, Option } from './option.js';

type Facility = 'localizer' | 'glideSlope';

/** Our own bounds on the search. The rules judge whatever is tried. */
const [LEAST_TCH_FT, MOST_TCH_FT, STEEPEST_DEG, MOST_DISPLACED_FT] = [40, 60, 3.5, 3000];
const MAST_STEPS_FT = [0, 25, -25, 50, -50, 100, -100, 200];

const steps = (from: number, to: number, step: number): number[] =>
  Array.from({ length: Math.max(0, Math.floor((to - from) / step + 1e-9) + 1) }, (_, i) =>
    round(from + i * step, 2),
  );

/** Its shelter goes with it. What was surveyed at the old place does not. */
function movedTo({ study, measured }: Assessed, name: Facility, point: Point): Study {
  const { lat, lon, elevationFt, ...spec } = study[name] ?? {};
  const { point: old, shelter } = measured.lead.site[name]!;
  const at = (from: Point): { alongFt: number; rightFt: number } => ({
    alongFt: round(point[0] + from[0] - old[0], 1),
    rightFt: round(point[1] + (point[1] * old[1] < 0 ? -1 : 1) * (from[1] - old[1]), 1),
  });
  const given = study[name]?.shelter;
  const isPlaced = (given?.lat ?? given?.alongFt) !== undefined;
  const moved = {
    ...spec,
    ...at(old),
    status: 'proposed',
    ...(name === 'glideSlope' && { side: undefined, pedestalFt: undefined }),
    ...(isPlaced && {
      shelter: { heightFt: given!.heightFt, material: given!.material, ...at(shelter.point) },
    }),
  };
  return { ...study, [name]: moved };
}

export function otherTypes({ study, surface, measured }: Assessed): Option[] {
  const { glideSlope } = measured.lead.site;
  if (!glideSlope) return [];
  const { angleDeg, frequencyMhz, tchFt = round(glideSlope.tchFt, 1), shelter } = study.glideSlope ?? {};
  // An end-fire lies beside the pavement and a mast stands far from it, so neither takes the other's place.
  const placedAnew = {
    angleDeg,
    frequencyMhz,
    tchFt,
    side: glideSlope.side < 0 ? ('left' as const) : ('right' as const),
    shelter: shelter && { heightFt: shelter.heightFt, material: shelter.material },
  };
  return [...IMAGE_TYPES, 'end-fire' as const]
    .filter((type) => type !== glideSlope.type)
    .map((type) => ({
      title: `use ${type === 'end-fire' ? 'an end-fire' : `a ${type.replace('-', ' ')}`} glide slope`,
      surface,
      hasNewMast: true,
      study: {
        ...study,
        glideSlope: {
          ...(type === 'end-fire' || glideSlope.endFire ? placedAnew : study.glideSlope),
          type,
          mastHeightFt: undefined,
        },
      },
    }));
}

export function otherArrays({ study, surface, measured }: Assessed): Option[] {
  return LOCALIZER_ARRAYS.filter((array) => array !== measured.lead.site.localizer.array).map((array) => ({
    title: `use the ${array} localizer array`,
    surface,
    study: {
      ...study,
      localizer: { ...study.localizer, array, elements: undefined, beamwidthDeg: undefined },
    },
  }));
}

export function mastPlaces(from: Assessed): Option[] {
  const old = from.measured.lead.site.glideSlope?.point;
  if (!old) return [];
  const side = Math.sign(old[1]);
  const outwardFt = [...MAST_STEPS_FT, ...(Math.abs(old[1]) < 400 ? [400 - Math.abs(old[1])] : [])];
  return [side, -side]
    .flatMap((sign) =>
      outwardFt.flatMap((outFt) =>
        [0, 50, -50, 100].map((byFt): Point => [old[0] + byFt, sign * (Math.abs(old[1]) + outFt)]),
      ),
    )
    .sort((a, b) => Math.hypot(a[0] - old[0], a[1] - old[1]) - Math.hypot(b[0] - old[0], b[1] - old[1]))
    .slice(1)
    .map((point) => ({
      title: `move the glide slope to ${feet(point[0])} from the threshold, ${feet(Math.abs(point[1]))} ${point[1] < 0 ? 'left' : 'right'}`,
      surface: from.surface,
      study: movedTo(from, 'glideSlope', point),
    }));
}

export function arrayPlaces(from: Assessed): Option[] {
  const { localizer, runway } = from.measured.lead.site;
  if (localizer.alignment !== 'centreline') return [];
  const [oldFt] = localizer.point;
  return steps(300, 2000, 50)
    .map((pastFt) => runway.lengthFt + pastFt)
    .sort((a, b) => Math.abs(a - oldFt) - Math.abs(b - oldFt))
    .map((alongFt) => ({
      title: `move the localizer to ${feet(alongFt - runway.lengthFt)} past the stop end`,
      surface: from.surface,
      study: movedTo(from, 'localizer', [alongFt, 0]),
    }));
}

function withPath(from: Assessed, title: string, angleDeg: number, tchFt: number): Option {
  const { glideSlope, runway } = from.measured.lead.site;
  const setbackFt = setbackOnProfileFt(
    { angleDeg, pedestalFt: glideSlope!.pedestalFt },
    tchFt,
    runway.profile,
  );
  const study = movedTo(from, 'glideSlope', [setbackFt, glideSlope!.point[1]]);
  const { pedestalFt, mastHeightFt } = from.study.glideSlope ?? {};
  const hasNewMast = angleDeg !== glideSlope!.angleDeg;
  return {
    title: `${title}, with the glide slope ${feet(setbackFt)} from the threshold`,
    surface: from.surface,
    hasNewMast,
    study: {
      ...study,
      glideSlope: {
        ...study.glideSlope,
        angleDeg,
        pedestalFt,
        mastHeightFt: hasNewMast ? undefined : mastHeightFt,
      },
    },
  };
}

export function crossingHeights(from: Assessed, leastFt = LEAST_TCH_FT): Option[] {
  const { glideSlope } = from.measured.lead.site;
  if (!glideSlope) return [];
  return steps(leastFt, MOST_TCH_FT, 1)
    .sort((a, b) => Math.abs(a - glideSlope.tchFt) - Math.abs(b - glideSlope.tchFt))
    .map((tchFt) => withPath(from, `change the TCH to ${feet(tchFt)}`, glideSlope.angleDeg, tchFt));
}

export const higherCrossings = (from: Assessed): Option[] =>
  crossingHeights(from, Math.floor(from.measured.lead.site.glideSlope?.tchFt ?? 0) + 1);

export function angles(from: Assessed): Option[] {
  const { glideSlope } = from.measured.lead.site;
  if (!glideSlope) return [];
  return steps(3, STEEPEST_DEG, 0.05)
    .filter((angleDeg) => angleDeg !== glideSlope.angleDeg)
    .map((angleDeg) =>
      withPath(from, `change the angle to ${degrees(angleDeg)}`, angleDeg, glideSlope.tchFt),
    );
}

/** Keeps on its spot whatever is measured from the threshold. */
function remeasured<T>(value: T, byFt: number): T {
  if (Array.isArray(value)) return value.map((each) => remeasured(each, byFt)) as T;
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, each]) => [
    key,
    key === 'alongFt' && typeof each === 'number' ? each - byFt : remeasured(each, byFt),
  ]);
  return Object.fromEntries(entries) as T;
}

/** The glide slope and the markers go with the threshold. */
export function displacements(from: Assessed): Option[] {
  const { study, surface } = from;
  const { runway, glideSlope, airport } = from.measured.lead.site;
  const end = (alongFt: number): Study['runway']['threshold'] => {
    const [lon, lat] = airport.frame.toLonLat(alongFt, 0);
    return { lat, lon, elevationFt: round(elevationOn(runway.profile, alongFt), 2) };
  };
  const { path, crs, layer, encoding, idField, where, unit, profile, ...kept } = study.runway;
  const displacedFt = kept.displacedFt ?? airport.displacedFt ?? 0;
  const mast = glideSlope && movedTo(from, 'glideSlope', glideSlope.point).glideSlope;
  return steps(50, Math.min(MOST_DISPLACED_FT, runway.lengthFt / 2), 50).map((byFt) => {
    const { localizer, dme, ndb, otherIls, parkedAircraft, scalloping } = study;
    const between = runway.profile.filter(([alongFt]) => alongFt > byFt && alongFt < runway.lengthFt - 1);
    return {
      title: `displace the threshold by ${feet(byFt)}`,
      surface,
      study: {
        ...study,
        ...remeasured({ localizer, dme, ndb, otherIls, parkedAircraft, scalloping }, byFt),
        ...(mast && { glideSlope: mast }),
        runway: {
          ...kept,
          widthFt: kept.widthFt ?? airport.widthFt,
          threshold: end(byFt),
          stopEnd: end(runway.lengthFt),
          displacedFt: displacedFt + byFt,
          physicalEndElevationFt: kept.physicalEndElevationFt ?? end(-displacedFt)!.elevationFt,
          ...(between.length > 0 && {
            profile: between.map(([alongFt, elevationFt]) => ({ alongFt: alongFt - byFt, elevationFt })),
          }),
        },
      },
    };
  });
}
