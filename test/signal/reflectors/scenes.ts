// The sites and reflectors that the tests of the localizer, the reflectors and the modeled areas share.
import { courseLimits } from '../../../src/criteria/course-limits.js';
import { Criteria } from '../../../src/criteria/dimensions.js';
import { rectangle } from '../../../src/geo/plane.js';
import type { LocalizerSignalSite } from '../../../src/signal/localizer/index.js';
import type { GlideSlopeSetup, Reflector } from '../../../src/signal/reflectors/index.js';

/** The speed of light in feet per microsecond. */
export const LIGHT = 983.571;

/** A 10,000 ft runway, with the array 1,000 ft past its stop end and a tailored course. */
export function localizerSite(changes: Partial<LocalizerSignalSite> = {}): LocalizerSignalSite {
  const category = changes.category ?? 'I';
  return {
    array: '14-narrow',
    point: [11_000, 0],
    heightFt: 7,
    offsetDeg: 0,
    courseWidthDeg: 3.645,
    wavelengthFt: LIGHT / 110,
    category,
    limits: courseLimits(new Criteria().reader(), category),
    angleDeg: 3,
    tchFt: 55,
    thresholdElevationFt: 0,
    runwayLengthFt: 10_000,
    ...changes,
  };
}

export function glideSlopeSetup(changes: Partial<GlideSlopeSetup> = {}): GlideSlopeSetup {
  const site = {
    mast: { alongFt: 1050, rightFt: 400 },
    plane: { elevationFt: 0, slopeAlong: 0, slopeRight: 0 },
    angleDeg: 3,
    wavelengthFt: LIGHT / 332,
    thresholdElevationFt: 0,
    tchFt: 55,
  };
  return { site, type: 'null-reference', category: 'I', dampingFt: 84.4, ...changes };
}

type Span = [number, number];

export function hangar(id: string, along: Span, right: Span, heightFt: number) {
  return { kind: 'building', id, footprint: [[rectangle(along, right)]], heightFt } satisfies Reflector;
}

/** One upright plate. */
export function plate(id: string, from: Span, to: Span, heightFt: number) {
  return { kind: 'fence', id, lines: [[from, to]], heightFt } satisfies Reflector;
}

export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}
