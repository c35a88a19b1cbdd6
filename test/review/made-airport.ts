// A level airport at 1,000 ft, with an ILS on runway 09. Its glide slope's critical area runs from -2,100 to 1,000
// along and from -600 to -75 right. Part 77's transitional surface starts 500 ft from the centerline and rises at 7:1.
import { memoryFiles, reviewAirport } from '../../src/index.js';
import { madeSite } from '../support/made-site.js';

export const site = madeSite();

export const ILS = {
  glideSlope: { alongFt: 1000, rightFt: -400, type: 'null-reference', mastHeightFt: 30, elevationFt: 1000 },
  localizer: { alongFt: 9000, rightFt: 0, array: '14/10', antennaHeightFt: 7, elevationFt: 1000 },
};

/** The same ILS on a runway of 8,000 ft, between two places in runway 09's frame. */
export const systemOn = (id, from, to, more = {}) => ({
  ...ILS,
  runway: { id, widthFt: 150, threshold: site.position(...from, 1000), stopEnd: site.position(...to, 1000) },
  ...more,
});

/** `others` are further systems, and `study` holds further keys of runway 09's. */
export function makeAirport({ others = [], features = [], dem = [], otherRunways, ...study } = {}) {
  const made = site.make({ features, dem });
  const { runway, ...shared } = made.study;
  const systems = [{ ...ILS, runway, ...study }, ...others];
  return {
    airport: { ...shared, aircraft: { size: 'large' }, otherRunways, systems },
    files: memoryFiles(made.files),
  };
}

export function review(made) {
  const { airport, files } = makeAirport(made);
  return reviewAirport(airport, { files });
}

export const proposed = (role, more) => ({ role, status: 'proposed', ...more });

export const statusOf = ({ systems }, system, id) =>
  systems.find((each) => each.system === system).findings.find((each) => each.id === id).status;
