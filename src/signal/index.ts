export { AntennaSet, freeSpace, type Antenna, type Complex } from './antennas.js';
export type { ApproachPoint } from './approach.js';
export { antennaHeightsFt } from './arrays.js';
export { bendSources, type BendSource } from './bend-sources.js';
export type { Coverage } from './coverage.js';
export type { BelowPathClearance, LevelRunPoint } from './level-run.js';
export {
  approachFields,
  flightsFrom,
  predict,
  predictQuickly,
  predictWithFields,
  type ApproachFields,
  type ExtraFields,
  type Flight,
  type FlightOptions,
  type Prediction,
} from './predict.js';
export {
  POINT_A_FT,
  POINT_B_FT,
  angleAbovePlaneDeg,
  whyUnpredictable,
  type Place,
  type SignalSite,
} from './site.js';
export { structureLimitUa, type ZoneStructure } from './structure.js';
export { sampleSurface, signalFootprint, type GroundFunction, type SampledGround } from './surface.js';
export type { UncheckedCause, Validity } from './validity.js';
