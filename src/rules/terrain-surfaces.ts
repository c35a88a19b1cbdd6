// 1-11 and 3-9: terrain against the obstruction surfaces.
import { count, feet } from '../base/format.js';
import { familyOf, type Family } from '../criteria/surfaces/surface.js';
import { DEM_DISAGREES, demCaveat } from '../measure/dem-caveat.js';
import type { HighGround } from '../measure/scan.js';
import { judge, notAssessed, rounded, rulesOn, type Rule } from './rule.js';
import { aircraftCaveat, basisOfFamily, heightAgainst, scanUnder, STANDARDS } from './surface-standards.js';

function whyUnsure({ penetrationFt, accuracyFt, runwayAboveFt }: HighGround, offsetFt: number): string {
  if (offsetFt > 0) return DEM_DISAGREES;
  return penetrationFt <= accuracyFt
    ? `That is within the DEM's accuracy of ${feet(accuracyFt, 2)}.`
    : `But the DEM shows the runway itself ${feet(runwayAboveFt, 1)} above its profile there. Check the runway's elevations.`;
}

export function terrainRules(family: Family): Rule[] {
  const { name, paragraph, remedy, terrain: level } = STANDARDS[family];
  return rulesOn('obstructions', scanUnder(family), [
    {
      id: `terrain.${family}`,
      title: `Terrain against ${name}`,
      paragraph,
      level,
      check(scan, measurements, dim) {
        const { site, hasDem } = measurements;
        const { quality, missingShare } = scan.terrainUnder(family);
        if (quality.isEmpty || missingShare >= 1)
          return notAssessed(hasDem ? 'The DEM has no data under it.' : 'The study has no DEM.');
        const high = scan.highGround.filter(({ surface }) => familyOf(surface.kind) === family);
        const offsetFt = Math.max(0, site.airport.demOffsetFt ?? 0);
        const sure = high.filter(
          ({ penetrationFt, accuracyFt, runwayAboveFt }) =>
            penetrationFt > accuracyFt + Math.max(offsetFt, runwayAboveFt),
        );
        const worst = sure[0] ?? high[0];
        const hiddenFt = scan.hiddenFt(family);
        const hidden =
          hiddenFt >= 0.05 ? ` Up to ${feet(hiddenFt, 1)} would be lost in the DEM's noise.` : '';
        return judge(!worst, {
          ...(worst && { value: rounded(worst.penetrationFt, 'ft'), limit: 0, unit: 'ft', at: worst.point }),
          basis: basisOfFamily(measurements, family),
          found: worst
            ? `Terrain penetrates in ${count(sure.length || high.length, 'place')}; the worst is ${heightAgainst(worst.penetrationFt, worst.surface)}.`
            : `No terrain is found to penetrate.${hidden}`,
          remedy:
            family === 'part77'
              ? 'It is an obstruction: grade it, or mark and light it as an airspace study decides.'
              : family === 'terps'
                ? remedy
                : 'Grade it down.',
          passCaveat:
            demCaveat(quality, missingShare) ??
            ((site.airport.demOffsetFt !== undefined && DEM_DISAGREES) ||
              (hiddenFt > dim('terrain.hiddenFt') && 'That is too much noise to pass a site.') ||
              aircraftCaveat(site, family)),
          failCaveat:
            (worst && sure.length === 0 && whyUnsure(worst, offsetFt)) || aircraftCaveat(site, family),
        });
      },
    },
  ]);
}
