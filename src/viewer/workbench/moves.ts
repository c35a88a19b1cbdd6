// Edits that move a facility. What belonged to the old place is left behind.
import type { Point } from '../../geo/shapes.js';
import type { Study } from '../../study/schema.js';

/** A hand cannot hold the centerline, and no array stands this near it but off it. */
const SNAP_FT = 100;

/** `shown` is the study with its defaults. The type on screen becomes a choice, or the findings would not rest on it. */
export function moveMast(study: Study, shown: Study, [alongFt, rightFt]: Point): Study {
  const { lat, lon, elevationFt, shelter, ...kept } = study.glideSlope ?? {};
  return {
    ...study,
    glideSlope: {
      ...kept,
      type: shown.glideSlope?.type,
      alongFt: Math.round(alongFt),
      rightFt: Math.round(rightFt),
      shelter: unplaced(shelter),
    },
  };
}

export function moveLocalizer(study: Study, shown: Study, [alongFt, rightFt]: Point): Study {
  const { lat, lon, elevationFt, shelter, courseOffsetDeg, courseWidthDeg, ...kept } = study.localizer ?? {};
  const { array, antennaHeightFt } = shown.localizer ?? {};
  const place = {
    alongFt: Math.round(alongFt),
    rightFt: Math.abs(rightFt) < SNAP_FT ? 0 : Math.round(rightFt),
  };
  return { ...study, localizer: { ...kept, array, antennaHeightFt, ...place, shelter: unplaced(shelter) } };
}

type ShelterEntry = NonNullable<Study['localizer']>['shelter'];

function unplaced(shelter: ShelterEntry): ShelterEntry {
  return shelter && { heightFt: shelter.heightFt, material: shelter.material };
}
