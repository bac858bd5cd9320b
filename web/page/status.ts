// What is said of the text as a whole.

import { button, byId, prose, sentence } from "./dom";
import type { Editor } from "./editor";
import { formButton, hasError, summary } from "./problems";
import type { Analysis } from "./protocol";

function notChecked(count: number): string {
  return `${count === 1 ? "1 equation was" : `${String(count)} equations were`} not checked`;
}

/** A tick means that there is nothing more to know. */
function verdict({ problems, unchecked, doubt, comparison }: Analysis): [text: string, look: string] {
  if (hasError(problems)) {
    return [summary(problems), "faulty"];
  }
  if (unchecked > 0) {
    return [`⚠ No error, but ${notChecked(unchecked)}`, "doubtful"];
  }
  if (doubt?.hidesEquations === true) {
    return ["⚠ No error, but no equation was checked", "doubtful"];
  }
  if (problems.length > 0) {
    return [summary(problems), "doubtful"];
  }
  return comparison?.differs === true ? ["⚠ Valid, but not the map meant", "doubtful"] : ["✓ Valid", "valid"];
}

export function showStatus(analysis: Analysis): void {
  const status = byId("status", HTMLElement);
  [status.textContent, status.className] = verdict(analysis);
  // The list itself has buttons in it, so a screen reader is told the messages alone.
  const messages = analysis.problems.map((problem) => sentence(problem.message));
  byId("announcement", HTMLElement).textContent = [status.textContent, ...messages].join(" ");
}

/** Says how the text was read. */
export function showNotice(analysis: Analysis, editor: Editor): void {
  byId("notice", HTMLElement).replaceChildren(...remarks(analysis, editor));
  byId("order", HTMLElement).hidden = !analysis.isDocument;
}

/** For a text of which the module has said nothing, or which is empty. */
export function showNoStatus(why: string, look: string): void {
  const status = byId("status", HTMLElement);
  status.textContent = why;
  status.className = look;
  for (const id of ["announcement", "notice"]) {
    byId(id, HTMLElement).replaceChildren();
  }
  byId("order", HTMLElement).hidden = true;
}

function remarks({ notice, doubt, unchecked }: Analysis, editor: Editor): (Node | string)[] {
  const parts: (Node | string)[] = [notice];
  if (unchecked > 0) {
    const { showUnchecked: areShown } = editor.state;
    const toggle = (): void => {
      editor.change({ showUnchecked: !areShown });
    };
    parts.push(` ${notChecked(unchecked)}. `, button("", toggle, areShown ? "Hide why" : "Show why"));
  }
  if (doubt !== null) {
    const choose = (form: string): void => {
      editor.change({ form });
    };
    parts.push(" ", ...prose(doubt.remark), " ", formButton(doubt.choice, choose));
  }
  return parts;
}
