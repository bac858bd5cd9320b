// The state of the page, in its address. Later versions must open these links: keys may be added,
// but none may change its meaning.

export interface State {
  text: string;
  format: string;
  strict: boolean;
  style: string;
  degree: string;
  meant: string;
  meantFormat: string;
}

/** A longer link is cut by many programs that it would pass through. */
const LONGEST_ADDRESS = 60_000;

/** The state in the address, if it has a text. Unknown keys are passed over. */
export function readAddress(): State | null {
  const keys = new URLSearchParams(location.hash.slice(1));
  const text = keys.get("text");
  if (text === null) {
    return null;
  }
  return {
    text,
    format: keys.get("format") ?? "acn",
    strict: keys.get("strict") === "1",
    style: keys.get("style") ?? "paper",
    degree: keys.get("degree") ?? "",
    meant: keys.get("meant") ?? "",
    meantFormat: keys.get("meant-format") ?? "images",
  };
}

function fragment(state: State): string {
  const entries: [key: string, value: string, usual: string | null][] = [
    ["text", state.text, null],
    ["format", state.format, "acn"],
    ["strict", state.strict ? "1" : "", ""],
    ["style", state.style, "paper"],
    ["degree", state.degree, ""],
    ["meant", state.meant, ""],
    ["meant-format", state.meantFormat, "images"],
  ];
  return entries
    .filter(([, value, usual]) => value !== usual)
    .map(([key, value]) => `${key}=${encodeURIComponent(value.toWellFormed())}`)
    .join("&");
}

/** Puts the state in the address, and says whether it fits. If not, the address has none. */
export function writeAddress(state: State): boolean {
  const isShort = state.text.length + state.meant.length <= LONGEST_ADDRESS;
  const hash = isShort ? fragment(state) : "";
  const fits = isShort && hash.length <= LONGEST_ADDRESS;
  history.replaceState(null, "", `#${fits ? hash : ""}`);
  return fits;
}
