// An airport file from FAA's NASR tables: every runway, and a system for each localizer.
import { unique } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import type { Nasr } from '../read/nasr/index.js';
import { airportFileOf, type AirportFile, type SystemSpec } from '../study/airport-file.js';
import { parseStudy } from '../study/parse-study.js';
import type { UnstudiedSystem } from './review-result.js';

export function airportFromNasr(
  nasr: Nasr,
  code: string,
): { file: AirportFile; warnings: string[]; notStudied: UnstudiedSystem[] } {
  const { airport, otherRunways, warnings } = nasr.airport(code);
  const ends = unique(
    nasr
      .systems()
      .filter((each) => each.airport === airport.id)
      .map(({ runway }) => runway),
  );
  const systems: SystemSpec[] = [];
  const notStudied: UnstudiedSystem[] = [];
  for (const end of ends) {
    try {
      const { study, warnings: own } = nasr.study(code, end);
      systems.push({ name: study.name, ...airportFileOf(parseStudy(study)).systems[0]! });
      warnings.push(
        ...own.filter((text) => !warnings.includes(text)).map((text) => `Runway ${end}: ${text}`),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notStudied.push({ system: end, reason: error.problem });
    }
  }
  if (systems.length + otherRunways.length === 0)
    throw new InputError(
      `NASR gives the ends of no runway at ${airport.id}. Write an airport file that gives them.`,
    );
  if (ends.length === 0)
    warnings.push(
      `NASR lists no ILS at ${airport.id}, so only Part 77 and the design standards are checked.`,
    );
  const file: AirportFile = { version: 1, name: airport.id, airport, aircraft: null, otherRunways, systems };
  // Drops the keys that NASR left undefined.
  return { file: JSON.parse(JSON.stringify(file)) as AirportFile, warnings, notStudied };
}
