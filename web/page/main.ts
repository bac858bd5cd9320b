// Joins the parts of the page. Each state goes to the worker, and an answer is shown only if the page
// still has the state that it is for.

import { Address } from "./address";
import { Compare } from "./compare";
import { button, byId } from "./dom";
import { Editor, LONGEST_TEXT } from "./editor";
import { Engine } from "./engine";
import { EXAMPLES, FIRST_EXAMPLE } from "./examples";
import { showLists } from "./formats";
import { MapMenu } from "./menu";
import { Output } from "./output";
import { showProblems } from "./problems";
import type { Analysis, Input } from "./protocol";
import { Spelling } from "./spelling";
import { hasLines, hasSoundDegree, inputOf, isBlank, meantOf, type State, USUAL } from "./state";
import { showNoStatus, showNotice, showStatus } from "./status";
import { Steady } from "./steady";
import { Switches } from "./switches";
import { setUpTabs } from "./tabs";
import { type Draft, Toolbar } from "./toolbar";
import { NO_MAP, Views } from "./views";

const FIRST_STATE: State = { ...USUAL, text: FIRST_EXAMPLE.text };

class Page {
  private readonly engine = new Engine(byId("worker", HTMLScriptElement).text, (why) => {
    this.warn(`The parser ${why}, and was started again. Your text is kept.`);
  });
  private readonly address = new Address();
  private readonly editor = new Editor(byId("editor", HTMLElement), this.address.enter() ?? FIRST_STATE, {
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
  private readonly steady = new Steady();
  private readonly switches = new Switches((changed) => {
    this.editor.change(changed);
  });
  private readonly compare = new Compare(this.editor, (changed) => {
    this.steady.hold();
    this.editor.change(changed);
  });
  private readonly menu = new MapMenu(({ place, pick }) => {
    this.pick = pick;
    this.steady.hold();
    this.editor.moveTo(place.from);
  });
  private readonly spelling = new Spelling(this.engine, this.editor, () => void this.check());
  private readonly views: Views = new Views(this.editor, {
    onType: () => {
      this.toolbar.show();
    },
    onEdit: (images) => {
      document.body.ariaBusy = "true";
      this.steady.hold();
      this.output.awaitAnswer();
      this.spelling.add(images);
    },
  });
  private readonly draft: Draft = {
    exists: () => this.views.table.hasDraft || this.spelling.isAhead,
    dropFaulty: () => this.views.table.dropFaulty(),
    finish: () => {
      this.views.table.takeDraft();
      return this.spelling.done;
    },
  };
  private readonly output = new Output(this.engine);
  private readonly toolbar = new Toolbar(this.editor, this.engine, this.draft);
  private readonly problems = byId("problems", HTMLElement);
  /** The last question that was asked, and the state whose faults are on show. */
  private asked: Input | null = null;
  private shown: State | null = null;
  private followsCursor = false;
  /** The map that was picked, which counts where the cursor alone cannot tell it from others. */
  private pick: number | null = null;

  async start(): Promise<void> {
    const firstTab = this.editor.state.meant === "" ? "tab-table" : "tab-compare";
    setUpTabs(byId("tabs", HTMLElement), byId(firstTab, HTMLElement), () => {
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
    addEventListener("popstate", () => {
      this.editor.change(this.address.enter() ?? FIRST_STATE);
    });
    addEventListener("beforeunload", (event) => {
      if (!this.address.isKept || this.draft.exists()) {
        event.preventDefault();
      }
    });
    showLists((await this.engine.ask("lists", { kind: "lists" })) ?? { forms: [], formats: [] });
    this.onChange();
  }

  private onChange(): void {
    const { state } = this.editor;
    this.views.awaitAnswer(this.spelling.ownsChange());
    // Until the answer comes, the fixes on show are for another text.
    this.problems.inert = true;
    this.compare.awaitAnswer(state);
    this.switches.show(state);
    this.toolbar.show();
    this.address.keep(state);
    const example = EXAMPLES.find(({ text }) => text === state.text && state.form === USUAL.form);
    byId("lesson", HTMLElement).textContent = example?.lesson ?? "";
    byId("editor", HTMLElement).classList.toggle("has-lines", hasLines(state.text));
    this.warn("");
    void this.check();
  }

  private async check(): Promise<void> {
    const { state, cursor } = this.editor;
    const input = inputOf(state, cursor, this.pick);
    this.asked = input;
    this.output.awaitAnswer();
    document.body.ariaBusy = "true";
    const request = { kind: "analyse", input, meant: meantOf(state) } as const;
    const analysis = this.canCheck(state) ? await this.engine.ask("analysis", request) : null;
    if (input !== this.asked) {
      return;
    }
    this.showFaults(state, analysis);
    this.showMap(state, analysis);
    this.output.show(analysis?.view ? input : null);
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

  private showFaults(state: State, analysis: Analysis | null): void {
    const comparison = analysis?.comparison ?? null;
    // If only the cursor has moved, the faults are there already, and may have the focus.
    const isNew = state !== this.shown || analysis === null;
    this.shown = analysis === null ? null : state;
    if (!isNew && comparison === null) {
      return;
    }
    const isEmpty = isBlank(state.text);
    const problems = isEmpty ? [] : (analysis?.problems ?? []);
    if (analysis === null) {
      showNoStatus("Not checked.", "faulty");
    } else if (isEmpty) {
      showNoStatus("Type a map, or paste your notes.", "hint");
    } else {
      showStatus(analysis);
      showNotice(analysis, this.editor);
    }
    this.editor.underline(comparison?.differs === true ? [...problems, ...comparison.problems] : problems);
    this.compare.show(comparison);
    if (isNew) {
      showProblems(this.problems, problems, this.editor);
      this.problems.inert = false;
    }
  }

  private showMap(state: State, analysis: Analysis | null): void {
    const isEmpty = analysis !== null && isBlank(state.text);
    const view = isEmpty ? NO_MAP : (analysis?.view ?? null);
    const menu = analysis?.menu ?? { items: [], shown: null };
    this.followsCursor = analysis?.followsCursor ?? false;
    if (view !== null && menu.items[menu.shown ?? NaN]?.pick !== this.pick) {
      this.pick = null;
    }
    this.views.show(view, isEmpty || analysis?.isOneMap === true, this.spelling.isAhead);
    this.menu.show(menu, view === null ? this.views.instead : null);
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
