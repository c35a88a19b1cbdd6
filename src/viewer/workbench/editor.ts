// The study being edited, and the runs that follow each change.
import { messageOf } from '../../base/errors.js';
import type { Facility, Preview } from '../../run/session.js';
import type { Result } from '../../results/result.js';
import type { Study } from '../../study/schema.js';
import { el } from '../dom.js';
import type { Shell } from '../shell.js';
import { Client } from './client.js';
import type { FileSet } from './files.js';

export interface Draft {
  study: Study;
  files: FileSet;
}

/** A pause this long in the edits starts the whole run. */
const SETTLE_MS = 350;

export class Editor {
  readonly message = el('p', { className: 'message', role: 'alert', hidden: true });
  readonly status = el('output', { className: 'status' });
  readonly client = new Client(
    ({ stage, fraction }) =>
      (this.status.value = `${stage}${fraction === undefined ? '…' : ` ${Math.floor(100 * fraction)}%`}`),
  );
  /** The latest edit. Undefined until a study has run. */
  draft: Draft | undefined;
  result: Result | undefined;
  /** Whether there are edits that were not saved. */
  isDirty = false;
  /** The last draft that the worker accepted, to go back to. */
  private sound: Draft | undefined;
  private shadedKey = '';
  private edits = 0;
  private readonly moved = new Set<Facility>();
  private previewing: Promise<void> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private running: Promise<string | undefined> = Promise.resolve(undefined);

  constructor(
    private readonly shell: () => Shell,
    private readonly onShown: () => void,
  ) {}

  say(text: string | undefined): void {
    this.message.hidden = !text;
    this.message.textContent = text ?? '';
  }

  /** Runs a whole new draft, and takes it up only if it runs. Gives the message where it does not. */
  async tryOut(draft: Draft): Promise<string | undefined> {
    clearTimeout(this.timer);
    const failure = await this.runWhole(draft, ++this.edits);
    this.say(failure);
    // Edits that were waiting for their run still need it.
    if (failure && this.draft && this.draft !== this.sound) this.settle();
    return failure;
  }

  /** Shows the moved facilities at once. The rest follows when the edits pause, unless they are `unfinished`. */
  edit(change: (study: Study) => Study, moved: readonly Facility[], { unfinished = false } = {}): void {
    if (!this.draft) return;
    this.draft = { ...this.draft, study: change(this.draft.study) };
    this.isDirty = true;
    this.edits++;
    this.say(undefined);
    this.status.value = 'Surfaces and prediction to follow…';
    for (const facility of moved) this.moved.add(facility);
    this.previewing ??= this.preview().finally(() => (this.previewing = undefined));
    clearTimeout(this.timer);
    if (!unfinished) this.settle();
  }

  /** Waits until the result is that of the latest edit. */
  async upToDate(): Promise<void> {
    if (this.draft && this.draft !== this.sound) await this.tryOut(this.draft);
  }

  private settle(): void {
    this.timer = setTimeout(async () => {
      await this.previewing;
      const edit = this.edits;
      const failure = await this.runWhole(this.draft!, edit);
      if (!failure || edit !== this.edits) return;
      await this.runWhole(this.sound!, edit);
      this.say(`That change was undone. ${failure}`);
    }, SETTLE_MS);
  }

  /** One request at a time, always for the latest edit, so that a drag never builds a queue. */
  private async preview(): Promise<void> {
    for (const facility of this.moved) {
      this.moved.delete(facility);
      const start = performance.now();
      try {
        this.showPreview(
          await this.client.call(this.draft!.files, 'preview', this.draft!.study, facility),
          facility,
        );
        this.shell().view.map.once('postrender', () => performance.measure('redraw', { start }));
      } catch (error) {
        this.say(messageOf(error));
      }
    }
  }

  private showPreview({ findings, layers, figures, ground, ...rest }: Preview, facility: Facility): void {
    const old = this.result!;
    this.result = {
      ...old,
      ...rest,
      findings: old.findings.map((finding) => findings.find(({ id }) => id === finding.id) ?? finding),
      figures: facility === 'localizer' ? { ...old.figures, localizer: figures.localizer } : figures,
      profiles: { ...old.profiles, ground: ground ?? old.profiles.ground },
      layers: { ...old.layers, ...layers },
    };
    this.shell().show(this.result, layers);
    this.onShown();
  }

  private runWhole(draft: Draft, edit: number): Promise<string | undefined> {
    const run = async (): Promise<string | undefined> => {
      if (edit !== this.edits) return undefined;
      const shadedKey = JSON.stringify([draft.files.version, draft.study.dem, draft.study.runway]);
      this.status.value = 'Running…';
      try {
        const { result, hillshades, notices } = await this.client.call(
          draft.files,
          'run',
          draft.study,
          shadedKey !== this.shadedKey,
        );
        if (edit !== this.edits) return undefined;
        this.draft = this.sound = draft;
        this.result = { ...result, warnings: [...notices, ...result.warnings] };
        this.shell().show(this.result);
        this.onShown();
        if (shadedKey !== this.shadedKey) await this.shell().view.backdrop.showHillshades(hillshades);
        this.shadedKey = shadedKey;
        return undefined;
      } catch (error) {
        return messageOf(error);
      } finally {
        if (edit === this.edits) this.status.value = '';
      }
    };
    return (this.running = this.running.then(run));
  }
}
