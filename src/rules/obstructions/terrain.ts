// 1-11 and 3-9: terrain against the obstruction surfaces.
import { count, feet } from '../../base/format.js';
import { weigh } from '../../base/weigh.js';
import type { Family } from '../../criteria/surfaces/surface.js';
import { ifStrictest } from '../../measure/obstructions/ceilings.js';
import type { HighGround } from '../../measure/scan.js';
import { groundRemedy, poorGround, SHIFTED_DEM, until, type Caveat } from '../../results/caveat.js';
import { judge, notAssessed, rounded, rulesOn, type Rule } from '../rule.js';
import {
  aircraftCaveat,
  basisOfFamily,
  classNeeds,
  heightAgainst,
  missingRunwayCaveat,
  scanUnder,
  STANDARDS,
  UNLESS_VISUAL,
} from './surface-standards.js';

/** What penetrates these surfaces may be a mountain, so nobody is told to grade it. */
const TERRAIN_REMEDIES: Partial<Record<Family, string>> = {
  part77: 'Refer that terrain to an airspace study, which decides whether it must be marked or lighted.',
  terps:
    'Ask the Flight Procedures Team whether a steeper path, a displaced threshold or higher minimums would clear it (3-10).',
};

function whyUnsure({ penetrationFt, errorFt, runwayAboveFt }: HighGround, offsetFt: number): Caveat {
  if (offsetFt > 0) return SHIFTED_DEM;
  return penetrationFt <= errorFt
    ? until('ground-survey', `That is within the ${feet(errorFt, 1)} by which the DEM may be out.`)
    : until(
        ['runway-profile', 'matching-dem'],
        `But the DEM shows the runway itself ${feet(runwayAboveFt, 1)} above its profile there. Check the runway's elevations.`,
      );
}

export function terrainRules(family: Family): Rule[] {
  const { name, paragraph, terrain: level } = STANDARDS[family];
  return rulesOn('obstructions', scanUnder(family), [
    {
      id: `terrain.${family}`,
      title: `Terrain clear of ${name}`,
      paragraph,
      level,
      isOfAirport: family === 'part77',
      check({ under }, measurements, dim) {
        const { site, hasDem } = measurements;
        const { high, quality, nearQuality, missingShare, hiddenFt } = under()!;
        if (quality.isEmpty || missingShare >= 1)
          return notAssessed(
            hasDem ? `The DEM has no data under ${name}.` : 'The study has no DEM.',
            'fine-dem',
          );

        const offsetFt = Math.max(0, site.airport.demOffsetFt ?? 0);
        const over = high.filter(
          ({ penetrationFt, errorFt, runwayAboveFt }) =>
            weigh(penetrationFt, errorFt + Math.max(offsetFt, runwayAboveFt)) === 'over',
        );
        const sure = over.filter(({ penetrationFt, errorFt, easedFt }) => penetrationFt - easedFt > errorFt);
        const worst = sure[0] ?? high[0];
        const { errorFt: profileErrorFt = 0 } = site.airport.centerline;
        const strictest = under(true);
        const hidden =
          hiddenFt >= 0.05 ? ` Up to ${feet(hiddenFt, 1)} would be lost in the DEM's noise.` : '';
        return judge(!worst, {
          ...(worst && {
            value: rounded(worst.penetrationFt, 'ft'),
            limit: 0,
            unit: 'ft',
            at: site.airport.axes.measure(worst.point),
          }),
          spots: high.map(({ point, penetrationFt }) => ({
            point: site.airport.axes.measure(point),
            excessFt: penetrationFt,
          })),
          basis: basisOfFamily(measurements, family),
          found: worst
            ? `Terrain penetrates ${name} in ${count(sure.length || high.length, 'place')}. At worst it is ${heightAgainst(worst.penetrationFt, worst.surface)}.`
            : `No terrain is found to penetrate ${name}.${hidden}`,
          remedy: TERRAIN_REMEDIES[family] ?? groundRemedy(quality, 'Grade that ground down to the surface.'),
          passCaveat: [
            poorGround(nearQuality, missingShare),
            strictest &&
              (strictest.high.length > 0 || poorGround(strictest.nearQuality, strictest.missingShare)) &&
              until(
                classNeeds(site),
                `But terrain ${strictest.high.length > 0 ? 'does' : 'may'} penetrate ${ifStrictest(site)}.`,
              ),
            site.airport.demOffsetFt !== undefined && SHIFTED_DEM,
            profileErrorFt > quality.accuracyFt &&
              until(
                ['runway-profile', 'matching-dem'],
                `But the runway's elevations may be ${feet(profileErrorFt, 1)} out. Check them against the DEM.`,
              ),
            missingRunwayCaveat(site, family),
            hiddenFt > dim('terrain.hiddenFt') &&
              until('ground-survey', 'That is too much noise to pass a site.'),
            aircraftCaveat(site, family),
          ],
          failCaveat: [
            worst && sure.length === 0 && (over.length > 0 ? UNLESS_VISUAL : whyUnsure(worst, offsetFt)),
            aircraftCaveat(site, family),
          ],
        });
      },
    },
  ]);
}
