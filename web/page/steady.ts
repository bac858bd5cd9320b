// Keeps the tabs where they are on the screen while an edit in one of them changes the parts above.
// Those parts may grow, and the page then scrolls by as much. They do not shrink until they are used again.

import { byId } from "./dom";

export class Steady {
  private readonly input = byId("input", HTMLElement);
  private readonly tabs = byId("tabs", HTMLElement);
  /** How far down the page the tabs are, while they are held. */
  private top: number | null = null;

  constructor() {
    const observer = new ResizeObserver(() => {
      if (this.top !== null) {
        scrollBy(0, this.tabs.offsetTop - this.top);
        this.top = this.tabs.offsetTop;
      }
    });
    observer.observe(this.input);
    observer.observe(byId("figure", HTMLElement));
    for (const kind of ["click", "keydown"]) {
      this.input.addEventListener(kind, this.release.bind(this));
    }
  }

  hold(): void {
    for (const part of [this.input, document.body]) {
      part.style.minHeight = `${String(part.getBoundingClientRect().height)}px`;
    }
    this.top ??= this.tabs.offsetTop;
    document.body.classList.add("is-held");
  }

  private release(): void {
    for (const part of [this.input, document.body]) {
      part.style.minHeight = "";
    }
    this.top = null;
    document.body.classList.remove("is-held");
  }
}
