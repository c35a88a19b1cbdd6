export type { SectorClearance } from './clearance.js';
export type { ElementFeed, LocalizerElements } from './feeds.js';
export { LocalizerModel, compareArrays, type CoursePoint, type CoursePrediction } from './model.js';
export { whyCourseUnpredictable, type LocalizerSignalSite } from './site.js';
export type { CourseStructure, CourseZone } from './structure.js';
