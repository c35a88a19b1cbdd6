// The GeoTIFFs: the ground's departure from the glide slope's plane, and how high one may build.
import { reading } from '../../base/unread.js';
import { clamp } from '../../geo/plane.js';
import { METRES_PER_FOOT } from '../../geo/units.js';
import type { Result } from '../../results/result.js';
import type { OutputFile } from '../output-file.js';
import type { Source } from './source.js';
import { geoTiffOf } from './tiff.js';
import { utmGridOver, type UtmGrid } from './utm-grid.js';

/** The departure follows the finest DEM, in whole metres between these. */
const DEPARTURE_CELL_M = [1, 10] as const;
const CEILING_CELL_M = 20;

const RASTERS = {
  'ground-departure.tif': "Ground above the glide slope's ground plane",
  'allowed-elevation.tif': 'Lowest obstruction surface, above sea level',
  'allowed-height.tif': 'Lowest obstruction surface, above the ground',
  'height-limits.tif': 'Highest top allowed, above sea level',
  'height-limits-above-ground.tif': 'Greatest height allowed, above the ground',
};

function rasterFile(name: keyof typeof RASTERS, { layout }: UtmGrid, values: Float32Array): OutputFile {
  // Arithmetic gives NaNs of either sign, and the bytes must not depend on the processor.
  const cleaned = values.map((value) => (Number.isNaN(value) ? NaN : value));
  const band = { description: RASTERS[name], unit: 'ft' };
  return { name, content: () => geoTiffOf({ ...layout, values: cleaned, band }) };
}

function whyNoPlane({ study, figures, dems }: Result): string {
  if (study.analyses && !study.analyses.includes('glide-slope'))
    return 'the glide-slope analysis was not chosen';
  if (!figures.glideSlope) return 'the study has no glide slope';
  if (figures.glideSlope.type === 'end-fire') return 'an end-fire glide slope uses no ground plane';
  return dems.length === 0 ? 'the study has no DEM' : 'no DEM covers the ground in front of the mast';
}

async function departureFiles({
  result,
  scene: { departure, frame },
  warn,
}: Source<Result>): Promise<OutputFile[]> {
  if (!departure) {
    warn(`ground-departure.tif was not written: ${whyNoPlane(result)}.`);
    return [];
  }
  const { bounds, cellFt, at } = departure;
  const grid = await utmGridOver(
    frame,
    bounds,
    clamp(Math.round(cellFt * METRES_PER_FOOT), ...DEPARTURE_CELL_M),
  );
  const { width, height } = grid.layout;
  const values = new Float32Array(width * height).fill(NaN);
  await reading(() => {
    for (let row = 0; row < height; row++) {
      grid.centresOf(row).forEach(([alongFt, rightFt], col) => {
        if (alongFt >= bounds[0] && rightFt >= bounds[1] && alongFt <= bounds[2] && rightFt <= bounds[3])
          values[row * width + col] = at(alongFt, rightFt);
      });
    }
  });
  return [rasterFile('ground-departure.tif', grid, values)];
}

async function ceilingFiles({
  result,
  scene: { ceiling, frame },
  warn,
}: Source<Result>): Promise<OutputFile[]> {
  if (!ceiling) {
    const { analyses } = result.study;
    const why =
      analyses && !analyses.includes('obstructions')
        ? 'the obstructions analysis was not chosen'
        : 'the runway has no elevations';
    warn(`allowed-elevation.tif and allowed-height.tif were not written: ${why}.`);
    return [];
  }
  const grid = await utmGridOver(frame, ceiling.bounds(), CEILING_CELL_M);
  const { surfaceFt, groundFt } = await ceiling.at(
    Array.from({ length: grid.layout.height }, (_, row) => grid.centresOf(row)).flat(),
  );
  const elevations = rasterFile('allowed-elevation.tif', grid, Float32Array.from(surfaceFt));
  const heightsFt = Float32Array.from(surfaceFt, (elevationFt, i) => elevationFt - groundFt[i]!);
  if (!heightsFt.every(Number.isNaN)) return [elevations, rasterFile('allowed-height.tif', grid, heightsFt)];
  const why = result.dems.length === 0 ? 'the study has no DEM' : 'no DEM has ground under the surfaces';
  warn(`allowed-height.tif was not written: ${why}. allowed-elevation.tif needs none.`);
  return [elevations];
}

export async function rasterFiles(source: Source<Result>): Promise<OutputFile[]> {
  return [...(await departureFiles(source)), ...(await ceilingFiles(source))];
}

/** A review's: how high one may build, over all runways and systems. In a critical area that is the ground. */
export async function heightLimitFiles({ scene: { ceiling, frame }, warn }: Source): Promise<OutputFile[]> {
  if (!ceiling) {
    warn(
      'height-limits.tif was not written: the runway has no elevations, or the obstructions analysis was not chosen.',
    );
    return [];
  }
  const grid = await utmGridOver(frame, ceiling.bounds(), CEILING_CELL_M);
  const { surfaceFt, groundFt } = await ceiling.at(
    Array.from({ length: grid.layout.height }, (_, row) => grid.centresOf(row)).flat(),
  );
  const elevations = rasterFile('height-limits.tif', grid, Float32Array.from(surfaceFt));
  const heightsFt = Float32Array.from(surfaceFt, (topFt, i) => Math.max(0, topFt - groundFt[i]!));
  if (!heightsFt.every(Number.isNaN))
    return [elevations, rasterFile('height-limits-above-ground.tif', grid, heightsFt)];
  warn(
    'height-limits-above-ground.tif was not written: no DEM gives the ground. height-limits.tif needs none.',
  );
  return [elevations];
}
