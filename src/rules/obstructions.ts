// 1-11 and 3-9: objects and the ILS's own shelters against the obstruction surfaces.
import { nameOf } from '../airport/thing.js';
import { maxBy } from '../base/collections.js';
import { capitalized, count, feet, list } from '../base/format.js';
import { weakest } from '../criteria/basis.js';
import { FAMILIES, type Family } from '../criteria/surfaces/surface.js';
import { tailsThrough } from '../measure/aircraft-tails.js';
import { UNDER_SURFACES, type FamilyTally, type ThingCount } from '../measure/clearance.js';
import { componentMargin } from '../measure/component-margin.js';
import type { Measurements } from '../measure/measurements.js';
import { SHIFTED_DEM, until } from './caveat.js';
import {
  atMost,
  judge,
  NO_ELEVATIONS,
  notAssessed,
  rounded,
  rulesOn,
  type Outcome,
  type Rule,
} from './rule.js';
import { aircraftCaveat, basisOfFamily, heightAgainst, scanUnder, STANDARDS } from './surface-standards.js';
import { terrainRules } from './terrain-surfaces.js';
import { groundError, groundNote, namesOf } from './things.js';

function objectsOutcome(tally: FamilyTally, family: Family, measurements: Measurements): Outcome {
  const { site } = measurements;
  const { things, fixed, penetrating, close, unknown, onDem, onPoorDem, onAssumedGround, worstSure } = tally;
  const { name } = STANDARDS[family];
  const hasObstacles = measurements.inventory().rolesMapped(['stands']).includes('obstacle');
  if (unknown.count > 0 && unknown.count === things)
    return {
      ...notAssessed(
        `${capitalized(namesOf(unknown.first))} ${things > 1 ? 'lie' : 'lies'} under ${name}, and ${things > 1 ? 'have' : 'has'} no known height.`,
        'object-survey',
        ...(hasObstacles ? [] : (['obstacles'] as const)),
      ),
      things: unknown.first,
    };
  const worst = worstSure ?? tally.worst;
  const assumed = worst?.isGroundAssumed
    ? ` That is on ground taken as level with the nearest runway, to within ${feet(worst.errorFt)}.`
    : '';
  const highest = worst
    ? ` The ${penetrating.count > 0 ? 'worst' : 'nearest'} is ${nameOf(worst.thing)}, ${heightAgainst(worst.penetrationFt, worst.surface)}.${assumed}`
    : '';
  const others = penetrating.first.filter((thing) => thing !== worst?.thing).map(nameOf);
  const also =
    others.length > 0 && penetrating.count <= 5
      ? ` The ${others.length > 1 ? 'others are' : 'other is'} ${list(others)}.`
      : '';
  const exempt =
    fixed > 0
      ? ` This leaves out ${count(fixed, 'part of the ILS or light', 'parts of the ILS and lights')}, fixed by function.`
      : '';
  const tails = penetrating.count === 0 ? tailsThrough(measurements, family) : [];
  const some = ({ count: n, first }: ThingCount): string => (n > 3 ? count(n, 'object') : namesOf(first));
  return judge(penetrating.count === 0, {
    ...(worst && { value: rounded(worst.penetrationFt, 'ft'), limit: 0, unit: 'ft', at: worst.point }),
    basis: weakest(basisOfFamily(measurements, family), worst?.isGroundAssumed ? 'constructed' : 'order'),
    found:
      things === 0
        ? `No object in the study lies under ${name}.${exempt}`
        : `Of ${count(things, 'object')} under ${name}, ${penetrating.count === 0 ? 'none penetrates' : count(penetrating.count, 'penetrates', 'penetrate')}.${highest}${also}${exempt}`,
    remedy: STANDARDS[family].remedy,
    things:
      penetrating.count > 0
        ? [worst!.thing, ...penetrating.first]
        : [...unknown.first, ...close.first, ...tails],
    passCaveat: [
      unknown.count > 0 &&
        until('object-survey', `But ${some(unknown)} ${unknown.count > 1 ? 'have' : 'has'} no known height.`),
      onAssumedGround > 0 &&
        until(
          'fine-dem',
          `But no DEM gives the ground under ${count(onAssumedGround, 'object')}, so it was taken as level with the nearest runway.`,
        ),
      onDem > 0 && site.airport.demOffsetFt !== undefined && SHIFTED_DEM,
      close.count > 0 &&
        until(
          'object-survey',
          `But ${some(close)} ${close.count > 1 ? 'clear' : 'clears'} the surface by less than the accuracy of the height and position.`,
        ),
      tails.length > 0 &&
        until(
          'engineer',
          `But the tail of an aircraft on ${namesOf(tails)} would penetrate. Confirm that none stands there during an approach.`,
        ),
      onPoorDem > 0 && until('fine-dem', 'But some heights rest on a DEM too coarse to pass a site.'),
      aircraftCaveat(site, family),
      !hasObstacles && until('obstacles', 'But the study has no obstacle layer.'),
    ],
    failCaveat: [
      !worstSure &&
        (worst?.isGroundAssumed
          ? until('fine-dem', 'A DEM, or its top above sea level, would settle it.')
          : until(
              'object-survey',
              `That is within the ${feet(worst?.errorFt ?? 0, 1)} accuracy of its height.`,
            )),
      aircraftCaveat(site, family),
    ],
  });
}

