/** The states to go back and forward to. The present one is kept by the caller. */
export class EditHistory<State> {
  private past: State[] = [];
  private future: State[] = [];
  private gesture: object | undefined;

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** Notes the state before an edit. Edits in a row with one `gesture`, such as a drag, are undone together. */
  record(before: State, gesture?: object): void {
    if (!gesture || gesture !== this.gesture) this.past.push(before);
    this.gesture = gesture;
    this.future = [];
  }

  undo(present: State): State | undefined {
    return this.step(this.past, this.future, present);
  }

  redo(present: State): State | undefined {
    return this.step(this.future, this.past, present);
  }

  /** Forgets the latest state that matches, and all after it, as when the edits made from it were refused. */
  forgetSince(matches: (state: State) => boolean): void {
    const index = this.past.findLastIndex(matches);
    if (index >= 0) this.past.length = index;
    this.gesture = undefined;
  }

  private step(from: State[], to: State[], present: State): State | undefined {
    this.gesture = undefined;
    if (from.length > 0) to.push(present);
    return from.pop();
  }
}
