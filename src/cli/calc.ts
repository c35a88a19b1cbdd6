// The order's formulas, without a study.
import { Option, type Command } from 'commander';
import { IMAGE_TYPES } from '../criteria/vocabulary.js';
import { between } from './arguments.js';
import type * as Formulas from './formulas.js';
import { printJson, printRows } from './terminal.js';

const UNITS = { Ft: ' ft', Deg: '°' };

function show(answer: Formulas.Answer, json: boolean | undefined): void {
  const rounded = JSON.parse(
    JSON.stringify(answer, (_, value) =>
      typeof value === 'number' ? Math.round(1000 * value) / 1000 : value,
    ),
  ) as Formulas.Answer;
  if (json) return printJson(rounded);
  printRows(
    Object.entries(rounded).map(([key, value]) => {
      const [, name, unit] = /^(.*?)(Ft|Deg)?$/.exec(key)!;
      const words = name!
        .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
        .replace(/^tch/, 'TCH')
        .replace(/^gpi/, 'GPI')
        .replace(/^\w/, (first) => first.toUpperCase());
      const texts = [value]
        .flat()
        .map((each) =>
          typeof each === 'number'
            ? `${each.toLocaleString('en-US', { maximumFractionDigits: Math.abs(each) < 100 ? 2 : 1 })}${UNITS[unit as 'Ft'] ?? ''}`
            : each,
        );
      return [words, texts.join(', ')];
    }),
  );
}

export function addCalc(calc: Command): void {
  const formula = (name: string, description: string, key: keyof typeof Formulas): Command =>
    calc
      .command(name)
      .description(description)
      .option('--json', 'print JSON')
      .action(async (options) => show((await import('./formulas.js'))[key](options), options.json));
  const angle = (): Option =>
    new Option('--angle <deg>', 'glide path angle').argParser(between(1, 10)).default(3);
  const glideSlope = (command: Command): Command =>
    command
      .addOption(angle())
      .addOption(
        new Option('--type <type>', 'glide slope type').choices(IMAGE_TYPES).default('null-reference'),
      )
      .option('--frequency <MHz>', 'glide slope frequency (default: mid-band)', between(300, 360));
  const localizerFrequency = (command: Command): Command =>
    command.option('--frequency <MHz>', 'localizer frequency', between(100, 120), 110);
  const slope = (): Option =>
    new Option('--slope <percent>', 'positive when the threshold is higher than the ground abeam the mast')
      .argParser(between(-5, 5))
      .default(0);

  formula('setback', 'the setback for a TCH, or the TCH of a setback (3-7c)', 'setback')
    .addOption(
      new Option('--tch <ft>', 'threshold crossing height').argParser(between(1, 200)).conflicts('setback'),
    )
    .option('--setback <ft>', 'threshold to mast', between(1, 10_000))
    .addOption(angle())
    .addOption(slope())
    .option('--pedestal <ft>', 'how far the ground steps down from the runway', between(-50, 50), 0);
  formula('course-width', 'the tailored course width (2-1c)', 'courseWidth').requiredOption(
    '--distance <ft>',
    'array to threshold',
    between(1, 100_000),
  );
  localizerFrequency(
    formula('vertical-null', "the localizer's first vertical null (2-5e(2))", 'verticalNull'),
  ).requiredOption('--height <ft>', 'elements above the ground plane', between(0.1, 1000));
  glideSlope(formula('fresnel', 'the first Fresnel zone (Appendix 3)', 'fresnel')).requiredOption(
    '--distance <ft>',
    'mast to aircraft',
    between(100, 200_000),
  );
  glideSlope(formula('roughness', 'the roughness allowance (3-3e(3))', 'roughness')).requiredOption(
    '--distance <ft>',
    'from the mast',
    between(0, 100_000),
  );
  formula('pocs', 'the height of the POCS (3-7c(2)(d))', 'pocs')
    .requiredOption('--offset <ft>', 'from the centerline', between(0, 5000))
    .option('--elevation <ft>', 'of the centerline abeam', between(-1500, 20_000), 0);
  glideSlope(formula('antenna-heights', 'the heights of an image array', 'antennaHeights')).addOption(
    slope(),
  );
  localizerFrequency(
    formula('scalloping', 'the angle between the array and a reflector (Appendix 2)', 'scalloping'),
  )
    .addOption(
      new Option('--flight <kind>', 'how the aircraft flew')
        .choices(['orbital', 'radial', 'angular'])
        .makeOptionMandatory(),
    )
    .requiredOption('--length <ft>', 'of one scallop', between(0.1, 1e6))
    .option('--track <deg>', 'angular flight: between the track and the line to the array', between(0, 180));
  localizerFrequency(
    formula('wire-spacing', 'a cancellation wire in front of a reflector (Appendix 2)', 'wireSpacing'),
  ).option('--incidence <deg>', "from the reflector's normal", between(0, 89), 0);
}
