import { drawGrading } from '../draw/protection.js';
import { measureNear } from '../measure/measurements.js';
import { evaluate } from '../rules/evaluate.js';
import { GROUND_PLANE_RULES } from '../rules/ground-plane.js';
import { LOCALIZER_GRADING_RULES } from '../rules/localizer-grading.js';
import type { SitingCollection } from './collection.js';
import { shapesOf } from './shapes.js';
import type { IlsSite } from './site.js';

/**
 * The ground to grade in front of each antenna (paragraphs 2-5h and 3-4a), with what the order asks of it: the
 * layer `grading-zones`. A site has no DEM, so slopes and earthwork are null. `runStudy` measures them.
 *
 * @example
 * for (const { properties } of gradingZones(site).features) console.log(properties.label, properties.requirement);
 */
export function gradingZones(site: IlsSite): SitingCollection<'grading-zones'> {
  return shapesOf(site, 'grading-zones', ['localizer', 'glide-slope'], (layout, drawings) => {
    const measurements = measureNear(layout.site);
    // Each zone carries the status of its rule.
    const findings = evaluate([...LOCALIZER_GRADING_RULES, ...GROUND_PLANE_RULES], measurements);
    const { analyses } = layout.site;
    if (analyses.has('localizer')) drawGrading(measurements.localizerZones(), findings, drawings);
    if (analyses.has('glide-slope')) drawGrading(measurements.imageZones(), findings, drawings);
    return [];
  });
}
