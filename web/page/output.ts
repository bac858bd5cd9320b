// The map in other formats: to read, to copy, and as a picture to save.

import { copy } from "./clipboard";
import { byId, element, onClick, refusal, sentence } from "./dom";
import type { Engine } from "./engine";
import { download } from "./files";
import type { Input } from "./protocol";

/** The most lines that are shown, and the most characters of each. A copy has them all. */
const MOST_LINES = 200;
const LONGEST_LINE = 5000;
const BUSY = "this is being worked out";

/** The lines of a table are not wrapped, since they stand above each other. */
function listing(text: string): HTMLElement {
  const lines = text.split("\n", MOST_LINES + 1).map((line, index) => {
    if (index === MOST_LINES) {
      return "…";
    }
    return line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line;
  });
  return element("pre", lines.length > 1 ? "rows" : "", lines.join("\n"));
}

export class Output {
  private readonly format = byId("output-format", HTMLSelectElement);
  private readonly panel = byId("panel-export", HTMLElement);
  private readonly frame = byId("output", HTMLElement);
  private readonly remark = byId("output-remark", HTMLElement);
  /** The input of the present map, or else why there is none. */
  private source: Input | string = BUSY;
  /** The last question that was asked, and the text that answers it. */
  private asked: object | null = null;
  private text: string | null = null;

  constructor(private readonly engine: Engine) {
    this.format.addEventListener("change", () => void this.refresh());
    onClick("copy", () => {
      if (this.text !== null) {
        void copy(this.text, this.remark);
      }
    });
    onClick("save-svg", () => void this.save("svg"));
    onClick("save-tikz", () => void this.save("tikz"));
  }

  awaitAnswer(): void {
    this.source = BUSY;
    void this.refresh();
  }

  show(input: Input | null): void {
    this.source = input ?? "there is no valid map to write";
    void this.refresh();
  }

  /** Nothing is written while the tab is closed. */
  async refresh(): Promise<void> {
    const input = this.source;
    const hasMap = typeof input !== "string";
    this.asked = null;
    this.remark.replaceChildren();
    this.put(null, hasMap ? BUSY : input);
    for (const id of ["save-svg", "save-tikz"]) {
      byId(id, HTMLButtonElement).disabled = !hasMap;
    }
    if (!hasMap || this.panel.hidden) {
      return;
    }
    const request = { kind: "write", input, to: this.format.value } as const;
    this.asked = request;
    const written = (await this.engine.ask("output", request)) ?? { refusal: "this could not be written" };
    if (request === this.asked) {
      this.put("value" in written ? written.value : null, "refusal" in written ? written.refusal : "");
    }
  }

  /** Shows the `text`, or else `why` there is none. */
  private put(text: string | null, why: string): void {
    this.text = text;
    byId("copy", HTMLButtonElement).disabled = text === null;
    this.frame.replaceChildren(text === null ? refusal(why) : listing(text));
  }

  private async save(kind: "svg" | "tikz"): Promise<void> {
    const input = this.source;
    if (typeof input === "string") {
      return;
    }
    const picture = await this.engine.ask(kind, { kind: "write", input, to: kind });
    if (picture !== null && "value" in picture) {
      download(kind === "svg" ? "map.svg" : "map.tex", picture.value);
    } else {
      this.remark.textContent = sentence(picture?.refusal ?? "the picture could not be drawn");
    }
  }
}
