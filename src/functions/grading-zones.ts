import { InputError } from '../base/errors.js';
import { notMeasured } from '../base/measured.js';
import { emptyDrawings } from '../draw/draw.js';
import { drawGrading } from '../draw/protection.js';
import { Tally } from '../measure/obstructions/clearance.js';
import { measureAmong, measureSite, type Surroundings } from '../measure/measurements.js';
import { evaluate } from '../rules/evaluate.js';
import { GROUND_PLANE_RULES } from '../rules/glide-slope/ground-plane.js';
import { LOCALIZER_GRADING_RULES } from '../rules/localizer/grading.js';
import { BlockStore } from '../terrain/blocks.js';
import { Ground } from '../terrain/ground.js';
import { namedLayer, siteWarnings, withWarnings, type SitingCollection } from './collection.js';
import { openSite, type IlsSite } from './site.js';

/** A site alone has no things and no terrain. */
const NO_SURROUNDINGS: Surroundings = {
  change: (inventory) => inventory,
  scan: notMeasured('The site has no DEM.'),
  tallyOf: () => new Tally(),
  marginsOf: () => [],
};

/**
 * The ground to grade in front of each antenna (paragraphs 2-5h and 3-4a), with what the order asks of it: the
 * layer `grading-zones`. A site has no DEM, so slopes and earthwork are null. `earthwork` measures them.
 *
 * @example
 * for (const { properties } of gradingZones(site).features) console.log(properties.label, properties.requirement);
 */
export function gradingZones(site: IlsSite): SitingCollection<'grading-zones'>;
export function gradingZones(site: IlsSite, dem?: unknown): SitingCollection<'grading-zones'> {
  // A list's `map` passes a number here.
  if (dem && typeof dem === 'object')
    throw new InputError(
      'gradingZones takes only a site. For slopes, cut and fill, use await earthwork(site, dem).',
      { place: 'dem' },
    );
  const { layout, warnings } = openSite(site);
  const { analyses, airport } = layout.site;
  const drawings = emptyDrawings(airport.frame);
  const own = measureSite({
    ...layout.site,
    airport: { ...airport, ground: new Ground([], new BlockStore()) },
  });
  const measurements = measureAmong(own, NO_SURROUNDINGS);
  // Each zone carries the status of its rule.
  const findings = [...LOCALIZER_GRADING_RULES, ...GROUND_PLANE_RULES].map(
    (rule) => evaluate(rule, measurements).finding,
  );
  if (analyses.has('localizer')) drawGrading(measurements.localizerZones(), findings, drawings);
  if (analyses.has('glide-slope')) drawGrading(measurements.imageZones(), findings, drawings);
  return withWarnings(namedLayer('grading-zones', drawings), [
    ...warnings,
    ...siteWarnings(layout.site, ['localizer', 'glide-slope'], ['localizer.array', 'glideSlope.type']),
  ]);
}
