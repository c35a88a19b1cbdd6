// What a review leaves to others. "No conflict found" never stands without it.
import type { Inventory } from '../airport/inventory.js';
import type { Thing } from '../airport/thing.js';

export interface NotChecked {
  id: string;
  text: string;
}

const ALWAYS = {
  'missed-approach': 'the missed approach, circling and the other instrument procedures',
  'tower-sight-line': "the control tower's lines of sight",
  'visual-aids': 'the surfaces of the PAPI and other visual aids',
  'other-navaids': 'radar, the VOR and other navaids',
  glare: 'glare toward pilots and the tower',
  wildlife: 'whether it attracts wildlife',
};
const UNMAPPED = { taxiways: 'clearance from the taxiways, which are not mapped' };
/** Part 77 does not count aircraft, but a planner asks where their tails may stand. */
const OF_APRONS = { 'parked-tails': "parked aircraft's tails against the Part 77 surfaces" };
const TEXTS: Record<string, string> = { ...UNMAPPED, ...OF_APRONS, ...ALWAYS };

export function notCheckedAt(inventory?: Inventory): NotChecked[] {
  const unmapped = inventory && !inventory.maps('is-taxiway') ? UNMAPPED : {};
  return Object.entries({ ...unmapped, ...ALWAYS }).map(([id, text]) => ({ id, text }));
}

const CHIEF: Partial<Record<Thing['role'], string>> = {
  solar: 'glare',
  water: 'wildlife',
  vegetation: 'wildlife',
};

/** What bears most on the proposal comes first. */
export function notCheckedFor({ role }: Pick<Thing, 'role'>, all: readonly NotChecked[]): string[] {
  const ids = [...(role === 'apron' ? Object.keys(OF_APRONS) : []), ...all.map(({ id }) => id)];
  return ids.sort((a, b) => Number(b === CHIEF[role]) - Number(a === CHIEF[role]));
}

/** Such as "Not checked: glare toward pilots and the tower; …". */
export const notCheckedText = (ids: readonly string[], most = Infinity): string =>
  `Not checked${ids.length > most ? ', among other things' : ''}: ${ids
    .slice(0, most)
    .map((id) => TEXTS[id] ?? id)
    .join('; ')}.`;
