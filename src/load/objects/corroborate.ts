// A guess about a layer's tops may support a pass only when something else agrees with it: the ground, or another field.
import type { Thing } from '../../airport/thing.js';
import { quote } from '../../read/text.js';
import {
  doubted,
  most,
  ON_GROUND_FT,
  sureGround,
  type Corroboration,
  type Evidence,
  type PlacedSample,
} from './evidence.js';
import { fieldNames, stands } from './fields.js';
import type { TopSample } from './samples.js';
import { topOrGround } from './top-or-ground.js';
import type { TopReader } from './tops.js';
import { assumedFeet, tooTall, underTheGround } from './unit-checks.js';
import type { UnitSource } from './units.js';

/** No structure in the United States is taller. */
const TALLEST_FT = 2100;
/** One top must be this far under the ground, besides the ground's own error, to be impossible. Banks are steep. */
const BURIED_FT = 40;

function rivalFields({ source: { layer }, tops }: Evidence): Corroboration | undefined {
  const { rivals } = tops.fields;
  if (!rivals) return undefined;
  const names = fieldNames(layer, rivals.fields);
  return doubted(`${names} in ${layer.file} could each be the top, so none was read: set "${rivals.key}"`);
}

/** A ground field that is well under the DEM's ground makes every top too low. */
function lowGroundField({ source: { layer }, tops, placed }: Evidence): Corroboration | undefined {
  if (!tops.ground) return undefined;
  const isLow = ({ elevationFt, ground, thing }: PlacedSample): boolean =>
    elevationFt - (thing.heightFt ?? 0) < ground.elevationFt - 2 * ground.toleranceFt;
  const onDem = placed.filter(({ ground }) => ground.from === 'dem');
  if (!most(onDem, isLow)) return undefined;
  return doubted(
    `${quote(tops.ground.name)} in ${layer.file} is under the DEM's ground: check "unit", or set only "heightField" to stand the heights on the DEM`,
  );
}

/** A field that looks like a height and was not read must not make anything taller than it was read. */
function unreadHeights(
  { source: { layer, spec }, tops, samples }: Evidence,
  isGround: boolean,
): Corroboration | undefined {
  if (tops.fields.basis === 'study' || tops.fields.basis === 'known-table' || spec.zIs === 'top')
    return undefined;
  for (const sample of samples) {
    const { elevationFt, heightFt } = sample.thing;
    const sure = sureGround(sample);
    const ground = sure ?? sample.ground;
    if (
      !ground ||
      (elevationFt === undefined && (heightFt === undefined || (!sure && spec.heightFt !== undefined)))
    )
      continue;
    const topFt =
      elevationFt === undefined
        ? ground.elevationFt + heightFt!
        : elevationFt + (isGround ? (heightFt ?? 0) : 0);
    for (const { name, meaning, feet } of sample.unread) {
      if (meaning === 'ground' || meaning === 'ellipsoid' || meaning === 'relative') continue;
      if (name === 'Z' && spec.zIs) continue;
      const isBelowGround = feet < ground.elevationFt - ground.toleranceFt;
      const isHeight =
        meaning === 'aboveGround' || (isBelowGround && (meaning === 'height' || meaning === 'unclear'));
      const otherFt = isHeight ? ground.elevationFt + feet : feet;
      const marginFt = isHeight === (elevationFt === undefined) ? ON_GROUND_FT.vague : ground.toleranceFt;
      if (otherFt <= topFt + marginFt || otherFt > ground.elevationFt + TALLEST_FT) continue;
      const key = name === 'Z' ? '"zIs"' : isHeight ? '"heightField"' : '"elevationField"';
      return doubted(
        `${name} in ${layer.file} was not read, and would make ${sample.thing.id} taller: set ${key}`,
      );
    }
  }
  return undefined;
}

/** The few things whose tops are far under the ground, as when a height is typed among elevations. */
export function buriedTops(samples: TopSample[]): Thing[] {
  const isBuried = ({ thing: { elevationFt }, ground }: TopSample): boolean =>
    ground !== undefined &&
    elevationFt !== undefined &&
    elevationFt < ground.elevationFt - BURIED_FT - 3 * ground.toleranceFt;
  return samples.filter(isBuried).map(({ thing }) => thing);
}

/** Checks how a layer's tops were read against the ground and against its other fields. The first doubt is given. */
export function corroborate(source: UnitSource, tops: TopReader, samples: TopSample[]): Corroboration {
  const placed = samples.flatMap((sample): PlacedSample[] => {
    const { ground, thing } = sample;
    return ground && thing.elevationFt !== undefined
      ? [{ ...sample, ground, elevationFt: thing.elevationFt }]
      : [];
  });
  const evidence = { source, tops, samples, placed };
  const misread = underTheGround(evidence) ?? tooTall(evidence);
  // A road lies on the ground, and the ground stands in for a surface that was not read.
  if (!stands(source.spec.role)) return misread ?? {};
  const meaning = rivalFields(evidence) ?? misread ?? topOrGround(evidence) ?? {};
  if (meaning.doubt) return meaning;
  const isGround = meaning.elevationIsGround ?? false;
  return {
    ...meaning,
    ...(lowGroundField(evidence) ?? assumedFeet(evidence, isGround) ?? unreadHeights(evidence, isGround)),
  };
}
