/** How finely reflectors are summed. */
export interface Detail {
  /** How far the wave fronts may curve between a facet's middle and its edge. */
  curveRad: number;
  /** How far an antenna's own pattern may turn in phase across a facet. */
  patternRad: number;
  /** How far the outermost facet's phase may turn against the middle's between two nodes. */
  nodeRad: number;
  /** Facets get no smaller than they are at this distance from the antenna or the track. */
  nearestFt: number;
  /** Fast scallops are not followed where the damping leaves less than this of them. */
  negligibleUa: number;
  /** Scallops whose phase turns faster than this along the track are not followed at all. */
  fastestRadPerFt: number;
}

/** For a first look at each of a thousand proposals. */
export const SCREENING_DETAIL: Detail = {
  curveRad: 1,
  nodeRad: 2,
  patternRad: 1.5,
  nearestFt: 100,
  negligibleUa: 0.2,
  fastestRadPerFt: Infinity,
};

/** For the weaker reflectors of a crowd. It keeps their small scallops, since many of them add up. */
export const CROWD_DETAIL: Detail = { ...SCREENING_DETAIL, negligibleUa: 0.02 };

/** Nearer than 40 ft, the plate formula itself is rough. */
export const FULL_DETAIL: Detail = {
  curveRad: 0.15,
  nodeRad: 0.8,
  patternRad: 0.7,
  nearestFt: 40,
  negligibleUa: 0.005,
  fastestRadPerFt: Infinity,
};
