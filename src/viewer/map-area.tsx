// The map with its furniture: the views, a scale in feet, the landing direction and the cursor's place.
import { signal } from '@preact/signals';
import type MapBrowserEvent from 'ol/MapBrowserEvent.js';
import { unByKey } from 'ol/Observable.js';
import type { Coordinate } from 'ol/coordinate.js';
import { boundingExtent, buffer, createEmpty, extend, type Extent } from 'ol/extent.js';
import { createPortal, type ComponentChildren, type VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef } from 'preact/hooks';
import { minBy } from '../base/collections.js';
import { feet } from '../base/format.js';
import { RunwayFrame } from '../geo/frame.js';
import type { Results } from '../results/result.js';
import { niceStep } from '../write/chart.js';
import type { MapData } from '../write/map-page.js';
import { describePlace, view, type ShownLayers } from './map-view.js';
import { FeatureFacts, featuresAt, Popup } from './popup.js';
import type { ShownProposal } from './proposal-list.js';
import { popup, selectProposal, setVisible } from './screen.js';

export interface MapProps {
  layers: ShownLayers;
  /** Drawn over the rest, for as long as a facility moves. */
  movingLayers?: ShownLayers;
  hillshades?: MapData['hillshades'];
  runway: Results['runway'] | undefined;
  proposals: readonly ShownProposal[];
  /** The map goes back to the whole airport when this changes, and at no other time. */
  airportKey: string;
  /** Drawn by pixel, over the layers. */
  overlay?: ComponentChildren;
  /** What a click tells of the place itself. */
  placeFacts?(coordinate: Coordinate): VNode;
}

const cursor = signal('');

function Scale(): VNode {
  const { feetPerPixel } = view.camera.value;
  const lengthFt = niceStep(170 * feetPerPixel, 2.5);
  return (
    <div class="scale" style={{ width: `${lengthFt / feetPerPixel}px` }}>
      {feet(lengthFt, 1)}
    </div>
  );
}

function LandingArrow({ id, bearingDeg, lengthFt }: Results['runway']): VNode | null {
  if (!view.frame.value || lengthFt / view.camera.value.feetPerPixel < 160) return null;
  const [x, y] = view.pixelAt(view.fromFrame([lengthFt / 2, 0]));
  const isWestward = bearingDeg > 180;
  const rotate = `${bearingDeg - (isWestward ? 270 : 90)}deg`;
  return (
    <span class="landing" style={{ left: `${x}px`, top: `${y}px`, rotate }}>
      {isWestward ? `◄ Landing ${id}` : `Landing ${id} ►`}
    </span>
  );
}

function airportExtent(proposals: readonly ShownProposal[]): Extent | undefined {
  const airfield = view.layers.extentOf(undefined, (kind) => proposals.length > 0 || kind !== 'other-runway');
  return airfield && extend(airfield, boundingExtent(proposals.map(({ lonLat }) => view.fromLonLat(lonLat))));
}

/** A lone tree would fill the map. In the map's units, which are near meters. */
const CLEARING_MARGIN = 60;

function clearingExtent(): Extent | undefined {
  const extent = view.layers.extentOf(['clearing']);
  return extent && buffer(extent, CLEARING_MARGIN);
}

/** What is to be cut lies beyond the airfield, and is what a run with lidar is for. */
function openingExtent(proposals: readonly ShownProposal[]): Extent | undefined {
  const airport = airportExtent(proposals);
  return airport && extend(airport, clearingExtent() ?? createEmpty());
}

function glideSlopeExtent(runwayId: string): Extent | undefined {
  const extents = [view.layers, view.moving]
    .flatMap(({ byName }) => [byName['grading-zones'], byName['critical-areas']])
    .flatMap((layer) => layer.getSource()!.getFeatures())
    .filter(
      (feature) =>
        String(feature.get('kind')).startsWith('glide-slope') &&
        (feature.get('system') ?? runwayId) === runwayId,
    )
    .map((feature) => feature.getGeometry()!.getExtent());
  return extents[0] && extents.reduce((whole, extent) => extend(whole, extent), [...extents[0]]);
}

