// Chapter 1: the ILS as a whole, and its neighbours.
import { pointOf } from '../../airport/position.js';
import { minBy } from '../../base/collections.js';
import { feet, list } from '../../base/format.js';
import { distanceBetween } from '../../geo/plane.js';
import { turnDeg } from '../../geo/units.js';
import type { Measurements } from '../../measure/measurements.js';
import { until } from '../../results/caveat.js';
import type { Need } from '../../results/needs.js';
import type { Site } from '../../site/site.js';
import type { Study } from '../../study/schema.js';
import {
  advise,
  judge,
  notApplicable,
  notAssessed,
  rounded,
  rulesOn,
  type Outcome,
  type Rule,
} from '../rule.js';

type OtherIls = NonNullable<Study['otherIls']>[number];

export const endKey = (id: string): string => id.toUpperCase().replace(/^\D*0*/, '');

export function facingIls({ study, runway }: Site): OtherIls | undefined {
  return study.otherIls?.find((ils) => endKey(ils.runway) === endKey(runway.oppositeId));
}

export function sameChannelIls({ study }: Site): OtherIls[] {
  const ownMhz = study.localizer?.frequencyMhz ?? NaN;
  return (study.otherIls ?? []).filter(({ frequencyMhz }) => Math.abs((frequencyMhz ?? NaN) - ownMhz) < 0.01);
}

/** What the study lacks for comparing this localizer's frequency with those of these systems. */
export function frequencyNeeds({ study }: Site, others: readonly (OtherIls | undefined)[]): Need[] {
  return [
    ...(study.localizer?.frequencyMhz === undefined ? (['localizer-frequency'] as const) : []),
    ...(others.some((ils) => ils?.frequencyMhz === undefined) ? (['other-ils'] as const) : []),
  ];
}

function interlock(others: OtherIls[], found: string): Outcome {
  const interlocked = others.every((ils) => ils.interlocked);
  return judge(interlocked, {
    found: interlocked ? `${found} They are interlocked.` : found,
    remedy: 'Install a remotely controlled, failsafe interlock with a 20 second delay.',
    failCaveat:
      !others.some((ils) => ils.interlocked === false) &&
      until('interlock', 'An interlock is required, and the study does not say whether there is one.'),
  });
}

const neighbours = ({ site }: Measurements): OtherIls[] | Outcome =>
  site.study.otherIls ??
  notAssessed(
    'The study does not say whether the airport has another ILS.',
    'other-ils',
    ...frequencyNeeds(site, []),
  );

export const SYSTEM_RULES: Rule[] = [
  ...rulesOn('localizer', neighbours, [
    {
      id: 'interlock.frequency',
      title: 'Interlock for a shared frequency',
      paragraph: '1-15a(1)(a)',
      level: 'must',
      check(others, { site }) {
        if (others.length === 0) return notApplicable('The airport has no other ILS.');
        const sharing = sameChannelIls(site);
        if (sharing.length > 0)
          return interlock(
            sharing,
            `The ILS of runway ${list(sharing.map(({ runway }) => runway))} is on the same frequency.`,
          );
        const needs = frequencyNeeds(site, others);
        if (needs.length > 0)
          return notAssessed(
            'The study does not give the frequency of every localizer at the airport.',
            ...needs,
          );
        return { status: 'pass', found: 'No other ILS at the airport shares this frequency.' };
      },
    },
    {
      id: 'interlock.facing',
      title: 'Interlock for facing localizers',
      paragraph: '1-15a(1)(b)',
      level: 'must',
      check(others, { site }) {
        const facing = facingIls(site);
        if (facing) return interlock([facing], `The localizer of runway ${facing.runway} faces this one.`);
        // A runway's number is magnetic, and ours may be from the true bearing or lack its letter.
        const knownEnds = site.airport.otherRunways
          .flatMap(({ id, spec }) => [...id.split('/'), ...spec.ends.flatMap((end) => end.id ?? [])])
          .map(endKey);
        const perhaps = others.find(
          ({ runway }) =>
            !knownEnds.includes(endKey(runway)) &&
            Math.abs(turnDeg(10 * parseInt(endKey(runway)), 10 * parseInt(endKey(site.runway.oppositeId)))) <=
              20,
        );
        return perhaps && !perhaps.interlocked
          ? {
              status: 'inconclusive',
              found: `Runway ${perhaps.runway} has an ILS, and may be the opposite end, which this study calls ${site.runway.oppositeId}.`,
              caveat: "Correct this runway's name, or list that one among the other runways.",
              waitsFor: ['runway-names'],
            }
          : notApplicable('The study lists no localizer on the opposite end.');
      },
    },
  ]),
  ...rulesOn('markers', neighbours, [
    {
      id: 'markers.parallel',
      title: 'Outer markers of parallel approaches',
      paragraph: '1-15b',
      level: 'must',
      check(others, { site }, dim) {
        const outer = site.markers.find(({ kind }) => kind === 'outer');
        const headingOf = (id: string): number => parseInt(endKey(id));
        // Large airports number their parallels one apart, such as 8 and 9.
        const parallel = others.filter(({ runway }) =>
          [0, 1, 35].includes(Math.abs(headingOf(runway) - headingOf(site.runway.id))),
        );
        const beacons = parallel.flatMap((ils) => {
          const point = pointOf(
            site.airport.frame,
            ils.outerMarker,
            `otherIls[${others.indexOf(ils)}].outerMarker`,
          );
          return point && outer ? [{ ils, distanceFt: distanceBetween(point, outer.point) }] : [];
        });
        const nearest = minBy(beacons, ({ distanceFt }) => distanceFt);
        if (!nearest)
          return notApplicable('The study gives no pair of outer markers on parallel approaches.');
        const [value, limit] = [rounded(nearest.distanceFt, 'ft'), dim('marker.parallel.spacingFt')];
        return advise(value >= limit, {
          value,
          limit,
          limitIs: 'minimum',
          unit: 'ft',
          found: `The outer marker of runway ${nearest.ils.runway} is ${feet(nearest.distanceFt)} from this one.`,
          advice: 'If they interfere, they must share one keyer and run on 75.004 and 74.996 MHz.',
          at: outer!.point,
        });
      },
    },
  ]),
  ...rulesOn('localizer', ({ site }) => site, [
    {
      id: 'critical-areas.group-6',
      title: 'Critical areas for Group 6 aircraft',
      paragraph: '1-16b(2)',
      level: 'must',
      turnsOn: ['aircraft'],
      check: ({ aircraft }) =>
        aircraft.designGroup === 'VI'
          ? {
              status: 'inconclusive',
              found: "The order's critical areas were not made for Group 6 aircraft.",
              caveat: 'Have them modeled for this airport.',
              waitsFor: ['engineer'],
            }
          : notApplicable(`The design group is ${aircraft.designGroup}.`),
    },
    {
      id: 'shelters.material',
      title: 'No concrete shelters',
      paragraph: '1-17a',
      level: 'must',
      check({ localizer, glideSlope }) {
        const shelters = [localizer.shelter, ...(glideSlope ? [glideSlope.shelter] : [])];
        const concrete = shelters.find(({ material }) => material === 'concrete');
        if (!concrete && shelters.some(({ material }) => !material))
          return notAssessed('The study does not say what each shelter is made of.', 'shelter-material');
        return judge(!concrete, {
          found: concrete ? 'A shelter is concrete.' : 'No shelter is concrete.',
          remedy: 'Use a lighter shelter. Concrete must not be used in the airport operations area.',
          at: concrete?.point,
        });
      },
    },
  ]),
];
