// The drawn proposals on the map, in the colors of their verdicts, and dragging them or their corners.
import Feature, { type FeatureLike } from 'ol/Feature.js';
import type { Coordinate } from 'ol/coordinate.js';
import { boundingExtent, containsCoordinate, getHeight, getWidth } from 'ol/extent.js';
import LineString from 'ol/geom/LineString.js';
import PointGeometry from 'ol/geom/Point.js';
import PolygonGeometry from 'ol/geom/Polygon.js';
import Translate, { type TranslateEvent } from 'ol/interaction/Translate.js';
import VectorLayer from 'ol/layer/Vector.js';
import type { Pixel } from 'ol/pixel.js';
import { toLonLat } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';
import Text from 'ol/style/Text.js';
import { styleOf } from '../../../layers/index.js';
import { round } from '../../base/format.js';
import type { LatLon } from '../../geo/shapes.js';
import type { MapView } from '../map-view.js';
import { verdictIn, verdictName } from './proposal-answer.js';
import type { ProposalPlace, Proposals } from './proposals.js';

/** On a smaller building, the corners would leave nothing to drag it by. */
const LEAST_PIXELS_FOR_CORNERS = 36;
const HIT_TOLERANCE_PIXELS = 5;

const CORNER_STYLE = new Style({
  image: new CircleStyle({
    radius: 4.5,
    fill: new Fill({ color: '#fff' }),
    stroke: new Stroke({ color: '#1a1a1a', width: 1.5 }),
  }),
  zIndex: 2,
});

/** To about a millimeter, which keeps the saved file readable. */
export function positionAt(coordinate: Coordinate): LatLon {
  const [lon, lat] = toLonLat(coordinate);
  return { lat: round(lat!, 8), lon: round(lon!, 8) };
}

function geometryOf(points: Coordinate[]): PointGeometry | LineString | PolygonGeometry {
  if (points.length === 1) return new PointGeometry(points[0]!);
  return points.length === 2 ? new LineString(points) : new PolygonGeometry([[...points, points[0]!]]);
}

export class ProposalLayer {
  private readonly source = new VectorSource({ useSpatialIndex: false });
  private readonly layer = new VectorLayer({ source: this.source, zIndex: 70 });
  /** The points of the dragged proposal when the drag began. */
  private drag: { points: readonly LatLon[] } | undefined;
  /** When the pointer made the first move whose verdict is not yet on screen. */
  private movedAt: number | undefined;

  constructor(
    private readonly view: MapView,
    private readonly proposals: Proposals,
    private readonly onSelected: () => void,
  ) {
    const translate = new Translate({ layers: [this.layer], hitTolerance: HIT_TOLERANCE_PIXELS });
    translate.on('translatestart', ({ features }) => {
      proposals.select({ list: 'drawn', index: features.item(0).get('index') as number });
      this.drag = { points: proposals.selectedDrawn!.points };
      // So that the Delete key is for the proposal, and not for a field.
      view.element.focus({ preventScroll: true });
    });
    translate.on('translating', (event) => this.move(event));
    translate.on('translateend', () => {
      this.drag = undefined;
      // Not sooner, since the map changes its size with the page of the side panel.
      onSelected();
    });
    view.map.on('postrender', () => this.timeVerdict());
    view.map.addLayer(this.layer);
    view.map.addInteraction(translate);
  }

  /** Selects the proposal at a pixel, and tells whether there is one. */
  selectAt(pixel: Pixel): boolean {
    const { map, layers } = this.view;
    const at = (wanted: VectorLayer): FeatureLike | undefined =>
      map.getFeaturesAtPixel(pixel, {
        layerFilter: (layer) => layer === wanted,
        hitTolerance: HIT_TOLERANCE_PIXELS,
      })[0];
    // A press on a drawn one has selected it already.
    if (at(this.layer)) return true;
    const feature = at(layers.byName.proposals);
    const matches = this.proposals.fromFiles.flatMap(({ source, sourceId }, index) =>
      source === feature?.get('source') && sourceId === feature.get('sourceId') ? index : [],
    );
    // Where names repeat, the popup tells them apart.
    if (matches.length !== 1) return false;
    this.proposals.select({ list: 'file', index: matches[0]! });
    this.onSelected();
    return true;
  }

