// The draft being edited, its history, and the runs that follow each change.
import { messageOf } from '../../base/errors.js';
import type { Result } from '../../results/result.js';
import type { MovingFacility } from '../../run/preview.js';
import type { DrawnProposal, Study } from '../../study/schema.js';
import { el } from '../dom.js';
import type { Shell } from '../shell.js';
import { Client } from './client.js';
import { Display } from './display.js';
import { EditHistory } from './history.js';
import { isAirportFile, runKeyOf, studyIn, withStudyChanged, type Draft } from './plan.js';

/** A pause this long in the edits starts the whole run. */
const SETTLE_MS = 350;

export class Editor {
  readonly message = el('p', { className: 'message', role: 'alert', hidden: true });
  readonly status = el('output', { className: 'status' });
  readonly client = new Client(
    ({ stage, fraction }) =>
      (this.status.value = `${stage}${fraction === undefined ? '…' : ` ${Math.floor(100 * fraction)}%`}`),
  );
  readonly history = new EditHistory<Draft>();
  readonly display: Display;
  /** The latest edit. Undefined until a study has run. */
  draft: Draft | undefined;
  /** Whether there are edits that were not saved. */
  isDirty = false;
  /** Whether the run on screen is older than the draft. */
  isBehind = false;
  /** The last draft that the worker accepted, to go back to. */
  private sound: Draft | undefined;
  private shadedKey = '';
  private edits = 0;
  private readonly moved = new Set<MovingFacility>();
  private previewing: Promise<void> | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private running: Promise<string | undefined> = Promise.resolve(undefined);

  /** `onShown` follows each new result, and `onEdited` each new draft or result. */
  constructor(
    private readonly shell: () => Shell,
    private readonly listeners: { onShown(): void; onEdited(): void },
  ) {
    this.display = new Display(shell);
  }

  get result(): Result | undefined {
    return this.display.result;
  }

  get proposals(): readonly DrawnProposal[] {
    return this.draft?.plan.proposals ?? [];
  }

  say(text: string | undefined): void {
    this.message.hidden = !text;
    this.message.textContent = text ?? '';
  }

  /** Runs a whole new draft, and takes it up only if it runs. Gives the message where it does not. */
  async tryOut(draft: Draft): Promise<string | undefined> {
    clearTimeout(this.timer);
    const failure = await this.runWhole(draft, ++this.edits, 'new');
    this.say(failure);
    // Edits that were waiting for their run still need it.
    if (failure && this.isBehind) this.settle(0);
    return failure;
  }

  /**
   * Changes the system on screen, and shows the moved facilities at once. The rest follows when the edits pause,
   * unless they are `unfinished`. Edits with one `gesture` are undone together.
   */
  edit(
    change: (study: Study) => Study,
    moved: readonly MovingFacility[],
    { unfinished = false, gesture }: { unfinished?: boolean; gesture?: object } = {},
  ): void {
    if (!this.draft) return;
    const changed = withStudyChanged(this.draft, change);
    // A preview knows less than the whole run that is on screen.
    if (!this.isBehind && runKeyOf(changed) === runKeyOf(this.draft)) return;
    this.history.record(this.draft, gesture);
    this.takeUp(changed);
    for (const facility of moved) this.moved.add(facility);
    this.previewing ??= this.preview().finally(() => (this.previewing = undefined));
    if (unfinished) clearTimeout(this.timer);
  }

  /** Changes what belongs to the whole airport. */
  editAirport(change: Pick<Study, 'dem' | 'features' | 'proposals'>, gesture?: object): void {
    if (!this.draft) return;
    this.history.record(this.draft, gesture);
    this.takeUp({ ...this.draft, plan: { ...this.draft.plan, ...change } });
  }

  step(way: 'undo' | 'redo'): void {
    const draft = this.draft && this.history[way](this.draft);
    if (!draft) return;
    // Only a change to a system has to bring that system back on screen.
    const isSameRun = runKeyOf(draft) === runKeyOf(this.draft!);
    const shownSystem = this.draft!.system;
    this.takeUp(isSameRun ? { ...draft, system: shownSystem } : draft, 0);
    if (this.draft!.system === shownSystem || !this.display.places.includes(draft.system)) return;
    this.display.showSystem(draft.system);
    this.announce();
  }

