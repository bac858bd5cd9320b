// Turns the edits of the table into steps of the history, one by one and in order.

import type { Editor } from "./editor";
import type { Engine } from "./engine";
import { inputOf, type State } from "./state";

export class Spelling {
  /** The tables that are still to become texts. The first is with the module. */
  private queue: number[][] = [];
  private isChanging = false;
  /** It is kept once the last edit is a part of the state, or has been overtaken. */
  done = Promise.resolve();

  constructor(
    private readonly engine: Engine,
    private readonly editor: Editor,
    private readonly onFailure: () => void,
  ) {}

  /** Whether the table has edits that the state has not. */
  get isAhead(): boolean {
    return this.queue.length > 0;
  }

  add(images: number[]): void {
    this.queue.push(images);
    if (this.queue.length === 1) {
      this.done = this.work(this.queue);
    }
  }

  /** Says whether the table has made the change that has just come. Any other overtakes its edits. */
  ownsChange(): boolean {
    if (!this.isChanging) {
      this.queue = [];
    }
    return this.isChanging;
  }

  private async work(queue: number[][]): Promise<void> {
    for (let images = queue[0]; images !== undefined; images = queue[0]) {
      const { state } = this.editor;
      // A module that has failed is started again, and so gets a second try.
      const changed = (await this.spell(state, images)) ?? (await this.spell(state, images));
      if (queue !== this.queue) {
        return;
      }
      if (changed === null) {
        this.queue = [];
        this.onFailure();
        return;
      }
      queue.shift();
      this.isChanging = true;
      this.editor.change(changed);
      this.isChanging = false;
    }
  }

  private async spell(state: State, images: number[]): Promise<Partial<State> | null> {
    if (state !== this.editor.state) {
      return null;
    }
    const input = inputOf({ ...state, degree: "" });
    const spelled = await this.engine.ask("table", { kind: "spell", input, images });
    if (spelled === null || "refusal" in spelled) {
      return null;
    }
    const { text, form, degree } = spelled.value;
    // A degree that the visitor has typed stays theirs while it is right.
    if (!state.isDegreeFilled && Number(state.degree) === images.length) {
      return { text, form };
    }
    return { text, form, degree: degree === null ? "" : String(degree), isDegreeFilled: degree !== null };
  }
}
