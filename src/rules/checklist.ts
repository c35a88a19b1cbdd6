// What only a person can decide. Each item shows only where it applies.
import type { ChecklistItem } from '../results/finding.js';
import { outsideSafetyAreaFt } from '../site/areas.js';
import type { Site } from '../site/site.js';
import { facingIls, sameChannelIls } from './airfield/system.js';

interface ChecklistDefinition extends ChecklistItem {
  applies?: (site: Site) => boolean;
}

const item = (
  id: string,
  paragraph: string,
  text: string,
  applies?: ChecklistDefinition['applies'],
): ChecklistDefinition => ({
  id,
  paragraph,
  text,
  applies,
});

const interlocked = (site: Site): boolean => facingIls(site) !== undefined || sameChannelIls(site).length > 0;
const hasNeighbours = ({ study }: Site): boolean => (study.otherIls?.length ?? 0) > 0;
const isOffset = ({ localizer }: Site): boolean => localizer.alignment !== 'centreline';
const hasGlideSlope = ({ glideSlope }: Site): boolean => glideSlope !== undefined;
const isEndFire = ({ glideSlope }: Site): boolean => glideSlope?.type === 'end-fire';
const hasMarker =
  (kind: string) =>
  ({ markers }: Site): boolean =>
    markers.some((marker) => marker.kind === kind);
const hasNdb = ({ study }: Site): boolean => study.ndb !== undefined;
const ndbClassOf = ({ study: { ndb } }: Site): string | undefined =>
  ndb && (ndb.class ?? ((ndb.powerW ?? 0) > 50 ? 'H' : (ndb.powerW ?? 0) > 25 ? 'MH' : 'compass-locator'));

