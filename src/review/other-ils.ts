// An ILS that is only named in `otherIls` has critical areas and surfaces too, but they are not drawn.
import type { Thing } from '../airport/thing.js';
import { unique } from '../base/collections.js';
import { boundsOf, boundsOverlap, verticesOf } from '../geo/plane.js';
import { unstudiedIls } from '../rules/airfield/other-ils.js';
import type { Site } from '../site/site.js';

/** No critical area reaches farther past a runway's end, or to its side. */
const [PAST_END_FT, ASIDE_FT] = [3000, 1000];

/** Why a proposal, in the airport's frame, cannot be cleared of such systems. */
export function otherIlsGaps({ shape }: Thing, sites: readonly Site[]): string[] {
  const studied = sites.map(({ runway }) => runway.id);
  const gaps = sites.flatMap((site) =>
    unstudiedIls(site, studied).flatMap(({ id, runway }) => {
      if (!runway)
        return `"otherIls" names runway ${id}, whose surfaces are not known. Add it to "otherRunways".`;
      const box = boundsOf(
        verticesOf(shape).map((vertex) => runway.axes.measure(site.airport.axes.measure(vertex))),
      );
      return boundsOverlap(box, [-PAST_END_FT, -ASIDE_FT, runway.lengthFt + PAST_END_FT, ASIDE_FT])
        ? `It may be in the way of the ILS of runway ${id}, which is only named in "otherIls". Review an airport file that has that system too.`
        : [];
    }),
  );
  return unique(gaps);
}
