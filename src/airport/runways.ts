// The airport's other runways, in the frame of the one under study.
import type { Aircraft } from '../criteria/vocabulary.js';
import type { RunwayFrame } from '../geo/frame.js';
import { Axes, rectangle } from '../geo/plane.js';
import type { Profile } from '../geo/profile.js';
import type { Ring } from '../geo/shapes.js';
import type { Study } from '../study/schema.js';
import { pointOf } from './position.js';
import type { Thing } from './thing.js';

/** For a runway whose width the study does not give. */
const USUAL_WIDTH_FT = 100;

export type RunwayEntry = NonNullable<Study['otherRunways']>[number];

export interface OtherRunway {
  id: string;
  /** From the first end toward the second. */
  axes: Axes;
  lengthFt: number;
  widthFt: number;
  /** From the first end, where a review knows more of it than the elevations of its ends. */
  profile?: Profile;
  /** Where an ILS serves it. */
  served?: ServedRunway;
  spec: RunwayEntry;
}

/** What the systems on a runway say of it. */
export interface ServedRunway {
  /** Undefined where no study gives the design aircraft. */
  aircraft: Aircraft | undefined;
  isCategoryI: boolean;
  safetyWidthFt?: number;
  ends: [ServedEnd, ServedEnd];
}

export interface ServedEnd {
  displacedFt?: number;
  approachLightsFt?: number;
  lightPlanePercent?: number;
  /** How far the safety area runs past the pavement, where the study gives that. */
  safetyPastFt?: number;
  /** Whether a system lands on it. */
  hasIls?: boolean;
}

export function placeOtherRunways(specs: Study['otherRunways'], frame: RunwayFrame): OtherRunway[] {
  return (specs ?? []).map((spec, i) => {
    const [first, second] = spec.ends.map((end, k) => pointOf(frame, end, `otherRunways[${i}].ends[${k}]`)!);
    const axes = Axes.toward(first!, second!);
    const id = spec.id ?? (spec.ends.flatMap((end) => end.id ?? []).join('/') || `other ${i + 1}`);
    return { id, axes, lengthFt: axes.measure(second!)[0], widthFt: spec.widthFt ?? USUAL_WIDTH_FT, spec };
  });
}

/** A rectangle on a runway's centerline, which runs `pastEndsFt` beyond both ends. */
export function stripOf({ axes, lengthFt }: OtherRunway, widthFt: number, pastEndsFt = 0): Ring {
  return rectangle([-pastEndsFt, lengthFt + pastEndsFt], [-widthFt / 2, widthFt / 2]).map(axes.place);
}

export function runwayThing(runway: OtherRunway, place: number): Thing {
  return {
    key: `runway ${place}`,
    id: runway.id,
    source: 'otherRunways',
    role: 'runway',
    shape: { type: 'polygons', polygons: [[[...stripOf(runway, runway.widthFt)]]] },
  };
}
