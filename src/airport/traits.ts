// What each kind of thing does. Rules ask by these traits, and never by role.
import type { Thing, ThingRole } from './thing.js';

export type Trait =
  /** It rises from the ground, and so has a top. */
  | 'stands'
  /** It is built, and so may reflect the signal. */
  | 'reflects'
  | 'grows'
  | 'is-crop'
  | 'carries-aircraft'
  | 'carries-vehicles'
  /** Aircraft taxi along it, so that it has a safety area and may need a hold line. */
  | 'is-taxiway'
  | 'is-parked-on'
  | 'is-runway'
  | 'is-safety-area'
  | 'is-water'
  | 'bounds-airport'
  | 'marks-hold'
  | 'marks-runway-hold'
  | 'is-parcel'
  /** It is in a tunnel or buried. Such a thing has no other trait. */
  | 'is-underground'
  /** It is a part of this ILS, or a light, which must stand where it does. Such a thing has no other trait. */
  | 'is-fixed';

export const ROLE_TRAITS: Record<ThingRole, readonly Trait[]> = {
  obstacle: ['stands', 'reflects'],
  building: ['stands', 'reflects'],
  fence: ['stands', 'reflects'],
  'power-line': ['stands', 'reflects'],
  vegetation: ['stands', 'grows'],
  taxiway: ['carries-aircraft', 'is-taxiway'],
  apron: ['carries-aircraft', 'is-parked-on'],
  road: ['carries-vehicles'],
  railroad: ['carries-vehicles'],
  water: ['is-water'],
  boundary: ['bounds-airport'],
  'holding-position': ['marks-hold'],
  'runway-holding-position': ['marks-runway-hold'],
  crane: ['stands', 'reflects'],
  solar: ['stands', 'reflects'],
  parcel: ['is-parcel'],
  runway: ['is-runway', 'carries-aircraft'],
  // Aircraft on the runway that the ILS serves are its users, not traffic in its way.
  'own-runway': ['is-runway'],
  'safety-area': ['is-safety-area'],
  'ils-part': ['is-fixed'],
  // Its outline counts as an apron of that size would. The signal has a model of its own for it.
  'parked-aircraft': ['carries-aircraft', 'is-parked-on'],
};

/** Everything that can disturb a signal or block a line of sight. */
export const STANDS_OR_CARRIES: readonly Trait[] = ['stands', 'carries-aircraft', 'carries-vehicles'];

/** What the surfaces limit: all that stands, and the traffic on roads and railroads. */
export const UNDER_SURFACES: readonly Trait[] = ['stands', 'carries-vehicles'];

/** Obstacle surveys list trees among the towers. */
const PLANT = /\b(trees?|bush(es)?|shrubs?|brush|hedge|vegetation)\b/i;

const CROP =
  /\b(crops?|cropland|farmland|corn|maize|wheat|soy(beans?)?|cotton|hay|alfalfa|orchard|vineyard)\b/i;

export const roleHas = (role: ThingRole, trait: Trait): boolean => ROLE_TRAITS[role].includes(trait);

/** By what the thing itself says. Whether it is fixed by function depends on the site, so ask the inventory. */
export function thingHas(thing: Thing, trait: Trait): boolean {
  if (thing.isUnderground) return trait === 'is-underground';
  if (trait === 'is-crop') return thing.role === 'vegetation' && CROP.test(thing.description ?? '');

  if ((trait === 'grows' || trait === 'reflects') && thing.role === 'obstacle')
    return (thing.description !== undefined && PLANT.test(thing.description)) === (trait === 'grows');
  return roleHas(thing.role, trait);
}

export const isUnderSurfaces = (thing: Thing): boolean =>
  UNDER_SURFACES.some((trait) => thingHas(thing, trait));
