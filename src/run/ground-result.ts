// The part of a result that shows the ground in front of the antennas. It needs no scan and no prediction.
import { reading } from '../base/unread.js';
import { VERSION } from '../base/version.js';
import { drawFacilities, drawRunway } from '../draw/airport.js';
import { emptyDrawings } from '../draw/draw.js';
import { drawFresnelZones } from '../draw/fresnel-zones.js';
import { drawRoughness } from '../draw/glide-slope.js';
import { emptyLayers } from '../draw/index.js';
import { drawGrading } from '../draw/protection.js';
import type { Finding } from '../results/finding.js';
import { RESULTS_VERSION, type Result } from '../results/result.js';
import { resultsOf } from './conclude.js';
import type { OpenStudy } from './run-study.js';

/** A study with its findings on roughness and grading. */
export interface JudgedGround extends OpenStudy {
  findings: Finding[];
}

export function groundResult({ measured: { lead }, notes, findings }: JudgedGround): Promise<Result> {
  return reading(() => {
    const { analyses, airport } = lead.site;
    const layers = emptyLayers();
    const drawings = emptyDrawings(airport.frame, layers);
    const image = analyses.has('glide-slope') ? lead.image() : undefined;
    drawRunway(lead, drawings);
    drawFacilities(lead, drawings);
    layers.facilities.features = layers.facilities.features.filter(({ properties: { kind } }) =>
      ['threshold', ...analyses].includes(kind),
    );
    if (analyses.has('localizer')) drawGrading(lead.localizerZones(), findings, drawings);
    if (image) {
      drawGrading(lead.imageZones(), findings, drawings);
      drawFresnelZones(image, drawings);
      if (lead.imageGround()) drawRoughness(lead.imageGround()!, drawings);
    }
    const results = resultsOf(lead, findings, notes, { isBrief: true });
    return {
      version: RESULTS_VERSION,
      generator: `ils-siting ${VERSION}`,
      inputs: [],
      dems: notes.dems,
      ...results,
      layers,
    };
  });
}
