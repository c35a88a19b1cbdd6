// 1-16: the same rules protect the localizer and the glide slope.
import { nameOf } from '../../airport/thing.js';
import { STANDS_OR_CARRIES, thingHas, type Trait } from '../../airport/traits.js';
import { maxBy, unique } from '../../base/collections.js';
import { capitalized, feet } from '../../base/format.js';
import type { Area } from '../../criteria/area.js';
import { vegetationArea } from '../../criteria/critical-areas.js';
import { boundsOfPolygons, verticesOf } from '../../geo/plane.js';
import type { Point } from '../../geo/shapes.js';
import type { Measurements } from '../../measure/measurements.js';
import { HOLD_LINES_REACH_FT } from '../../measure/protection/hold-lines.js';
import { Tops } from '../../measure/tops.js';
import { until } from '../../results/caveat.js';
import { glideSlopeJetBlast, localizerJetBlast } from '../../site/areas.js';
import type { Guess, Site } from '../../site/site.js';
import { glideSlopeOf } from '../glide-slope/position.js';
import {
  advise,
  atMost,
  blaming,
  judge,
  notAssessed,
  rounded,
  rulesOn,
  type Outcome,
  type Reach,
  type Rule,
} from '../rule.js';
import { lookedAt, namesOf, placeOf, strayBlame, strayCaveat, thingsOf } from '../things.js';
import {
  blameOfWays,
  heldText,
  holdLinesMarked,
  textOfWays,
  trafficOf,
  type Guarded,
  type OpenWay,
} from './hold-lines.js';

interface Protected extends Guarded {
  antenna: Point;
  jetBlast(): Area;
  /** How far it stands behind a jet that takes off the other way. */
  takeOffFt?: number;
}

function takeOffFt({ localizer: { point, alignment }, runway }: Site): number | undefined {
  return alignment === 'centreline' && point[0] >= runway.lengthFt ? point[0] - runway.lengthFt : undefined;
}

const MARKINGS = ['marks-hold', 'marks-runway-hold'] as const;
const MAY_BE_GRASS = until(
  'object-survey',
  'But the height of that vegetation is not known well enough to tell it from grass.',
);
const TOWER_CONTROLS = until('engineer', 'The tower must control its traffic (1-16f). Confirm that it does.');

function criticalAreaOutcome(guarded: Guarded, layout: Measurements): Outcome {
  const { area, incursions, isNew, caveat } = guarded;
  const inventory = layout.inventory();
  const strays = inventory.perhapsInside(['stands'], area.polygons);
  if (incursions.length + strays.length === 0 && !inventory.maps(...STANDS_OR_CARRIES))
    return notAssessed(
      'The study has no layer of taxiways, roads or standing objects.',
      'taxiways',
      ...(caveat?.waitsFor ?? []),
    );
  const [name, size] = [
    area.label.toLowerCase(),
    `${feet(area.lengthFt)} by ${feet(area.widthFt)} critical area`,
  ];
  const { lines, open } = trafficOf(layout, guarded);
  const others = incursions.flatMap(({ thing, part, mayBeLow }): OpenWay[] => {
    if (thingHas(thing, 'is-taxiway')) return [];
    const doubt = mayBeLow ? MAY_BE_GRASS : thingHas(thing, 'is-runway') && !isNew && TOWER_CONTROLS;
    return [
      {
        things: [thing],
        text: `${capitalized(nameOf(thing))} enters the ${name}.`,
        caveat: doubt,
        at: verticesOf(part)[0]!,
      },
    ];
  });
  const all = [...others, ...open];
  const sure = all.filter((each) => !each.caveat);
  const isShown = (each: OpenWay): boolean => sure.length === 0 || !each.caveat;
  const entering = unique(others.flatMap(({ things }) => things));
  const found = [
    entering.length > 0 &&
      `${capitalized(namesOf(entering))} ${entering.length > 1 ? 'enter' : 'enters'} the ${size}.`,
    textOfWays(open.filter(isShown)),
    all.length === 0 && `Nothing ${lines.length > 0 ? 'else ' : ''}that is mapped enters the ${size}.`,
    all.length === 0 && lookedAt(inventory, STANDS_OR_CARRIES),
  ];
  const held = all.length === 0 && lines.length > 0 && heldText(lines);
  return atMost(unique(all.filter(isShown).map(({ things }) => things[0])).length, 0, 'incursions', {
    basis: area.basis,
    at: all.find(isShown)?.at,
    blame: [...blameOfWays(all), ...strayBlame(strays, `the ${name}`)],
    found: [held, ...found].filter(Boolean).join(' '),
    remedy:
      'Move the antenna. Otherwise mark hold lines, control the traffic, and have permanent objects modeled or flight inspected.',
    passCaveat: [caveat, strayCaveat(strays)],
    failCaveat: [caveat, sure.length === 0 && all.map((each) => each.caveat)],
  });
}

