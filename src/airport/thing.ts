import { count } from '../base/format.js';
import type { Aircraft, TraverseWay } from '../criteria/vocabulary.js';
import type { Point, Shape } from '../geo/shapes.js';
import type { LidarSighting } from './lidar.js';
import type { Role } from '../study/schema.js';

/** The roles of a study's layers, and those of what the study itself describes. */
export type ThingRole = Role | 'runway' | 'own-runway' | 'safety-area' | 'ils-part' | 'parked-aircraft';

/** A feature's place among all those that were loaded, or a name for what the study itself describes. */
export type ThingKey = number | string;

/** Anything on or around the airport, in the runway frame and in feet. */
export interface Thing {
  /** Unique in the airport, and the same in every scenario and every frame. */
  key: ThingKey;
  /** From `idField`, or else made of the file's name and the row. Need not be unique. */
  id: string;
  /** The file it came from, as the study names it. */
  source: string;
  role: ThingRole;
  /** Vertices carry an elevation only where Z is the object's top (or a road's surface). */
  shape: Shape;
  /** Above sea level: the top, or the surface of a road or railroad. */
  elevationFt?: number;
  /** Above the ground. Used when there is no `elevationFt`. */
  heightFt?: number;
  /** The ground above sea level, where its file gives that. */
  groundFt?: number;
  /** Where its file can be read in more than one way. `elevationFt` and `heightFt` are then the likeliest. */
  otherTops?: OtherTops;
  /** True where its elevation has a vague name, so that one near the ground is no top. False where a top may lie on the ground. */
  mayBeGround?: boolean;
  /** The share of the field that it reflects. Without it, the whole. */
  reflection?: number;
  traverseWay?: TraverseWay;
  /** Where a crane stands, in the airport's frame. Its shape is all that its jib swings over. */
  mast?: Point;
  /** A sentence, for a crane whose swing is not known. */
  swingDoubt?: string;
  /** What a taxiway's layer says of it. */
  taxiway?: { name?: string; designGroup?: Aircraft['designGroup']; isLane?: boolean };
  /** In a tunnel, in a culvert or buried. It then enters no area and penetrates nothing. */
  isUnderground?: boolean;
  /** It is not built yet. A proposal is never taken for a part that is fixed by function. */
  isProposed?: boolean;
  /** It stands today, and a layout plan would take it away. */
  isRemoved?: boolean;
  /** For a proposal: why its file may have been misread. It reads after "But". */
  doubt?: string;
  /** For a copy in another runway's frame: the thing in the airport's. */
  original?: Thing;
  /** Where lidar saw it. */
  lidar?: LidarSighting;
  /** Such as "TOWER". */
  description?: string;
  /** As in FAA's Digital Obstacle File. A missing distance is unknown. */
  accuracy?: { code: string; horizontalFt?: number; verticalFt?: number };
}

/** The tops that the other plausible readings of a file give. A least is Infinity, and a most -Infinity, where none does. */
export interface OtherTops {
  /** It names the key that would settle it, and reads after "But". */
  why: string;
  leastElevationFt: number;
  mostElevationFt: number;
  leastHeightFt: number;
  mostHeightFt: number;
}

/** No structure in the United States is taller. */
export const TALLEST_FT = 2100;

/** The highest elevation that any reading gives a thing, and the greatest height that one gives in place of an elevation. */
export function tallestOf({
  elevationFt,
  heightFt,
  otherTops,
}: Thing): Pick<Thing, 'elevationFt' | 'heightFt'> {
  const most = (own = -Infinity, other = -Infinity): number | undefined =>
    Math.max(own, other) > -Infinity ? Math.max(own, other) : undefined;
  return {
    elevationFt: most(elevationFt, otherTops?.mostElevationFt),
    heightFt: most(elevationFt === undefined ? heightFt : undefined, otherTops?.mostHeightFt),
  };
}

/** An id with a word in it is a name, and reads badly as a designator: "building shed". */
const HAS_WORD = /[a-z]{2}|\s/;

/** Such as `power line P4`, `the building "shed"` or `County Road 1`, for a message. */
export function nameOf({ role, id, lidar }: Thing): string {
  if (lidar?.isOwn) return `${lidar.isUnconfirmed ? 'unconfirmed ' : ''}lidar ${id}`;
  if (role === 'ils-part') return `the ${id.toLowerCase()}`;
  if (role === 'safety-area') return `the safety area of runway ${id}`;
  const noun =
    role === 'own-runway' ? 'runway' : role === 'solar' ? 'solar array' : role.replaceAll('-', ' ');
  if (!HAS_WORD.test(id)) return `${noun} ${id}`;
  const namesItsRole = id.length > noun.length && ` ${id.toLowerCase()} `.includes(` ${noun} `);
  return namesItsRole ? id : `the ${noun} "${id}"`;
}

/** For things that make one building. */
export function nameOfAll([first, ...rest]: readonly Thing[]): string {
  return rest.length === 0
    ? nameOf(first!)
    : `${nameOf(first!)} with ${count(rest.length, 'adjoining part')}`;
}
