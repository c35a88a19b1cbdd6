// What the rules on objects and on terrain share, for each family of surfaces.
import { feet } from '../../base/format.js';
import { weakest, type Basis } from '../../criteria/basis.js';
import { labelOf, type DesignFamily, type Family, type Surface } from '../../criteria/surfaces/surface.js';
import type { Measurements } from '../../measure/measurements.js';
import type { TerrainUnder } from '../../measure/scan.js';
import { until, type Caveat } from '../../results/caveat.js';
import type { Need } from '../../results/needs.js';
import { extentOf } from '../../site/airport-extent.js';
import type { Site } from '../../site/site.js';
import { hasOtherUnclassedEnds, isOppositeUnclassed } from '../../site/surfaces.js';
import { NO_ELEVATIONS, notApplicable, notAssessed, type Outcome, type Rule } from '../rule.js';
import { unstudiedIls } from '../airfield/other-ils.js';

interface Standard {
  name: string;
  paragraph: string;
  objects: Rule['level'];
  terrain: Rule['level'];
  absent?: string;
  remedy: string;
}

function designStandard(name: string, remedy = 'Remove or lower what penetrates.'): Standard {
  return { name, paragraph: 'AC 150/5300-13', objects: 'should', terrain: 'should', remedy };
}

export const STANDARDS: Record<Family | DesignFamily, Standard> = {
  'design-approach': designStandard(
    'the approach surfaces of AC 150/5300-13',
    'Remove or lower what penetrates, or displace the threshold.',
  ),
  'design-departure': designStandard('the departure surfaces'),
  'design-light-plane': designStandard('the approach light planes'),
  part77: {
    name: 'the Part 77 surfaces',
    paragraph: '1-10b, 14 CFR 77.19',
    objects: 'should',
    terrain: 'should',
    remedy:
      'Whatever penetrates is an obstruction. Remove it, lower it, or mark and light it, as an airspace study decides.',
  },
  ofz: {
    name: "this runway's OFZ",
    paragraph: '3-7c(1)(c), AC 150/5300-13',
    objects: 'must',
    terrain: 'should',
    remedy: 'Clear the OFZ of all but frangible aids that are fixed by function.',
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
    name: 'the TERPS final approach surfaces',
    paragraph: '3-9, Order 8260.3E',
    objects: 'must',
    terrain: 'must',
    absent: 'A localizer-only approach has no precision final approach surfaces.',
    remedy:
      'Remove or lower what penetrates, displace the threshold, or raise the glide path angle or the minimums (3-10).',
  },
};

export const nameOfSurface = (surface: Surface): string =>
  `the ${labelOf(surface).replace(/^(Runway|Inner|Precision|Departure|Approach)/, (word) => word.toLowerCase())}`;

/** Such as "4 ft above the runway OFZ". */
export const heightAgainst = (aboveFt: number, surface: Surface): string =>
  `${feet(Math.abs(aboveFt), 1)} ${aboveFt > 0 ? 'above' : 'below'} ${nameOfSurface(surface)}`;

/** The OFZ's shape depends on the aircraft, and the terrain is scanned only once. */
export const aircraftCaveat = (site: Site, family: Family | DesignFamily): Caveat | false =>
  family === 'ofz' &&
  site.guesses.includes('aircraft') &&
  until('aircraft', 'But the size of the OFZ depends on the design aircraft, which the study does not give.');

/** Part 77 covers every runway of the airport. */
export function missingRunwayCaveat(site: Site, family: Family | DesignFamily): Caveat | false {
  const ils = family === 'part77' && unstudiedIls(site).find(({ runway }) => !runway);
  return (
    !!ils && until('runway-names', `But "otherIls" names runway ${ils.id}, whose surfaces are not known.`)
  );
}

/** The terrain under a family that the site has; otherwise the outcome of that family's rules. */
export function scanUnder(
  family: Family,
): (measurements: Measurements) => { under(isStrictest?: boolean): TerrainUnder | undefined } | Outcome {
  return ({ site, surfaces, scan }) => {
    const { absent } = STANDARDS[family];
    if (absent && surfaces.of(family).length === 0) return notApplicable(absent);
    if (site.runway.source === 'none') return NO_ELEVATIONS;
    if (scan.kind === 'not-measured') return notAssessed(scan.reason, 'analyses');
    return { under: (isStrictest) => scan.value.under(family, isStrictest) };
  };
}

export const basisOfFamily = ({ surfaces }: Measurements, family: Family): Basis =>
  weakest(...surfaces.of(family).map(({ basis }) => basis));

/** The keys that would settle where the Part 77 surfaces lie. */
export const classNeeds = (site: Site): Need[] => [
  ...(isOppositeUnclassed(site) ? (['opposite-approach'] as const) : []),
  ...(hasOtherUnclassedEnds(site) ? (['runway-classes'] as const) : []),
  ...(extentOf(site).unexplainedFt > 0 ? (['highest-runway'] as const) : []),
];

export const UNLESS_VISUAL = until(
  'opposite-approach',
  'But that takes the approach to the opposite end as non-precision. A visual one would clear it.',
);
