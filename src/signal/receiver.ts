import { InputError } from '../base/errors.js';
import { AntennaSet, type Complex } from './antennas.js';
import type { ImageType } from './arrays.js';
import { Kirchhoff } from './kirchhoff.js';
import { Profile } from './profile.js';
import { whyUnpredictable, type Place, type SignalSite } from './site.js';
import { stationsFt } from './stations.js';
import type { Surface } from './surface.js';

/** A receiver that can be put anywhere over the approach of one site. */
export class Receiver {
  readonly arrays: AntennaSet;
  readonly profile: Profile;
  readonly integral: Kirchhoff;
  private readonly surface: Surface;

  constructor(surface: Surface, site: SignalSite, types: readonly ImageType[], stepScale = 1) {
    const reason = whyUnpredictable(site);
    if (reason) {
      throw new InputError(
        `The path cannot be predicted: ${reason}. Check the glide slope's position and angle.`,
        {
          place: 'glideSlope',
        },
      );
    }
    if (!surface.serves(site.mast)) throw new RangeError('The surface was not sampled for this mast.');
    if (!(stepScale >= 0.01)) throw new RangeError('stepScale must be at least 0.01.');
    this.surface = surface;
    this.arrays = new AntennaSet(site, types);
    this.profile = new Profile(site, stationsFt(surface, site, stepScale));
    this.integral = new Kirchhoff(this.profile, this.arrays.antennas);
  }

  /** Each antenna's field at the aircraft. */
  fields(aircraft: Place): Complex[] {
    this.profile.trace(this.surface, aircraft);
    this.integral.aim(aircraft);
    return this.arrays.antennas.map((_, index) => this.integral.field(index));
  }
}
