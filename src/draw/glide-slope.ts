import { feet, number } from '../base/format.js';
import { valueOf } from '../base/measured.js';
import { glideSlopeCoverage } from '../criteria/coverage.js';
import { union } from '../geo/overlay.js';
import type { ImageGround } from '../measure/glide-slope/image-ground.js';
import type { Measurements } from '../measure/measurements.js';
import type { Finding } from '../results/finding.js';
import { glideSlopeJetBlast } from '../site/areas.js';
import { cited, type Drawings } from './draw.js';
import { drawFresnelZones } from './fresnel-zones.js';
import { drawGrading, drawProtection } from './protection.js';

export function drawGlideSlope(
  measurements: Measurements,
  findings: readonly Finding[],
  drawings: Drawings,
): void {
  const { site } = measurements;
  const { glideSlope } = site;
  if (!glideSlope) return;
  const areas = measurements.glideSlopeAreas();
  drawProtection(
    measurements,
    {
      antenna: glideSlope.point,
      areas,
      jetBlast: glideSlopeJetBlast(site, glideSlope),
      incursions: measurements.glideSlopeIncursions(),
    },
    drawings,
  );
  drawGrading(measurements.imageZones(), findings, drawings);
  const volume = glideSlopeCoverage(site.criteria.reader(), site.localizer.course, glideSlope.point);
  drawings.coverage.polygons(volume.polygons, cited(volume));
  const [layout, ground] = [measurements.image(), measurements.imageGround()];
  if (layout) drawFresnelZones(layout, drawings);
  if (ground) drawRoughness(ground, drawings);
}

export function drawRoughness({ patches, basis }: ImageGround, drawings: Drawings): void {
  for (const { kind, polygon, worst, worstInEnvelope, areaSqFt } of patches) {
    const { deviationFt, allowedFt, distanceFt } = worst;
    drawings.roughness.polygons([polygon()], {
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

export function drawBendSources({ signal }: Measurements, drawings: Drawings): void {
  const predicted = valueOf(signal());
  if (!predicted) return;
  for (const { ring, aircraftDistanceFt, ...values } of predicted.sources()) {
    drawings['bend-sources'].polygons(union([[ring]]), {
      kind: values.contributionUa > 0 ? 'fly-up' : 'fly-down',
      label: `${values.contributionUa > 0 ? '+' : ''}${number(values.contributionUa, 1)} µA`,
      paragraph: '3-3d',
      basis: 'constructed',
      thresholdDistanceFt: aircraftDistanceFt,
      ...values,
    });
  }
}
