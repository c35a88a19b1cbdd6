// Drawn corners against PROJ's geodesics.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { runStudy } from '../../src/index.js';

function geod(rows: number[][], ...options: string[]): number[][] {
  const input = rows.map((row) => `${row.map((value) => value.toFixed(11)).join(' ')}\n`).join('');
  const output = execFileSync(
    'geod',
    ['+ellps=WGS84', '+units=ft', '-f', '%.11f', '-F', '%.4f', ...options],
    { input, encoding: 'utf8' },
  );
  return output
    .trim()
    .split('\n')
    .map((line) => line.split(/\s+/).map(Number));
}

const both = (alongFt: number, rightFt: number) => [
  [alongFt, -rightFt],
  [alongFt, rightFt],
];

/** Of a 9,000 by 150 ft runway, with its mast 1,000 ft along and 400 ft left, and its array 10,000 ft along. */
const CORNERS = [
  ['runway', 'pavement', [...both(0, 75), ...both(9000, 75)]],
  ['critical-areas', 'localizer', both(8000, 200)],
  [
    'critical-areas',
    'glide-slope',
    [
      [1050, -75],
      [1050, -600],
      [-2100, -75],
      [-2100, -600],
    ],
  ],
  [
    'grading-zones',
    'glide-slope-c',
    [
      [-2000, -75],
      [-2000, -600],
    ],
  ],
  ['surfaces', 'part77-primary', [...both(-200, 500), ...both(9200, 500)]],
  ['surfaces', 'part77-approach', both(-50_200, 8000)],
  [
    'surfaces',
    'part77-conical',
    [
      [-14_200, 0],
      [23_200, 0],
    ],
  ],
  ['surfaces', 'terps-y', both(-30_000, 0.15152 * 30_000 + 969.696)],
] as const;

test.each([
  { name: 'Key West', lat: 24.556, lon: -81.766, bearingDeg: 89 },
  { name: "a UTM zone's edge, in Montana", lat: 46.92, lon: -114.002, bearingDeg: 130 },
  { name: 'Denver', lat: 39.89, lon: -104.69, bearingDeg: 180.5 },
  { name: 'Anchorage', lat: 61.17, lon: -150.0, bearingDeg: 344 },
  { name: 'Utqiagvik', lat: 71.285, lon: -156.79, bearingDeg: 270 },
  { name: 'Guam', lat: 13.48, lon: 144.78, bearingDeg: 65 },
  { name: 'Pago Pago', lat: -14.34, lon: -170.72, bearingDeg: 60 },
])('corners are within 0.1 ft at $name', async ({ lat, lon, bearingDeg }) => {
  const place = (points) =>
    geod(
      points.map(([along, right]) => [
        lat,
        lon,
        bearingDeg + (Math.atan2(right, along) * 180) / Math.PI,
        Math.hypot(along, right),
      ]),
    );
  const [[stopLat, stopLon]] = place([[9000, 0]]);
  const { layers } = await runStudy({
    runway: {
      widthFt: 150,
      threshold: { lat, lon, elevationFt: 20 },
      stopEnd: { lat: stopLat, lon: stopLon, elevationFt: 20 },
    },
    aircraft: { size: 'large' },
    approach: { finalApproachFixFt: 30_000 },
    localizer: { alongFt: 10_000, rightFt: 0, array: '14/10' },
    glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference' },
  });
  for (const [layer, kind, corners] of CORNERS) {
    const drawn = layers[layer].features
      .filter(({ properties }) => properties.kind === kind)
      .flatMap(({ geometry }) => geometry.coordinates.flat(3));
    const vertices = Array.from({ length: drawn.length / 2 }, (_, i) => [drawn[2 * i + 1], drawn[2 * i]]);
    for (const [cornerLat, cornerLon] of place(corners)) {
      const missesFt = geod(
        vertices.map((vertex) => [cornerLat, cornerLon, ...vertex]),
        '-I',
      ).map((row) => row[2]);
      expect(Math.min(...missesFt), kind).toBeLessThan(0.1);
    }
  }
});
