import { feet, number } from '../base/format.js';
import { glideSlopeCoverage } from '../criteria/coverage.js';
import { DRAWN_DISTANCES_FT, ellipseRing, placeZone } from '../criteria/fresnel.js';
import { union } from '../geo/overlay.js';
import { glideSlopeJetBlast } from '../site/areas.js';
import type { ImageGround, ImageLayout } from '../measure/image-ground.js';
import type { Assessment } from '../measure/measurements.js';
import type { Finding } from '../rules/evaluate.js';
import { cited, type Pens } from './draw.js';
import { drawGrading, drawProtection } from './protection.js';

export function drawGlideSlope(assessment: Assessment, findings: readonly Finding[], pens: Pens): void {
  const { site } = assessment;
  const { glideSlope } = site;
  if (!glideSlope) return;
  const areas = assessment.glideSlopeAreas();
  drawProtection(
    site,
    {
      antenna: glideSlope.point,
      areas,
      jetBlast: glideSlopeJetBlast(site, glideSlope),
      incursions: assessment.glideSlopeIncursions(),
    },
    pens,
  );
  drawGrading(assessment.imageZones(), findings, pens);
  const volume = glideSlopeCoverage(site.criteria.reader(), site.localizer.course, glideSlope.point);
  pens.coverage.polygons(volume.polygons, cited(volume));
  const [layout, ground] = [assessment.image(), assessment.imageGround()];
  if (layout) drawFresnelZones(layout, pens);
  if (ground) drawRoughness(ground, pens);
}

function drawFresnelZones({ antenna, mast, envelope }: ImageLayout, pens: Pens): void {
  const source = { paragraph: '3-3c, Appendix 3', basis: 'order' };
  const zones = DRAWN_DISTANCES_FT.map((distanceFt) => placeZone(antenna, mast, distanceFt));
  pens['fresnel-zones'].polygons([[envelope().ring]], {
    kind: 'envelope',
    label: 'Fresnel envelope',
    ...source,
    nearFt: Math.min(...zones.map(({ nearFt }) => nearFt)),
    farFt: Math.max(...zones.map(({ farFt }) => farFt)),
  });
  for (const zone of zones) {
    const { aircraftDistanceFt, thresholdDistanceFt, nearFt, farFt, widthFt, reflectionFt, axes } = zone;
    const where = thresholdDistanceFt === 0 ? 'at the threshold' : `${feet(thresholdDistanceFt)} out`;
    const aircraft = { ...source, aircraftDistanceFt, thresholdDistanceFt };
    pens['fresnel-zones'].polygons([[ellipseRing(zone)]], {
      kind: 'ellipse',
      label: `Fresnel zone, aircraft ${where}`,
      ...aircraft,
      nearFt,
      farFt,
      widthFt,
    });
    pens['reflection-points'].point(axes.place([reflectionFt, 0]), {
      kind: 'reflection',
      label: `Aircraft ${where}`,
      ...aircraft,
      distanceFt: reflectionFt,
    });
  }
}

function drawRoughness({ patches, basis }: ImageGround, pens: Pens): void {
  for (const { kind, polygon, worst, worstInEnvelope, areaSqFt } of patches) {
    const { deviationFt, allowedFt, distanceFt } = worst;
    pens.roughness.polygons([polygon()], {
      kind,
      label: `${feet(Math.abs(deviationFt), 1)} ${kind}`,
      paragraph: '3-3e(3)',
      basis,
      deviationFt,
      allowedFt,
      distanceFt,
      inFresnelZone: worstInEnvelope !== undefined,
      areaSqFt: Math.round(areaSqFt),
    });
  }
}

export function drawBendSources({ signal }: Assessment, pens: Pens): void {
  const predicted = signal();
  if (typeof predicted === 'string') return;
  for (const { ring, aircraftDistanceFt, ...values } of predicted.sources()) {
    pens['bend-sources'].polygons(union([[ring]]), {
      kind: values.contributionUa > 0 ? 'fly-up' : 'fly-down',
      label: `${values.contributionUa > 0 ? '+' : ''}${number(values.contributionUa, 1)} µA`,
      paragraph: '3-3d',
      basis: 'constructed',
      thresholdDistanceFt: aircraftDistanceFt,
      ...values,
    });
  }
}
