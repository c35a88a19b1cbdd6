// Drafters draw for the eye. These read several entities together, as a person would.
import { groupBy } from '../../../base/collections.js';
import { signedArea } from '../../../geo/plane.js';
import { touchingGroups } from '../../../geo/touching.js';
import { verticalMeaning } from '../field-names.js';
import { pathsOf, type Coordinate } from '../layer.js';
import { nestRings } from '../rings.js';
import type { CadFeature } from './gather.js';

const pathsIn = ({ geometries }: CadFeature): Coordinate[][] => geometries.flatMap(pathsOf);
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

/** Makes each closed line that lies inside another on its layer a hole in that one, and gives those lines. */
export function cutIslands(features: CadFeature[]): CadFeature[] {
  return byLayer(features.filter(({ isOutline }) => isOutline)).flatMap((outlines) => {
    const owners = new Map(outlines.map((feature) => [pathsIn(feature)[0]!, feature]));
    return nestRings([...owners.keys()]).flatMap((rings) => {
      owners.get(rings[0]!)!.geometries = [{ type: 'polygons', polygons: [rings] }];
      return rings.slice(1).map((hole) => owners.get(hole)!);
    });
  });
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
