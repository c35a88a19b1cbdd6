// The OpenLayers map. It keeps no answers of its own: the shell tells it what to draw.
import { effect, signal } from '@preact/signals';
import OlMap from 'ol/Map.js';
import View from 'ol/View.js';
import Attribution from 'ol/control/Attribution.js';
import Zoom from 'ol/control/Zoom.js';
import type { Coordinate } from 'ol/coordinate.js';
import { defaults as defaultInteractions } from 'ol/interaction/defaults.js';
import type { Extent } from 'ol/extent.js';
import { fromLonLat, getPointResolution, toLonLat } from 'ol/proj.js';
import { ALL_LAYER_NAMES, type AnyLayerName, type Layer } from '../../layers/index.js';
import { feet } from '../base/format.js';
import type { RunwayFrame } from '../geo/frame.js';
import type { Point } from '../geo/shapes.js';
import { mapLongitude, METRES_PER_FOOT } from '../geo/units.js';
import { StudyLayers } from '../ol/study-layers.js';
import { Backdrop } from './backdrop.js';
import { visibleLayers } from './screen.js';

export type ShownLayers = Partial<Record<AnyLayerName, Layer>>;

export function describePlace([alongFt, rightFt]: Point): string {
  return `${feet(Math.abs(alongFt))} ${alongFt < 0 ? 'before' : 'past'} the threshold, ${feet(Math.abs(rightFt))} ${rightFt < 0 ? 'left' : 'right'}`;
}

const NO_FEATURES: Layer = { type: 'FeatureCollection', features: [] };
/** How near a place is shown, when the map goes to it. */
const CLOSE_FEET_PER_PIXEL = 3;

class ChangingLayers extends StudyLayers {
  private drawn: ShownLayers = {};

  /** Reads again only the layers that are not the ones it has. */
  showOnly(layers: ShownLayers): void {
    const changed = ALL_LAYER_NAMES.filter((name) => layers[name] !== this.drawn[name]);
    this.show(Object.fromEntries(changed.map((name) => [name, layers[name] ?? NO_FEATURES])));
    this.drawn = layers;
  }
}

const box = (className: string): HTMLElement => Object.assign(document.createElement('div'), { className });

class MapView {
  readonly layers = new ChangingLayers();
  /** What follows a drag. It is on a map of its own, so that a step of the drag does not draw the whole airport. */
  readonly moving = new ChangingLayers();
  readonly backdrop = new Backdrop();
  readonly view = new View({ center: fromLonLat([-98, 39]), zoom: 4, maxZoom: 22, enableRotation: false });
  readonly map = new OlMap({
    layers: [this.backdrop.base, this.backdrop.shades, this.layers.group],
    view: this.view,
    controls: [new Zoom(), new Attribution({ collapsible: false })],
    interactions: defaultInteractions({ onFocusOnly: false }),
  });
  /** For what is drawn by pixel. A wheel over it still zooms the map. */
  readonly overlay = box('overlay');
  /** The ground in view, and its scale. It changes with each frame of a pan. */
  readonly camera = signal({ extent: [0, 0, 1, 1], resolution: 1, feetPerPixel: 1 });
  /** Of the runway on screen. */
  readonly frame = signal<RunwayFrame | undefined>();

  constructor() {
    const target = box('overlay moving');
    this.map.getOverlayContainer()!.append(target, this.overlay);
    new OlMap({ target, layers: [this.moving.group], view: this.view, controls: [], interactions: [] });
    this.map.on('postrender', ({ frameState }) => {
      const { center, resolution, projection } = frameState!.viewState;
      const extent = frameState!.extent!;
      const feetPerPixel = getPointResolution(projection, resolution, center, 'm') / METRES_PER_FOOT;
      if (String(extent) !== String(this.camera.peek().extent))
        this.camera.value = { extent, resolution, feetPerPixel };
    });
    effect(() => {
      for (const name of ALL_LAYER_NAMES) {
        this.layers.byName[name].setVisible(visibleLayers.value.has(name));
        // It has the runway only to take its scale from.
        this.moving.byName[name].setVisible(name !== 'runway' && visibleLayers.value.has(name));
      }
    });
    // A proposal's pin carries its label.
    const { proposals } = this.layers.byName;
    const labeled = proposals.getStyleFunction()!;
    proposals.setStyle((feature, resolution) =>
      labeled(feature, feature.get('kind') === 'removed' ? resolution : Infinity),
    );
  }

  toFrame(coordinate: Coordinate): Point {
    const [lon, lat] = toLonLat(coordinate);
    return this.frame.value!.toFrame(lon!, lat!);
  }

  fromFrame(point: Point): Coordinate {
    return this.fromLonLat(this.frame.value!.toLonLat(...point));
  }

  fromLonLat([lon, lat]: readonly number[]): Coordinate {
    return fromLonLat([mapLongitude(lon!, this.frame.value?.origin.lon ?? lon!), lat!]);
  }

  pixelAt([x, y]: Coordinate): Point {
    const { extent, resolution } = this.camera.value;
    return [(x! - extent[0]!) / resolution, (extent[3]! - y!) / resolution];
  }

  fit(extent: Extent | undefined, duration = 300): void {
    this.map.updateSize();
    if (extent) this.view.fit(extent, { padding: [70, 50, 60, 50], duration });
  }

  zoomTo(center: Coordinate): void {
    const { resolution, feetPerPixel } = this.camera.peek();
    this.view.animate({
      center,
      resolution: (resolution * CLOSE_FEET_PER_PIXEL) / feetPerPixel,
      duration: 300,
    });
  }
}

export const view = new MapView();
