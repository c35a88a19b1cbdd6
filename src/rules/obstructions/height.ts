// 14 CFR 77.17(a)(1) and (2): what is an obstruction by its height alone, under no surface.
import { nameOf } from '../../airport/thing.js';
import { UNDER_SURFACES } from '../../airport/traits.js';
import { capitalized, count, feet, roundedDown } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { foundExcessFt, reportedExcessFt, type Margin } from '../../measure/obstructions/margins.js';
import { until } from '../../results/caveat.js';
import { judge, notAssessed, rulesOn, type Rule } from '../rule.js';
import { blameOf, misreadCaveat, some, unknownCaveat, whyUnsure } from './objects.js';
import { scanUnder } from './surface-standards.js';

function heightText(margin: Margin, dim: Reader, excessFt = reportedExcessFt(margin)): string {
  const { thing, kind, topFt, groundFt, limitFt, penetrationFt } = margin;
  const name = capitalized(nameOf(thing));
  if (Number.isNaN(penetrationFt)) return `The height of ${nameOf(thing)} is not known.`;
  const anywhereFt = dim('obstruction.anywhereFt');
  const isAnywhere = limitFt === Infinity || topFt - groundFt - anywhereFt >= penetrationFt - 1e-6;
  const limit = isAnywhere
    ? `${feet(anywhereFt)} above its ground`
    : `${feet(roundedDown(limitFt), 1)} above sea level there`;

  return `${name} is ${feet(Math.abs(excessFt), 1)} ${excessFt > 0 ? 'over' : 'under'} the Part 77 height standard, which is ${limit}.${kind === 'through' ? ' That makes it an obstruction.' : ''}`;
}

export const HEIGHT_RULE: Rule = rulesOn('obstructions', scanUnder('part77'), [
  {
    id: 'obstructions.height',
    title: 'Objects under the heights of Part 77',
    paragraph: '14 CFR 77.17(a)',
    level: 'should',
    isOfAirport: true,
    needsMapped: ['obstacles'],
    reach: { traits: UNDER_SURFACES },
    check(_, { site, inventory, tallyOf }, dim) {
      const tally = tallyOf('height');
      const { through, near, close, unknown, assumed } = tally.by;
      const isSaid = ({ kind }: Margin): boolean => kind === 'through' || kind === 'unknown';
      const blame = blameOf(tally, (each) =>
        isSaid(each) ? heightText(each, dim) : `${heightText(each, dim)} ${whyUnsure(each).text}`,
      );
      if (blame.length === 0 && !inventory().maps(...UNDER_SURFACES))
        return notAssessed('The study has no layer of obstacles or other standing objects.', 'obstacles');
      const worst = tally.worstSure ?? tally.worst;
      const over = through.length + near.length;
      const counted = over === 0 ? 'none is' : count(over, 'is', 'are');
      return judge(over === 0, {
        ...(worst && {
          value: foundExcessFt(worst),
          limit: 0,
          unit: 'ft',
          at: site.airport.axes.measure(worst.point),
        }),
        basis: worst?.isGroundAssumed ? 'constructed' : 'standard',
        found: `Of ${count(tally.things, 'object')}, ${counted} known to be too tall under 77.17(a).${worst ? ` ${heightText(worst, dim, foundExcessFt(worst))}` : ''}`,
        remedy: 'Lower it, or mark and light it, as an airspace study decides.',
        blame,
        passCaveat: [
          unknownCaveat(unknown),
          misreadCaveat(close),
          assumed.length > 0 &&
            until('fine-dem', `But ${some(assumed, 'may', 'may')} be too tall, on ground that no DEM gives.`),
          close.length > 0 &&
            until(
              'object-survey',
              `But ${some(close, 'is', 'are')} within the data's accuracy of that height.`,
            ),
        ],
        failCaveat: !tally.worstSure && worst && whyUnsure(worst),
      });
    },
  },
])[0]!;
