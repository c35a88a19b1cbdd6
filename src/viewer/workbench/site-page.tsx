// The runway, the choices that an engineer tries, and every other key of the study.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { GLIDE_SLOPE_TYPES } from '../../criteria/vocabulary.js';
import type { Point } from '../../geo/shapes.js';
import type { MovingFacility } from '../../run/sketch.js';
import { airportFileOf, airportFileSchema } from '../../study/airport-file.js';
import type { RunwaySpec, Study } from '../../study/schema.js';
import { spaced } from '../../write/verdict.js';
import { Facts } from '../findings.js';
import { Section, setOpen } from '../parts.js';
import { state } from './answers.js';
import { Field, type FieldProps } from './field.js';
import { moveFacility, placeOf } from './moves.js';
import { hasRunway, isAirportFile, runwaysOf, withKeys } from './plan.js';
import { KeyFields } from './schema-form.js';
import { shapeAt, STUDY_SHAPE } from './shapes.js';
import { result } from './shown.js';
import { edit, editStudy, lastGiven, present, study } from './work.js';

type Fields = Record<string, unknown>;
type GlideSlope = NonNullable<Study['glideSlope']>;

/** These have panels of their own, or belong to the file and not to the site. */
const ELSEWHERE = ['$schema', 'version', 'extends', 'dem', 'lidar', 'features', 'proposals', 'decisions'];
const TYPE_TITLES = Object.fromEntries(GLIDE_SLOPE_TYPES.map((type) => [type, spaced(type)]));

const valueAt = (root: unknown, name: string): unknown =>
  name.split('.').reduce((parent, key) => (parent as Fields | undefined)?.[key], root);

function changeAt(parent: unknown, [key, ...rest]: string[], value: unknown): Fields {
  const old = (parent as Fields | undefined)?.[key!] as Fields | undefined;
  return { [key!]: rest.length === 0 ? value : withKeys(old, changeAt(old, rest, value)) };
}

/** The field of one key, such as `glideSlope.angleDeg`. */
function StudyField(props: Pick<FieldProps<never>, 'label' | 'name'> & Partial<FieldProps<never>>): VNode {
  const { name } = props;
  return (
    <Field
      shape={shapeAt(name)}
      value={valueAt(study.value, name) as never}
      assumed={valueAt(result.value?.study, name)}
      onChange={(value) => editStudy(changeAt(study.peek(), name.split('.'), value))}
      {...props}
    />
  );
}

/** A mast's height belongs to its type and angle, so a change of either lets it follow. */
function changePath(changes: Pick<GlideSlope, 'type' | 'angleDeg'>): void {
  const old =
    study.peek().glideSlope === null
      ? (lastGiven('glideSlope') as GlideSlope | undefined)
      : study.peek().glideSlope;
  const next = withKeys(old, changes);
  const isSame = next.type === old?.type && next.angleDeg === old?.angleDeg;
  editStudy({ glideSlope: isSame ? next : withKeys(next, { mastHeightFt: undefined }) });
}

function PlaceField({
  label,
  facility,
  axis,
}: {
  label: string;
  facility: MovingFacility;
  axis: 0 | 1;
}): VNode {
  const name = `${facility === 'localizer' ? 'localizer' : 'glideSlope'}.${axis === 0 ? 'alongFt' : 'rightFt'}`;
  const place = placeOf(facility)?.map((ft) => Math.round(10 * ft) / 10);
  const onChange = (valueFt: number | undefined): void =>
    place && valueFt !== undefined
      ? moveFacility(facility, place.with(axis, valueFt) as unknown as Point)
      : editStudy(changeAt(study.peek(), name.split('.'), valueFt));
  return <StudyField {...{ label, name, onChange }} assumed={place?.[axis]} />;
}

