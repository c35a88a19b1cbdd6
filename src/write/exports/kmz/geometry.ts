// Geometry in KML: draped on the ground, or at its altitude in metres above sea level.
import type { Position } from 'geojson';
import type { LayerGeometry } from '../../../../layers/index.js';
import { round } from '../../../base/format.js';
import { markup, type Markup } from '../../../base/markup.js';
import { cutLine, cutPolygon } from '../../../geo/antimeridian.js';
import { valueAt } from '../../../geo/convex.js';
import { clipFacet, FacetIndex, type Facet } from '../../../geo/facets.js';
import type { RunwayFrame } from '../../../geo/frame.js';
import { between, boundsOf, distanceBetween } from '../../../geo/plane.js';
import type { Point } from '../../../geo/shapes.js';
import { METRES_PER_FOOT } from '../../../geo/units.js';
import { linesOf, polygonsOf } from '../source.js';

/** A globe draws a face flat, so one 50,000 ft long would sag 15 ft. Cut into squares of this size it sags 0.3 ft. */
const TILE_FT = 5000;
/** An edge is on the rim if this far beyond it there is no face. */
const BEYOND_FT = 0.5;

const ABSOLUTE = markup`<altitudeMode>absolute</altitudeMode>`;
const DRAPED = markup`<tessellate>1</tessellate>`;

/** Positions are longitude, latitude and, if there is one, the elevation in feet. */
function coordinates(path: readonly Position[]): Markup {
  const tuples = path.map(
    ([lon, lat, elevationFt]) =>
      `${round(lon!, 8)},${round(lat!, 8)}${elevationFt === undefined ? '' : `,${round(elevationFt * METRES_PER_FOOT, 3)}`}`,
  );
  return markup`<coordinates>${tuples.join(' ')}</coordinates>`;
}

const line = (path: Position[], mode: Markup): Markup =>
  markup`<LineString>${mode}${coordinates(path)}</LineString>`;

function polygon(rings: Position[][], mode: Markup): Markup {
  const boundaries = rings.map((ring, i) => {
    const tag = i === 0 ? 'outerBoundaryIs' : 'innerBoundaryIs';
    return markup`<${tag}><LinearRing>${coordinates(ring)}</LinearRing></${tag}>`;
  });
  return markup`<Polygon>${mode}${boundaries}</Polygon>`;
}

const together = (parts: Markup[]): Markup =>
  parts.length === 1 ? parts[0]! : markup`<MultiGeometry>${parts}</MultiGeometry>`;

export function featureGeometry(geometry: LayerGeometry, elevationFt: number | undefined): Markup {
  const isDraped = elevationFt === undefined;
  const lift = (path: Position[]): Position[] => (isDraped ? path : path.map((at) => [...at, elevationFt]));
  if (geometry.type === 'Point')
    return markup`<Point>${!isDraped && markup`<extrude>1</extrude>${ABSOLUTE}`}${coordinates(lift([geometry.coordinates]))}</Point>`;
  const mode = isDraped ? DRAPED : ABSOLUTE;
  return together([
    ...linesOf(geometry).map((path) => line(lift(path), mode)),
    ...polygonsOf(geometry).map((rings) => polygon(rings.map(lift), mode)),
  ]);
}

function tilesOf(facet: Facet): Facet[] {
  const bounds = boundsOf(facet.ring);
  const tiles: Facet[] = [];
  for (let along = Math.floor(bounds[0] / TILE_FT) * TILE_FT; along < bounds[2]; along += TILE_FT) {
    for (let right = Math.floor(bounds[1] / TILE_FT) * TILE_FT; right < bounds[3]; right += TILE_FT)
      tiles.push(
        ...clipFacet(facet, [
          [-along, 1, 0],
          [along + TILE_FT, -1, 0],
          [-right, 0, 1],
          [right + TILE_FT, 0, -1],
        ]),
      );
  }
  return tiles;
}

/** A surface's faces, and lines round its rim. */
export function surfaceGeometry(frame: RunwayFrame, facets: readonly Facet[]): Markup {
  const index = new FacetIndex([{ facets }]);
  const isOnRim = (from: Point, to: Point): boolean => {
    const [along, right] = between(from, to, 0.5);
    const scale = BEYOND_FT / distanceBetween(from, to);
    const [stepAlong, stepRight] = [scale * (to[1] - from[1]), scale * (from[0] - to[0])];
    return (
      Number.isFinite(scale) &&
      [1, -1].some((side) => !index.lowestAt([along + side * stepAlong, right + side * stepRight]))
    );
  };
  const [faces, rim]: [Markup[], Markup[]] = [[], []];
  for (const { ring, plane } of facets.flatMap(tilesOf)) {
    const corners = [...ring, ring[0]!];
    const path = corners.map((corner) => frame.toLonLat(...corner));
    const lift = (places: Position[]): Position[] =>
      places.map(([lon, lat]) => [lon!, lat!, valueAt(plane, frame.toFrame(lon!, lat!))]);
    // The parts run counterclockwise from above, without which a face is lit from below.
    for (const rings of cutPolygon([path])) faces.push(polygon(rings.map(lift), ABSOLUTE));
    ring.forEach((from, i) => {
      if (!isOnRim(from, corners[i + 1]!)) return;
      for (const part of cutLine(path.slice(i, i + 2))) rim.push(line(lift(part), ABSOLUTE));
    });
  }
  return together([...faces, ...rim]);
}
