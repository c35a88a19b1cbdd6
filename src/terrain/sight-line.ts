import { between, distanceBetween, spread } from '../geo/plane.js';
import type { Point } from '../geo/shapes.js';
import { Quality } from './dem.js';
import { withoutNoise } from './denoised-ground.js';
import type { Ground } from './ground.js';

const NOISE_PLACES = 25;

export interface Section {
  /** From the start, at steps of half a cell. Voids are NaN. */
  samples: { distanceFt: number; elevationFt: number }[];
  quality: Quality;
}

export function sectionThrough(ground: Ground, from: Point, to: Point): Section {
  const lengthFt = distanceBetween(from, to);
  const stepFt = Math.max(0.5, Math.min(100, ...ground.dems.map(({ lattice }) => lattice.cellFt / 2)));
  const steps = Math.max(1, Math.ceil(lengthFt / stepFt));
  const quality = new Quality();
  const samples: Section['samples'] = [];
  for (let i = 0; i <= steps; i++) {
    const [alongFt, rightFt] = between(from, to, i / steps);
    const elevationFt = ground.elevationFt(alongFt, rightFt);
    const isOnlyDem = ground.dems.length === 1 && !Number.isNaN(elevationFt);
    quality.add(isOnlyDem ? ground.dems[0] : ground.demAt(alongFt, rightFt));
    samples.push({ distanceFt: (lengthFt * i) / steps, elevationFt });
  }
  return { samples, quality };
}

/** The same without the DEM's noise. Its quality says how much noise is left. */
export function denoisedSectionThrough(ground: Ground, from: Point, to: Point): Section {
  const denoised = withoutNoise(ground);
  const section = sectionThrough(denoised, from, to);
  const noisesFt = spread(0, 1, NOISE_PLACES).map(
    (share) => denoised.noiseAt(...between(from, to, share)).meanFt,
  );
  section.quality.noiseFt = Math.max(...noisesFt);
  return section;
}
