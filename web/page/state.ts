// All that the visitor has put in. It is never changed in place, so an answer can name the state
// that it is for, and is out of date exactly if the page now has another.

import type { Input } from "./protocol";

/** The module takes the degree as an unsigned number of 32 bits. */
const LARGEST_DEGREE = 2 ** 32 - 1;

/** How a file was written, so that it can be saved in the same way. */
export interface Origin {
  readonly name: string;
  readonly lineEnding: string;
  readonly hasMark: boolean;
}

/** All of the state but its text. */
export interface Settings {
  readonly format: string;
  /** `auto`, `word`, `words`, `latex` or `markdown`. */
  readonly kind: string;
  readonly strict: boolean;
  readonly style: string;
  readonly degree: string;
  readonly meant: string;
  readonly meantFormat: string;
  readonly showUnchecked: boolean;
  readonly origin: Origin | null;
}

export interface State extends Settings {
  readonly text: string;
}

export const USUAL: Settings = {
  format: "acn",
  kind: "auto",
  strict: false,
  style: "paper",
  degree: "",
  meant: "",
  meantFormat: "images",
  showUnchecked: false,
  origin: null,
};

export function hasSoundDegree(state: State): boolean {
  return /^[0-9]*$/.test(state.degree.trim()) && Number(state.degree) <= LARGEST_DEGREE;
}

export function inputOf(state: State, cursor: number | null): Input {
  const { text, format, kind, strict, style, showUnchecked } = state;
  const degree = state.degree.trim() === "" ? null : Number(state.degree);
  return { text, format, kind, strict, style, degree, showUnchecked, cursor };
}

export function meantOf({ meant, meantFormat, style }: State): Input | null {
  if (meant.trim() === "") {
    return null;
  }
  return inputOf({ ...USUAL, text: meant, format: meantFormat, kind: "word", style }, null);
}