function Choices(): VNode {
  const { glideSlope } = study.value;
  return (
    <>
      <div class="fields three">
        <StudyField label="Category" name="category" />
        <StudyField label="Aircraft" name="aircraft.size" />
        <StudyField label="Design group" name="aircraft.designGroup" />
      </div>
      <div class="fields">
        <Field<GlideSlope['type'] | 'none'>
          label="Glide slope type"
          name="glideSlope.type"
          shape={{ enum: [...GLIDE_SLOPE_TYPES, 'none'] }}
          titles={TYPE_TITLES}
          value={glideSlope === null ? 'none' : glideSlope?.type}
          assumed={result.value?.figures.glideSlope?.type}
          onChange={(type) => (type === 'none' ? editStudy({ glideSlope: null }) : changePath({ type }))}
        />
        {glideSlope !== null && (
          <>
            <StudyField
              label="Angle, °"
              name="glideSlope.angleDeg"
              onChange={(angleDeg) => changePath({ angleDeg })}
            />
            <PlaceField label="Mast along, ft" facility="glide-slope" axis={0} />
            <PlaceField label="Mast right, ft" facility="glide-slope" axis={1} />
            <StudyField label="The mast is" name="glideSlope.status" />
            <StudyField label="Pedestal, ft" name="glideSlope.pedestalFt" />
          </>
        )}
      </div>
      <div class="fields three">
        <StudyField label="Localizer array" name="localizer.array" />
        <PlaceField label="Localizer along, ft" facility="localizer" axis={0} />
        <StudyField label="The localizer is" name="localizer.status" />
      </div>
      <small>Values in italics are assumed.</small>
      {result.value && <Facts result={result.value} />}
    </>
  );
}

function Runway(): VNode {
  const { path } = study.value.runway;
  return (
    <>
      <div class="fields three">
        <StudyField label="Landing end" name="runway.id" />
        <StudyField label="Width, ft" name="runway.widthFt" />
        <StudyField label="Far end's approach" name="runway.oppositeApproach" />
      </div>
      {Object.entries({ threshold: 'Threshold', stopEnd: 'Stop end' }).map(([key, end]) => (
        <div key={key} class="fields ends">
          {!path && <StudyField label={`${end} latitude`} name={`runway.${key}.lat`} />}
          {!path && <StudyField label={`${end} longitude`} name={`runway.${key}.lon`} />}
          <StudyField label={`${end} elevation, ft`} name={`runway.${key}.elevationFt`} />
        </div>
      ))}
      <small>
        {path
          ? `Its ends are read from ${path}.`
          : 'Give degrees as 38.6 and -99.5, or as 38 36 00 N and 99 30 00 W.'}
      </small>
    </>
  );
}

/** It starts as the other end of the runway on screen, unless that has an ILS. */
function addSystem(): void {
  const draft = present.peek();
  const file = isAirportFile(draft.plan) ? draft.plan : airportFileOf(draft.plan);
  const { threshold, stopEnd, widthFt }: RunwaySpec = study.peek().runway ?? {};
  const isTaken = runwaysOf(file).some(
    (other) => other.threshold?.lat === stopEnd?.lat && other.threshold?.lon === stopEnd?.lon,
  );
  const runway = isTaken ? {} : withKeys<RunwaySpec>({}, { widthFt, threshold: stopEnd, stopEnd: threshold });
  edit({ ...draft, plan: { ...file, systems: [...file.systems, { runway }] }, system: file.systems.length });
  setOpen('ends', true);
}

function Systems(): VNode {
  const draft = present.value;
  const { plan, system } = draft;
  return (
    <div class="actions">
      <button onClick={addSystem}>Add another ILS</button>
      {isAirportFile(plan) && plan.systems.length > 1 && (
        <button
          onClick={() =>
            edit({ ...draft, plan: { ...plan, systems: plan.systems.toSpliced(system, 1) }, system: 0 })
          }
        >
          Remove this ILS
        </button>
      )}
    </div>
  );
}

export function SitePage(): VNode {
  const { plan } = present.value;
  const [needsWork] = useState(state.value === 'empty' || state.value === 'refused');
  const hasSystem = runwaysOf(plan).length > 0;
  const keys = Object.keys(STUDY_SHAPE.properties!).filter(
    (key) => !ELSEWHERE.includes(key) && (hasSystem || key in airportFileSchema.shape),
  );
  return (
    <>
      {hasSystem && (
        <>
          <Section id="ends" title="Runway" startsOpen={needsWork}>
            <Runway />
          </Section>
          <Section id="choices" title="The ILS" startsOpen>
            <Choices />
          </Section>
        </>
      )}
      <Section id="keys" title="Every setting" startsOpen={!hasSystem}>
        <small>A message names a setting by the key that stands beside it here.</small>
        <KeyFields
          name=""
          shapes={STUDY_SHAPE.properties!}
          keys={keys}
          value={study.value}
          assumed={result.value?.study}
          onChange={editStudy}
        />
      </Section>
      {hasRunway(plan) && <Systems />}
    </>
  );
}
