// From the runway frame to GeoJSON.
import type { Position } from 'geojson';
import type {
  AnyLayerName,
  CATALOGUE,
  Layer,
  LayerFeature,
  LayerGeometry,
  LayerName,
  Properties,
} from '../../layers/index.js';
import { roundOrNull } from '../base/format.js';
import type { Area } from '../criteria/area.js';
import { cutLine, cutPolygon } from '../geo/antimeridian.js';
import type { RunwayFrame } from '../geo/frame.js';
import { densify } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';

/** A straight line in degrees leaves the geodesic by under 0.05 ft over this length. */
const LONGEST_STEP_FT = 2000;

type Values<Name extends AnyLayerName> = {
  kind: string;
  label: string;
  paragraph?: string;
  basis?: string;
} & {
  [Field in keyof (typeof CATALOGUE)[Name]['fields']]?: string | number | boolean | null;
};

export const cited = ({
  kind,
  label,
  paragraph,
  basis,
}: Area): Pick<Area, 'kind' | 'label' | 'paragraph' | 'basis'> => ({ kind, label, paragraph, basis });

/** Collects one layer's features. Numbers are rounded to hundredths, and every field is given a value. */
export class LayerDrawing<Name extends AnyLayerName> {
  private readonly fields: string[];

  constructor(
    private readonly name: Name,
    private readonly frame: RunwayFrame,
    definition: { fields: object },
    readonly layer: Layer = { type: 'FeatureCollection', features: [] },
    /** For a review, in which every feature names its system. */
    private readonly system?: string,
  ) {
    this.fields = ['kind', 'label', 'paragraph', 'basis', ...Object.keys(definition.fields)];
  }

  point(point: Vertex, values: Values<Name>): void {
    this.add({ type: 'Point', coordinates: this.position(point) }, this.properties(values));
  }

  lines(lines: readonly (readonly Vertex[])[], values: Values<Name>): void {
    const parts = lines.flatMap((line) => cutLine(this.path(line))).filter((path) => path.length > 1);
    if (parts.length === 0) return;
    this.add(
      parts.length === 1
        ? { type: 'LineString', coordinates: parts[0]! }
        : { type: 'MultiLineString', coordinates: parts },
      this.properties(values),
    );
  }

  polygons(polygons: readonly (readonly (readonly Vertex[])[])[], values: Values<Name>): void {
    const parts = polygons
      .map((rings) => rings.map((ring) => this.ring(ring)))
      .filter((rings) => rings[0]!.length > 3)
      .flatMap((rings) => cutPolygon(rings.filter((ring) => ring.length > 3)));
    if (parts.length === 0) return;
    this.add(
      parts.length === 1
        ? { type: 'Polygon', coordinates: parts[0]! }
        : { type: 'MultiPolygon', coordinates: parts },
      this.properties(values),
    );
  }

  private add(geometry: LayerGeometry, properties: Properties): void {
    const { features } = this.layer;
    const feature: LayerFeature = {
      type: 'Feature',
      id: `${this.name}.${features.length + 1}`,
      geometry,
      properties: this.system === undefined ? properties : { ...properties, system: this.system },
    };
    features.push(feature);
  }

  /** Eight decimals are about a millimetre. */
  private position(point: Vertex): Position {
    const place = this.frame.toLonLat(point[0], point[1]);
    return [Math.round(place[0] * 1e8) / 1e8, Math.round(place[1] * 1e8) / 1e8];
  }

  private properties(values: Values<Name>): Properties {
    const given = values as Partial<Properties>;
    const entries = this.fields.map((field) => {
      const value = given[field];
      return [field, typeof value === 'number' ? roundOrNull(value) : value === '' ? null : (value ?? null)];
    });
    return Object.fromEntries(entries) as Properties;
  }

  private path(line: readonly Vertex[]): Position[] {
    const positions = densify(line, LONGEST_STEP_FT).map((point) => this.position(point));
    return positions.filter(
      ([lon, lat], i) => i === 0 || lon !== positions[i - 1]![0] || lat !== positions[i - 1]![1],
    );
  }

  private ring(ring: readonly Vertex[]): Position[] {
    const path = this.path([...ring, ring[0]!]);
    path[path.length - 1] = path[0]!;
    return path;
  }
}

export type Drawings = { [Name in LayerName]: LayerDrawing<Name> };

/** Empty drawings of these layers alone, for a caller that must not load the whole catalog. */
export function drawingsOf<Name extends LayerName>(
  frame: RunwayFrame,
  definitions: Pick<typeof CATALOGUE, Name>,
  into?: Partial<Record<Name, Layer>>,
  system?: string,
): Pick<Drawings, Name> {
  const names = Object.keys(definitions) as Name[];
  const entries = names.map((name) => [
    name,
    new LayerDrawing(name, frame, definitions[name], into?.[name], system),
  ]);
  return Object.fromEntries(entries) as Pick<Drawings, Name>;
}
