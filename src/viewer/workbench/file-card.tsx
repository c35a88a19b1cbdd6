// One file of the study: what it is taken for, what is wrong with it, and every key of its entry.
import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { InputError } from '../../base/errors.js';
import { baseName, extensionOf, folderOf, isUrl, normalisePath } from '../../base/files.js';
import { capitalized, list as listed, number } from '../../base/format.js';
import { splitQuery } from '../../base/urls.js';
import type { LatLon } from '../../geo/shapes.js';
import { pathsOf } from '../../study/repath.js';
import type { Role } from '../../study/schema.js';
import { Section } from '../parts.js';
import { checked, isAirportCurrent, refusal } from './answers.js';
import { judge } from './client.js';
import type { FileFacts } from './describe-file.js';
import { withEntry, withEntryChanged, withFirstDem, withoutEntry, type Entry, type Use } from './entries.js';
import { Field } from './field.js';
import { CHOSEN, droppedKeyOf, filesBehind, find, isMissing } from './files.js';
import { chooseInPlaceOf } from './intake.js';
import { KeyFields } from './schema-form.js';
import { shapeAt, type Shape } from './shapes.js';
import { result } from './shown.js';
import { useAnswer } from './use-answer.js';
import { edit, fileSetOf, present, study } from './work.js';

// prettier-ignore
const USES: Record<Use, string> = {
  dem: 'terrain', lidar: 'lidar', runway: 'the runway', obstacle: 'obstacles', building: 'buildings', crane: 'cranes', taxiway: 'taxiways',
  apron: 'aprons', road: 'roads', railroad: 'railroads', fence: 'fences', 'power-line': 'power lines', vegetation: 'vegetation', water: 'water',
  boundary: 'the boundary', 'holding-position': 'ILS holding positions', 'runway-holding-position': 'runway holding positions',
  solar: 'solar arrays', parcel: 'parcels',
};
const UNITS = { m: 'meters', ft: 'feet', 'us-ft': 'US survey feet' };
const FIRST_KEYS = {
  dem: ['crs', 'accuracyFt'],
  lidar: ['crs', 'growthFtPerYear', 'years'],
  runway: ['layer', 'crs', 'idField', 'unit', 'encoding', 'where'],
  features: ['crs', 'layer', 'idField', 'unit', 'heightField', 'elevationField'],
};
const SHOWN_ABOVE = ['path', 'role', 'status', 'verticalUnit'];

const isOfFile = (file: string | undefined, path: string): boolean =>
  file !== undefined &&
  `${normalisePath(splitQuery(file)[0])}/`.startsWith(
    `${normalisePath(splitQuery(path)[0]).replace(/\/$/, '')}/`,
  );

export const isRefused = ({ spec }: Entry): boolean => isOfFile(refusal.value?.file, spec.path);

/** A DEM that lies elsewhere is passed over, and the run goes on without it. */
export const isOutOfReach = ({ list, spec }: Entry): boolean =>
  list === 'dem' &&
  isAirportCurrent.value &&
  !checked.value!.review.inputs.some(({ path }) => isOfFile(path, spec.path));

export function UseField({
  path,
  use,
  onChange,
}: {
  path: string;
  use?: Use;
  onChange(use: Use): void;
}): VNode {
  const isGrid = /^(tiff?|la[sz]|(land)?xml)$/.test(extensionOf(path)) || use === 'dem' || use === 'lidar';
  const uses = Object.keys(USES).filter((each) => isGrid === (each === 'dem' || each === 'lidar'));
  const shape = { enum: uses, isRequired: true };
  return (
    <Field
      label="Use as"
      name="role"
      shape={shape}
      titles={USES}
      value={use}
      onChange={(each) => onChange(each!)}
    />
  );
}

function changeUse(entry: Entry, use: Use): void {
  const staysFeature = entry.list === 'features' && use !== 'runway';
  const swing = use !== 'crane' && { radiusFt: undefined, radiusField: undefined };
  edit(
    staysFeature
      ? withEntryChanged(present.peek(), entry, { role: use as Role, ...swing })
      : withEntry(withEntryChanged(present.peek(), entry), entry.spec, use),
  );
}

