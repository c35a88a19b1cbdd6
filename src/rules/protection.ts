// 1-16: the same four rules protect the localizer and the glide slope.
import { maxBy, unique } from '../base/collections.js';
import { count, feet, list } from '../base/format.js';
import type { Area } from '../criteria/area.js';
import { vegetationArea, type CriticalArea } from '../criteria/critical-areas.js';
import { verticesOf } from '../geo/plane.js';
import type { Point, Polygon } from '../geo/shapes.js';
import { glideSlopeJetBlast, localizerJetBlast } from '../site/areas.js';
import { INCURSION_ROLES, type Incursion } from '../measure/incursions.js';
import { objectsIn, type Entry } from '../measure/nearby.js';
import type { Assessment } from '../measure/measurements.js';
import type { Thing } from '../airport/thing.js';
import type { Guess, Site } from '../site/site.js';
import { glideSlopeOf } from './glide-slope.js';
import { advise, atMost, judge, notAssessed, rounded, rulesOn, type Outcome, type Rule } from './rule.js';

interface Protected {
  antenna: Point;
  area: CriticalArea;
  incursions: Incursion[];
  jetBlast(): Area;
  /** How far it stands behind a jet that takes off the other way. */
  takeOffFt?: number;
  /** Why the area cannot settle anything. */
  caveat?: string;
}

export function namesOf(entries: readonly { object: Thing }[]): string {
  return list(unique(entries.map(({ object }) => `${object.role.replace('-', ' ')} ${object.id}`)), 4);
}

export const placeOf = (entry: Entry | undefined): Outcome['at'] => entry && verticesOf(entry.part)[0];

/** The vegetation in an area. A height is NaN where it is not known, and only as good as the DEM where that gave it. */
export function plantsIn(
  { data: { objects, ground } }: Site,
  area: readonly Polygon[],
): (Entry & { heightFt: number; accuracyFt: number })[] {
  return objectsIn(objects, ['vegetation'], area).map(({ object, part }) => {
    const [alongFt, rightFt, zFt] = verticesOf(part)[0]!;
    const topFt = object.elevationFt ?? zFt ?? NaN;
    return {
      object,
      part,
      heightFt: rounded(object.heightFt ?? topFt - ground.elevationFt(alongFt, rightFt), 'ft'),
      accuracyFt: object.heightFt === undefined ? (ground.demAt(alongFt, rightFt)?.accuracyFt ?? 0) : 0,
    };
  });
}

function takeOffFt({ localizer: { point, alignment }, runway }: Site): number | undefined {
  return alignment === 'centreline' && point[0] >= runway.lengthFt ? point[0] - runway.lengthFt : undefined;
}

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
      paragraph: `1-16b, ${prefix === 'localizer' ? '1-16c' : '1-16d'}, 1-16f, 1-16h(1)`,
      level: 'should',
      turnsOn,
      reads: INCURSION_ROLES.filter((role) => role !== 'apron'),
      check({ area, incursions, caveat }, { site }) {
        const entering = incursions.filter(({ object }) => object.role !== 'apron');
        const given = INCURSION_ROLES.filter((role) => role !== 'apron' && site.data.roles.has(role));
        if (given.length === 0)
          return notAssessed('The study has no taxiway, road, railroad or building layer.');
        return judge(entering.length === 0, {
          value: entering.length,
          limit: 0,
          unit: 'incursions',
          basis: area.basis,
          at: entering[0]?.polygons[0]?.[0]?.[0],
          found: `The ${feet(area.lengthFt)} by ${feet(area.widthFt)} area is entered by ${entering.length > 0 ? namesOf(entering) : `no ${list(given).replace(' and ', ' or ')}`}.`,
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
      reads: ['apron'],
      level: 'must',
      turnsOn,
      check({ area, incursions, caveat }, { site }) {
        if (!site.data.roles.has('apron')) return notAssessed('The study has no apron layer.');
        const aprons = incursions.filter(({ object }) => object.role === 'apron');
        return judge(aprons.length === 0, {
          value: aprons.length,
          limit: 0,
          unit: 'aprons',
          basis: area.basis,
          at: aprons[0]?.polygons[0]?.[0]?.[0],
          doubt: caveat,
          excuse: caveat,
          found: `The area is entered by ${aprons.length > 0 ? namesOf(aprons) : 'no apron'}.`,
          remedy: 'Close that part to parking, or move the antenna.',
        });
      },
    },
    {
      id: `${prefix}.jet-blast`,
      title: `Jet blast on the ${name.toLowerCase()}`,
      paragraph: '1-16e',
      reads: ['taxiway', 'apron'],
      level: 'must',
      check({ jetBlast, takeOffFt = Infinity, antenna }, { site: { data } }, dim) {
        const radiusFt = dim('jetBlast.radiusFt');
        if (rounded(takeOffFt, 'ft') < radiusFt)
          return advise(false, {
            value: rounded(takeOffFt, 'ft'),
            limit: radiusFt,
            unit: 'ft',
            at: antenna,
            found: `A jet taking off from the stop end points its exhaust at the array from ${feet(takeOffFt)}.`,
            advice: `Move the array out, or confirm that no jet's engines come within ${feet(radiusFt)} of it.`,
          });
        if (!data.roles.has('taxiway') && !data.roles.has('apron'))
          return notAssessed('The study has no taxiway or apron layer.');
        const near = objectsIn(data.objects, ['taxiway', 'apron'], jetBlast().polygons);
        return advise(near.length === 0, {
          value: near.length,
          limit: 0,
          unit: 'features',
          at: placeOf(near[0]),
          found: `Within ${feet(radiusFt)} of the antenna or its shelter: ${near.length > 0 ? namesOf(near) : 'no taxiway or apron'}.`,
          advice: 'Confirm that no jet there points its exhaust at them.',
          doubt: !data.roles.has('taxiway') && 'But the study has no taxiway layer.',
        });
      },
    },
    {
      id: `${prefix}.vegetation`,
      title: `Vegetation near the ${name.toLowerCase()}`,
      paragraph: '1-16g',
      reads: ['vegetation'],
      level: 'should',
      turnsOn,
      check({ area, antenna, caveat }, { site }, dim) {
        if (!site.data.roles.has('vegetation')) return notAssessed('The study has no vegetation layer.');
        const limit = dim('vegetation.heightFt');
        const control = vegetationArea(dim, area, antenna);
        const plants = plantsIn(site, control.polygons);
        const tall = plants.filter(({ heightFt }) => heightFt > limit);
        // A height that is NaN compares false, so it is unsure.
        const unsure = plants.filter(
          ({ heightFt, accuracyFt }) => !(Math.abs(heightFt - limit) >= accuracyFt),
        );
        const tallest = maxBy(plants, ({ heightFt }) => heightFt || 0);
        const unknown = `But the height of ${count(unsure.length, 'feature')} there is not known well enough to tell.`;
        return atMost(tallest?.heightFt || 0, limit, 'ft', {
          basis: control.basis,
          at: placeOf(tall.length > 0 ? tallest : unsure[0]),
          found: `Over ${feet(limit)} high in the control area: ${tall.length > 0 ? namesOf(tall) : 'nothing known'}.`,
          remedy: 'Cut it, and put the limit in the lease. No crops may be grown there.',
          doubt: caveat ?? (unsure.length > 0 && unknown),
          excuse: caveat ?? (tall.every((plant) => unsure.includes(plant)) && unknown),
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
    takeOffFt: takeOffFt(assessment.site),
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