  bringIntoView({ list, index }: ProposalPlace): void {
    const { drawn, fromFiles } = this.proposals;
    const center =
      list === 'file' ? this.view.fromLonLat(fromFiles[index]!.lonLat) : this.toMap(drawn[index]!.points[0]!);
    const mapView = this.view.map.getView();
    if (list === 'file') this.view.zoomTo(center);
    else if (!containsCoordinate(mapView.calculateExtent(), center))
      mapView.animate({ center, duration: 300 });
  }

  follow(): void {
    const features = this.proposals.drawn.flatMap((proposal, index) => {
      const points = proposal.points.map((point) => this.toMap(point));
      const isSelected = proposal === this.proposals.selectedDrawn;
      const body = new Feature({ geometry: geometryOf(points), index });
      body.setStyle(this.styleAt(index, points, isSelected));
      if (!isSelected || points.length === 1) return [body];
      const extent = boundingExtent(points);
      const size = Math.max(getWidth(extent), getHeight(extent));
      const corners = points.map((point, corner) => {
        const feature = new Feature({ geometry: new PointGeometry(point), index, corner });
        feature.setStyle((_, resolution) =>
          size / resolution >= LEAST_PIXELS_FOR_CORNERS ? CORNER_STYLE : undefined,
        );
        return feature;
      });
      return [body, ...corners];
    });
    this.source.clear();
    this.source.addFeatures(features);
  }

  /** For the benchmark. */
  private timeVerdict(): void {
    if (this.movedAt === undefined || !this.proposals.isUpToDate) return;
    performance.measure('verdict', { start: this.movedAt });
    this.movedAt = undefined;
  }

  private toMap({ lon, lat }: LatLon): Coordinate {
    return this.view.fromLonLat([lon, lat]);
  }

  private styleAt(index: number, points: Coordinate[], isSelected: boolean): Style[] {
    const judgment = this.proposals.judgmentOf({ list: 'drawn', index });
    const verdict = verdictIn(judgment);
    const color = verdict === 'not-assessed' ? '#6b7280' : styleOf('proposals', verdict).colour;
    const stroke = new Stroke({ color: isSelected ? '#1a1a1a' : color, width: 2 });
    const text = new Text({
      text: `${this.proposals.drawn[index]!.name}: ${verdictName(judgment).toLowerCase()}`,
      font: '600 12px system-ui, sans-serif',
      offsetY: -22,
      padding: [2, 4, 1, 5],
      backgroundFill: new Fill({ color: '#ffffffe6' }),
      backgroundStroke: new Stroke({ color, width: 1.5 }),
    });
    const [west, , east, north] = boundingExtent(points);
    return [
      new Style({
        stroke,
        fill: new Fill({ color: `${color}99` }),
        image: new CircleStyle({ radius: 8, stroke, fill: new Fill({ color }) }),
      }),
      new Style({ text, geometry: new PointGeometry([(west! + east!) / 2, north!]), zIndex: 1 }),
    ];
  }

  /** The features are made anew at each step, so the move is measured from where the drag began. */
  private move({ features, coordinate, startCoordinate, mapBrowserEvent }: TranslateEvent): void {
    const corner = features.item(0).get('corner') as number | undefined;
    const [east, north] = [0, 1].map((axis) => coordinate[axis]! - startCoordinate[axis]!);
    this.movedAt ??= mapBrowserEvent.originalEvent.timeStamp;
    const points = this.drag!.points.map((point, i) => {
      const [x, y] = this.toMap(point);
      return (corner ?? i) === i ? positionAt([x! + east!, y! + north!]) : point;
    });
    this.proposals.changeSelected({ points }, this.drag);
  }
}
