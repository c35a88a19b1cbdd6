// An airport file: the keys of a study that belong to the airport, and a list of systems with the rest.
import * as z from 'zod/mini';
import { InputError } from '../base/errors.js';
import { isRecord } from '../base/records.js';
import { runwayEndId } from '../read/runway-ids.js';
import { crossCheck, sharedProblems } from './checks.js';
import type { Problem } from './messages.js';
import { parseStudy, parseWith } from './parse-study.js';
import { described } from './schema-parts.js';
import { studySchema, type Study } from './schema.js';

const AIRPORT_ONLY = {
  $schema: true,
  version: true,
  date: true,
  author: true,
  airport: true,
  dem: true,
  lidar: true,
  features: true,
  absent: true,
  edits: true,
  works: true,
  extends: true,

  proposals: true,
  otherRunways: true,
  criteria: true,
} as const;

/** A system may have a `name`, `aircraft` and `parkedAircraft` of its own. */
const systemSchema = z.omit(studySchema, AIRPORT_ONLY);

export const airportFileSchema = z.extend(
  z.pick(studySchema, { ...AIRPORT_ONLY, name: true, aircraft: true, parkedAircraft: true }),
  {
    systems: described(
      z.array(systemSchema).check(z.maxLength(40)),
      'One for each ILS. With none, give the runways in otherRunways: Part 77 alone is then checked.',
    ),
  },
);

/**
 * An airport file, after checking.
 *
 * @example
 * const airport: AirportFile = { systems: [{ runway }], features: [{ path: 'hangars.shp', role: 'building' }] };
 */
export type AirportFile = z.infer<typeof airportFileSchema>;
export type SystemSpec = z.infer<typeof systemSchema>;

function systemProblems({ systems, otherRunways = [], parkedAircraft = [] }: AirportFile): Problem[] {
  const unplaced = parkedAircraft.findIndex(({ lat, lon }) => lat === undefined || lon === undefined);
  if (unplaced >= 0)
    return [
      {
        field: `parkedAircraft[${unplaced}]`,
        text: 'an airport has no one runway to measure from. Give lat and lon.',
      },
    ];
  if (systems.length === 0 && otherRunways.length === 0)
    return [{ field: 'systems', text: 'the airport has no runway. Give a system here, or "otherRunways".' }];
  const ids = systems.map(({ runway: { id } }) => id && (runwayEndId(id) ?? id));
  return systems.flatMap((system, i) => {
    const problems = crossCheck(system);
    const first = ids.indexOf(ids[i]);
    if (ids[i] && first < i)
      problems.push({
        field: 'runway.id',
        text: `systems[${first}] serves runway ${ids[i]} too. Give each system its own runway end.`,
      });
    return problems.map(({ field, text }) => ({ field: `systems[${i}].${field}`, text }));
  });
}

/** A study is an airport with one system. */
export function airportFileOf(study: Study): AirportFile {
  const isShared = ([key]: [string, unknown]): boolean =>
    Object.hasOwn(AIRPORT_ONLY, key) || key === 'name' || key === 'aircraft';
  const entries = Object.entries(study);
  return {
    ...Object.fromEntries(entries.filter(isShared)),
    systems: [Object.fromEntries(entries.filter((entry) => !isShared(entry))) as SystemSpec],
  };
}

/** The study of one of an airport's systems. */
export function studyOf({ systems, ...shared }: AirportFile, system: SystemSpec): Study {
  const { name, ...study } = { ...shared, ...system };
  return name !== undefined && (system.name !== undefined || systems.length === 1)
    ? { name, ...study }
    : study;
}

/** Checks an airport file, or a single study. One InputError names every field at fault, and `file`. */
export function parseAirportFile(value: unknown, file?: string): AirportFile {
  if (!isRecord(value) || value.type === 'FeatureCollection')
    throw new InputError(
      'this is neither an airport file, which is a JSON object with "systems", nor a study, which has a "runway".',
      { file },
    );
  return value.systems === undefined && value.runway !== undefined
    ? airportFileOf(parseStudy(value, file))
    : parseWith(airportFileSchema, (each) => [...sharedProblems(each), ...systemProblems(each)], value, file);
}
