// The script of the workbench.
import type { ServedStudy } from '../../node/view-server.js';
import { el } from '../dom.js';
import { Shell } from '../shell.js';
import { Controls } from './controls.js';
import { Editor } from './editor.js';
import type { FileSet } from './files.js';
import { FilesPage } from './files-page.js';
import { Handles } from './handles.js';
import { headroomAt } from './headroom.js';
import { Intake } from './intake.js';
import { SearchPage } from './search-page.js';

const served = JSON.parse(document.getElementById('served-study')!.textContent) as ServedStudy | null;
const files: FileSet = { dropped: {}, served: served?.files ?? [], origin: location.origin, version: 0 };

const editor: Editor = new Editor(
  () => shell,
  () => [controls, handles, filesPage].forEach((part) => part.follow()),
);
const controls = new Controls(editor);
const filesPage = new FilesPage(editor, new Intake(editor, files));
const shell: Shell = new Shell({
  pages: { Files: filesPage.element, Search: new SearchPage(editor, () => shell).element },
  tools: el('div', { className: 'tools' }, controls.element, editor.message),
  openChart: 'Ground profile',
  onClick: (coordinate) => editor.result && headroomAt(editor, shell.view.toFrame(coordinate)),
});
const handles = new Handles(shell.view, editor);
shell.view.element.append(editor.status);
addEventListener('beforeunload', (event) => editor.isDirty && event.preventDefault());

if (served) void editor.tryOut({ study: served.study, files });
else shell.showPage('Files');
