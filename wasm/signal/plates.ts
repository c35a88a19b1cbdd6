// The physical optics integral over an upright plate, H = (−ik / 2π) ∫ Hᵢ (n · R̂) exp(ikR) / R dS, in closed form.
// It is in AssemblyScript, and takes four receivers at a time. src/signal/reflectors/plate.ts lays out its numbers.
// Places are measured from the middle of a patch of facets, which keeps 32-bit phases good to 1e-4 rad.

import { add, all, cosine, dot, mul, numberAt, sine, sub, turn } from './lanes';

const FACET_HEAD_BYTES: usize = 48;

// `takeMeans` leaves its results here.
let even = all(0);
let odd = all(0);
let bow = all(0);

/** Three means over t from −1 to 1: of cos(a t), of t sin(a t), and of (1 − 3t²) cos(a t) / 2. */
function takeMeans(a: v128): void {
  turn(a);
  const square = mul(a, a);
  const perRad = f32x4.div(all(1), a);
  const sinc = mul(sine, perRad);
  const slope = mul(sub(sinc, cosine), perRad);
  const isSmall = f32x4.lt(square, all(0.1));
  const smallSinc = sub(all(1), mul(square, sub(all(1 / 6.0), mul(square, all(1 / 120.0)))));
  even = v128.bitselect(smallSinc, sinc, isSmall);
  odd = v128.bitselect(mul(a, sub(all(1 / 3.0), mul(square, all(1 / 30.0)))), slope, isSmall);
  bow = v128.bitselect(mul(square, all(1 / 15.0)), sub(mul(mul(all(3), slope), perRad), sinc), isSmall);
}

/**
 * Adds one facet's fields at four receivers, direct and by way of the ground, with the phase of their ranges from the
 * middle taken out. `receivers` holds four of x, then of y, then of z. `out` holds four of each of `size` numbers.
 */