function objectRules(family: Family): Rule[] {
  const { name, paragraph, objects: level } = STANDARDS[family];
  return rulesOn('obstructions', scanUnder(family), [
    {
      id: `obstructions.${family}`,
      title: `Objects clear of ${name}`,
      paragraph,
      level,
      reads: UNDER_SURFACES,
      check: (scan, measurements) =>
        measurements.inventory().maps(...UNDER_SURFACES)
          ? objectsOutcome(scan.tallies![family], family, measurements)
          : notAssessed('The study has no layer of obstacles or other standing objects.', 'obstacles'),
    },
  ]);
}

export const OBSTRUCTION_RULES: Rule[] = [
  ...FAMILIES.flatMap((family) => [...objectRules(family), ...terrainRules(family)]),
  ...rulesOn(
    'obstructions',
    (measurements) => (measurements.site.runway.source === 'none' ? NO_ELEVATIONS : measurements),
    [
      {
        id: 'shelters.obstruction',
        title: 'Shelters clear of the OFZ and the POCS',
        paragraph: '1-11, 3-7c(2)(a)',
        level: 'must',
        turnsOn: ['aircraft', 'glideSlope.type'],
        check({ site, surfaces, components }) {
          const shelters = components().filter(({ kind }) => kind.endsWith('shelter'));
          const margins = shelters.flatMap((shelter) => {
            const margin = componentMargin(surfaces, shelter, ['ofz', 'pocs']);
            return margin ? [{ shelter, ...margin }] : [];
          });
          const unplaced = (['localizer-shelter', 'glide-slope-shelter'] as const).filter((need) => {
            const facility = need === 'localizer-shelter' ? site.localizer : site.glideSlope;
            return facility && !facility.proposed && facility.shelter.proposed;
          });
          const worst = maxBy(margins, ({ penetrationFt }) => penetrationFt);
          if (unplaced.length > 0 && !(worst && !worst.shelter.proposed && worst.penetrationFt > 0))
            return notAssessed('The study does not give the position of every shelter.', ...unplaced);
          if (!worst) return { status: 'pass', found: 'No shelter stands under the OFZ or the POCS.' };
          return atMost(worst.penetrationFt, 0, 'ft', {
            found: `The top of the ${worst.shelter.label.toLowerCase()} is ${heightAgainst(worst.penetrationFt, worst.surface)}.${groundNote(worst.shelter)}`,
            remedy: 'Move the shelter farther from the centerline.',
            error: groundError(worst.shelter),
            basis: worst.surface.basis,
            at: worst.shelter.point,
          });
        },
      },
    ],
  ),
];
