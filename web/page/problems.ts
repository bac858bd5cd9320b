// The errors and warnings below the editor, each with its notes, its fixes and its code's explanation.

import { button, element, prose, sentence } from "./dom";
import type { Editor } from "./editor";
import type { Choice, Fix, Label, Problem } from "./protocol";

/** The most characters of a labelled place that are quoted. */
const LONGEST_QUOTE = 24;

export function showProblems(list: HTMLElement, problems: Problem[], editor: Editor): void {
  const text = problems.length > 0 ? editor.state.text : "";
  list.replaceChildren(...problems.map((problem) => card(problem, text, editor)));
}

/** What a screen reader is told, and a glance shows. */
export function summary(problems: Problem[]): string {
  const counts = ["error", "warning"].flatMap((severity) => {
    const count = problems.filter((problem) => problem.severity === severity).length;
    return count === 0 ? [] : [`${String(count)} ${severity}${count === 1 ? "" : "s"}`];
  });
  return `${hasError(problems) ? "✗" : "⚠"} ${counts.join(", ")}`;
}

export function hasError(problems: Problem[]): boolean {
  return problems.some((problem) => problem.severity === "error");
}

function card(problem: Problem, text: string, editor: Editor): HTMLElement {
  const line = editor.lineOf(problem.labels[0]?.from ?? 0);
  const labels = problem.labels.filter(({ message }, index) => message !== "" || (index === 0 && line !== null));
  const explanation = element(
    "details",
    "",
    element("summary", "", "About ", element("code", "code", problem.code)),
    ...problem.explanation.map((paragraph) => element("p", "", ...prose(paragraph))),
  );
  const choose = (form: string): void => {
    editor.change({ form });
  };
  return element(
    "li",
    `problem ${problem.severity}`,
    element("p", "message", line === null ? "" : `Line ${String(line)}: `, ...prose(sentence(problem.message))),
    ...labels.map((label) => place(label, text, editor)),
    ...problem.notes.map((note) => element("p", "note", ...prose(sentence(note)))),
    ...problem.fixes.map((fix) => fixButton(fix, editor)),
    ...problem.forms.map((choice) => formButton(choice, choose)),
    explanation,
  );
}

export function formButton({ name, label }: Choice, onChoose: (form: string) => void): HTMLElement {
  const choose = (): void => {
    onChoose(name);
  };
  return button("advice", choose, `Read it as ${label}`);
}

function place(label: Label, text: string, editor: Editor): HTMLElement {
  const end = Math.min(label.to, label.from + LONGEST_QUOTE);
  const quote = text.slice(label.from, end) + (end < label.to ? "…" : "");
  const select = (): void => {
    editor.select(label);
  };
  const link = button("place", select, quote.trim() === "" ? "here" : quote);
  link.title = "Select this in the editor";
  return element("p", "label", link, " ", ...prose(label.message));
}

function fixButton(fix: Fix, editor: Editor): HTMLElement {
  const apply = (): void => {
    editor.edit(fix.edits);
  };
  const result = element("code", "preview", fix.preview);
  return button("fix", apply, result, element("span", "", ...prose(fix.message)));
}
