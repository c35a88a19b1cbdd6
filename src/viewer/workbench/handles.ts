// Rings round the mast and the localizer, to drag them by. They are their own features, since the layers are
// replaced many times in one drag.
import Feature from 'ol/Feature.js';
import PointGeometry from 'ol/geom/Point.js';
import Translate, { type TranslateEvent } from 'ol/interaction/Translate.js';
import VectorLayer from 'ol/layer/Vector.js';
import VectorSource from 'ol/source/Vector.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import type { MovingFacility } from '../../run/preview.js';
import { positionOf } from '../../write/places.js';
import type { MapView } from '../map-view.js';
import type { Editor } from './editor.js';
import { moveLocalizer, moveMast } from './moves.js';

export class Handles {
  private readonly source = new VectorSource();
  private drag: { hasMoved: boolean } | undefined;

  constructor(
    private readonly view: MapView,
    private readonly editor: Editor,
  ) {
    const image = new CircleStyle({
      radius: 13,
      fill: new Fill({ color: '#ffffff33' }),
      stroke: new Stroke({ color: '#1a1a1a', width: 1.5, lineDash: [3, 3] }),
    });
    const layer = new VectorLayer({ source: this.source, style: new Style({ image }), zIndex: 60 });
    const translate = new Translate({ layers: [layer] });
    translate.on('translatestart', () => (this.drag = { hasMoved: false }));
    translate.on('translating', (event) => this.move(event, true));
    translate.on('translateend', (event) => {
      if (this.drag?.hasMoved) this.move(event, false);
      this.drag = undefined;
    });
    view.map.addLayer(layer);
    view.map.addInteraction(translate);
  }

  /** Puts the rings where the result has the facilities. */
  follow(): void {
    if (this.drag) return;
    this.source.clear();
    for (const facility of ['glide-slope', 'localizer'] as const) {
      const point = this.editor.result && positionOf(this.editor.result.layers.facilities, facility);
      if (point)
        this.source.addFeature(
          new Feature({ geometry: new PointGeometry(this.view.toMap(point)), facility }),
        );
    }
  }

  private move({ features }: TranslateEvent, unfinished: boolean): void {
    const handle = features.item(0) as Feature<PointGeometry>;
    const facility = handle.get('facility') as MovingFacility;
    const point = this.view.toFrame(handle.getGeometry()!.getCoordinates());
    this.drag!.hasMoved = true;
    this.editor.edit(
      (study) =>
        (facility === 'localizer' ? moveLocalizer : moveMast)(study, this.editor.result!.study, point),
      [facility],
      { unfinished, gesture: this.drag },
    );
  }
}
