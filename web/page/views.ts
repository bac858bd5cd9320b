// All that is shown of a valid map, and the links between its parts.

import { derivation } from "./derivation";
import { byId, element } from "./dom";
import type { Editor } from "./editor";
import { Links, type Lit, NOTHING } from "./linking";
import { Picture } from "./picture";
import type { Step, View } from "./protocol";
import { Table } from "./table";

export class Views {
  private readonly picture: Picture;
  private readonly table: Table;
  private links = new Links(null);
  /** The view whose derivation is still to be shown, once its tab is open. */
  private underived: View | null = null;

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

  /** With no view, the last ones stay, dimmed. */
  show(view: View | null, isEditable: boolean): void {
    this.table.lock(!isEditable);
    document.body.classList.toggle("is-stale", view === null);
    if (view === null) {
      return;
    }
    this.links = new Links("value" in view.trace ? view.trace.value : null);
    byId("canonical", HTMLElement).textContent = view.word;
    this.picture.show(view.svg);
    this.table.show(view.images);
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
    const onPoint = (step: Step | null): void => {
      this.light(step === null ? NOTHING : this.links.ofStep(step));
    };
    byId("derivation", HTMLElement).replaceChildren(derivation(this.underived.trace, onPoint));
    this.underived = null;
  }

  /** The editor's text has changed, so the places in it are no longer known. */
  forgetPlaces(): void {
    this.links = new Links(null);
    this.picture.light(NOTHING);
    this.table.light(NOTHING);
  }

  pointAt(offset: number | null): void {
    this.light(offset === null ? NOTHING : this.links.ofOffset(offset));
  }

  private light(lit: Lit): void {
    this.editor.light(lit.ranges);
    this.picture.light(lit);
    this.table.light(lit);
  }
}
