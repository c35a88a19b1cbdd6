// The page of the side panel that takes files in, lists them, and saves.
import { baseName } from '../../base/files.js';
import type { DemSpec, FeatureSpec, Role, RunwaySpec, Study } from '../../study/schema.js';
import { button, choice, el } from '../dom.js';
import type { Editor } from './editor.js';
import type { Intake } from './intake.js';
import { isAirportFile } from './plan.js';
import { saveOutputs, savePlan } from './save.js';

const UNITS = { '': 'find the unit', m: 'meters', ft: 'feet', 'us-ft': 'US survey feet' };
// prettier-ignore
const ROLES: Record<Role, string> = {
  obstacle: 'obstacles', building: 'buildings', taxiway: 'taxiways', apron: 'aprons', road: 'roads', railroad: 'railroads', fence: 'fences',
  'power-line': 'power lines', vegetation: 'vegetation', water: 'water', boundary: 'boundary', 'holding-position': 'ILS holding positions',
  'runway-holding-position': 'runway holding positions', crane: 'cranes', solar: 'solar arrays', parcel: 'parcels',
};

const STATUSES = { existing: 'existing', proposed: 'proposed', removed: 'to be removed' };

type FileChange = Pick<Study, 'dem' | 'lidar' | 'features'>;

const unitOf = (value: string): DemSpec['verticalUnit'] => (value || undefined) as DemSpec['verticalUnit'];

function runwayForm(onGiven: (runway: RunwaySpec) => void): HTMLElement {
  const field = (title: string): HTMLLabelElement => el('label', {}, title, el('input', { name: title }));
  const ends = ['Threshold', 'Stop end'].flatMap((end) =>
    ['latitude', 'longitude', 'elevation, ft'].map((part) => field(`${end} ${part}`)),
  );
  const onsubmit = (event: Event): void => {
    event.preventDefault();
    const text = (name: string): string | undefined =>
      String(new FormData(form).get(name)).trim() || undefined;
    // The study's own reader takes coordinates as text, in degrees or in degrees, minutes and seconds.
    const end = (name: string): unknown => ({
      lat: text(`${name} latitude`),
      lon: text(`${name} longitude`),
      elevationFt: text(`${name} elevation, ft`) && Number(text(`${name} elevation, ft`)),
    });
    onGiven({
      id: text('Landing end'),
      ...(text('Threshold latitude') && { threshold: end('Threshold'), stopEnd: end('Stop end') }),
    } as RunwaySpec);
  };
  const form = el(
    'form',
    { onsubmit },
    el('h3', {}, 'Or start from a runway'),
    el('div', { className: 'fields' }, ...ends, field('Landing end')),
    el('button', {}, 'Start'),
  );
  return form;
}

export class FilesPage {
  readonly element: HTMLElement;
  private readonly list = el('div');
  private readonly form: HTMLElement;
  private readonly saving: HTMLElement;
  private readonly saveButton = button('', () => void savePlan(this.editor));

  constructor(
    private readonly editor: Editor,
    intake: Intake,
  ) {
    const picker = el('input', {
      type: 'file',
      multiple: true,
      hidden: true,
      onchange: () => void intake.take([...picker.files!]).finally(() => (picker.value = '')),
    });
    this.form = runwayForm((runway) => void intake.setRunway(runway));
    this.saving = el(
      'div',
      { className: 'actions', hidden: true },
      this.saveButton,
      button('Save layers and report', () => void saveOutputs(editor)),
    );
    this.element = el(
      'div',
      { className: 'page' },
      this.saving,
      el('h3', {}, 'Add files'),
      el(
        'p',
        {},
        'Drop a study, an airport file, GeoTIFF DEMs, zipped shapefiles or other feature files anywhere on this page. They stay on your computer.',
      ),
      el(
        'div',
        { className: 'actions' },
        button('Choose files…', () => picker.click()),
        el(
          'label',
          {},
          'DEM heights: ',
          choice(UNITS, (unit) => (intake.verticalUnit = unitOf(unit))),
        ),
      ),
      ...[picker, this.form, this.list],
    );
    addEventListener('dragover', (event) => {
      event.preventDefault();
      document.body.classList.add('dropping');
    });
    addEventListener(
      'dragleave',
      ({ relatedTarget }) => relatedTarget ?? document.body.classList.remove('dropping'),
    );
    addEventListener('drop', (event) => {
      event.preventDefault();
      document.body.classList.remove('dropping');
      if (event.dataTransfer?.files.length) void intake.take([...event.dataTransfer.files]);
    });
  }

  follow(): void {
    const { plan } = this.editor.draft!;
    const { dem = [], lidar = [], features = [] } = plan;
    this.saveButton.textContent = isAirportFile(plan) ? 'Save airport file' : 'Save study';
    [this.form.hidden, this.saving.hidden] = [true, false];
    const row = (path: string, selects: HTMLElement[], without: FileChange): HTMLElement =>
      el(
        'div',
        { className: 'file', title: path },
        el('span', {}, baseName(path)),
        ...selects,
        button('Remove', () => this.change(without)),
      );
    this.list.replaceChildren(
      el('h3', {}, dem.length > 0 ? 'Terrain, the first with a value wins' : 'No terrain yet'),
      ...dem.map((spec, i) =>
        row(
          spec.path,
          [
            choice(
              UNITS,
              (unit) => this.change({ dem: dem.with(i, { ...spec, verticalUnit: unitOf(unit) }) }),
              spec.verticalUnit ?? '',
            ),
          ],
          { dem: dem.toSpliced(i, 1) },
        ),
      ),
      ...(lidar.length > 0 ? [el('h3', {}, 'Lidar')] : []),
      ...lidar.map(({ path }, i) => row(path, [], { lidar: lidar.toSpliced(i, 1) })),
      el('h3', {}, features.length > 0 ? 'Features' : 'No features yet'),
      ...features.map((spec, i) =>
        row(
          spec.path,
          [
            choice(
              ROLES,
              (role) => this.change({ features: features.with(i, { ...spec, role: role as Role }) }),
              spec.role,
            ),
            choice(
              STATUSES,
              (status) =>
                this.change({
                  features: features.with(i, { ...spec, status: status as FeatureSpec['status'] }),
                }),
              spec.status ?? 'existing',
            ),
          ],
          { features: features.toSpliced(i, 1) },
        ),
      ),
    );
  }

  private change(change: FileChange): void {
    this.editor.editAirport(change);
  }
}
