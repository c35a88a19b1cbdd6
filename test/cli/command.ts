// Runs the built command as a user would, in a folder of its own.
import { spawn, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, onTestFinished } from 'vitest';

export const ROOT = resolve(import.meta.dirname, '../..');
export const EXAMPLE_DATA = join(ROOT, 'data/fable-field');
const MAIN = join(ROOT, 'dist/cli/main.js');

export const RUNWAY = {
  id: '09',
  widthFt: 150,
  threshold: { lat: 38, lon: -99.5, elevationFt: 1000 },
  stopEnd: { lat: 38, lon: -99.475, elevationFt: 1000 },
};

/** A study that runs quickly. */
export const study = (more = {}) => ({ runway: RUNWAY, analyses: ['localizer'], ...more });

const PLACE = 'ARPT_ID,RWY_END_ID,COMPONENT_STATUS,LAT_DECIMAL,LONG_DECIMAL';
/** A made-up airport with an ILS on runway 36 and a localizer on 18. */
export const NASR = {
  'nasr/APT_BASE.csv': 'ARPT_ID,ICAO_ID,ELEV,TWR_TYPE_CODE\nABC,KABC,1020,ATCT',
  'nasr/APT_RWY.csv': 'ARPT_ID,RWY_ID,RWY_WIDTH,SURFACE_TYPE_CODE\nABC,18/36,150,ASPH',
  'nasr/APT_RWY_END.csv': `ARPT_ID,RWY_ID,RWY_END_ID,RWY_END_ELEV,DISPLACED_THR_LEN,LAT_DECIMAL,LONG_DECIMAL,APCH_LGT_SYSTEM_CODE,FAR_PART_77_CODE
ABC,18/36,36,1000,,40,-100,MALSR,PIR
ABC,18/36,18,1020,,40.02,-100,,C`,
  'nasr/ILS_BASE.csv': `${PLACE},ILS_LOC_ID,SYSTEM_TYPE_CODE,CATEGORY,LOC_FREQ,APCH_BEAR,MAG_VAR,MAG_VAR_HEMIS
ABC,36,OPERATIONAL IFR,40.023,-100,AAA,LS,I,109.3,350,10,E
ABC,18,OPERATIONAL IFR,39.997,-100,BBB,LC,,111.1,170,10,E`,
  'nasr/ILS_GS.csv': `${PLACE},G_S_ANGLE\nABC,36,OPERATIONAL IFR,40.003,-100.0015,3`,
  'nasr/ILS_MKR.csv': `${PLACE},ILS_COMP_TYPE_CODE,MKR_FAC_TYPE_CODE`,
  'nasr/ILS_DME.csv': PLACE,
};

/** A command line is split at spaces; give a list where an argument holds one. */
const wordsOf = (line) => (Array.isArray(line) ? line : line.split(' ').filter(Boolean));

/** A folder that holds `files`, objects as JSON, and is removed after the test. */
export function workspace(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'ils-command-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const read = (name) => readFileSync(path(name), 'utf8');
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(
      path(name),
      typeof content === 'string' || content instanceof Uint8Array ? content : JSON.stringify(content),
    );
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  // The time-out only ends a command that would never exit.
  const run = (line) =>
    spawnSync(process.execPath, [MAIN, ...wordsOf(line)], {
      cwd: folder,
      encoding: 'utf8',
      timeout: 55_000,
      maxBuffer: 2 ** 26,
    });
  const succeed = (line) => {
    const outcome = run(line);
    expect(outcome.status, outcome.stderr).toBe(0);
    return outcome;
  };
  return {
    path,
    read,
    write,
    run,
    succeed,
    json: (line) => JSON.parse(succeed([...wordsOf(line), '--json']).stdout),
    /** The message of a command that must exit 2, with nothing on stdout and no stack trace. */
    refuse(line) {
      const { status, stdout, stderr } = run(line);
      expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' });
      expect(stderr).not.toMatch(/^\s+at |bug in/m);
      return stderr;
    },
    start(line) {
      const child = spawn(process.execPath, [MAIN, ...wordsOf(line)], { cwd: folder });
      onTestFinished(() => void child.kill());
      return child;
    },
    /** The hash of everything in a folder, hidden files too. */
    snapshot: (name) =>
      Object.fromEntries(
        readdirSync(path(name), { withFileTypes: true }).map((entry) => [
          entry.name,
          entry.isFile()
            ? createHash('sha256')
                .update(readFileSync(path(`${name}/${entry.name}`)))
                .digest('hex')
            : 'folder',
        ]),
      ),
  };
}
