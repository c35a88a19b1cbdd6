import { roundOrNull, sentenceCase } from '../base/format.js';
import type { Area } from '../criteria/area.js';
import { vegetationArea, type CriticalArea } from '../criteria/critical-areas.js';
import { middleOf } from '../geo/cross-cuts.js';
import type { Point } from '../geo/shapes.js';
import { isPoor } from '../measure/dem-caveat.js';
import type { GradedZone } from '../measure/grading.js';
import { holdLinesOf, type HoldLine } from '../measure/protection/hold-lines.js';
import { drawnIncursion, type Incursion } from '../measure/protection/incursions.js';
import type { Finding } from '../results/finding.js';
import type { Layout } from '../site/layout.js';
import type { Site } from '../site/site.js';
import { cited, type Drawings } from './draw.js';

interface Protection {
  antenna: Point;
  /** The one for aircraft first. */
  areas: CriticalArea[];
  jetBlast: Area;
  incursions: Incursion[];
}

export function drawProtection(
  layout: Layout,
  { antenna, areas, jetBlast, incursions }: Protection,
  drawings: Drawings,
): void {
  const { criteria } = layout.site;
  for (const area of [jetBlast, vegetationArea(criteria.reader(), areas[0]!, antenna)])
    drawings['protection-areas'].polygons(area.polygons, cited(area));
  drawIncursions(layout.site, incursions, drawings);
  for (const line of holdLinesOf(layout, areas[0]!, incursions))
    drawHoldLine(layout, line, drawings['hold-lines']);
}

export function drawHoldLine(
  { site: { runway }, inventory }: Layout,
  { taxiway, area, line, marking }: HoldLine,
  drawing: Drawings['hold-lines'],
): void {
  const name = taxiway.taxiway?.name ?? taxiway.id;
  const isCompared = inventory().maps('marks-hold');
  drawing.lines([line], {
    kind: 'taxiway',
    label: `Hold line on ${taxiway.isProposed ? 'proposed ' : ''}${name}, for the runway ${runway.id} ${area.kind.replace('-', ' ')}`,
    paragraph: '1-16h(1)',
    basis: area.basis,
    sourceId: taxiway.id,
    source: taxiway.source,
    area: area.kind,
    system: runway.id,
    taxiway: name,
    fromCenterlineFt: Math.round(Math.abs(middleOf(line)[1])),
    marked: marking ? marking.protects : isCompared ? false : null,
    holdingPosition: marking?.thing.id,
    holdingPositionOutsideFt: marking?.outsideFt,
  });
}

export function drawIncursions(site: Site, incursions: readonly Incursion[], drawings: Drawings): void {
  for (const incursion of incursions) {
    const { thing, area } = incursion;
    drawings.incursions.polygons(drawnIncursion(site, incursion), {
      kind: thing.role,
      label: `${sentenceCase(thing.role)} ${thing.id} in the ${area.label.toLowerCase()}`,
      paragraph: '1-16f',
      basis: area.basis,
      sourceId: thing.id,
      source: thing.source,
      area: area.kind,
    });
  }
}

export function drawGrading(
  zones: readonly GradedZone[],
  findings: readonly Finding[],
  drawings: Drawings,
): void {
  for (const {
    zone,
    quality,
    requirement,
    slopeAlongPercent,
    fallAcrossPercent,
    cutCubicYards,
    fillCubicYards,
  } of zones) {
    const id = zone.kind.replace(/-(\w)$/, '.grading-$1');
    drawings['grading-zones'].polygons(zone.polygons, {
      ...cited(zone),
      requirement,
      slopeAlongPercent,
      fallAcrossPercent,
      status: findings.find((finding) => finding.id === id)?.status,
      cutCubicYards: roundOrNull(cutCubicYards, 0),
      fillCubicYards: roundOrNull(fillCubicYards, 0),
      coarseDem: quality !== undefined && isPoor(quality),
    });
  }
}
