// All that is shown of a valid map, and the links between its parts.

import { Derivation } from "./derivation";
import { byId, element } from "./dom";
import type { Editor } from "./editor";
import { Links, type Lit, NOTHING } from "./linking";
import { Picture } from "./picture";
import type { View } from "./protocol";
import { Table } from "./table";

export class Views {
  private readonly picture: Picture;
  private readonly table: Table;
  private readonly derivation = new Derivation(byId("derivation", HTMLElement), (step) => {
    this.light(step === null ? NOTHING : this.links.ofStep(step));
  });
  private links = new Links(null);
  /** The view whose derivation is still to be shown, once its tab is open. */
  private underived: View | null = null;
  private hasShownMap = false;

  constructor(
    private readonly editor: Editor,
    onEdit: (images: number[]) => void,
  ) {
    const onPoint = (point: number | null): void => {
      this.light(point === null ? NOTHING : this.links.ofPoint(point));
    };
    this.picture = new Picture(byId("picture", HTMLElement), onPoint);
    this.table = new Table({ onPoint, onEdit });
  }

  /** With no view, the last ones stay, dimmed. The table is left alone while it `isAhead` of the text. */
  show(view: View | null, isEditable: boolean, isAhead: boolean): void {
    if (!isAhead) {
      this.table.lock(!isEditable);
    }
    document.body.classList.toggle("is-stale", view === null);
    byId("form", HTMLElement).hidden = view === null;
    const withoutView = this.hasShownMap ? "The last valid map" : "No valid map yet";
    byId("caption", HTMLElement).textContent = view === null ? withoutView : view.name;
    if (view === null) {
      return;
    }
    this.hasShownMap = true;
    this.links = new Links("value" in view.trace ? view.trace.value : null);
    byId("canonical", HTMLElement).textContent = view.word;
    this.picture.show(view.svg);
    if (!isAhead) {
      this.table.show(view.images);
    }
    const rows = view.properties.map(([name, value]) =>
      element("div", "", element("dt", "", name), element("dd", "", value)),
    );
    byId("properties", HTMLElement).replaceChildren(...rows);
    this.underived = view;
    this.showDerivation();
  }

  showDerivation(): void {
    if (this.underived === null || byId("panel-derivation", HTMLElement).hidden) {
      return;
    }
    this.derivation.show(this.underived.trace);
    this.underived = null;
  }

  /** The state has changed, perhaps `byTable`, so the places in the text are no longer known. */
  awaitAnswer(byTable: boolean): void {
    this.links = new Links(null);
    for (const view of [this.picture, this.table, this.derivation]) {
      view.light(NOTHING);
    }
    if (!byTable) {
      this.table.awaitAnswer();
    }
  }

  pointAt(offset: number | null): void {
    this.light(offset === null ? NOTHING : this.links.ofOffset(offset));
  }

  private light(lit: Lit): void {
    this.editor.light(lit.ranges);
    this.picture.light(lit);
    this.table.light(lit);
    this.derivation.light(lit);
  }
}
