// Placing a crane, and drawing a building.
import type PointGeometry from 'ol/geom/Point.js';
import PolygonGeometry from 'ol/geom/Polygon.js';
import Draw from 'ol/interaction/Draw.js';
import type { LatLon } from '../../geo/shapes.js';
import type { ToolRole } from './proposals.js';
import { el } from '../dom.js';
import type { MapView } from '../map-view.js';
import { positionAt } from './proposal-layer.js';

const HINTS: Record<ToolRole, string> = {
  obstacle: 'Click where the crane stands. Esc cancels.',
  building: 'Click each corner, and double-click the last. Esc cancels.',
};

export class DrawingTool {
  private readonly hint = el('div', { className: 'hint', hidden: true });
  private active: { role: ToolRole; draw: Draw } | undefined;

  constructor(
    private readonly view: MapView,
    private readonly listeners: {
      onTool(role: ToolRole | undefined): void;
      onDrawn(role: ToolRole, points: LatLon[]): void;
    },
  ) {
    view.element.append(this.hint);
    // In the capture phase, so that Ctrl+Z takes back a corner and not the edit before.
    addEventListener('keydown', (event) => this.onKey(event), { capture: true });
  }

  toggle(role: ToolRole): void {
    this.use(this.active?.role === role ? undefined : role);
  }

  private use(role: ToolRole | undefined): void {
    const { map, element } = this.view;
    if (this.active) map.removeInteraction(this.active.draw);
    this.active = role && { role, draw: this.interactionFor(role) };
    if (this.active) map.addInteraction(this.active.draw);
    this.hint.hidden = !role;
    this.hint.textContent = role ? HINTS[role] : '';
    element.style.cursor = role ? 'crosshair' : '';
    this.listeners.onTool(role);
  }

  private interactionFor(role: ToolRole): Draw {
    // A hangar is only a few pixels wide on a map of the airfield, so a corner must be very near another to close it.
    const draw = new Draw({
      type: role === 'building' ? 'Polygon' : 'Point',
      stopClick: true,
      snapTolerance: 5,
    });
    draw.on('drawend', ({ feature }) => {
      const geometry = feature.getGeometry() as PointGeometry | PolygonGeometry;
      const points =
        geometry instanceof PolygonGeometry
          ? geometry.getCoordinates()[0]!.slice(0, -1)
          : [geometry.getCoordinates()];
      this.use(undefined);
      this.listeners.onDrawn(role, points.map(positionAt));
    });
    return draw;
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.active) return;
    if (event.key === 'Escape') this.use(undefined);
    else if (event.key.toLowerCase() === 'z' && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      this.active.draw.removeLastPoint();
    }
  }
}
