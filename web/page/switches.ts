// The controls that say how a text is read. They only show the state, and ask for changes to it.

import { byId } from "./dom";
import { hasSoundDegree, type Settings, type State } from "./state";

type Listed = "form" | "style" | "products" | "meantForm";

export class Switches {
  private readonly strict = byId("strict", HTMLInputElement);
  private readonly degree = byId("degree", HTMLInputElement);
  private readonly lists: [Listed, HTMLSelectElement][] = [
    ["form", byId("read-as", HTMLSelectElement)],
    ["style", byId("style", HTMLSelectElement)],
    ["products", byId("products", HTMLSelectElement)],
    ["meantForm", byId("meant-form", HTMLSelectElement)],
  ];

  constructor(onChange: (changed: Partial<Settings>) => void) {
    for (const [key, list] of this.lists) {
      list.addEventListener("input", () => {
        onChange({ [key]: list.value });
      });
    }
    this.degree.addEventListener("input", () => {
      onChange({ degree: this.degree.value, isDegreeFilled: false });
    });
    this.strict.addEventListener("input", () => {
      onChange({ strict: this.strict.checked });
    });
  }

  show(state: State): void {
    for (const [key, list] of this.lists) {
      list.value = state[key];
      // A link may name what the list does not have. The module then takes the first too.
      list.selectedIndex = Math.max(list.selectedIndex, 0);
    }
    if (this.degree.value !== state.degree) {
      this.degree.value = state.degree;
    }
    this.degree.ariaInvalid = hasSoundDegree(state) ? null : "true";
    this.strict.checked = state.strict;
  }
}
