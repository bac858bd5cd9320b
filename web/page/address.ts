// The state of the page, in its address. Later versions must open these links: keys may be added,
// but none may change its meaning.

import { byId } from "./dom";
import { type State, USUAL } from "./state";

/** A longer link is cut by many programs that it would pass through. */
const LONGEST_ADDRESS = 60_000;
/** Browsers limit how often the address may change. */
const PAUSE_MS = 350;

/** The state in the address, if it has a text. Unknown keys are passed over. */
function readAddress(): State | null {
  const keys = new URLSearchParams(location.hash.slice(1));
  const text = keys.get("text");
  if (text === null) {
    return null;
  }
  return {
    ...USUAL,
    text,
    format: keys.get("format") ?? USUAL.format,
    kind: keys.get("kind") ?? USUAL.kind,
    strict: keys.get("strict") === "1",
    style: keys.get("style") ?? USUAL.style,
    degree: keys.get("degree") ?? USUAL.degree,
    meant: keys.get("meant") ?? USUAL.meant,
    meantFormat: keys.get("meant-format") ?? USUAL.meantFormat,
  };
}

/** The state that this tab had before it was reloaded, or else that of the address. */
export function storedState(): State | null {
  const kept = history.state as Partial<State> | null;
  return typeof kept?.text === "string" ? { ...USUAL, ...kept, text: kept.text } : readAddress();
}

/** Chat programs take brackets and stops at the end of a link for punctuation, so these are escaped too. */
function escaped(value: string): string {
  const escape = (sign: string): string => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(value.toWellFormed()).replaceAll(/[()!'*._~]|-$/g, escape);
}

/** What follows the `#`, unless that would be too long. */
function fragment(state: State): string | null {
  if (state.text.length + state.meant.length > LONGEST_ADDRESS) {
    return null;
  }
  const entries: [key: string, value: string, usual: string | null][] = [
    ["text", state.text, null],
    ["format", state.format, USUAL.format],
    ["kind", state.kind, USUAL.kind],
    ["strict", state.strict ? "1" : "", ""],
    ["style", state.style, USUAL.style],
    ["degree", state.degree.trim(), USUAL.degree],
    ["meant", state.meant, USUAL.meant],
    ["meant-format", state.meantFormat, USUAL.meantFormat],
  ];
  const keys = entries.filter(([, value, usual]) => value !== usual);
  const written = keys.map(([key, value]) => `${key}=${escaped(value)}`).join("&");
  return written.length <= LONGEST_ADDRESS ? written : null;
}

export function linkTo(state: State): string | null {
  const keys = fragment(state);
  return keys === null ? null : new URL(`#${keys}`, location.href).href;
}

/** Keeps each state in the address, and in the tab's own history, which has room for more. */
export class Address {
  private waiting: State | null = null;
  private isPausing = false;
  private isKept = true;

  constructor() {
    addEventListener("beforeunload", (event) => {
      this.flush();
      if (!this.isKept) {
        event.preventDefault();
      }
    });
  }

  keep(state: State): void {
    this.waiting = state;
    if (!this.isPausing) {
      this.flush();
    }
  }

  private flush(): void {
    const state = this.waiting;
    this.isPausing = state !== null;
    if (state === null) {
      return;
    }
    this.waiting = null;
    const keys = fragment(state);
    byId("unshared", HTMLElement).hidden = keys !== null;
    try {
      history.replaceState(state, "", `#${keys ?? ""}`);
      this.isKept = true;
    } catch {
      // The browser then asks before the tab is closed or reloaded.
      this.isKept = false;
    }
    setTimeout(() => {
      this.flush();
    }, PAUSE_MS);
  }
}
