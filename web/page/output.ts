// The map in other formats: to read, to copy, and as a picture to save.

import { byId, element, refusal, sentence } from "./dom";
import type { Engine } from "./engine";
import type { Input } from "./protocol";

/** The most characters that are shown. A copy has them all. */
const LONGEST_SHOWN = 5000;

export class Output {
  readonly format = byId("output-format", HTMLSelectElement);
  private readonly panel = byId("panel-export", HTMLElement);
  private readonly frame = byId("output", HTMLElement);
  private readonly remark = byId("output-remark", HTMLElement);
  /** The last valid input, and its text in the chosen format. */
  private input: Input | null = null;
  private text = "";
  private refreshed = Promise.resolve();

  constructor(private readonly engine: Engine) {
    this.format.addEventListener("change", () => void this.refresh());
    byId("copy", HTMLButtonElement).addEventListener("click", () => void this.copy());
    byId("save-svg", HTMLButtonElement).addEventListener("click", () => void this.save("svg"));
    byId("save-tikz", HTMLButtonElement).addEventListener("click", () => void this.save("tikz"));
  }

  show(input: Input): void {
    this.input = input;
    void this.refresh();
  }

  refresh(): Promise<void> {
    this.refreshed = this.write();
    return this.refreshed;
  }

  /** Nothing is written while the tab is closed. */
  private async write(): Promise<void> {
    if (this.input === null || this.panel.hidden) {
      return;
    }
    this.remark.textContent = "";
    const request = { kind: "write", input: this.input, to: this.format.value } as const;
    const written = await this.engine.ask("output", request);
    if (written === null) {
      return;
    }
    this.text = "value" in written ? written.value : "";
    const rest = this.text.length > LONGEST_SHOWN ? "…" : "";
    const shown = element("pre", "", this.text.slice(0, LONGEST_SHOWN) + rest);
    this.frame.replaceChildren("value" in written ? shown : refusal(written.refusal));
  }

  private async copy(): Promise<void> {
    await this.refreshed;
    if (this.text === "") {
      return;
    }
    try {
      await navigator.clipboard.writeText(this.text);
      this.remark.textContent = "Copied.";
    } catch {
      getSelection()?.selectAllChildren(this.frame);
      this.remark.textContent = "The browser does not allow that. The text is selected instead.";
    }
  }

  private async save(kind: "svg" | "tikz"): Promise<void> {
    if (this.input === null) {
      return;
    }
    const picture = await this.engine.ask("save", { kind: "write", input: this.input, to: kind });
    if (picture === null) {
      return;
    }
    if ("refusal" in picture) {
      this.remark.textContent = sentence(picture.refusal);
      return;
    }
    const link = element("a", "");
    link.href = URL.createObjectURL(new Blob([picture.value], { type: "application/octet-stream" }));
    link.download = kind === "svg" ? "map.svg" : "map.tex";
    link.click();
    URL.revokeObjectURL(link.href);
  }
}
