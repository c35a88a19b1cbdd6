// 1-16: the same rules protect the localizer and the glide slope.
import { STANDS_OR_CARRIES, thingHas } from '../airport/traits.js';
import { maxBy } from '../base/collections.js';
import { capitalized, feet } from '../base/format.js';
import type { Area } from '../criteria/area.js';
import { vegetationArea, type CriticalArea } from '../criteria/critical-areas.js';
import { boundsOf } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import type { Incursion } from '../measure/incursions.js';
import type { Measurements } from '../measure/measurements.js';
import { heightOf, risesAbove } from '../measure/tops.js';
import { glideSlopeJetBlast, localizerJetBlast } from '../site/areas.js';
import type { Guess, Site } from '../site/site.js';
import { NO_TAXIWAYS, until, type Caveat } from './caveat.js';
import { glideSlopeOf } from './glide-slope.js';
import { holdLinesMarked } from './hold-lines.js';
import { advise, atMost, judge, notAssessed, rounded, rulesOn, type Outcome, type Rule } from './rule.js';
import { lookedAt, namesOf, placeOf, strayCaveat, thingsOf } from './things.js';

interface Protected {
  antenna: Point;
  area: CriticalArea;
  incursions: Incursion[];
  jetBlast(): Area;
  /** How far it stands behind a jet that takes off the other way. */
  takeOffFt?: number;
  /** Why the area cannot settle anything. */
  caveat?: Caveat;
}

function takeOffFt({ localizer: { point, alignment }, runway }: Site): number | undefined {
  return alignment === 'centreline' && point[0] >= runway.lengthFt ? point[0] - runway.lengthFt : undefined;
}

