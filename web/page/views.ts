// All that is shown of a valid map, and the links between its parts.

import { Derivation } from "./derivation";
import { byId, element } from "./dom";
import type { Editor } from "./editor";
import { Links, type Lit, NOTHING } from "./linking";
import { Picture } from "./picture";
import type { View } from "./protocol";
import { type Listener, Table } from "./table";

/** The views of an empty text. */
export const NO_MAP: View = {
  word: "",
  properties: [],
  images: { value: [] },
  svg: { refusal: "there is no map yet" },
  trace: { refusal: "there is no map yet" },
};

export class Views {
  readonly table: Table;
  private readonly picture: Picture;
  private readonly derivation = new Derivation(byId("derivation", HTMLElement), (step) => {
    this.light(step === null ? NOTHING : this.links.ofStep(step));
  });
  private links = new Links(null);
  private lit = NOTHING;
  /** The place in the editor that is pointed at. It may be in a map that is still to be shown. */
  private offset: number | null = null;
  /** The view whose derivation is still to be shown, once its tab is open. */
  private underived: View | null = null;
  private isByTable = false;
  private hasMap = false;

  constructor(
    private readonly editor: Editor,
    ofTable: Omit<Listener, "onPoint">,
  ) {
    const onPoint = (point: number | null): void => {
      this.light(point === null ? NOTHING : this.links.ofPoint(point));
    };
    this.picture = new Picture(byId("picture", HTMLElement), onPoint);
    this.table = new Table({ ...ofTable, onPoint });
  }

  /** What the views have while the text has no map for them. */
  get instead(): string {
    return this.hasMap ? "The last valid map" : "No valid map yet";
  }

  /** With no view, the last ones stay, dimmed. The table is left alone while it `isAhead` of the text. */
  show(view: View | null, isEditable: boolean, isAhead: boolean): void {
    if (!isAhead) {
      this.table.lock(!isEditable);
    }
    document.body.classList.toggle("is-stale", view === null);
    byId("form", HTMLElement).hidden = view === null || view === NO_MAP;
    if (view === null) {
      this.links = new Links(null);
      this.light(NOTHING);
      return;
    }
    this.hasMap = view !== NO_MAP;
    this.links = new Links("value" in view.trace ? view.trace.value : null);
    byId("canonical", HTMLElement).textContent = view.word;
    this.picture.show(view.svg, this.isByTable);
    if (!isAhead) {
      this.table.show(view.images);
    }
    const rows = view.properties.map(([name, value]) =>
      element("div", "", element("dt", "", name), element("dd", "", value)),
    );
    byId("properties", HTMLElement).replaceChildren(...rows);
    this.underived = view;
    this.showDerivation();
    if (this.offset !== null) {
      this.pointAt(this.offset);
    }
  }

  showDerivation(): void {
    if (this.underived === null || byId("panel-derivation", HTMLElement).hidden) {
      return;
    }
    this.derivation.show(this.underived.trace);
    this.derivation.light(this.lit);
    this.underived = null;
  }

  /** The state has changed, perhaps `byTable`, so the places in the text are no longer known. */
  awaitAnswer(byTable: boolean): void {
    this.links = new Links(null);
    this.offset = null;
    this.isByTable = byTable;
    this.lightViews(NOTHING);
    if (!byTable) {
      this.table.awaitAnswer();
    }
  }

  pointAt(offset: number | null): void {
    this.offset = offset;
    this.light(offset === null ? NOTHING : this.links.ofOffset(offset));
  }

  private light(lit: Lit): void {
    this.editor.light(lit.ranges);
    this.lightViews(lit);
  }

  private lightViews(lit: Lit): void {
    this.lit = lit;
    for (const view of [this.picture, this.table, this.derivation]) {
      view.light(lit);
    }
  }
}
