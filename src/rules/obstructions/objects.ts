// 1-11 and 3-9: objects and the ILS's own shelters against the obstruction surfaces.
import { UNCONFIRMED } from '../../airport/lidar.js';
import { nameOf } from '../../airport/thing.js';
import { thingHas, UNDER_SURFACES } from '../../airport/traits.js';
import { maxBy } from '../../base/collections.js';
import { capitalized, count, feet, list, number } from '../../base/format.js';
import { weakest } from '../../criteria/basis.js';
import { FAMILIES, isDesignFamily, type Family } from '../../criteria/surfaces/surface.js';
import type { Measurements } from '../../measure/measurements.js';
import { tailsThrough } from '../../measure/obstructions/aircraft-tails.js';
import { ifStrictest, type Ceiling } from '../../measure/obstructions/ceilings.js';
import type { BlamedMargin, Tally } from '../../measure/obstructions/clearance.js';
import { componentMargin } from '../../measure/obstructions/component-margin.js';
import {
  foundExcessFt,
  LEVEL_ASSUMED,
  reportedExcessFt,
  type Margin,
} from '../../measure/obstructions/margins.js';
import { SHIFTED_DEM, until, type Caveat } from '../../results/caveat.js';
import { needOf, type Need } from '../../results/needs.js';
import {
  atMost,
  blaming,
  EVERYWHERE,
  judge,
  NO_ELEVATIONS,
  notAssessed,
  rulesOn,
  type Blame,
  type Outcome,
  type Rule,
} from '../rule.js';
import { groundError, groundNote, namesOf, thingsOf } from '../things.js';
import {
  aircraftCaveat,
  basisOfFamily,
  classNeeds,
  heightAgainst,
  missingRunwayCaveat,
  nameOfSurface,
  scanUnder,
  STANDARDS,
  UNLESS_VISUAL,
} from './surface-standards.js';
import { terrainRules } from './terrain.js';

/** What is said of one proposal. Where a runway end has no class, its limit is the lowest that any class would give. */
function marginText(margin: BlamedMargin, { site, marginsOf }: Measurements): string {
  const { thing, kind, surface, family, penetrationFt } = margin;
  const name = nameOf(thing);
  const standard = STANDARDS[family as Ceiling['family']].name;
  if (!surface) return `${capitalized(name)} may penetrate ${standard}, within the accuracy of its position.`;
  if (Number.isNaN(penetrationFt))
    return kind === 'through'
      ? `${capitalized(name)} penetrates ${nameOfSurface(surface)} at any height.`
      : `${capitalized(name)} lies under ${standard}, and ${margin.doubt ?? 'its height is not known'}.`;
  const top = `${thingHas(thing, 'carries-vehicles') ? 'Traffic on' : 'The top of'} ${name} is`;
  const against = (each: Margin): string => heightAgainst(reportedExcessFt(each), each.surface!);
  if (kind === 'unclassed')
    return `${top} ${against(margin)} ${ifStrictest(site)}. Give ${list(classNeeds(site).map((need) => needOf(need).words))}.`;
  const strictest =
    family === 'part77' &&
    marginsOf(thing).find(
      (each) =>
        each.isStrictest &&
        each.penetrationFt > penetrationFt + 0.05 &&
        (each.penetrationFt > 0 || kind === 'close'),
    );
  const found = strictest
    ? `${top} ${against(strictest)} ${ifStrictest(site)}, and otherwise ${against(margin)}.`
    : `${top} ${against(margin)}.`;
  return kind === 'through' ? found : `${found} ${whyUnsure(margin).text}`;
}

const LIGHT_PLANE_ASSUMED = until(
  'light-planes',
  'But the slope of that plane is not given, so it was taken as level.',
);
const UNCHECKED_SURFACE = until(
  'engineer',
  "But that surface's size is not confirmed, or rests on a class that is not given. Check it against the layout plan.",
);

const needFor = (doubt: string): Need =>
  doubt === LEVEL_ASSUMED ? 'end-elevations' : doubt === UNCONFIRMED ? 'object-survey' : 'mended-layer';

