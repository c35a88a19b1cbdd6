// Each command loads only when it is called, which keeps a cold start short.
import { Command, CommanderError, Option } from 'commander';
import { InputError } from '../base/errors.js';
import { VERSION } from '../base/version.js';
import { IMAGE_TYPES } from '../criteria/vocabulary.js';
import { LENGTH_UNITS } from '../geo/units.js';
import { ANALYSES } from '../study/analysis-names.js';
import { FORMATS } from '../write/exports/formats.js';
import { between, lonLat, repeated, someOf, wholeBetween } from './arguments.js';
import { addCalc } from './calc.js';
import { EXIT_BAD_INPUT, EXIT_OUR_BUG, FAIL_ON } from './exit.js';
import { printable } from './terminal.js';

const program = new Command('ils-siting')
  .description('Site an Instrument Landing System under FAA Order 6750.16E.')
  .version(VERSION)
  .showHelpAfterError('Add --help for the options.')
  .exitOverride();

const withFiles = (command: Command): Command =>
  command
    .option('--dem <file>', 'a GeoTIFF, a folder of them or a URL; repeat for more, finest first', repeated)
    .option(
      '--lidar <file>',
      'LAS, LAZ or COPC, a folder of them or a surface model; repeat for more',
      repeated,
    )
    .option('--obstacles <file>', 'a layer of obstacles; repeat for more', repeated)
    .addOption(
      new Option('--vertical-unit <unit>', 'of any DEM or lidar whose entry gives none').choices(
        LENGTH_UNITS,
      ),
    );
const withNasr = (command: Command): Command =>
  withFiles(
    command
      .option('--nasr <path>', "FAA's NASR CSV download, as a folder or a zip")
      .option('--airport <id>', 'such as MSO or KMSO')
      .option('--runway <id>', 'the landing end, such as 12'),
  );
const withAirport = (command: Command): Command =>
  withFiles(command)
    .option('--nasr <path>', "FAA's NASR CSV download, as a folder or a zip")
    .option('--airport <id>', 'such as SFO or KSFO')
    .option('--layer <role=file>', 'what exists, such as taxiway=taxiways.shp; repeat for more', repeated)
    .option('--proposed <role=file>', 'what would be built, such as building=hangar.dxf', repeated)
    .option('--removed <role=file>', 'what would be taken away, such as vegetation=trees.csv', repeated)
    .option('--add <file>', 'a JSON file with more "dem" and "features" entries, as in a study');
const failOn = (): Option =>
  new Option(
    '--fail-on <level>',
    'exit 3 if a rule of this level or a stricter one fails, or if any finding is open',
  ).choices(FAIL_ON);
const analyses = (): Option =>
  new Option('--analyses <names>', `only these: ${ANALYSES.join(', ')}`).argParser(someOf(ANALYSES));

withNasr(
  program
    .command('run')
    .description('check a site, and write its layers, report and map')
    .argument('[study]', 'a study file'),
)
  .requiredOption('--out <folder>', 'where to write')
  .option('--format <names>', `also write: ${FORMATS.join(', ')}`, someOf(FORMATS))
  .option('--crs <crs>', 'the State Plane system for the report and DXF, such as EPSG:2256')
  .addOption(analyses())
  .addOption(failOn())
  .option('--json', 'print results.json in place of the summary')
  .action(async (study, options) => (await import('./run.js')).run(study, options));

withAirport(
  program
    .command('review')
    .description('review a layout plan: may each proposal be built, and how tall?')
    .argument('[airport]', 'an airport file, or a study file'),
)
  .requiredOption('--out <folder>', 'where to write')
  .option('--format <names>', `also write: ${FORMATS.join(', ')}`, someOf(FORMATS))
  .option('--crs <crs>', 'the State Plane system for DXF, such as EPSG:2256')
  .addOption(failOn())
  .option('--json', 'print review.json in place of the summary')
  .action(async (airport, options) => (await import('./review.js')).review(airport, options));

withNasr(
  program
    .command('remedies')
    .description('find the least changes that end the failures, and assess each')
    .argument('[study]', 'a study file'),
)
  .requiredOption('--out <folder>', 'where to write')
  .option('--json', 'print remedies.json in place of the summary')
  .action(async (study, options) => (await import('./remedies.js')).remedies(study, options));

program
  .command('compare')
  .description('set two or more options side by side')
  .argument('<studies...>', 'study files or airport files')
  .requiredOption('--out <folder>', 'where to write')
  .option('--json', 'print compare.json in place of the summary')
  .action(async (studies, options) => (await import('./compare.js')).compare(studies, options));

program
  .command('decide')
  .description('record in a study who accepted or waived a finding, and why')
  .argument('<study>', 'a study file or an airport file')
  .argument('<id>', 'of a finding or a checklist item')
  .addOption(new Option('--as <decision>').choices(['accepted', 'waived', 'done']).makeOptionMandatory())
  .requiredOption('--by <name>', 'who decided')
  .requiredOption('--reason <text>', 'why')
  .option('--reference <text>', 'for a waiver, the approved change proposal')
  .option('--date <date>', 'such as 2026-03-31; default: today')
  .option('--system <runway>', 'which system of an airport file')
  .action(async (study, id, options) => (await import('./decide.js')).decide(study, id, options));

