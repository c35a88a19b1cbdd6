// Each runway's design code. Where the study does not give it, that is a range.
import type { RunwayView } from '../airport/airport.js';
import type { OtherRunway, ServedEnd } from '../airport/runways.js';
import { oncePerObject } from '../base/tasks.js';
import type { DesignCode } from '../criteria/design-standards.js';
import type { Aircraft, ApproachClass } from '../criteria/vocabulary.js';
import { Axes, clamp } from '../geo/plane.js';
import { elevationOn } from '../geo/profile.js';
import type { Vertex } from '../geo/shapes.js';
import { airportRunways, placeRunways } from './airport-runways.js';
import type { Site } from './site.js';

export interface DesignEnd extends ServedEnd {
  id: string;
  approach: ApproachClass | undefined;
  /** Each starts there, and points away from the runway. */
  pavement: { axes: Axes; elevationFt: number };
  threshold: { axes: Axes; elevationFt: number };
  /** Whether its visibility minimum is under 3/4 mile. Undefined where it may be. */
  isLow: boolean | undefined;
}

export interface DesignRunway extends OtherRunway {
  ends: DesignEnd[];
  /** The smallest and the largest code that it may have. */
  least: DesignCode;
  most: DesignCode;
}

const SMALLEST: Aircraft = { size: 'small', designGroup: 'I', approachCategory: 'A' };
const TURBOPROPS: Aircraft = { size: 'small', designGroup: 'II', approachCategory: 'B' };
const jets = (designGroup: Aircraft['designGroup']): Aircraft => ({
  size: 'large',
  designGroup,
  approachCategory: 'D',
});

/** A runway is at least as wide as its code asks, and is often wider. */
function aircraftRange(
  { widthFt, spec, served }: OtherRunway,
  known: readonly OtherRunway[],
): [Aircraft, Aircraft] {
  if (served?.aircraft) return [served.aircraft, served.aircraft];
  const [guide] = known;
  const isMeasured = served !== undefined || spec.widthFt !== undefined;
  if (guide && isMeasured && widthFt >= guide.widthFt)
    return [guide.served!.aircraft!, guide.served!.aircraft!];
  const byWidth =
    !isMeasured || widthFt >= 150
      ? jets(widthFt >= 200 ? 'VI' : 'V')
      : widthFt >= 100
        ? jets('III')
        : TURBOPROPS;
  const most = guide?.served!.aircraft ?? byWidth;
  if (served && widthFt >= 150 && !guide) return [jets('III'), most];
  return [isMeasured && widthFt >= 100 && most.designGroup !== 'I' ? TURBOPROPS : SMALLEST, most];
}

function endsOf(
  { id, axes, lengthFt, profile, spec, served }: OtherRunway,
  airportElevationFt: number,
): DesignEnd[] {
  const [first, second] = spec.ends.map(({ elevationFt }) => elevationFt);
  const levels = profile ?? [
    [0, first ?? second ?? airportElevationFt],
    [lengthFt, second ?? first ?? airportElevationFt],
  ];
  return spec.ends.map((end, i) => {
    const facts = served?.ends[i] ?? {};
    const place = (inwardFt: number): DesignEnd['pavement'] => {
      const alongFt = i === 0 ? inwardFt : lengthFt - inwardFt;
      return {
        axes: axes.placeAxes(new Axes([alongFt, 0], i === 0 ? Math.PI : 0)),
        elevationFt: elevationOn(levels, alongFt),
      };
    };
    const mayBeLow = (end.approach ?? 'precision') === 'precision' && facts.approachLightsFt !== 0;
    const isLow =
      mayBeLow && (spec.design?.lowVisibility ?? (end.approach && facts.approachLightsFt ? true : undefined));
    return {
      ...facts,
      id: end.id ?? id.split('/')[i] ?? id,
      approach: end.approach,
      pavement: place(0),
      threshold: place(facts.displacedFt ?? 0),
      isLow,
    };
  });
}

const keptFor = oncePerObject<RunwayView, { runways?: DesignRunway[] }>(() => ({}));

/** Every runway of the airport, in the site's frame. */
export function designRunwaysOf(site: Site): DesignRunway[] {
  const { airport, study, airportElevationFt } = site;
  const kept = keptFor(airport);
  if (kept.runways) return kept.runways;
  const all =
    airport.allRunways ?? placeRunways(airportRunways([site], study.otherRunways ?? []), airport.frame);
  const known = all.filter(({ served }) => served?.aircraft);
  // At an airport with no ILS, the aircraft of its file are those of its longest runway.
  const isOfFile = airport.standIn && (study.aircraft?.size ?? study.aircraft?.designGroup);
  if (isOfFile)
    known.push({ ...all[0]!, served: { aircraft: site.aircraft, isCategoryI: true, ends: [{}, {}] } });
  return (kept.runways = all.map((runway) => {
    const ends = endsOf(runway, airportElevationFt);
    const { designGroup, approachCategory, lowVisibility } = runway.spec.design ?? {};
    const [least, most] = aircraftRange(runway, known).map((aircraft, i): DesignCode => ({
      size: aircraft.size,
      designGroup: designGroup ?? aircraft.designGroup,
      approachCategory: approachCategory ?? aircraft.approachCategory,
      isLow: lowVisibility ?? ends.some(({ isLow }) => isLow ?? i === 1),
    }));
    return { ...runway, ends, least: least!, most: most! };
  }));
}

/** From a runway's centerline, between its ends. */
export function fromCenterlineFt({ axes, lengthFt }: OtherRunway, point: Vertex): number {
  const [alongFt, rightFt] = axes.measure(point);
  return Math.hypot(alongFt - clamp(alongFt, 0, lengthFt), rightFt);
}