/** Why a margin settles nothing. */
export function whyUnsure({
  kind,
  isGroundAssumed,
  errorFt,
  dropFt,
  penetrationFt,
  doubt,
  isEased,
  family,
  surface,
}: Margin): Caveat {
  if (doubt) return until(needFor(doubt), `But ${doubt}.`);
  if (surface?.isAssumed) return LIGHT_PLANE_ASSUMED;
  if (isEased) return family === 'part77' ? UNLESS_VISUAL : UNCHECKED_SURFACE;
  if (isGroundAssumed)
    return until(
      'fine-dem',
      'No DEM gives its ground, which was taken as level with the nearest runway. A DEM, or its top above sea level, would settle it.',
    );
  if (kind === 'shifted') return SHIFTED_DEM;
  return penetrationFt > errorFt && dropFt > 0
    ? until(
        'object-survey',
        'That takes its roof as level over its highest ground. Its top above sea level would settle it.',
      )
    : until('object-survey', 'That is within the accuracy of its height, its position and its ground.');
}

/** A tally's blame, with what is said of each proposal. Proposals come last in each list. */
export function blameOf({ by }: Tally, says: (margin: BlamedMargin) => string): Blame[] {
  const lists = Object.values(by).map((margins): readonly Blame[] => {
    const from = margins.findLastIndex(({ thing }) => !thing.isProposed) + 1;
    return from === margins.length
      ? margins
      : (margins.slice(0, from) as Blame[]).concat(
          margins.slice(from).map((each) => ({ ...each, text: says(each) })),
        );
  });
  return ([] as Blame[]).concat(...lists);
}

/** Names a few, or counts them, and gives the verb that follows. */
export function some(margins: readonly Margin[], one: string, many: string): string {
  return `${margins.length > 3 ? count(margins.length, 'object') : namesOf(thingsOf(margins))} ${margins.length > 1 ? many : one}`;
}

function doubtNote(margins: readonly Margin[]): string {
  const doubted = margins.find(({ doubt }) => doubt);
  return doubted ? ` Of ${nameOf(doubted.thing)}, note that ${doubted.doubt}.` : '';
}

export const unknownCaveat = (unknown: readonly Margin[]): Caveat | false =>
  unknown.length > 0 &&
  until('object-survey', `But ${some(unknown, 'has', 'have')} no known height.${doubtNote(unknown)}`);

/** For things that clear in the likeliest reading of their file, and not in another. */
export function misreadCaveat(close: readonly Margin[]): Caveat | false {
  const doubted = close.filter(({ doubt }) => doubt);
  return (
    doubted.length > 0 &&
    until(
      needFor(doubted[0]!.doubt!),
      `But ${some(doubted, 'may', 'may')} be too high, since ${doubted[0]!.doubt}.`,
    )
  );
}

function penetratingText({ by: { through, near } }: Tally): string {
  if (through.length === 0)
    return near.length > 0 ? `${number(near.length)} may penetrate` : 'none penetrates';
  const sure = count(through.length, 'penetrates', 'penetrate');
  return near.length > 0 ? `${sure} and ${number(near.length)} more may` : sure;
}

