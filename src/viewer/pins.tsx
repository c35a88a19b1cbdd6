// Each proposal in view, as a pin in the color of its verdict, with its name beside it.
import type { ButtonHTMLAttributes, VNode } from 'preact';
import { oncePerValue } from '../base/tasks.js';
import { clamp } from '../geo/plane.js';
import { labelPlaces } from './label-places.js';
import { view } from './map-view.js';
import { lookOf, verdictName, type ShownProposal } from './proposal-list.js';
import { selected, selectProposal, visibleLayers } from './screen.js';

/** The rest still have their outlines, and get pins as the map zooms in. */
const MOST_PINS = 60;
const LONGEST_NAME = 30;
const FONT = '600 12px system-ui, sans-serif';
const PADDING_PX = 16;
/** Clear of the buttons above, and of the scale below. */
const MARGIN_PX = 44;

const ruler = Object.assign(new OffscreenCanvas(1, 1).getContext('2d')!, { font: FONT });
const widthOf = oncePerValue((text: string) => Math.ceil(ruler.measureText(text).width) + PADDING_PX);

interface PinsProps {
  /** The most serious first. */
  proposals: readonly ShownProposal[];
  /** What lets a pin be moved, where it can be. */
  gripOf?(proposal: ShownProposal): ButtonHTMLAttributes<HTMLButtonElement> | undefined;
}

export function Pins({ proposals, gripOf }: PinsProps): VNode {
  const [width, height] = view.pixelAt([view.camera.value.extent[2]!, view.camera.value.extent[1]!]);
  const pins = proposals
    .filter(({ drawn }) => drawn || visibleLayers.value.has('proposals'))
    .map((proposal) => ({ proposal, pixel: view.pixelAt(view.fromLonLat(proposal.lonLat)) }))
    .filter(({ pixel: [x, y] }) => x > 0 && x < width && y > 0 && y < height)
    .filter(({ proposal }, i) => i < MOST_PINS || proposal.drawn || proposal.key === selected.value)
    .map(({ proposal, pixel }) => {
      const { name } = proposal;
      const text = `${name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME)}…` : name}: ${verdictName(proposal).toLowerCase()}`;
      const corners = proposal.drawn?.proposal.points.map(({ lon, lat }) =>
        view.pixelAt(view.fromLonLat([lon, lat])),
      );
      const reachPx = Math.max(0, ...(corners ?? []).map(([, y]) => Math.abs(y - pixel[1])));
      return { proposal, pixel, text, reachPx, widthPx: widthOf(text) };
    });
  const places = labelPlaces(pins, [4, MARGIN_PX, width - 4, height - MARGIN_PX]);
  // In an order that no verdict changes, since a pin that is moved in the page loses the focus.
  const placed = pins
    .map((pin, i) => ({ ...pin, box: places[i] }))
    .sort((a, b) => a.proposal.key.localeCompare(b.proposal.key));
  return (
    <>
      <svg class="leaders">
        {placed.map(
          ({ proposal, pixel: [x, y], box }) =>
            box && (
              <path
                key={proposal.key}
                d={`M${x} ${y}L${clamp(x, box[0], box[2])} ${clamp(y, box[1], box[3])}`}
              />
            ),
        )}
      </svg>
      {placed.map(({ proposal, pixel: [x, y], text, widthPx, box }) => (
        <button
          key={proposal.key}
          class={`pin answer ${lookOf(proposal)} ${proposal.isFresh ? 'fresh' : ''}`}
          style={{ translate: `${x}px ${y}px` }}
          aria-label={text}
          aria-current={proposal.key === selected.value}
          tabIndex={-1}
          onPointerDown={(event) => event.stopPropagation()}
          onClick={() => selectProposal(proposal.key)}
          {...gripOf?.(proposal)}
        >
          {box && (
            <span style={{ font: FONT, width: `${widthPx}px`, translate: `${box[0] - x}px ${box[1] - y}px` }}>
              {text}
            </span>
          )}
        </button>
      ))}
    </>
  );
}
