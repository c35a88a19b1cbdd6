// Adding proposals, and the fields of the selected one. Each key typed in its height is judged at once.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { DrawnProposal } from '../../study/schema.js';
import { ProposalList, type ShownProposal } from '../proposal-list.js';
import { Section } from '../parts.js';
import { selected } from '../screen.js';
import { NotStudied } from '../shell.js';
import { tool } from './drawing-tool.js';
import { Field } from './field.js';
import { changeProposal, deleteSelected, isNameTaken, proposals, type Tool } from './proposals.js';
import { shapeAt } from './shapes.js';
import { review, subject } from './shown.js';

const TOOLS: Record<Tool, string> = { crane: '+ Place a crane', building: '+ Draw a building' };
const MEASURES = { heightFt: 'above the ground', topElevationFt: 'above sea level' };
type Measure = keyof typeof MEASURES;

function ProposalFields({ shown: { key, drawn } }: { shown: ShownProposal }): VNode {
  const { proposal, index } = drawn!;
  const { name, role, points, radiusFt } = proposal;
  const change = (changes: Partial<DrawnProposal>, gesture?: object): void =>
    changeProposal(index, changes, gesture);
  const [wanted, setWanted] = useState<Measure>('heightFt');
  const measure = (Object.keys(MEASURES) as Measure[]).find((each) => each in proposal) ?? wanted;
  const setTop = (to: Measure, valueFt: number | undefined, gesture?: object): void => {
    setWanted(to);
    change({ heightFt: undefined, topElevationFt: undefined, [to]: valueFt }, gesture);
  };
  const checkName = (text: string): string | false =>
    text === '' ? 'It needs one.' : isNameTaken(text, key) && 'Another proposal has this name.';
  return (
    <>
      <div class="fields">
        <Field
          label="Name"
          name="proposal-name"
          shape={{}}
          value={name}
          check={checkName}
          onChange={(text) => change({ name: text })}
          isWide={role === 'building'}
        />
        {role !== 'building' && (
          <Field
            label="Swing of its jib, ft"
            name="proposal.radiusFt"
            shape={shapeAt('proposals.radiusFt')}
            value={radiusFt}
            assumed={role === 'crane' ? 'up to 300; 0 for a mast' : 'none'}
            isLive
            onChange={(valueFt, gesture) => change({ role: 'crane', radiusFt: valueFt }, gesture)}
          />
        )}
        <Field
          label="Height, ft"
          name="proposal.topFt"
          shape={shapeAt(`proposals.${measure}`)}
          value={proposal[measure]}
          isLive
          onChange={(valueFt, gesture) => setTop(measure, valueFt, gesture)}
        />
        <Field<Measure>
          label="Measured"
          name="proposal-measure"
          shape={{ enum: Object.keys(MEASURES), isRequired: true }}
          titles={MEASURES}
          value={measure}
          onChange={(to) => setTop(to!, proposal[measure])}
        />
      </div>
      <div class="row">
        <Section id="points" title={points.length > 1 ? 'Corners' : 'Position'}>
          <div class="fields">
            {points.map((point, i) =>
              (['lat', 'lon'] as const).map((axis) => (
                <Field
                  label={`${axis === 'lat' ? 'Latitude' : 'Longitude'}${points.length > 1 ? ` ${i + 1}` : ''}`}
                  name={`points.${i}.${axis}`}
                  shape={shapeAt(`proposals.points.${axis}`)}
                  value={point[axis]}
                  check={(text) => text === '' && 'It needs one.'}
                  onChange={(value) => change({ points: points.with(i, { ...point, [axis]: value }) })}
                />
              )),
            )}
          </div>
        </Section>
        <button class="link" onClick={deleteSelected}>
          Delete
        </button>
      </div>
    </>
  );
}

export function ProposalsPage(): VNode {
  return (
    <>
      <div class="actions">
        {(Object.keys(TOOLS) as Tool[]).map((each) => (
          <button
            aria-pressed={tool.value === each}
            disabled={!subject.value}
            onClick={() => (tool.value = tool.value === each ? undefined : each)}
          >
            {TOOLS[each]}
          </button>
        ))}
      </div>
      {!proposals.value.some(({ key }) => key === selected.value) && (
        <p>
          <small>
            Add a proposal to check it against every runway and ILS, or drop a drawing and set it to proposed.
            A click on the map gives the height limit there.
          </small>
        </p>
      )}
      <NotStudied review={review.value} />
      <ProposalList
        proposals={proposals.value}
        review={review.value}
        fieldsOf={(shown) => shown.drawn && <ProposalFields key={shown.key} shown={shown} />}
      />
    </>
  );
}
