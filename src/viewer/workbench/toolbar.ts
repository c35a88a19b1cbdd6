// Which system is on screen, undo and redo, and saving.
import { button, el } from '../dom.js';
import type { Editor } from './editor.js';
import { savePlan } from './save.js';

export class Toolbar {
  private readonly systems = el('select', {
    ariaLabel: 'System',
    onchange: () => void this.editor.showSystem(Number(this.systems.value)),
  });
  private readonly undo = Object.assign(
    button('↶ Undo', () => this.editor.step('undo')),
    { title: 'Ctrl+Z' },
  );
  private readonly redo = Object.assign(
    button('↷ Redo', () => this.editor.step('redo')),
    { title: 'Ctrl+Y or Ctrl+Shift+Z' },
  );
  private readonly save = Object.assign(
    button('Save', () => void savePlan(this.editor)),
    {
      title: 'Download the study or airport file, with its proposals',
    },
  );
  readonly element = el(
    'div',
    { className: 'toolbar', hidden: true },
    this.systems,
    this.undo,
    this.redo,
    this.save,
  );
  private listed: unknown;

  constructor(private readonly editor: Editor) {
    addEventListener('keydown', (event) => {
      const key = event.key.toLowerCase();
      if (!editor.draft || !(event.ctrlKey || event.metaKey) || event.altKey || !['z', 'y'].includes(key))
        return;
      if (event.defaultPrevented) return;
      event.preventDefault();
      // Leaving a field makes an edit of what was typed in it, and lets it show the value that comes back.
      if (event.target instanceof HTMLInputElement) event.target.blur();
      editor.step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    });
  }

  follow(): void {
    const { display, history, draft } = this.editor;
    const { systems, notStudied } = display.review!;
    this.element.hidden = false;
    [this.undo.disabled, this.redo.disabled] = [!history.canUndo, !history.canRedo];
    if (this.listed !== systems)
      this.systems.replaceChildren(
        ...systems.map(({ system }, i) =>
          el('option', { value: String(display.places[i]) }, `ILS of runway ${system}`),
        ),
        ...notStudied.map(({ system }) => el('option', { disabled: true }, `${system}: not studied`)),
      );
    this.listed = systems;
    this.systems.value = String(draft!.system);
    this.systems.hidden = this.systems.length < 2;
  }
}
