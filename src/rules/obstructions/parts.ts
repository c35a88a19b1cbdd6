// 1-11: the parts of the ILS as obstructions. The mast, the array and the shelters have rules of their own as well.
import { feet } from '../../base/format.js';
import type { Reader } from '../../criteria/dimensions.js';
import { until } from '../../results/caveat.js';
import type { Component } from '../../site/components.js';
import type { HeightLimit } from '../../site/surfaces.js';
import { nameOfPart } from '../airfield/placement.js';
import { atMost, NO_ELEVATIONS, notApplicable, rulesOn, worstOutcome, type Outcome } from '../rule.js';
import { heightAgainst } from './surface-standards.js';
import { groundNote } from '../things.js';

const AIDS = ['outer-marker', 'middle-marker', 'dme', 'ndb'];

/** A part against the surface over it. One whose height the study cannot give passes only if the tallest part would. */
function partUnder(part: Component, { surface, elevationFt }: HeightLimit, dim: Reader): Outcome {
  const { ground, heightFt, point } = part;
  const aboveFt = ground.elevationFt + (heightFt ?? dim('fixed.tallestFt')) - elevationFt;
  const top =
    heightFt === undefined
      ? `At a height of ${feet(dim('fixed.tallestFt'))}, the top of the ${nameOfPart(part)} would be`
      : `The top of the ${nameOfPart(part)} is`;
  return atMost(aboveFt, 0, 'ft', {
    found: `${top} ${heightAgainst(aboveFt, surface)}.${groundNote(part)}`,
    remedy: `Lower the ${nameOfPart(part)} or move it aside, or get approval in the airspace review.`,
    error: {
      size: ground.errorFt,
      caveat: until(
        AIDS.includes(part.kind) ? 'aid-elevations' : 'ground-survey',
        'That is too near the limit to tell without the elevation of its ground.',
      ),
    },
    failCaveat:
      heightFt === undefined &&
      until('engineer', 'But its height is not known. Check it against that surface.'),
    basis: surface.basis,
    at: point,
  });
}

function highest(outcomes: Outcome[], none: string): Outcome {
  return outcomes.length > 0
    ? worstOutcome(outcomes.toSorted((a, b) => b.value! - a.value!))
    : notApplicable(none);
}

export const PART_OBSTRUCTION_RULES = rulesOn(
  'obstructions',
  (measurements) => (measurements.site.runway.source === 'none' ? NO_ELEVATIONS : measurements),
  [
    {
      id: 'aids.obstruction',
      title: 'Markers, DME and NDB clear of the OFZ and the final approach surfaces',
      paragraph: '1-11, 3-9',
      level: 'must',
      check({ components, surfaces }, _, dim) {
        const outcomes = components()
          .filter(({ kind }) => AIDS.includes(kind))
          .flatMap((part) => {
            const limit = surfaces.limitAt(part.point, ['ofz', 'pocs', 'terps']);
            // A beacon that we placed stands on ground that the study may know nothing of.
            return limit && !(part.proposed && part.ground.source === 'runway')
              ? [partUnder(part, limit, dim)]
              : [];
          });
        return highest(outcomes, 'The study places no marker, DME or NDB under those surfaces.');
      },
    },
    {
      id: 'glide-slope.other-approaches',
      title: "Glide slope clear of the other runways' approach surfaces",
      paragraph: '1-11, 3-7b',
      level: 'should',
      judgesTopOf: 'glide-slope',
      check({ site, components, surfaces }, _, dim) {
        if (!site.glideSlope || site.airport.otherRunways.length === 0)
          return notApplicable('The study has no glide slope, or no other runway.');
        const mast = components().find(({ kind }) => kind === 'glide-slope')!;
        const part = site.glideSlope.isHeightKnown ? mast : { ...mast, heightFt: undefined };
        const outcomes = surfaces
          .part77At(part.point)
          .filter(
            ({ surface }) =>
              surface.kind === 'part77-approach' &&
              ![site.runway.id, site.runway.oppositeId].includes(surface.runway!),
          )
          .map((limit) => partUnder(part, limit, dim));
        return highest(outcomes, "The antenna is not under another runway's approach surface.");
      },
    },
  ],
);
