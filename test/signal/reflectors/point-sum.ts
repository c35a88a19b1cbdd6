// The plate integral summed point by point over level ground, element by element. It shares no code with the product.
export type Xyz = [number, number, number];

export interface Element {
  at: Xyz;
  /** For each signal: the carrier's feed, and the sidebands' as a real and an imaginary part. */
  feeds: [carrier: number, sidebandsRe: number, sidebandsIm: number][];
}

export interface Sheet {
  from: [number, number];
  to: [number, number];
  bottomFt?: number;
  topFt: number;
}

export interface Station {
  wavelengthFt: number;
  elements: Element[];
  gain: (to: Xyz) => number;
}

/** A ray less its image in the ground, each weighted by `weight` of its length. */
function overGround(k: number, a: Xyz, b: Xyz, weight: (rangeFt: number) => number): [number, number] {
  const sum: [number, number] = [0, 0];
  for (const sign of [1, -1]) {
    const r = Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (sign * a[2] - b[2]) ** 2);
    sum[0] += sign * weight(r) * Math.cos(k * r);
    sum[1] += sign * weight(r) * Math.sin(k * r);
  }
  return sum;
}

/** Carrier and sidebands of each signal, as real and imaginary parts in turn. */
export function directField({ wavelengthFt, elements, gain }: Station, to: Xyz): number[] {
  const field = new Array<number>(4 * elements[0]!.feeds.length).fill(0);
  const strength = gain(to);
  for (const { at, feeds } of elements) {
    const [re, im] = overGround((2 * Math.PI) / wavelengthFt, at, to, (r) => strength / r);
    feeds.forEach(([carrier, sRe, sIm], i) => {
      field[4 * i]! += carrier * re;
      field[4 * i + 1]! += carrier * im;
      field[4 * i + 2]! += sRe * re - sIm * im;
      field[4 * i + 3]! += sRe * im + sIm * re;
    });
  }
  return field;
}

export function reading(field: readonly number[]): number {
  let [product, power] = [0, 0];
  for (let i = 0; i < field.length; i += 4) {
    product += field[i]! * field[i + 2]! + field[i + 1]! * field[i + 3]!;
    power += field[i]! ** 2 + field[i + 1]! ** 2;
  }
  return product / power;
}

/** The whole field at a receiver, as a function. `light` gives the field that falls on the sheets. */
export function pointSum(
  station: Station,
  sheets: readonly Sheet[],
  light = (at: Xyz) => directField(station, at),
  stepShare = 1 / 32,
) {
  const k = (2 * Math.PI) / station.wavelengthFt;
  const points = sheets.flatMap(({ from, to, bottomFt = 0, topFt }) => {
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const lengthFt = Math.hypot(dx, dy);
    const antenna = station.elements[0]!.at;
    const facing = Math.sign(-dy * (antenna[0] - from[0]) + dx * (antenna[1] - from[1]));
    const normal = [(-dy * facing) / lengthFt, (dx * facing) / lengthFt] as const;
    const columns = Math.ceil(lengthFt / (stepShare * station.wavelengthFt));
    const rows = Math.ceil((topFt - bottomFt) / (station.wavelengthFt / 3));
    return Array.from({ length: columns * rows }, (_, n) => {
      const [u, v] = [((n % columns) + 0.5) / columns, (Math.floor(n / columns) + 0.5) / rows];
      const at: Xyz = [from[0] + u * dx, from[1] + u * dy, bottomFt + v * (topFt - bottomFt)];
      return { at, normal, area: (lengthFt * (topFt - bottomFt)) / (columns * rows), incident: light(at) };
    });
  });
  return (receiver: Xyz): number[] => {
    const field = directField(station, receiver);
    for (const { at, normal, area, incident } of points) {
      const outFt = normal[0] * (receiver[0] - at[0]) + normal[1] * (receiver[1] - at[1]);
      const [re, im] = overGround(k, receiver, at, (r) => ((k / (2 * Math.PI)) * area * outFt) / (r * r));
      for (let i = 0; i < field.length; i += 2) {
        field[i]! += incident[i]! * im + incident[i + 1]! * re;
        field[i + 1]! += incident[i + 1]! * im - incident[i]! * re;
      }
    }
    return field;
  };
}
