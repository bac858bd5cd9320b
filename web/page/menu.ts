// Says which of a text's maps is shown, and lets the visitor pick another.

import { byId, element } from "./dom";
import type { Menu, MenuItem } from "./protocol";

export class MapMenu {
  private readonly list = byId("shown", HTMLSelectElement);
  private items: MenuItem[] = [];

  constructor(onPick: (item: MenuItem) => void) {
    this.list.addEventListener("input", () => {
      const item = this.items[this.list.selectedIndex];
      if (item !== undefined) {
        onPick(item);
      }
    });
  }

  /** If what it names has no map, `instead` says what the views have. */
  show({ items, shown }: Menu, instead: string | null): void {
    const label = items[shown ?? NaN]?.label;
    this.items = items;
    this.list.hidden = items.length < (shown === null ? 1 : 2);
    this.list.replaceChildren(...items.map((item) => new Option(item.label)));
    this.list.selectedIndex = shown ?? -1;
    const name = this.list.hidden ? label : undefined;
    byId("caption", HTMLElement).textContent = instead ?? name ?? "";
    const subject = instead === null && label !== undefined ? ["The map shown is ", element("b", "", label), "."] : [];
    byId("subject", HTMLElement).replaceChildren(...subject);
  }
}
