// What is said of the text as a whole.

import { button, byId, element, sentence } from "./dom";
import type { Editor } from "./editor";
import { formatButton, hasError, summary } from "./problems";
import type { Analysis } from "./protocol";

export function showStatus(analysis: Analysis, editor: Editor): void {
  const { problems, notice, view } = analysis;
  const status = byId("status", HTMLElement);
  const isFaulty = hasError(problems) || (view === null && notice === null);
  status.textContent = problems.length > 0 ? summary(problems) : "✓ Valid";
  status.className = isFaulty ? "faulty" : problems.length > 0 ? "doubtful" : "valid";
  // The list itself has buttons in it, so a screen reader is told the messages alone.
  const messages = problems.map((problem) => sentence(problem.message));
  byId("announcement", HTMLElement).textContent = [status.textContent, ...messages].join(" ");
  byId("notice", HTMLElement).replaceChildren(...remarks(analysis, editor));
}

/** For a text of which the module has said nothing. */
export function showUnchecked(): void {
  const status = byId("status", HTMLElement);
  status.textContent = "Not checked.";
  status.className = "faulty";
  for (const id of ["announcement", "notice"]) {
    byId(id, HTMLElement).replaceChildren();
  }
}

function remarks({ notice, unchecked, asList }: Analysis, editor: Editor): (Node | string)[] {
  if (asList !== null) {
    const word = element("code", "", asList);
    return ["As a list of images, this would be ", word, ". ", formatButton("images", editor)];
  }
  if (notice === null) {
    return [];
  }
  if (unchecked === 0) {
    return [sentence(notice)];
  }
  const { showUnchecked: areShown } = editor.state;
  const toggle = (): void => {
    editor.change({ showUnchecked: !areShown });
  };
  const count = unchecked === 1 ? "1 equation was" : `${String(unchecked)} equations were`;
  return [`${sentence(notice)} ${count} not checked. `, button("", toggle, areShown ? "Hide why" : "Show why")];
}
