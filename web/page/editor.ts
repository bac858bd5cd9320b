// The editor. It holds the page's one state: the text is its own, and the settings ride along with that.

import { history, isolateHistory, redo, redoDepth, standardKeymap, undo, undoDepth } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";

import type { Edit, Problem, Range } from "./protocol";
import { setSettings, settings, withSettings } from "./settings";
import { hasLines, type State } from "./state";

/** The most characters that the page takes. A word of a million points has about half as many. */
export const LONGEST_TEXT = 16_000_000;
const STEPS_KEPT = 1000;
/** So many pixels are shown above and below a place that is scrolled to. */
const MARGIN = 48;

export interface Listener {
  onChange(): void;
  onCursor(): void;
  /** The visitor points at the character at this offset, or at none. */
  onPoint(offset: number | null): void;
  onTooLong(): void;
}

const light = StateEffect.define<Range[]>();
const LIT = Decoration.mark({ class: "lit" });

const litRanges = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(lit, transaction) {
    const ranges = transaction.effects.find((effect) => effect.is(light))?.value;
    if (ranges !== undefined) {
      return Decoration.set(
        ranges.map(({ from, to }) => LIT.range(from, to)),
        true,
      );
    }
    return transaction.docChanged ? Decoration.none : lit;
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Of a long selection the browser has only the lines on show, and those are drawn anew as answers come.
 * So a key that replaces it goes straight to the state, and is not read back from the page. */
const typingOver = EditorView.domEventHandlers({
  beforeinput: ({ inputType, data }, view) => {
    if (inputType !== "insertText" || data === null || view.state.selection.main.empty) {
      return false;
    }
    view.dispatch(view.state.replaceSelection(data), { userEvent: "input.type", scrollIntoView: true });
    return true;
  },
});

/** The character under the pointer. The editor itself only tells the nearest gap. */
function characterAt(view: EditorView, event: MouseEvent): number | null {
  const gap = view.posAtCoords({ x: event.clientX, y: event.clientY });
  if (gap === null) {
    return null;
  }
  const isUnderPointer = (offset: number): boolean => {
    const box = offset >= 0 ? view.coordsForChar(offset) : null;
    return box !== null && box.left <= event.clientX && event.clientX <= box.right;
  };
  return [gap, gap - 1].find(isUnderPointer) ?? null;
}

export class Editor {
  private readonly view: EditorView;
  /** It is another object after each change. */
  state: State;

  /** The `first` state is no step of the history. */
  constructor(parent: HTMLElement, first: State, listener: Listener) {
    const limit = EditorState.transactionFilter.of((transaction) => {
      if (transaction.newDoc.length <= LONGEST_TEXT) {
        return transaction;
      }
      listener.onTooLong();
      return [];
    });
    const updates = EditorView.updateListener.of((update) => {
      if (update.docChanged || update.state.field(settings) !== update.startState.field(settings)) {
        this.state = this.read();
        listener.onChange();
      } else if (update.selectionSet) {
        // The views must not be changed in the middle of an update.
        queueMicrotask(() => {
          listener.onCursor();
          listener.onPoint(update.view.hasFocus ? this.cursor : null);
        });
      }
    });
    const pointer = EditorView.domEventHandlers({
      pointermove: (event, view) => {
        listener.onPoint(characterAt(view, event));
      },
      pointerleave: () => {
        listener.onPoint(null);
      },
    });
    const extensions = [
      history({ minDepth: STEPS_KEPT }),
      withSettings(first),
      keymap.of(standardKeymap),
      bracketMatching(),
      highlightSpecialChars(),
      lineNumbers(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The map", "aria-describedby": "status" }),
      litRanges,
      typingOver,
      limit,
      updates,
      pointer,
    ];
    this.view = new EditorView({ parent, doc: first.text, extensions });
    this.view.dispatch({ selection: { anchor: this.view.state.doc.length } });
    this.state = this.read();
  }

  private read(): State {
    return { ...this.view.state.field(settings), text: this.view.state.doc.toString() };
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  /** Edits the text as one step, and shows the cursor behind the last edit. */
  edit(edits: Edit[]): void {
    const changes = this.view.state.changes(edits);
    const anchor = changes.mapPos(edits.at(-1)?.to ?? 0, 1);
    this.view.focus();
    this.view.dispatch({
      changes,
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { yMargin: MARGIN }),
      annotations: isolateHistory.of("full"),
    });
  }

  /** Changes any parts of the state, as one step. The cursor goes to the end of a new text. */
  change({ text, ...changed }: Partial<State>): void {
    const { state } = this.view;
    const insert = text === undefined ? null : state.toText(text);
    const replacement = insert && {
      changes: { from: 0, to: state.doc.length, insert },
      selection: { anchor: insert.length },
    };
    const endings = insert && { oddEndings: [] };
    this.view.dispatch({
      ...replacement,
      effects: setSettings.of({ ...state.field(settings), ...endings, ...changed }),
      annotations: isolateHistory.of("full"),
    });
  }

  undo(): void {
    undo(this.view);
  }

  redo(): void {
    redo(this.view);
  }

  get canUndo(): boolean {
    return undoDepth(this.view.state) > 0;
  }

  get canRedo(): boolean {
    return redoDepth(this.view.state) > 0;
  }

  /** The line of an offset, if the text has several. */
  lineOf(offset: number): number | null {
    return hasLines(this.state.text) ? this.view.state.doc.lineAt(offset).number : null;
  }

  /** Takes the keys, unless that would open a keyboard over the page. */
  takeKeys(): void {
    if (!matchMedia("(pointer: coarse)").matches) {
      this.view.focus();
    }
  }

  /** Moves the cursor, and scrolls the editor to it but not the page. */
  moveTo(offset: number): void {
    // The place may be one in the text as it was a moment ago.
    const anchor = Math.min(offset, this.view.state.doc.length);
    this.view.dispatch({ selection: { anchor } });
    this.view.scrollDOM.scrollTop = this.view.lineBlockAt(anchor).top - MARGIN;
  }

  select({ from, to }: Range): void {
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  underline(problems: Problem[]): void {
    const marks = problems.flatMap((problem) =>
      problem.labels.map(
        ({ from, to, message }, index): Diagnostic => ({
          from,
          to,
          severity: index === 0 ? problem.severity : "hint",
          message: message === "" ? problem.message : message,
        }),
      ),
    );
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  light(ranges: Range[]): void {
    this.view.dispatch({ effects: light.of(ranges) });
  }
}
