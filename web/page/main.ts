// Joins the parts of the page. Each state goes to the worker, and an answer is shown only if the page
// still has the state that it is for.

import { Address, storedState } from "./address";
import { button, byId } from "./dom";
import { Editor, LONGEST_TEXT } from "./editor";
import { Engine } from "./engine";
import { EXAMPLES, FIRST_EXAMPLE } from "./examples";
import { showFormats } from "./formats";
import { Output } from "./output";
import { showProblems } from "./problems";
import type { Analysis, Input } from "./protocol";
import { Spelling } from "./spelling";
import { hasSoundDegree, inputOf, meantOf, type State, USUAL } from "./state";
import { showStatus, showUnchecked } from "./status";
import { Switches } from "./switches";
import { setUpTabs } from "./tabs";
import { Toolbar } from "./toolbar";
import { Views } from "./views";

const FIRST_STATE: State = { ...USUAL, text: FIRST_EXAMPLE.text };

class Page {
  private readonly engine = new Engine(byId("worker", HTMLScriptElement).text, (why) => {
    this.warn(`The parser ${why}, and was started again. Your text is kept.`);
  });
  private readonly editor = new Editor(byId("editor", HTMLElement), storedState() ?? FIRST_STATE, {
    onChange: () => {
      this.onChange();
    },
    onCursor: () => {
      if (this.followsCursor) {
        void this.check();
      }
    },
    onPoint: (offset) => {
      this.views.pointAt(offset);
    },
    onTooLong: () => {
      this.refuseLength();
    },
  });
  private readonly switches = new Switches((changed) => {
    this.editor.change(changed);
  });
  private readonly spelling = new Spelling(this.engine, this.editor, () => void this.check());
  private readonly views: Views = new Views(this.editor, (images) => {
    document.body.ariaBusy = "true";
    this.output.awaitAnswer();
    this.spelling.add(images);
  });
  private readonly output = new Output(this.engine);
  private readonly toolbar = new Toolbar(this.editor);
  private readonly address = new Address();
  private readonly problems = byId("problems", HTMLElement);
  /** The last question that was asked, and the state whose faults are on show. */
  private asked: Input | null = null;
  private shown: State | null = null;
  private followsCursor = false;

  async start(): Promise<void> {
    setUpTabs(byId("tabs", HTMLElement), () => {
      this.views.showDerivation();
      void this.output.refresh();
    });
    const examples = EXAMPLES.map(({ name, text }) => {
      const open = (): void => {
        this.editor.change({ ...USUAL, text });
      };
      return button("", open, name);
    });
    byId("examples", HTMLElement).append(...examples);
    addEventListener("hashchange", () => {
      this.editor.change(storedState() ?? FIRST_STATE);
    });
    showFormats((await this.engine.ask("formats", { kind: "formats" })) ?? [USUAL.format]);
    this.onChange();
  }

  private onChange(): void {
    const { state } = this.editor;
    this.views.awaitAnswer(this.spelling.ownsChange());
    // Until the answer comes, the fixes on show are for another text.
    this.problems.inert = true;
    this.switches.show(state);
    this.toolbar.show();
    this.address.keep(state);
    const example = EXAMPLES.find(({ text }) => text === state.text && state.format === USUAL.format);
    byId("lesson", HTMLElement).textContent = example?.lesson ?? "";
    byId("editor", HTMLElement).classList.toggle("has-lines", state.text.trim().includes("\n"));
    this.warn("");
    void this.check();
  }

  private async check(): Promise<void> {
    const { state, cursor } = this.editor;
    const input = inputOf(state, cursor);
    this.asked = input;
    this.output.awaitAnswer();
    document.body.ariaBusy = "true";
    const request = { kind: "analyse", input, meant: meantOf(state) } as const;
    const analysis = this.canCheck(state) ? await this.engine.ask("analysis", request) : null;
    if (input !== this.asked) {
      return;
    }
    // The problems are there already if only the cursor has moved, and may have the focus.
    if (state !== this.shown || analysis === null) {
      this.showFaults(analysis);
    }
    this.shown = analysis === null ? null : state;
    this.followsCursor = analysis?.followsCursor ?? false;
    const view = analysis?.view ?? null;
    const isEditable = analysis !== null && (analysis.isOneMap || state.text.trim() === "");
    this.views.show(view, isEditable, this.spelling.isAhead);
    this.output.show(view === null ? null : input);
    byId("verdict", HTMLElement).textContent = analysis?.verdict ?? "";
    document.body.ariaBusy = String(this.spelling.isAhead);
  }

  /** Says so if it cannot. */
  private canCheck(state: State): boolean {
    if (state.meant.length > LONGEST_TEXT) {
      this.refuseLength();
      return false;
    }
    if (!hasSoundDegree(state)) {
      this.warn("The degree is a whole number below 2³², or else left blank.");
      return false;
    }
    return true;
  }

  private showFaults(analysis: Analysis | null): void {
    if (analysis === null) {
      showUnchecked();
    } else {
      showStatus(analysis, this.editor);
    }
    const problems = analysis?.problems ?? [];
    this.editor.underline(problems);
    showProblems(this.problems, problems, this.editor);
    this.problems.inert = false;
  }

  private refuseLength(): void {
    const limit = LONGEST_TEXT.toLocaleString("en");
    this.warn(`That text is too long: this page takes ${limit} characters. The command takes more.`);
  }

  private warn(text: string): void {
    byId("warning", HTMLElement).textContent = text;
  }
}

/** The page says that the browser is too old until this has found that it is not. */
function isBrowserNewEnough(): boolean {
  const needs: [object, string][] = [
    [globalThis, "WebAssembly"],
    [globalThis, "Worker"],
    [String.prototype, "toWellFormed"],
    [Array.prototype, "with"],
    [Array.prototype, "findLast"],
    [HTMLElement.prototype, "inert"],
    [Element.prototype, "ariaBusy"],
  ];
  return needs.every(([owner, name]) => name in owner);
}

if (isBrowserNewEnough()) {
  byId("too-old", HTMLElement).remove();
  void new Page().start();
} else {
  document.body.classList.add("is-too-old");
}
