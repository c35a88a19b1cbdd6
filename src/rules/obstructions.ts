// 1-11 and 3-9: objects, terrain and the ILS's own components against the obstruction surfaces.
import { maxBy } from '../base/collections.js';
import { count, feet } from '../base/format.js';
import { weakest } from '../criteria/basis.js';
import { FAMILIES, familyOf, labelOf, type Family, type Surface } from '../criteria/surfaces/surface.js';
import { FINE_CELL_FT } from '../terrain/dem.js';
import { TESTED_ROLES } from '../measure/clearance.js';
import { componentMargin } from '../measure/component-margin.js';
import type { Assessment } from '../measure/measurements.js';
import type { Site } from '../site/site.js';
import {
  atMost,
  doubtOf,
  judge,
  NO_ELEVATIONS,
  notApplicable,
  notAssessed,
  rounded,
  rulesOn,
  SHIFTED,
  type Outcome,
  type Rule,
} from './rule.js';

interface Standard {
  name: string;
  paragraph: string;
  objects: Rule['level'];
  terrain: Rule['level'];
  absent?: string;
  remedy: string;
}

const STANDARDS: Record<Family, Standard> = {
  part77: {
    name: 'Part 77',
    paragraph: '1-10b, 14 CFR 77.19',
    objects: 'should',
    terrain: 'should',
    remedy: 'Each is an obstruction: remove, lower, or mark and light it as an airspace study decides.',
  },
  ofz: {
    name: 'the OFZ',
    paragraph: '3-7c(1)(c), AC 150/5300-13',
    objects: 'must',
    terrain: 'should',
    remedy: 'Clear it of all but frangible aids that are fixed by function.',
  },
  pocs: {
    name: 'the POCS',
    paragraph: '3-7c(2)(d)',
    objects: 'must',
    terrain: 'must',
    absent: 'Only Category II and III have a POCS.',
    remedy: 'Remove or lower what penetrates.',
  },
  terps: {
    name: 'W, X and Y',
    paragraph: '3-9, Order 8260.3E',
    objects: 'must',
    terrain: 'must',
    absent: 'A localizer-only approach has no precision final.',
    remedy: 'Remove it, displace the threshold, or raise the angle or the minimums (3-10).',
  },
};

const standing = (aboveFt: number, surface: Surface): string =>
  `${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} the ${labelOf(surface).replace(/^(Runway|Inner|Precision)/, (word) => word.toLowerCase())}`;

/** The OFZ's shape depends on the aircraft, and the terrain is scanned only once. */
const aircraftCaveat = (site: Site, family: Family): string | false =>
  family === 'ofz' && site.guesses.includes('aircraft') && 'That is for a default aircraft: give "aircraft".';

