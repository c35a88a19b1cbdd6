// The ground that the criteria mark out, from the site's geometry alone.
import type { Inventory } from '../airport/inventory.js';
import { stripOf, type OtherRunway } from '../airport/runways.js';
import type { Area } from '../criteria/area.js';
import {
  endFireCriticalArea,
  imageCriticalArea,
  jetBlastArea,
  localizerCriticalArea,
  vehicleCriticalArea,
  type CriticalArea,
} from '../criteria/critical-areas.js';
import { localizerGradingZones, type GradingZone } from '../criteria/grading-zones.js';
import { ARRAY_FACTS } from '../criteria/localizer.js';
import { boundsOf, contains, rectangle } from '../geo/plane.js';
import type { Point, Polygon, Ring } from '../geo/shapes.js';
import type { GlideSlope, Site } from './site.js';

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

/**
 * Another runway's safety area. Its design aircraft is not known, so `standard` is the size for this study's
 * aircraft, and `least` is the smallest that a runway of its width has. They are one where the study gives the size.
 */
export function otherSafetyArea(
  { runway, criteria }: Site,
  other: OtherRunway,
): { standard: Ring; least: Ring } {
  const given = other.spec.safetyArea;
  const standard = stripOf(
    other,
    given?.widthFt ?? runway.standardSafetyArea.widthFt,
    given?.pastEndsFt ?? runway.standardSafetyArea.pastStopEndFt,
  );
  if (given || other.widthFt >= runway.widthFt) return { standard, least: standard };
  const dim = criteria.reader();
  const size = other.widthFt >= 100 && other.spec.widthFt ? 'groupII' : 'least';
  return {
    standard,
    least: stripOf(other, dim(`safetyArea.${size}.widthFt`), dim(`safetyArea.${size}.pastFt`)),
  };
}

/** How far a point lies outside the runway safety area; negative inside it. */
export function outsideSafetyAreaFt(site: Site, [alongFt, rightFt]: Point): number {
  const [minAlongFt, , maxAlongFt, halfWidthFt] = boundsOf(runwayAreas(site)[1].polygons[0]![0]!);
  return Math.max(minAlongFt - alongFt, alongFt - maxAlongFt, Math.abs(rightFt) - halfWidthFt);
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

export function localizerZones({ criteria, localizer, runway }: Site): GradingZone[] {
  return localizerGradingZones(
    criteria.reader(),
    localizer.course,
    [runway.lengthFt, 0],
    ARRAY_FACTS[localizer.array].bidirectional,
  );
}

/** The airport's land. Empty unless a mapped boundary encloses the runway. CAD gives one as a closed line. */
export function airportLandOf({ runway }: Site, inventory: Inventory): Polygon[] {
  const land = inventory.all(['bounds-airport']).flatMap(({ shape }) => {
    if (shape.type === 'lines') return shape.lines.flatMap((line) => (line.length > 3 ? [[line]] : []));
    return shape.type === 'polygons' ? shape.polygons : [];
  }) as Polygon[];
  return land.some((rings) => contains(rings, [runway.lengthFt / 2, 0])) ? land : [];
}
