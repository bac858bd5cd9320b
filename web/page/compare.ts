// The tab for the map that was meant. All that it has to say stands below its field, which thus stays still.

import { byId, onClick, prose } from "./dom";
import type { Editor } from "./editor";
import { formButton, showProblems } from "./problems";
import type { Choice, Comparison } from "./protocol";
import type { Settings, State } from "./state";

/** A browser takes seconds to lay out a field with megabytes in it, so a longer text is only hinted at. */
const LONGEST_SHOWN = 20_000;
const LONGEST_HINT = 120;

export class Compare {
  private readonly field = byId("meant", HTMLTextAreaElement);
  private readonly problems = byId("differences", HTMLElement);

  constructor(
    private readonly editor: Editor,
    private readonly onChange: (changed: Partial<Settings>) => void,
  ) {
    const { field } = this;
    field.addEventListener("beforeinput", (event) => {
      const inserted = event.data ?? "";
      if (inserted.length > LONGEST_SHOWN) {
        event.preventDefault();
        const { value, selectionStart, selectionEnd } = field;
        onChange({ meant: value.slice(0, selectionStart) + inserted + value.slice(selectionEnd) });
      }
    });
    field.addEventListener("input", () => {
      onChange({ meant: field.value });
    });
    onClick("clear-meant", () => {
      onChange({ meant: "" });
    });
  }

  /** Until the answer comes, the fixes on show are for another state. */
  awaitAnswer({ meant }: State): void {
    const isLong = meant.length > LONGEST_SHOWN && meant !== this.field.value;
    const value = isLong ? "" : meant;
    if (this.field.value !== value) {
      this.field.value = value;
    }
    this.field.placeholder = isLong ? `${meant.slice(0, LONGEST_HINT)}…` : "";
    byId("long-meant", HTMLElement).hidden = !isLong;
    this.problems.inert = true;
  }

  show(comparison: Comparison | null): void {
    const { notice = "", forms = [], doubt = null, verdict = "", problems = [] } = comparison ?? {};
    const offer = (choice: Choice): HTMLElement =>
      formButton(choice, (meantForm) => {
        this.onChange({ meantForm });
      });
    const buttons = (doubt === null ? forms : [doubt.choice]).flatMap((choice) => [" ", offer(choice)]);
    byId("meant-notice", HTMLElement).replaceChildren(...prose(notice), ...buttons);
    byId("verdict", HTMLElement).replaceChildren(...prose(verdict));
    showProblems(this.problems, problems, this.editor);
    this.problems.inert = false;
  }
}
