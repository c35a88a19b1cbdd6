// The proposals on screen: which one is selected, the edits to the drawn ones, and their answers.
import { messageOf } from '../../base/errors.js';
import type { LatLon } from '../../geo/shapes.js';
import type { ProposalAnswer, Review } from '../../review/review-result.js';
import type { DrawnProposal } from '../../study/schema.js';
import type { Editor } from './editor.js';

export type Judgment =
  { kind: 'waiting' } | { kind: 'answered'; answer: ProposalAnswer } | { kind: 'refused'; reason: string };

/** A drawn proposal by its place in the plan, or one from a file by its place in the review. */
export interface ProposalPlace {
  list: 'drawn' | 'file';
  index: number;
}

/** A crane is placed as a mast, and gets its own role with its swing. */
export type ToolRole = Exclude<DrawnProposal['role'], 'crane'>;

export const NEW_NAMES: Record<ToolRole, string> = { obstacle: 'Crane', building: 'Building' };

export class Proposals {
  selected: ProposalPlace | undefined;
  private judgments = new WeakMap<DrawnProposal, Judgment>();
  /** By place: the latest answers, which stay on screen until those for the next step of a drag come. */
  private latest: Judgment[] = [];
  private review: Review | undefined;
  private drawnCount = 0;
  private isJudging = false;

  /** `onChange` follows each change of the proposals, their answers or the selection. */
  constructor(
    private readonly editor: Editor,
    private readonly onChange: () => void,
  ) {}

  get drawn(): readonly DrawnProposal[] {
    return this.editor.proposals;
  }

  get fromFiles(): readonly ProposalAnswer[] {
    return this.review?.proposals ?? [];
  }

  get selectedDrawn(): DrawnProposal | undefined {
    return this.selected?.list === 'drawn' ? this.drawn[this.selected.index] : undefined;
  }

  /** Whether every drawn proposal has the answer for where it is now. */
  get isUpToDate(): boolean {
    return this.drawn.every((proposal) => this.judgments.has(proposal));
  }

  judgmentOf({ list, index }: ProposalPlace): Judgment {
    if (list === 'file') return { kind: 'answered', answer: this.fromFiles[index]! };
    return this.judgments.get(this.drawn[index]!) ?? this.latest[index] ?? { kind: 'waiting' };
  }

  select(place: ProposalPlace | undefined): void {
    this.selected = place;
    this.onChange();
  }

  /** It starts with no height, since any height that we chose would get a verdict of its own. */
  add(role: ToolRole, points: LatLon[]): void {
    let number = 1;
    while (this.drawn.some(({ name }) => name === `${NEW_NAMES[role]} ${number}`)) number++;
    this.editor.editAirport({
      proposals: [...this.drawn, { name: `${NEW_NAMES[role]} ${number}`, role, points }],
    });
    this.select({ list: 'drawn', index: this.drawn.length - 1 });
  }

  changeSelected(change: Partial<DrawnProposal>, gesture?: object): void {
    const proposal = this.selectedDrawn;
    if (proposal)
      this.editor.editAirport(
        { proposals: this.drawn.with(this.selected!.index, { ...proposal, ...change }) },
        gesture,
      );
  }

  deleteSelected(): void {
    if (!this.selectedDrawn) return;
    const left = this.drawn.toSpliced(this.selected!.index, 1);
    this.editor.editAirport({ proposals: left.length > 0 ? left : undefined });
  }

  /** Catches up with the editor. */
  follow(): void {
    const { review } = this.editor.display;
    if (review !== this.review) {
      this.judgments = new WeakMap();
      this.latest = [];
      if (this.selected?.list === 'file' && review?.proposals.length !== this.fromFiles.length)
        this.selected = undefined;
      this.review = review;
    }
    // Places shift when a proposal comes or goes.
    if (this.drawn.length !== this.drawnCount) [this.selected, this.latest] = [undefined, []];
    this.drawnCount = this.drawn.length;
    if (!this.isJudging) void this.judgeAll();
    this.onChange();
  }

  /** One request at a time, always for the latest edit, so that a drag never builds a queue. */
  private async judgeAll(): Promise<void> {
    const { editor } = this;
    this.isJudging = true;
    for (;;) {
      const { judgments, latest, drawn } = this;
      const index = drawn.findIndex((proposal) => !judgments.has(proposal));
      if (index < 0) break;
      const judgment = await editor.client.call(editor.draft!.files, 'judge', drawn[index]!).then(
        (answer): Judgment => ({ kind: 'answered', answer }),
        (error: unknown): Judgment => ({ kind: 'refused', reason: messageOf(error) }),
      );
      judgments.set(drawn[index]!, (latest[index] = judgment));
      this.onChange();
    }
    this.isJudging = false;
  }
}