function protectionRules(
  prefix: 'localizer' | 'glide-slope',
  turnsOn: Guess[],
  subjectOf: (measurements: Measurements) => Protected | Outcome,
): Rule[] {
  const name = prefix === 'localizer' ? 'Localizer' : 'Glide slope';
  const overArea = (traits: readonly Trait[], marginFt = 0): Reach<Protected> => ({
    traits,
    marginFt,
    bounds: ({ area }) => boundsOfPolygons(area.polygons, marginFt),
  });
  return rulesOn<Protected>(prefix, subjectOf, [
    {
      id: `${prefix}.critical-area`,
      title: `${name} critical area clear`,
      paragraph: `1-16b, ${prefix === 'localizer' ? '1-16c' : '1-16d'}, 1-16f, 1-16h(1)`,
      level: 'should',
      turnsOn,
      reach: {
        ...overArea([...STANDS_OR_CARRIES, ...MARKINGS], HOLD_LINES_REACH_FT),
        needs: STANDS_OR_CARRIES,
      },
      needsMapped: ['taxiways', 'roads', 'standing-things'],
      check: criticalAreaOutcome,
    },
    {
      id: `${prefix}.hold-lines`,
      title: `Holding positions at the ${name.toLowerCase()} critical area`,
      paragraph: '1-16h(1)',
      reach: overArea(['is-taxiway', ...MARKINGS], HOLD_LINES_REACH_FT),
      level: 'should',
      turnsOn,
      check: (guarded, layout) => holdLinesMarked(layout, guarded),
    },
    {
      id: `${prefix}.parking`,
      title: `No parking in the ${name.toLowerCase()} critical area`,
      paragraph: '1-16f(1)',
      reach: overArea(['is-parked-on']),
      level: 'must',
      turnsOn,
      check({ area, incursions, caveat }, { inventory }) {
        const aprons = incursions.filter(({ thing }) => thingHas(thing, 'is-parked-on'));
        const things = thingsOf(aprons);
        if (things.length === 0 && !inventory().maps('is-parked-on'))
          return notAssessed('The study has no apron layer.', 'aprons', ...(caveat?.waitsFor ?? []));
        return atMost(things.length, 0, 'aprons', {
          basis: area.basis,
          at: placeOf(aprons[0]),
          blame: blaming(
            things,
            'fail',
            (thing) => `${thing} enters the ${area.label.toLowerCase()}, where nothing may park.`,
          ),
          passCaveat: caveat,
          failCaveat: caveat,
          found:
            things.length > 0
              ? `${capitalized(namesOf(things))} ${things.length > 1 ? 'enter' : 'enters'} the critical area.`
              : 'No mapped apron or parked aircraft enters the critical area.',
          remedy: 'Close that part to parking, or move the antenna.',
        });
      },
    },
    {
      id: `${prefix}.jet-blast`,
      title: `No jet blast on the ${name.toLowerCase()}`,
      paragraph: '1-16e',
      reach: {
        traits: ['carries-aircraft'],
        bounds: ({ jetBlast }) => boundsOfPolygons(jetBlast().polygons),
      },
      level: 'must',
      needsMapped: ['taxiways'],
      check({ jetBlast, takeOffFt = Infinity, antenna }, { inventory }, dim) {
        const radiusFt = dim('jetBlast.radiusFt');
        const near = inventory().inside(['carries-aircraft'], jetBlast().polygons);
        const things = thingsOf(near);
        const advice = 'Confirm that no jet there points its exhaust at them.';
        const blame = blaming(
          things,
          'inconclusive',
          (thing) => `${thing} comes within ${feet(radiusFt)} of the antenna or its shelter. ${advice}`,
        );
        if (rounded(takeOffFt, 'ft') < radiusFt)
          return advise(false, {
            blame,
            value: rounded(takeOffFt, 'ft'),
            limit: radiusFt,
            limitIs: 'minimum',
            unit: 'ft',
            at: antenna,
            found: `A jet taking off from the stop end points its exhaust at the array from ${feet(takeOffFt)}.`,
            advice: `Move the array out, or confirm that no jet's engines come within ${feet(radiusFt)} of it.`,
          });
        if (near.length === 0 && !inventory().maps('carries-aircraft'))
          return notAssessed('The study has no taxiway or apron layer.', 'taxiways');
        return advise(things.length === 0, {
          value: things.length,
          limit: 0,
          unit: 'features',
          at: placeOf(near[0]),
          blame,
          found: `${things.length > 0 ? capitalized(namesOf(things)) : 'No mapped taxiway, apron or other runway'} ${things.length > 1 ? 'come' : 'comes'} within ${feet(radiusFt)} of the antenna or its shelter.`,
          advice,
        });
      },
    },
    {
      id: `${prefix}.vegetation`,
      title: `Vegetation kept low near the ${name.toLowerCase()}`,
      paragraph: '1-16g',
      reach: {
        traits: ['grows'],
        bounds: (subject, { site }) =>
          boundsOfPolygons(vegetationArea(site.criteria.reader(), subject.area, subject.antenna).polygons),
      },
      level: 'should',
      turnsOn,
      check({ area, antenna, caveat }, { site, inventory }, dim) {
        const hasLayer = inventory().maps('grows');
        const noLayer = notAssessed(
          'The study has no vegetation layer.',
          'vegetation',
          ...(caveat?.waitsFor ?? []),
        );
        if (
          !hasLayer &&
          !inventory().lidar &&
          inventory().near(['grows'], boundsOfPolygons(area.polygons)).length === 0
        )
          return noLayer;
        const tops = new Tops(site);
        const limitFt = dim('vegetation.heightFt');
        const control = vegetationArea(dim, area, antenna);
        const plants = inventory()
          .inside(['grows'], control.polygons)
          .map((entry) => ({
            ...entry,
            rises: tops.risesAbove(entry, limitFt),
            heightFt: tops.heightOf(entry)?.heightFt,
          }));
        const [tall, unsure] = [
          plants.filter(({ rises }) => rises === 'over'),
          plants.filter(({ rises }) => rises === 'doubtful'),
        ];
        const crops = plants.filter(({ thing }) => thingHas(thing, 'is-crop'));
        const place = 'in the area where vegetation is controlled';
        const blame = [
          ...blaming(thingsOf(tall), 'fail', (thing) => `${thing} is over ${feet(limitFt)} high, ${place}.`),
          ...blaming(thingsOf(crops), 'fail', (thing) => `${thing} is a crop, ${place}.`),
          ...blaming(
            thingsOf(unsure),
            'inconclusive',
            (thing) => `${thing} may be over ${feet(limitFt)} high, ${place}.`,
          ),
        ];
        if (crops.length > 0 && tall.length === 0)
          return judge(false, {
            found: `A crop, mapped as ${namesOf(thingsOf(crops))}, grows in the area where vegetation is controlled.`,
            remedy: 'Remove the crop, and forbid crops of any height in the lease.',
            failCaveat: caveat,
            basis: control.basis,
            at: placeOf(crops[0]),
            blame,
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
          blame,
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
    isNew: measurements.site.localizer.proposed,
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
      isNew: glideSlope.proposed,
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
