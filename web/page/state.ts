// All that the visitor has put in. It is never changed in place, so an answer can name the state
// that it is for, and is out of date exactly if the page now has another.

import type { OddEnding } from "./endings";
import type { Input } from "./protocol";

/** The module takes the degree as an unsigned number of 32 bits. */
const LARGEST_DEGREE = 2 ** 32 - 1;
/** This leaves a choice to the library. */
export const AUTO = "auto";
/** The name of a form starts so if it is that of a format. As in `src/forms.rs`. */
export const FORMAT = "format:";

/** How a file was written, so that it can be saved in the same way. */
export interface Origin {
  readonly name: string;
  /** That of most of its lines, and of any new one. */
  readonly lineEnding: string;
  readonly hasMark: boolean;
}

/** All of the state but its text. */
export interface Settings {
  /** What the text is read as. */
  readonly form: string;
  readonly strict: boolean;
  readonly style: string;
  readonly degree: string;
  /** Whether it is the table that has set the degree. */
  readonly isDegreeFilled: boolean;
  readonly products: string;
  readonly meant: string;
  readonly meantForm: string;
  readonly showUnchecked: boolean;
  readonly origin: Origin | null;
  readonly oddEndings: readonly OddEnding[];
}

export interface State extends Settings {
  readonly text: string;
}

export const USUAL: Settings = {
  form: AUTO,
  strict: false,
  style: "paper",
  degree: "",
  isDegreeFilled: false,
  products: AUTO,
  meant: "",
  meantForm: AUTO,
  showUnchecked: false,
  origin: null,
  oddEndings: [],
};

/** Drops what has only come with a text that is now gone: its file, and a degree from the table. */
export function withoutText(settings: Settings): Settings {
  const { origin, isDegreeFilled } = settings;
  if (origin === null && !isDegreeFilled) {
    return settings;
  }
  const file = origin === null ? {} : { origin: null, oddEndings: [], form: AUTO };
  return { ...settings, ...file, degree: isDegreeFilled ? "" : settings.degree, isDegreeFilled: false };
}

export function isBlank(text: string): boolean {
  return !/\S/.test(text);
}

export function hasLines(text: string): boolean {
  return text.trim().includes("\n");
}

export function hasSoundDegree(state: State): boolean {
  return /^[0-9]*$/.test(state.degree.trim()) && Number(state.degree) <= LARGEST_DEGREE;
}

export function inputOf(state: State, cursor: number | null = null, pick: number | null = null): Input {
  const { text, form, strict, style, products, showUnchecked } = state;
  const degree = isBlank(state.degree) ? null : Number(state.degree);
  return { text, form, strict, style, degree, products, showUnchecked, cursor, pick };
}

export function meantOf({ meant, meantForm, style }: State): Input | null {
  return isBlank(meant) ? null : inputOf({ ...USUAL, text: meant, form: meantForm, style });
}
