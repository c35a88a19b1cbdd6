// The ground that the criteria mark out, from the site's geometry alone.
import type { Area } from '../criteria/area.js';
import {
  endFireCriticalArea,
  imageCriticalArea,
  jetBlastArea,
  localizerCriticalArea,
  vehicleCriticalArea,
  type CriticalArea,
} from '../criteria/critical-areas.js';
import { Axes, rectangle } from '../geo/plane.js';
import type { Ring } from '../geo/shapes.js';
import type { GlideSlope, Site } from './site.js';
import { pointOf } from './placing.js';

export function pavementRing({ runway }: Site): Ring {
  return rectangle([-runway.displacedFt, runway.lengthFt], [-runway.widthFt / 2, runway.widthFt / 2]);
}

/** The pavement, its safety area and its object free area. */
export function runwayAreas(site: Site): [pavement: Area, safety: Area, objectFree: Area] {
  const { id, displacedFt, lengthFt, safetyArea } = site.runway;
  const dim = site.criteria.reader();
  const along = [
    -Math.max(safetyArea.beforeThresholdFt, displacedFt),
    lengthFt + safetyArea.pastStopEndFt,
  ] as const;
  const strip = (widthFt: number): Area['polygons'] => [[rectangle(along, [-widthFt / 2, widthFt / 2])]];
  const objectFree = strip(dim('objectFreeArea.widthFt'));
  return [
    {
      kind: 'pavement',
      label: `Runway ${id}`,
      paragraph: '',
      basis: 'user',
      polygons: [[pavementRing(site)]],
    },
    {
      kind: 'safety-area',
      label: 'Runway safety area',
      paragraph: '3-7c(1)(b), AC 150/5300-13',
      basis: safetyArea.basis,
      polygons: strip(safetyArea.widthFt),
    },
    {
      kind: 'object-free-area',
      label: 'Object free area',
      paragraph: '3-7c(2)(a), AC 150/5300-13',
      basis: dim.basis(),
      polygons: objectFree,
    },
  ];
}

export interface OtherRunway {
  id: string;
  /** From the first end toward the second. */
  axes: Axes;
  lengthFt: number;
  spec: NonNullable<Site['study']['otherRunways']>[number];
}

export function otherRunwaysOf({ study, data }: Site): OtherRunway[] {
  return (study.otherRunways ?? []).map((spec, i) => {
    const [first, second] = spec.ends.map((end, k) =>
      pointOf(data.frame, end, `otherRunways[${i}].ends[${k}]`)!,
    );
    const axes = Axes.toward(first!, second!);
    const id = spec.id ?? (spec.ends.flatMap((end) => end.id ?? []).join('/') || `other ${i + 1}`);
    return { id, axes, lengthFt: axes.measure(second!)[0], spec };
  });
}

export function localizerArea({ criteria, localizer, category, aircraft }: Site): CriticalArea {
  return localizerCriticalArea(
    criteria.reader(),
    { ...localizer, isOffset: localizer.alignment !== 'centreline' },
    category,
    aircraft.size,
  );
}

/** The area for aircraft, and for an image system the smaller one for vehicles. */
export function glideSlopeAreas(
  { criteria, runway, category, aircraft }: Site,
  { point, type, endFire }: GlideSlope,
): CriticalArea[] {
  if (type === 'end-fire')
    return [endFireCriticalArea(criteria.reader(), point, endFire!.antennas, runway.widthFt)];
  const image = { mast: point, type, runwayWidthFt: runway.widthFt, category };
  return [
    imageCriticalArea(criteria.reader(), image, aircraft.size),
    vehicleCriticalArea(criteria.reader(), image),
  ];
}

export function localizerJetBlast({ criteria, localizer }: Site): Area {
  return jetBlastArea(criteria.reader(), 'Localizer', [
    localizer.point,
    ...localizer.ends,
    localizer.shelter.point,
  ]);
}

export function glideSlopeJetBlast({ criteria }: Site, { point, shelter, endFire }: GlideSlope): Area {
  const antennas = endFire?.antennas
    .filter(({ kind }) => kind !== 'end-fire-monitor')
    .map(({ centre }) => centre) ?? [point];
  return jetBlastArea(criteria.reader(), 'Glide slope', [...antennas, shelter.point]);
}
