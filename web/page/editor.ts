// The editor: its text, its underlines, and what is lit in it.

import { history, historyKeymap, isolateHistory, standardKeymap } from "@codemirror/commands";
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

/** The most characters that the page takes. A word of a million points has about half as many. */
export const LONGEST_TEXT = 16_000_000;

export interface Listener {
  onChange(): void;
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

  constructor(parent: HTMLElement, listener: Listener) {
    const limit = EditorState.transactionFilter.of((transaction) => {
      if (transaction.newDoc.length <= LONGEST_TEXT) {
        return transaction;
      }
      listener.onTooLong();
      return [];
    });
    const updates = EditorView.updateListener.of((update) => {
      if (update.docChanged) {
        listener.onChange();
      } else if (update.selectionSet) {
        // The views must not be changed in the middle of an update.
        queueMicrotask(() => {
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
      history(),
      keymap.of([...standardKeymap, ...historyKeymap]),
      bracketMatching(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "The map", "aria-describedby": "status" }),
      litRanges,
      limit,
      updates,
      pointer,
    ];
    this.view = new EditorView({ parent, extensions });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Each change is one step of undo. */
  change(changes: ChangeSpec): void {
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  replace(text: string): void {
    this.change({ from: 0, to: this.view.state.doc.length, insert: text });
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
          severity: index === 0 ? "error" : "hint",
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
