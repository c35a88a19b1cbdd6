// Prints the time that `ilsSite` and the five shape functions take together, once warm, as the mast is dragged.
import * as ils from 'ils-siting';

const [WARM_UP_MOVES, TIMED_MOVES] = [50, 100];
const SHAPES = [
  ils.criticalAreas,
  ils.gradingZones,
  ils.fresnelZones,
  ils.markerBoxes,
  ils.obstructionSurfaces,
];
const runway = {
  threshold: { position: [-99.5, 38.6], elevationFt: 2200 },
  stopEnd: { position: [-99.47563, 38.602], elevationFt: 2214 },
};

function redrawMs(move) {
  const start = performance.now();
  const position = [-99.4967 + move * 2e-6, 38.6014 + move * 1e-6];
  const site = ils.ilsSite({ runway, glideSlope: { position, type: 'null-reference' } });
  for (const draw of SHAPES) draw(site);
  return performance.now() - start;
}

for (let move = 0; move < WARM_UP_MOVES; move++) redrawMs(move);
const before = process.cpuUsage();
const timesMs = Array.from({ length: TIMED_MOVES }, (_, i) => redrawMs(WARM_UP_MOVES + i)).sort(
  (a, b) => a - b,
);
const { user, system } = process.cpuUsage(before);
const [medianMs, slowMs] = [0.5, 0.9].map((share) => timesMs[share * TIMED_MOVES]);
console.log(JSON.stringify({ medianMs, slowMs, meanCpuMs: (user + system) / 1000 / TIMED_MOVES }));
