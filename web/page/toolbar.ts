// Undo and Redo, the link, and files.

import { copy } from "./clipboard";
import { byId, onClick } from "./dom";
import type { Editor } from "./editor";
import type { Engine } from "./engine";
import { save, stateOf } from "./files";
import { linkTo } from "./link";

/** What the visitor has put into the table, and the state has not yet. */
export interface Draft {
  exists(): boolean;
  /** Takes back a cell that cannot be an image. Says whether there was one. */
  dropFaulty(): boolean;
  /** Makes it part of the state. */
  finish(): Promise<void>;
}

export class Toolbar {
  private readonly remark = byId("toolbar-remark", HTMLElement);

  constructor(
    private readonly editor: Editor,
    private readonly engine: Engine,
    private readonly draft: Draft,
  ) {
    const chooser = byId("file", HTMLInputElement);
    onClick("undo", () => void this.undo());
    onClick("redo", () => void this.redo());
    onClick("copy-link", () => void this.copyLink());
    onClick("open", () => {
      chooser.click();
    });
    onClick("save", () => void draft.finish().then(() => save(editor.state, engine)));
    chooser.addEventListener("change", () => {
      void this.open([...(chooser.files ?? [])]);
      // The same file may be chosen again.
      chooser.value = "";
    });
    addEventListener("keydown", (event) => {
      this.onKey(event);
    });
    // These come before the editor's own, which would put the file into the text.
    for (const kind of ["dragover", "drop"] as const) {
      addEventListener(kind, this.onDrag.bind(this), { capture: true });
    }
  }

  show(): void {
    byId("undo", HTMLButtonElement).disabled = !this.editor.canUndo && !this.draft.exists();
    byId("redo", HTMLButtonElement).disabled = !this.editor.canRedo;
    this.remark.replaceChildren();
  }

  /** The keys work wherever the focus is, since there is only one history. */
  private onKey(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) {
      return;
    }
    event.preventDefault();
    void (key === "z" && !event.shiftKey ? this.undo() : this.redo());
  }

  private onDrag(event: DragEvent): void {
    if (event.dataTransfer?.types.includes("Files") !== true) {
      return;
    }
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") {
      void this.open([...event.dataTransfer.files]);
    }
  }

  private async undo(): Promise<void> {
    if (this.draft.dropFaulty()) {
      return;
    }
    await this.draft.finish();
    this.editor.undo();
  }

  private async redo(): Promise<void> {
    await this.draft.finish();
    this.editor.redo();
  }

  private async copyLink(): Promise<void> {
    await this.draft.finish();
    const link = linkTo(this.editor.state);
    if (link === null) {
      this.remark.textContent = "This text is too long for a link. Save it as a file instead.";
    } else {
      await copy(link, this.remark);
    }
  }

  private async open([file, ...others]: File[]): Promise<void> {
    if (file === undefined) {
      return;
    }
    document.body.ariaBusy = "true";
    const state = await stateOf(file, this.engine);
    if (typeof state === "string") {
      document.body.ariaBusy = "false";
      this.remark.textContent = state;
      return;
    }
    this.editor.change(state);
    this.editor.takeKeys();
    if (others.length > 0) {
      this.remark.textContent = `The page takes one file at a time, so only ${file.name} was opened.`;
    }
  }
}
