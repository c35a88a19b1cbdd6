import { messageOf } from '../../base/errors.js';
import { count } from '../../base/format.js';
import type { MovingFacility } from '../../run/preview.js';
import type { FacilitySearch, RankedSite } from '../../search/index.js';
import { describeSite } from '../../write/verdict.js';
import { button, el } from '../dom.js';
import type { Shell } from '../shell.js';
import type { Editor } from './editor.js';
import { studyIn } from './plan.js';

export class SearchPage {
  readonly element: HTMLElement;
  private readonly results = el('div');
  /** The system that the results are for. */
  private searched: number | undefined;
  private readonly start = button('Find the best sites', () => void this.search());

  constructor(
    private readonly editor: Editor,
    private readonly shell: () => Shell,
  ) {
    const about = el(
      'p',
      {},
      'Tries both sides, every allowed offset, the TCH range and each type, on the DEM. Choose a site to move there.',
    );
    this.element = el(
      'div',
      { className: 'page' },
      el('div', { className: 'actions' }, this.start),
      about,
      this.results,
    );
  }

  /** One system's sites must not be offered to another. */
  follow(): void {
    if (this.searched === undefined || this.searched === this.editor.draft!.system) return;
    this.searched = undefined;
    this.results.replaceChildren();
    this.shell().showLayers({ suitability: { type: 'FeatureCollection', features: [] } });
  }

  private async search(): Promise<void> {
    const { editor } = this;
    if (!editor.result) return editor.say('Open a study or an airport with an ILS first.');
    this.start.disabled = true;
    try {
      await editor.upToDate();
      const draft = editor.draft!;
      const { glideSlope, localizer, suitability, warnings } = await editor.client.call(
        draft.files,
        'search',
        draft.system,
        studyIn(draft),
      );
      if (editor.draft!.system !== draft.system) return;
      this.searched = draft.system;
      this.shell().showLayers({ suitability });
      this.results.replaceChildren(
        ...(glideSlope ? this.list('glide-slope', glideSlope) : []),
        ...this.list('localizer', localizer),
      );
      editor.say(warnings.join(' '));
    } catch (error) {
      editor.say(messageOf(error));
    } finally {
      this.start.disabled = false;
      editor.status.value = '';
    }
  }

  private list(facility: MovingFacility, { tried, best, rejected }: FacilitySearch): HTMLElement[] {
    const item = (site: RankedSite): HTMLElement =>
      el(
        'button',
        { type: 'button', className: 'finding candidate', onclick: () => this.goTo(facility, site) },
        el('b', {}, `${site.rank}. ${describeSite(site, this.editor.result!.runway.lengthFt)}`),
        el('p', {}, site.reasons.join(' ')),
        el('small', {}, `Score ${site.score}; lower is better`),
      );
    const none =
      best.length === 0
        ? rejected.map(({ reason, count: dropped }) => el('p', {}, `${dropped} dropped: ${reason}`))
        : [];
    return [
      el(
        'h3',
        {},
        `${facility === 'localizer' ? 'Localizer' : 'Glide slope'}, of ${count(tried, 'candidate')}`,
      ),
      ...best.map(item),
      ...none,
    ];
  }

  private goTo(facility: MovingFacility, { study: there, alongFt, rightFt }: RankedSite): void {
    const key = facility === 'localizer' ? 'localizer' : 'glideSlope';
    this.editor.edit((study) => ({ ...study, [key]: there[key] }), [facility]);
    const { view } = this.shell();
    view.zoomTo(view.toMap([alongFt, rightFt]));
  }
}
