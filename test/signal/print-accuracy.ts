// Prints the seeded comparisons of docs/internals/signal.md, in about ten minutes: npx tsx test/signal/print-accuracy.ts
import { flyPatch, mound, parabolicApproaches, seededMound } from './patches.js';
import { againstFullWave, compare, type Comparison, type Scene } from './sections.js';
import { SCENE_KINDS, seededScene } from './seeded-scenes.js';

const seeds = (count: number): number[] => Array.from({ length: count }, (_, seed) => seed);

function print(name: string, comparisons: Comparison[]): void {
  const checked = comparisons.filter(({ flight }) => flight.validity.kind === 'checked');
  const errorsUa = checked.map(({ errorUa }) => errorUa).sort((a, b) => a - b);
  console.log(
    `${name}: ${checked.length} of ${comparisons.length} flights are checked. Their error has a median of ` +
      `${errorsUa[errorsUa.length >> 1]?.toFixed(1)} µA, is at most ${errorsUa.at(-1)?.toFixed(1)} µA, ` +
      `and is over 3 µA in ${errorsUa.filter((errorUa) => errorUa > 3).length}.`,
  );
}

/** Steep ground sends waves back toward the mast, which takes the solver more sweeps. */
function sweepsFor({ section, lastFt }: Scene): number {
  for (let xFt = 0; xFt < lastFt; xFt += 2) if (Math.abs(section(xFt + 2) - section(xFt)) > 1) return 3;
  return 1;
}

for (const kind of SCENE_KINDS) {
  const scenes = seeds(kind === 'far' ? 4 : 12).map((seed) => seededScene(kind, seed));
  print(
    kind,
    scenes.flatMap((scene) => againstFullWave(scene, { sweeps: kind === 'far' ? 1 : sweepsFor(scene) })),
  );
}

const patches = seeds(70).map((seed) => mound(seededMound(seed)));
print(
  'three-dimensional',
  patches.flatMap((patch) =>
    compare(flyPatch(patch), (distancesFt) => parabolicApproaches(patch, distancesFt)),
  ),
);
