// The two-row table, whose lower row can be edited.

import { byId, element, onClick, refusal } from "./dom";
import { type Lit, watch } from "./linking";
import type { Shown } from "./protocol";

/** As in `src/view.rs`. */
const LARGEST = 500;

export interface Listener {
  onPoint: (point: number | null) => void;
  onEdit: (images: number[]) => void;
}

interface Column {
  cell: HTMLElement;
  field: HTMLInputElement;
}

/** Keeps the table where it is on the screen while its edits change the parts above it. */
function holdHeights(): void {
  for (const part of document.querySelectorAll<HTMLElement>(".input:not(.is-held)")) {
    part.style.height = `${String(part.getBoundingClientRect().height)}px`;
    part.classList.add("is-held");
  }
  document.body.style.minHeight = `${String(document.body.getBoundingClientRect().height)}px`;
}

function releaseHeights(): void {
  for (const part of document.querySelectorAll<HTMLElement>(".is-held")) {
    part.style.height = "";
    part.classList.remove("is-held");
  }
  document.body.style.minHeight = "";
}

export class Table {
  private readonly frame = byId("columns", HTMLElement);
  private readonly controls = byId("table", HTMLFieldSetElement);
  private readonly hint = byId("table-hint", HTMLElement);
  private readonly remark = byId("table-remark", HTMLElement);
  private readonly buttons = byId("table-buttons", HTMLElement);
  private columns: Column[] = [];
  private images: number[] = [];
  /** The text has changed and its map is not yet known, so an edit would undo that change. */
  private isBehind = false;

  constructor(private readonly listener: Listener) {
    onClick("add-point", () => {
      this.edit([...this.images, this.images.length + 1].slice(0, LARGEST));
    });
    onClick("remove-point", () => {
      const last = this.images.length;
      const kept = last > 1 ? this.images.slice(0, -1) : [1];
      this.edit(kept.map((image, index) => (image === last ? index + 1 : image)));
    });
  }

  awaitAnswer(): void {
    this.isBehind = true;
    releaseHeights();
  }

  /** An edit replaces the whole text, so it must wait while the text has more than this map. */
  lock(isLocked: boolean): void {
    this.isBehind = false;
    this.controls.disabled = isLocked;
    this.hint.textContent = isLocked
      ? "The table can be edited once the text is one valid map, or is empty."
      : "Each point stands above its image. Change an image and press Enter, and the word follows.";
  }

  show(images: Shown<number[]>): void {
    this.buttons.hidden = "refusal" in images;
    this.remark.replaceChildren();
    if ("refusal" in images) {
      this.fill([]);
      this.remark.append(refusal(images.refusal));
    } else {
      this.fill(images.value);
    }
  }

  light({ points, arrows }: Lit): void {
    this.columns.forEach(({ cell, field }, index) => {
      cell.classList.toggle("lit", points.has(index + 1));
      field.classList.toggle("lit", arrows.has(index + 1));
    });
  }

  /** Keeps the columns that are there, so that the focus stays where it is. */
  private fill(images: number[]): void {
    const before = this.images;
    this.images = images;
    for (const { cell } of this.columns.splice(images.length)) {
      cell.remove();
    }
    images.forEach((image, index) => {
      const { field } = this.columns[index] ?? this.addColumn(index + 1);
      const mayBeHalfTyped = field === document.activeElement && before[index] === image;
      if (!mayBeHalfTyped) {
        field.value = String(image);
        field.ariaInvalid = null;
      }
    });
  }

  private addColumn(point: number): Column {
    const field = element("input", "");
    field.inputMode = "numeric";
    field.ariaLabel = `The image of ${String(point)}`;
    field.addEventListener("focus", () => {
      field.select();
    });
    field.addEventListener("beforeinput", (event) => {
      if (this.isBehind) {
        event.preventDefault();
      }
    });
    field.addEventListener("change", () => {
      this.take(point, field);
    });
    const cell = element("label", "column", element("span", "", String(point)), field);
    watch(cell, point, this.listener.onPoint);
    this.frame.append(cell);
    this.columns.push({ cell, field });
    return { cell, field };
  }

  /** An image beyond the last point adds the points up to it. */
  private take(point: number, field: HTMLInputElement): void {
    const image = Number(field.value);
    if (!Number.isInteger(image) || image < 1 || image > LARGEST) {
      field.ariaInvalid = "true";
      this.remark.textContent = `An image is a whole number from 1 to ${String(LARGEST)}.`;
      return;
    }
    field.ariaInvalid = null;
    const length = Math.max(this.images.length, image);
    const images = Array.from({ length }, (_, index) => this.images[index] ?? index + 1);
    this.edit(images.with(point - 1, image));
  }

  private edit(images: number[]): void {
    if (this.isBehind) {
      return;
    }
    holdHeights();
    this.remark.replaceChildren();
    this.fill(images);
    this.listener.onEdit(images);
  }
}
