// How tall something may be at the place that was clicked.
import type { Coordinate } from 'ol/coordinate.js';
import type { VNode } from 'preact';
import { InputError } from '../../base/errors.js';
import { feet } from '../../base/format.js';
import type { Headroom } from '../../limits/height-limits.js';
import { downTo } from '../../write/review-words.js';
import { describePlace, view } from '../map-view.js';
import { checked } from './answers.js';
import { judge } from './client.js';
import { positionAt } from './drawing-tool.js';
import { useAnswer } from './use-answer.js';

function describeRoom(roomFt: number, accuracyFt: number): string {
  if (roomFt > accuracyFt) return `A crane or building may be ${feet(Math.floor(roomFt))} tall`;
  return roomFt < -accuracyFt
    ? `Nothing may stand here: the ground is ${feet(-roomFt, 1)} above the surface`
    : "There may be no room here: the ground is level with the surface, within the DEM's accuracy";
}

/** A title, and then paragraphs. */
function describe({ groundFt, accuracyFt, limits, hasElevations }: Headroom): string[] {
  const [lowest] = limits;
  if (lowest?.kind === 'critical-area' || lowest?.kind === 'no-build')
    return [
      'Nothing may be built here',
      `${lowest.label}: no-build ground (${lowest.paragraph}; basis: ${lowest.basis}).`,
    ];
  if (!hasElevations) return ['The allowed height is not known', 'The runway has no elevations.'];
  if (!lowest)
    return [
      'No surface of this airport lies over this place',
      'Notice to the FAA may still be required (14 CFR 77.9).',
    ];
  const limit = downTo(lowest.elevationFt!);
  const [title, ground] =
    groundFt === null
      ? [`The highest top allowed is ${limit} above sea level`, 'The ground here is not known.']
      : [
          describeRoom(lowest.elevationFt! - groundFt, accuracyFt!),
          `The ground is at ${feet(groundFt, 1)} ± ${feet(accuracyFt!, 1)}.`,
        ];
  return [
    title,
    `Controlled by the ${lowest.label}, at ${limit} (${lowest.paragraph}; basis: ${lowest.basis}). ${ground}`,
    'Other rules may still forbid it. Add a proposal here to check them all.',
  ];
}

export function HeadroomAt({ coordinate }: { coordinate: Coordinate }): VNode {
  const run = checked.value;
  const answer = useAnswer(run, () => run && judge.call(run.draft, 'headroomAt', positionAt(coordinate)));
  const [title, ...lines] = !answer
    ? ['Working out the allowed height…']
    : answer instanceof InputError
      ? [answer.message]
      : describe(answer);
  return (
    <div class="ceiling">
      <b>{title}</b>
      {lines.map((line) => (
        <p>{line}</p>
      ))}
      <small>{view.frame.value && describePlace(view.toFrame(coordinate))}</small>
    </div>
  );
}
