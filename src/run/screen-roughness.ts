// The ground in front of a glide slope, on each side of the runway where its mast may stand.
import type { LayerFeature, Layers } from '../../layers/index.js';
import { assess, findingsOf } from '../assess/assess.js';
import { sumBy } from '../base/collections.js';
import { InputError } from '../base/errors.js';
import { capitalized, round, roundOrNull } from '../base/format.js';
import { emptyDrawings } from '../draw/draw.js';
import { emptyLayers } from '../draw/index.js';
import { drawGaps } from '../draw/obstructions.js';
import { isPoor } from '../measure/dem-caveat.js';
import type { Measurements } from '../measure/measurements.js';
import { nearRings } from '../measure/place-on-ground.js';
import { scanAirport } from '../measure/scan.js';
import type { Finding, Status } from '../results/finding.js';
import type { Result } from '../results/result.js';
import { sceneOf, withScene } from '../results/scene.js';
import { GROUND_PLANE_RULES } from '../rules/glide-slope/ground-plane.js';
import { hasSide } from '../site/glide-slope.js';
import { betterGround, SIDE_NAMES } from '../site/mast-side.js';
import type { SideName } from '../site/side-ground.js';
import { airportFileOf } from '../study/airport-file.js';
import type { Study } from '../study/schema.js';
import { groundResult } from './ground-result.js';
import { namingStudyFileInErrors, openAirport, openStudy, type Host } from './run-study.js';

/** docs/reference/command.md describes each field; all of them are promises. */
export interface ScreenedSide {
  side: SideName;
  /** That of the finding `glide-slope.roughness`. */
  status: Status;
  smoothFt: number | null;
  cutCubicYards: number | null;
  fillCubicYards: number | null;
  approximate: boolean;
  findings: Finding[];
}

export interface Screening {
  /** Each with its own figures and profile. */
  sides: { answer: ScreenedSide; result: Result }[];
  better: { side: SideName; reason: string } | undefined;
  /** For the map: the figures of the better side, with the findings and the layers of both. */
  both: Result;
  paths: string[];
}

/** Two figures, and no finer than a hundred cubic yards. */
const roughly = (cubicYards: number): number =>
  cubicYards < 1 ? 0 : Math.max(100, round(Number(cubicYards.toPrecision(2)) / 100) * 100);

function answerOf({ site, imageGround }: Measurements, findings: Finding[]): ScreenedSide {
  const ground = imageGround();
  const zones = ground?.zones() ?? [];
  const approximate = zones.some(({ quality }) => isPoor(quality!) || quality!.voidCells > 0);
  const total = (key: 'cutCubicYards' | 'fillCubicYards'): number | null =>
    ground ? (approximate ? roughly : round)(sumBy(zones, (zone) => round(zone[key] ?? 0))) : null;
  return {
    side: site.glideSlope!.side < 0 ? 'left' : 'right',
    status: findings.find(({ id }) => id === 'glide-slope.roughness')!.status,
    smoothFt: roundOrNull(ground?.smooth.extentFt, 0),
    cutCubicYards: total('cutCubicYards'),
    fillCubicYards: total('fillCubicYards'),
    approximate,
    findings,
  };
}

const SIDED_LAYERS = ['roughness', 'grading-zones', 'fresnel-zones'] as const;

function joined(sides: readonly Layers[]): Layers {
  const layers = { ...sides[0]!, 'data-gaps': emptyLayers()['data-gaps'] };
  for (const name of [...SIDED_LAYERS, 'facilities'] as const) {
    const features = sides
      .flatMap((each, i) =>
        each[name].features.filter(({ properties }) => i === 0 || properties.kind !== 'threshold'),
      )
      .map((feature, i): LayerFeature => ({ ...feature, id: `${name}.${i + 1}` }));
    layers[name] = { type: 'FeatureCollection', features };
  }
  layers.roughness.features.forEach(({ properties }, i) => {
    Object.assign(properties, { number: i + 1, label: `${i + 1}: ${properties.label}` });
  });
  return layers;
}

/** Each side is the study with its mast there, judged by the rules of a run. */
export function screenRoughness(given: Study, host: Host): Promise<Screening> {
  return namingStudyFileInErrors(host, async () => {
    if (given.glideSlope === null || given.glideSlope?.type === 'end-fire')
      throw new InputError(
        'roughness is judged only for an image glide slope, and this study has none. Choose one with --type.',
        { place: 'glideSlope' },
      );
    // No mapped thing bears on these rules, so none is read.
    const study: Study = { ...given, features: [], proposals: [], analyses: ['glide-slope'] };
    const airport = await openAirport(airportFileOf(study), host);
    if (airport.dems.length === 0)
      throw new InputError(
        airport.terrainNotes.warnings[0] ?? 'there is no DEM to screen. Add --dem <file>.',
      );

    const studies = hasSide(study.glideSlope)
      ? [study]
      : SIDE_NAMES.map((side) => ({ ...study, glideSlope: { ...study.glideSlope, side } }));
    const judged = [];
    for (const each of studies) {
      const { measured, notes } = await openStudy(each, host, airport);
      const findings = findingsOf(
        await assess(measured, { asks: (rule) => GROUND_PLANE_RULES.includes(rule) }),
      );
      const result = await groundResult({ measured, notes, findings });
      const answer = answerOf(measured.lead, findings);
      for (const name of SIDED_LAYERS)
        for (const { properties } of result.layers[name].features) properties.side = answer.side;
      judged.push({ measured, notes, answer, result, ground: measured.lead.imageGround()?.asSide() });
    }

    const systems = judged.map(({ measured }) => measured.lead);
    const scan = await scanAirport(
      airport,
      systems.map(({ site }) => site),
      { ceilings: [], nearRings: () => systems.flatMap(nearRings), readsFar: false, things: [] },
    );
    const layers = joined(judged.map(({ result }) => result.layers));
    drawGaps(airport, scan, emptyDrawings(airport.frame, layers));
    const better = betterGround(
      Object.fromEntries(judged.map(({ answer, ground }) => [answer.side, ground])),
    );
    const shown = judged.find(({ answer }) => answer.side === better?.side) ?? judged[0]!;
    const findings = judged.flatMap(({ answer }) =>
      answer.findings.map((each) => ({ ...each, title: `${capitalized(answer.side)} side: ${each.title}` })),
    );
    return {
      sides: judged.map(({ answer, result }) => ({ answer, result })),
      better,
      both: withScene({ ...shown.result, findings, layers }, sceneOf(shown.measured, undefined, scan)),
      paths: shown.notes.files.map(({ path }) => path),
    };
  });
}
