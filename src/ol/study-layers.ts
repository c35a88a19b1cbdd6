import { createEmpty, extend, getCenter, isEmpty, type Extent } from 'ol/extent.js';
import GeoJSON from 'ol/format/GeoJSON.js';
import LayerGroup from 'ol/layer/Group.js';
import VectorLayer from 'ol/layer/Vector.js';
import { getPointResolution, getUserProjection, type ProjectionLike } from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import { ALL_LAYER_NAMES, definitionOf, GROUPS, type AnyLayerName, type Layer } from '../../layers/index.js';
import { METRES_PER_FOOT } from '../geo/units.js';
import { styleFunctionOf } from './style.js';

/** What a map should open on. */
const AIRFIELD: readonly AnyLayerName[] = ['runway', 'critical-areas', 'grading-zones', 'fresnel-zones'];

/** One vector layer for each entry of the catalogue, in groups, whose features can be replaced. */
export class StudyLayers {
  readonly group: LayerGroup;
  readonly byName: Record<AnyLayerName, VectorLayer>;
  private readonly format: GeoJSON;
  private feetPerUnit = 1;

  constructor(private readonly projection: ProjectionLike = 'EPSG:3857') {
    this.format = new GeoJSON({ featureProjection: getUserProjection() ?? projection });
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
    for (const name of ALL_LAYER_NAMES) {
      if (!layers[name]) continue;
      const source = this.byName[name].getSource()!;
      source.clear(true);
      source.addFeatures(this.format.readFeatures(layers[name]));
    }
    const [runway] = layers.runway
      ? new GeoJSON({ featureProjection: this.projection }).readFeatures(layers.runway)
      : [];
    if (runway)
      this.feetPerUnit =
        getPointResolution(this.projection, 1, getCenter(runway.getGeometry()!.getExtent()), 'm') /
        METRES_PER_FOOT;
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
