import Feature from 'ol/Feature.js';
import OlMap from 'ol/Map.js';
import View from 'ol/View.js';
import Attribution from 'ol/control/Attribution.js';
import Zoom from 'ol/control/Zoom.js';
import type { Coordinate } from 'ol/coordinate.js';
import { createEmpty, extend, type Extent } from 'ol/extent.js';
import PointGeometry from 'ol/geom/Point.js';
import { defaults as defaultInteractions } from 'ol/interaction/defaults.js';
import VectorLayer from 'ol/layer/Vector.js';
import { fromLonLat, getPointResolution, toLonLat } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import Text from 'ol/style/Text.js';
import { feet } from '../base/format.js';
import { RunwayFrame } from '../geo/frame.js';
import type { Point } from '../geo/shapes.js';
import { mapLongitude, METRES_PER_FOOT, toRadians } from '../geo/units.js';
import { StudyLayers } from '../ol/study-layers.js';
import type { Results } from '../results/result.js';
import { niceStep } from '../write/chart.js';
import { Backdrop } from './backdrop.js';
import { button, el } from './dom.js';

export function describePlace([alongFt, rightFt]: Point): string {
  return `${feet(Math.abs(alongFt))} ${alongFt < 0 ? 'before' : 'past'} the threshold, ${feet(Math.abs(rightFt))} ${rightFt < 0 ? 'left' : 'right'}`;
}

/** The map with its furniture: a scale in feet, the landing direction and the cursor's place. */
export class MapView {
  readonly element = el('div', { className: 'map', tabIndex: 0 });
  readonly layers = new StudyLayers();
  readonly backdrop = new Backdrop();
  readonly map: OlMap;
  frame: RunwayFrame | undefined;
  private runwayId = '';
  private readonly arrow = new VectorSource();

  constructor() {
    this.map = new OlMap({
      target: this.element,
      layers: [
        this.backdrop.base,
        this.backdrop.shades,
        this.layers.group,
        new VectorLayer({ source: this.arrow, zIndex: 50 }),
      ],
      view: new View({ center: fromLonLat([-98, 39]), zoom: 4, maxZoom: 22, enableRotation: false }),
      controls: [new Zoom(), new Attribution({ collapsible: false })],
      interactions: defaultInteractions({ onFocusOnly: false }),
    });
    const [cursor, scale] = [el('output', { className: 'cursor' }), el('div', { className: 'scale' })];
    const views = el(
      'div',
      { className: 'views' },
      button('Airfield', () => this.fit(this.layers.extentOf())),
      button('Glide slope', () => this.fit(this.glideSlopeExtent())),
      button('Surfaces', () => {
        this.layers.byName.surfaces.setVisible(true);
        this.fit(this.layers.extentOf(['surfaces'], (kind) => kind === 'part77-conical'));
      }),
    );
    this.element.append(views, scale, cursor);
    this.map.on(
      'pointermove',
      ({ coordinate }) => (cursor.value = this.frame ? describePlace(this.toFrame(coordinate)) : ''),
    );
    this.map.on('postrender', () => {
      const perPixelFt = this.feetPerPixel();
      const lengthFt = niceStep(170 * perPixelFt, 2.5);
      scale.style.width = `${lengthFt / perPixelFt}px`;
      scale.textContent = feet(lengthFt, 1);
    });
  }

  /** Returns whether it is another runway than before. */
  setRunway({ id, lat, lon, bearingDeg, lengthFt }: Results['runway']): boolean {
    const isNew = this.frame?.origin.lat !== lat || this.frame.origin.lon !== lon;
    this.frame = new RunwayFrame({ lat, lon }, bearingDeg);
    this.runwayId = id;
    const isWestward = bearingDeg > 180;
    const text = new Text({
      text: isWestward ? `◄  Landing ${id}` : `Landing ${id}  ►`,
      rotation: toRadians(bearingDeg - (isWestward ? 270 : 90)),
      font: '600 12px system-ui, sans-serif',
      fill: new Fill({ color: '#fff' }),
      stroke: new Stroke({ color: '#374151', width: 4 }),
    });
    const arrow = new Feature(new PointGeometry(this.toMap([lengthFt / 2, 0])));
    arrow.setStyle(() => (lengthFt / this.feetPerPixel() > 160 ? new Style({ text }) : undefined));
    this.arrow.clear();
    this.arrow.addFeature(arrow);
    return isNew;
  }

  toFrame(coordinate: Coordinate): Point {
    const [lon, lat] = toLonLat(coordinate);
    return this.frame!.toFrame(lon!, lat!);
  }

  toMap(point: Point): Coordinate {
    return this.fromLonLat(this.frame!.toLonLat(...point));
  }

  fromLonLat([lon, lat]: readonly number[]): Coordinate {
    return fromLonLat([mapLongitude(lon!, this.frame!.origin.lon), lat!]);
  }

  fit(extent: Extent | undefined, duration = 300): void {
    this.map.updateSize();
    if (extent) this.map.getView().fit(extent, { padding: [60, 40, 50, 40], duration });
  }

  zoomTo(coordinate: Coordinate): void {
    const view = this.map.getView();
    view.animate({
      center: coordinate,
      resolution: (view.getResolution()! * 3) / this.feetPerPixel(),
      duration: 300,
    });
  }

  /** Of the runway on screen, where the map holds several systems. */
  private glideSlopeExtent(): Extent | undefined {
    const extents = (['grading-zones', 'critical-areas'] as const)
      .flatMap((name) => this.layers.byName[name].getSource()!.getFeatures())
      .filter(
        (feature) =>
          String(feature.get('kind')).startsWith('glide-slope') &&
          (feature.get('system') ?? this.runwayId) === this.runwayId,
      )
      .map((feature) => feature.getGeometry()!.getExtent());
    return extents.length > 0
      ? extents.reduce((whole, extent) => extend(whole, extent), createEmpty())
      : undefined;
  }

  private feetPerPixel(): number {
    const view = this.map.getView();
    return (
      getPointResolution(view.getProjection(), view.getResolution()!, view.getCenter()!, 'm') /
      METRES_PER_FOOT
    );
  }
}
