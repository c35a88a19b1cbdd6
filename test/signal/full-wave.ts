import { sampleSurface } from '../../src/signal/index.js';
import { Receiver } from '../../src/signal/receiver.js';
import { needleUa, type Field } from './arrays.js';
import { RADIANS, TYPES, siteWith, truePlaneOf } from './sites.js';

/** The ground's height, this far ahead of the mast. */
export type Section = (aheadFt: number) => number;

const SITE = siteWith({ mast: { alongFt: 1000, rightFt: 0 } });
const K = (2 * Math.PI) / SITE.wavelengthFt;
const UNIT_FT = SITE.wavelengthFt / (4 * Math.sin(3 * RADIANS));
const HEIGHTS = [0.5, 1, 1.5, 2, 3];
const RANGES_FT = [8000, 12_000, 25_000];
const END_FT = 6000;

export const hump =
  (centreFt: number, lengthFt: number, heightFt: number): Section =>
  (aheadFt) =>
    Math.abs(aheadFt - centreFt) < lengthFt / 2
      ? heightFt * Math.cos((Math.PI * (aheadFt - centreFt)) / lengthFt) ** 2
      : 0;

/** For each array, the largest bend by the full-wave solution, and our largest difference from it. */
export function againstFullWave(section: Section): { bendUa: number; errorUa: number }[] {
  const plane = truePlaneOf(SITE);
  const surface = sampleSurface(
    (alongFt, rightFt) => plane(alongFt, rightFt) + section(1000 - alongFt),
    [SITE.mast],
  );
  const receiver = new Receiver(surface, SITE, TYPES);
  const fieldAt = solve(section);
  const points = RANGES_FT.map((rangeFt) => {
    const zFt = rangeFt * Math.tan(3 * RADIANS);
    const ours = receiver.fields({ alongFt: 1000 - rangeFt, rightFt: 0, zFt });
    return TYPES.map((type) => {
      const exactUa = needleUa(type, (height) => fieldAt(height, rangeFt, zFt));
      return { exactUa, oursUa: receiver.arrays.deviationUa(type, ours) };
    });
  });
  return TYPES.map((_, i) => ({
    bendUa: Math.max(...points.map((point) => Math.abs(point[i]!.exactUa))),
    errorUa: Math.max(...points.map((point) => Math.abs(point[i]!.oursUa - point[i]!.exactUa))),
  }));
}

/**
 * The magnetic-field integral equation in two dimensions, marched away from the mast. The current at each point is
 * driven by the antenna and by all the ground before it, so shadows and second bounces need no rule of their own.
 */
function solve(section: Section): (height: number, rangeFt: number, zFt: number) => Field {
  const ground: { x: number; z: number; slope: number; stepFt: number; currents: Field[] }[] = [];
  for (let edge = -100; edge < END_FT;) {
    const stepFt = Math.min(4, Math.max(0.5, edge / 100));
    const x = edge + stepFt / 2;
    const z = section(x);
    const slope = (section(edge + stepFt) - section(edge)) / stepFt;
    edge += stepFt;
    const currents = HEIGHTS.map((height): Field => {
      const r = Math.hypot(x, z - height * UNIT_FT);
      const size = (2 * K * (z - height * UNIT_FT - slope * x)) / r ** 1.5;
      const phase = K * r + Math.PI / 2 + 1 / (2 * K * r);
      return [size * Math.cos(phase), size * Math.sin(phase)];
    });
    for (const source of ground) {
      const off = z - source.z - slope * (x - source.x);
      if (off === 0) continue;
      const r = Math.sqrt((x - source.x) ** 2 + (z - source.z) ** 2);
      const size = (-2 * K * off * source.stepFt) / (r * Math.sqrt(8 * Math.PI * K * r));
      const phase = K * r + 0.75 * Math.PI;
      const [re, im] = [size * Math.cos(phase), size * Math.sin(phase)];
      for (let a = 0; a < currents.length; a++) addProduct(currents[a]!, source.currents[a]!, re, im);
    }
    ground.push({ x, z, slope, stepFt, currents });
  }
  return (height, rangeFt, zFt) => {
    const direct = Math.hypot(rangeFt, zFt - height * UNIT_FT);
    const field: Field = [Math.cos(K * direct) / Math.sqrt(direct), Math.sin(K * direct) / Math.sqrt(direct)];
    for (const { x, z, stepFt, currents } of ground) {
      const fade = Math.sin((Math.PI / 2) * Math.min(1, (x + 100) / 80, (END_FT - x) / 2400)) ** 2;
      const r = Math.hypot(rangeFt - x, zFt - z);
      const size = (-fade * stepFt) / Math.sqrt(8 * Math.PI * K * r);
      const phase = K * r + Math.PI / 4;
      addProduct(field, currents[HEIGHTS.indexOf(height)]!, size * Math.cos(phase), size * Math.sin(phase));
    }
    return field;
  };
}

function addProduct(sum: Field, factor: Field, re: number, im: number): void {
  sum[0] += factor[0] * re - factor[1] * im;
  sum[1] += factor[0] * im + factor[1] * re;
}
