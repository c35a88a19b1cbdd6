import { sentenceCase } from '../base/format.js';
import { antennaEnds } from '../criteria/end-fire.js';
import type { Point } from '../geo/shapes.js';
import type { Facility, Site } from './site.js';

/** A part of the ILS that stands on the ground. */
export interface Component extends Facility {
  kind: string;
  label: string;
  paragraph: string;
  /** Above the ground; undefined where the study has no way to give it. */
  heightFt: number | undefined;
  /** An array's two ends; otherwise its one point. */
  extent: Point[];
}

export function componentsOf({ localizer, glideSlope, markers, dme, ndb }: Site): Component[] {
  const components: Component[] = [];
  const add = (
    kind: string,
    label: string,
    paragraph: string,
    { point, ground, proposed }: Facility,
    heightFt?: number,
    extent = [point],
  ): void =>
    void components.push({
      kind,
      label,
      paragraph,
      point,
      ground,
      proposed,
      heightFt,
      extent,
    });

  add('localizer', 'Localizer', '2-5', localizer, localizer.antennaHeightFt, localizer.ends);
  add('localizer-shelter', 'Localizer shelter', '2-3', localizer.shelter, localizer.shelter.heightFt);
  localizer.monitors.forEach((monitor, i) =>
    add('far-field-monitor', `Far field monitor ${i + 1}`, '2-2c', monitor),
  );
  if (glideSlope) {
    const { endFire, mastHeightFt, shelter } = glideSlope;
    add(
      'glide-slope',
      endFire ? 'Glide slope phase center' : 'Glide slope',
      '3-7c',
      glideSlope,
      mastHeightFt,
    );
    add('glide-slope-shelter', 'Glide slope shelter', '3-8b', shelter, shelter.heightFt);
    for (const antenna of endFire?.antennas ?? [])
      add(
        antenna.kind,
        antenna.label,
        '3-6b',
        { ...glideSlope, point: antenna.centre },
        mastHeightFt,
        antennaEnds(antenna),
      );
  }
  for (const marker of markers)
    add(
      `${marker.kind}-marker`,
      `${sentenceCase(marker.kind)} marker`,
      '4-3',
      marker,
      marker.antennaHeightFt,
    );
  if (dme) add('dme', 'DME', '4-2', dme);
  if (ndb) add('ndb', 'NDB', '4-4', ndb);
  return components;
}

/** These are low and frangible, so that they may stand in a safety area (2-2c, 3-7c(3)(a), 4-3c(2)). */
export const isFrangible = ({ glideSlope }: Site, { kind }: Component): boolean =>
  kind.startsWith('end-fire-') ||
  kind === 'far-field-monitor' ||
  kind === 'inner-marker' ||
  (kind === 'glide-slope' && glideSlope?.type === 'end-fire');
