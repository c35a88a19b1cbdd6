// Walls that hide other walls. A wavelength is 3 or 9 ft, so a low or narrow wall hides far less than its outline.
import type { Complex } from '../antennas.js';
import { cos, sin } from './trig.js';
import type { Wall } from './walls.js';

const SECTORS = 4096;
/** Walls of two reflectors this near each other are one wall, drawn twice. The first hides the second. */
const SAME_WALL_FT = 0.5;
/** The Fresnel integral assumes small angles, and has long since settled by this one. */
const WIDEST_RAD = 1;

/** The walls that can hide others, indexed by azimuth from the antenna. */
export class Screens {
  private readonly sectors = new Map<number, { wall: Wall; owner: number }[]>();

  /** `wallsByOwner` has one list for each reflector. */
  constructor(wallsByOwner: readonly (readonly Wall[])[]) {
    wallsByOwner.forEach((walls, owner) => {
      for (const wall of walls.filter(({ isScreen }) => isScreen)) {
        const entry = { wall, owner };
        const last = sectorOf(wall.x1, wall.y1);
        for (let sector = sectorOf(wall.x0, wall.y0); ; sector = (sector + 1) % SECTORS) {
          if (!this.sectors.get(sector)?.push(entry)) this.sectors.set(sector, [entry]);
          if (sector === last) break;
        }
      }
    });
  }

  /** Of the walls between the antenna and a place on a wall, the nearest to it and the one that looks highest. */
  before(x: number, y: number, owner: number): Wall[] {
    const margin = SAME_WALL_FT / Math.hypot(x, y);
    let nearest: Wall | undefined;
    let highest: Wall | undefined;
    let nearestShare = 0;
    let highestRise = 0;
    for (const entry of this.sectors.get(sectorOf(x, y)) ?? []) {
      const { wall } = entry;
      if (wall.x0 * y - wall.y0 * x < 0 || wall.x1 * y - wall.y1 * x >= 0) continue;
      const share = shareOfWay(wall, x, y);
      if (share > 1 + (entry.owner < owner ? margin : -margin)) continue;
      if (share > nearestShare) [nearest, nearestShare] = [wall, share];
      if (wall.topFt / share > highestRise) [highest, highestRise] = [wall, wall.topFt / share];
    }
    if (!nearest || !highest) return [];
    return nearest === highest ? [nearest] : [nearest, highest];
  }
}

/** What one wall, with its image in the ground, lets through to a place behind it: Fresnel diffraction by a rectangle. */
export class Shade {
  /** The radius of the first Fresnel zone at the wall. */
  readonly zoneFt: number;
  private readonly share: number;
  private readonly across: Complex;

  constructor(
    private readonly wall: Wall,
    x: number,
    y: number,
    wavelengthFt: number,
  ) {
    const rangeFt = Math.hypot(x, y);
    this.share = Math.min(shareOfWay(wall, x, y), 1 - 0.001 / rangeFt);
    this.zoneFt = Math.sqrt(wavelengthFt * rangeFt * this.share * (1 - this.share));
    const turnRad = Math.atan2(wall.x0 * y - wall.y0 * x, wall.x0 * x + wall.y0 * y);
    const reachFt = (angleRad: number): number => Math.min(WIDEST_RAD, angleRad) * rangeFt * this.share;
    this.across = this.covered(
      -reachFt(wall.outlineBeforeRad + turnRad),
      reachFt(wall.outlineAfterRad - turnRad),
    );
  }

  /** The factor on the ray from a source at one height (negative for an image) to the place at another. */
  passing(sourceFt: number, heightFt: number): Complex {
    const rayFt = sourceFt + (heightFt - sourceFt) * this.share;
    const up = this.covered(-this.wall.topFt - rayFt, this.wall.topFt - rayFt);
    const { re, im } = this.across;
    return { re: 1 - (re * up.re - im * up.im), im: -(re * up.im + im * up.re) };
  }

  /** The share of the field that would pass through a strip between these distances from the ray. */
  private covered(fromFt: number, toFt: number): Complex {
    const from = fresnelIntegral((Math.SQRT2 * fromFt) / this.zoneFt);
    const to = fresnelIntegral((Math.SQRT2 * toFt) / this.zoneFt);
    const [re, im] = [to.re - from.re, to.im - from.im];
    return { re: (re + im) / 2, im: (im - re) / 2 };
  }
}

/** C(v) + i S(v), to 0.002 (Abramowitz and Stegun, 7.3.32 and 7.3.33). */
function fresnelIntegral(v: number): Complex {
  const size = Math.abs(v);
  const f = (1 + 0.926 * size) / (2 + size * (1.792 + 3.104 * size));
  const g = 1 / (2 + size * (4.142 + size * (3.492 + 6.67 * size)));
  const sine = sin((Math.PI / 2) * v * v);
  const cosine = cos((Math.PI / 2) * v * v);
  const sign = Math.sign(v);
  return { re: sign * (0.5 + f * sine - g * cosine), im: sign * (0.5 - f * cosine - g * sine) };
}

/** Where the ray from the antenna to a place meets a wall's line, as a share of the way. */
function shareOfWay({ x0, y0, x1, y1 }: Wall, x: number, y: number): number {
  return (x0 * y1 - y0 * x1) / (x * (y1 - y0) - y * (x1 - x0));
}

function sectorOf(x: number, y: number): number {
  return Math.floor((Math.atan2(y, x) / (2 * Math.PI) + 0.5) * SECTORS) % SECTORS;
}