  async showSystem(system: number): Promise<void> {
    await this.upToDate();
    this.draft = { ...this.draft!, system };
    this.display.showSystem(system);
    this.announce();
  }

  /** Waits until the result is that of the latest edit. */
  async upToDate(): Promise<void> {
    clearTimeout(this.timer);
    if (this.isBehind) await this.catchUp();
  }

  private takeUp(draft: Draft, delayMs = SETTLE_MS): void {
    const needsRun = runKeyOf(draft) !== runKeyOf(this.draft!);
    this.draft = draft;
    this.isDirty = true;
    this.say(undefined);
    if (needsRun) {
      this.edits++;
      this.isBehind = true;
      this.status.value = 'Surfaces and prediction to follow…';
      this.settle(delayMs);
    } else if (this.isBehind) this.settle(delayMs);
    this.listeners.onEdited();
  }

  private settle(delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.catchUp(), delayMs);
  }

  private async catchUp(): Promise<void> {
    await this.previewing;
    const edit = this.edits;
    const failure = await this.runWhole(this.draft!, edit, 'edited');
    if (!failure || edit !== this.edits) return;
    const [sound, { proposals }] = [this.sound!, this.draft!.plan];
    this.draft = { ...sound, plan: { ...sound.plan, proposals } };
    this.history.forgetSince((draft) => runKeyOf(draft) === runKeyOf(sound));
    await this.runWhole(this.draft, ++this.edits, 'edited');
    this.say(`That change was undone. ${failure}`);
  }

  /** One request at a time, always for the latest edit, so that a drag never builds a queue. */
  private async preview(): Promise<void> {
    for (const facility of this.moved) {
      this.moved.delete(facility);
      const [start, draft] = [performance.now(), this.draft!];
      try {
        const preview = await this.client.call(
          draft.files,
          'preview',
          draft.system,
          studyIn(draft),
          facility,
        );
        this.display.showPreview(preview, facility);
        this.announce();
        this.shell().view.map.once('postrender', () => performance.measure('redraw', { start }));
      } catch (error) {
        this.say(messageOf(error));
      }
    }
  }

  private announce(): void {
    this.listeners.onShown();
    this.listeners.onEdited();
  }

  /** A `new` draft comes from a file that was opened or dropped. An `edited` one is the draft already. */
  private runWhole(draft: Draft, edit: number, kind: 'new' | 'edited'): Promise<string | undefined> {
    const drawnBefore = this.draft?.plan.proposals;
    const run = async (): Promise<string | undefined> => {
      if (edit !== this.edits || (kind === 'edited' && !this.isBehind)) return undefined;
      const { plan, files } = draft;
      const shadedKey = JSON.stringify([files.version, plan.dem, plan.lidar]);
      const isShaded = shadedKey === this.shadedKey;
      // An airport may open with a system that cannot be studied, but no edit may spoil the one on screen.
      const isRequired = !isAirportFile(plan) || (kind === 'edited' && this.result !== undefined);
      this.status.value = 'Running…';
      try {
        const { result, hillshades, notices, places } = await this.client.call(
          files,
          'run',
          plan,
          isRequired ? draft.system : undefined,
          !isShaded,
        );
        if (edit !== this.edits) return undefined;
        if (kind === 'new' && this.draft) this.history.record(this.draft);
        const system = places.includes(draft.system) ? draft.system : (places[0] ?? 0);
        // Proposals may have been drawn while this ran.
        const latest = this.draft?.plan.proposals;
        const proposals = plan.proposals === drawnBefore ? latest : plan.proposals;
        this.draft = this.sound = { ...draft, plan: { ...plan, proposals }, system };
        this.isBehind = false;
        this.display.showRun({ ...result, warnings: [...notices, ...result.warnings] }, places, system);
        this.announce();
        if (!isShaded) await this.shell().view.backdrop.showHillshades(hillshades);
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
