// The controls that say how the text is read, and what it was meant to be.

import type { State } from "./address";
import { byId } from "./dom";
import type { Input } from "./protocol";

/** The module takes the degree as an unsigned number of 32 bits. */
const LARGEST_DEGREE = 2 ** 32 - 1;

/** Chooses `value` if the list has it, and else its first. */
function choose(list: HTMLSelectElement, value: string): void {
  list.value = value;
  list.selectedIndex = Math.max(list.selectedIndex, 0);
}

export class Switches {
  readonly format = byId("format", HTMLSelectElement);
  readonly meantFormat = byId("meant-format", HTMLSelectElement);
  private readonly strict = byId("strict", HTMLInputElement);
  private readonly style = byId("style", HTMLSelectElement);
  private readonly degree = byId("degree", HTMLInputElement);
  private readonly meant = byId("meant", HTMLTextAreaElement);

  constructor(onChange: () => void) {
    const { format, meantFormat, strict, style, degree, meant } = this;
    for (const control of [format, meantFormat, strict, style, degree, meant]) {
      control.addEventListener("input", onChange);
    }
  }

  state(text: string): State {
    return {
      text,
      format: this.format.value,
      strict: this.strict.checked,
      style: this.style.value,
      degree: this.degree.value.trim(),
      meant: this.meant.value,
      meantFormat: this.meantFormat.value,
    };
  }

  restore(state: Omit<State, "text">): void {
    choose(this.format, state.format);
    choose(this.style, state.style);
    choose(this.meantFormat, state.meantFormat);
    this.strict.checked = state.strict;
    this.degree.value = state.degree;
    this.meant.value = state.meant;
  }

  setDegree(degree: number | null): void {
    this.degree.value = degree === null ? "" : String(degree);
  }

  /** Whether the degree is blank or a number that can be one. The field is marked if not. */
  checkDegree(): boolean {
    const degree = this.degree.value.trim();
    const isSound = /^[0-9]*$/.test(degree) && Number(degree) <= LARGEST_DEGREE;
    this.degree.ariaInvalid = isSound ? null : "true";
    return isSound;
  }
}

export function inputOf({ text, format, strict, style, degree }: State): Input {
  return { text, format, strict, style, degree: degree === "" ? null : Number(degree) };
}

export function meantOf({ meant, meantFormat, style }: State): Input | null {
  if (meant.trim() === "") {
    return null;
  }
  return { text: meant, format: meantFormat, strict: false, style, degree: null };
}
