// A state as a link. Later versions must open these links: keys may be added, but none may change its meaning.

import { AUTO, FORMAT, hasLines, type State, USUAL } from "./state";

/** A longer link is cut by many programs that it would pass through. */
const LONGEST_LINK = 60_000;

/** With no `kind`, a link means one word by any lines that could be one, such as `(1,2)` above `(3,4)`. */
function usualKind(text: string): string {
  if (!hasLines(text) || !/^[\d\s()[\],|]*$/.test(text)) {
    return AUTO;
  }
  const points = text.match(/\d+/g) ?? [];
  return /^\s*[([]/.test(text) && new Set(points).size === points.length ? "word" : AUTO;
}

function usualMeantFormat(meant: string): string {
  return meant === "" ? AUTO : "images";
}

/** The name of the format that a form stands for, if it does. */
function formatOf(form: string): string | null {
  return form.startsWith(FORMAT) ? form.slice(FORMAT.length) : null;
}

/** The state in a link's `fragment`, if it has a text. Unknown keys are passed over. */
export function stateIn(fragment: string): State | null {
  const keys = new URLSearchParams(fragment);
  const text = keys.get("text");
  if (text === null) {
    return null;
  }
  const format = keys.get("format") ?? "acn";
  const meant = keys.get("meant") ?? USUAL.meant;
  const meantFormat = keys.get("meant-format") ?? usualMeantFormat(meant);
  const ownForms = new Map([["acn", "word"], [AUTO, AUTO]]);
  return {
    ...USUAL,
    text,
    form: format === "acn" ? (keys.get("kind") ?? usualKind(text)) : FORMAT + format,
    strict: keys.get("strict") === "1",
    style: keys.get("style") ?? USUAL.style,
    degree: keys.get("degree") ?? USUAL.degree,
    products: keys.get("products") ?? USUAL.products,
    meant,
    meantForm: ownForms.get(meantFormat) ?? FORMAT + meantFormat,
  };
}

/** Chat programs take brackets and stops at the end of a link for punctuation, so these are escaped too. */
function escaped(value: string): string {
  const escape = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(value.toWellFormed()).replaceAll(/[()!'*._~]|-$/g, escape);
}

/** What follows the `#`, unless that would be too long. */
export function fragmentOf(state: State): string | null {
  const { text, form, meant, meantForm } = state;
  if (text.length + meant.length > LONGEST_LINK) {
    return null;
  }
  const format = formatOf(form);
  const meantFormat = formatOf(meantForm) ?? (meantForm === "word" ? "acn" : AUTO);
  const entries: [key: string, value: string, usual: string | null][] = [
    ["text", text, null],
    format === null ? ["kind", form, usualKind(text)] : ["format", format, null],
    ["strict", state.strict ? "1" : "", ""],
    ["style", state.style, USUAL.style],
    ["degree", state.degree.trim(), USUAL.degree],
    ["products", state.products, USUAL.products],
    ["meant", meant, USUAL.meant],
    ["meant-format", meantFormat, usualMeantFormat(meant)],
  ];
  const keys = entries.filter(([, value, usual]) => value !== usual);
  const written = keys.map(([key, value]) => `${key}=${escaped(value)}`).join("&");
  return written.length <= LONGEST_LINK ? written : null;
}

export function linkTo(state: State): string | null {
  const keys = fragmentOf(state);
  return keys === null ? null : new URL(`#${keys}`, location.href).href;
}
