import type Feature from 'ol/Feature.js';
import { createEmpty, extend, getCenter, isEmpty, type Extent } from 'ol/extent.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import LayerGroup from 'ol/layer/Group.js';
import VectorLayer from 'ol/layer/Vector.js';
import { getPointResolution, getUserProjection, type ProjectionLike } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import { ALL_LAYER_NAMES, definitionOf, GROUPS, type AnyLayerName, type Layer } from '../../layers/index.js';
import { mapLongitude, METRES_PER_FOOT } from '../geo/units.js';
import { styleFunctionOf } from './style.js';

/** What a map should open on. */
const AIRFIELD: readonly AnyLayerName[] = ['runway', 'critical-areas', 'grading-zones', 'fresnel-zones'];

/** One vector layer for each entry of the catalogue, in groups, whose features can be replaced. */
export class StudyLayers {
  readonly group: LayerGroup;
  readonly byName: Record<AnyLayerName, VectorLayer>;
  private feetPerUnit = 1;
  private airportLon = 0;

  constructor(private readonly projection: ProjectionLike = 'EPSG:3857') {
    const entries = ALL_LAYER_NAMES.map((name, i) => {
      const { title, visible, kinds } = definitionOf(name);
      const isLabelled = Object.values(kinds).some(({ labelUnderFt }) => labelUnderFt);
      // Groups are by subject, so the order of drawing is set apart from them.
      const options = {
        visible,
        zIndex: i + 1,
        declutter: isLabelled && 'ils-siting',
        properties: { name, title },
      };
      return [
        name,
        new VectorLayer({
          ...options,
          source: new VectorSource(),
          style: styleFunctionOf(name, () => this.feetPerUnit),
        }),
      ];
    });
    this.byName = Object.fromEntries(entries) as Record<AnyLayerName, VectorLayer>;
    const groups = GROUPS.map((title) => {
      const layers = ALL_LAYER_NAMES.filter((name) => definitionOf(name).group === title).map(
        (name) => this.byName[name],
      );
      return new LayerGroup({ layers, properties: { title } });
    });
    this.group = new LayerGroup({ layers: groups, properties: { title: 'ILS siting' } });
  }

  /** Replaces the features of the layers given, and leaves the others. */
  show(layers: Partial<Record<AnyLayerName, Layer>>): void {
    const [runway] = layers.runway ? new GeoJSON().readFeatures(layers.runway) : [];
    if (runway) [this.airportLon = 0] = runway.getGeometry()!.getExtent();
    for (const name of ALL_LAYER_NAMES) {
      if (!layers[name]) continue;
      const source = this.byName[name].getSource()!;
      source.clear(true);
      source.addFeatures(this.read(layers[name], getUserProjection() ?? this.projection));
    }
    if (runway) {
      const center = getCenter(runway.getGeometry()!.transform('EPSG:4326', this.projection).getExtent());
      this.feetPerUnit = getPointResolution(this.projection, 1, center, 'm') / METRES_PER_FOOT;
    }
  }

  /** The two sides of an airport at 180 degrees are drawn side by side, and not at the two ends of the map. */
  private read(layer: Layer, projection: ProjectionLike): Feature[] {
    const features = new GeoJSON().readFeatures(layer);
    for (const geometry of features.map((feature) => feature.getGeometry())) {
      geometry?.applyTransform((flat, _, stride = 2) => {
        for (let i = 0; i < flat.length; i += stride) flat[i] = mapLongitude(flat[i]!, this.airportLon);
        return flat;
      });
      geometry?.transform('EPSG:4326', projection);
    }
    return features;
  }

  extentOf(
    names: readonly AnyLayerName[] = AIRFIELD,
    isWanted: (kind: string) => boolean = (kind) => kind !== 'other-runway',
  ): Extent | undefined {
    const features = names
      .flatMap((name) => this.byName[name].getSource()!.getFeatures())
      .filter((feature) => isWanted(feature.get('kind') as string));
    const extent = features.reduce(
      (whole, feature) => extend(whole, feature.getGeometry()!.getExtent()),
      createEmpty(),
    );
    return isEmpty(extent) ? undefined : extent;
  }
}
