// The search's mark for a type that does not suit its place, from the judgment that the rule itself makes.
import { farFieldOf } from '../measure/far-field.js';
import type { ImageGround } from '../measure/image-ground.js';
import type { Measurements } from '../measure/measurements.js';
import { judgeType } from '../rules/type-judgment.js';
import type { Mark } from './candidate.js';

const UNSUITED_POINTS = 30;
/** Enough to choose between the types at one place. The reflectors themselves are marked by their own rule. */
const INTOLERANT_POINTS = 3;

/** `shared` may have been measured for another type with the same antenna. It sees only the line to 4 NM. */
export function typeMarks(candidate: Measurements, shared: ImageGround): Mark[] {
  const ground = shared.laidOutAs(candidate.image()!);
  const measurements = { ...candidate, imageGround: () => ground, farField: () => farFieldOf(ground) };
  const { status, found, things = [] } = judgeType(ground, measurements, candidate.site.criteria.reader());
  if (status === 'fail') return [{ points: UNSUITED_POINTS, reason: found }];
  const hasReflectors = things.some((thing) => candidate.inventory().has(thing, 'stands'));
  return hasReflectors ? [{ points: INTOLERANT_POINTS, reason: '' }] : [];
}
