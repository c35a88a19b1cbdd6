import { nameOf, type Thing } from '../airport/thing.js';
import { unique } from '../base/collections.js';
import { number } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { widen } from '../geo/overlay.js';
import { circle } from '../geo/plane.js';
import type { Vertex } from '../geo/shapes.js';
import type { Measurements } from '../measure/measurements.js';
import type { Drawings } from './draw.js';

const NOMINAL_WIDTH_FT = 20;
/** Weaker reflectors would cover the map, and the figures still list them. */
const LEAST_DRAWN_SHARE = 0.02;
const MOST_LEFT_OUT = 200;

function outlineOf({ shape }: Thing): readonly (readonly (readonly Vertex[])[])[] {
  if (shape.type === 'polygons') return shape.polygons;
  if (shape.type === 'lines') return widen(shape.lines, NOMINAL_WIDTH_FT);
  return shape.points.map(([alongFt, rightFt]) => [circle([alongFt, rightFt], NOMINAL_WIDTH_FT)]);
}

export function drawReflectors(measurements: Measurements, { reflectors: drawing }: Drawings): void {
  const { site, reflectors, course, reflectedPath, gaps, signal } = measurements;
  if (!site.analyses.has('signal')) return;
  const about = ({ id, source, role }: Thing) =>
    ({ sourceId: id, source, role, paragraph: '1-14', basis: 'constructed' }) as const;

  // With no building layer nothing could pass, so nothing is singled out for standing in the way of a pass.
  if (gaps('localizer').hasBuildingLayer) {
    const unmodeled = unique([
      ...gaps('localizer').unmodeled,
      ...(valueOf(signal()) ? gaps('glide-slope').unmodeled : []),
    ]);
    for (const [things, reason] of [
      [gaps('localizer').unknownHeight, 'Its height is not known.'],
      [unmodeled, 'Plants, and structures with no outline, are not modeled.'],
    ] as const)
      for (const thing of things.slice(0, MOST_LEFT_OUT))
        drawing.polygons(outlineOf(thing), {
          kind: 'not-modeled',
          label: nameOf(thing),
          reason,
          ...about(thing),
        });
  }

  const bends = [
    ...(valueOf(course())?.reflectors ?? []).map((bend) => ({ ...bend, facility: 'localizer' })),
    ...(reflectedPath()?.reflectors ?? []).map((bend) => ({ ...bend, facility: 'glide-slope' })),
  ];
  // The strongest is drawn last, and so on top.
  bends.sort((a, b) => a.bendUa / a.limitUa - b.bendUa / b.limitUa);
  for (const { reflector, facility, bendUa, limitUa, distanceFt } of bends) {
    if (bendUa < LEAST_DRAWN_SHARE * limitUa) continue;
    const thing = reflectors().thingsOf.get(reflector)![0]!;
    const outline =
      reflector.kind === 'building'
        ? reflector.footprint
        : reflector.kind === 'aircraft'
          ? outlineOf(thing)
          : widen(reflector.lines, NOMINAL_WIDTH_FT);
    drawing.polygons(outline, {
      kind: bendUa >= limitUa / 2 ? 'strong' : 'weak',
      label: `${thing.id}: ${number(bendUa, 1)} µA on the ${facility === 'localizer' ? 'course' : 'path'}`,
      ...about(thing),
      facility,
      bendUa,
      limitUa,
      thresholdDistanceFt: distanceFt,
    });
  }
}
