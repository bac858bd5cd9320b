// The editor. It holds the page's one state: the text is its own, and the settings ride along with
// that, so that one history undoes both.

import {
  history,
  invertedEffects,
  isolateHistory,
  redo,
  redoDepth,
  standardKeymap,
  undo,
  undoDepth,
} from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { type ChangeSpec, EditorState, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
} from "@codemirror/view";

import type { Problem, Range } from "./protocol";
import { type Settings, type State, USUAL } from "./state";

/** The most characters that the page takes. A word of a million points has about half as many. */
export const LONGEST_TEXT = 16_000_000;
const STEPS_KEPT = 1000;

export interface Listener {
  onChange(): void;
  onCursor(): void;
  /** The visitor points at the character at this offset, or at none. */
  onPoint(offset: number | null): void;
  onTooLong(): void;
}

const setSettings = StateEffect.define<Settings>();

const settings = StateField.define<Settings>({
  create: () => USUAL,
  update: (old, transaction) =>
    transaction.effects.findLast((effect) => effect.is(setSettings))?.value ?? old,
});

const undoableSettings = invertedEffects.of((transaction) =>
  transaction.effects.some((effect) => effect.is(setSettings))
    ? [setSettings.of(transaction.startState.field(settings))]
    : [],
);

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
          listener.onPoint(update.state.selection.main.head);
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
      settings.init(() => ({ ...first, text: "" })),
      undoableSettings,
      keymap.of(standardKeymap),
      bracketMatching(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The map", "aria-describedby": "status" }),
      litRanges,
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

  /** Edits the text, as one step. */
  edit(changes: ChangeSpec): void {
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  /** Changes any parts of the state, as one step. The cursor goes to the end of a new text. */
  change({ text, ...changed }: Partial<State>): void {
    const { state } = this.view;
    const insert = text === undefined ? null : state.toText(text);
    const replacement = insert && {
      changes: { from: 0, to: state.doc.length, insert },
      selection: { anchor: insert.length },
    };
    this.view.dispatch({
      ...replacement,
      effects: setSettings.of({ ...state.field(settings), ...changed }),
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
    const { doc } = this.view.state;
    return doc.lines > 2 ? doc.lineAt(offset).number : null;
  }

  focus(): void {
    this.view.focus();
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
