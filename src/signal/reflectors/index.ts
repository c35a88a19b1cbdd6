export { AIRCRAFT_TYPES, isAircraftType, type AircraftType } from '../../criteria/aircraft-types.js';
export { GlideSlopeModel, type GlideSlopeSetup, type ReflectedPath } from './glide-slope.js';
export type { Reflector } from './reflector.js';
export type { MeasuredBend, ReflectorBend } from './zones.js';

export { shareOfLimit } from './zones.js';
