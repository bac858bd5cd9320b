// The controls that say how the text is read, and what it was meant to be. They only show the state,
// and ask for changes to it.

import { byId } from "./dom";
import { hasSoundDegree, type Settings, type State } from "./state";

type Control = HTMLSelectElement | HTMLInputElement | HTMLTextAreaElement;
type Textual = "format" | "kind" | "style" | "degree" | "meant" | "meantFormat";

export class Switches {
  private readonly strict = byId("strict", HTMLInputElement);
  private readonly degree = byId("degree", HTMLInputElement);
  private readonly controls: [Textual, Control][] = [
    ["format", byId("format", HTMLSelectElement)],
    ["kind", byId("kind", HTMLSelectElement)],
    ["style", byId("style", HTMLSelectElement)],
    ["degree", this.degree],
    ["meant", byId("meant", HTMLTextAreaElement)],
    ["meantFormat", byId("meant-format", HTMLSelectElement)],
  ];

  constructor(onChange: (changed: Partial<Settings>) => void) {
    for (const [key, control] of this.controls) {
      control.addEventListener("input", () => {
        onChange({ [key]: control.value });
      });
    }
    this.strict.addEventListener("input", () => {
      onChange({ strict: this.strict.checked });
    });
  }

  show(state: State): void {
    for (const [key, control] of this.controls) {
      if (control.value !== state[key]) {
        control.value = state[key];
      }
      // A link may name what the list does not have. The module then takes the first too.
      if (control instanceof HTMLSelectElement && control.selectedIndex < 0) {
        control.selectedIndex = 0;
      }
    }
    this.strict.checked = state.strict;
    this.degree.ariaInvalid = hasSoundDegree(state) ? null : "true";
  }
}
