import {
  AIRCRAFT_SIZES,
  CATEGORIES,
  DESIGN_GROUPS,
  GLIDE_SLOPE_TYPES,
  LOCALIZER_ARRAYS,
} from '../../criteria/vocabulary.js';
import type { Point } from '../../geo/shapes.js';
import type { Result } from '../../results/result.js';
import type { MovingFacility } from '../../run/preview.js';
import type { Study } from '../../study/schema.js';
import { positionOf } from '../../write/places.js';
import { spaced } from '../../write/verdict.js';
import { choice, el } from '../dom.js';
import type { Editor } from './editor.js';
import { moveLocalizer, moveMast } from './moves.js';
import { studyIn } from './plan.js';

interface Control {
  title: string;
  moves: readonly MovingFacility[];
  /** Choices, or the step of a number. */
  options: readonly string[] | number;
  /** Half a row. Otherwise a third. */
  size?: 'half';
  /** For a number that may be left empty. */
  whenEmpty?: { help: string; placeholder(result: Result): string };
  /** Undefined turns the field off. `study` is as the user gave it, without defaults. */
  read(result: Result, study: Study): string | number | undefined;
  write(study: Study, value: never, result: Result): Study;
}

const BOTH = ['glide-slope', 'localizer'] as const;
type Spec<Key extends keyof Study> = NonNullable<Study[Key]>;

function placeControl(title: string, facility: MovingFacility, axis: 0 | 1): Control {
  const pointIn = (result: Result): Point | undefined => positionOf(result.layers.facilities, facility);
  return {
    title,
    moves: [facility],
    options: 10,
    read: (result) => pointIn(result) && Math.round(pointIn(result)![axis]),
    write: (study, value: number, result) =>
      (facility === 'localizer' ? moveLocalizer : moveMast)(
        study,
        result.study,
        pointIn(result)!.with(axis, value) as unknown as Point,
      ),
  };
}

/** A mast's height belongs to its type and angle, so a change of either lets it follow. */
const withPath = (study: Study, change: Spec<'glideSlope'>): Study => ({
  ...study,
  glideSlope: { ...study.glideSlope, mastHeightFt: undefined, ...change },
});

const CONTROLS: Control[] = [
  {
    title: 'Category',
    moves: BOTH,
    options: CATEGORIES,
    read: ({ category }) => category,
    write: (study, category: Study['category']) => ({ ...study, category }),
  },
  {
    title: 'Aircraft',
    moves: BOTH,
    options: AIRCRAFT_SIZES,
    read: ({ study }) => study.aircraft?.size,
    write: (study, size: Spec<'aircraft'>['size']) => ({ ...study, aircraft: { ...study.aircraft, size } }),
  },
  {
    title: 'Design group',
    moves: BOTH,
    options: DESIGN_GROUPS,
    read: ({ study }) => study.aircraft?.designGroup,
    write: (study, designGroup: Spec<'aircraft'>['designGroup']) => ({
      ...study,
      aircraft: { ...study.aircraft, designGroup },
    }),
  },
  {
    title: 'Glide slope type',
    size: 'half',
    moves: ['glide-slope'],
    options: [...GLIDE_SLOPE_TYPES, 'none'],
    read: ({ figures }) => figures.glideSlope?.type ?? 'none',
    write: (study, type: Spec<'glideSlope'>['type'] | 'none') =>
      type === 'none' ? { ...study, glideSlope: null } : withPath(study, { type }),
  },
  {
    title: 'Localizer array',
    size: 'half',
    moves: ['localizer'],
    options: LOCALIZER_ARRAYS,
    read: ({ study }) => study.localizer?.array,
    write: (study, array: Spec<'localizer'>['array']) => ({
      ...study,
      localizer: { ...study.localizer, array },
    }),
  },
  {
    title: 'Angle, °',
    size: 'half',
    moves: ['glide-slope'],
    options: 0.05,
    read: ({ figures }) => figures.glideSlope?.angleDeg,
    write: (study, angleDeg: number) => withPath(study, { angleDeg }),
  },
  {
    title: 'Pedestal, ft',
    size: 'half',
    moves: ['glide-slope'],
    options: 0.5,
    read: ({ figures }, study) => (figures.glideSlope ? (study.glideSlope?.pedestalFt ?? '') : undefined),
    write: (study, pedestalFt: number | undefined) => ({
      ...study,
      glideSlope: { ...study.glideSlope, pedestalFt },
    }),
    whenEmpty: {
      help: 'How far the ground at the mast steps down from the runway. Leave it empty to measure it from the DEM.',
      placeholder: ({ dems }) => (dems.length > 0 ? 'from the DEM' : 'no DEM to show it'),
    },
  },
  placeControl('Mast along, ft', 'glide-slope', 0),
  placeControl('Mast right, ft', 'glide-slope', 1),
  placeControl('Localizer along, ft', 'localizer', 0),
];

/** The choices that an engineer tries, and the keyboard's way to move a facility. */
export class Controls {
  readonly element = el('div', { className: 'fields', hidden: true });
  private readonly inputs: (HTMLInputElement | HTMLSelectElement)[];
  /** A number half typed is not overwritten. */
  private typing: HTMLElement | undefined;

  constructor(private readonly editor: Editor) {
    this.inputs = CONTROLS.map(({ title, moves, options, write, size, whenEmpty }) => {
      const set = (value: string | number | undefined): void =>
        editor.edit((study) => write(study, value as never, editor.result!), moves);
      const input: HTMLInputElement | HTMLSelectElement =
        typeof options === 'number'
          ? el('input', {
              type: 'number',
              step: String(options),
              onchange: () => (input.value === '' ? whenEmpty && set(undefined) : set(Number(input.value))),
            })
          : choice(Object.fromEntries(options.map((option) => [option, spaced(option)])), set);
      input.ariaLabel = title;
      input.addEventListener('input', () => (this.typing = input));
      for (const type of ['change', 'blur']) input.addEventListener(type, () => (this.typing = undefined));
      this.element.append(el('label', { className: size ?? '', title: whenEmpty?.help ?? '' }, title, input));
      return input;
    });
  }

  follow(): void {
    const { result, draft } = this.editor;
    this.element.hidden = !result;
    if (!result) return;
    this.inputs.forEach((input, i) => {
      const { read, whenEmpty } = CONTROLS[i]!;
      const value = read(result, studyIn(draft!));
      if (whenEmpty) input.setAttribute('placeholder', whenEmpty.placeholder(result));
      input.disabled = value === undefined;
      if (input !== this.typing) input.value = String(value ?? '');
    });
  }
}
