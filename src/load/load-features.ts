// From a study's `features` entries to the things that they hold.
import type { ReadingNotes } from '../airport/airport.js';
import type { LayerDoubt, MappedRoles } from '../airport/inventory.js';
import { boxOfThing } from '../airport/thing-index.js';
import type { Thing } from '../airport/thing.js';
import { baseName, type Files } from '../base/files.js';
import type { RunwayFrame } from '../geo/frame.js';
import type { Axes } from '../geo/plane.js';
import type { Surroundings } from './objects/samples.js';
import type { FeatureSpec, Role } from '../study/schema.js';

export interface FeatureContext extends Surroundings {
  files: Files;
  frame: RunwayFrame;
  /** Each runway's own axes in that frame, and its length. */
  runways: readonly { axes: Axes; lengthFt: number }[];
  absent: readonly Role[];
}

/** What reading one entry has to tell. The keys of its defaults are those of the entry. */
export interface LoadedLayer extends ReadingNotes {
  spec: FeatureSpec;
  isEmpty: boolean;
}

export interface LoadedFeatures {
  /** Each at the place that its key gives. */
  things: Thing[];
  /** By the layers of what stands today. */
  mapped: MappedRoles;
  layers: LoadedLayer[];
}

/** A little more than the conical surface reaches, and the length, half width and spread of a precision approach surface. */
const [AROUND_FT, APPROACH_FT, APPROACH_HALF_WIDTH_FT, SPREAD] = [20_000, 50_200, 500, 0.15];

function isAtAirport(thing: Thing, runways: FeatureContext['runways']): boolean {
  const [left, bottom, right, top] = boxOfThing(thing);
  const radiusFt = Math.hypot(right - left, top - bottom) / 2;
  return runways.some(({ axes, lengthFt }) => {
    const [alongFt, rightFt] = axes.measure([(left + right) / 2, (bottom + top) / 2]);
    const [outFt, asideFt] = [Math.max(-alongFt, alongFt - lengthFt), Math.abs(rightFt)].map((ft) =>
      Math.max(0, ft - radiusFt),
    ) as [number, number];
    return (
      Math.hypot(outFt, asideFt) < AROUND_FT ||
      (outFt < APPROACH_FT && asideFt < APPROACH_HALF_WIDTH_FT + SPREAD * outFt)
    );
  });
}

export async function loadFeatures(
  specs: readonly FeatureSpec[],
  { files, frame, runways, absent, ...surroundings }: FeatureContext,
): Promise<LoadedFeatures> {
  const roles = new Set(absent);
  const doubts: LayerDoubt[] = [];
  const layers: LoadedLayer[] = [];
  let things: Thing[] = [];
  for (const spec of specs) {
    const { loadObjects } = await import('./load-objects.js');
    const otherRoles = specs.flatMap((each) => (each !== spec && each.path === spec.path ? each.role : []));
    const {
      objects,
      paths,
      warnings,
      defaults,
      doubts: own,
    } = await loadObjects(files, spec, frame, surroundings, otherRoles);
    const { role, status, reflection } = spec;
    const isEmpty = objects.length === 0;
    layers.push({ spec, isEmpty, files: paths.map((path) => ({ path, role })), warnings, defaults });
    things = things.concat(objects);
    if (reflection !== undefined) for (const thing of objects) thing.reflection = reflection;
    if (status === 'removed') for (const thing of objects) thing.isRemoved = true;
    if (status === 'proposed')
      for (const thing of objects)
        Object.assign(thing, { isProposed: true, doubt: thing.doubt ?? own[0]?.text });
    if (status === 'proposed' && !isEmpty) continue;
    doubts.push(...own);
    // A layer with nothing here is more often a wrong file, filter or zone than an empty airport.
    const isHere = objects.some((thing) => isAtAirport(thing, runways));
    const text = `${baseName(spec.path)} ${isEmpty ? 'gave no features' : "has nothing under the airport's surfaces"}: check it, or list "${role}" under "absent"`;
    if (!isHere && !absent.includes(role)) doubts.push({ role, text });
    if (!isHere && !isEmpty && !absent.includes(role)) warnings.push(`${text}.`);
    // What a plan would remove is no survey of all that stands.
    if (isHere && status !== 'removed') roles.add(role);
  }
  if (specs.some(({ status }) => status === 'removed'))
    things = (await import('./removals.js')).withoutRepeatedRemovals(things);
  things.forEach((thing, key) => (thing.key = key));
  return { things, mapped: { roles, absent, doubts }, layers };
}
