// What can be dragged on the map: the mast, the localizer, and the drawn proposals with their corners.
import type { VNode } from 'preact';
import { boundsOf } from '../../geo/plane.js';
import type { LatLon, Point } from '../../geo/shapes.js';
import type { MovingFacility } from '../../run/sketch.js';
import { view } from '../map-view.js';
import { Pins } from '../pins.js';
import { lookOf, type ShownProposal } from '../proposal-list.js';
import { selected, selectProposal } from '../screen.js';
import { positionAt } from './drawing-tool.js';
import { gripOf } from './grip.js';
import { moveFacility, placeOf, SNAP_FT } from './moves.js';
import { changeProposal, proposals } from './proposals.js';

const NAMES: Record<MovingFacility, string> = { 'glide-slope': 'Glide slope mast', localizer: 'Localizer' };
/** On a smaller building, the corners would leave nothing to drag it by. */
const LEAST_PX_FOR_CORNERS = 36;

const at = ([x, y]: Point): { translate: string } => ({ translate: `${x}px ${y}px` });
const coordinateOf = ({ lon, lat }: LatLon): number[] => view.fromLonLat([lon, lat]);
const pixelsOf = ({ drawn }: ShownProposal): Point[] =>
  drawn!.proposal.points.map((each) => view.pixelAt(coordinateOf(each)));

function Ring({ facility }: { facility: MovingFacility }): VNode | undefined {
  const place = view.frame.value && placeOf(facility);
  if (!place) return undefined;
  const from = view.fromFrame(place);
  const grip = gripOf((shift, gesture) => {
    const [alongFt, rightFt] = view.toFrame(shift(from));
    const snaps = facility === 'localizer' && Math.abs(rightFt) < SNAP_FT;
    moveFacility(facility, [Math.round(alongFt), snaps ? 0 : Math.round(rightFt)], gesture);
  });
  const title = `${NAMES[facility]}: drag it, or use the arrow keys`;
  return <button class="handle" style={at(view.pixelAt(from))} title={title} aria-label={title} {...grip} />;
}

/** Of the whole proposal, or of one corner. */
function proposalGrip({ key, drawn }: ShownProposal, corner?: number): ReturnType<typeof gripOf> | undefined {
  return (
    drawn &&
    gripOf(
      (shift, gesture) => {
        const points = drawn.proposal.points.map((point, i) =>
          (corner ?? i) === i ? positionAt(shift(coordinateOf(point))) : point,
        );
        changeProposal(drawn.index, { points }, gesture);
      },
      () => selectProposal(key),
    )
  );
}

function Outline({ proposal }: { proposal: ShownProposal }): VNode {
  const pixels = pixelsOf(proposal);
  const swingPx = (proposal.drawn!.proposal.radiusFt ?? 0) / view.camera.value.feetPerPixel;
  return (
    <g class={`answer ${lookOf(proposal)} ${proposal.isFresh ? 'fresh' : ''}`}>
      {pixels.map(([x, y]) => swingPx > 0 && <circle cx={x} cy={y} r={swingPx} />)}
      {pixels.length > 1 && (
        <path d={`M${pixels.join('L')}Z`} data-grip onPointerDown={proposalGrip(proposal)!.onPointerDown} />
      )}
    </g>
  );
}

function Corners({ proposal }: { proposal: ShownProposal }): VNode[] | undefined {
  const pixels = pixelsOf(proposal);
  const [left, top, right, bottom] = boundsOf(pixels);
  if (Math.max(right - left, bottom - top) < LEAST_PX_FOR_CORNERS) return undefined;
  return pixels.map((pixel, i) => (
    <button
      key={i}
      class="handle corner"
      style={at(pixel)}
      aria-label={`Corner ${i + 1}`}
      {...proposalGrip(proposal, i)}
    />
  ));
}

export function Overlay(): VNode {
  const drawn = proposals.value.filter((each) => each.drawn);
  const chosen = drawn.find(({ key }) => key === selected.value);
  return (
    <>
      <svg class="outlines">
        {drawn.map((proposal) => (
          <Outline key={proposal.key} proposal={proposal} />
        ))}
      </svg>
      <Ring facility="glide-slope" />
      <Ring facility="localizer" />
      <Pins proposals={proposals.value} gripOf={proposalGrip} />
      {chosen && <Corners proposal={chosen} />}
    </>
  );
}
