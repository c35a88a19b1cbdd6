// The systems that a study names in `otherIls`, and the runways that they serve.
import type { OtherRunway } from '../../airport/runways.js';
import { Axes } from '../../geo/plane.js';
import type { Site } from '../../site/site.js';
import { endKey } from './system.js';

export interface UnstudiedIls {
  id: string;
  /** In the site's frame. Undefined where the study does not give that runway. */
  runway: Pick<OtherRunway, 'axes' | 'lengthFt'> | undefined;
}

/** `studied` are the ends whose systems are studied beside this one. */
export function unstudiedIls(
  { study, runway, airport }: Site,
  studied: readonly string[] = [],
): UnstudiedIls[] {
  const own = { ends: [runway.id, runway.oppositeId], axes: new Axes([0, 0], 0), lengthFt: runway.lengthFt };
  const others = airport.otherRunways.map((other) => ({
    ...other,
    ends: [...other.id.split('/'), ...other.spec.ends.flatMap(({ id }) => id ?? [])],
  }));
  // A runway with no name may be any.
  const unnamed = others.find(({ spec }) => !spec.id && spec.ends.some(({ id }) => !id));
  return (study.otherIls ?? []).flatMap(({ runway: id }) => {
    const isIt = (end: string): boolean => endKey(end) === endKey(id);
    return studied.some(isIt)
      ? []
      : { id, runway: [own, ...others].find(({ ends }) => ends.some(isIt)) ?? unnamed };
  });
}
