import { InputError } from '../base/errors.js';
import { isRecord } from '../base/records.js';
import { bareRunway } from '../load/bare-runway.js';
import { areasOf, type SiteAreas } from '../site/site-areas.js';
import { resolveSite } from '../site/resolve.js';
import type { Default } from '../study/defaults.js';
import type { StudyInput, StudyOnLine } from '../study/input.js';
import { parseStudy } from '../study/parse-study.js';
import type { Study } from '../study/schema.js';

/**
 * One ILS on one runway, as `ilsSite` gives it. It is frozen, and plain enough to store as JSON or post to a worker.
 *
 * @example
 * const moved: IlsSite = ilsSite({ ...site.study, glideSlope: { alongFt: 1100, rightFt: -400 } });
 */
export interface IlsSite {
  readonly type: 'IlsSite';
  /** The study after checking, with each position as `lat` and `lon`. */
  readonly study: Study;
  /** Each choice that the study left open, with the value taken and the reason. */
  readonly defaults: readonly Default[];
  readonly warnings: readonly string[];
}

/** A site is frozen, so its layout stays true. */
const layouts = new WeakMap<object, SiteAreas>();

function frozen<T>(value: T): T {
  if (typeof value === 'object' && value !== null) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

function refuseFiles({ dem, lidar, features, runway }: Record<string, unknown>): void {
  const isEmpty = (list: unknown): boolean =>
    list === undefined || (Array.isArray(list) && list.length === 0);
  const refuse = (place: string, advice: string): never => {
    throw new InputError(
      `ilsSite takes a study with no files. ${advice}, or give the whole study to runStudy.`,
      { place },
    );
  };
  if (!isEmpty(dem)) refuse('dem', 'Pass the DEM to roughness, earthwork or terrainPenetrations');
  if (!isEmpty(lidar)) refuse('lidar', 'Pass the lidar to clearing');
  if (!isEmpty(features)) refuse('features', 'Pass the features to obstaclePenetrations or incursions');
  if (isRecord(runway) && runway.path !== undefined) refuse('runway.path', 'Give "threshold" and "stopEnd"');
}

/**
 * Checks a study that has no files, and places its antennas. The other functions take the site that it gives.
 * Throws an InputError that names each key at fault.
 *
 * @example
 * const site = ilsSite({
 *   runway: {
 *     threshold: { position: [-99.5, 38.6], elevationFt: 2200 },
 *     stopEnd: { position: [-99.47563, 38.602], elevationFt: 2214 },
 *   },
 *   glideSlope: { type: 'capture-effect', tchFt: 55 },
 * });
 */
export function ilsSite(study: StudyInput | StudyOnLine): IlsSite {
  if (!isRecord(study) || 'type' in study)
    throw new InputError('this must be a study: an object with a "runway".', { place: 'study' });
  refuseFiles(study);
  const checked = parseStudy(study);
  const airport = bareRunway(checked);
  const { warnings, defaults } = airport.notes;
  const placed = resolveSite(checked, airport);
  const site = frozen<IlsSite>({
    type: 'IlsSite',
    study: checked,
    defaults: [...placed.defaults, ...defaults],
    warnings,
  });
  layouts.set(site, areasOf(placed));
  return site;
}

/** Checks the argument `site`. A copy of a site, such as one that a worker was sent, is placed again. */
export function openSite(given: IlsSite): { layout: SiteAreas; warnings: readonly string[] } {
  if (!isRecord(given) || given.type !== 'IlsSite')
    throw new InputError('this must be what ilsSite gives. Call ilsSite(study) first.', { place: 'site' });
  const site = layouts.has(given) ? given : ilsSite(given.study);
  return { layout: layouts.get(site)!, warnings: site.warnings };
}