/** The last facts stay while newer ones are read, so that no field vanishes under the user's hand. */
function useFacts({ list, spec }: Entry): FileFacts | InputError | undefined {
  const draft = present.value;
  const set = fileSetOf(draft);
  const { path, crs, layer, encoding, xField, yField } = spec;
  const { lat, lon } = study.value.runway?.threshold ?? result.value?.runway ?? {};
  const airport = lat === undefined || lon === undefined ? undefined : ({ lat, lon } as LatLon);
  const keys = { path, crs, layer, encoding, xField, yField };
  const canDescribe = list === 'features' || list === 'runway' || /\.tiff?$/i.test(path);
  const ids = filesBehind(set, path).map((each) => find(set, each)?.id);
  const answer = useAnswer(JSON.stringify([keys, airport, ids]), () =>
    canDescribe && find(set, path) ? judge.call(draft, 'describeFile', keys, airport) : undefined,
  );
  const last = useRef(answer);
  return (last.current = answer ?? last.current);
}

function LayerChoice({
  entry,
  facts,
  change,
}: {
  entry: Entry;
  facts: FileFacts;
  change(changes: object): void;
}): VNode {
  const given = [entry.spec.layer ?? []].flat();
  // Only the worker can tell what a pattern matches.
  const isPlain = given.every((name) => facts.layers.some((layer) => layer.name === name));
  const picked = isPlain ? given : facts.layers.flatMap(({ name, isPicked }) => (isPicked ? name : []));
  const toggle = (name: string): void => {
    const next = picked.includes(name)
      ? picked.filter((each) => each !== name)
      : facts.isDrawing
        ? [...picked, name]
        : [name];
    change({ layer: next.length > 1 ? next : next[0] });
  };
  return (
    <fieldset>
      <legend>{facts.isDrawing ? 'Layers to read' : 'Layer to read'}</legend>
      <div class="checks">
        {facts.layers.map(({ name, count }) => (
          <label key={name} class="check">
            <input type="checkbox" checked={picked.includes(name)} onChange={() => toggle(name)} />
            {name} <small>{number(count)}</small>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

/** In the page's own words, where it has a choice to offer. */
function problemOf(entry: Entry, facts: FileFacts | InputError | undefined): string | undefined {
  const { path, layer, crs } = entry.spec;
  if (isMissing(fileSetOf(present.value), path) && !isRefused(entry))
    return 'This file is not here yet. Drop it on the page too.';
  if (facts instanceof InputError) return capitalized(facts.problem);
  const needed = [
    layer === undefined && facts?.layers.length ? 'its layers' : [],
    crs === undefined && facts?.fits ? 'its coordinate system, which the file does not state' : [],
  ].flat();
  const orPrj = extensionOf(path) === 'shp' ? ' Or drop its .prj file.' : '';
  if (needed.length > 0) return `Choose ${needed.join(', and ')}.${orPrj}`;
  const problem = isRefused(entry)
    ? [refusal.value!.place, refusal.value!.problem].filter(Boolean).join(': ')
    : facts?.problem;
  return problem && capitalized(problem);
}

export function FileCard({ entry }: { entry: Entry }): VNode {
  const { list, index, spec } = entry;
  const name = list === 'runway' ? list : `${list}.${index}`;
  const answer = useFacts(entry);
  const facts = answer instanceof InputError ? undefined : answer;
  const problem = problemOf(entry, answer);
  const change = (changes: object): void => edit(withEntryChanged(present.peek(), entry, changes));
  const card = useRef<HTMLDivElement>(null);
  // Once it has been open for a problem, it stays open while the user mends that.
  const hadProblem = useRef(false);
  hadProblem.current ||= problem !== undefined && !isMissing(fileSetOf(present.value), spec.path);
  useEffect(
    () => void (hadProblem.current && card.current!.scrollIntoView({ block: 'nearest' })),
    [hadProblem.current],
  );

  const all = (shapeAt(list).items ?? shapeAt(list)).properties!;
  const withFields = ([key, shape]: [string, Shape]): [string, Shape] =>
    key.endsWith('Field') && facts?.fields.length ? [key, { ...shape, enum: facts.fields }] : [key, shape];
  const shapes = Object.fromEntries(Object.entries(all).map(withFields));
  const others =
    list === 'runway'
      ? []
      : Object.keys(all).filter((key) => ![...FIRST_KEYS[list], ...SHOWN_ABOVE].includes(key));
  const filled = list === 'runway' ? [] : (result.value?.study[list] ?? []);
  const assumed = filled.find(({ path }) => path === spec.path) as Entry['spec'] | undefined;
  const fields = { name, shapes, value: spec, assumed, onChange: change };
  const file = baseName(spec.path);
  const warnings = checked.value?.review.warnings.filter((text) => text.includes(file)) ?? [];
  const leftOut = facts?.layers.flatMap((layer) => (layer.isPicked ? [] : layer.name)) ?? [];
  const folder = folderOf(splitQuery(spec.path)[0]);
  const hasNamesake = pathsOf(present.value.plan).some(
    (path) => baseName(path) === file && folderOf(splitQuery(path)[0]) !== folder,
  );
  const isDropped = droppedKeyOf(present.value.dropped, spec.path) !== undefined;
  return (
    <div
      class={`card file ${problem || isOutOfReach(entry) ? 'fail' : ''}`}
      role="group"
      aria-label={file}
      ref={card}
    >
      <div class="row">
        <span title={splitQuery(spec.path)[0]}>
          <b>{file}</b>{' '}
          <small>{hasNamesake && !CHOSEN.test(spec.path) ? `in ${folder}` : isDropped && 'dropped'}</small>
        </span>
        <div class="links">
          {!isUrl(spec.path) && (
            <button title="Read another file with these settings" onClick={() => chooseInPlaceOf(spec.path)}>
              Replace…
            </button>
          )}
          <button onClick={() => edit(withoutEntry(present.peek(), entry))}>Remove</button>
        </div>
      </div>
      <div class="fields">
        <UseField
          path={spec.path}
          use={list === 'features' ? spec.role : list}
          onChange={(use) => changeUse(entry, use)}
        />
        {list === 'features' && (
          <Field
            label="Status"
            name={`${name}.status`}
            shape={{ ...all.status, isRequired: true }}
            titles={{ removed: 'to be removed' }}
            value={spec.status ?? 'existing'}
            onChange={(status) => change({ status })}
          />
        )}
        {list === 'runway' && (
          <Field
            label="Landing end"
            name="runway.id"
            shape={all.id!}
            showsKey
            value={study.value.runway.id}
            onChange={(id) => change({ id })}
          />
        )}
        {all.verticalUnit && (
          <Field
            label="Height unit"
            name={`${name}.verticalUnit`}
            shape={all.verticalUnit}
            titles={UNITS}
            showsKey
            value={spec.verticalUnit}
            assumed={assumed?.verticalUnit}
            onChange={(verticalUnit) => change({ verticalUnit })}
          />
        )}
      </div>
      {problem && <p class="note fail">{problem}</p>}
      {!problem &&
        warnings.map((text) => (
          <p class="note inconclusive answer">
            {text.startsWith(`${spec.path}: `) ? capitalized(text.slice(spec.path.length + 2)) : text}
          </p>
        ))}
      {!problem && leftOut.length > 0 && <small>Layers left out here: {listed(leftOut, 5)}</small>}
      <Section id={`${name} ${file}`} title="How it is read" startsOpen={hadProblem.current}>
        {facts && facts.layers.length > 0 && <LayerChoice {...{ entry, facts, change }} />}
        {spec.crs === undefined && Boolean(facts?.fits?.length) && (
          <div class="actions">
            <small>It lies at this airport in</small>
            {facts!.fits!.map(({ crs, title }) => (
              <button onClick={() => change({ crs })}>{`${crs}: ${title}`}</button>
            ))}
          </div>
        )}
        <KeyFields {...fields} keys={FIRST_KEYS[list]} />
        {others.length > 0 && (
          <Section id={`${name} more`} title="More">
            <KeyFields {...fields} keys={others} />
          </Section>
        )}
        {list === 'features' && (
          <button class="link" onClick={() => edit(withEntry(present.peek(), spec, spec.role!))}>
            Use this file again, for other features
          </button>
        )}
      </Section>
      {list === 'dem' && index > 0 && (
        <button class="link" onClick={() => edit(withFirstDem(present.peek(), index))}>
          Put it first
        </button>
      )}
    </div>
  );
}
