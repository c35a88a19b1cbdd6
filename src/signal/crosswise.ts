import type { Complex } from './antennas.js';
import type { GroundLine, Sighting } from './ground-line.js';
import type { GroundProfile } from './profile.js';

/**
 * The model flattens each cross-section of the Fresnel zone to its mean height. These estimate the two things that
 * this leaves out of each antenna's field, as shares of its direct ray. Only their sizes mean anything.
 */
export function crosswiseChanges(profile: GroundProfile, line: GroundLine, aircraft: Sighting): Complex[][] {
  const { stations } = line.strips;
  const meanOver = (strip: number, values: Float64Array): number => {
    const first = stations[strip]!;
    const end = Math.max(first + 1, stations[strip + 1]!);
    let sum = 0;
    for (let i = first; i < end; i++) sum += values[i]!;
    return sum / (end - first);
  };
  const radPerFt = ((2 * Math.PI) / profile.site.wavelengthFt) * (aircraft.heightFt / aircraft.rangeFt);
  return [
    // The middle of the zone counts for more than the mean allows.
    line.changesIfLifted(aircraft, (strip) => meanOver(strip, profile.crownFt)),
    // Waves from high and low parts of a section are out of step, by the square of its unevenness.
    line.changesIfLifted(aircraft, (strip) => radPerFt * meanOver(strip, profile.varianceSqFt)),
  ];
}
