import { feet } from '../../base/format.js';
import type { RunwayFrame } from '../../geo/frame.js';
import type { Point } from '../../geo/shapes.js';
import type { Headroom } from '../../limits/height-limits.js';
import { downTo } from '../../write/review-words.js';
import { el } from '../dom.js';
import { describePlace } from '../map-view.js';
import type { Editor } from './editor.js';

function describeRoom(roomFt: number, accuracyFt: number): string {
  if (roomFt > accuracyFt) return `A crane or building may be ${feet(Math.floor(roomFt))} tall`;
  return roomFt < -accuracyFt
    ? `Nothing may stand here: the ground is ${feet(-roomFt, 1)} above the surface`
    : "There may be no room here: the ground is level with the surface, within the DEM's accuracy";
}

function describe({ groundFt, accuracyFt, limits, hasElevations }: Headroom): HTMLElement[] {
  const [lowest] = limits;
  if (lowest?.kind === 'critical-area' || lowest?.kind === 'no-build')
    return [
      el('b', {}, 'Nothing may be built here'),
      el('p', {}, `${lowest.label}: no-build ground (${lowest.paragraph}; basis: ${lowest.basis}).`),
    ];
  if (!hasElevations)
    return [el('b', {}, 'The allowed height is not known'), el('p', {}, 'The runway has no elevations.')];
  if (!lowest)
    return [
      el('b', {}, 'No surface of this airport lies over this place'),
      el('p', {}, 'Notice to the FAA may still be required (14 CFR 77.9).'),
    ];
  const roomFt = groundFt === null ? undefined : lowest.elevationFt! - groundFt;
  const limit = downTo(lowest.elevationFt!);
  const ground =
    groundFt === null
      ? 'The ground here is not known.'
      : `The ground is at ${feet(groundFt, 1)} ± ${feet(accuracyFt!, 1)}.`;
  return [
    el(
      'b',
      {},
      roomFt === undefined
        ? `The highest top allowed is ${limit} above sea level`
        : describeRoom(roomFt, accuracyFt!),
    ),
    el(
      'p',
      {},
      `Controlled by the ${lowest.label}, at ${limit} (${lowest.paragraph}; basis: ${lowest.basis}). ${ground}`,
    ),
    el('p', {}, 'Other rules may still forbid it. Add a proposal here to check them all.'),
  ];
}

/** How tall something may be at a place. The element fills in when the worker answers. */
export function headroomAt(editor: Editor, frame: RunwayFrame, point: Point): HTMLElement {
  const [lon, lat] = frame.toLonLat(...point);
  const element = el('div', { className: 'ceiling' }, 'Working out the allowed height…');
  editor
    .upToDate()
    .then(() => editor.client.call(editor.draft!.files, 'headroomAt', { lon, lat }))
    .then(
      (headroom) => element.replaceChildren(...describe(headroom), el('small', {}, describePlace(point))),
      (error: Error) => element.replaceChildren(error.message),
    );
  return element;
}
