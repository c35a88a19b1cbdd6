import type { AirportFile } from '../study/airport-file.js';
import type { Thing, ThingKey } from './thing.js';

/** What a plan does to the things that stand today. They are in the airport's frame. */
export interface ThingChanges {
  add?: readonly Thing[];
  remove?: readonly ThingKey[];
}

/** One state of the airport that can be judged. It is plain data. */
export interface Scenario extends ThingChanges {
  /** The systems and their choices. Its `dem` and `features` are not read again. */
  choices: AirportFile;
}
