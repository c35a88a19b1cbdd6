// Seeded terrain of each kind that the model claims, for the comparison with the full-wave solution.
import { embankment, hump, incline, together, type Scene } from './sections.js';
import { hash, siteWith } from './sites.js';

type Between = (least: number, most: number) => number;

/** Features start this far ahead of the mast, more often near than far. */
const startFt = (between: Between): number => 200 * 25 ** between(0, 1);
/** From 1 in 30 to 1 in 1. */
const anySlope = (between: Between): number => 30 ** between(-1, 0);

function smooth(between: Between, sign: number): Scene {
  const [fromFt, heightFt] = [startFt(between), between(3, 30)];
  const lengthFt = (Math.PI * heightFt) / anySlope(between);
  return { section: hump(fromFt + lengthFt / 2, lengthFt, sign * heightFt), lastFt: fromFt + lengthFt };
}

function straight(between: Between, sign: number): Scene {
  const [fromFt, heightFt, topFt] = [startFt(between), between(3, 30), between(10, 200)];
  const sideFt = heightFt / anySlope(between);
  return { section: embankment(fromFt, sideFt, topFt, sign * heightFt), lastFt: fromFt + 2 * sideFt + topFt };
}

function ramp(between: Between, sign: number): Scene {
  const [fromFt, heightFt] = [startFt(between), between(3, 30)];
  const lengthFt = heightFt / anySlope(between);
  // Beyond a drop, the reflection comes from farther out.
  return { section: incline(fromFt, lengthFt, sign * heightFt), lastFt: fromFt + lengthFt + 2500 };
}

function several(between: Between): Scene {
  const sections = [500, 1200, 2000, 3000, 4200].map((atFt) =>
    hump(atFt * between(0.9, 1.2), between(200, 700), between(-1, 1) * Math.min(30, atFt / 70)),
  );
  return { section: together(...sections), lastFt: 5500 };
}

/** Hills and valleys out to point A, as high or deep as 2% of their distance. */
function far(between: Between): Scene {
  const sections = [5000, 10_000, 18_000].map((nominalFt) => {
    const atFt = nominalFt * between(0.8, 1.2);
    return hump(atFt, atFt * between(0.1, 0.35), atFt * between(-0.02, 0.02));
  });
  return { section: together(...sections), lastFt: 25_000 };
}

/** A wall or a cutting with sides of 1 in 1 to 3 in 1. */
function sheer(between: Between): Scene {
  const [fromFt, heightFt, topFt] = [startFt(between), 3 * 10 ** between(0, 1), between(10, 200)];
  const [sideFt, sign] = [heightFt / between(1, 3), Math.sign(between(-1, 1))];
  return { section: embankment(fromFt, sideFt, topFt, sign * heightFt), lastFt: fromFt + 2 * sideFt + topFt };
}

const KINDS = {
  hill: (between) => smooth(between, 1),
  hollow: (between) => smooth(between, -1),
  ridge: (between) => straight(between, 1),
  trench: (between) => straight(between, -1),
  'ramp up': (between) => ramp(between, 1),
  'ramp down': (between) => ramp(between, -1),
  several,
  far,
  sheer,
} satisfies Record<string, (between: Between) => Scene>;

export type SceneKind = keyof typeof KINDS;
export const SCENE_KINDS = Object.keys(KINDS) as SceneKind[];

/** Odd seeds put the mast 400 ft from the centerline, and vary the path's angle. */
export function seededScene(kind: SceneKind, seed: number): Scene {
  let draws = 100 * SCENE_KINDS.indexOf(kind);
  const between: Between = (least, most) => least + (most - least) * hash(seed, draws++);
  const scene = KINDS[kind](between);
  return seed % 2 === 0 ? scene : { ...scene, site: siteWith({ angleDeg: between(2.5, 3.5) }) };
}