function protectionRules(
  prefix: 'localizer' | 'glide-slope',
  turnsOn: Guess[],
  subjectOf: (measurements: Measurements) => Protected | Outcome,
): Rule[] {
  const name = prefix === 'localizer' ? 'Localizer' : 'Glide slope';
  return rulesOn(prefix, subjectOf, [
    {
      id: `${prefix}.critical-area`,
      title: `${name} critical area clear`,
      paragraph: `1-16b, ${prefix === 'localizer' ? '1-16c' : '1-16d'}, 1-16f, 1-16h(1)`,
      level: 'should',
      turnsOn,
      reads: STANDS_OR_CARRIES,
      check({ area, incursions, caveat }, { inventory }) {
        const things = thingsOf(incursions);
        if (things.length === 0 && !inventory().maps(...STANDS_OR_CARRIES))
          return notAssessed(
            'The study has no layer of taxiways, roads or standing objects.',
            'taxiways',
            ...(caveat?.waitsFor ?? []),
          );
        const size = `${feet(area.lengthFt)} by ${feet(area.widthFt)} critical area`;
        const strays = things.length > 0 ? [] : inventory().perhapsInside(['stands'], area.polygons);
        return atMost(things.length, 0, 'incursions', {
          basis: area.basis,
          at: placeOf(incursions[0]),
          things: [...things, ...strays],
          found:
            things.length > 0
              ? `${capitalized(namesOf(things))} ${things.length > 1 ? 'enter' : 'enters'} the ${size}.`
              : `Nothing that is mapped enters the ${size}. ${lookedAt(inventory(), STANDS_OR_CARRIES)}`,
          remedy:
            'Move the antenna. Otherwise mark hold lines, control the traffic, and have permanent objects modeled or flight inspected.',
          passCaveat: [caveat, strayCaveat(strays), !inventory().maps('is-taxiway') && NO_TAXIWAYS],
          failCaveat: [
            caveat,
            incursions.every(({ mayBeLow }) => mayBeLow) &&
              until(
                'object-survey',
                'But the height of that vegetation is not known well enough to tell it from grass.',
              ),
          ],
        });
      },
    },
    {
      id: `${prefix}.hold-lines`,
      title: `Holding positions at the ${name.toLowerCase()} critical area`,
      paragraph: '1-16h(1)',
      reads: ['is-taxiway', 'marks-hold'],
      level: 'should',
      turnsOn,
      check: ({ area, incursions, caveat }, layout) => holdLinesMarked(layout, area, incursions, caveat),
    },
    {
      id: `${prefix}.parking`,
      title: `No parking in the ${name.toLowerCase()} critical area`,
      paragraph: '1-16f(1)',
      reads: ['is-parked-on'],
      level: 'must',
      turnsOn,
      check({ area, incursions, caveat }, { inventory }) {
        if (!inventory().maps('is-parked-on'))
          return notAssessed('The study has no apron layer.', 'aprons', ...(caveat?.waitsFor ?? []));
        const aprons = incursions.filter(({ thing }) => thingHas(thing, 'is-parked-on'));
        const things = thingsOf(aprons);
        return atMost(things.length, 0, 'aprons', {
          basis: area.basis,
          at: placeOf(aprons[0]),
          things,
          passCaveat: caveat,
          failCaveat: caveat,
          found:
            things.length > 0
              ? `${capitalized(namesOf(things))} ${things.length > 1 ? 'enter' : 'enters'} the critical area.`
              : 'No mapped apron enters the critical area.',
          remedy: 'Close that part to parking, or move the antenna.',
        });
      },
    },
    {
      id: `${prefix}.jet-blast`,
      title: `No jet blast on the ${name.toLowerCase()}`,
      paragraph: '1-16e',
      reads: ['carries-aircraft'],
      level: 'must',
      check({ jetBlast, takeOffFt = Infinity, antenna }, { inventory }, dim) {
        const radiusFt = dim('jetBlast.radiusFt');
        if (rounded(takeOffFt, 'ft') < radiusFt)
          return advise(false, {
            value: rounded(takeOffFt, 'ft'),
            limit: radiusFt,
            limitIs: 'minimum',
            unit: 'ft',
            at: antenna,
            found: `A jet taking off from the stop end points its exhaust at the array from ${feet(takeOffFt)}.`,
            advice: `Move the array out, or confirm that no jet's engines come within ${feet(radiusFt)} of it.`,
          });
        const near = inventory().inside(['carries-aircraft'], jetBlast().polygons);
        if (near.length === 0 && !inventory().maps('carries-aircraft'))
          return notAssessed('The study has no taxiway or apron layer.', 'taxiways');
        const things = thingsOf(near);
        return advise(things.length === 0, {
          value: things.length,
          limit: 0,
          unit: 'features',
          at: placeOf(near[0]),
          things,
          found: `${things.length > 0 ? capitalized(namesOf(things)) : 'No mapped taxiway, apron or other runway'} ${things.length > 1 ? 'come' : 'comes'} within ${feet(radiusFt)} of the antenna or its shelter.`,
          advice: 'Confirm that no jet there points its exhaust at them.',
          passCaveat: !inventory().maps('is-taxiway') && NO_TAXIWAYS,
        });
      },
    },
    {
      id: `${prefix}.vegetation`,
      title: `Vegetation kept low near the ${name.toLowerCase()}`,
      paragraph: '1-16g',
      reads: ['grows'],
      level: 'should',
      turnsOn,
      check({ area, antenna, caveat }, { site, inventory }, dim) {
        const hasLayer = inventory().maps('grows');
        const noLayer = notAssessed(
          'The study has no vegetation layer.',
          'vegetation',
          ...(caveat?.waitsFor ?? []),
        );
        if (!hasLayer && inventory().near(['grows'], boundsOf(area.polygons.flat(2))).length === 0)
          return noLayer;
        const limitFt = dim('vegetation.heightFt');
        const control = vegetationArea(dim, area, antenna);
        const plants = inventory()
          .inside(['grows'], control.polygons)
          .map((entry) => ({
            ...entry,
            rises: risesAbove(site, entry, limitFt),
            heightFt: heightOf(site, entry)?.heightFt,
          }));
        const [tall, unsure] = [
          plants.filter(({ rises }) => rises === 'yes'),
          plants.filter(({ rises }) => rises === 'unsure'),
        ];
        const crops = plants.filter(({ thing }) => thingHas(thing, 'is-crop'));
        if (crops.length > 0 && tall.length === 0)
          return judge(false, {
            found: `A crop, mapped as ${namesOf(thingsOf(crops))}, grows in the area where vegetation is controlled.`,
            remedy: 'Remove the crop, and forbid crops of any height in the lease.',
            failCaveat: caveat,
            basis: control.basis,
            at: placeOf(crops[0]),
            things: thingsOf(crops),
          });
        if (!hasLayer && tall.length + unsure.length === 0) return noLayer;
        const tallest = maxBy(tall.length > 0 ? tall : plants, ({ heightFt }) => heightFt ?? 0);
        const unknown =
          unsure.length > 0 &&
          until(
            'object-survey',
            `But the height of ${namesOf(thingsOf(unsure))} is not known well enough to tell.`,
          );
        return atMost(tallest?.heightFt ?? 0, limitFt, 'ft', {
          basis: control.basis,
          at: placeOf(tall.length > 0 ? tallest : unsure[0]),
          things: thingsOf([...tall, ...unsure]),
          found:
            tall.length > 0
              ? `In the area where vegetation is controlled, ${namesOf(thingsOf(tall))} ${thingsOf(tall).length > 1 ? 'are' : 'is'} over ${feet(limitFt)} high.`
              : `In the area where vegetation is controlled, none is known to be over ${feet(limitFt)} high.`,
          remedy: 'Cut the vegetation, and put the limit in the lease. No crops may be grown there.',
          passCaveat: [caveat, unknown],
          failCaveat: [caveat, tall.length === 0 && unknown],
        });
      },
    },
  ]);
}

export const LOCALIZER_PROTECTION_RULES = protectionRules(
  'localizer',
  ['localizer.array', 'aircraft'],
  (measurements) => ({
    antenna: measurements.site.localizer.point,
    area: measurements.localizerArea(),
    incursions: measurements.localizerIncursions(),
    jetBlast: () => localizerJetBlast(measurements.site),
    takeOffFt: takeOffFt(measurements.site),
  }),
);

export const GLIDE_SLOPE_PROTECTION_RULES = protectionRules(
  'glide-slope',
  ['glideSlope.type', 'aircraft'],
  (measurements) => {
    const glideSlope = glideSlopeOf(measurements);
    if ('status' in glideSlope) return glideSlope;
    const areas = measurements.glideSlopeAreas();
    return {
      antenna: glideSlope.point,
      area: areas[0]!,
      // 1-16b(3): the airport's own vehicles need keep out of the smallest area only. A public road counts anywhere (1-16f(2)).
      incursions: measurements
        .glideSlopeIncursions()
        .filter(
          ({ thing, area }) =>
            area ===
            (thing.role === 'road' && thing.traverseWay === 'private-road' ? areas.at(-1) : areas[0]),
        ),
      jetBlast: () => glideSlopeJetBlast(measurements.site, glideSlope),
      caveat:
        glideSlope.endFire &&
        until(
          'engineer',
          "But the end-fire critical area is drawn from the order's text alone. Check it against Figure 1-4.",
        ),
    };
  },
);
