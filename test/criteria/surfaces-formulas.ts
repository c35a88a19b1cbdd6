// The surfaces as their standards word them, one point at a time and with no facets: the tests' second opinion.

export interface Field {
  lengthFt: number;
  thresholdFt: number;
  stopEndFt: number;
  category: 'I' | 'II';
  wingspanFt: number;
  lightsFt: number;
  angleDeg: number;
  tchFt: number;
  fixFt: number;
}

/** Elevations by kind, of the surfaces over a point. The runway is precision at one end and visual at the other. */
export function surfacesOver(field: Field, alongFt: number, rightFt: number): Record<string, number> {
  const { lengthFt, thresholdFt, stopEndFt } = field;
  const share = Math.min(1, Math.max(0, alongFt / lengthFt));
  const place = {
    x: alongFt,
    y: Math.abs(rightFt),
    abeamFt: thresholdFt + share * (stopEndFt - thresholdFt),
  };
  return { ...part77(field, place), ...ofz(field, place), ...pocs(field, place), ...terps(field, place) };
}

/** The lowest of one family, as `[kind, elevationFt]`. */
export function lowestOver(field: Field, family: string, alongFt: number, rightFt: number) {
  return Object.entries(surfacesOver(field, alongFt, rightFt))
    .filter(([kind]) => kind.startsWith(family))
    .sort(([, a], [, b]) => a - b)[0];
}

function part77({ lengthFt, thresholdFt, stopEndFt }: Field, { x, y, abeamFt }) {
  const over: Record<string, number> = {};
  const topFt = Math.max(thresholdFt, stopEndFt) + 150;
  const out = Math.max(0, -200 - x, x - lengthFt - 200);
  const coneFt = topFt + Math.max(0, Math.hypot(out, y) - 10_000) / 20;
  if (coneFt <= topFt + 200) over[coneFt === topFt ? 'part77-horizontal' : 'part77-conical'] = coneFt;

  const [reachFt, edgeFt, floorFt] =
    out === 0
      ? [0, 500, abeamFt]
      : x < 0
        ? [
            50_000,
            500 + 0.15 * out,
            thresholdFt + Math.min(out, 10_000) / 50 + Math.max(0, out - 10_000) / 40,
          ]
        : [5000, 500 + 0.05 * out, stopEndFt + out / 20];
  if (out > reachFt) return over;
  const sideFt = floorFt + (y - edgeFt) / 7;
  const isBeyondCone = Math.hypot(out, edgeFt) > 14_000;
  if (y <= edgeFt) over[out === 0 ? 'part77-primary' : 'part77-approach'] = floorFt;
  else if (isBeyondCone ? y <= edgeFt + 5000 : sideFt <= coneFt && coneFt <= topFt + 200)
    over['part77-transitional'] = sideFt;
  return over;
}

function ofz(
  { lengthFt, thresholdFt: e, stopEndFt, category, wingspanFt: s, lightsFt }: Field,
  { x, y, abeamFt },
) {
  const over: Record<string, number> = {};
  if (x >= -200 && x <= 0 && y <= 400) over['ofz-precision'] = e;
  if (x > lengthFt + 200 || x < -lightsFt - 200) return over;
  const floorFt = abeamFt + Math.max(0, -200 - x) / 50;
  const bendFt = 440 + 1.08 * s - 0.024 * e;
  const heightFt =
    category === 'I'
      ? 61 - 0.094 * s - 0.003 * e + (y - 200) / 6
      : 53 - 0.13 * s - 0.0022 * e + (Math.min(y, bendFt) - 200) / 5 + Math.max(0, y - bendFt) / 6;
  if (y <= 200) over[x < -200 ? 'ofz-inner-approach' : 'ofz-runway'] = floorFt;
  else if (floorFt + heightFt <= Math.max(e, stopEndFt) + 150)
    over['ofz-inner-transitional'] = floorFt + heightFt;
  return over;
}

function pocs({ category }: Field, { x, y, abeamFt: e }) {
  const past = y - Math.max(0, 0.01 * (e - 1000));
  const byOrder = past <= 400 ? (11 * Math.max(0, past - 200)) / 40 : (7 * (past - 400)) / 40 + 55;
  const heightFt = past > 600 ? Math.min(byOrder, (past - 600) / 10 + 90) : byOrder;
  return category !== 'I' && x >= -200 && x <= 3000 && heightFt <= 150 ? { pocs: e + heightFt } : {};
}

function terps({ thresholdFt: e, angleDeg, tchFt, fixFt }: Field, { x, y }) {
  const [d, r] = [-x, 20_890_537];
  const [w, xEdge, yEdge] = [0.036 * d + 392.8, 0.10752 * d + 678.496, 0.15152 * d + 969.696];
  if (d < 200 || d > fixFt || y > yEdge) return {};
  const d0 = Math.max(200, 1154 - tchFt / Math.tan((angleDeg * Math.PI) / 180));
  const a = Math.atan(angleDeg / 102);
  const floorFt =
    ((r + e) * Math.cos(a)) / Math.cos(Math.max(0, d - d0) / r + a) - r + (r + e) * (1 / Math.cos(y / r) - 1);
  if (y <= w) return { 'terps-w': floorFt };
  return y <= xEdge
    ? { 'terps-x': floorFt + (y - w) / 4 }
    : { 'terps-y': floorFt + (xEdge - w) / 4 + (y - xEdge) / 7 };
}

/** The study's keys that describe the same field to a made site of its length and elevations. */
export function studyOf({ category, lightsFt, angleDeg, tchFt, fixFt }: Field) {
  return {
    category,
    analyses: ['obstructions'],
    aircraft: { size: 'large', designGroup: 'IV' },
    runway: { approach: 'precision', oppositeApproach: 'visual', approachLightsFt: lightsFt },
    glideSlope: { type: 'null-reference', angleDeg, tchFt },
    approach: { finalApproachFixFt: fixFt },
  };
}

/** High and sloping, so that every term of every formula counts. */
export const FIELD: Field = {
  lengthFt: 8000,
  thresholdFt: 3000,
  stopEndFt: 3040,
  category: 'II',
  wingspanFt: 171,
  lightsFt: 2400,
  angleDeg: 3,
  tchFt: 45,
  fixFt: 30_000,
};