function showSurfaces(): void {
  setVisible(['surfaces'], true);
  view.fit(view.layers.extentOf(['surfaces'], (kind) => kind === 'part77-conical'));
}

function onClick({ pixel, coordinate }: MapBrowserEvent, { proposals, placeFacts }: MapProps): void {
  const found = featuresAt(pixel);
  const ids = found.find(({ layer }) => layer === 'proposals')?.values;
  const distanceTo = ({ lonLat }: ShownProposal): number =>
    Math.hypot(...view.fromLonLat(lonLat).map((value, axis) => value - coordinate[axis]!));
  const named = proposals.filter(
    ({ name, answer }) => name === ids?.sourceId && answer?.source === ids.source,
  );
  // A proposal has one limit, and the bands and contours under it would each give another.
  const proposal = minBy(named, distanceTo);
  if (proposal) return selectProposal(proposal.key);
  const place = placeFacts?.(coordinate);
  const others = found.filter(
    ({ layer, values }) => !place || !(layer === 'height-contours' || values.kind === 'band'),
  );
  const content = [
    place,
    ...others.map((each, i) => <FeatureFacts key={i} {...each} isOpen={i === 0 && !place} />),
  ];
  popup.value = content.some(Boolean) ? { coordinate, content, pans: true } : undefined;
}

export function MapArea(props: MapProps & { children?: ComponentChildren }): VNode {
  const { layers, movingLayers, hillshades, runway, proposals, airportKey, overlay, children } = props;
  const hasGlideSlope = [layers, movingLayers].some((each) =>
    each?.['critical-areas']?.features.some(({ properties }) => properties.kind.startsWith('glide-slope')),
  );
  const target = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    view.map.setTarget(target.current!);
    view.map.on('pointermove', ({ coordinate }) => {
      cursor.value = view.frame.value ? describePlace(view.toFrame(coordinate)) : '';
    });
  }, []);
  useLayoutEffect(() => {
    view.frame.value = runway && new RunwayFrame({ lat: runway.lat, lon: runway.lon }, runway.bearingDeg);
  }, [runway]);
  useLayoutEffect(() => view.layers.showOnly(layers), [layers]);
  useLayoutEffect(() => view.moving.showOnly({ runway: layers.runway, ...movingLayers }), [movingLayers]);
  // What it told of may be gone.
  useLayoutEffect(() => void (popup.value = undefined), [layers]);
  useLayoutEffect(() => view.fit(openingExtent(proposals), 0), [airportKey]);
  useEffect(() => void view.backdrop.showHillshades(hillshades ?? []), [hillshades]);
  useLayoutEffect(() => {
    const listener = view.map.on('singleclick', (event) => onClick(event, props));
    return () => unByKey(listener);
  });
  return (
    <div class="map-area">
      <div class="map paper" ref={target} tabIndex={0} role="application" aria-label="Map" />
      {runway && (
        <div class="furniture paper">
          <div class="views">
            <button onClick={() => view.fit(airportExtent(proposals))}>Airfield</button>
            {hasGlideSlope && (
              <button onClick={() => view.fit(glideSlopeExtent(runway.id))}>Glide slope</button>
            )}
            {Boolean(layers.clearing?.features.length) && (
              <button onClick={() => view.fit(clearingExtent())}>Clearing</button>
            )}
            <button onClick={showSurfaces}>Surfaces</button>
          </div>
          <Scale />
          <div class="cursor">{cursor}</div>
        </div>
      )}
      {children}
      {createPortal(
        <>
          {runway && <LandingArrow {...runway} />}
          {overlay}
        </>,
        view.overlay,
      )}
      <Popup />
    </div>
  );
}