function addFacet(facet: usize, receivers: usize, out: usize, size: usize, wavenumber: v128): void {
  const facetX = numberAt(facet, 0);
  const facetY = numberAt(facet, 1);
  const facetZ = numberAt(facet, 2);
  const unitX = numberAt(facet, 3);
  const unitY = numberAt(facet, 4);
  const widthFt = numberAt(facet, 5);
  const heightFt = numberAt(facet, 6);
  const x = v128.load(receivers);
  const y = v128.load(receivers, 16);
  const z = v128.load(receivers, 32);
  const toMiddleFt = f32x4.sqrt(add(dot(x, x, y, y), mul(z, z)));
  const alongFt = dot(sub(x, facetX), unitX, sub(y, facetY), unitY);
  const outFt = sub(mul(sub(y, facetY), unitX), mul(sub(x, facetX), unitY));
  const levelGainSqFt = dot(facetX, sub(facetX, add(x, x)), facetY, sub(facetY, add(y, y)));
  const halfWavenumber = mul(wavenumber, all(0.5));
  let meanRe = all(0);
  let meanIm = all(0);
  let sideRe = all(0);
  let sideIm = all(0);
  let topRe = all(0);
  let topIm = all(0);
  let twistRe = all(0);
  let twistIm = all(0);
  for (let mirror: f32 = 1; mirror >= -1; mirror -= 2) {
    const mirroredFt = mul(all(mirror), z);
    const upFt = sub(mirroredFt, facetZ);
    const rangeFt = f32x4.sqrt(add(dot(alongFt, alongFt, outFt, outFt), mul(upFt, upFt)));
    // The difference of two long ranges, from the difference of their squares.
    const gainSqFt = add(levelGainSqFt, mul(facetZ, sub(facetZ, add(mirroredFt, mirroredFt))));
    const fartherFt = f32x4.div(gainSqFt, add(rangeFt, toMiddleFt));
    // The floor keeps the field finite for a receiver that passes through the facet.
    const perFt = f32x4.div(all(1), f32x4.pmax(rangeFt, all(1)));
    const outAlong = mul(alongFt, perFt);
    const outUp = mul(upFt, perFt);
    // Each wave front bows across the facet. These are the extra paths at its edges.
    const eighthPerFt = mul(perFt, all(0.125));
    const outAcrossFt = mul(mul(mul(widthFt, widthFt), sub(all(1), mul(outAlong, outAlong))), eighthPerFt);
    const outUpFt = mul(mul(mul(heightFt, heightFt), sub(all(1), mul(outUp, outUp))), eighthPerFt);
    turn(mul(wavenumber, add(fartherFt, mul(add(outAcrossFt, outUpFt), all(1 / 3.0)))));
    const lean = add(mul(numberAt(facet, 10), mul(outFt, perFt)), numberAt(facet, 11));
    const strength = mul(mul(all(mirror), lean), perFt);
    const re = mul(strength, cosine);
    const im = mul(strength, sine);

    const inAlong = numberAt(facet, 7);
    const inUp = numberAt(facet, 8);
    const inEighthPerFt = numberAt(facet, 9);
    const inAcrossFt = mul(mul(mul(widthFt, widthFt), sub(all(1), mul(inAlong, inAlong))), inEighthPerFt);
    const inUpFt = mul(mul(mul(heightFt, heightFt), sub(all(1), mul(inUp, inUp))), inEighthPerFt);
    takeMeans(mul(mul(halfWavenumber, widthFt), sub(inAlong, outAlong)));
    const evenAcross = even;
    const oddAcross = odd;
    const bowAcrossFt = mul(add(inAcrossFt, outAcrossFt), bow);
    takeMeans(mul(mul(halfWavenumber, heightFt), sub(inUp, outUp)));
    const whole = mul(evenAcross, even);
    const side = mul(oddAcross, even);
    const top = mul(evenAcross, odd);
    const twist = mul(oddAcross, odd);
    // Without the bows, and the spreading across the facet, a row of facets would have false lobes like a grating's.
    const bowsFt = dot(bowAcrossFt, even, mul(add(inUpFt, outUpFt), bow), evenAcross);
    const spreading = mul(mul(widthFt, mul(outAlong, perFt)), side);
    const quadrature = sub(spreading, mul(mul(all(2 / 3.0), wavenumber), bowsFt));
    meanRe = add(meanRe, sub(mul(re, whole), mul(im, quadrature)));
    meanIm = add(meanIm, dot(im, whole, re, quadrature));
    sideRe = sub(sideRe, mul(im, side));
    sideIm = add(sideIm, mul(re, side));
    topRe = sub(topRe, mul(im, top));
    topIm = add(topIm, mul(re, top));
    twistRe = sub(twistRe, mul(re, twist));
    twistIm = sub(twistIm, mul(im, twist));
  }
  for (let i: usize = 0; i < size; i += 2) {
    const light = facet + FACET_HEAD_BYTES + 16 * i;
    const sum = out + 16 * i;
    const reByRe = weigh(light, meanRe, sideRe, topRe, twistRe);
    const imByIm = weigh(light + 4, meanIm, sideIm, topIm, twistIm);
    const reByIm = weigh(light, meanIm, sideIm, topIm, twistIm);
    const imByRe = weigh(light + 4, meanRe, sideRe, topRe, twistRe);
    v128.store(sum, add(v128.load(sum), sub(reByRe, imByIm)));
    v128.store(sum, add(v128.load(sum, 16), add(reByIm, imByRe)), 16);
  }
}

/** With the real or the imaginary parts of a facet's four terms of light. */
function weigh(light: usize, mean: v128, side: v128, top: v128, twist: v128): v128 {
  return add(
    dot(numberAt(light, 0), mean, numberAt(light, 2), side),
    dot(numberAt(light, 4), top, numberAt(light, 6), twist),
  );
}

/** Adds every facet's fields at every four receivers. */
export function addPlateFields(
  facets: usize,
  facetCount: usize,
  receivers: usize,
  fours: usize,
  out: usize,
  size: usize,
  wavenumber: f32,
): void {
  for (let four: usize = 0; four < fours; four++)
    for (let i: usize = 0; i < facetCount; i++) {
      const facet = facets + i * (FACET_HEAD_BYTES + 16 * size);
      addFacet(facet, receivers + 48 * four, out + 16 * size * four, size, all(wavenumber));
    }
}
