// Drafters draw for the eye. These read several entities together, as a person would.
import { groupBy, sumBy } from '../../../base/collections.js';
import { signedArea } from '../../../geo/plane.js';
import { touchingGroups } from '../../../geo/touching.js';
import { verticalMeaning } from '../field-names.js';
import { pathsOf, type Coordinate } from '../layer.js';
import { nestRings } from '../rings.js';
import type { CadFeature } from './gather.js';

export const pathsIn = ({ geometries }: CadFeature): Coordinate[][] => geometries.flatMap(pathsOf);
const isArea = ({ geometries }: CadFeature): boolean => geometries.some(({ type }) => type === 'polygons');
const byLayer = (features: CadFeature[]): CadFeature[][] => [
  ...groupBy(features, ({ layer }) => layer).values(),
];

/** Blocks of text with at most an underline and a leader, and no height, on layers that draw their things as areas. */
export function labelsAmong(features: CadFeature[]): CadFeature[] {
  const isLabel = (feature: CadFeature): boolean => {
    const corners = pathsIn(feature).flat();
    const lettering = feature.isLettering && ![...feature.attributes.keys()].some(verticalMeaning);
    return (
      lettering === true && new Set(corners.map(String)).size <= 3 && corners.every(([, , z]) => z === 0)
    );
  };
  return features.some(isArea) ? features.filter((each) => !isArea(each) && isLabel(each)) : [];
}

/** No taxiway is as narrow as the first, and no shoulder as wide as the second. */
const [NARROWEST_PAVEMENT_FT, WIDEST_SHOULDER_FT] = [20, 45];

/** The mean width of the band between a ring and one inside it. */
function bandWidth(outer: Coordinate[], inner: Coordinate[]): number {
  const length = (ring: Coordinate[]): number =>
    sumBy(ring.keys(), (i) => Math.hypot(ring[i]![0] - ring.at(i - 1)![0], ring[i]![1] - ring.at(i - 1)![1]));
  return (2 * (Math.abs(signedArea(outer)) - Math.abs(signedArea(inner)))) / (length(outer) + length(inner));
}

/**
 * Makes each closed line that lies inside another on its layer a hole in that one. A line that only repeats the
 * edge beside it is `doubled`, and one that may bound either a shoulder or a narrow loop of pavement is `unsure`.
 */
export function cutIslands(
  features: CadFeature[],
  feetPerUnit: number,
): Record<'islands' | 'doubled' | 'unsure', CadFeature[]> {
  const found: ReturnType<typeof cutIslands> = { islands: [], doubled: [], unsure: [] };
  for (const outlines of byLayer(features.filter(({ isOutline }) => isOutline))) {
    const owners = new Map(outlines.map((feature) => [pathsIn(feature)[0]!, feature]));
    for (let before = Infinity; owners.size < before;) {
      before = owners.size;
      for (const [outer, ...holes] of nestRings([...owners.keys()]))
        for (const hole of holes.filter(
          (each) => bandWidth(outer!, each) * feetPerUnit < NARROWEST_PAVEMENT_FT,
        )) {
          found.doubled.push(owners.get(hole)!);
          owners.delete(hole);
        }
    }
    for (const [outer, ...holes] of nestRings([...owners.keys()])) {
      owners.get(outer!)!.geometries = [{ type: 'polygons', polygons: [[outer!, ...holes]] }];
      for (const hole of holes)
        found[bandWidth(outer!, hole) * feetPerUnit < WIDEST_SHOULDER_FT ? 'unsure' : 'islands'].push(
          owners.get(hole)!,
        );
    }
  }
  return found;
}

/** Adds to the first loose face of each building all the others, and gives those. A surface, with no wall, stays as it is. */
export function joinFaces(features: CadFeature[], feetPerUnit: number): CadFeature[] {
  const inFeet = (face: CadFeature): [number, number][] =>
    pathsIn(face)[0]!.map(([x, y]) => [x * feetPerUnit, y * feetPerUnit]);
  const hasWall = (faces: { ring: number[][] }[]): boolean =>
    faces.some(({ ring }) => Math.abs(signedArea(ring)) < 1);
  return byLayer(features.filter(({ type, geometries }) => type === '3DFACE' && geometries.length > 0))
    .map((faces) => faces.map((face) => ({ face, ring: inFeet(face) })))
    .filter(hasWall)
    .flatMap((faces) => touchingGroups(faces, ({ ring }) => [ring]))
    .filter(hasWall)
    .flatMap((group) => {
      const faces = group.map(({ face }) => face);
      faces[0]!.geometries = faces.flatMap(({ geometries }) => geometries);
      return faces.slice(1);
    });
}
