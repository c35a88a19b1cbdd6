// Which system is on screen, undo and redo, and saving. The same actions have keys.
import type { VNode } from 'preact';
import { view } from '../map-view.js';
import { SystemPicker } from '../shell.js';
import { checked, state } from './answers.js';
import { runwaysOf } from './plan.js';
import { deleteSelected } from './proposals.js';
import { saveReport, saveWork } from './save.js';
import { isSaved, isStored } from './storage.js';
import { changeWork, present, step, work } from './work.js';

export function Toolbar(): VNode {
  const { past, future } = work.value;
  const [draft, run] = [present.value, checked.value];
  const names = runwaysOf(draft.plan).map(
    ({ id }, i) => id ?? run?.review.systems[run.places.indexOf(i)]?.system ?? `no. ${i + 1}`,
  );
  const kept = isStored.value ? 'Kept in this browser, not saved' : 'Not saved';
  return (
    <>
      <SystemPicker
        names={names}
        chosen={draft.system}
        onChosen={(system) => changeWork({ present: { ...draft, system } })}
      />
      <small class="kept">{!isSaved.value && kept}</small>
      <button title="Ctrl+Z" disabled={past.length === 0} onClick={() => step('undo')}>
        Undo
      </button>
      <button title="Ctrl+Y or Ctrl+Shift+Z" disabled={future.length === 0} onClick={() => step('redo')}>
        Redo
      </button>
      <button
        title="A zip of the study and its files, which the command runs as it stands (Ctrl+S)"
        onClick={() => void saveWork()}
      >
        Save
      </button>
      <button
        class="primary"
        title="A zip of the report, the map and the layers"
        disabled={state.value === 'empty'}
        onClick={() => void saveReport()}
      >
        Save the report
      </button>
    </>
  );
}

export function listenToKeys(): void {
  addEventListener('keydown', (event) => {
    const [key, target] = [event.key.toLowerCase(), event.target as HTMLElement];
    const isOnMap = target === view.map.getTargetElement() || target.matches('.pin[aria-current=true]');
    if ((key === 'delete' || key === 'backspace') && isOnMap) return deleteSelected();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || event.defaultPrevented) return;
    if (key === 's') {
      event.preventDefault();
      // Leaving a field makes an edit of what was typed in it.
      target.blur();
      target.focus();
      void saveWork();
    } else if ((key === 'z' || key === 'y') && !target.closest('form')) {
      event.preventDefault();
      step(key === 'y' || event.shiftKey ? 'redo' : 'undo');
    }
  });
}