export const CHECKLIST: readonly ChecklistDefinition[] = [
  item(
    'justification',
    '1-10a, 1-10b',
    'A staff study with a benefit/cost analysis supports this ILS and this runway.',
  ),
  item(
    'growth',
    '1-10e, 2-5d, 3-4d',
    'The equipment and its sites allow for planned construction and for an upgrade of category.',
  ),
  item(
    'airspace-review',
    '1-11',
    'The Airports Division and the Flight Procedures Team have approved or waived each penetration by an ILS component.',
  ),
  item(
    'modelling',
    '1-14, 2-1f, 2-5f, 2-7a',
    'An experienced engineer has reviewed the predicted course and path, and what they leave out: unmapped reflectors, trees, traffic and, for the localizer, hills. No prediction has been compared with a flight recording.',
  ),
  item(
    'identifiers',
    '1-15',
    "The identifier differs clearly from the other systems', and frequency modeling shows no cross modulation that needs an interlock.",
    hasNeighbours,
  ),
  item(
    'interlock-design',
    '1-15a(2), 5-2',
    'The interlock is remotely controlled and failsafe, and delays at least 20 seconds.',
    interlocked,
  ),
  item(
    'critical-area-marking',
    '1-16b(3), 1-16h',
    'The airport will mark and sign the critical areas, and Air Traffic has reviewed the hold lines.',
  ),
  item(
    'critical-area-traffic',
    '1-16f',
    'Nothing parks in a critical area, maintenance vehicles pass without stopping, and any public road through one is modeled or controlled.',
  ),
  item(
    'critical-area-allowance',
    '1-16b(4)',
    'Any lasting penetration of a critical area has an approved change proposal and a safety assessment.',
  ),
  item('vegetation-lease', '1-16g', 'Leases keep vegetation under 12 inches and forbid crops.'),
  item(
    'shelter-standards',
    '1-17',
    'Shelters are no larger than needed, fenced if off the airport, and painted and marked to AC 70/7460-1.',
  ),
  item('channel', '2-1a', 'Spectrum Management has assigned the channel and the identifier.'),
  item(
    'clearances',
    '2-1d, 2-1e, 2-1g, 2-7b(5)',
    'Flight inspection will confirm course structure, clearances and signal strength. The finding on terrain shadow counts neither trees nor buildings.',
  ),
  item('array-square', '2-5a', 'The array is set out square to its course.'),
  item(
    'opposite-lights',
    '2-5b',
    "The opposite end's approach lights as built, and its published or planned procedures, are as the study gives them. The array hides no light, and the Flight Procedures Team has checked it against the departure surface.",
  ),
  item(
    'array-frangible',
    '2-5b(2)',
    'An array inside the safety area is frangible at 3 inches, and the Airports Division has approved it.',
    (site) => outsideSafetyAreaFt(site, site.localizer.point) < 0,
  ),
  item('cost', '2-5g, 2-5i', 'The localizer site is the least costly one that serves the front course.'),
  item(
    'offset-side',
    '2-5j(1), 2-5j(5), 2-5j(6)',
    'The array is offset to the quieter side, taxiing aircraft clear it, and Air Traffic accepts its hold lines.',
    isOffset,
  ),
  item(
    'check-points',
    '2-6',
    'Ground check points are set out to Order 6750.49. The check-points layer suggests places.',
  ),
  item(
    'glide-slope-coverage',
    '3-1f, 3-1g',
    "Flight inspection will confirm the glide path's structure, clearances and coverage.",
    hasGlideSlope,
  ),
  item(
    'glide-slope-side',
    '3-1c, 3-4d, 3-7b',
    'The glide slope is on the side with the least traffic and the most smooth ground.',
    hasGlideSlope,
  ),
  item(
    'glide-slope-exclusion',
    '3-4e',
    'Every effort was made to site a glide slope before leaving it out.',
    (site) => !hasGlideSlope(site),
  ),
  item(
    'layout-plan',
    '3-7c(1)',
    'The design group, safety area and OFZ agree with the current airport layout plan.',
    hasGlideSlope,
  ),
  item(
    'end-fire-snow',
    '3-6c(2)',
    'Where snow may pass 12 inches, the ground is paved and a snow removal agreement is made.',
    isEndFire,
  ),
  item(
    'end-fire-manual',
    '3-7c(4), 3-8b(2)',
    "The phase center, monitors and shelter are placed by the maker's instruction book.",
    isEndFire,
  ),
  item(
    'terps',
    '3-9, 3-10',
    'The Flight Procedures Team has confirmed the angle, the TCH and obstacle clearance, missed approach included.',
    hasGlideSlope,
  ),
  item('fixes', '4-1b', 'The Flight Procedures Team has given the fixes and the aids that they need.'),
  item(
    'dme',
    '4-2b',
    "The DME's divergence meets Order 8260.3, and its zero point is at its site.",
    ({ study }) => study.dme !== undefined,
  ),
  item(
    'dme-identifier',
    '4-2b',
    'The shared DME sends the identifier of whichever localizer is selected.',
    ({ study }) => study.dme?.sharedWith !== undefined,
  ),
  item(
    'outer-marker',
    '4-3c(1), 4-3c(3)',
    'An aircraft at the minimum approach altitude meets the glide path before the outer marker.',
    hasMarker('outer'),
  ),
  item('inner-marker', '4-3c(2)', 'The inner marker is on frangible couplings.', hasMarker('inner')),
  item(
    'marker-plots',
    '4-3g, 6-3a',
    'Each marker has a plot of about 20 by 20 ft, with any cable to a building underground for 250 ft.',
    ({ markers }) => markers.length > 0,
  ),
  item('ndb-need', '4-4a', 'An overriding operational need justifies a new or moved NDB.', hasNdb),
  item(
    'ndb-plot-locator',
    '4-4c, 4-4d, Figure 4-2',
    'The compass locator has room for a T antenna 60 to 80 ft long and 25 to 50 ft high, and 16 radials as long as its height.',
    (site) => ndbClassOf(site) === 'compass-locator',
  ),
  item(
    'ndb-plot-mh',
    '4-4c, 4-4d, Figure 4-2',
    'The MH beacon has room for a T antenna 120 to 250 ft long and 30 to 50 ft high, and 16 radials as long as its height.',
    (site) => ndbClassOf(site) === 'MH',
  ),
  item(
    'ndb-plot-h',
    '4-4c, 4-4d, Figure 4-2',
    'The H beacon has room for a T antenna 250 ft long and 50 to 70 ft high, and 16 radials as long as its height.',
    (site) => ndbClassOf(site) === 'H',
  ),
  item(
    'status-towered',
    '5-1b(1)',
    'Where there is a tower, it sees the status of each component in real time, and a procedure issues NOTAMs.',
    ({ study }) => study.airport?.towered !== false,
  ),
  item(
    'status-untowered',
    '5-1b(2), 5-1b(3)',
    'Where there is no tower, the status reaches a control point within 30 minutes if alternate minimums are published. Otherwise "ILS Unmonitored" is published.',
    ({ study }) => study.airport?.towered !== true,
  ),
  item(
    'power',
    '6-1, 6-3',
    'Each site has single-phase 120/240 V, underground on the airport, with its transformer on the side away from the antenna.',
  ),
  item(
    'standby-power',
    '6-4, 6-5',
    "Batteries and standby power meet Order 6950.2, and the airport's continuous power status is known.",
  ),
  item(
    'survey',
    '7-2a, 7-2b, 7-2c',
    'An engineer has studied the procedures and charts, and surveyed the site and its reflectors.',
  ),
  item(
    'liaison',
    '7-2d, 7-2e',
    'The airport manager and the real property office know of the proposed sites.',
  ),
  item(
    'concurrence',
    '7-3b, 7-4',
    'Flight Procedures, Airports and Operations concur before final engineering.',
  ),
  item(
    'site-test',
    '3-7d, 7-5',
    'Where the prediction is doubtful, a site test follows the first grading and clearing.',
  ),
];

export function checklistOf(site: Site): ChecklistItem[] {
  return CHECKLIST.filter(({ applies }) => applies?.(site) ?? true).map(({ id, paragraph, text }) => ({
    id,
    paragraph,
    text,
  }));
}
