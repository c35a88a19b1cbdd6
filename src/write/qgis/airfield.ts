import type { Position } from 'geojson';
import { layersIn, type Layers, type ReviewLayerName } from '../../../layers/index.js';
import { round } from '../../base/format.js';
import { markup, type Markup } from '../../base/markup.js';
import { boundsOf } from '../../geo/plane.js';
import type { QgisCrs } from './local-crs.js';

const AIRFIELD: readonly ReviewLayerName[] = ['runway', 'critical-areas', 'grading-zones', 'fresnel-zones'];
const MARGIN_FT = 700;

export type Extent = readonly [westFt: number, southFt: number, eastFt: number, northFt: number];

/** What a map should open on: the runway and its antennas' ground, not a ten-mile surface. */
export function airfieldExtent(layers: Layers, crs: QgisCrs): Extent {
  const positions = layersIn(layers)
    .flatMap(([name, layer]) => (AIRFIELD.includes(name) ? layer.features : []))
    .filter(({ properties }) => properties.kind !== 'other-runway' || 'system' in properties)
    .flatMap(({ geometry }): Position[] => {
      if (geometry.type === 'Polygon') return geometry.coordinates[0]!;
      return geometry.type === 'MultiPolygon' ? geometry.coordinates.flatMap(([outline]) => outline!) : [];
    });
  return boundsOf([[0, 0], ...positions.map(crs.project)], MARGIN_FT);
}

export function extentAttributes(extent: Extent): Markup {
  const [west, south, east, north] = extent.map((value) => round(value));
  return markup`xmin="${west}" ymin="${south}" xmax="${east}" ymax="${north}"`;
}
