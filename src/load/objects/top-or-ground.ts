// Whether a layer's elevations are its tops, or the ground under them.
import { list } from '../../base/format.js';
import { quote } from '../../read/text.js';
import {
  doubted,
  everything,
  most,
  ON_GROUND_FT,
  sureGround,
  type Corroboration,
  type Evidence,
} from './evidence.js';
import type { TopSample } from './samples.js';

/** A pad may stand this far above the ground around it, and no building is so low. */
const PAD_FT = 4;
const SAYS_GROUND =
  /^((natural|existing) )?(ground|terrain|grd|gnd|ng|spot)( (shot|elev(ation)?|high point))?$/i;
const SAYS_TOP = /\b(top|tip|peak)\b/i;

/** Whether elevations that come with a height are at its top or at its foot, where nearly all that can tell agree. */
function elevationBesideHeight({ samples }: Evidence): 'top' | 'ground' | 'mixed' | 'unknown' {
  const votes = { top: 0, ground: 0 };
  for (const sample of samples) {
    const { elevationFt, heightFt: readFt } = sample.thing;
    const heightFt =
      readFt ?? sample.unread.find(({ meaning }) => /^(aboveGround|height)$/.test(meaning))?.feet;
    const ground = sureGround(sample);
    if (elevationFt === undefined || heightFt === undefined || !ground) continue;
    const fitsGround = Math.abs(elevationFt - ground.elevationFt) <= ground.toleranceFt;
    const fitsTop = Math.abs(elevationFt - heightFt - ground.elevationFt) <= ground.toleranceFt;
    if (fitsGround !== fitsTop) votes[fitsTop ? 'top' : 'ground']++;
  }
  if (votes.top + votes.ground === 0) return 'unknown';
  return votes.ground > 9 * votes.top ? 'ground' : votes.top > 9 * votes.ground ? 'top' : 'mixed';
}

/** Whether the elevations are tops at all. */
export function topOrGround(evidence: Evidence): Corroboration | undefined {
  const { source, tops, samples } = evidence;
  const { layer, spec, table } = source;
  const { basis } = tops.fields;
  const isFromZ = tops.elevations.length === 0;
  if (basis === 'known-table' || (isFromZ && (tops.ground || spec.zIs))) return undefined;
  if (!samples.some(({ thing }) => thing.elevationFt !== undefined)) return undefined;
  const name = `${tops.elevationName} in ${layer.file}`;
  const confirm = isFromZ ? 'set "zIs" to "top"' : 'name it in "elevationField"';
  const hasHeight = tops.heights.length > 0;
  const place = elevationBesideHeight(evidence);
  if (basis === 'study') {
    // A study filled in by an earlier release may name the ground as the top.
    if (place !== 'ground' || hasHeight) return undefined;
    return doubted(
      `${name} lies on the ground, and the file has a height too: name it in "groundField" instead, or set "heightField" as well if it is the top`,
    );
  }
  if (place === 'top') return undefined;
  const isPaired = hasHeight && samples.some(({ thing }) => thing.heightFt !== undefined);
  if (isPaired && place === 'ground' && !tops.ground) return { elevationIsGround: true };
  const isVague = basis === 'vague-name' && table !== 'airport-survey';
  if (isPaired && (isVague || place === 'mixed')) {
    return doubted(
      `beside ${quote(tops.heights[0]!.name)}, ${name} could be the top or the ground: ${isFromZ ? 'set "zIs"' : 'name it in "elevationField" or "groundField"'}`,
      everything,
    );
  }
  return standClear(samples, { name, confirm, isVague, extraFt: spec.role === 'building' ? PAD_FT : 0 });
}

/** Tops that sit on the ground are ground. Under a vague name, they must also be seen to stand clear of it. */
function standClear(
  samples: TopSample[],
  { name, confirm, isVague, extraFt }: { name: string; confirm: string; isVague: boolean; extraFt: number },
): Corroboration | undefined {
  const judged = samples.flatMap((sample) => {
    const { thing } = sample;
    const ground = sureGround(sample);
    if (thing.elevationFt === undefined || SAYS_GROUND.test(thing.description ?? '')) return [];
    const aboveFt = ground && thing.elevationFt - ground.elevationFt;
    const saysTop = SAYS_TOP.test(thing.description ?? '');
    if (aboveFt === undefined) return saysTop ? [{ thing, sits: false, isClear: true }] : [];
    const sits = isVague ? aboveFt <= ON_GROUND_FT.vague + extraFt : Math.abs(aboveFt) <= ON_GROUND_FT.clear;
    return [{ thing, sits, isClear: !sits && (saysTop || aboveFt > ground!.toleranceFt + extraFt) }];
  });
  const advice = `set "heightField" or "heightFt", or ${confirm} if it is the top`;
  if (most(judged, ({ sits }) => sits)) {
    const standing = new Set(judged.filter(({ isClear }) => isClear).map(({ thing }) => thing));
    return doubted(
      `${name} lies on the ground, so the tops are not known: ${advice}`,
      (thing) => !standing.has(thing),
    );
  }
  if (!isVague) return undefined;
  const sitting = new Set(judged.filter(({ sits }) => sits).map(({ thing }) => thing));
  if (sitting.size > 0) {
    const ids = list(
      [...sitting].map(({ id }) => id),
      3,
    );
    return doubted(`${name} lies on the ground at ${ids}: ${advice}`, (thing) => sitting.has(thing));
  }
  if (most(judged, ({ isClear }) => isClear)) return undefined;
  return doubted(`nothing shows that ${name} is the top and not the ground: ${confirm} if it is`);
}