function familyRules(family: Family): Rule[] {
  const { name, paragraph, remedy, absent, ...levels } = STANDARDS[family];
  const subjectOf = (assessment: Assessment): Assessment | Outcome => {
    if (absent && assessment.surfaces.of(family).length === 0) return notApplicable(absent);
    return assessment.site.runway.source === 'none' ? NO_ELEVATIONS : assessment;
  };
  const basisOf = ({ surfaces }: Assessment): Outcome['basis'] =>
    weakest(...surfaces.of(family).map(({ basis }) => basis));
  return rulesOn('obstructions', subjectOf, [
    {
      id: `obstructions.${family}`,
      title: `Objects against ${name}`,
      paragraph,
      level: levels.objects,
      reads: TESTED_ROLES,
      check(assessment) {
        const { site, scan } = assessment;
        if (!TESTED_ROLES.some((role) => site.data.roles.has(role)))
          return notAssessed('The study has no layer of obstacles or other standing objects.');
        const { objects, penetrations, surePenetrations, close, unknown, onGround, worst } =
          scan!.tallies![family];
        if (unknown > 0 && unknown === objects)
          return notAssessed(`${count(unknown, 'object')} under it, with no known height.`);
        const highest = worst
          ? ` The ${penetrations > 0 ? 'worst' : 'nearest'} is ${worst.object.id}, ${standing(worst.penetrationFt, worst.surface)}.`
          : '';
        const shifted = onGround > 0 && site.data.demOffsetFt !== undefined && SHIFTED;
        const coarse =
          onGround > 0 &&
          site.data.ground.dems.every(({ lattice }) => lattice.cellFt > FINE_CELL_FT) &&
          'But some heights rest on a DEM too coarse to pass a site.';
        return judge(penetrations === 0, {
          ...(worst && { value: rounded(worst.penetrationFt, 'ft'), limit: 0, unit: 'ft', at: worst.point }),
          basis: basisOf(assessment),
          found:
            objects === 0
              ? 'No object in the study lies under it.'
              : `Of ${count(objects, 'object')} under it, ${penetrations === 0 ? 'none penetrates' : count(penetrations, 'penetrates', 'penetrate')}.${highest}`,
          remedy,
          doubt:
            (unknown > 0 && `But ${count(unknown, 'has', 'have')} no known height.`) ||
            (close > 0 &&
              `But ${count(close, 'clears', 'clear')} it by less than the accuracy of the height.`) ||
            shifted ||
            coarse ||
            aircraftCaveat(site, family) ||
            (!site.data.roles.has('obstacle') && 'But the study has no obstacle layer.'),
          excuse:
            (surePenetrations === 0 && 'That is within the accuracy of the DEM under it.') ||
            aircraftCaveat(site, family),
        });
      },
    },
    {
      id: `terrain.${family}`,
      title: `Terrain against ${name}`,
      paragraph,
      level: levels.terrain,
      check(assessment) {
        const { site, scan, hasDem } = assessment;
        const { quality, missingShare } = scan!.terrainUnder(family);
        if (quality.isEmpty || missingShare >= 1)
          return notAssessed(hasDem ? 'The DEM has no data under it.' : 'The study has no DEM.');
        const high = scan!.highGround.filter(({ surface }) => familyOf(surface.kind) === family);
        const offsetFt = Math.max(0, site.data.demOffsetFt ?? 0);
        const sure = high.filter(({ penetrationFt, accuracyFt }) => penetrationFt > accuracyFt + offsetFt);
        const worst = sure[0] ?? high[0];
        return judge(!worst, {
          ...(worst && { value: rounded(worst.penetrationFt, 'ft'), limit: 0, unit: 'ft', at: worst.point }),
          basis: basisOf(assessment),
          found: worst
            ? `Terrain penetrates in ${count(sure.length || high.length, 'place')}; the worst is ${standing(worst.penetrationFt, worst.surface)}.`
            : 'No terrain is found to penetrate.',
          remedy:
            family === 'part77'
              ? 'It is an obstruction: grade it, or mark and light it as an airspace study decides.'
              : family === 'terps'
                ? remedy
                : 'Grade it down.',
          doubt:
            doubtOf(quality, missingShare) ??
            ((site.data.demOffsetFt !== undefined && SHIFTED) || aircraftCaveat(site, family)),
          excuse:
            (sure.length === 0 &&
              (offsetFt > 0
                ? SHIFTED
                : `That is within the DEM's accuracy of ${feet(worst?.accuracyFt ?? 0, 2)}.`)) ||
            aircraftCaveat(site, family),
        });
      },
    },
  ]);
}

export const OBSTRUCTION_RULES: Rule[] = [
  ...FAMILIES.flatMap(familyRules),
  ...rulesOn(
    'obstructions',
    (assessment) => (assessment.site.runway.source === 'none' ? NO_ELEVATIONS : assessment),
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
          const invented = [site.localizer, site.glideSlope].some(
            (facility) => facility && !facility.proposed && facility.shelter.proposed,
          );
          const worst = maxBy(margins, ({ penetrationFt }) => penetrationFt);
          if (invented && !(worst && !worst.shelter.proposed && worst.penetrationFt > 0))
            return notAssessed('Give each shelter a position.');
          if (!worst) return { status: 'pass', message: 'No shelter stands under either.' };
          return atMost(worst.penetrationFt, 0, 'ft', {
            found: `The top of the ${worst.shelter.label.toLowerCase()} is ${standing(worst.penetrationFt, worst.surface)}.`,
            remedy: 'Move it farther from the centreline.',
            basis: worst.surface.basis,
            at: worst.shelter.point,
          });
        },
      },
    ],
  ),
];
