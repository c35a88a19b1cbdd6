import { feet } from '../../base/format.js';
import type { RunwayFrame } from '../../geo/frame.js';
import type { Point } from '../../geo/shapes.js';
import type { Headroom } from '../../limits/height-limits.js';
import { downTo } from '../../write/review-words.js';
import { el } from '../dom.js';
import { describePlace } from '../map-view.js';
import type { Editor } from './editor.js';

function describe({ groundFt, accuracyFt, limits, hasElevations }: Headroom): HTMLElement[] {
  const [lowest] = limits;
  if (lowest?.kind === 'critical-area')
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
  const headline =
    roomFt === undefined
      ? `The highest top allowed is ${limit} above sea level`
      : roomFt > 0
        ? `A crane or building may be ${feet(Math.floor(roomFt))} tall`
        : `Nothing may stand here: the ground is ${roomFt < -0.05 ? `${feet(-roomFt, 1)} above` : 'level with'} the surface`;
  const ground =
    groundFt === null
      ? 'The ground here is not known.'
      : `The ground is at ${feet(groundFt, 1)} ± ${feet(accuracyFt!, 1)}.`;
  return [
    el('b', {}, headline),
    el(
      'p',
      {},
      `Controlled by the ${lowest.label}, at ${limit} (${lowest.paragraph}; basis: ${lowest.basis}). ${ground}`,
    ),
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
