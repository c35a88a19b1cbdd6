// 3-3, 3-4: the ground that an image glide slope marks out.
import { number } from '../base/format.js';
import { lazy, recentValues } from '../base/tasks.js';
import type { Basis } from '../criteria/basis.js';
import { FresnelEnvelope, type SidebandAntenna } from '../criteria/fresnel.js';
import { glideSlopeGradingZones, type GradingZone } from '../criteria/grading-zones.js';
import { allowancePerFoot, sidebandHeightFt } from '../criteria/roughness.js';
import type { ImageType } from '../criteria/vocabulary.js';
import { boundsOf, boundsRing } from '../geo/plane.js';
import { meanGrade } from '../geo/profile.js';
import type { Point, Ring } from '../geo/shapes.js';
import type { GlideSlope, Site } from './site.js';

/** A site is placed twice, before and after its ground is read, and the search tries three types at each place. */
const recentEnvelopes = recentValues<FresnelEnvelope>(4);

/** What an image glide slope marks out, with or without a DEM. */
export class ImageLayout {
  readonly mast: Point;
  readonly antenna: SidebandAntenna;
  readonly allowancePerFoot: number;
  readonly zones: GradingZone[];
  readonly basis: Basis;
  readonly envelope = lazy(() =>
    recentEnvelopes(
      JSON.stringify([this.antenna, this.mast]),
      () => new FresnelEnvelope(this.antenna, this.mast),
    ),
  );
  /** Holds the envelope and every zone. */
  readonly ring = lazy((): Ring =>
    boundsRing(boundsOf([...this.envelope().ring, ...this.zones.flatMap(({ ring }) => ring)])),
  );

  constructor(
    readonly site: Site,
    readonly glideSlope: GlideSlope,
    readonly type: ImageType,
  ) {
    const { point, wavelengthFt, angleDeg } = glideSlope;
    const dim = site.criteria.reader();
    this.mast = point;
    this.antenna = { heightFt: sidebandHeightFt(type, wavelengthFt, angleDeg), wavelengthFt, angleDeg };
    this.allowancePerFoot = allowancePerFoot(dim, this.antenna.heightFt, wavelengthFt);
    this.basis = dim.basis();
    this.zones = glideSlopeGradingZones(site.criteria.reader(), point, site.runway.widthFt);
  }

  /** The runway's mean rise per foot, from the threshold to abeam the mast. */
  get runwayGrade(): number {
    return meanGrade(this.site.runway.profile, this.mast[0]);
  }

  requirementOf({ kind }: GradingZone): string {
    const maxPercent = this.site.criteria.reader()('glideSlope.transverse.maxPercent');
    if (kind === 'glide-slope-b')
      return `Within ${number(1000 * this.allowancePerFoot, 2)} ft of the ground plane per 1,000 ft from the mast`;
    if (kind === 'glide-slope-c') return 'No hills above the allowance; hollows need no fill';
    return `A uniform grade with the runway's ${number(100 * this.runwayGrade, 2)}% along it, and at most ${maxPercent}% across`;
  }
}
