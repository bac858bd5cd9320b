// Joins the parts of the page: each change goes to the worker, and its answer to the views.

import { readAddress, writeAddress } from "./address";
import { button, byId, sentence } from "./dom";
import { Editor, LONGEST_TEXT } from "./editor";
import { Engine } from "./engine";
import { EXAMPLES, type Example, FIRST_EXAMPLE } from "./examples";
import { Output } from "./output";
import { showProblems, summary } from "./problems";
import type { Analysis, Input } from "./protocol";
import { inputOf, meantOf, Switches } from "./switches";
import { setUpTabs } from "./tabs";
import { Views } from "./views";

/** Browsers limit how often the address may change. */
const ADDRESS_DELAY_MS = 200;

const USUAL = {
  format: "acn",
  strict: false,
  style: "paper",
  degree: "",
  meant: "",
  meantFormat: "images",
};

class Page {
  private readonly engine = new Engine(byId("worker", HTMLScriptElement).text, (why) => {
    this.warn(`The parser ${why}, and was started again. Your text is kept.`);
  });
  private readonly editor = new Editor(byId("editor", HTMLElement), {
    onChange: () => {
      this.onTextChange();
    },
    onPoint: (offset) => {
      this.views.pointAt(offset);
    },
    onTooLong: () => {
      this.refuseLength();
    },
  });
  private readonly switches = new Switches(() => void this.check());
  private readonly views: Views = new Views(this.editor, (images) => void this.takeTable(images));
  private readonly output = new Output(this.engine);
  private readonly problems = byId("problems", HTMLElement);
  /** Counts the checks, so that the answer to an old one is dropped. */
  private checks = 0;
  private addressTimer = 0;

  async start(): Promise<void> {
    setUpTabs(byId("tabs", HTMLElement), () => {
      this.views.showDerivation();
      void this.output.refresh();
    });
    const formats = (await this.engine.ask("formats", { kind: "formats" })) ?? ["acn"];
    for (const list of [this.switches.format, this.switches.meantFormat, this.output.format]) {
      list.append(...formats.map((format) => new Option(format)));
    }
    const examples = EXAMPLES.map((example) => {
      const open = (): void => {
        this.openExample(example);
      };
      return button("", open, example.name);
    });
    byId("examples", HTMLElement).append(...examples);
    addEventListener("hashchange", () => {
      this.openAddress();
    });
    this.openAddress();
  }

  private openAddress(): void {
    const state = readAddress();
    if (state === null) {
      this.openExample(FIRST_EXAMPLE);
      return;
    }
    this.switches.restore(state);
    void this.check();
    this.editor.replace(state.text);
  }

  private openExample({ text, lesson }: Example): void {
    this.switches.restore(USUAL);
    this.editor.replace(text);
    byId("lesson", HTMLElement).textContent = lesson;
  }

  private onTextChange(): void {
    this.views.forgetPlaces();
    // Until the answer comes, the fixes on show are for another text.
    this.problems.inert = true;
    byId("lesson", HTMLElement).textContent = "";
    void this.check();
  }

  private async takeTable(images: number[]): Promise<void> {
    const { format, style } = this.switches.state("");
    const text = JSON.stringify(images);
    const list: Input = { text, format: "images", strict: false, style, degree: null };
    const written = await this.engine.ask("table", { kind: "write", input: list, to: format });
    if (written === null || "refusal" in written) {
      return;
    }
    // A format may omit the last fixed points. Then the switch has to hold the table's size.
    const input = { ...list, text: written.value, format };
    const readBack = await this.engine.ask("size", { kind: "analyse", input, meant: null });
    const table = readBack?.view?.images;
    if (table === undefined || "refusal" in table) {
      return;
    }
    this.switches.setDegree(table.value.length === images.length ? null : images.length);
    this.editor.replace(written.value);
  }

  private async check(): Promise<void> {
    const check = ++this.checks;
    const state = this.switches.state(this.editor.text);
    this.warn("");
    window.clearTimeout(this.addressTimer);
    this.addressTimer = window.setTimeout(() => {
      byId("unshared", HTMLElement).hidden = writeAddress(state);
    }, ADDRESS_DELAY_MS);
    if (state.meant.length > LONGEST_TEXT) {
      this.refuseLength();
      return;
    }
    if (!this.switches.checkDegree()) {
      this.warn("The degree is a whole number below 2³², or else left blank.");
      this.showNothing();
      return;
    }
    const input = inputOf(state);
    document.body.ariaBusy = "true";
    const request = { kind: "analyse", input, meant: meantOf(state) } as const;
    const analysis = await this.engine.ask("analysis", request);
    if (check !== this.checks) {
      return;
    }
    if (analysis === null) {
      this.showNothing();
    } else {
      this.show(analysis, input);
    }
  }

  private showNothing(): void {
    this.show({ problems: [], notice: "not checked", view: null, verdict: null }, null);
  }

  private show({ problems, notice, view, verdict }: Analysis, input: Input | null): void {
    const status = byId("status", HTMLElement);
    const said = notice === null ? "✓ Valid" : sentence(notice);
    status.textContent = problems.length > 0 ? summary(problems) : said;
    status.className = problems.length > 0 || view === null ? "faulty" : "valid";
    // The list itself has buttons in it, so a screen reader is told the messages alone.
    const messages = problems.map((problem) => sentence(problem.message));
    byId("announcement", HTMLElement).textContent = [status.textContent, ...messages].join(" ");
    byId("verdict", HTMLElement).textContent = verdict;
    this.editor.underline(problems);
    showProblems(this.problems, problems, this.editor);
    this.problems.inert = false;
    const isOneMap = view !== null && notice === null;
    this.views.show(view, isOneMap || input?.text.trim() === "");
    if (view !== null && input !== null) {
      this.output.show(input);
    }
    document.body.ariaBusy = "false";
  }

  private refuseLength(): void {
    const limit = LONGEST_TEXT.toLocaleString("en");
    this.warn(`That text is too long: this page takes ${limit} characters. The command takes more.`);
  }

  private warn(text: string): void {
    byId("warning", HTMLElement).textContent = text;
  }
}

void new Page().start();