export function objectsOutcome(tally: Tally, family: Ceiling['family'], measurements: Measurements): Outcome {
  const { site } = measurements;
  const {
    things,
    fixed,
    worstSure,
    by: { through, near, close, unclassed, unknown, assumed, shifted },
  } = tally;
  const { name } = STANDARDS[family];

  const tails = isDesignFamily(family) ? [] : tailsThrough(measurements, family);
  const tailText = (names: string, where = name): string =>
    `the tail of an aircraft on ${names} would penetrate ${where}. Confirm that none stands there during an approach.`;
  const blame = blameOf(tally, (margin) => marginText(margin, measurements)).concat(
    tails.flatMap((thing) =>
      blaming([thing], 'inconclusive', (own) => `${own} lies under ${name}, and ${tailText('it', 'there')}`),
    ),
  );
  if (blame.length === 0 && !measurements.inventory().maps(...UNDER_SURFACES))
    return notAssessed('The study has no layer of obstacles or other standing objects.', 'obstacles');
  if (unknown.length > 0 && unknown.length === things) {
    const found = `${capitalized(namesOf(thingsOf(unknown.slice(0, 100))))} ${things > 1 ? 'lie' : 'lies'} under ${name}, and ${things > 1 ? 'have' : 'has'} no known height.${doubtNote(unknown)}`;
    return { ...notAssessed(found, 'object-survey'), blame };
  }

  const worst = worstSure ?? tally.worst;
  const penetrating = through.length + near.length;
  const isMeasured = worst !== undefined && !Number.isNaN(worst.penetrationFt);
  const onAssumed = worst?.isGroundAssumed
    ? ` That is on ground taken as level with the nearest runway, to within ${feet(worst.errorFt)}.`
    : '';
  const against =
    worst &&
    (isMeasured
      ? heightAgainst(foundExcessFt(worst), worst.surface!)
      : `through ${nameOfSurface(worst.surface!)} at any height`);
  const highest = worst
    ? ` The ${penetrating > 0 ? 'worst' : 'nearest'} is ${nameOf(worst.thing)}, ${against}.${onAssumed}`
    : '';
  const others =
    penetrating <= 5
      ? [...through, ...near].filter((each) => each !== worst).map(({ thing }) => nameOf(thing))
      : [];
  const also =
    others.length > 0 ? ` The ${others.length > 1 ? 'others are' : 'other is'} ${list(others)}.` : '';
  const exempt =
    fixed > 0
      ? ` This leaves out ${count(fixed, 'part of the ILS or light', 'parts of the ILS and lights')}, fixed by function.`
      : '';
  const onAssumedGround = assumed.length + (close.some(({ isGroundAssumed }) => isGroundAssumed) ? 1 : 0);
  return judge(penetrating === 0, {
    ...(isMeasured && { value: foundExcessFt(worst), limit: 0, unit: 'ft' }),
    at: worst && site.airport.axes.measure(worst.point),
    basis: weakest(
      isDesignFamily(family) ? (worst?.surface?.basis ?? 'secondary') : basisOfFamily(measurements, family),
      worst?.isGroundAssumed || (worst && !isMeasured) ? 'constructed' : 'order',
    ),
    found:
      things === 0
        ? `No object in the study lies under ${name}.${exempt}`
        : `Of ${count(things, 'object')} under ${name}, ${penetratingText(tally)}.${highest}${also}${exempt}`,
    remedy: STANDARDS[family].remedy,
    // The worst is named first.
    blame:
      worstSure && !worstSure.thing.isProposed ? [worstSure as BlamedMargin as Blame].concat(blame) : blame,
    passCaveat: [
      unknownCaveat(unknown),
      misreadCaveat(close),
      onAssumedGround > 0 &&
        until(
          'fine-dem',
          'But no DEM gives the ground under some of them, so it was taken as level with the nearest runway.',
        ),
      shifted.length > 0 && SHIFTED_DEM,
      close.length > 0 &&
        until(
          'object-survey',
          `But ${some(close, 'clears', 'clear')} the surface by less than the accuracy of the height and position.`,
        ),
      unclassed.length > 0 &&
        until(classNeeds(site), `But ${some(unclassed, 'may', 'may')} penetrate ${ifStrictest(site)}.`),
      tails.length > 0 && until('engineer', `But ${tailText(namesOf(tails))}`),
      aircraftCaveat(site, family),
      missingRunwayCaveat(site, family),
      family === 'part77' &&
        things + fixed === 0 &&
        !measurements.inventory().isAbsent('obstacle') &&
        until('obstacles', 'But a layer with nothing under them says nothing of this airport.'),
    ],
    failCaveat: [!worstSure && worst && whyUnsure(worst), aircraftCaveat(site, family)],
  });
}

function objectRules(family: Family): Rule[] {
  const { name, paragraph, objects: level } = STANDARDS[family];
  const isOfAirport = family === 'part77';
  return rulesOn('obstructions', scanUnder(family), [
    {
      id: `obstructions.${family}`,
      title: `Objects clear of ${name}`,
      paragraph,
      level,
      isOfAirport,
      needsMapped: ['obstacles'],
      reach: {
        traits: isOfAirport ? UNDER_SURFACES : [...UNDER_SURFACES, 'is-parked-on', 'is-taxiway'],
        needs: UNDER_SURFACES,
        bounds: (_, { surfaces }) => (isOfAirport ? EVERYWHERE : surfaces.sets[family].index().bounds),
      },
      check: (_, measurements) => objectsOutcome(measurements.tallyOf(family), family, measurements),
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
