import { decisionProblems } from './decisions.js';
import type { Problem } from './messages.js';
import type { FeatureSpec, Position, RunwaySpec, Study } from './schema.js';

/** `alone` is the half of a position in the runway frame that may stand by itself. */
function positionProblem(position: Position, alone?: 'alongFt' | 'rightFt'): string | undefined {
  const given = (keys: (keyof Position)[]): string[] => keys.filter((key) => position[key] !== undefined);
  const geographic = given(['lat', 'lon']);
  const framed = given(['alongFt', 'rightFt']);
  if (geographic.length > 0 && framed.length > 0) {
    return `this mixes ${geographic.join(' and ')} with ${framed.join(' and ')}. Give either lat and lon, or alongFt and rightFt.`;
  }
  if (geographic.length === 1) return `this has only ${geographic[0]}. Give both lat and lon.`;
  if (framed.length === 1 && framed[0] !== alone) {
    return `this has only ${framed[0]}. Give both alongFt and rightFt.`;
  }
  return undefined;
}

function positionProblems(study: Study): Problem[] {
  const problems: Problem[] = [];
  const check = (field: string, position?: Position | null, alone?: 'alongFt' | 'rightFt'): void => {
    const text = position && positionProblem(position, alone);
    if (text) problems.push({ field, text });
  };
  const { localizer, glideSlope } = study;
  check('localizer', localizer, 'alongFt');
  for (const [field, spec] of Object.entries({ localizer, glideSlope }))
    if (spec?.status === 'existing' && (spec.lat ?? spec.alongFt) === undefined)
      problems.push({
        field,
        text: 'this exists, and has no position. Give lat and lon, or alongFt and rightFt.',
      });
  check('localizer.shelter', localizer?.shelter);
  localizer?.farFieldMonitors?.forEach((monitor, i) => check(`localizer.farFieldMonitors[${i}]`, monitor));
  check('glideSlope', glideSlope, 'rightFt');
  check('glideSlope.shelter', glideSlope?.shelter);
  for (const [name, marker] of Object.entries(study.markers ?? {}))
    check(`markers.${name}`, marker, 'alongFt');
  check('dme', study.dme);
  check('ndb', study.ndb);
  study.otherIls?.forEach((ils, i) => check(`otherIls[${i}].outerMarker`, ils.outerMarker));
  study.scalloping?.forEach((scallop, i) => check(`scalloping[${i}]`, scallop));
  study.parkedAircraft?.forEach((aircraft, i) => check(`parkedAircraft[${i}]`, aircraft));
  return problems;
}

function runwayProblems(runway: RunwaySpec): Problem[] {
  const problems: Problem[] = [];
  const add = (key: string, text: string): number => problems.push({ field: `runway.${key}`, text });
  for (const name of ['threshold', 'stopEnd'] as const) {
    const { lat, lon } = runway[name] ?? {};
    if (runway.path !== undefined && (lat ?? lon) !== undefined) {
      add(name, 'the runway has a "path", which gives its ends. Remove lat and lon here, or remove "path".');
    } else if (runway.path === undefined && (lat === undefined || lon === undefined)) {
      add(
        name,
        'this needs lat and lon. Give both for each end, or a "path" to a layer that holds the runway.',
      );
    }
  }
  if (runway.path !== undefined) {
    if (!runway.id) add('id', 'with a "path", this says which end is landed on. Give it, such as "12".');
    return problems;
  }
  for (const key of ['crs', 'layer', 'encoding', 'idField', 'where'] as const) {
    if (runway[key] !== undefined) add(key, 'this applies only to a runway read from a "path". Remove it.');
  }
  const { threshold, stopEnd } = runway;
  if (problems.length === 0 && threshold!.lat === stopEnd!.lat && threshold!.lon === stopEnd!.lon) {
    add('stopEnd', 'this is the same place as the threshold. Give the far end of the runway.');
  }
  return problems;
}

/** A swing that was passed over would clear a crane by its mast alone. */
function swingProblems({ features = [], proposals = [] }: Pick<Study, 'features' | 'proposals'>): Problem[] {
  return Object.entries({ features, proposals }).flatMap(([key, entries]) =>
    entries.flatMap((entry, i) =>
      entry.role !== 'crane' &&
      (entry.radiusFt ?? ('radiusField' in entry ? entry.radiusField : undefined)) !== undefined
        ? [{ field: `${key}[${i}].role`, text: 'only a crane has a radius. Give it the role "crane".' }]
        : [],
    ),
  );
}

/** A taxiway that is also read as a marking would hold its own traffic. */
function markingProblems({ features = [] }: Pick<Study, 'features'>): Problem[] {
  const rowsOf = ({ path, layer, where }: FeatureSpec): string => JSON.stringify([path, layer, where]);
  return features.flatMap((entry, i) => {
    if (!entry.role.endsWith('holding-position') || entry.path === undefined) return [];
    const twin = features.findIndex((each) => each.role === 'taxiway' && rowsOf(each) === rowsOf(entry));
    const text = `this reads the taxiways of features[${twin}] as markings. Pick the markings with "layer" or "where".`;
    return twin < 0 ? [] : [{ field: `features[${i}]`, text }];
  });
}

/** In the keys that a study shares with an airport file. */
export function sharedProblems(file: Pick<Study, 'features' | 'proposals' | 'edits' | 'extends'>): Problem[] {
  const problems = [...swingProblems(file), ...markingProblems(file)];
  if (file.extends !== undefined)
    problems.push({ field: 'extends', text: 'only a file can extend another. Give the path of this one.' });
  file.edits?.forEach(({ remove, topElevationFt }, i) => {
    if ((remove === undefined) === (topElevationFt === undefined))
      problems.push({ field: `edits[${i}]`, text: 'give either "remove": true or "topElevationFt".' });
  });
  return problems;
}

/** What the schema cannot say: rules that join several fields. */
export function crossCheck(study: Study): Problem[] {
  return [
    ...sharedProblems(study),
    ...runwayProblems(study.runway),
    ...positionProblems(study),
    ...decisionProblems(study.decisions),
  ];
}
