// From a result's layers and surfaces to CAD entities.
import type { Position } from 'geojson';
import {
  COLOURS,
  definitionOf,
  featureStyle,
  layersIn,
  styleOf,
  type LayerFeature,
  type LayerName,
  type ReviewLayerName,
  type Style,
} from '../../../../layers/index.js';
import { maxBy } from '../../../base/collections.js';
import { valueAt } from '../../../geo/convex.js';
import { boundsOf, clamp, distanceBetween, type Bounds } from '../../../geo/plane.js';
import { FEET_PER, UNIT_NAMES } from '../../../geo/units.js';
import { elevationOf, featuresOf, linesOf, polygonsOf, type Source } from '../source.js';
import { ANCHORS, facesOf, type Entity } from './entities.js';
import { layerName, type CadLayer } from './layers.js';
import type { DrawingCrs } from './projection.js';
import type { Xyz } from './tags.js';

/** Areas that a layout plan names, though a map leaves them to its legend. */
const NAMED_AREAS: readonly ReviewLayerName[] = ['critical-areas', 'marker-boxes'];
const AIRFIELD: readonly LayerName[] = ['runway', 'critical-areas', 'grading-zones'];
const MARGIN_FT = 700;
const TEXT_FT = { least: 6, most: 40, area: 25, note: 40 };

/** A layout plan needs these. The faces and contours of the other surfaces would bury the runway, so start off. */
const isPart77 = (kind: string): boolean => kind.startsWith('part77');

export class DxfDrawing {
  private readonly layers = new Map<string, CadLayer>();
  private readonly feetPerUnit: number;

  constructor(
    private readonly source: Source,
    private readonly crs: DrawingCrs,
  ) {
    this.feetPerUnit = FEET_PER[crs.unit];
  }

  airfield(): Bounds {
    const { layers, runway } = this.source.result;
    const positions = AIRFIELD.flatMap((name) => layers[name].features).flatMap(({ geometry }) =>
      polygonsOf(geometry).flat(2),
    );
    return boundsOf(
      [[runway.lon, runway.lat], ...positions].map((position) => this.place(position)),
      MARGIN_FT / this.feetPerUnit,
    );
  }

  *entities(): Iterable<Entity> {
    const { result, scene } = this.source;
    for (const { kind, facets } of scene.surfaces()) {
      const layer = this.layer(layerName('3d', kind), styleOf('surfaces', kind), isPart77(kind));
      for (const { ring, plane } of facets)
        yield* facesOf(
          layer,
          ring.map((corner) => this.place(scene.frame.toLonLat(...corner), valueAt(plane, corner))),
        );
    }
    for (const [name, layer] of layersIn(result.layers))
      for (const feature of featuresOf(layer)) yield* this.entitiesOf(name, feature);
    yield this.note();
  }

  private *entitiesOf(name: ReviewLayerName, feature: LayerFeature): Iterable<Entity> {
    const { geometry, properties } = feature;
    const { visible } = definitionOf(name);
    const style = featureStyle(name, (field) => properties[field]);
    const parts = [name, properties.withinAccuracy === true ? 'within-accuracy' : properties.kind];
    const isOn = visible || name === 'surfaces' || (name === 'surface-contours' && isPart77(properties.kind));
    const layer = this.layer(layerName(...parts), style, isOn);
    const elevationFt = elevationOf(name, feature);
    const place = (position: Position): Xyz => this.place(position, elevationFt);

    const isClosed = geometry.type.endsWith('Polygon');
    const paths = [...linesOf(geometry), ...polygonsOf(geometry).flat()].map((path) => path.map(place));
    const point = geometry.type === 'Point' ? place(geometry.coordinates) : undefined;
    if (point) yield { type: 'POINT', layer, points: [point] };
    for (const path of paths)
      yield { type: 'LWPOLYLINE', layer, isClosed, points: isClosed ? path.slice(0, -1) : path };

    // A label that a map shows only from close up is small here.
    const textFt = NAMED_AREAS.includes(name) ? TEXT_FT.area : style.labelUnderFt && 2 * style.labelUnderFt;
    if (!textFt || !properties.label) return;
    const height = clamp(textFt, TEXT_FT.least, TEXT_FT.most) / this.feetPerUnit;
    yield {
      type: 'MTEXT',
      layer: this.layer(
        layerName(...parts, 'text'),
        { title: style.title, colour: style.colour },
        layer.isOn,
      ),
      text: properties.label,
      height,
      ...(point
        ? { anchor: ANCHORS.bottomLeft, points: [[point[0] + height / 2, point[1] + height / 2, point[2]]] }
        : alongLongestSide(paths)),
    };
  }

  /** DXF has no place for a coordinate system, so the drawing says it in words. */
  private note(): Entity {
    const { name, generator } = this.source.result;
    const [west, south, east] = this.airfield();
    return {
      type: 'MTEXT',
      layer: this.layer(layerName('notes'), { title: 'Notes', colour: COLOURS.black }, true),
      points: [[(west + east) / 2, south, 0]],
      anchor: ANCHORS.topLeft,
      height: TEXT_FT.note / this.feetPerUnit,
      text: `${name}\n${this.crs.name}. X, Y and Z are in ${UNIT_NAMES[this.crs.unit]}.\nZ is above mean sea level, or 0 where a feature has none. Labels are in feet.\nDrawn by ${generator}.`,
    };
  }

  private place(position: Position, elevationFt = 0): Xyz {
    return [...this.crs.fromLonLat(position[0]!, position[1]!), elevationFt / this.feetPerUnit];
  }

  private layer(name: string, style: Style, isOn: boolean): CadLayer {
    if (!this.layers.has(name)) this.layers.set(name, { name, style, isOn });
    return this.layers.get(name)!;
  }
}

function alongLongestSide(paths: Xyz[][]): { anchor: number; points: Xyz[]; angleRad: number } {
  const sides = paths.flatMap((path) => path.slice(1).map((to, i) => [path[i]!, to] as const));
  const [from, to] = maxBy(sides, (side) => distanceBetween(...side))!;
  return {
    anchor: ANCHORS.bottomCentre,
    points: [[(from[0] + to[0]) / 2, (from[1] + to[1]) / 2, from[2]]],
    // Never upside down.
    angleRad: Math.atan((to[1] - from[1]) / (to[0] - from[0])),
  };
}
