// 1-16: the same four rules protect the localizer and the glide slope.
import { unique } from '../../base/collections.js';
import { count, feet, list } from '../../base/format.js';
import type { Area } from '../../criteria/area.js';
import { vegetationArea, type CriticalArea } from '../../criteria/critical-areas.js';
import { verticesOf } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import { glideSlopeJetBlast, localizerJetBlast } from '../analyses/areas.js';
import { INCURSION_ROLES, type Incursion } from '../analyses/incursions.js';
import { objectsIn, type Entry } from '../analyses/nearby.js';
import type { Assessment } from '../assessment.js';
import type { SiteObject } from '../objects.js';
import type { Guess } from '../site/site.js';
import { glideSlopeOf } from './glide-slope.js';
import { judge, notAssessed, rulesOn, type Outcome, type Rule } from './rule.js';

interface Protected {
  antenna: Point;
  area: CriticalArea;
  incursions: Incursion[];
  jetBlast(): Area;
  /** Why the area cannot settle anything. */
  caveat?: string;
}

export function namesOf(entries: readonly { object: SiteObject }[]): string {
  return list(unique(entries.map(({ object }) => `${object.role.replace('-', ' ')} ${object.id}`)), 4);
}

export const placeOf = (entry: Entry | undefined): Outcome['at'] => entry && verticesOf(entry.part)[0];

function protectionRules(
  prefix: 'localizer' | 'glide-slope',
  turnsOn: Guess[],
  subjectOf: (assessment: Assessment) => Protected | Outcome,
): Rule[] {
  const name = prefix === 'localizer' ? 'Localizer' : 'Glide slope';
  return rulesOn(prefix, subjectOf, [
    {
      id: `${prefix}.critical-area`,
      title: `${name} critical area clear`,
      paragraph: '1-16b, 1-16f, 1-16h(1)',
      level: 'should',
      turnsOn,
      check({ area, incursions, caveat }, { site }) {
        const entering = incursions.filter(({ object }) => object.role !== 'apron');
        const given = INCURSION_ROLES.filter((role) => role !== 'apron' && site.data.roles.has(role));
        if (given.length === 0)
          return notAssessed('The study has no taxiway, road, railroad or building layer.');
        return judge(entering.length === 0, {
          ...{
            value: entering.length,
            limit: 0,
            unit: 'incursions',
            basis: area.basis,
            at: entering[0]?.polygons[0]?.[0]?.[0],
          },
          found: `The ${feet(area.lengthFt)} by ${feet(area.widthFt)} area is entered by ${entering.length > 0 ? namesOf(entering) : `no ${given.join(' or ')}`}.`,
          remedy:
            'Move the antenna; or mark hold lines, control the traffic, and have permanent objects modelled or flight inspected.',
          doubt: caveat ?? (!given.includes('taxiway') && 'But the study has no taxiway layer.'),
          excuse: caveat,
        });
      },
    },
    {
      id: `${prefix}.parking`,
      title: `No parking in the ${name.toLowerCase()} critical area`,
      paragraph: '1-16f(1)',
      level: 'must',
      turnsOn,
      check({ area, incursions, caveat }, { site }) {
        if (!site.data.roles.has('apron')) return notAssessed('The study has no apron layer.');
        const aprons = incursions.filter(({ object }) => object.role === 'apron');
        return judge(aprons.length === 0, {
          ...{
            value: aprons.length,
            limit: 0,
            unit: 'aprons',
            basis: area.basis,
            at: aprons[0]?.polygons[0]?.[0]?.[0],
            doubt: caveat,
            excuse: caveat,
          },
          found: `The area is entered by ${aprons.length > 0 ? namesOf(aprons) : 'no apron'}.`,
          remedy: 'Close that part to parking, or move the antenna.',
        });
      },
    },
    {
      id: `${prefix}.jet-blast`,
      title: `Jet blast on the ${name.toLowerCase()}`,
      paragraph: '1-16e',
      level: 'must',
      check({ jetBlast }, { site: { data } }, dim) {
        if (!data.roles.has('taxiway') && !data.roles.has('apron'))
          return notAssessed('The study has no taxiway or apron layer.');
        const near = objectsIn(data.objects, ['taxiway', 'apron'], jetBlast().polygons);
        return judge(near.length === 0, {
          ...{ value: near.length, limit: 0, unit: 'features', at: placeOf(near[0]) },
          found: `Within ${feet(dim('jetBlast.radiusFt'))} of the antenna or its shelter: ${near.length > 0 ? namesOf(near) : 'no taxiway or apron'}.`,
          remedy: '',
          excuse: 'Confirm that no jet there points its exhaust at them.',
        });
      },
    },
    {
      id: `${prefix}.vegetation`,
      title: `Vegetation near the ${name.toLowerCase()}`,
      paragraph: '1-16g',
      level: 'should',
      turnsOn,
      check({ area, antenna, caveat }, { site: { data } }, dim) {
        if (!data.roles.has('vegetation')) return notAssessed('The study has no vegetation layer.');
        const limit = dim('vegetation.heightFt');
        const control = vegetationArea(dim, area, antenna);
        const inside = objectsIn(data.objects, ['vegetation'], control.polygons);
        const heightOf = ({ object, part }: Entry): number => {
          const [alongFt, rightFt, zFt] = verticesOf(part)[0]!;
          return (
            object.heightFt ?? (object.elevationFt ?? zFt ?? NaN) - data.ground.elevationFt(alongFt, rightFt)
          );
        };
        const tall = inside.filter((entry) => heightOf(entry) > limit);
        const unknown = inside.filter((entry) => Number.isNaN(heightOf(entry)));
        const value = inside.reduce((tallest, entry) => Math.max(tallest, heightOf(entry) || 0), 0);
        return judge(tall.length === 0, {
          ...{
            value: Math.round(10 * value) / 10,
            limit,
            unit: 'ft',
            basis: control.basis,
            at: placeOf(tall[0] ?? unknown[0]),
            excuse: caveat,
          },
          found: `Over ${feet(limit)} high in the control area: ${tall.length > 0 ? namesOf(tall) : 'nothing known'}.`,
          remedy: 'Cut it, and put the limit in the lease. No crops may be grown there.',
          doubt:
            caveat ??
            (unknown.length > 0 &&
              `But the height of ${count(unknown.length, 'feature')} there is not known.`),
        });
      },
    },
  ]);
}

export const LOCALIZER_PROTECTION_RULES = protectionRules(
  'localizer',
  ['localizer.array', 'aircraft'],
  (assessment) => ({
    antenna: assessment.site.localizer.point,
    area: assessment.localizerArea(),
    incursions: assessment.localizerIncursions(),
    jetBlast: () => localizerJetBlast(assessment.site),
  }),
);

export const GLIDE_SLOPE_PROTECTION_RULES = protectionRules(
  'glide-slope',
  ['glideSlope.type', 'aircraft'],
  (assessment) => {
    const glideSlope = glideSlopeOf(assessment);
    if ('status' in glideSlope) return glideSlope;
    const areas = assessment.glideSlopeAreas();
    return {
      antenna: glideSlope.point,
      area: areas[0]!,
      // 1-16b(3): vehicles need keep out of the smallest area only.
      incursions: assessment
        .glideSlopeIncursions()
        .filter(({ object, area }) => area === (object.role === 'road' ? areas.at(-1) : areas[0])),
      jetBlast: () => glideSlopeJetBlast(assessment.site, glideSlope),
      caveat:
        glideSlope.endFire &&
        'The end-fire area is our construction, and the real one may differ: check Figure 1-4.',
    };
  },
);
