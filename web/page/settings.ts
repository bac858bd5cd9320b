// The settings ride along with the editor's text, so that one history undoes both.

import { invertedEffects } from "@codemirror/commands";
import { EditorState, type Extension, StateEffect, StateField, type Transaction } from "@codemirror/state";

import { following } from "./endings";
import { isBlank, type Settings, type State, USUAL, withoutText } from "./state";

export const setSettings = StateEffect.define<Settings>();

export const settings = StateField.define<Settings>({
  create: () => USUAL,
  update: (old, transaction) =>
    transaction.effects.findLast((effect) => effect.is(setSettings))?.value ?? old,
});

function setsSettings(transaction: Transaction): boolean {
  return transaction.effects.some((effect) => effect.is(setSettings));
}

/** Whether the visitor has typed or pasted over all of the text, or has deleted all of it. */
function replacesText(transaction: Transaction): boolean {
  const { doc, selection } = transaction.startState;
  const { from, to } = selection.main;
  if (transaction.isUserEvent("input")) {
    return from < to && isBlank(doc.sliceString(0, from)) && isBlank(doc.sliceString(to));
  }
  return transaction.isUserEvent("delete") && isBlank(transaction.newDoc.toString());
}

function afterEdit(before: Settings, transaction: Transaction): Settings {
  if (replacesText(transaction)) {
    return withoutText(before);
  }
  const { oddEndings } = before;
  return oddEndings.length === 0 ? before : { ...before, oddEndings: following(oddEndings, transaction.changes) };
}

const followEdits = EditorState.transactionExtender.of((transaction) => {
  if (!transaction.docChanged || setsSettings(transaction)) {
    return null;
  }
  const before = transaction.startState.field(settings);
  const after = afterEdit(before, transaction);
  return after === before ? null : { effects: setSettings.of(after) };
});

const undoable = invertedEffects.of((transaction) =>
  setsSettings(transaction) ? [setSettings.of(transaction.startState.field(settings))] : [],
);

export function withSettings(first: State): Extension {
  // The text is not kept twice.
  return [settings.init(() => ({ ...first, text: "" })), followEdits, undoable];
}
