// Placing a crane, and drawing a building.
import { effect, signal } from '@preact/signals';
import type { Coordinate } from 'ol/coordinate.js';
import type PointGeometry from 'ol/geom/Point.js';
import PolygonGeometry from 'ol/geom/Polygon.js';
import Draw from 'ol/interaction/Draw.js';
import { toLonLat } from 'ol/proj.js';
import { round } from '../../base/format.js';
import { rectangle } from '../../geo/plane.js';
import type { LatLon } from '../../geo/shapes.js';
import { view } from '../map-view.js';
import { popup } from '../screen.js';
import { addProposal, type Tool } from './proposals.js';

export const HINTS: Record<Tool, string> = {
  crane: 'Click where the crane stands, or press Enter for the middle of the map. Esc cancels.',
  building:
    'Click each corner and double-click the last, or press Enter for a square in the middle. Esc cancels.',
};
const HALF_SQUARE_FT = 50;

export const tool = signal<Tool | undefined>();

/** To about a millimeter, which keeps the saved file readable. */
export function positionAt(coordinate: Coordinate): LatLon {
  const [lon, lat] = toLonLat(coordinate);
  return { lat: round(lat!, 8), lon: round(lon!, 8) };
}

function finish(role: Tool, coordinates: Coordinate[]): void {
  tool.value = undefined;
  if (addProposal(role, coordinates.map(positionAt)))
    // Once the page has its fields.
    setTimeout(() => document.getElementsByName('proposal.topFt')[0]?.focus());
}

function inTheMiddle(role: Tool): Coordinate[] {
  const center = view.view.getCenter()!;
  const [along, right] = view
    .toFrame(center)
    .map((ft) => [ft - HALF_SQUARE_FT, ft + HALF_SQUARE_FT] as const);
  return role === 'crane' ? [center] : rectangle(along!, right!).map((corner) => view.fromFrame(corner));
}

function use(role: Tool): () => void {
  // A hangar is only a few pixels wide on a map of the airfield, so a corner must be very near another to close it.
  const draw = new Draw({
    type: role === 'building' ? 'Polygon' : 'Point',
    stopClick: true,
    snapTolerance: 5,
  });
  draw.on('drawend', ({ feature }) => {
    const geometry = feature.getGeometry() as PointGeometry | PolygonGeometry;
    finish(
      role,
      geometry instanceof PolygonGeometry
        ? geometry.getCoordinates()[0]!.slice(0, -1)
        : [geometry.getCoordinates()],
    );
  });
  const element = view.map.getTargetElement()!;
  const onKey = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') tool.value = undefined;
    else if (event.key === 'Enter' && event.target === element) {
      draw.finishDrawing();
      if (tool.peek()) finish(role, inTheMiddle(role));
    } else if (event.key.toLowerCase() === 'z' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      draw.removeLastPoint();
    }
  };
  popup.value = undefined;
  view.map.addInteraction(draw);
  element.classList.add('drawing');
  element.focus();
  // In the capture phase, so that Ctrl+Z takes back a corner and not the edit before.
  addEventListener('keydown', onKey, true);
  return () => {
    view.map.removeInteraction(draw);
    element.classList.remove('drawing');
    removeEventListener('keydown', onKey, true);
  };
}

export function startDrawingTool(): void {
  effect(() => tool.value && use(tool.value));
}
