// Undo and Redo, the link, and files.

import { linkTo } from "./address";
import { copy } from "./clipboard";
import { byId, onClick } from "./dom";
import type { Editor } from "./editor";
import { save, stateOf } from "./files";

export class Toolbar {
  private readonly remark = byId("toolbar-remark", HTMLElement);

  constructor(private readonly editor: Editor) {
    const chooser = byId("file", HTMLInputElement);
    onClick("undo", () => {
      editor.undo();
    });
    onClick("redo", () => {
      editor.redo();
    });
    onClick("copy-link", () => void this.copyLink());
    onClick("open", () => {
      chooser.click();
    });
    onClick("save", () => {
      save(editor.state);
    });
    chooser.addEventListener("change", () => void this.open(chooser));
    addEventListener("keydown", (event) => {
      this.onKey(event);
    });
  }

  show(): void {
    byId("undo", HTMLButtonElement).disabled = !this.editor.canUndo;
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
    if (key === "z" && !event.shiftKey) {
      this.editor.undo();
    } else {
      this.editor.redo();
    }
  }

  private async copyLink(): Promise<void> {
    const link = linkTo(this.editor.state);
    if (link === null) {
      this.remark.textContent = "This text is too long for a link. Save it as a file instead.";
    } else {
      await copy(link, this.remark);
    }
  }

  private async open(chooser: HTMLInputElement): Promise<void> {
    const file = chooser.files?.[0];
    if (file === undefined) {
      return;
    }
    const state = await stateOf(file);
    // The same file may be chosen again.
    chooser.value = "";
    if (typeof state === "string") {
      this.remark.textContent = state;
    } else {
      this.editor.change(state);
    }
  }
}
