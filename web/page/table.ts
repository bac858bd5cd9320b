// The two-row table, whose lower row can be edited.

import { byId, element, onClick, refusal } from "./dom";
import { type Lit, watch } from "./linking";
import type { Shown } from "./protocol";

/** As in `src/view.rs`. */
const LARGEST = 500;

export interface Listener {
  onPoint: (point: number | null) => void;
  /** A cell has been typed in, or restored. */
  onType: () => void;
  onEdit: (images: number[]) => void;
}

interface Column {
  point: number;
  cell: HTMLElement;
  field: HTMLInputElement;
}

function isImage(number: number): boolean {
  return Number.isInteger(number) && number >= 1 && number <= LARGEST;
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
  }

  /** The cells that have been typed in, and not yet taken. */
  private get drafts(): Column[] {
    return this.columns.filter(({ point, field }) => field.value !== String(this.images[point - 1]));
  }

  get hasDraft(): boolean {
    return this.drafts.length > 0;
  }

  takeDraft(): void {
    this.drafts.forEach((column) => this.take(column));
  }

  /** Restores each cell that has no image in it, and says whether there was one. */
  dropFaulty(): boolean {
    const faulty = this.drafts.filter(({ field }) => !isImage(Number(field.value)));
    for (const column of faulty) {
      this.restore(column);
    }
    return faulty.length > 0;
  }

  /** An edit replaces the whole text, so it must wait while the text has more than this map. */
  lock(isLocked: boolean): void {
    this.isBehind = false;
    this.controls.disabled = isLocked;
    this.hint.textContent = isLocked
      ? "The table can be edited once the text is one valid map with no name or comment, or is empty."
      : "Each point stands above its image. Change an image and press Enter, and the word follows. Escape restores it.";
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
    const cell = element("label", "column", element("span", "", String(point)), field);
    const column = { point, cell, field };
    field.inputMode = "numeric";
    field.enterKeyHint = "next";
    field.ariaLabel = `The image of ${String(point)}`;
    for (const kind of ["focus", "click"]) {
      field.addEventListener(kind, () => {
        field.select();
      });
    }
    field.addEventListener("beforeinput", (event) => {
      if (this.isBehind) {
        event.preventDefault();
      }
    });
    field.addEventListener("input", this.listener.onType);
    field.addEventListener("change", () => this.take(column));
    field.addEventListener("keydown", ({ key }) => {
      if (key === "Enter" && this.take(column)) {
        const next = this.columns[point] ?? column;
        next.field.focus();
        next.field.select();
      } else if (key === "Escape") {
        this.restore(column);
        field.select();
      }
    });
    watch(cell, point, this.listener.onPoint);
    this.frame.append(cell);
    this.columns.push(column);
    return column;
  }

  private restore({ point, field }: Column): void {
    field.value = String(this.images[point - 1]);
    field.ariaInvalid = null;
    this.remark.replaceChildren();
    this.listener.onType();
  }

  /** Says whether the cell has an image. One beyond the last point adds the points up to it. */
  private take(column: Column): boolean {
    const { point, field } = column;
    const image = Number(field.value);
    if (!isImage(image)) {
      field.ariaInvalid = "true";
      this.remark.textContent = `An image is a whole number from 1 to ${String(LARGEST)}.`;
      return false;
    }
    if (image === this.images[point - 1]) {
      this.restore(column);
      return true;
    }
    const length = Math.max(this.images.length, image);
    const images = Array.from({ length }, (_, index) => this.images[index] ?? index + 1);
    this.edit(images.with(point - 1, image));
    return true;
  }

  private edit(images: number[]): void {
    if (this.isBehind) {
      return;
    }
    this.remark.replaceChildren();
    this.fill(images);
    this.listener.onEdit(images);
  }
}