withNasr(
  program
    .command('roughness')
    .description('screen a DEM: is the ground smooth enough for a glide slope, and on which side?')
    .argument('[study]', 'a study file, in place of the two ends'),
)
  .option('--threshold <lon,lat>', 'the landing threshold, in degrees', lonLat)
  .option('--stop-end <lon,lat>', 'the far end of the runway', lonLat)
  .requiredOption('--out <folder>', 'where to write')
  .addOption(new Option('--type <type>', 'of glide slope; default: capture-effect').choices(IMAGE_TYPES))
  .option('--angle <degrees>', 'of the glide path; default: 3', between(1, 10))
  .option('--json', 'print roughness.json in place of the summary')
  .action(async (study, options) => (await import('./roughness.js')).roughness(study, options));

withNasr(
  program
    .command('grade')
    .description('design the ground that the order asks for, with the least earthwork')
    .argument('[study]', 'a study file'),
)
  .requiredOption('--crs <crs>', 'the State Plane system for DXF and LandXML, such as EPSG:2256')
  .requiredOption('--out <folder>', 'where to write')
  .option('--side-slope <run>', 'feet across for each foot of height; default: 4', between(1, 50))
  .option('--json', 'print grade.json in place of the summary')
  .action(async (study, options) => (await import('./grade.js')).grade(study, options));

withNasr(
  program
    .command('init')
    .description("write a study or a whole airport's file from NASR, or a commented starter")
    .argument('[study]', 'the file to write', 'study.json'),
)
  .option('--out <file>', 'the same as naming the file')
  .option('--force', 'replace the file if it exists')
  .action(async (study, options) => (await import('./init.js')).init(options.out ?? study, options));

program
  .command('inspect')
  .description('tell what a DEM, a point cloud or a feature file holds')
  .argument('<file>')
  .option('--at <lon,lat>', "a DEM's elevation at this place")
  .addOption(new Option('--vertical-unit <unit>', 'for a DEM that declares none').choices(LENGTH_UNITS))
  .option('--crs <crs>', 'for a file that declares none')
  .option('--json', 'print JSON')
  .action(async (file, options) => (await import('./inspect.js')).inspect(file, options));

addCalc(program.command('calc').description("work one of the order's formulas"));

withNasr(
  program
    .command('search')
    .description('find the best sites for the glide slope and the localizer')
    .argument('[study]', 'a study file'),
)
  .option('--out <folder>', 'where to write', 'search')
  .option('--crs <crs>', 'the State Plane system for the report, such as EPSG:2256')
  .option('--best <count>', 'how many sites of each to write as studies', wholeBetween(1, 50), 5)
  .option('--json', 'print search.json in place of the summary')
  .action(async (study, options) => (await import('./search.js')).search(study, options));

withNasr(
  program
    .command('areas')
    .description('outline where one aircraft would put the predicted signal out of tolerance')
    .argument('[study]', 'a study file'),
)
  .requiredOption('--aircraft <type>', 'an ICAO type, such as B738 or B744')
  .option('--out <folder>', 'where to write', 'areas')
  .action(async (study, options) => (await import('./areas.js')).areas(study, options));

withFiles(
  program
    .command('batch')
    .description('run many studies, or every ILS in NASR')
    .argument('[studies...]', 'study files, or folders of them'),
)
  .option('--nasr <path>', 'run every ILS in this NASR download')
  .option('--airport <id>', 'only this airport of NASR; repeat for more', repeated)
  .requiredOption('--out <folder>', 'where to write; an interrupted batch resumes from it')
  .option('--full', "write each site's whole output folder, not only the summary")
  .option('--restart', 'run again the sites that are already done')
  .option('--threads <count>', 'how many worker threads', wholeBetween(1, 64))
  .addOption(analyses())
  .addOption(failOn())
  .option('--json', 'print the summary as JSON')
  .action(async (studies, options) => (await import('./batch.js')).batch(studies, options));

withAirport(
  program
    .command('view')
    .description('open the workbench, served on this machine only')
    .argument('[study]', 'a study file or an airport file to start from'),
)
  .option('--port <number>', 'default: any free one', wholeBetween(0, 65_535), 0)
  .option('--static <file>', 'write the empty workbench as one page, to open or host, in place of serving it')
  .action(async (study, options) => (await import('./view.js')).view(study, options));

// A closed pipe, as from `head`, is no fault, and must not change the exit code.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exit(EXIT_OUR_BUG);
  });
}

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  else if (error instanceof InputError) {
    process.stderr.write(`Error: ${printable(error.message)}\n`);
    process.exitCode = EXIT_BAD_INPUT;
  } else {
    process.stderr.write(
      `This is a bug in ils-siting, not a mistake of yours. Please report it.\n${error instanceof Error ? error.stack : error}\n`,
    );
    process.exitCode = EXIT_OUR_BUG;
  }
});
