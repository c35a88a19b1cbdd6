// The role that a file's or a layer's name suggests. It is only ever offered: a study must still give each role.
import type { Role } from './schema.js';

/** `runway` is no role of a feature: such a layer belongs in the study's `runway.path`. */
export type SuggestedRole = Role | 'runway';

/**
 * Matched against the name in lower case and run together, and the first that fits is taken. They cover the feature
 * classes of AC 150/5300-18B. Null is for those that only draw a limit, a label or paint, and so have no role.
 */
const ROLES_BY_NAME: [name: RegExp, role: SuggestedRole | null][] = [
  [/(runway|rwy)hold/, 'runway-holding-position'],
  [/ilshold|holdingpos|hold(ing|short)?(line|bar)|holdshort/, 'holding-position'],
  [/obstructionidsurface/, null],
  [/obstacle|obstruction|navaid(equipment|site)|(?<!control)tower|(^|\d)d?dof|oeaaa/, 'obstacle'],
  [/crane/, 'crane'],
  [/solar/, 'solar'],
  [/parcel/, 'parcel'],
  [/safetyarea|protectarea|protectionzone|objectfree|restrictionline|criticalarea/, null],
  [/marking|label|runway(end$|lahso|arresting|blastpad|helipad)|stopway|shoulder/, null],
  [/taxi|twy/, 'taxiway'],
  [/apron|ramp|deicingarea|aircraftgatestand/, 'apron'],
  [/(?<!t|guard)rail/, 'railroad'],
  [/road|street|highway|driveway/, 'road'],
  [/build|bldg|hangar|terminal|controltower/, 'building'],
  [/fence/, 'fence'],
  [/power|transmission/, 'power-line'],
  [/veget|forest|woodland/, 'vegetation'],
  [/water|lake|pond|shoreline|wetland/, 'water'],
  [/boundar|property/, 'boundary'],
  // Last, since the other layers of a study are often named for its runway.
  [/trees/, 'obstacle'],
  [/runway|rwy/, 'runway'],
  [/pavement/, 'taxiway'],
];

/** Null where the name shows that the layer has no role, and undefined where it shows nothing. */
export function roleOfName(name: string): SuggestedRole | null | undefined {
  const letters = name
    .toLowerCase()
    .replace(/\.\w{3,7}$/, '')
    .replace(/[^a-z\d]/g, '');
  return ROLES_BY_NAME.find(([pattern]) => pattern.test(letters))?.[1];
}

/** A sentence that offers the role which a name suggests, or nothing. */
export function roleAdvice(name: string): string {
  const role = roleOfName(name);
  if (role === 'runway')
    return 'Its name suggests a runway, which belongs in the study\'s "runway" as its "path".';
  return role ? `Its name suggests the role "${role}".` : '';
}
