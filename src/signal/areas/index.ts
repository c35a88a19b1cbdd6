export { glideSlopeArea, localizerArea, type AreaOptions, type ModeledArea } from './modeled-areas.js';
