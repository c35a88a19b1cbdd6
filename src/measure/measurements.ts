import { lazy } from '../base/tasks.js';
import type { CriticalArea } from '../criteria/critical-areas.js';
import { outlineOf } from '../criteria/surfaces/surface.js';
import { corridor } from '../geo/convex.js';
import { circle } from '../geo/plane.js';
import type { Ring } from '../geo/shapes.js';
import type { ScanRequest } from '../terrain/scan.js';
import { glideSlopeAreas, localizerArea } from '../site/areas.js';
import { endFireGroundOf } from './end-fire-ground.js';
import { farFieldOf, farFieldRing } from './far-field.js';
import type { GradedZone } from './grading.js';
import { ImageGround, ImageLayout } from './image-ground.js';
import { findIncursions, type Incursion } from './incursions.js';
import { gradeLocalizerZone, LocalizerSight, localizerZones, sightRing } from './localizer-ground.js';
import { scallopingOf } from './scalloping.js';
import { scanSite, type Scan } from './scan.js';
import { signalOf, signalRings, type Signal } from './signal.js';
import { Surfaces } from '../site/surfaces.js';
import type { Study } from '../study/schema.js';
import { componentsOf } from '../site/components.js';
import { resolveSite } from '../site/resolve.js';
import type { Site, Airport } from '../site/site.js';

/** Everything that can be worked out about a site. Each part is computed when first asked for. */
export class Assessment {
  readonly surfaces: Surfaces;
  /** Undefined until `scanTerrain` has run. */
  scan: Scan | undefined;

  constructor(readonly site: Site) {
    this.surfaces = new Surfaces(site);
  }

  /** Places the facilities, and reads the ground that the chosen analyses need near them. */
  static async of(study: Study, data: Airport): Promise<Assessment> {
    const draft = new Assessment(resolveSite(study, data));
    if (data.ground.dems.length === 0) return draft;
    await data.ground.load(draft.ringsToLoad());
    // Now that the ground under them is known, the facilities can stand on it.
    const assessment = new Assessment(resolveSite(study, data));
    if (assessment.site.glideSlope?.offsetFt !== draft.site.glideSlope?.offsetFt)
      await data.ground.load(assessment.ringsToLoad());
    return assessment;
  }

  async scanTerrain(onProgress?: ScanRequest['onProgress']): Promise<void> {
    [this.scan] = await Promise.all([
      scanSite(this.site, this.surfaces, this.nearRings(), onProgress),
      this.hasDem && this.workAhead(),
    ]);
  }

  /** Does this thread's share while others scan, with pauses in which to hand them more blocks. */
  private async workAhead(): Promise<void> {
    const { analyses } = this.site;
    const signal = (): Signal | undefined =>
      typeof this.signal() === 'string' ? undefined : (this.signal() as Signal);
    const steps = [
      () => analyses.has('glide-slope') && this.imageZones(),
      () => analyses.has('localizer') && this.localizerZones(),
      signal,
      () => signal()?.graded(),
      () => signal()?.sources(),
      () => analyses.has('obstructions') && this.surfaces.all().map(outlineOf),
    ];
    for (const step of steps) {
      await new Promise((resume) => setTimeout(resume));
      step();
    }
  }

  readonly components = lazy(() => componentsOf(this.site));
  readonly scalloping = lazy(() => scallopingOf(this.site));

  readonly localizerArea = lazy(() => localizerArea(this.site));
  readonly localizerIncursions = lazy(() => findIncursions(this.site, this.localizerArea()));
  readonly localizerZones = lazy(() =>
    localizerZones(this.site).map((zone) => gradeLocalizerZone(this.site, zone)),
  );
  readonly localizerSight = lazy(() => (this.hasDem ? new LocalizerSight(this.site) : undefined));

  readonly glideSlopeAreas = lazy((): CriticalArea[] =>
    this.site.glideSlope ? glideSlopeAreas(this.site, this.site.glideSlope) : [],
  );
  readonly glideSlopeIncursions = lazy((): Incursion[] =>
    this.glideSlopeAreas().flatMap((area) => findIncursions(this.site, area)),
  );
  readonly image = lazy(() => {
    const { glideSlope } = this.site;
    return glideSlope && glideSlope.type !== 'end-fire'
      ? new ImageLayout(this.site, glideSlope, glideSlope.type)
      : undefined;
  });
  readonly imageGround = lazy(() => this.image() && ImageGround.of(this.image()!));
  readonly imageZones = lazy((): GradedZone[] => {
    const layout = this.image();
    return (
      this.imageGround()?.zones() ??
      layout?.zones.map((zone) => ({ zone, requirement: layout.requirementOf(zone) })) ??
      []
    );
  });
  readonly farField = lazy(() => this.imageGround() && farFieldOf(this.imageGround()!));
  readonly endFireGround = lazy(() => {
    const { glideSlope } = this.site;
    return (
      glideSlope?.endFire &&
      endFireGroundOf(this.site, glideSlope, this.glideSlopeAreas()[0]!.polygons[0]![0]!)
    );
  });

  /** The prediction, or why there is none. */
  readonly signal = lazy((): Signal | string => {
    if (!this.site.analyses.has('signal')) return 'the signal analysis was not chosen';
    if (!this.image()) return 'only image glide slopes are modelled';
    return this.imageGround()
      ? signalOf(this.imageGround()!)
      : 'no DEM covers the ground in front of the mast';
  });

  get hasDem(): boolean {
    return this.site.data.ground.dems.length > 0;
  }

  /** Where a gap in the DEM would spoil a finding on the antennas' own ground. */
  private nearRings(): Ring[] {
    const { site } = this;
    const rings = site.analyses.has('localizer')
      ? [sightRing(site), ...localizerZones(site).map(({ ring }) => ring)]
      : [];
    if (site.glideSlope && (site.analyses.has('glide-slope') || site.analyses.has('signal')))
      rings.push(this.image()?.ring() ?? this.glideSlopeAreas()[0]!.polygons[0]![0]!);
    return rings;
  }

  private ringsToLoad(): Ring[] {
    const { analyses, glideSlope, localizer, markers, guesses } = this.site;
    const rings = this.nearRings();
    const standing = [localizer, localizer.shelter, ...(analyses.has('markers') ? markers : [])];
    rings.push(...standing.map(({ point }) => circle(point, 120)));
    if (analyses.has('obstructions')) rings.push(corridor([0, 0], [-this.site.finalApproachFixFt, 0], 20));
    if (!glideSlope) return rings;
    // Wide enough for the mast to move out under the POCS, or for another type to be tried.
    rings.push(circle(glideSlope.point, guesses.length > 0 ? 900 : 300));
    if (analyses.has('glide-slope')) rings.push(farFieldRing(glideSlope.point));
    if (analyses.has('signal') && this.image()) rings.push(...signalRings([glideSlope.point]));
    return rings;
  }
}
